#include "base/text.h"

#include "base/bytes.h"
#include "base/text_in_place.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

char *text_copy(TALLOC_CTX *owner, const char *text)
{
	return memory_checked(talloc_strdup(owner, text));
}

char *text_head(TALLOC_CTX *owner, const char *text, size_t length)
{
	return memory_checked(talloc_strndup(owner, text, length));
}

char *text_vformat(TALLOC_CTX *owner, const char *format, va_list arguments)
{
	return memory_checked(talloc_vasprintf(owner, format, arguments));
}

char *text_format(TALLOC_CTX *owner, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	char *text = text_vformat(owner, format, arguments);
	va_end(arguments);
	return text;
}

char *text_of_number(TALLOC_CTX *owner, long number)
{
	return text_format(owner, "%ld", number);
}

char *text_trimmed(TALLOC_CTX *owner, const char *text, size_t length)
{
	while (length && isspace((unsigned char)text[length - 1]))
		length--;
	for (; length && isspace((unsigned char)*text); length--)
		text++;
	return text_head(owner, text, length);
}

char *text_without_spaces(TALLOC_CTX *owner, const char *text)
{
	static const char *const spaces[] = { " ", "\t", "\u00a0", "\u202f", "\u2009" };
	char *kept = text_copy(owner, text);
	char *end = kept;

	while (*text) {
		const char *after = NULL;

		for (size_t i = 0; i < COUNT_OF(spaces) && !after; i++)
			after = *text == *spaces[i] ? text_after(text, spaces[i]) : NULL;
		if (after)
			text = after;
		else
			*end++ = *text++;
	}
	*end = '\0';
	return kept;
}

bool text_equal(const char *a, const char *b)
{
	return a && b && *a == *b && strcmp(a, b) == 0;
}

/* Most texts differ at once, by more than the bit that tells the cases of a letter apart. */
static bool may_start_alike(const char *a, const char *b)
{
	return !((*a ^ *b) & ~('a' ^ 'A'));
}

bool text_equal_any_case(const char *a, const char *b)
{
	return a && b && may_start_alike(a, b) && strcasecmp(a, b) == 0;
}

bool text_is_digits(const char *text)
{
	return text && *text && text[strspn(text, DECIMAL_DIGITS)] == '\0';
}

const char *text_after(const char *text, const char *prefix)
{
	if (!text || (*prefix && !may_start_alike(text, prefix)))
		return NULL;

	const size_t length = strlen(prefix);

	return strncasecmp(text, prefix, length) == 0 ? text + length : NULL;
}

bool text_to_number(const char *text, long *number)
{
	if (!text_is_digits(text))
		return false;
	errno = 0;
	*number = strtol(text, NULL, 10);
	return errno == 0;
}

struct text_list text_split(TALLOC_CTX *owner, const char *text, const char *separators)
{
	struct text_list list = { 0 };

	for (char *rest = text_copy(owner, text); *rest;) {
		const size_t length = strcspn(rest, separators);
		char *next = rest + length + (rest[length] != '\0');
		const char *piece = text_cut_trimmed(rest, length);

		if (*piece)
			text_list_add(owner, &list, piece);
		rest = next;
	}
	return list;
}

char *text_join(TALLOC_CTX *owner, struct text_list list, const char *separator)
{
	struct buffer *buffer = buffer_new(owner);

	for (size_t i = 0; i < list.count; i++)
		BUFFER_ADD_TEXTS(buffer, i ? separator : "", list.items[i]);
	char *joined = text_copy(owner, buffer_text(buffer));
	talloc_free(buffer);
	return joined;
}

void text_list_add(TALLOC_CTX *owner, struct text_list *list, const char *text)
{
	*PUSH(owner, list->items, list->count) = text;
}

bool text_list_has(struct text_list list, const char *text)
{
	EACH(item, list.items, list.count)
		if (text_equal_any_case(*item, text))
			return true;
	return false;
}

/* The length of the printable UTF-8 character at `at`, or 0. */
static size_t printable_length(const unsigned char *at)
{
	static const uint32_t lowest[] = { [2] = 0xa0, [3] = 0x800, [4] = 0x10000 };

	if (*at < 0x80)
		return *at >= ' ' && *at != 0x7f;
	if (*at < 0xc0 || *at >= 0xf8)
		return 0;

	const size_t length = 2U + (*at >= 0xe0) + (*at >= 0xf0);
	uint32_t code = *at & (0x7fU >> length);

	for (size_t i = 1; i < length; i++) {
		if ((at[i] & 0xc0) != 0x80)
			return 0;
		code = code << 6 | (at[i] & 0x3f);
	}

	const bool surrogate = code >= 0xd800 && code <= 0xdfff;
	const bool forbidden_in_xml = code == 0xfffe || code == 0xffff;

	return code < lowest[length] || code > 0x10ffff || surrogate || forbidden_in_xml ? 0 : length;
}

char *text_printable(TALLOC_CTX *owner, const char *text)
{
	size_t plain = 0;

	while (text[plain] >= ' ' && text[plain] <= '~')
		plain++;
	if (!text[plain])
		return text_head(owner, text, plain);

	struct buffer *buffer = buffer_new(owner);

	for (const unsigned char *at = (const unsigned char *)text; *at;) {
		const size_t length = printable_length(at);

		if (length)
			buffer_add(buffer, (struct bytes){ at, length });
		else
			buffer_printf(buffer, "\\x%02x", *at);
		at += length ? length : 1;
	}
	char *printable = text_copy(owner, buffer_text(buffer));
	talloc_free(buffer);
	return printable;
}

static bool same_letter(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Two letters that have changed places count as one slip. */
static size_t edit_distance(const char *a, const char *b)
{
	const size_t columns = strlen(b) + 1;
	size_t *rows = NEW_ARRAY(NULL, size_t, 3 * columns);
	size_t *row = rows;
	size_t *above = rows + columns;
	size_t *two_above = above + columns;

	for (size_t j = 0; j < columns; j++)
		row[j] = j;
	for (size_t i = 1; a[i - 1]; i++) {
		size_t *spare = two_above;

		two_above = above;
		above = row;
		row = spare;
		row[0] = i;
		for (size_t j = 1; j < columns; j++) {
			row[j] = MIN(above[j - 1] + !same_letter(a[i - 1], b[j - 1]),
			             MIN(above[j], row[j - 1]) + 1);
			if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
			    same_letter(a[i - 2], b[j - 1]))
				row[j] = MIN(row[j], two_above[j - 2] + 1);
		}
	}
	const size_t distance = row[columns - 1];
	talloc_free(rows);
	return distance;
}

const char *text_nearest(const char *text, struct text_list candidates)
{
	const char *nearest = NULL;
	size_t least = SIZE_MAX;

	EACH(candidate, candidates.items, candidates.count) {
		const size_t distance = edit_distance(text, *candidate);

		if (distance < least) {
			least = distance;
			nearest = *candidate;
		}
	}
	return nearest;
}
