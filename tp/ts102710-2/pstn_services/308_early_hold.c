#include "tp/ts102710-2/service_steps/hold.h"
#include "tp/ts102710-2/service_steps/ringing.h"
#include "tp/ts102710-2/suite.h"

#define EARLY_HOLD "(PICS 6.3.1/1 OR PICS 6.3.1/2) AND PICS 6.3.2/9 AND PICS 6.3.6/1"
#define ERRATUM_RELIABLE \
	"The 180 goes reliably and with the SDP answer, without which an UPDATE may bring no offer (RFC " \
	"3311)."
#define SECOND_BRANCH "second-branch"

/* A 180 that completes the offer and answer, so that the dialog can carry an UPDATE. */
static struct term ringing_with_answer(struct call *call)
{
	require(test_of(call),
	        look_back(call, "INVITE", ANY(HAS("Supported", "100rel"), HAS("Require", "100rel"))),
	        "the gateway's INVITE does not allow a reliable response, so no early dialog can carry an "
	        "offer");
	return ALL(RELIABLY, WITH_SDP);
}

static struct call *preamble_early_dialog(struct test *t)
{
	struct call *call = preamble_invited(t);

	preamble_acm_for(call, 180, ringing_with_answer(call));
	return call;
}

static void hold_gives_update(struct call *call)
{
	notify(call, CPG, NOTIFICATION_REMOTE_HOLD);
	expect_offer(call, "UPDATE", "sendonly");
}

static struct call *preamble_held_early(struct test *t)
{
	struct call *call = preamble_early_dialog(t);

	preamble_begin(t);
	hold_gives_update(call);
	preamble_end(t);
	return call;
}

static void ring_on_second_branch(struct call *call)
{
	isup_tolerate(call, CPG);
	sip_stimulus(call, 180, ringing_with_answer(call), FROM_BRANCH(SECOND_BRANCH));
}

static void expect_last_offer(struct call *call, const char *method, const char *direction)
{
	expect_offer(call, method, direction);
	expect_direction_kept(call, direction);
}

/* Whether the first dialog hears of the hold as well is left open. */
static void expect_hold_on_second_branch(struct call *call)
{
	const struct term more_than_resources = ANY(ALL(ABSENT("sdp.m1.curr.local"), ABSENT("sdp.m1.curr.e2e")),
	                                            TEXT_IS_NOT("sdp.m1.direction", "sendrecv"));

	sip_expect_request(call, "UPDATE", WHEN(FROM_BRANCH(SECOND_BRANCH), more_than_resources),
	                   TEXT("sdp.m1.direction", "sendonly"));
	expect_direction_kept(call, "sendonly");
}

TP(TP_308_010,
   .title = "A hold before any dialog is offered once the callee rings",
   .clause = "7.4.10.2",
   .selection = EARLY_HOLD,
   .waits_for = TIMER(Tiw2),
   .erratum = ERRATUM_RELIABLE,
   .broken_by = "drop UPDATE")
{
	struct call *call = preamble_invited(t);

	preamble_unprompted_acm(call);
	preamble_begin(t);
	isup_tolerate(call, CPG);
	notify(call, CPG, NOTIFICATION_REMOTE_HOLD);
	expect_silence(call);
	preamble_end(t);
	sip_respond(call, 180, ringing_with_answer(call));
	expect_last_offer(call, "UPDATE", "sendonly");
}

TP(TP_308_011,
   .title = "A hold before any dialog is offered once the callee answers",
   .clause = "7.4.10.2",
   .selection = EARLY_HOLD,
   .ss7_only = true,
   .broken_by = "drop second INVITE")
{
	struct call *call = preamble_invited(t);

	isup_tolerate(call, ACM);
	isup_send(call, CPG, NOTIFICATION(NOTIFICATION_REMOTE_HOLD));
	sip_stimulus(call, 200);
	expect_answer_message(call);
	sip_expect_request(call, "ACK");
	expect_last_offer(call, INVITE_OR_UPDATE, "sendonly");
}

