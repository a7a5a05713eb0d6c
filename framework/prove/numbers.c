#include "framework/prove/numbers.h"

#include <string.h>

/* NULL past the last. */
static const char *number_at(const struct call *call, size_t place)
{
	if (place == 0)
		return call->sip_side_number;
	return place <= call->numbers.count ? call->numbers.items[place - 1] : NULL;
}

static const char *mark_of(TALLOC_CTX *owner, size_t place)
{
	return text_format(owner, "{number %zu}", place);
}

static const char *replaced(TALLOC_CTX *owner, const char *text, const char *old, const char *new_text)
{
	const char *at = strstr(text, old);

	return at ? text_format(owner, "%.*s%s%s", (int)(at - text), text, new_text, at + strlen(old)) : text;
}

const char *numbers_abstracted(TALLOC_CTX *owner, const struct call *call, const char *text)
{
	text = text_copy(owner, text);
	for (size_t place = 0; number_at(call, place); place++)
		text = replaced(owner, text, number_at(call, place), mark_of(owner, place));
	return text;
}

const char *numbers_restored(TALLOC_CTX *owner, const struct call *call, const char *text)
{
	for (size_t place = 0; number_at(call, place); place++)
		text = replaced(owner, text, mark_of(owner, place), number_at(call, place));
	return text;
}
