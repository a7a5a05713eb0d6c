#include "codecs/body/sdp.h"

#include <ctype.h>
#include <string.h>

struct sdp_body *sdp_body_new(TALLOC_CTX *owner, const struct address *host, unsigned long session,
                              unsigned version)
{
	struct sdp_body *body = NEW(owner, struct sdp_body);
	const char *address =
		text_format(body, "IN %s %s", address_is_ipv6(host) ? "IP6" : "IP4", address_host(body, host));

	sdp_body_add_line(body, NULL, "v=0");
	sdp_body_add_line(body, NULL, "o=- %lu %u %s", session, version, address);
	sdp_body_add_line(body, NULL, "s=-");
	sdp_body_add_line(body, NULL, "c=%s", address);
	sdp_body_add_line(body, NULL, "t=0 0");
	return body;
}

struct sdp_stream *sdp_body_add_stream(struct sdp_body *body, const char *media, long port, const char *proto)
{
	struct sdp_stream *stream = PUSH(body, body->streams, body->count);

	stream->media = text_copy(body, media);
	stream->port = port;
	stream->proto = text_copy(body, proto);
	return stream;
}

void sdp_body_add_line(struct sdp_body *body, struct sdp_stream *stream, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	text_list_add(body, stream ? &stream->lines : &body->session, text_vformat(body, format, arguments));
	va_end(arguments);
}

void sdp_body_copy_format(struct sdp_body *body, struct sdp_stream *to, const struct sdp_stream *from,
                          const char *format)
{
	static const char *const attributes[] = { "rtpmap", "fmtp" };

	text_list_add(body, &to->formats, text_copy(body, format));
	EACH(attribute, attributes, COUNT_OF(attributes)) {
		const char *prefix = text_format(body, "a=%s:%s ", *attribute, format);
		const char *value = sdp_lines_find(from->lines, prefix);

		if (value)
			sdp_body_add_line(body, to, "%s%s", prefix, value);
	}
}

void sdp_body_refuse_stream(struct sdp_body *body, const struct sdp_stream *offered)
{
	struct sdp_stream *refused = sdp_body_add_stream(body, offered->media, 0, offered->proto);

	text_list_add(body, &refused->formats, text_copy(body, offered->formats.items[0]));
}

static bool parse_media_line(struct sdp_body *body, const char *value, struct problem *problem)
{
	const struct text_list words = text_split(body, value, " \t");
	long port = 0;

	if (words.count < 4 ||
	    !text_to_number(text_head(body, words.items[1], strcspn(words.items[1], "/")), &port) ||
	    port > UINT16_MAX)
		return PROBLEM(problem, "SDP: \"m=%.60s\" is not a medium, a port, a protocol and formats",
		               value);

	struct sdp_stream *stream = sdp_body_add_stream(body, words.items[0], port, words.items[2]);

	for (size_t i = 3; i < words.count; i++)
		text_list_add(body, &stream->formats, words.items[i]);
	return true;
}

static bool is_complete(const struct sdp_body *body, struct problem *problem)
{
	static const char *const needed[] = { "o=", "s=", "t=" };

	if (body->session.count == 0 || !text_equal(body->session.items[0], "v=0"))
		return PROBLEM(problem, "SDP: the first line is not v=0");
	EACH(prefix, needed, COUNT_OF(needed))
		if (!sdp_lines_find(body->session, *prefix))
			return PROBLEM(problem, "SDP: there is no %s line", *prefix);
	EACH(stream, body->streams, body->count)
		if (stream->port && !sdp_lines_find(stream->lines, "c=") &&
		    !sdp_lines_find(body->session, "c="))
			return PROBLEM(problem, "SDP: the %.20s stream has no c= line", stream->media);
	return true;
}

static bool parse_lines(struct sdp_body *body, struct bytes text, struct problem *problem)
{
	const struct text_list lines = text_split(body, bytes_to_text(body, text), "\r\n");

	if (text.size && memchr(text.data, '\0', text.size))
		return PROBLEM(problem, "SDP: there is a NUL in it");
	EACH(line, lines.items, lines.count) {
		if (!islower((unsigned char)(*line)[0]) || (*line)[1] != '=')
			return PROBLEM(problem, "SDP: \"%.60s\" is not a line of the form x=value", *line);
		if (**line != 'm')
			text_list_add(body,
			              body->count ? &body->streams[body->count - 1].lines : &body->session,
			              *line);
		else if (!parse_media_line(body, *line + 2, problem))
			return false;
	}
	return is_complete(body, problem);
}

struct sdp_body *sdp_body_parse(TALLOC_CTX *owner, struct bytes text, struct problem *problem)
{
	struct sdp_body *body = NEW(owner, struct sdp_body);

