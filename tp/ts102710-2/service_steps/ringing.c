#include "tp/ts102710-2/service_steps/ringing.h"

#include "tp/steps/elements.h"
#include "tp/steps/from_isup.h"
#include "tp/steps/from_sip.h"

struct call *acm_gives_ringing(struct test *t, struct term indication, struct term ringing)
{
	struct call *call = preamble_iam_received(t);

	isup_stimulus(call, ACM, CALLEE_FREE, indication);
	sip_expect_response(call, 180, ringing);
	return call;
}

void alerting_gives_ringing(struct call *call, struct term indication, struct term ringing)
{
	isup_stimulus(call, CPG, EVENT(EVENT_ALERTING), indication);
	sip_expect_response(call, 180, ringing);
}

struct call *cpg_gives_ringing(struct test *t, struct term indication, struct term ringing)
{
	struct call *call = preamble_iam_received(t);

	isup_send(call, ACM, NO_CALLEE_STATUS);
	alerting_gives_ringing(call, indication, ringing);
	return call;
}

void ringing_gives_acm(struct call *call, struct term ringing, struct term indication)
{
	sip_stimulus(call, 180, ringing);
	isup_expect(call, ACM, CALLEE_FREE, indication);
}

void ringing_gives_cpg(struct call *call, struct term ringing, struct term indication)
{
	struct test *t = test_of(call);

	preamble_begin(t);
	await_acm(call, pixit_of(t)->timers.Tiw2);
	isup_expect(call, ACM, NO_CALLEE_STATUS);
	preamble_end(t);
	sip_stimulus(call, 180, ringing);
	isup_expect(call, CPG, EVENT(EVENT_ALERTING), indication);
}

struct call *preamble_in_band(struct test *t)
{
	struct call *call = preamble_iam_received(t);

	isup_send(call, ACM, NO_CALLEE_STATUS, IN_BAND);
	return call;
}
