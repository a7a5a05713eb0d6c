#include "gateway/core/phone_uri.h"

#include "codecs/sip/headers.h"

#include <string.h>

enum {
	LONGEST_DIGIT_STRING = 32,
};

const char *phone_digits(TALLOC_CTX *owner, const char *text)
{
	const char *digits = text_join(owner, text_split(owner, text ? text : "", "+-.()"), "");

	return text_is_digits(digits) && strlen(digits) <= LONGEST_DIGIT_STRING ? digits : NULL;
}

struct phone_uri *phone_uri_parse(TALLOC_CTX *owner, const struct config *config, const char *uri)
{
	const char *colon = uri ? strchr(uri, ':') : NULL;

	if (!colon)
		return NULL;

	struct phone_uri *phone = NEW(owner, struct phone_uri);
	const char *user = text_head(phone, colon + 1, strcspn(colon + 1, "@"));
	const char *host = colon + 1 + strlen(user);
	const char *digits = phone_digits(phone, header_main_value(phone, user));

	if (!digits) {
		talloc_free(phone);
		return NULL;
	}
	phone->subscriber = text_format(phone, "%s%s", user, host + strcspn(host, ";"));
	phone->number = *user == '+' ? digits : text_format(phone, "%s%s", config->country_code, digits);
	return phone;
}

const char *phone_uri_parameter(struct phone_uri *uri, const char *name)
{
	return header_parameter(uri, uri->subscriber, name);
}

const char *national_number(const struct config *config, const char *number)
{
	return text_after(number, config->country_code);
}

void put_number(const struct config *config, struct isup_message *message, const char *parameter,
                const char *number)
{
	const char *national = national_number(config, number);

	isup_put(message, text_format(message, "%s.nature", parameter),
	         national ? NATURE_NATIONAL : NATURE_INTERNATIONAL);
	isup_put(message, text_format(message, "%s.plan", parameter), PLAN_E164);
	isup_put_text(message, text_format(message, "%s.digits", parameter), national ? national : number);
}
