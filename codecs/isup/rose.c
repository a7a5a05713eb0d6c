#include "codecs/isup/rose.h"

#include "base/text.h"

#include <openssl/asn1.h>
#include <openssl/err.h>
#include <openssl/objects.h>
#include <string.h>

enum {
	/* What ASN1_get_object sets in its result */
	BER_MALFORMED = 0x80,
	CONTEXT_CONSTRUCTED = V_ASN1_CONTEXT_SPECIFIC | V_ASN1_CONSTRUCTED,
	LONGEST_CODE = 128,
	LONGEST_SHORT_LENGTH = 127,
};

/* In hex. Everything here is short enough for a length of one octet. */
static const char *element(TALLOC_CTX *owner, unsigned tag, const char *content, size_t size)
{
	return size <= LONGEST_SHORT_LENGTH ? text_format(owner, "%02x%02zx%s", tag, size, content) : NULL;
}

static const char *small_integer(TALLOC_CTX *owner, int8_t value)
{
	return element(owner, V_ASN1_INTEGER, text_format(owner, "%02x", (uint8_t)value), 1);
}

static const char *encode_code(TALLOC_CTX *owner, const char *code)
{
	long local = 0;

	if (text_to_number(code, &local))
		return local <= INT8_MAX ? small_integer(owner, (int8_t)local) : NULL;

	ASN1_OBJECT *identifier = OBJ_txt2obj(code, true);
	const struct bytes content = { OBJ_get0_data(identifier), OBJ_length(identifier) };
	const char *hex =
		content.size ? element(owner, V_ASN1_OBJECT, bytes_to_hex(owner, content), content.size) : NULL;

	ASN1_OBJECT_free(identifier);
	ERR_clear_error();
	return hex;
}

const char *rose_encode(TALLOC_CTX *owner, struct rose_component component)
{
	const char *code = encode_code(owner, component.code);

	if (!code)
		return NULL;

	const char *content = text_format(owner, "%s%s%s", small_integer(owner, component.invoke_id), code,
	                                  bytes_to_hex(owner, component.argument));

	return element(owner, CONTEXT_CONSTRUCTED | component.kind, content, strlen(content) / 2);
}

/* Takes a tag and a length off `rest`, and gives the tag's number, or -1. */
static int take_header(struct bytes *rest, int expected_class, size_t *size)
{
	const uint8_t *next = rest->data;
	long length = 0;
	int tag = 0;
	int class = 0;

	if (!rest->size || (ASN1_get_object(&next, &length, &tag, &class, (long)rest->size) & BER_MALFORMED) ||
	    class != expected_class)
		return -1;
	*rest = (struct bytes){ next, rest->size - (size_t)(next - rest->data) };
	*size = (size_t)length;
	return tag;
}

static bool take_small_integer(struct bytes *rest, int8_t *value)
{
	struct bytes after = *rest;
	size_t size = 0;

	if (take_header(&after, V_ASN1_UNIVERSAL, &size) != V_ASN1_INTEGER || size != 1)
		return false;
	*value = (int8_t)after.data[0];
	*rest = (struct bytes){ after.data + 1, after.size - 1 };
	return true;
}

static const char *take_code(TALLOC_CTX *owner, struct bytes rest)
{
	char text[LONGEST_CODE];
	int8_t local = 0;

	if (take_small_integer(&rest, &local))
		return text_of_number(owner, local);

	ASN1_OBJECT *identifier = d2i_ASN1_OBJECT(NULL, &rest.data, (long)rest.size);
	const int length = identifier ? OBJ_obj2txt(text, sizeof(text), identifier, true) : 0;

	ASN1_OBJECT_free(identifier);
	return length > 0 && length < LONGEST_CODE ? text_copy(owner, text) : NULL;
}

bool rose_decode(TALLOC_CTX *owner, const char *hex, struct rose_component *component)
{
	struct problem not_hex;
	struct bytes rest;
	size_t size = 0;

	*component = (struct rose_component){ 0 };
	if (!hex || !bytes_from_hex(owner, hex, &rest, &not_hex))
		return false;

	const int kind = take_header(&rest, V_ASN1_CONTEXT_SPECIFIC, &size);

	/* An indefinite length is given as 0. */
	if (size)
		rest.size = size;
	if ((kind == ROSE_INVOKE || kind == ROSE_RETURN_ERROR) &&
	    take_small_integer(&rest, &component->invoke_id)) {
		component->kind = (enum rose_kind)kind;
		component->code = take_code(owner, rest);
	}
	/* TLS shares the queue, and would take these errors for its own. */
	ERR_clear_error();
	return component->code;
}
