/* An answered call, for the services that act on one. */
#pragma once

#include "framework/case.h"

/* The side that makes the call, for purposes that leave it open. */
#define EITHER_SIDE "from_sip from_isup"

#define ERRATUM_STILL_ALIVE "The case ends the call with a BYE, to show that the quiet call is still there."

/* Up to the ACK, and past any offers with which the gateway settles the session. The call is not on hold. */
struct call *preamble_active_from_sip(struct test *t);
struct call *preamble_active_from_isup(struct test *t);

/* For a case with EITHER_SIDE. */
struct call *preamble_active(struct test *t);

/* The same, with terms for whichever message opens the call. */
struct call *preamble_active_with(struct test *t, struct term invite, struct term iam);

/* Shows that the call is still there: a BYE gives a REL. */
void expect_call_alive(struct call *call);
