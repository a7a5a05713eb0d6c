/* When the number in a URI and the one in an ISUP parameter are the same number. */
#pragma once

#include "codecs/fields.h"

struct isup_number {
	/* With no end-of-pulsing signal. NULL if there are none. */
	const char *signals;
	long nature;
};

/* `fields` may be NULL. */
struct isup_number isup_number_in(TALLOC_CTX *owner, const struct field_list *fields, const char *parameter);

/* With its + if it has one, and with no separators. NULL if the URI names no telephone number. */
const char *number_in_uri(TALLOC_CTX *owner, const char *uri);

/* Each may be in national form, and one of them may have a routing prefix, before or after the country code. */
bool numbers_agree(const char *in_uri, struct isup_number number, const char *country_code);
