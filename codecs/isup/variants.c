#include "codecs/isup/variants.h"

/* ANSI's IAM has no transmission medium requirement. Three pointers stand there, the first of them to the user
 * service information, which the called number follows. */
enum {
	ANSI_POINTERS_OFFSET = 5,
	ANSI_POINTER_COUNT = 3,
	SHORTEST_USER_SERVICE = 2,
};

const char *isup_variant_of(struct bytes message, enum cic_format format)
{
	static const size_t cic_sizes[] = { [CIC_NONE] = 0, [CIC_ISUP] = 2, [CIC_BICC] = 4 };
	const struct bytes body = bytes_from(message, cic_sizes[format]);

	if (body.size <= ANSI_POINTERS_OFFSET + ANSI_POINTER_COUNT || body.data[0] != IAM)
		return NULL;

	const uint8_t *pointers = body.data + ANSI_POINTERS_OFFSET;
	const unsigned first_length = pointers[ANSI_POINTER_COUNT];

	return pointers[0] == ANSI_POINTER_COUNT && first_length >= SHORTEST_USER_SERVICE &&
	                       pointers[1] == ANSI_POINTER_COUNT + first_length
	               ? "ANSI"
	               : NULL;
}

static bool is_ours(const char *version)
{
	return version && (text_after(version, "itu") || text_after(version, "etsi"));
}

const char *isup_variant_stated(TALLOC_CTX *owner, const struct mime_part *part)
{
	const char *type = headers_get(part->headers, "Content-Type");
	const char *version = type ? header_parameter(owner, type, "version") : NULL;
	const char *base = type ? header_parameter(owner, type, "base") : NULL;

	if (is_ours(version) || is_ours(base))
		return NULL;
	if (version && *version)
		return version;
	return base && *base ? base : NULL;
}
