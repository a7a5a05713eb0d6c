#include "gateway/mapping/numbers.h"

#include "codecs/sip/headers.h"

#include <string.h>

const struct value_name dial_around_indicators[] = {
	{ NO_INDICATION, "no-ind" },
	{ CARRIER_PRESUBSCRIBED, "presub" },
	{ CARRIER_PRESUBSCRIBED_AND_DIALLED, "presub-da" },
	{ CARRIER_PRESUBSCRIBED_DIALLING_UNKNOWN, "presub-daUnkwn" },
	{ CARRIER_DIALLED_NOT_PRESUBSCRIBED, "da" },
	{ CARRIER_DIALLED_NOT_PRESUBSCRIBED, "verbal-clgPty" },
	{ CARRIER_DIALLED, "presubUnkwn-da" },
	{ CARRIER_CHOSEN_BY_OPERATOR, "operator" },
	{ 0 },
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
	const char *abroad = config->provisioning.isup_country_code;
	const char *national = abroad ? NULL : national_number(config, number);

	/* Only the called number is national in the next exchange's country. */
	if (abroad && text_equal(parameter, "called"))
		national = text_after(number, abroad);
	isup_put(message, text_format(message, "%s.nature", parameter),
	         national ? NATURE_NATIONAL : NATURE_INTERNATIONAL);
	isup_put(message, text_format(message, "%s.plan", parameter), PLAN_E164);
	isup_put_text(message, text_format(message, "%s.digits", parameter), national ? national : number);
}

const char *international_number(TALLOC_CTX *owner, const struct config *config, long nature,
                                 const char *digits)
{
	return text_format(owner, "%s%s", nature == NATURE_INTERNATIONAL ? "" : config->country_code, digits);
}

const char *number_in(TALLOC_CTX *owner, const struct config *config, const struct field_list *fields,
                      const char *parameter)
{
	const char *signals = fields_text(fields, text_format(owner, "%s.digits", parameter));
	const size_t count = signals ? strspn(signals, DECIMAL_DIGITS) : 0;

	if (count == 0)
		return NULL;
	return international_number(owner, config,
	                            fields_number(fields, text_format(owner, "%s.nature", parameter)),
	                            text_head(owner, signals, count));
}

const char *phone_uri_text(TALLOC_CTX *owner, const struct config *config, const char *subscriber)
{
	const char *national = config->provisioning.writes_national && *subscriber == '+'
	                               ? national_number(config, subscriber + 1)
	                               : NULL;

	return text_format(owner, "sip:%s@%s;user=phone", national ? national : subscriber, config->sip.domain);
}

struct phone_uri *phone_uri_in_header(TALLOC_CTX *owner, const struct config *config,
                                      const struct header_list *headers, const char *name)
{
	const struct text_list addresses = headers_items(owner, headers, name);
	struct phone_uri *number = NULL;

	for (size_t i = 0; !number && i < addresses.count; i++) {
		const char *bracketed = header_bracketed_uri(owner, addresses.items[i]);

		number = phone_uri_parse(owner, config, bracketed ? bracketed : addresses.items[i]);
	}
	return number;
}

const char *number_uri(TALLOC_CTX *owner, const struct config *config, const char *number)
{
	return phone_uri_text(owner, config, text_format(owner, "+%s", number));
}

const char *number_address(TALLOC_CTX *owner, const struct config *config, const char *number)
{
	return text_format(owner, "<%s>", number_uri(owner, config, number));
}
