/* The INVITE, the COT and the bearer. */
#include "tp/steps/continuity.h"
#include "tp/ts186002-3/steps/continuity.h"
#include "tp/ts186002-3/suite.h"

#define ERRATUM_T8_CAUSE \
	"The flow prints cause 47 for the expiry of T8, where TP301019 and Q.764 have 41. Either passes."

static struct call *call_awaiting(struct test *t, enum condition condition)
{
	struct call *call = call_new(t);

	send_iam_awaiting(call, condition, ANYTHING);
	/* When the ACM may come is for group 303 to judge. */
	isup_tolerate(call, ACM);
	isup_tolerate(call, CPG);
	return call;
}

static void invite_waits_for(struct test *t, enum condition condition)
{
	struct call *call = call_awaiting(t, condition);

	meet(call, condition);
	expect_invite(call, CARRIES(IAM));
	expect_ringing_and_answer_on_isup(call);
}

static struct call *invite_has_preconditions(struct test *t, enum condition condition)
{
	struct call *call = call_awaiting(t, condition);

	expect_invite(call, CARRIES(IAM), WITH_PRECONDITIONS);
	return call;
}

static struct call *preamble_with_preconditions(struct test *t, enum condition condition)
{
	preamble_begin(t);

	struct call *call = invite_has_preconditions(t, condition);

	preamble_end(t);
	return call;
}

static void update_waits_for(struct test *t, enum condition condition)
{
	struct call *call = invite_has_preconditions(t, condition);

	meeting_gives_update(call, condition);
	expect_ringing_and_answer_on_isup(call);
}

static void expiry_gives_release_alone(struct call *call, struct term release)
{
	expect_expiry(call, T8);
	isup_expect(call, REL, release);
	expect_silence(call);
}

static void expiry_gives_cancel(struct call *call)
{
	expect_expiry(call, T8);
	isup_expect(call, REL, ONE_OF("cause.value", CAUSE_RESOURCE_UNAVAILABLE, CAUSE_TEMPORARY_FAILURE));
	expect_cancelled(call);
}

TP(TP301005,
   .title = "An IAM with no continuity check gives the INVITE",
   .clause = "7.1 A)",
   .selection = "PICS 1/5",
   .broken_by = "drop INVITE")
{
	iam_gives_invite(call_new(t), IS("nci.continuity_check", CONTINUITY_NOT_REQUIRED), ANYTHING);
}

TP(TP301006,
   .title = "With a check of this circuit, the INVITE waits for the COT",
   .clause = "7.1 A)",
   .selection = NO_PRECONDITIONS " AND NOT PICS 4/15 AND PICS 1/5",
   .broken_by = "add INVITE after sent IAM; drop INVITE")
{
	invite_waits_for(t, CHECK_OF_THIS_CIRCUIT);
}

TP(TP301007,
   .title = "With a check of a previous circuit, the INVITE waits for the COT",
   .clause = "7.1 A)",
   .selection = NO_PRECONDITIONS " AND NOT PICS 4/15 AND PICS 1/5",
   .broken_by = "add INVITE after sent IAM; drop INVITE")
{
	invite_waits_for(t, CHECK_OF_PREVIOUS_CIRCUIT);
}

TP(TP301008,
   .title = "A failed check gives no INVITE",
   .clause = "7.1 A)",
   .selection = NO_PRECONDITIONS " AND NOT PICS 4/15 AND PICS 1/5",
   .broken_by = "add INVITE after sent COT")
{
	struct call *call = call_awaiting(t, CHECK_OF_THIS_CIRCUIT);

	isup_stimulus(call, COT, CONTINUITY(NO));
	expect_no(call, "INVITE");
}

TP(TP301009,
   .title = "The expiry of T8 gives a REL, and no INVITE",
   .clause = "7.1 A)",
   .selection = NO_PRECONDITIONS " AND NOT PICS 4/15 AND PICS 1/5",
   .waits_for = TIMER(T8),
   .broken_by = "add INVITE after REL; delay REL")
{
	expiry_gives_release_alone(call_awaiting(t, CHECK_OF_THIS_CIRCUIT), ANYTHING);
}

