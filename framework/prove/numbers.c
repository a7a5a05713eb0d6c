#include "framework/prove/numbers.h"

#include <string.h>

/* NULL past the last. */
static const char *number_at(const struct call *call, size_t place)
{
	if (place == 0)
		return call->sip_side_number;
	return place <= call->numbers.count ? call->numbers.items[place - 1] : NULL;
}

/* In hex, as ISUP packs digits. */
static const char *as_signals(TALLOC_CTX *owner, const char *number)
{
	char *hex = text_format(owner, "%s%s", number, strlen(number) % 2 ? "0" : "");

	for (char *pair = hex; *pair; pair += 2) {
		const char first = pair[0];

		pair[0] = pair[1];
		pair[1] = first;
	}
	return hex;
}

static const char *replaced(TALLOC_CTX *owner, const char *text, const char *old, const char *new_text)
{
	const char *at = strstr(text, old);

	return at ? text_format(owner, "%.*s%s%s", (int)(at - text), text, new_text, at + strlen(old)) : text;
}

static const char *exchanged(TALLOC_CTX *owner, const struct call *call, const char *text, bool to_marks)
{
	for (size_t place = 0; number_at(call, place); place++) {
		const char *pairs[][2] = {
			{ number_at(call, place), text_format(owner, "{digits %zu}", place) },
			{ as_signals(owner, number_at(call, place)),
			  text_format(owner, "{signals %zu}", place) },
		};

		EACH(pair, pairs, COUNT_OF(pairs))
			text = replaced(owner, text, (*pair)[!to_marks], (*pair)[to_marks]);
	}
	return text;
}

const char *numbers_abstracted(TALLOC_CTX *owner, const struct call *call, const char *text)
{
	return exchanged(owner, call, text_copy(owner, text), true);
}

bool numbers_are_marked(const char *text)
{
	return strchr(text, '{');
}

const char *numbers_restored(TALLOC_CTX *owner, const struct call *call, const char *text)
{
	return numbers_are_marked(text) ? exchanged(owner, call, text, false) : text;
}
