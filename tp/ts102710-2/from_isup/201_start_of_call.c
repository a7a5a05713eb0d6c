/* When the INVITE is sent: continuity, and the request for a calling number. */
#include "tp/steps/continuity.h"
#include "tp/ts102710-2/suite.h"

TP(TP_201_001,
   .title = "An IAM gives an INVITE",
   .clause = "7.2.3.2.1",
   .broken_by = "drop INVITE")
{
	expect_invite(call_from_isup(t));
}

TP(TP_201_002,
   .title = "The INVITE waits for the COT that the IAM announces",
   .clause = "7.2.3.2.1.1",
   .selection = "PICS 6.2.1/4",
   .variants = CONTINUITY_VARIANTS,
   .ss7_only = true,
   .broken_by = "add INVITE after sent IAM; drop INVITE")
{
	struct call *call = call_from_isup(t, continuity_announced(t));

	isup_stimulus(call, COT, CONTINUITY(YES));
	expect_invite(call);
}

TP(TP_201_003,
   .title = "While a COT is awaited the INVITE has preconditions, and the COT gives the UPDATE",
   .clause = "7.2.3.2.1.2",
   .selection = "PICS 6.2.1/3",
   .erratum = ERRATUM_REMOTE_STRENGTH,
   .variants = CONTINUITY_VARIANTS,
   .ss7_only = true,
   .broken_by = "remove Supported from INVITE; drop PRACK; drop UPDATE")
{
	struct call *call = call_from_isup(t, continuity_announced(t));

	expect_invite(call, preconditions_offered());
	ask_for_confirmation(call, ANYTHING);
	continuity_gives_update(call, preconditions_confirmed());
	accept_update(call);
}

static struct call *call_without_calling_number(struct test *t)
{
	require_time_for(t, pixit_of(t)->timers.silence, T33);

	struct call *call = call_from_isup(t, ABSENT("calling"));

	isup_expect(call, INR, IS("information_request.calling_address", YES));
	return call;
}

/* An announcement may come before the REL. */
static void expect_rejection(struct call *call)
{
	call_pass_over(call, "ACM CPG");
	isup_expect(call, REL);
	expect_no(call, "INVITE");
}

TP(TP_201_004,
   .title = "A missing calling number is asked for, and the INF that brings it gives the INVITE",
   .clause = "7.2.3.2.1.3",
   .selection = "PICS 6.2.1/11",
   .broken_by = "drop INR; add INVITE after INR; drop INVITE")
{
	struct call *call = call_without_calling_number(t);

	isup_stimulus(call, INF, IS("information.calling_address", ADDRESS_INCLUDED),
	              IS("calling.nature", NATURE_NATIONAL), IS("calling.plan", PLAN_E164),
	              IS("calling.screening", SCREENING_NETWORK_PROVIDED),
	              TEXT("calling.digits", isup_side_number(call)));
	expect_invite(call);
}

TP(TP_201_005,
   .title = "An INF with no calling number makes the gateway reject the call",
   .clause = "7.2.3.2.1.3",
   .selection = "PICS 6.2.1/11 AND PICS 6.2.1/12",
   .broken_by = "drop REL; add INVITE after sent INF")
{
	struct call *call = call_without_calling_number(t);

	isup_stimulus(call, INF, IS("information.calling_address", ADDRESS_NOT_INCLUDED));
	expect_rejection(call);
}

TP(TP_201_006,
   .title = "An INF with no calling number still gives the INVITE",
   .clause = "7.2.3.2.1.3",
   .selection = "PICS 6.2.1/11 AND NOT PICS 6.2.1/12",
   .broken_by = "drop INVITE; add REL after INVITE")
{
	struct call *call = call_without_calling_number(t);

	isup_stimulus(call, INF, IS("information.calling_address", ADDRESS_NOT_INCLUDED));
	expect_invite(call);
	expect_no(call, "REL");
}

TP(TP_201_007,
   .title = "With no INF, T33 releases the call",
   .clause = "7.2.3.2.1.3",
   .selection = "PICS 6.2.1/11",
   .waits_for = TIMER(T33),
   .broken_by = "add REL after INR; delay REL; add INVITE after REL")
{
	struct call *call = call_without_calling_number(t);

	timer_started(call);
	expect_expiry(call, T33);
	expect_rejection(call);
}