	if (parse_lines(body, text, problem))
		return body;
	talloc_free(body);
	return NULL;
}

static void write_lines(struct text_list lines, struct buffer *out)
{
	EACH(line, lines.items, lines.count)
		buffer_printf(out, "%s\r\n", *line);
}

struct bytes sdp_body_encode(TALLOC_CTX *owner, const struct sdp_body *body)
{
	struct buffer *out = buffer_new(owner);

	write_lines(body->session, out);
	EACH(stream, body->streams, body->count) {
		buffer_printf(out, "m=%s %ld %s %s\r\n", stream->media, stream->port, stream->proto,
		              text_join(out, stream->formats, " "));
		write_lines(stream->lines, out);
	}
	return buffer_bytes(out);
}

const char *sdp_lines_find(struct text_list lines, const char *prefix)
{
	EACH(line, lines.items, lines.count)
		if (text_after(*line, prefix))
			return text_after(*line, prefix);
	return NULL;
}

/* Those of RFC 3551 that telephony uses. */
static const struct {
	const char *format;
	const char *encoding;
} static_types[] = {
	{ "0", "PCMU/8000" },   { "3", "GSM/8000" },    { "4", "G723/8000" },  { "8", "PCMA/8000" },
	{ "9", "G722/8000" },   { "13", "CN/8000" },    { "15", "G728/8000" }, { "18", "G729/8000" },
	{ "31", "H261/90000" }, { "34", "H263/90000" },
};

const char *sdp_static_format(const char *encoding)
{
	EACH(type, static_types, COUNT_OF(static_types))
		if (text_equal_any_case(type->encoding, encoding))
			return type->format;
	return NULL;
}

const char *sdp_stream_encoding(TALLOC_CTX *owner, const struct sdp_stream *stream, const char *format)
{
	const char *mapped = sdp_lines_find(stream->lines, text_format(owner, "a=rtpmap:%s ", format));

	if (mapped) {
		const struct text_list parts = text_split(owner, mapped, "/");

		/* One channel is the default, so saying it changes nothing. */
		if (parts.count == 3 && text_equal(parts.items[2], "1"))
			return text_format(owner, "%s/%s", parts.items[0], parts.items[1]);
		return text_join(owner, parts, "/");
	}
	EACH(type, static_types, COUNT_OF(static_types))
		if (text_equal(type->format, format))
			return type->encoding;
	return format;
}

const char *sdp_direction_in(struct text_list lines)
{
	static const char *const directions[] = { "a=sendrecv", "a=sendonly", "a=recvonly", "a=inactive" };

	EACH(direction, directions, COUNT_OF(directions))
		if (text_list_has(lines, *direction))
			return text_after(*direction, "a=");
	return NULL;
}

const char *sdp_stream_direction(const struct sdp_body *body, const struct sdp_stream *stream)
{
	const char *own = sdp_direction_in(stream->lines);
	const char *inherited = sdp_direction_in(body->session);

	if (own)
		return own;
	return inherited ? inherited : "sendrecv";
}

bool sdp_stream_address(const struct sdp_body *body, const struct sdp_stream *stream, struct address *address)
{
	const char *own = sdp_lines_find(stream->lines, "c=");
	const char *connection = own ? own : sdp_lines_find(body->session, "c=");
	TALLOC_CTX *scratch = memory_scope(NULL);
	const struct text_list words = text_split(scratch, connection ? connection : "", " ");

	const bool parsed =
		words.count == 3 && address_parse_host(words.items[2], (uint16_t)stream->port, address);

	talloc_free(scratch);
	return parsed && stream->port && !address_is_wildcard(address);
}

bool sdp_direction_sends(const char *direction)
{
	return text_equal(direction, "sendrecv") || text_equal(direction, "sendonly");
}

bool sdp_direction_receives(const char *direction)
{
	return sdp_direction_sends(sdp_direction_mirrored(direction));
}

const char *sdp_direction_mirrored(const char *direction)
{
	if (text_equal(direction, "sendonly"))
		return "recvonly";
	return text_equal(direction, "recvonly") ? "sendonly" : direction;
}

void sdp_body_copy_streams(struct sdp_body *body, const struct sdp_body *from, const char *direction)
{
	EACH(old, from->streams, from->count) {
		if (!old->port) {
			sdp_body_refuse_stream(body, old);
			continue;
		}

		struct sdp_stream *stream = sdp_body_add_stream(body, old->media, old->port, old->proto);

		EACH(format, old->formats.items, old->formats.count)
			sdp_body_copy_format(body, stream, old, *format);
		sdp_body_add_line(body, stream, "a=%s", direction);
	}
}