TP(TP301010,
   .title = "With no continuity check, the INVITE has no preconditions",
   .clause = "7.1 B)",
   .selection = OFFERS_PRECONDITIONS " AND PICS 1/5 AND PICS 4/2",
   .broken_by = "set sdp.m1.des.local to mandatory sendrecv in INVITE")
{
	iam_gives_invite(call_new(t), IS("nci.continuity_check", CONTINUITY_NOT_REQUIRED),
	                 ALL(WITH_SDP, ABSENT("sdp.m1.des.local"), ABSENT("sdp.m1.des.e2e"),
	                     LACKS("Require", "precondition")));
}

TP(TP301011,
   .title = "With a check of this circuit, the INVITE has preconditions that the COT confirms",
   .clause = "7.1 B)",
   .selection = OFFERS_PRECONDITIONS " AND PICS 1/5 AND PICS 4/2",
   .broken_by = "remove sdp.m1.des.local from INVITE; drop UPDATE")
{
	update_waits_for(t, CHECK_OF_THIS_CIRCUIT);
}

TP(TP301012,
   .title = "With a check of a previous circuit, the INVITE has preconditions that the COT confirms",
   .clause = "7.1 B)",
   .selection = OFFERS_PRECONDITIONS " AND PICS 1/5 AND PICS 4/2",
   .broken_by = "remove sdp.m1.des.local from INVITE; drop UPDATE")
{
	update_waits_for(t, CHECK_OF_PREVIOUS_CIRCUIT);
}

TP(TP301013,
   .title = "A failed check cancels the INVITE",
   .clause = "7.1 B)",
   .selection = OFFERS_PRECONDITIONS " AND PICS 1/5 AND PICS 4/2",
   .broken_by = "drop CANCEL")
{
	struct call *call = preamble_with_preconditions(t, CHECK_OF_THIS_CIRCUIT);

	isup_stimulus(call, COT, CONTINUITY(NO));
	expect_cancelled(call);
}

TP(TP301014,
   .title = "On ISUP, the expiry of T8 cancels the INVITE",
   .clause = "7.1 B)",
   .selection = OFFERS_PRECONDITIONS " AND PICS 1/5 AND PICS 4/2",
   .waits_for = TIMER(T8),
   .erratum = ERRATUM_T8_CAUSE,
   .broken_by = "drop CANCEL; delay REL")
{
	expiry_gives_cancel(preamble_with_preconditions(t, CHECK_OF_THIS_CIRCUIT));
}

TP(TP301015,
   .title = "The INVITE waits for the COT and for a forward bearer",
   .clause = "7.1 C)",
   .selection = "NOT PICS 4/15 AND PICS 1/4",
   .variants = EITHER_ORDER,
   .broken_by = "add INVITE after sent IAM; drop INVITE")
{
	invite_waits_for(t, FORWARD_BEARER);
}

TP(TP301016,
   .title = "The INVITE waits for the COT and for the APM that says that the bearer is connected",
   .clause = "7.1 C)",
   .selection = "NOT PICS 4/15 AND PICS 1/4",
   .variants = EACH_NOTIFIED_SET_UP,
   .erratum = ERRATUM_UNTUNNELLED,
   .broken_by = "add INVITE after sent IAM; drop INVITE")
{
	invite_waits_for(t, notified_set_up(t));
}

TP(TP301017,
   .title = "The INVITE waits for the COT and for a backward bearer",
   .clause = "7.1 C)",
   .selection = "NOT PICS 4/15 AND PICS 1/4",
   .variants = EITHER_ORDER,
   .broken_by = "add INVITE after sent IAM; drop INVITE")
{
	invite_waits_for(t, BACKWARD_BEARER);
}

