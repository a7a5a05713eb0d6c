#include "tp/ts102710-2/steps/unmapped.h"

#include "tp/ts102710-2/steps/elements.h"
#include "tp/ts102710-2/steps/from_sip.h"

void acm_indication_is_dropped(struct test *t, struct term indication, struct term no_trace)
{
	struct call *call = preamble_iam_received(t);

	isup_stimulus(call, ACM, CALLEE_FREE, indication);
	sip_expect_response(call, 180, no_trace);
	expect_answerable(call);
}

void cpg_indication_is_dropped(struct test *t, struct term indication, struct term no_trace)
{
	struct call *call = preamble_iam_received(t);

	isup_send(call, ACM, NO_CALLEE_STATUS, IN_BAND);
	isup_stimulus(call, CPG, EVENT(EVENT_ALERTING), indication);
	sip_expect_response(call, 180, no_trace);
	expect_answerable(call);
}