TP(TP_308_012,
   .title = "A hold in a forked call is offered in the latest early dialog",
   .clause = "7.4.10.2",
   .selection = EARLY_HOLD,
   .erratum = ERRATUM_RELIABLE,
   .broken_by = "drop UPDATE; change To.tag in UPDATE")
{
	struct call *call = preamble_early_dialog(t);

	preamble_begin(t);
	ring_on_second_branch(call);
	/* The PRACK shows that the gateway knows of the dialog. */
	sip_expect_request(call, "PRACK");
	sip_expect_request(call, "PRACK");
	preamble_end(t);
	notify(call, CPG, NOTIFICATION_REMOTE_HOLD);
	expect_hold_on_second_branch(call);
}

TP(TP_308_013,
   .title = "An early hold is offered again after the callee's own offer",
   .clause = "7.4.10.2",
   .selection = EARLY_HOLD,
   .erratum = ERRATUM_RELIABLE,
   .broken_by = "drop second UPDATE")
{
	struct call *call = preamble_held_early(t);

	expect_silence(call);
	sip_expect_response_to(sip_send(call, "UPDATE", OFFER_DIRECTION("sendrecv")), 200);
	expect_last_offer(call, "UPDATE", "sendonly");
}

TP(TP_308_014,
   .title = "An early hold is offered again in a new early dialog",
   .clause = "7.4.10.2",
   .selection = EARLY_HOLD,
   .erratum = ERRATUM_RELIABLE,
   .broken_by = "drop second UPDATE")
{
	struct call *call = preamble_held_early(t);

	ring_on_second_branch(call);
	expect_hold_on_second_branch(call);
}

TP(TP_308_015,
   .title = "An early hold is offered again after the answer",
   .clause = "7.4.10.2",
   .selection = EARLY_HOLD,
   .erratum = ERRATUM_RELIABLE,
   .broken_by = "drop second INVITE")
{
	struct call *call = preamble_held_early(t);

	answer_gives(call, ANYTHING, ANM);
	expect_last_offer(call, INVITE_OR_UPDATE, "sendonly");
}

TP(TP_308_016,
   .title = "Hold and retrieval by a SIP callee in an early dialog are notified",
   .clause = "7.4.10",
   .selection = EARLY_HOLD,
   .erratum = ERRATUM_RELIABLE,
   .broken_by = "drop CPG; set notification to 121 in CPG")
{
	hold_and_retrieve_from_sip(preamble_early_dialog(t), "UPDATE");
}

TP(TP_308_017,
   .title = "Hold and retrieval by a SIP caller in an early dialog are notified",
   .clause = "7.4.10",
   .selection = EARLY_HOLD,
   .erratum = "The purpose prints sendonly for the retrieval, where its flow has sendrecv, and cites the "
              "clause on COLP. The INVITE requires reliable responses, without which an UPDATE may bring no "
              "offer (RFC 3311).",
   .broken_by = "drop CPG; set notification to 121 in CPG")
{
	struct call *call = preamble_iam_received(t, HEADER("Require", "100rel"));

	preamble_progress(call, 180, CALLEE_FREE);
	require(t, look_back(call, "18x", PRESENT("sdp")),
	        "preamble: the gateway has not answered the offer, so the early dialog can carry no other");
	hold_and_retrieve_from_sip(call, "UPDATE");
}

TP(TP_308_018,
   .title = "Hold and retrieval by an ISUP caller in an early dialog give UPDATEs",
   .clause = "7.4.10",
   .selection = EARLY_HOLD,
   .erratum = ERRATUM_RELIABLE,
   .broken_by = "drop UPDATE; drop second UPDATE")
{
	struct call *call = preamble_early_dialog(t);

	hold_gives_update(call);
	notify(call, CPG, NOTIFICATION_REMOTE_RETRIEVAL);
	expect_last_offer(call, "UPDATE", "sendrecv");
}
