/* Legal differences in which messages come, how often and in what order. */
#include "framework/prove/injector.h"

#include <string.h>

/* Far longer than the gateway takes between the two messages of one step. */
#define OVERTAKING_DELAY (10 * MILLISECOND)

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
	struct call_notes *notes = injector_notes(injector, message->call);
	const struct bytes previous = notes->previous_sip;

	if (message->sip)
		notes->previous_sip = message->bytes;
	if (!previous.size)
		return false;

	struct wire_message *repeated = wire_new(message, message->call, PCO_SIP);

	repeated->stage = message->stage;
	injector_deliver(injector, message, message->bytes, 0);
	injector_deliver(injector, repeated, previous, 0);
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

const struct variation flow_variations[] = {
	{ "no-100", "no 100 Trying", .deliver = no_trying },
	{ "more-100", "100 Trying for BYE and other requests", .deliver = trying_for_other_methods },
	{ "200-for-202", "200 for 202", .deliver = ok_for_accepted },
	{ "twice", "every message twice", ASPECT_REPEATS, .deliver = duplicates },
	{ "late-repeats", "retransmissions after the next message", ASPECT_REPEATS,
	  .deliver = late_retransmissions },
	{ "sip-first", "SIP before ISUP", ASPECT_ORDER, .deliver = sip_first },
	{ "isup-first", "ISUP before SIP", ASPECT_ORDER, .deliver = isup_first },
	{ 0 },
};
