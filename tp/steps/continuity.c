#include "tp/steps/continuity.h"

#include "tp/steps/from_isup.h"
#include "tp/steps/preconditions.h"

struct term continuity_announced(struct test *t)
{
	require_time_for(t, 3 * pixit_of(t)->timers.silence, T8);
	if (pixit_of(t)->ss7.user_part == USER_PART_BICC)
		return IS("nci.continuity_check", BICC_COT_EXPECTED);
	return IS("nci.continuity_check",
	          variant_is(t, "this_circuit") ? CONTINUITY_ON_THIS_CIRCUIT : CONTINUITY_ON_PREVIOUS_CIRCUIT);
}

struct term preconditions_offered(void)
{
	return ALL(HAS("Supported", "precondition"), HAS("Supported", "100rel"),
	           qos_is("none", "none", "none"));
}

struct term preconditions_confirmed(void)
{
	return qos_is("sendrecv", "none", "mandatory");
}

static void send_request_to_confirm(struct call *call, struct term response, const char *own_resources)
{
	sip_respond(call, 183, response, RELIABLY, HAS("Require", "precondition"), WITH_SDP,
	            qos_lines(own_resources, "none", "mandatory"), ATTRIBUTE("conf:qos remote sendrecv"));
	sip_expect_request(call, "PRACK");
}

void ask_for_confirmation(struct call *call, struct term response)
{
	send_request_to_confirm(call, response, "none");
}

void reserve_and_ask_for_confirmation(struct call *call)
{
	send_request_to_confirm(call, ANYTHING, "sendrecv");
}

struct call *preamble_awaiting_continuity(struct test *t)
{
	preamble_begin(t);

	struct call *call = call_from_isup(t, continuity_announced(t));

	timer_started(call);
	isup_tolerate(call, ACM);
	expect_invite(call, HAS("Supported", "precondition"), HAS("Supported", "100rel"));
	ask_for_confirmation(call, ANYTHING);
	preamble_end(t);
	return call;
}

const struct message *continuity_gives_update(struct call *call, struct term update)
{
	isup_tolerate(call, ACM);
	expect_silence(call);
	call_take_over(call, REFLEX_RESPONSES);
	isup_send(call, COT, CONTINUITY(YES));
	return sip_expect_request(call, "UPDATE", update);
}

void accept_update(struct call *call)
{
	sip_respond(call, 200, qos_lines("sendrecv", "sendrecv", "mandatory"));
}
