/*
 * The telephone number in a sip: or tel: URI (RFC 3966, RFC 4694) as fields below that of the URI: number,
 * user, and the parameters rn, npdi, cic, dai, cpc, isub and isub-encoding. Numbers lose their visual
 * separators, and a tel: URI counts as having user=phone. Any URI has these: address (all before its own
 * parameters), username, and m (RFC 6910).
 */
#pragma once

#include "codecs/fields.h"

void uri_describe(const char *name, const char *uri, struct field_list *fields);

/* The URI with one such part changed, or removed if `text` is NULL. NULL if that cannot be done. */
const char *uri_edited(TALLOC_CTX *owner, const char *uri, const char *part, const char *text);

/* Where the URI's own parameters start, after those of a number in its user part. */
const char *uri_own_parameters(const char *uri);

/* The URI with one of those replaced, or removed if `text` is NULL. */
const char *uri_with_parameter(TALLOC_CTX *owner, const char *uri, const char *name, const char *text);

/* Undoes %XX. */
const char *uri_unescaped(TALLOC_CTX *owner, const char *text);
