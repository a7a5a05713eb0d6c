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

/* RFC 3312 lets an offerer want the other end's resources as weakly as it likes. */
struct term preconditions_offered(void)
{
	return ALL(HAS("Supported", "precondition"), HAS("Supported", "100rel"),
	           TEXT("sdp.m1.curr.local", "none"), TEXT("sdp.m1.curr.remote", "none"),
	           TEXT("sdp.m1.des.local", "mandatory sendrecv"),
	           TEXT("sdp.m1.des.remote", "none sendrecv", "optional sendrecv"));
}

struct term preconditions_confirmed(void)
{
	return qos_is("sendrecv", "none", "mandatory");
}

static bool is_end_to_end(struct call *call)
{
	return look_back(call, "INVITE", PRESENT("sdp.m1.des.e2e"));
}

struct term gateway_is_ready(struct call *call)
{
	return is_end_to_end(call) ? TEXT("sdp.m1.curr.e2e", "send", "sendrecv")
	                           : TEXT("sdp.m1.curr.local", "sendrecv");
}

static void send_request_to_confirm(struct call *call, struct term response, bool ready)
{
	const struct term status =
		is_end_to_end(call)
			? ALL(end_to_end_lines(ready ? "send" : "none"), ATTRIBUTE("conf:qos e2e recv"))
			: ALL(qos_lines(ready ? "sendrecv" : "none", "none", "mandatory"),
	                      ATTRIBUTE("conf:qos remote sendrecv"));

	sip_respond(call, 183, response, RELIABLY, HAS("Require", "precondition"), WITH_SDP, status);
	sip_expect_request(call, "PRACK");
}

void ask_for_confirmation(struct call *call, struct term response)
{
	send_request_to_confirm(call, response, false);
}

void reserve_and_ask_for_confirmation(struct call *call)
{
	send_request_to_confirm(call, ANYTHING, true);
}

static struct term allows(const char *option_tag)
{
	return ANY(HAS("Supported", option_tag), HAS("Require", option_tag));
}

struct call *preamble_awaiting_continuity(struct test *t)
{
	preamble_begin(t);

	struct call *call = call_from_isup(t, continuity_announced(t));

	timer_started(call);
	isup_tolerate(call, ACM);
	isup_tolerate(call, CPG);
	expect_invite(call, allows("precondition"), allows("100rel"));
	ask_for_confirmation(call, ANYTHING);
	preamble_end(t);
	return call;
}

const struct message *continuity_gives_update(struct call *call, struct term update)
{
	isup_tolerate(call, ACM);
	isup_tolerate(call, CPG);
	expect_silence(call);
	call_take_over(call, REFLEX_RESPONSES);
	isup_send(call, COT, CONTINUITY(YES));
	return sip_expect_request(call, "UPDATE", update);
}

void accept_update(struct call *call)
{
	sip_respond(call, 200,
	            is_end_to_end(call) ? end_to_end_lines("sendrecv")
	                                : qos_lines("sendrecv", "sendrecv", "mandatory"));
}
