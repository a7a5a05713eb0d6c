#include "codecs/body/mime.h"

#include <string.h>

static const char *const describing_headers[] = { "Content-Type", "Content-Disposition" };

struct delimiter {
	/* Where the part before it ends, where its dashes are, and where the part after it starts. */
	size_t start;
	size_t dashes;
	size_t end;
	bool closing;
};

/* SIP allows white space around the slash. */
static const char *bare_type(TALLOC_CTX *owner, const char *content_type)
{
	return text_without_spaces(owner, header_main_value(owner, content_type));
}

static bool is_padding(uint8_t octet)
{
	return octet == ' ' || octet == '\t' || octet == '\r';
}

/* `line_end` is the one that the body's first delimiter used, so that a binary part may end in CR. */
static bool find_delimiter(struct bytes body, size_t from, const char *dashed, size_t line_end,
                           struct delimiter *found)
{
	for (size_t at = from; (at += bytes_find(bytes_from(body, at), dashed)) < body.size; at++) {
		size_t end = at + strlen(dashed);

		if (at > from && body.data[at - 1] != '\n')
			continue;
		found->closing = bytes_start_with(bytes_from(body, end), "--");
		while (end < body.size && is_padding(body.data[end]))
			end++;
		if (!found->closing && (end == body.size || body.data[end] != '\n'))
			continue;
		found->start = at > from ? at - 1 : at;
		if (line_end == 2 && found->start > from && body.data[found->start - 1] == '\r')
			found->start--;
		found->dashes = at;
		found->end = end + 1;
		return true;
	}
	return false;
}

static bool split(TALLOC_CTX *owner, const struct header_list *headers, struct bytes body, unsigned depth,
                  struct mime_parts *parts, struct problem *problem);

static bool split_multipart(TALLOC_CTX *owner, const char *type, struct bytes body, unsigned depth,
                            struct mime_parts *parts, struct problem *problem)
{
	const char *boundary = header_parameter(owner, type, "boundary");
	struct delimiter delimiter;

	if (!boundary || !*boundary)
		return PROBLEM(problem, "a multipart body has no boundary parameter");
	if (depth == MIME_NESTING_LIMIT)
		return PROBLEM(problem, "multipart bodies are nested more than %d deep", MIME_NESTING_LIMIT);

	const char *dashed = text_format(owner, "--%s", boundary);

	if (!find_delimiter(body, 0, dashed, 2, &delimiter) || delimiter.closing)
		return PROBLEM(problem, "the boundary \"%.70s\" opens no part", boundary);

	const size_t line_end = body.data[delimiter.end - 2] == '\r' ? 2 : 1;

	for (size_t number = 1; !delimiter.closing; number++) {
		const size_t start = delimiter.end;
		struct header_list *headers = headers_new(owner);

		if (!find_delimiter(body, start, dashed, line_end, &delimiter))
			return PROBLEM(problem, "the multipart body has no closing boundary");

		/* In a part with no content, the blank line is the line end of the delimiter. */
		struct bytes rest = bytes_slice(body, start, delimiter.dashes - start);
		const bool has_headers = headers_parse(headers, &rest, problem);
		const struct bytes content =
			bytes_from(bytes_slice(body, 0, delimiter.start), delimiter.dashes - rest.size);

		if (!has_headers || !split(owner, headers, content, depth + 1, parts, problem))
			return PROBLEM_IN(problem, "body part %zu", number);
	}
	return true;
}

static bool split(TALLOC_CTX *owner, const struct header_list *headers, struct bytes body, unsigned depth,
                  struct mime_parts *parts, struct problem *problem)
{
	const char *type = headers_get(headers, "Content-Type");

	if (body.size == 0)
		return true;
	if (!type && depth == 0)
		return PROBLEM(problem, "there is a body but no Content-Type");
	if (type && text_after(bare_type(owner, type), "multipart/"))
		return split_multipart(owner, type, body, depth, parts, problem);
	mime_add(owner, parts, type ? type : "text/plain", headers_get(headers, "Content-Disposition"), body);

	const char *encoding = headers_get(headers, "Content-Transfer-Encoding");

	/* The content stays as it came, so the part has to say that it is not the octets themselves. */
	if (text_equal_any_case(encoding, "base64"))
		headers_add(parts->items[parts->count - 1].headers, "Content-Transfer-Encoding", encoding);
	return true;
}

bool mime_split(TALLOC_CTX *owner, const struct header_list *headers, struct bytes body,
                struct mime_parts *parts, struct problem *problem)
{
	return split(owner, headers, body, 0, parts, problem);
}

static bool occurs_in_a_part(struct mime_parts parts, const char *text)
{
	EACH(part, parts.items, parts.count)
		if (bytes_find(part->content, text) < part->content.size)
			return true;
	return false;
}

struct bytes mime_join(TALLOC_CTX *owner, struct mime_parts parts, struct header_list *headers)
{
	struct buffer *body = buffer_new(owner);
	const char *boundary = "part-boundary";

	EACH(name, describing_headers, COUNT_OF(describing_headers)) {
		headers_remove(headers, *name);
		if (parts.count == 1)
			headers_copy(headers, parts.items[0].headers, *name);
	}
	if (parts.count < 2)
		return parts.count ? parts.items[0].content : buffer_bytes(body);
	for (unsigned attempt = 1; occurs_in_a_part(parts, boundary); attempt++)
		boundary = text_format(body, "boundary-%u", attempt);
	headers_add(headers, "Content-Type", text_format(body, "multipart/mixed;boundary=%s", boundary));
	EACH(part, parts.items, parts.count) {
		buffer_printf(body, "--%s\r\n", boundary);
		headers_write(part->headers, body);
		buffer_add(body, part->content);
		buffer_printf(body, "\r\n");
	}
	buffer_printf(body, "--%s--\r\n", boundary);
	return buffer_bytes(body);
}

void mime_add(TALLOC_CTX *owner, struct mime_parts *parts, const char *type, const char *disposition,
              struct bytes content)
{
	struct mime_part *part = PUSH(owner, parts->items, parts->count);

	part->type = bare_type(owner, type);
	part->headers = headers_new(owner);
	part->content = bytes_copy(owner, content);
	headers_add(part->headers, "Content-Type", type);
	if (disposition)
		headers_add(part->headers, "Content-Disposition", disposition);
}

bool mime_part_is(const struct mime_part *part, const char *type)
{
	return text_equal_any_case(part->type, type);
}
