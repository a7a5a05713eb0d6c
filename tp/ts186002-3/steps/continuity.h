/* Calls from ISUP or BICC that wait for a COT, and with BICC for their bearer too. */
#pragma once

#include "framework/case.h"

#define OFFERS_PRECONDITIONS "PICS 4/4 AND PICS 4/5 AND PICS 4/15"
/* Which of the two events comes last. Either alone must not do. */
#define EITHER_ORDER "cot_last bearer_last"
/* The same for each of the three set-ups that end with an APM that says "connected". */
#define EACH_NOTIFIED_SET_UP \
	EITHER_ORDER " untunnelled_cot_last untunnelled_bearer_last fast_cot_last fast_bearer_last"

#define ERRATUM_UNTUNNELLED \
	"Whether to be notified is the gateway's choice. If it declines where nothing is tunnelled, those " \
	"rows judge the wait for the bearer itself, with a note."

#define WITH_PRECONDITIONS \
	ANY(ALL(TEXT_IS_NOT("sdp.m1.curr.local", "sendrecv"), PRESENT("sdp.m1.des.local")), \
	    PRESENT("sdp.m1.des.e2e"))

/* What the gateway is to wait for. From FORWARD_BEARER on, these are BICC's ways of setting the bearer up. */
enum condition {
	CHECK_OF_THIS_CIRCUIT,
	CHECK_OF_PREVIOUS_CIRCUIT,
	/* On either user part, with the usual bearer */
	ANY_COT,
	/* These two use a bearer protocol that the tester lacks, so the operator sets them up */
	FORWARD_BEARER,
	BACKWARD_BEARER,
	/* Forwards and tunnelled, ended by an APM that says "connected" */
	NOTIFIED_BEARER,
	/* Backwards, ended by the IPBCP answer */
	TUNNELLED_BEARER,
	/* Forwards by the operator, and then that APM */
	UNTUNNELLED_NOTIFIED_BEARER,
	/* Backwards with the IPBCP request in the IAM, and then that APM */
	FAST_BEARER,
};

/* By the variant, of EACH_NOTIFIED_SET_UP. */
enum condition notified_set_up(struct test *t);

bool has_bearer(enum condition condition);

/* Sends the IAM, and takes the bearer set-up as far as its last step. Timers count from the IAM. */
void send_iam_awaiting(struct call *call, enum condition condition, struct term iam);

/* The COT and that last step, each after a silence. A case with a bearer has EITHER_ORDER. */
void meet(struct call *call, enum condition condition);

/* For an INVITE with preconditions: a 183 that asks to be told, `meet`, and the UPDATE that tells. */
void meeting_gives_update(struct call *call, enum condition condition);
/* Its two halves. */
void meet_with_preconditions(struct call *call, enum condition condition);
void expect_confirmation(struct call *call, enum condition condition);
