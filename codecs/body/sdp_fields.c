/* SDP as named fields. */
#include "codecs/body/sdp.h"

#include <string.h>

static const char *const precondition_attributes[] = { "curr", "des", "conf" };

/* "a=des:qos mandatory local sendrecv" is the field "des.local" with the value "mandatory sendrecv". */
static bool read_precondition(TALLOC_CTX *owner, const char *line, const char **name, const char **value)
{
	EACH(attribute, precondition_attributes, COUNT_OF(precondition_attributes)) {
		const char *rest = text_after(text_after(text_after(line, "a="), *attribute), ":qos ");

		if (!rest)
			continue;

		struct text_list words = text_split(owner, rest, " \t");

		if (words.count < 2)
			return false;
		*name = text_format(owner, "%s.%s", *attribute, words.items[words.count - 2]);
		ERASE(words.items, words.count, words.count - 2);
		*value = text_join(owner, words, " ");
		return true;
	}
	return false;
}

/* The session's line stands in for one that the stream lacks. */
static void describe_bandwidths(struct text_list lines, const char *prefix, struct field_list *fields)
{
	const size_t before = fields->count;

	EACH(line, lines.items, lines.count) {
		const char *bandwidth = text_after(*line, "b=");
		const char *colon = bandwidth ? strchr(bandwidth, ':') : NULL;
		const char *name = colon ? text_format(fields, "%s.bandwidth.%.*s", prefix,
		                                       (int)(colon - bandwidth), bandwidth)
		                         : NULL;

		if (name && !fields_have(&(struct field_list){ .items = fields->items, .count = before }, name))
			fields_add_text(fields, name, colon + 1);
	}
}

/* A stream that states two has both, so that the right one cannot hide the other. */
static void describe_directions(const struct sdp_body *body, const struct sdp_stream *stream, const char *name,
                                struct field_list *fields)
{
	const char *first = sdp_stream_direction(body, stream);

	fields_add_text(fields, name, first);
	EACH(line, stream->lines.items, stream->lines.count) {
		const char *other = sdp_direction_in((struct text_list){ line, 1 });

		if (other && !text_equal(other, first))
			fields_add_text(fields, name, other);
	}
}

static void describe_stream(const struct sdp_body *body, size_t index, struct field_list *fields)
{
	const struct sdp_stream *stream = &body->streams[index];
	const char *prefix = text_format(fields, "sdp.m%zu", index + 1);

	fields_next_instance(fields);
	fields_add_text(fields, text_format(fields, "%s.media", prefix), stream->media);
	fields_add_number(fields, text_format(fields, "%s.port", prefix), stream->port);
	fields_add_text(fields, text_format(fields, "%s.proto", prefix), stream->proto);
	describe_directions(body, stream, text_format(fields, "%s.direction", prefix), fields);
	EACH(format, stream->formats.items, stream->formats.count) {
		fields_add_text(fields, text_format(fields, "%s.format", prefix), *format);
		fields_add_text(fields, text_format(fields, "%s.encoding", prefix),
		                sdp_stream_encoding(fields, stream, *format));
	}
	describe_bandwidths(stream->lines, prefix, fields);
	describe_bandwidths(body->session, prefix, fields);
	EACH(line, stream->lines.items, stream->lines.count) {
		const char *name = NULL;
		const char *value = NULL;

		if (read_precondition(fields, *line, &name, &value))
			fields_add_text(fields, text_format(fields, "%s.%s", prefix, name), value);
	}
}

void sdp_body_describe(const struct sdp_body *body, struct field_list *fields)
{
	fields_next_instance(fields);
	fields_add_number(fields, "sdp.streams", (long)body->count);
	for (size_t i = 0; i < body->count; i++)
		describe_stream(body, i, fields);
}

static void remove_lines(struct sdp_stream *stream, const char *prefix)
{
	for (size_t i = stream->lines.count; i-- > 0;)
		if (text_after(stream->lines.items[i], prefix))
			ERASE(stream->lines.items, stream->lines.count, i);
}

static bool edit_precondition(struct sdp_body *body, struct sdp_stream *stream, const char *name,
                              const char *text)
{
	const struct text_list path = text_split(body, name, ".");
	const struct text_list attributes = TEXT_LIST_OF(precondition_attributes);

	if (path.count != 2 || !text_list_has(attributes, path.items[0]))
		return false;
	for (size_t i = stream->lines.count; i-- > 0;) {
		const char *found = NULL;
		const char *value = NULL;

		if (read_precondition(body, stream->lines.items[i], &found, &value) && text_equal(found, name))
			ERASE(stream->lines.items, stream->lines.count, i);
	}
	if (text) {
		const char *space = strrchr(text, ' ');
		const int strength = space ? (int)(space + 1 - text) : 0;

		sdp_body_add_line(body, stream, "a=%s:qos %.*s%s %s", path.items[0], strength, text,
		                  path.items[1], text + strength);
	}
	return true;
}

/* Gives the first format that encoding, or with EDIT_APPEND one more format. */
static void set_encoding(struct sdp_body *body, struct sdp_stream *stream, const char *text,
                         enum edit_scope scope)
{
	static const char last_dynamic_type[] = "127";

	if (scope != EDIT_APPEND) {
		remove_lines(stream, "a=rtpmap:");
		stream->formats.count = 0;
	}
	text_list_add(body, &stream->formats, last_dynamic_type);
	sdp_body_add_line(body, stream, "a=rtpmap:%s %s", last_dynamic_type, text);
}

static bool set_in_stream(struct sdp_body *body, struct sdp_stream *stream, const char *name, const char *text,
                          enum edit_scope scope)
{
	if (text_equal(name, "port"))
		return text_to_number(text, &stream->port);
	if (text_equal(name, "media")) {
		stream->media = text_copy(body, text);
	} else if (text_equal(name, "proto")) {
		stream->proto = text_copy(body, text);
	} else if (text_equal(name, "format")) {
		if (scope != EDIT_APPEND)
			stream->formats.count = 0;
		text_list_add(body, &stream->formats, text_copy(body, text));
	} else if (text_equal(name, "encoding")) {
		set_encoding(body, stream, text, scope);
	} else if (text_equal(name, "direction")) {
		remove_lines(stream, text_format(body, "a=%s", sdp_stream_direction(body, stream)));
		sdp_body_add_line(body, stream, "a=%s", text);
	} else {
		return false;
	}
	return true;
}

static bool edit_stream(struct sdp_body *body, struct sdp_stream *stream, const char *name, const char *text,
                        enum edit_scope scope)
{
	const char *bandwidth = text_after(name, "bandwidth.");

	if (bandwidth) {
		remove_lines(stream, text_format(body, "b=%s:", bandwidth));
		if (text)
			sdp_body_add_line(body, stream, "b=%s:%s", bandwidth, text);
		return true;
	}
	return edit_precondition(body, stream, name, text) ||
	       (text && set_in_stream(body, stream, name, text, scope));
}

bool sdp_body_edit(struct sdp_body *body, const char *name, const char *text, enum edit_scope scope,
                   struct problem *problem)
{
	for (size_t i = 0; i < body->count; i++) {
		const char *own_name = text_after(name, text_format(body, "sdp.m%zu.", i + 1));

		if (own_name && edit_stream(body, &body->streams[i], own_name, text, scope))
			return true;
	}
	return PROBLEM(problem, "the SDP field %s cannot be changed like that", name);
}
