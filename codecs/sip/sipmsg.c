#include "codecs/sip/sipmsg.h"

#include <string.h>

#define VERSION "SIP/2.0"

enum {
	LARGEST_MESSAGE = 65535,
};

const char *sip_carrier_name(enum sip_carrier carrier)
{
	static const char *const names[] = { "UDP", "TCP", "TLS" };

	return names[carrier];
}

const char *sip_carrier_parameter(enum sip_carrier carrier)
{
	static const char *const parameters[] = { "", ";transport=tcp", ";transport=tls" };

	return parameters[carrier];
}

static struct sipmsg *new_message(TALLOC_CTX *owner)
{
	struct sipmsg *message = NEW(owner, struct sipmsg);

	message->headers = headers_new(message);
	return message;
}

struct sipmsg *sipmsg_new_request(TALLOC_CTX *owner, const char *method, const char *uri)
{
	struct sipmsg *message = new_message(owner);

	message->method = text_copy(message, method);
	message->uri = text_copy(message, uri);
	return message;
}

struct sipmsg *sipmsg_new_response(TALLOC_CTX *owner, const struct sipmsg *request, int status,
                                   const char *to_tag)
{
	static const char *const shared[] = { "Via", "Record-Route", "From", "To", "Call-ID", "CSeq" };
	struct sipmsg *message = new_message(owner);
	const char *to = headers_get(request->headers, "To");

	message->status = status;
	/* An empty one is legal, but some parsers drop the message. */
	message->phrase = status_phrase(status) ? status_phrase(status) : "Unnamed";
	EACH(name, shared, COUNT_OF(shared))
		headers_copy(message->headers, request->headers, *name);
	if (to && to_tag && !header_parameter(message, to, "tag"))
		headers_set(message->headers, "To", header_with_parameter(message, to, "tag", to_tag));
	return message;
}

static bool parse_start_line(struct sipmsg *message, const char *line)
{
	const struct text_list words = text_split(message, line, " ");
	long status = 0;

	if (words.count == 3 && text_equal_any_case(words.items[2], VERSION) &&
	    !text_is_digits(words.items[1])) {
		message->method = words.items[0];
		message->uri = words.items[1];
		return true;
	}
	if (words.count < 2 || !text_equal_any_case(words.items[0], VERSION) || strlen(words.items[1]) != 3 ||
	    !text_to_number(words.items[1], &status) || status < STATUS_TRYING || status > STATUS_HIGHEST)
		return false;
	message->status = (int)status;
	message->phrase = text_join(message, (struct text_list){ words.items + 2, words.count - 2 }, " ");
	return true;
}

struct sipmsg *sipmsg_parse(TALLOC_CTX *owner, struct bytes bytes, struct problem *problem)
{
	struct sipmsg *message = new_message(owner);
	struct bytes line = { 0 };

	while (line.size == 0 && bytes_take_line(&bytes, &line))
		continue;
	if (!parse_start_line(message, bytes_to_text(message, line))) {
		problem_set(problem, "the first line is neither a request line nor a status line");
	} else if (headers_parse(message->headers, &bytes, problem)) {
		message->body = bytes_copy(message, bytes);
		return message;
	}
	talloc_free(message);
	return NULL;
}

bool sipmsg_bounded_body(const struct sipmsg *message, struct bytes *body, struct problem *problem)
{
	const char *stated = headers_get(message->headers, "Content-Length");
	long length = (long)message->body.size;

	if (stated && (!text_to_number(stated, &length) || (size_t)length > message->body.size))
		return PROBLEM(problem, "Content-Length is %.20s, but the body has %zu bytes", stated,
		               message->body.size);
	*body = bytes_slice(message->body, 0, (size_t)length);
	return true;
}

bool sipmsg_has_excess(const struct sipmsg *message)
{
	struct problem problem;
	struct bytes body;

	return sipmsg_bounded_body(message, &body, &problem) &&
	       !bytes_are_blank(bytes_from(message->body, body.size));
}

bool sipmsg_size_in_stream(struct bytes bytes, size_t *size)
{
	struct bytes rest = bytes;
	struct bytes line = { 0 };
	struct problem problem;
	bool begun = false;
	long length = 0;

	*size = 0;
	while (!begun || line.size) {
		if (!bytes_take_line(&rest, &line))
			return bytes.size <= LARGEST_MESSAGE;
		begun |= line.size > 0;
	}

	const size_t head = bytes.size - rest.size;
	struct sipmsg *message = sipmsg_parse(NULL, bytes_slice(bytes, 0, head), &problem);
	const bool stated = message &&
	                    text_to_number(headers_get(message->headers, "Content-Length"), &length) &&
	                    length <= LARGEST_MESSAGE;

	talloc_free(message);
	if (stated && (size_t)length <= rest.size)
		*size = head + (size_t)length;
	return stated;
}

void sipmsg_write_start_line(const struct sipmsg *message, struct buffer *out)
{
	if (message->method)
		buffer_printf(out, "%s %s " VERSION "\r\n", message->method, message->uri);
	else
		buffer_printf(out, VERSION " %d %s\r\n", message->status, message->phrase);
}

struct bytes sipmsg_encode(TALLOC_CTX *owner, struct sipmsg *message)
{
	struct buffer *out = buffer_new(owner);

	headers_set(message->headers, "Content-Length", text_of_number(message, (long)message->body.size));
	sipmsg_write_start_line(message, out);
	headers_write(message->headers, out);
	buffer_add(out, message->body);
	return buffer_bytes(out);
}

const char *sipmsg_name(TALLOC_CTX *owner, const struct sipmsg *message)
{
	if (message->method)
		return text_copy(owner, message->method);

	const char *cseq = headers_get(message->headers, "CSeq");
	const char *method = cseq ? cseq + strspn(cseq, DECIMAL_DIGITS " \t") : "INVITE";

	if (text_equal(method, "INVITE"))
		return text_of_number(owner, message->status);
	return text_format(owner, "%d/%s", message->status, method);
}

bool sipmsg_lists(const struct sipmsg *message, const char *header, const char *item)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const bool listed = text_list_has(headers_items(scratch, message->headers, header), item);

	talloc_free(scratch);
	return listed;
}
