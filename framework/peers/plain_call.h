/* The plainest call through the gateway, which shows whether it is set up. It judges no purpose. */
#pragma once

#include "framework/core/test.h"

/* How the note on a quirk starts: something odd that the call has survived. */
#define QUIRK_NOTE "quirk: "

enum direction {
	FROM_SIP,
	FROM_ISUP,
	DIRECTION_COUNT,
};

/* "from SIP to ISUP" */
const char *direction_text(enum direction direction);

/* Whom a call is for. With no members set, it is a number from numbers.isup_side or numbers.sip_side. */
struct callee {
	/* As the PIXIT writes ranges; or one number. */
	const char *pattern;
	/* If set, the number is sent as an international one with this country code, which may be empty. */
	const char *country;
};

/* Sends the INVITE or the IAM, with those terms too. */
struct call *plain_call_begin(struct test *t, enum direction direction, struct callee callee,
                              struct term terms);

/* Whether the call comes out on the other side, before it is refused or timers.response is over. */
bool plain_call_comes_out(struct call *call, enum direction direction);

/* The same, but the row fails if it does not. */
void plain_call_expect_out(struct call *call, enum direction direction);

/* Lets a call that has come out ring, and answers it. The row fails unless the answer gets back. */
void plain_call_answer(struct call *call, enum direction direction);

/* What became of the calls that any row began in one direction, to the usual range of numbers. */
enum reach {
	REACH_NOT_TRIED,
	REACH_NONE,
	REACH_OTHER_SIDE,
};

enum reach reach_of(const struct test *t, enum direction direction);
