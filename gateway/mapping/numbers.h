/* Telephone numbers, in ISUP parameters and in sip: and tel: URIs (RFC 3966). */
#pragma once

#include "codecs/isup/isup.h"
#include "gateway/config/config.h"

enum {
	LONGEST_DIGIT_STRING = 32,
};

struct phone_uri {
	/* International, as digits. */
	const char *number;
	/* The number with its parameters, and then those of a sip: URI. */
	const char *subscriber;
};

/* A number with no + is taken as national. NULL if the URI holds no number. */
struct phone_uri *phone_uri_parse(TALLOC_CTX *owner, const struct config *config, const char *uri);

/* The first number among the header's addresses, or NULL. */
struct phone_uri *phone_uri_in_header(TALLOC_CTX *owner, const struct config *config,
                                      const struct header_list *headers, const char *name);

/* "" for a parameter with no value, NULL if it is not there. */
const char *phone_uri_parameter(struct phone_uri *uri, const char *name);

/* Without + and visual separators; NULL if anything else is left. */
const char *phone_digits(TALLOC_CTX *owner, const char *text);

/* An international number without the gateway's own country code; NULL for a foreign one. */
const char *national_number(const struct config *config, const char *number);

/* Sets a number parameter's digits, nature and plan. */
void put_number(const struct config *config, struct isup_message *message, const char *parameter,
                const char *number);

const char *international_number(TALLOC_CTX *owner, const struct config *config, long nature,
                                 const char *digits);

/* A number parameter as an international number; NULL if it has no digits. */
const char *number_in(TALLOC_CTX *owner, const struct config *config, const struct field_list *fields,
                      const char *parameter);

/* `subscriber` is the number with its + and any parameters. */
const char *phone_uri_text(TALLOC_CTX *owner, const struct config *config, const char *subscriber);

/* The same for an international number, and that in brackets. */
const char *number_uri(TALLOC_CTX *owner, const struct config *config, const char *number);
const char *number_address(TALLOC_CTX *owner, const struct config *config, const char *number);

/* The values of the dai parameter, by carrier selection information. */
extern const struct value_name dial_around_indicators[];
