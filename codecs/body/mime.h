/* Multipart bodies (RFC 2046, RFC 5621). Parts are bytes, so they may hold NUL, CR and LF. */
#pragma once

#include "codecs/sip/headers.h"

enum {
	MIME_NESTING_LIMIT = 4,
};

struct mime_part {
	/* Without parameters. */
	const char *type;
	struct header_list *headers;
	struct bytes content;
};

struct mime_parts {
	struct mime_part *items;
	size_t count;
};

/* Adds the leaves of a body: none if it is empty, one if it is not multipart. `headers` are its message's. */
bool mime_split(TALLOC_CTX *owner, const struct header_list *headers, struct bytes body,
                struct mime_parts *parts, struct problem *problem);

/* Makes a body of the parts, multipart if need be, and sets the headers that describe it. */
struct bytes mime_join(TALLOC_CTX *owner, struct mime_parts parts, struct header_list *headers);

/* `disposition` may be NULL. */
void mime_add(TALLOC_CTX *owner, struct mime_parts *parts, const char *type, const char *disposition,
              struct bytes content);

bool mime_part_is(const struct mime_part *part, const char *type);
