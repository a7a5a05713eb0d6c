/* ETSI TS 186 002-2, as far as its text is at hand. Clause numbers are those of ITU-T Q.1912.5. */
#define SUITE "ts186002-2"

#include "framework/case.h"
#include "tp/steps/from_sip.h"
#include "tp/steps/preconditions.h"

/* The PRACK, which brings the answer, is left to the case. */
static struct call *invite_gives_offer(struct test *t, const char *option_tags)
{
	struct call *call = call_new(t);

	call_take_over(call, REFLEX_PRACK);
	sip_invite(call, ABSENT("sdp"), HEADER("Supported", option_tags));
	sip_expect_response(call, 183, WHEN(WITH_SDP), HAS("Require", "100rel"),
	                    HAS("sdp.m1.encoding", "PCMA/8000"), LACKS("sdp.m1.encoding", "PCMU/8000"));
	return call;
}

/* In the kind of status that the gateway's offer has, and with what that says of the gateway's end. */
static struct term own_resources(struct call *call, const char *reserved)
{
	if (look_back(call, "183", PRESENT("sdp.m1.des.e2e")))
		return end_to_end_lines(reserved);
	return qos_lines(reserved,
	                 look_back(call, "183", TEXT("sdp.m1.curr.local", "sendrecv")) ? "sendrecv" : "none",
	                 "mandatory");
}

static void iam_precedes_preconditions(struct test *t, enum user_part user_part, enum continuity_check check)
{
	require_user_part(t, user_part);

	struct call *call = invite_gives_offer(t, "100rel, precondition");

	isup_expect(call, IAM, IS("nci.continuity_check", check));
	sip_expect_response_to(sip_send(call, "PRACK", own_resources(call, "none")), 200);
	require_no_failed_tone_check(call);
	expect_silence(call);

	struct request *update = sip_send(call, "UPDATE", own_resources(call, "sendrecv"));

	expect_continuity(call);
	sip_expect_response_to(update, 200, WITH_SDP);
}

TP(TP101001,
   .title = "An INVITE with no offer gets an A-law one in a 183, and the IAM waits for the answer",
   .clause = "6.1.1 (1,a)",
   .selection = "NOT PICS 4/4 AND PICS 4/5 AND NOT PICS 1/6",
   .erratum = "The selection also needs NOT PICS 1/6, as for the next two purposes: the offer must not have "
              "mu-law.",
   .broken_by = "set sdp.m1.format to 0 in 183; add IAM after 183")
{
	struct call *call = invite_gives_offer(t, "100rel");

	expect_silence(call);

	struct request *prack = sip_send(call, "PRACK");

	isup_expect(call, IAM);
	sip_expect_response_to(prack, 200);
}

TP(TP101002,
   .title = "An INVITE with no offer but preconditions gives a BICC IAM that announces a COT",
   .clause = "6.1.1 (1,i,b)",
   .selection = "PICS 4/4 AND PICS 4/5 AND PICS 1/4 AND NOT PICS 1/6 AND PICS 4/1",
   .broken_by = "set nci.continuity_check to 0 in IAM; drop COT; remove sdp from 200/UPDATE")
{
	iam_precedes_preconditions(t, USER_PART_BICC, BICC_COT_EXPECTED);
}

TP(TP101003,
   .title = "An INVITE with no offer but preconditions gives an ISUP IAM that asks for a check of its circuit",
   .clause = "6.1.1 (1,i,b)",
   .selection = "PICS 4/4 AND PICS 4/5 AND PICS 1/5 AND NOT PICS 1/6 AND PICS 4/1",
   .broken_by = "set nci.continuity_check to 0 in IAM; drop COT; remove sdp from 200/UPDATE")
{
	iam_precedes_preconditions(t, USER_PART_ISUP, CONTINUITY_ON_THIS_CIRCUIT);
}
