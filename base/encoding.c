#include "base/encoding.h"

#include <ctype.h>
#include <iconv.h>
#include <limits.h>
#include <string.h>

enum {
	/* In Windows-1252 */
	FIRST_ACCENTED_LETTER = 0xc0,
	/* As in "Größe". Other scripts have whole words of such bytes. */
	LONGEST_WESTERN_RUN = 2,
};

/* Leaves the content as it is unless all of it is in that encoding. */
static bool convert(TALLOC_CTX *owner, const char *encoding, struct bytes *content)
{
	iconv_t converter = iconv_open("UTF-8", encoding);

	if ((intptr_t)converter == -1)
		return false;

	size_t unread = content->size;
	size_t room = unread * 3;
	char *input = (char *)content->data;
	char *converted = NEW_ARRAY(owner, char, room + 1);
	char *output = converted;
	const bool whole = iconv(converter, &input, &unread, &output, &room) != (size_t)-1;

	iconv_close(converter);
	if (whole)
		*content = (struct bytes){ (const uint8_t *)converted, (size_t)(output - converted) };
	return whole;
}

bool bytes_are_ascii(struct bytes content)
{
	EACH(octet, content.data, content.size)
		if (*octet > SCHAR_MAX)
			return false;
	return true;
}

/* Without a mark, it shows in the zero beside the first character. */
static const char *utf16_of(struct bytes content)
{
	if (bytes_start_with(content, "\xff\xfe") || bytes_start_with(content, "\xfe\xff"))
		return "UTF-16";
	if (content.size < 2 || !content.data[0] == !content.data[1])
		return NULL;
	return content.data[0] ? "UTF-16LE" : "UTF-16BE";
}

static bool is_ascii_letter(struct bytes content, size_t index)
{
	return index < content.size && content.data[index] <= SCHAR_MAX && isalpha(content.data[index]);
}

/* Spaces, dashes, quotation marks, the ellipsis, and the signs for degree, euro, copyright and trade mark. */
static bool is_punctuation(uint8_t octet)
{
	return strchr("\xa0\xad\x96\x97\x82\x84\x91\x92\x93\x94\xab\xbb\xb4\x85\xb0\x80\xa9\xae\x99", octet);
}

static bool is_accented_letter(uint8_t octet)
{
	return octet >= FIRST_ACCENTED_LETTER || strchr("\x8a\x8c\x8e\x9a\x9c\x9e\x9f", octet);
}

/* Whether the bytes outside ASCII stand as accents and signs do in Western words. */
static bool reads_as_western(struct bytes content)
{
	for (size_t start = 0, end = 0; start < content.size; start = end + 1) {
		size_t letters = 0;

		for (end = start;
		     end < content.size && content.data[end] > SCHAR_MAX && !is_punctuation(content.data[end]);
		     end++)
			letters += is_accented_letter(content.data[end]);

		const size_t run = end - start;
		const int neighbours = is_ascii_letter(content, start - 1) + is_ascii_letter(content, end);

		if (run > LONGEST_WESTERN_RUN || (run > 1 && !neighbours) || (letters < run && neighbours > 1))
			return false;
	}
	return true;
}

static struct bytes without_unreadable(TALLOC_CTX *owner, struct bytes content)
{
	struct buffer *text = buffer_new(owner);

	EACH(octet, content.data, content.size)
		buffer_add(text, *octet > SCHAR_MAX ? bytes_of_text(UNREADABLE_CHARACTER)
		                                    : (struct bytes){ octet, 1 });
	return buffer_bytes(text);
}

static struct bytes with_line_feeds(TALLOC_CTX *owner, struct bytes content)
{
	struct buffer *text = buffer_new(owner);

	buffer_add(text, content);
	for (size_t i = 0; i < text->size; i++)
		if (text->data[i] == '\r' && (i + 1 == text->size || text->data[i + 1] != '\n'))
			text->data[i] = '\n';
	return buffer_bytes(text);
}

static enum encoding_basis convert_octets(TALLOC_CTX *owner, struct bytes *content)
{
	static const char utf8_mark[] = "\xef\xbb\xbf";

	if (bytes_start_with(*content, utf8_mark))
		*content = bytes_from(*content, strlen(utf8_mark));
	if (bytes_are_ascii(*content) || convert(owner, "UTF-8", content))
		return ENCODING_CERTAIN;
	if (reads_as_western(*content) && convert(owner, "WINDOWS-1252", content))
		return ENCODING_GUESSED;
	*content = without_unreadable(owner, *content);
	return ENCODING_UNKNOWN;
}

bool bytes_to_utf8(TALLOC_CTX *owner, struct bytes *content, enum encoding_basis *basis,
                   struct problem *problem)
{
	*basis = ENCODING_CERTAIN;
	if (bytes_start_with(*content, ZIP_SIGNATURE))
		return PROBLEM(problem, "a workbook or an archive, and not text");
	if (bytes_start_with(*content, "\xd0\xcf\x11\xe0"))
		return PROBLEM(problem, "an Office file that is encrypted or in the old format, and not text; "
		                        "save a PICS as .xlsx with no password, or as CSV");
	if (!utf16_of(*content))
		*basis = convert_octets(owner, content);
	else if (!convert(owner, utf16_of(*content), content))
		return PROBLEM(problem, "starts as UTF-16, but it is not; save it as UTF-8");
	*content = with_line_feeds(owner, *content);
	return true;
}
