/*
 * SDP (RFC 4566) with preconditions (RFC 3312), kept as lines so that what was sent is what is judged.
 *
 * Fields: sdp.streams, and for the stream N, counted from 1, sdp.mN.media, .port, .proto, .format (one for
 * each), .encoding (one for each format, such as PCMA/8000), .direction, .bandwidth.TYPE, and .curr.local,
 * .des.local, .conf.local and their .remote and .e2e twins.
 */
#pragma once

#include "base/address.h"
#include "base/bytes.h"
#include "base/text.h"
#include "codecs/fields.h"

#define SDP_TYPE "application/sdp"

struct sdp_stream {
	const char *media;
	long port;
	const char *proto;
	struct text_list formats;
	/* Those after the m= line, whole. */
	struct text_list lines;
};

struct sdp_body {
	struct text_list session;
	struct sdp_stream *streams;
	size_t count;
};

struct sdp_body *sdp_body_new(TALLOC_CTX *owner, const struct address *host, unsigned long session,
                              unsigned version);
struct sdp_body *sdp_body_parse(TALLOC_CTX *owner, struct bytes text, struct problem *problem);
struct bytes sdp_body_encode(TALLOC_CTX *owner, const struct sdp_body *body);

struct sdp_stream *sdp_body_add_stream(struct sdp_body *body, const char *media, long port, const char *proto);
void sdp_body_add_line(struct sdp_body *body, struct sdp_stream *stream, const char *format, ...)
	PRINTF_LIKE(3);

/* Adds one format of another stream, with its rtpmap and fmtp lines. */
void sdp_body_copy_format(struct sdp_body *body, struct sdp_stream *to, const struct sdp_stream *from,
                          const char *format);

/* Adds the streams of another description, with that direction for those that are in use. */
void sdp_body_copy_streams(struct sdp_body *body, const struct sdp_body *from, const char *direction);

/* Adds the refusal of an offered stream. */
void sdp_body_refuse_stream(struct sdp_body *body, const struct sdp_stream *offered);

/* What follows `prefix` in the first line that starts with it, or NULL. */
const char *sdp_lines_find(struct text_list lines, const char *prefix);

/* The static payload type of an encoding, or NULL. */
const char *sdp_static_format(const char *encoding);

/* "PCMA/8000", from the rtpmap or the static payload types; the format itself if neither says. */
const char *sdp_stream_encoding(TALLOC_CTX *owner, const struct sdp_stream *stream, const char *format);

/* The direction that the lines state, or NULL. */
const char *sdp_direction_in(struct text_list lines);

const char *sdp_stream_direction(const struct sdp_body *body, const struct sdp_stream *stream);

/* Where the stream's RTP is to go. False if that is no numeric address. */
bool sdp_stream_address(const struct sdp_body *body, const struct sdp_stream *stream, struct address *address);

bool sdp_direction_sends(const char *direction);
bool sdp_direction_receives(const char *direction);

/* The direction that answers an offered one. */
const char *sdp_direction_mirrored(const char *direction);

void sdp_body_describe(const struct sdp_body *body, struct field_list *fields);

/* A NULL text removes the field. */
bool sdp_body_edit(struct sdp_body *body, const char *name, const char *text, enum edit_scope scope,
                   struct problem *problem);
