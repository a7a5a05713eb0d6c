#include "tp/steps/preconditions.h"

#include "tp/steps/from_sip.h"

struct term qos_lines(const char *local, const char *remote, const char *remote_strength)
{
	return ALL(ATTRIBUTE(format("curr:qos local %s", local)),
	           ATTRIBUTE(format("curr:qos remote %s", remote)),
	           ATTRIBUTE("des:qos mandatory local sendrecv"),
	           ATTRIBUTE(format("des:qos %s remote sendrecv", remote_strength)));
}

struct term end_to_end_lines(const char *reserved)
{
	return ALL(ATTRIBUTE(format("curr:qos e2e %s", reserved)), ATTRIBUTE("des:qos mandatory e2e sendrecv"));
}

struct term qos_is(const char *local, const char *remote, const char *remote_strength)
{
	return ALL(TEXT("sdp.m1.curr.local", local), TEXT("sdp.m1.curr.remote", remote),
	           TEXT("sdp.m1.des.local", "mandatory sendrecv"),
	           TEXT("sdp.m1.des.remote", format("%s sendrecv", remote_strength)));
}

struct term cot_announced(enum user_part user_part)
{
	if (user_part == USER_PART_BICC)
		return IS("nci.continuity_check", BICC_COT_EXPECTED);
	return ONE_OF("nci.continuity_check", CONTINUITY_ON_PREVIOUS_CIRCUIT, CONTINUITY_ON_THIS_CIRCUIT);
}

static struct call *invite_unreserved(struct test *t, enum user_part user_part, struct term option_tags)
{
	struct call *call = call_new(t);

	require_user_part(t, user_part);
	sip_invite(call, option_tags, qos_lines("none", "none", "none"));
	return call;
}

/* Gives the reliable 183. */
static const struct message *negotiate(struct call *call, struct term answer)
{
	const struct message *progress =
		sip_expect_response(call, 183, WHEN(PRESENT("sdp")), HAS("Require", "100rel"), answer);

	sip_expect_response_to(sip_latest(call, "PRACK"), 200);
	require_no_failed_tone_check(call);
	expect_silence(call);
	return progress;
}

struct request *negotiate_and_update(struct call *call, struct term answer, struct term update)
{
	negotiate(call, answer);
	return sip_send(call, "UPDATE", update);
}

static struct request *negotiate_and_reserve(struct call *call)
{
	const struct message *progress = negotiate(call, ALL(TEXT("sdp.m1.curr.local", "none", "sendrecv"),
	                                                     TEXT("sdp.m1.curr.remote", "none"),
	                                                     TEXT("sdp.m1.des.local", "mandatory sendrecv"),
	                                                     TEXT("sdp.m1.des.remote", "mandatory sendrecv"),
	                                                     TEXT("sdp.m1.conf.remote", "sendrecv")));

	return sip_send(call, "UPDATE",
	                qos_lines("sendrecv", message_text(progress, "sdp.m1.curr.local"), "mandatory"));
}

void preconditions_with_cot(struct test *t, enum user_part user_part, struct term option_tags)
{
	struct call *call = invite_unreserved(t, user_part, option_tags);

	isup_expect(call, IAM, cot_announced(user_part));

	struct request *update = negotiate_and_reserve(call);

	expect_continuity(call);
	sip_expect_response_to(update, 200, qos_is("sendrecv", "sendrecv", "mandatory"));
}

void preconditions_before_iam(struct test *t, enum user_part user_part, struct term option_tags)
{
	struct call *call = invite_unreserved(t, user_part, option_tags);
	struct request *update = negotiate_and_reserve(call);

	isup_expect(call, IAM, IS("nci.continuity_check", CONTINUITY_NOT_REQUIRED));
	sip_expect_response_to(update, 200, qos_is("sendrecv", "sendrecv", "mandatory"));
}
