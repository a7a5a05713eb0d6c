#include "codecs/body/base64.h"

#include "codecs/body/content.h"

#include <sofia-sip/base64.h>
#include <string.h>

#define BASE64_DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

enum {
	BASE64_GROUP = 4,
};

bool base64_read(TALLOC_CTX *owner, struct bytes text, struct bytes *bytes)
{
	const char *written = bytes_to_text(owner, text);

	if (bytes_are_blank(text) || strspn(written, BASE64_DIGITS "= \t\r\n") != text.size)
		return false;

	const char *packed = text_join(owner, text_split(owner, written, " \t\r\n"), "");
	const size_t length = strlen(packed);
	const size_t digits = strspn(packed, BASE64_DIGITS);

	if (length % BASE64_GROUP || length - digits > 2 || strspn(packed + digits, "=") != length - digits)
		return false;

	char *octets = NEW_ARRAY(owner, char, length);

	*bytes = (struct bytes){ (const uint8_t *)octets, (size_t)base64_d(octets, (isize_t)length, packed) };
	return true;
}

bool is_base64_isup(const struct mime_part *part)
{
	return mime_part_is(part, ISUP_BODY_TYPE) &&
	       text_equal_any_case(headers_get(part->headers, "Content-Transfer-Encoding"), "base64");
}

bool mime_split_decoded(TALLOC_CTX *owner, const struct header_list *headers, struct bytes body,
                        struct mime_parts *parts, struct problem *problem)
{
	if (!mime_split(owner, headers, body, parts, problem))
		return false;
	EACH(part, parts->items, parts->count)
		if (is_base64_isup(part) && !base64_read(owner, part->content, &part->content))
			return PROBLEM(problem, NOT_BASE64);
	return true;
}
