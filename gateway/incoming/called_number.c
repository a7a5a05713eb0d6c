/* The IAM's called number, with number portability (RFC 4694) and carrier selection. */
#include "gateway/incoming/call.h"

/* The digits of rn or cic: a global value of our own country loses its country code. NULL if there are none. */
static const char *local_digits(struct incoming_call *call, const char *parameter)
{
	const char *value = phone_uri_parameter(call->called, parameter);
	const char *digits = phone_digits(call, value);

	return digits && *value == '+' && national_number(call->config, digits)
	               ? national_number(call->config, digits)
	               : digits;
}

static void put_ported_number(struct incoming_call *call, struct isup_message *iam, const char *routing_number)
{
	const char *national = national_number(call->config, call->called->number);
	const enum portability_mode mode = national ? call->config->options.portability : PORTABILITY_NONE;

	if (mode == PORTABILITY_DIRECTORY_NUMBER) {
		put_number(call->config, iam, "called_directory", call->called->number);
		isup_put(iam, "called_directory.inn", INN_NOT_ALLOWED);
		isup_put(iam, "called.nature", NATURE_ROUTING_NATIONAL);
		isup_put_text(iam, "called.digits", routing_number);
	} else if (mode == PORTABILITY_CONCATENATED) {
		isup_put(iam, "called.nature", NATURE_ROUTING_CONCATENATED);
		isup_put_text(iam, "called.digits", text_format(iam, "%s%s", routing_number, national));
	} else if (mode == PORTABILITY_ROUTING_NUMBER) {
		isup_put(iam, "routing_number.plan", PLAN_E164);
		isup_put(iam, "routing_number.nature", ROUTING_NUMBER_NATIONAL);
		isup_put_text(iam, "routing_number.digits", routing_number);
	}
}

static void put_portability(struct incoming_call *call, struct isup_message *iam)
{
	const char *routing_number = local_digits(call, "rn");
	const bool queried = phone_uri_parameter(call->called, "npdi");

	if (routing_number && queried)
		put_ported_number(call, iam, routing_number);
	if (!call->config->options.portability_status)
		return;
	if (queried)
		isup_put(iam, "portability", routing_number ? PORTABILITY_PORTED : PORTABILITY_NOT_PORTED);
	else if (routing_number)
		isup_put(iam, "portability", PORTABILITY_NOT_QUERIED);
}

static void put_carrier(struct incoming_call *call, struct isup_message *iam)
{
	const char *carrier = local_digits(call, "cic");
	const char *indicator = phone_uri_parameter(call->called, "dai");

	if (!carrier || !call->config->options.carrier_routing)
		return;
	isup_put(iam, "tns.type", NETWORK_ID_NATIONAL);
	isup_put_text(iam, "tns.digits", carrier);
	if (indicator)
		isup_put(iam, "carrier_selection",
		         value_of_name(dial_around_indicators, indicator, NO_INDICATION));
}

void incoming_put_called_number(struct incoming_call *call, struct isup_message *iam)
{
	put_number(call->config, iam, "called", call->called->number);
	isup_put(iam, "called.inn", INN_NOT_ALLOWED);
	put_portability(call, iam);
	put_carrier(call, iam);
	if (fields_have(call->xml, "xml.sending_complete"))
		isup_put_text(iam, "called.digits",
		              text_format(iam, "%s" END_OF_PULSING,
		                          fields_text(isup_fields(iam, iam), "called.digits")));
}
