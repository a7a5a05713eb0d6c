/* What the gateway receives and sends on SIP, in the form of codecs/sip. */
#pragma once

#include "codecs/sip/sip_fields.h"

#include <sofia-sip/sip.h>

/* A received request or response. */
struct received {
	/* NULL for a failure that the stack has made up, such as a time-out. */
	const sip_t *sip;
	/* 0 in a request. */
	int status;
	/* These two are unset in a response. */
	sip_method_t method;
	const char *uri;
	struct header_list *headers;
	/* NULL if the body is malformed. */
	struct content *content;
};

/* Further headers and the body of a message to be sent. */
struct outline {
	/* For a request. NULL for the target of its dialog. */
	const char *uri;
	struct header_list *headers;
	struct content *content;
};

struct received *received_new(TALLOC_CTX *owner, const sip_t *sip);
bool received_lists(const struct received *received, const char *header, const char *item);

/* NULL if there is none, or the body is malformed. */
struct sdp_body *received_sdp(const struct received *received);

/* In Supported or in Require. */
bool received_supports(const struct received *received, const char *option);

struct outline *outline_new(TALLOC_CTX *owner);
void outline_add_reason(struct outline *outline, enum cause cause);
