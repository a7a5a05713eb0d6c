#include "tp/ts186002-3/steps/offers.h"

#include "tp/steps/elements.h"
#include "tp/steps/from_sip.h"
#include "tp/steps/preconditions.h"
#include "tp/ts186002-3/steps/calls.h"

struct term offer_of_both_laws(struct term qos)
{
	return ALL(MEDIA("audio RTP/AVP 0 8"), qos);
}

struct term offer_of_a_law(struct term qos)
{
	return ALL(MEDIA("audio RTP/AVP 8"), qos);
}

struct term unreserved(void)
{
	return qos_lines("none", "none", "none");
}

static struct call *invite(struct test *t, struct term tags, const struct negotiation *negotiation,
                           struct term qos)
{
	struct call *call = call_new(t);

	sip_invite(call, tags, negotiation->offer(qos), CARRIES(IAM), circuit_at_64k("usi", CAPABILITY_SPEECH),
	           layer1("usi", negotiation->law));
	return call;
}

static struct request *reserve(struct call *call, const struct negotiation *negotiation)
{
	return negotiate_and_update(call, negotiation->answer(),
	                            negotiation->offer(qos_lines("sendrecv", "none", "mandatory")));
}

/* The 200 need not repeat the answer, but may not go back on it. */
static void expect_agreed_and_answered(struct call *call, struct request *update,
                                       const struct negotiation *negotiation)
{
	sip_expect_response_to(update, 200, negotiation->answer());
	expect_ringing_and_answer_in_sip_i(call);
	expect_answer(call, negotiation->answer());
}

void iam_goes_at_once(struct test *t, const struct negotiation *negotiation, struct term iam)
{
	struct call *call = invite(t, ANYTHING, negotiation, ANYTHING);

	expect_call_set_up(call, iam);
	expect_ringing_and_answer_in_sip_i(call);
	expect_answer(call, negotiation->answer());
}

void iam_announces_cot(struct test *t, enum user_part user_part, struct term tags,
                       const struct negotiation *negotiation, struct term iam)
{
	require_user_part(t, user_part);

	struct call *call = invite(t, tags, negotiation, unreserved());

	isup_expect(call, IAM, cot_announced(user_part), iam);

	struct request *update = reserve(call, negotiation);

	expect_continuity(call);
	expect_agreed_and_answered(call, update, negotiation);
}

void iam_is_deferred(struct test *t, struct term tags, const struct negotiation *negotiation, struct term iam)
{
	struct call *call = invite(t, tags, negotiation, unreserved());
	struct request *update = reserve(call, negotiation);

	expect_call_set_up(call, iam);
	expect_agreed_and_answered(call, update, negotiation);
}
