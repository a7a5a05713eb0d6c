#include "pixit/pics/written_answer.h"

#include <ctype.h>
#include <string.h>

#define NO_BREAK_SPACE "\u00a0"

enum {
	/* A longer one is a date that a spreadsheet has made of an item such as 1/5. */
	ITEM_DIGIT_LIMIT = 3,
	BOX_LIMIT = 3,
};

static const char *const ticks[] = { "✓", "✔", "√", "☑", "✅" };

/* A word stands before any other that it starts with. A space stands for any number of them. */
static const struct {
	const char *word;
	enum truth truth;
} words[] = {
	{ "not supported", TRUTH_FALSE },
	{ "not implemented", TRUTH_FALSE },
	{ "not applicable", TRUTH_FALSE },
	{ "unsupported", TRUTH_FALSE },
	{ "n / a", TRUTH_FALSE },
	{ "n. a.", TRUTH_FALSE },
	{ "na", TRUTH_FALSE },
	{ "no", TRUTH_FALSE },
	{ "n", TRUTH_FALSE },
	{ "false", TRUTH_FALSE },
	{ "supported", TRUTH_TRUE },
	{ "implemented", TRUTH_TRUE },
	{ "yes", TRUTH_TRUE },
	{ "y", TRUTH_TRUE },
	{ "true", TRUTH_TRUE },
	{ "x", TRUTH_TRUE },
};

static const char *after_any(const char *text, struct text_list prefixes)
{
	EACH(prefix, prefixes.items, prefixes.count)
		if (text_after(text, *prefix))
			return text_after(text, *prefix);
	return NULL;
}

const char *after_spaces(const char *text)
{
	for (;; text += strlen(NO_BREAK_SPACE)) {
		text += strspn(text, " \t\r\n");
		if (!text_after(text, NO_BREAK_SPACE))
			return text;
	}
}

static const char *after_word(const char *text, const char *word)
{
	for (; *word; word++) {
		if (*word == ' ')
			text = after_spaces(text);
		else if (tolower((unsigned char)*text++) != *word)
			return NULL;
	}
	return isalnum((unsigned char)*text) ? NULL : text;
}

/* What follows the answer that the text starts with, or NULL. */
static const char *after_answer(const char *text, enum truth *truth)
{
	EACH(known, words, COUNT_OF(words)) {
		const char *rest = after_word(text, known->word);

		*truth = known->truth;
		if (rest)
			return after_spaces(rest);
	}
	*truth = TRUTH_TRUE;
	return after_any(text, TEXT_LIST_OF(ticks));
}

bool is_tick(const char *text)
{
	const char *rest = after_any(text, TEXT_LIST_OF(ticks));

	return rest && !*rest;
}

static const char *after_box(const char *text, bool *marked)
{
	static const char *const full[] = { "☒", "☑", "■", "[x]", "(x)" };
	static const char *const empty[] = { "☐", "❑", "□", "[ ]", "[]", "( )" };
	const char *rest = after_any(text, TEXT_LIST_OF(full));

	*marked = rest;
	rest = rest ? rest : after_any(text, TEXT_LIST_OF(empty));
	return rest ? after_spaces(rest) : NULL;
}

/* Each answer has a box before it, or each has one after it. At most one is marked. */
static bool read_boxes(const char *text, enum truth *chosen)
{
	bool marked = false;
	const bool box_first = after_box(text, &marked);
	unsigned marks = 0;

	*chosen = TRUTH_UNKNOWN;
	for (unsigned i = 0; i < BOX_LIMIT && text && *text; i++) {
		enum truth truth = TRUTH_UNKNOWN;

		text = box_first ? after_box(text, &marked) : after_answer(text, &truth);
		if (text)
			text = box_first ? after_answer(text, &truth) : after_box(text, &marked);
		marks += marked;
		*chosen = marked ? truth : *chosen;
	}
	return text && !*text && marks <= 1;
}

/* "No idea" and "Yes/No" are no answers, so a remark must be set off, and must not be an answer itself. */
static bool is_remark(const char *text)
{
	static const char *const openers[] = {
		"(", "[", ",", ";", ":", ".", "-", "–", "—", "*", "¹", "²", "³"
	};
	const char *inside = after_any(text, TEXT_LIST_OF(openers));
	enum truth ignored = TRUTH_UNKNOWN;
	const char *rest = inside ? after_answer(after_spaces(inside), &ignored) : NULL;

	if (!inside)
		return after_word(text, "note") || after_word(text, "see");
	return !rest || rest[strspn(rest, ")]")];
}

bool written_answer_read(TALLOC_CTX *owner, const char *text, struct written_answer *answer)
{
	text = after_spaces(text);
	*answer = (struct written_answer){ 0 };
	if (read_boxes(text, &answer->truth))
		return true;

	/* ISO/IEC 9646-7 has the dash for "no answer is required". */
	const char *rest = text_equal(text, "-") || text_equal(text, "–") ? "" : NULL;

	answer->truth = TRUTH_FALSE;
	rest = rest ? rest : after_answer(text, &answer->truth);
	if (!rest || (*rest && !is_remark(rest)))
		return false;
	rest = after_spaces(rest + strspn(rest, ",;:.-"));
	answer->remark = *rest ? text_copy(owner, rest) : NULL;
	return true;
}

static size_t dotted_number_length(const char *text)
{
	size_t length = strspn(text, DECIMAL_DIGITS);

	while (length && text[length] == '.' && isdigit((unsigned char)text[length + 1]))
		length += 1 + strspn(text + length + 1, DECIMAL_DIGITS);
	return length;
}

size_t table_number_length(const char *text)
{
	const size_t annex = isupper((unsigned char)text[0]) && text[1] == '.' ? 2 : 0;
	const size_t number = dotted_number_length(text + annex);

	if (!number)
		return 0;

	/* A table that was inserted later, as 4a. */
	const char *end = text + annex + number;

	return annex + number + (isalpha((unsigned char)end[0]) && (!end[1] || strchr("/: ", end[1])));
}

bool is_item_number(const char *text)
{
	const size_t length = dotted_number_length(text);

	return length && strspn(text, DECIMAL_DIGITS) <= ITEM_DIGIT_LIMIT &&
	       !text[length + (isalpha((unsigned char)text[length]) != 0)];
}
