/* Finds a value in a message's bytes, in whatever place and in each coding that a gateway might give it. */
#pragma once

#include "base/bytes.h"

enum {
	/* Anything shorter would turn up by chance, in a tag or a port number. */
	SHORTEST_TRACED_TEXT = 7,
	SHORTEST_TRACED_OCTETS = 4,
};

/*
 * The name of the coding in which the value was found, or NULL. It is looked for as it is, in hex and in
 * base64, with or without percent escapes; digits also with visual separators, and packed as ISUP's address
 * signals.
 */
const char *trace_find(struct bytes message, struct bytes value);
