#include "framework/cli/decode_input.h"

#include "base/encoding.h"
#include "base/file.h"
#include "codecs/body/base64.h"
#include "codecs/body/content.h"
#include "codecs/isup/variants.h"
#include "codecs/m3ua.h"
#include "codecs/sip/sipmsg.h"
#include "framework/inspect/capture_file.h"

#include <ctype.h>
#include <string.h>
#include <sys/stat.h>

enum {
	/* A shorter message may be all printable by chance. */
	SHORTEST_TEXT = 4,
};

static bool is_text(struct bytes bytes)
{
	EACH(octet, bytes.data, bytes.size)
		if (!isprint(*octet) && *octet != '\r' && *octet != '\n' && *octet != '\t')
			return false;
	return !bytes_are_blank(bytes);
}

static bool from_hex_text(TALLOC_CTX *owner, struct bytes text, struct bytes *bytes)
{
	struct problem not_hex;

	return is_text(text) && bytes_from_hex(owner, bytes_to_text(owner, text), bytes, &not_hex);
}

static bool looks_like_sip(struct bytes bytes)
{
	return bytes_find(bytes, "SIP/2.0") < bytes.size;
}

/* Leaves octets as they are, and refuses text that spells none. */
static bool from_any_text(TALLOC_CTX *owner, struct bytes text, struct bytes *bytes)
{
	return from_hex_text(owner, text, bytes) || base64_read(owner, text, bytes) ||
	       text.size < SHORTEST_TEXT || !is_text(text);
}

static bool point_to_inspect(const char *path, struct problem *problem)
{
	return PROBLEM(problem, "%s is a capture, and decode reads one message; use `mgcftest inspect %s`",
	               path, path);
}

bool decode_read_operand(TALLOC_CTX *owner, const char *operand, struct bytes *bytes, struct problem *problem)
{
	struct problem not_hex;
	struct stat status;

	if (!*operand)
		return PROBLEM(problem, "decode needs a message in hex, or a file");
	if (!file_exists(operand))
		return bytes_from_hex(owner, operand, bytes, &not_hex) ||
		       PROBLEM(problem, "\"%.100s\" is no file, and no hex: %s", operand, not_hex.text);
	/* A pipe can be read only once. */
	if (stat(operand, &status) == 0 && S_ISREG(status.st_mode) && file_is_a_capture(operand))
		return point_to_inspect(operand, problem);
	if (!file_read(owner, operand, bytes, problem))
		return false;
	if (bytes_start_a_capture(*bytes))
		return point_to_inspect(operand, problem);

	enum encoding_basis basis = ENCODING_CERTAIN;
	struct bytes text = *bytes;

	return looks_like_sip(*bytes) || !bytes_to_utf8(owner, &text, &basis, &not_hex) ||
	       from_any_text(owner, text, bytes) ||
	       PROBLEM(problem, "%s is text, but neither a SIP message, hex nor base64", operand);
}

static bool refuse_variant(const char *variant, struct problem *problem)
{
	return !variant || PROBLEM(problem,
	                           "the message is of the ISUP variant \"%.40s\", which mgcftest does not "
	                           "know; it reads ITU-T and ETSI ISUP",
	                           variant);
}

static bool read_part(TALLOC_CTX *owner, const struct sipmsg *message, const struct mime_part *part,
                      struct bytes *bytes, struct problem *problem)
{
	const bool is_whole_body = text_after(headers_get(message->headers, "Content-Type"), ISUP_BODY_TYPE);
	const char *encoding =
		headers_get(is_whole_body ? message->headers : part->headers, "Content-Transfer-Encoding");

	*bytes = part->content;
	if (!refuse_variant(isup_variant_stated(owner, part), problem))
		return false;
	if (text_equal_any_case(encoding, "base64"))
		return base64_read(owner, part->content, bytes) || PROBLEM(problem, NOT_BASE64);
	if (encoding && !text_equal_any_case(encoding, "binary") && !text_equal_any_case(encoding, "8bit"))
		return from_hex_text(owner, part->content, bytes) ||
		       PROBLEM(problem,
		               "the ISUP part has the transfer encoding \"%.40s\", which decode does not read",
		               encoding);
	return from_any_text(owner, part->content, bytes) ||
	       PROBLEM(problem, "the ISUP part is text, but neither hex nor base64; printing the message may "
	                        "have replaced its octets");
}

static bool extract_isup_part(TALLOC_CTX *owner, struct bytes *bytes, struct problem *problem)
{
	const struct sipmsg *message = sipmsg_parse(owner, *bytes, problem);
	const struct mime_part *found = NULL;
	struct mime_parts parts = { 0 };
	struct bytes body;

	if (!message)
		return PROBLEM_IN(problem, "malformed SIP message");
	/* Saving a message as text often changes its length. */
	if (!sipmsg_bounded_body(message, &body, problem) || sipmsg_has_excess(message))
		body = message->body;
	if (!mime_split(owner, message->headers, body, &parts, problem))
		return PROBLEM_IN(problem, "malformed SIP message");
	EACH(part, parts.items, parts.count) {
		if (!mime_part_is(part, ISUP_BODY_TYPE))
			continue;
		if (found)
			return PROBLEM(problem, "the SIP message has more than one " ISUP_BODY_TYPE " part");
		found = part;
	}
	return found ? read_part(owner, message, found, bytes, problem)
	             : PROBLEM(problem, "the SIP message has no " ISUP_BODY_TYPE " part");
}

static bool is_m3ua_frame(struct bytes bytes)
{
	struct problem problem;
	size_t size = 0;

	return m3ua_frame_size(bytes, &size, &problem) && size == bytes.size &&
	       m3ua_kind_of(bytes) == M3UA_DATA;
}

bool decode_unwrap(TALLOC_CTX *owner, struct bytes *bytes, enum cic_format *format, struct problem *problem)
{
	if (bytes_start_a_capture(*bytes))
		return PROBLEM(problem,
		               "these octets start a capture; `mgcftest inspect` reads one from a file");
	if (looks_like_sip(*bytes)) {
		*format = CIC_NONE;
		if (!extract_isup_part(owner, bytes, problem))
			return false;
	} else if (is_m3ua_frame(*bytes)) {
		return PROBLEM(problem, "this is an M3UA frame; give its ISUP alone, from the circuit code on");
	}
	return refuse_variant(isup_variant_of(*bytes, *format), problem);
}