TP(TP301018,
   .title = "The INVITE waits for the COT and for a tunnelled bearer",
   .clause = "7.1 C) and 2.4",
   .selection = "NOT PICS 4/15 AND PICS 1/4",
   .variants = EITHER_ORDER,
   .broken_by = "add INVITE after sent IAM; drop INVITE")
{
	invite_waits_for(t, TUNNELLED_BEARER);
}

TP(TP301019,
   .title = "On BICC, the expiry of T8 gives a REL with cause 41, and no INVITE",
   .clause = "7.1 C)",
   .selection = "NOT PICS 4/15 AND PICS 1/4",
   .waits_for = TIMER(T8),
   .broken_by = "change cause.value in REL; add INVITE after REL")
{
	require_user_part(t, USER_PART_BICC);
	expiry_gives_release_alone(call_awaiting(t, ANY_COT), CAUSE(CAUSE_TEMPORARY_FAILURE));
}

TP(TP301020,
   .title = "The preconditions are confirmed after the COT and a forward bearer",
   .clause = "7.1 D)",
   .selection = OFFERS_PRECONDITIONS " AND PICS 1/4 AND PICS 4/2",
   .variants = EITHER_ORDER,
   .broken_by = "remove sdp.m1.des.local from INVITE; drop UPDATE")
{
	update_waits_for(t, FORWARD_BEARER);
}

TP(TP301021,
   .title = "The preconditions are confirmed after the COT and the APM that says that the bearer is connected",
   .clause = "7.1 D) and 2.2",
   .selection = OFFERS_PRECONDITIONS " AND PICS 1/4 AND PICS 4/2",
   .variants = EACH_NOTIFIED_SET_UP,
   .erratum = ERRATUM_UNTUNNELLED,
   .broken_by = "remove sdp.m1.des.local from INVITE; drop UPDATE")
{
	update_waits_for(t, notified_set_up(t));
}

TP(TP301022,
   .title = "The preconditions are confirmed after the COT and a backward bearer",
   .clause = "7.1 D) and 2.3",
   .selection = OFFERS_PRECONDITIONS " AND PICS 1/4",
   .variants = EITHER_ORDER,
   .broken_by = "remove sdp.m1.des.local from INVITE; drop UPDATE")
{
	update_waits_for(t, BACKWARD_BEARER);
}

TP(TP301023,
   .title = "The preconditions are confirmed after the COT and a tunnelled bearer",
   .clause = "7.1 D) and 2.4",
   .selection = OFFERS_PRECONDITIONS " AND PICS 1/4 AND PICS 4/2",
   .variants = EITHER_ORDER,
   .broken_by = "remove sdp.m1.des.local from INVITE; drop UPDATE")
{
	update_waits_for(t, TUNNELLED_BEARER);
}

TP(TP301024,
   .title = "On BICC, the expiry of T8 cancels the INVITE",
   .clause = "7.1 D)",
   .selection = OFFERS_PRECONDITIONS " AND PICS 1/4 AND PICS 4/2",
   .waits_for = TIMER(T8),
   .erratum = ERRATUM_T8_CAUSE,
   .broken_by = "drop CANCEL; delay REL")
{
	require_user_part(t, USER_PART_BICC);
	expiry_gives_cancel(preamble_with_preconditions(t, ANY_COT));
}

TP(TP301025,
   .title = "A failure to reserve resources cancels the INVITE, and gives a REL with cause 47",
   .clause = "7.1",
   .selection = OFFERS_PRECONDITIONS " AND PICS 1/4 AND PICS 4/2",
   .broken_by = "change cause.value in REL; drop CANCEL")
{
	require_user_part(t, USER_PART_BICC);

	struct call *call = preamble_with_preconditions(t, ANY_COT);

	expect_silence(call);
	operator_do_on(call, "fail-resources",
	               "Before T8 expires, make the gateway fail to reserve its resources for the call on");
	isup_expect(call, REL, CAUSE(CAUSE_RESOURCE_UNAVAILABLE));
	expect_cancelled(call);
}
