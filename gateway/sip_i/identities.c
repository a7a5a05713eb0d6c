/* Calling and connected numbers at an exchange (Q.731), and the INVITE's own word on the caller. */
#include "gateway/mapping/identity.h"
#include "gateway/sip_i/sip_i.h"

#define GENERIC "generic_number"

enum format {
	AS_RECEIVED,
	NATIONAL_IF_HOME,
	INTERNATIONAL,
};

/* A number parameter on its own, in a message that holds nothing else. */
struct number {
	const char *name;
	struct isup_message *holder;
};

static long field_of(struct number number, const char *field)
{
	return fields_number(isup_fields(number.holder, number.holder),
	                     text_format(number.holder, "%s.%s", number.name, field));
}

/* NULL if there is none. */
static const char *digits_of(const struct config *config, struct number number)
{
	return number_in(number.holder, config, isup_fields(number.holder, number.holder), number.name);
}

static void put(struct number number, const char *field, long value)
{
	isup_put(number.holder, text_format(number.holder, "%s.%s", number.name, field), value);
}

static void discard(struct number number)
{
	number.holder->parameters->count = 0;
}

/* Takes the parameter out of the message. The qualifier is FIELD_ABSENT for any but a generic number. */
static struct number take(struct isup_message *message, const char *name, long qualifier)
{
	struct element_list *parameters = message->parameters;
	const struct number number = { name, isup_new(message, ANM, 0) };

	for (size_t i = 0; i < parameters->count; i++) {
		if (parameters->items[i].code != catalogue_by_name(&isup_parameters, name)->code)
			continue;
		elements_append(number.holder->parameters, parameters->items[i].code,
		                buffer_bytes(parameters->items[i].content));
		if (field_of(number, "qualifier") == qualifier) {
			ERASE(parameters->items, parameters->count, i);
			break;
		}
		discard(number);
	}
	return number;
}

static void convert(const struct config *config, struct number number, enum format format)
{
	const char *digits = digits_of(config, number);
	const char *prefix = config->options.international_prefix;

	if (!digits || format == AS_RECEIVED || field_of(number, "plan") != PLAN_E164)
		return;
	put_number(config, number.holder, number.name, digits);
	if (format == NATIONAL_IF_HOME)
		return;
	if (national_number(config, digits))
		prefix = NULL;
	put(number, "nature", prefix ? NATURE_UNKNOWN : NATURE_INTERNATIONAL);
	isup_put_text(number.holder, text_format(number.holder, "%s.digits", number.name),
	              text_format(number.holder, "%s%s", prefix ? prefix : "", digits));
}

static void pass_on(const struct config *config, struct isup_message *message, struct number number,
                    enum discard_mode mode, enum format format)
{
	if (mode == DISCARD_ALWAYS ||
	    (mode == DISCARD_IF_RESTRICTED && field_of(number, "presentation") == PRESENTATION_RESTRICTED))
		discard(number);
	convert(config, number, format);
	isup_add_optional_parameters(message, number.holder);
}

static void follow_headers(const struct config *config, const struct header_list *invite, struct number calling,
                           struct number additional)
{
	const struct phone_uri *asserted = asserted_party(calling.holder, config, invite);
	const struct phone_uri *shown = phone_uri_in_header(calling.holder, config, invite, "From");
	const bool withheld = identity_is_withheld(calling.holder, invite);

	if (asserted && !text_equal(asserted->number, digits_of(config, calling))) {
		discard(calling);
		put_provided_number(config, calling.holder, calling.name, asserted->number,
		                    presentation_of(withheld));
	}
	if (shown && !text_equal(shown->number, digits_of(config, calling)) &&
	    !text_equal(shown->number, digits_of(config, additional))) {
		discard(additional);
		put_generic_number(config, additional.holder, ADDITIONAL_CALLING_NUMBER, shown->number,
		                   withheld);
	}
}

static bool goes_abroad(const struct config *config, TALLOC_CTX *owner, const struct isup_message *iam)
{
	const char *called = iam ? number_in(owner, config, isup_fields(owner, iam), "called") : NULL;

	return config->options.exchange == EXCHANGE_OUTGOING_INTERNATIONAL && called &&
	       !national_number(config, called);
}

void adapt_caller_for_isup(const struct config *config, const struct header_list *invite,
                           struct isup_message *iam)
{
	const bool abroad = goes_abroad(config, iam, iam);

	if (config->options.sip_i == SIP_I_RELAY)
		return;

	const struct number calling = take(iam, "calling", FIELD_ABSENT);
	const struct number additional = take(iam, GENERIC, ADDITIONAL_CALLING_NUMBER);

	follow_headers(config, invite, calling, additional);
	if (field_of(calling, "presentation") == PRESENTATION_NOT_AVAILABLE) {
		put(calling, "screening", SCREENING_NETWORK_PROVIDED);
		if (config->options.omit_unavailable_caller)
			discard(calling);
	}
	if (abroad && config->options.sip_i == SIP_I_ITU && field_of(calling, "incomplete") == YES)
		discard(calling);
	pass_on(config, iam, calling, config->options.discard_calling, abroad ? INTERNATIONAL : AS_RECEIVED);
	if (calling.holder->parameters->count)
		pass_on(config, iam, additional, config->options.discard_additional_calling,
		        abroad ? INTERNATIONAL : AS_RECEIVED);
}

void adapt_caller_for_sip_i(const struct config *config, struct isup_message *iam)
{
	if (config->options.exchange != EXCHANGE_INCOMING_INTERNATIONAL ||
	    fields_number(isup_fields(iam, iam), "fci.international") != YES)
		return;
	pass_on(config, iam, take(iam, "calling", FIELD_ABSENT), DISCARD_NEVER, NATIONAL_IF_HOME);
	pass_on(config, iam, take(iam, GENERIC, ADDITIONAL_CALLING_NUMBER), DISCARD_NEVER, NATIONAL_IF_HOME);
}

void adapt_connected(const struct config *config, const struct isup_message *iam, struct isup_message *answer,
                     bool towards_isup)
{
	const bool asked =
		config->options.sip_i == SIP_I_RELAY ||
		(iam && fields_number(isup_fields(answer, iam), "ofci.connected_line_request") == YES);
	const enum exchange_kind exchange = config->options.exchange;
	enum format format = exchange == EXCHANGE_INCOMING_INTERNATIONAL ? INTERNATIONAL : AS_RECEIVED;

	if (!towards_isup && goes_abroad(config, answer, iam))
		format = NATIONAL_IF_HOME;
	pass_on(config, answer, take(answer, "connected", FIELD_ABSENT),
	        asked ? config->options.discard_connected : DISCARD_ALWAYS, format);
	pass_on(config, answer, take(answer, GENERIC, ADDITIONAL_CONNECTED_NUMBER),
	        asked ? config->options.discard_additional_connected : DISCARD_ALWAYS, format);
}
