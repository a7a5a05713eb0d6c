/* Legal differences in which messages come, in what order, and with which optional ISUP parameters. */
#include "framework/prove/injector.h"

#include <string.h>

/* Far longer than the gateway takes between the two messages of one step. */
#define OVERTAKING_DELAY (10 * MILLISECOND)

enum {
	SOME_PROPAGATION_DELAY = 10,
};

static bool no_trying(struct injector *injector, struct wire_message *message)
{
	(void)injector;
	return text_equal(message->name, "100");
}

static bool trying_for_other_methods(struct injector *injector, struct wire_message *message)
{
	if (!strchr(message->name, '/'))
		return false;

	struct sipmsg *trying = sipmsg_new_response(message, message->sip, STATUS_TRYING, NULL);

	injector_deliver(injector, message, sipmsg_encode(message, trying), 0);
	injector_deliver(injector, message, message->bytes, 0);
	return true;
}

/* On the ISUP side only REL is ever repeated. */
static bool duplicates(struct injector *injector, struct wire_message *message)
{
	if (message->tcap || (message->isup && message->isup->type != REL))
		return false;
	injector_deliver(injector, message, message->bytes, 0);
	injector_deliver(injector, message, message->bytes, 0);
	return true;
}

static bool late_retransmissions(struct injector *injector, struct wire_message *message)
{
	const struct wire_message *previous = injector_previous_sip(injector, message->call);

	if (!previous)
		return false;
	injector_deliver(injector, message, message->bytes, 0);
	injector_deliver(injector, previous, previous->bytes, 0);
	return true;
}

static bool held_up(struct injector *injector, const struct wire_message *message, bool applies)
{
	if (applies)
		injector_deliver(injector, message, message->bytes, OVERTAKING_DELAY);
	return applies;
}

static bool sip_first(struct injector *injector, struct wire_message *message)
{
	return held_up(injector, message, message->pco != PCO_SIP);
}

static bool isup_first(struct injector *injector, struct wire_message *message)
{
	return held_up(injector, message, message->pco == PCO_SIP);
}

static bool ok_for_accepted(struct injector *injector, struct wire_message *message)
{
	if (!text_equal(message->name, "202/SUBSCRIBE"))
		return false;
	message->sip->status = STATUS_OK;
	return injector_deliver_changed(injector, message);
}

static bool parameters_reversed(struct injector *injector, struct wire_message *message)
{
	if (!message->isup || message->isup->parameters->count < isup_mandatory_count(message->isup) + 2)
		return false;

	struct element *low = message->isup->parameters->items + isup_mandatory_count(message->isup);

	for (struct element *high = message->isup->parameters->items + message->isup->parameters->count - 1;
	     low < high; low++, high--) {
		const struct element swapped = *low;

		*low = *high;
		*high = swapped;
	}
	return injector_deliver_changed(injector, message);
}

static bool parameters_added(struct injector *injector, struct wire_message *message)
{
	if (text_equal(message->name, "IAM")) {
		isup_put(message->isup, "propagation_delay", SOME_PROPAGATION_DELAY);
		isup_put(message->isup, "collect_call.requested", NO);
	} else if (text_equal(message->name, "REL")) {
		isup_put(message->isup, "access_delivery.no_setup_sent", YES);
	} else if (text_equal(message->name, "RLC")) {
		isup_put(message->isup, "cause.value", CAUSE_NORMAL_UNSPECIFIED);
	} else if (text_equal(message->name, "ACM") || text_equal(message->name, "ANM") ||
	           text_equal(message->name, "CPG")) {
		isup_put(message->isup, "access_delivery.no_setup_sent", NO);
	} else {
		return false;
	}
	return injector_deliver_changed(injector, message);
}

static bool unknown_parameter(struct injector *injector, struct wire_message *message)
{
	const struct message_layout *layout = message->isup ? isup_layout(message->isup->type) : NULL;
	const long code = pixit_of(message->call->test)->values.unknown_parameter;

	/* Q.763 allows no new parameter in a SAM. */
	if (!layout || layout->tail != TAIL_OPTIONAL_PART || layout->type == SAM ||
	    fields_have(isup_fields(message, message->isup), text_format(message, "unknown_%ld", code)))
		return false;
	isup_put_text(message->isup, text_format(message, "unknown_%ld", code), "00ff0d0a");
	isup_put(message->isup, "pci.parameter", code);
	isup_put(message->isup, "pci.discard_parameter", YES);
	return injector_deliver_changed(injector, message);
}

static bool ends_with(const char *text, const char *end)
{
	return strlen(text) >= strlen(end) && text_equal(text + strlen(text) - strlen(end), end);
}

/* Only after a whole number: in the middle of overlap dialling it would be wrong. */
static bool end_of_pulsing(struct injector *injector, struct wire_message *message)
{
	const char *digits = message->isup ? fields_text(wire_fields(message), "called.digits") : NULL;

	EACH(number, message->call->numbers.items, message->call->numbers.count) {
		if (digits && ends_with(digits, *number)) {
			isup_put_text(message->isup, "called.digits",
			              text_format(message, "%s" END_OF_PULSING, digits));
			return injector_deliver_changed(injector, message);
		}
	}
	return false;
}

const struct variation flow_variations[] = {
	{ "no 100 Trying", .deliver = no_trying },
	{ "100 Trying for BYE and other requests", .deliver = trying_for_other_methods },
	{ "every message twice", .deliver = duplicates },
	{ "retransmissions after the next message", .deliver = late_retransmissions },
	{ "SIP before ISUP", .deliver = sip_first },
	{ "ISUP before SIP", .deliver = isup_first },
	{ "200 for 202", .deliver = ok_for_accepted },
	{ "optional ISUP parameters in another order", .deliver = parameters_reversed },
	{ "more optional ISUP parameters", .deliver = parameters_added },
	{ "an unknown ISUP parameter", .deliver = unknown_parameter },
	{ "an end-of-pulsing digit", .deliver = end_of_pulsing },
	{ 0 },
};
