/* Calls from ISUP that announce a COT, and the SIP preconditions that stand for it. */
#pragma once

#include "framework/case.h"

#pragma GCC visibility push(default)

#define CONTINUITY_VARIANTS "this_circuit previous_circuit"
#define CONTINUITY(successful) IS("continuity.successful", successful)

#define ERRATUM_REMOTE_STRENGTH \
	"The parameter values give the remote precondition the strength none. The text leaves it open, and " \
	"the case accepts optional too."

/* For the IAM of a case with CONTINUITY_VARIANTS. BICC has one value for both. */
struct term continuity_announced(struct test *t);

/* What an INVITE has while the COT is awaited, and what the UPDATE has once it has come. */
struct term preconditions_offered(void);
struct term preconditions_confirmed(void);

/* In the gateway's later offer: its own resources are there, in the kind of status that its INVITE chose. */
struct term gateway_is_ready(struct call *call);

/* A reliable 183 with those further terms that asks to be told when the preconditions are met, and its PRACK.
 */
void ask_for_confirmation(struct call *call, struct term response);
/* The same from a callee whose own resources are ready. */
void reserve_and_ask_for_confirmation(struct call *call);

/* Up to that PRACK. Timers count from the IAM. */
struct call *preamble_awaiting_continuity(struct test *t);

/* After a silence, the successful COT and the UPDATE with those terms, which the case must answer. */
const struct message *continuity_gives_update(struct call *call, struct term update);

/* The 200 that says that both ends are ready. */
void accept_update(struct call *call);

#pragma GCC visibility pop
