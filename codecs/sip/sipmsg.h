/* A SIP message as its start line, headers and body. (The prefix sip_ is sofia-sip's.) */
#pragma once

#include "codecs/sip/headers.h"
#include "codecs/sip/status.h"

#define MAX_FORWARDS "70"

enum sip_carrier {
	SIP_OVER_UDP,
	SIP_OVER_TCP,
	SIP_OVER_TLS,
};

/* As in a Via: "UDP". */
const char *sip_carrier_name(enum sip_carrier carrier);

/* For a URI: ";transport=tcp", or nothing for UDP. */
const char *sip_carrier_parameter(enum sip_carrier carrier);

struct sipmsg {
	/* NULL in a response. */
	const char *method;
	const char *uri;
	/* 0 in a request. */
	int status;
	const char *phrase;
	struct header_list *headers;
	/* All that followed the headers, whatever Content-Length says. */
	struct bytes body;
};

struct sipmsg *sipmsg_new_request(TALLOC_CTX *owner, const char *method, const char *uri);

/* Copies the headers that a response shares with its request. `to_tag` may be NULL. */
struct sipmsg *sipmsg_new_response(TALLOC_CTX *owner, const struct sipmsg *request, int status,
                                   const char *to_tag);

/* NULL if the bytes are not a start line, headers and a blank line. */
struct sipmsg *sipmsg_parse(TALLOC_CTX *owner, struct bytes bytes, struct problem *problem);

/* The body as Content-Length bounds it. Fails if there are fewer bytes, and leaves out any more (RFC
 * 3261 18.3). */
bool sipmsg_bounded_body(const struct sipmsg *message, struct bytes *body, struct problem *problem);

/* Whether more than white space follows that body. */
bool sipmsg_has_excess(const struct sipmsg *message);

/* The size of the first message on a connection, or 0 if it is not all there yet. False if its end cannot be
 * told. */
bool sipmsg_size_in_stream(struct bytes bytes, size_t *size);

void sipmsg_write_start_line(const struct sipmsg *message, struct buffer *out);

/* Sets Content-Length first. */
struct bytes sipmsg_encode(TALLOC_CTX *owner, struct sipmsg *message);

/* "BYE" for a request, "180" for a response to INVITE, and "200/BYE" for a response to anything else. */
const char *sipmsg_name(TALLOC_CTX *owner, const struct sipmsg *message);

bool sipmsg_lists(const struct sipmsg *message, const char *header, const char *item);
