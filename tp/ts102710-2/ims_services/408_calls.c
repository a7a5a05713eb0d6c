#include "tp/steps/failures.h"
#include "tp/ts102710-2/service_steps/completion.h"
#include "tp/ts102710-2/service_steps/ringing.h"
#include "tp/ts102710-2/suite.h"

#define RECALL IS("ccss.call", YES)
#define ERRATUM_MODE "The parameter values leave out the m parameter that the purpose names."

static struct term offers(const struct call *call, struct completion_service service)
{
	return completion_info_for(call, isup_side_number(call), TEXT("Call-Info.m", service.mode));
}

/* To has another number, so that only the called party's can be offered. */
static struct call *preamble_retargeted(struct test *t)
{
	struct call *call = call_new(t);

	preamble_begin(t);
	sip_invite(call, retargeted(call));
	expect_call_set_up(call);
	preamble_end(t);
	return call;
}

TP(TP_408_001,
   .title = "An ACM that allows CCNR gives a 180 that offers completion",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .broken_by = "remove Call-Info from 180; set Call-Info.m to BS in 180")
{
	struct call *call = preamble_retargeted(t);

	acm_gives_ringing(call, CCNR_POSSIBLE, offers(call, on_no_reply));
}

TP(TP_408_002,
   .title = "A CPG that allows CCNR gives a 180 that offers completion",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .broken_by = "remove Call-Info from 180; set Call-Info.m to BS in 180")
{
	struct call *call = preamble_retargeted(t);

	cpg_gives_ringing(call, CCNR_POSSIBLE, offers(call, on_no_reply));
}

TP(TP_408_003,
   .title = "A REL that allows CCBS gives a 486 that offers completion",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .broken_by = "remove Call-Info from 486; set Call-Info.m to NR in 486")
{
	struct call *call = preamble_retargeted(t);

	isup_stimulus(call, REL, CAUSE(CAUSE_USER_BUSY), CCBS_POSSIBLE);
	sip_expect_response(call, 486, offers(call, on_busy));
	isup_expect(call, RLC);
}

TP(TP_408_004,
   .title = "An m parameter in the Request-URI marks the IAM as a recall",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .variants = EITHER_SERVICE,
   .broken_by = "remove ccss from IAM")
{
	call_from_sip(t, TEXT("request_uri.m", service_variant(t).mode), RECALL);
}

TP(TP_408_005,
   .title = "An m parameter in Call-Info marks the IAM as a recall",
   .clause = "7.5.11.1",
   .selection = COMPLETION,
   .variants = EITHER_SERVICE,
   .broken_by = "remove ccss from IAM")
{
	struct call *call = call_new(t);

	sip_invite(call, completion_info(call, isup_side_number(call), service_variant(t)));
	expect_call_set_up(call, RECALL);
}

TP(TP_408_029,
   .title = "A 180 that offers completion gives an ACM that allows CCNR",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .erratum = ERRATUM_MODE,
   .broken_by = "remove ccnr from ACM")
{
	struct call *call = preamble_invited(t);

	ringing_gives_acm(call, completion_info(call, sip_side_number(call), on_no_reply), CCNR_POSSIBLE);
}

TP(TP_408_030,
   .title = "After an early ACM, a 180 that offers completion gives a CPG that allows CCNR",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .waits_for = TIMER(Tiw2),
   .erratum = ERRATUM_MODE " The flow has the INVITE at the expiry of Ti/w2, which that INVITE starts.",
   .broken_by = "remove ccnr from CPG")
{
	struct call *call = preamble_invited(t);

	ringing_gives_cpg(call, completion_info(call, sip_side_number(call), on_no_reply), CCNR_POSSIBLE);
}

TP(TP_408_031,
   .title = "A 486 that offers completion gives a REL that allows CCBS",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .erratum = ERRATUM_MODE,
   .broken_by = "set cause.diagnostic to 02 in REL")
{
	struct call *call = preamble_invited(t);

	refuse(call, 486, completion_info(call, sip_side_number(call), on_busy));
	isup_expect(call, REL, ONE_OF("cause.value", CAUSE_USER_BUSY, CAUSE_NO_CIRCUIT), CCBS_POSSIBLE);
}

TP(TP_408_032,
   .title = "A recall in an IAM gives an INVITE with an m parameter",
   .clause = "7.5.11.2",
   .selection = COMPLETION,
   .broken_by = "remove request_uri.m from INVITE; remove Call-Info from INVITE")
{
	struct call *call = call_from_isup(t, RECALL);
	const struct message *invite =
		expect_invite(call, TEXT("request_uri.m", on_busy.mode, on_no_reply.mode));
	const bool busy = message_meets(invite, TEXT("request_uri.m", on_busy.mode));

	/* The IAM leaves the service open, but the INVITE cannot be for both. */
	expect_also(invite, completion_info_for(call, sip_side_number(call),
	                                        TEXT("Call-Info.m", busy ? on_busy.mode : on_no_reply.mode)));
}
