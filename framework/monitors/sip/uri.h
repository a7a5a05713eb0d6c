/* The parts of a sip:, sips: or tel: URI as they are written, and when two URIs are the same. */
#pragma once

#include "codecs/sip/sipmsg.h"

/* A part that is not there is NULL. */
struct written_uri {
	bool is_sip;
	bool is_secure;
	bool is_tel;
	/* With any password. In a tel: URI, the number. */
	const char *user;
	const char *host;
	const char *port;
	/* Each as "name" or "name=value". An empty one is kept. */
	struct text_list parameters;
	const char *headers;
};

struct written_uri uri_take_apart(TALLOC_CTX *owner, const char *text);

/* "" if it has no value, NULL if it is not there. */
const char *uri_parameter(const struct written_uri *uri, const char *name);

/* The name of the first parameter that is there twice, or NULL. */
const char *repeated_parameter(TALLOC_CTX *owner, struct text_list parameters);

/* RFC 3261 19.1.4 and RFC 3966 clause 4. */
bool uris_equal(TALLOC_CTX *owner, const char *a, const char *b);

/* The same for the URI of a From or To, in which a port and a transport mean nothing (RFC 3261 table 1). */
bool uris_name_one_party(TALLOC_CTX *owner, const char *a, const char *b);

/* For the values of Route or Record-Route. */
bool routes_equal(TALLOC_CTX *owner, struct text_list a, struct text_list b);

#define REQUEST_URI_FIELD "request_uri"

struct placed_uri {
	/* The header's name, or REQUEST_URI_FIELD. */
	const char *field;
	const char *text;
	struct written_uri parts;
	/* It is in a header, with no angle brackets. */
	bool is_bare;
};

struct placed_uris {
	struct placed_uri *items;
	size_t count;
};

/* The Request-URI, and those of the headers that name a party or a route. */
struct placed_uris uris_of_message(TALLOC_CTX *owner, const struct sipmsg *message);
