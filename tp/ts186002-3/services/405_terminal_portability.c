/* Terminal portability. */
#include "tp/ts186002-3/suite.h"

static struct call *suspended_by_caller(struct test *t)
{
	struct call *call = preamble_connected_in_sip_i(t);

	message_passes_in_info(call, SUS, BY_USER);
	return call;
}

TP(TP405001,
   .title = "The caller's SUS and RES come out in INFOs",
   .clause = "B.13",
   .broken_by = "drop second INFO; change suspend_resume.by_network in INFO")
{
	struct call *call = suspended_by_caller(t);

	message_passes_in_info(call, RES, BY_USER);
	expect_cleared_from_isup(call);
}

TP(TP405002,
   .title = "The callee's SUS and RES go on from their INFOs",
   .clause = "B.13",
   .broken_by = "drop RES; change suspend_resume.by_network in SUS")
{
	struct call *call = preamble_connected_in_sip_i(t);

	info_passes_to_isup(call, SUS, BY_USER);
	info_passes_to_isup(call, RES, BY_USER);
	expect_cleared_from_isup(call);
}

TP(TP405003,
   .title = "A call that is not resumed within T2 ends with cause 102",
   .clause = "B.13",
   .waits_for = TIMER(T2),
   .erratum = "The text has the gateway release the call, and the flow has the REL come from the exchange. "
              "Either passes, and is noted.",
   .broken_by = "change cause.value in BYE; add BYE after INFO")
{
	const struct term expiry = CAUSE(CAUSE_TIMER_EXPIRY);
	struct call *call = suspended_by_caller(t);

	timer_started(call);
	expect_expiry(call, T2);
	if (look_ahead_for(call, 2 * pixit_tolerance(pixit_of(t), pixit_of(t)->timers.T2), "REL", ANYTHING)) {
		note(t, "the gateway runs T2 itself");
		isup_expect(call, REL, expiry);
		sip_expect_request(call, "BYE", CARRIES(REL), expiry);
	} else {
		note(t, "the gateway leaves T2 to the local exchange");
		isup_stimulus(call, REL, expiry);
		sip_expect_request(call, "BYE", CARRIES(REL), expiry);
		isup_expect(call, RLC);
	}
}

TP(TP405004,
   .title = "The callee can release a suspended call",
   .clause = "B.13",
   .broken_by = "drop REL")
{
	preamble_begin(t);

	struct call *call = suspended_by_caller(t);

	preamble_end(t);
	bye_with_release_gives(call, CAUSE(CAUSE_NORMAL_CLEARING));
}
