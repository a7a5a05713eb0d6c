#include "codecs/traces.h"

#include "base/text.h"

#include <ctype.h>
#include <openssl/evp.h>
#include <string.h>

#define VISUAL_SEPARATORS "-.() "
#define HEX_SEPARATORS ": "

enum {
	BASE64_GROUP = 3,
	BITS_PER_BASE64_CHARACTER = 6,
	BITS_PER_OCTET = 8,
	HEX_DIGIT_BITS = 4,
};

static bool holds(struct bytes whole, struct bytes part)
{
	return whole.size && memmem(whole.data, whole.size, part.data, part.size);
}

/* In lower case, with percent escapes undone and those characters left out. */
static struct bytes plain(TALLOC_CTX *owner, struct bytes text, const char *left_out)
{
	struct buffer *result = buffer_new(owner);

	for (size_t i = 0; i < text.size; i++) {
		int octet = text.data[i];

		if (octet == '%' && i + 2 < text.size && isxdigit(text.data[i + 1]) &&
		    isxdigit(text.data[i + 2])) {
			octet = hex_digit_value((char)text.data[i + 1]) * (1 << HEX_DIGIT_BITS) +
			        hex_digit_value((char)text.data[i + 2]);
			i += 2;
		}
		if (!octet || !strchr(left_out, octet))
			buffer_add_octet(result, (unsigned)tolower(octet));
	}
	return buffer_bytes(result);
}

static bool holds_plainly(TALLOC_CTX *owner, struct bytes message, struct bytes value, const char *left_out)
{
	return holds(plain(owner, message, left_out), plain(owner, value, left_out));
}

/* Address signals fill the low half of an octet first. */
static struct bytes as_address_signals(TALLOC_CTX *owner, struct bytes message)
{
	char *hex = bytes_to_hex(owner, message);

	for (char *pair = hex; *pair; pair += 2) {
		const char high = pair[0];

		pair[0] = pair[1];
		pair[1] = high;
	}
	return bytes_of_text(hex);
}

/* The characters that depend on the value alone, when it starts that many octets into a group. */
static struct bytes as_base64(TALLOC_CTX *owner, struct bytes value, size_t offset)
{
	struct buffer *shifted = buffer_new(owner);
	uint8_t *text = NEW_ARRAY(owner, uint8_t, 2 * (value.size + BASE64_GROUP) + 1);
	const size_t first =
		(offset * BITS_PER_OCTET + BITS_PER_BASE64_CHARACTER - 1) / BITS_PER_BASE64_CHARACTER;
	const size_t end = (offset + value.size) * BITS_PER_OCTET / BITS_PER_BASE64_CHARACTER;

	buffer_resize(shifted, offset);
	buffer_add(shifted, value);
	EVP_EncodeBlock(text, shifted->data, (int)shifted->size);
	return (struct bytes){ text + first, end - first };
}

static const char *find(TALLOC_CTX *owner, struct bytes message, struct bytes value)
{
	const char *text = bytes_to_text(owner, value);
	const bool is_number = strlen(text) == value.size && text_is_digits(text);

	if (holds(message, value) || holds_plainly(owner, message, value, is_number ? VISUAL_SEPARATORS : ""))
		return "as it is";
	if (holds_plainly(owner, message, bytes_of_text(bytes_to_hex(owner, value)), HEX_SEPARATORS))
		return "in hex";
	for (size_t offset = 0; offset < BASE64_GROUP; offset++)
		if (holds(message, as_base64(owner, value, offset)))
			return "in base64";
	return is_number && holds(as_address_signals(owner, message), value) ? "as address signals" : NULL;
}

const char *trace_find(struct bytes message, struct bytes value)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const char *coding = find(scratch, message, value);

	talloc_free(scratch);
	return coding;
}
