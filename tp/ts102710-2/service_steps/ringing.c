#include "tp/ts102710-2/service_steps/ringing.h"

#include "tp/steps/elements.h"
#include "tp/steps/from_isup.h"
#include "tp/steps/from_sip.h"

void acm_gives_ringing(struct call *call, struct term indication, struct term ringing)
{
	isup_stimulus(call, ACM, CALLEE_FREE, indication);
	sip_expect_response(call, 180, ringing);
}

void alerting_gives_ringing(struct call *call, struct term indication, struct term ringing)
{
	isup_stimulus(call, CPG, EVENT(EVENT_ALERTING), indication);
	sip_expect_response(call, 180, ringing);
}

void cpg_gives_ringing(struct call *call, struct term indication, struct term ringing)
{
	preamble_proceeding(call);
	alerting_gives_ringing(call, indication, ringing);
}

void ringing_gives_acm(struct call *call, struct term ringing, struct term indication)
{
	response_gives_acm(call, 180, ringing, CALLEE_FREE, indication);
}

void preamble_unprompted_acm(struct call *call)
{
	struct test *t = test_of(call);

	preamble_begin(t);
	await_acm(call, pixit_of(t)->timers.Tiw2);
	isup_expect(call, ACM, NO_CALLEE_STATUS);
	while (look_ahead(call, silence, "CPG"))
		isup_expect(call, CPG);
	preamble_end(t);
}

void ringing_gives_cpg(struct call *call, struct term ringing, struct term indication)
{
	preamble_unprompted_acm(call);
	sip_stimulus(call, 180, ringing);
	isup_expect(call, CPG, EVENT(EVENT_ALERTING), indication);
}

struct call *preamble_in_band(struct test *t, struct term invite)
{
	struct call *call = preamble_iam_received(t, invite);

	preamble_proceeding(call, IN_BAND);
	return call;
}
