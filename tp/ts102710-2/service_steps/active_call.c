#include "tp/ts102710-2/service_steps/active_call.h"

#include "tp/steps/from_isup.h"
#include "tp/steps/from_sip.h"

enum {
	SETTLING_OFFER_LIMIT = 4,
};

static void require_not_held(struct call *call)
{
	const struct message *latest = look_back(call, "*", PRESENT("To.tag"), PRESENT("sdp"));

	require(test_of(call), !latest || message_meets(latest, TEXT("sdp.m1.direction", "sendrecv")),
	        "preamble: the gateway's latest SDP is not sendrecv, and the purpose needs a call that is not "
	        "held");
}

/* A gateway may follow the answer with an offer of its own, to fix the codec. */
static struct call *settled(struct call *call)
{
	preamble_begin(test_of(call));
	for (int i = 0; i < SETTLING_OFFER_LIMIT && look_ahead(call, silence, INVITE_OR_UPDATE); i++)
		sip_expect_request(call, INVITE_OR_UPDATE);
	preamble_end(test_of(call));
	require_not_held(call);
	return call;
}

struct call *preamble_active_from_sip(struct test *t)
{
	return settled(preamble_answered(t));
}

struct call *preamble_active_from_isup(struct test *t)
{
	return settled(preamble_connected(t));
}

struct call *preamble_active_with(struct test *t, struct term invite, struct term iam)
{
	return settled(variant_is(t, "from_sip") ? preamble_answered_by(t, invite)
	                                         : preamble_connected(t, iam));
}

struct call *preamble_active(struct test *t)
{
	return preamble_active_with(t, ANYTHING, ANYTHING);
}

void expect_call_alive(struct call *call)
{
	bye_gives_release(call, ANYTHING, ANYTHING);
}
