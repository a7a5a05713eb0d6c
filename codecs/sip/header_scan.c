#include "codecs/sip/header_scan.h"

#include <string.h>

static const char *closing_quote(const char *opening)
{
	const char *at = opening + 1;

	while (*at && *at != '"')
		at += *at == '\\' && at[1] ? 2 : 1;
	return at;
}

const char *header_find_outside(const char *at, char wanted)
{
	const char stops[] = { '"', '<', wanted, '\0' };

	for (;; at++) {
		at += strcspn(at, stops);
		if (!*at || *at == wanted)
			return at;
		at = *at == '"' ? closing_quote(at) : strchrnul(at, '>');
		if (!*at)
			return at;
	}
}
