/* Indications that come with the ringing of a call, such as call waiting and call completion. */
#pragma once

#include "framework/case.h"

/* RFC 7462 */
#define WAITING_URN "urn:alert:service:call-waiting"
#define WAITING IS("notification", NOTIFICATION_CALL_IS_WAITING)

#define ERRATUM_STILL_ANSWERABLE "The case goes on to the answer, to show that the quiet call is still there."
#define ERRATUM_LATER_MESSAGES "The case goes on to the answer, which must not have the indication either."

/* Takes a call from SIP on from its IAM: an ACM that says "subscriber free", or an early one and a CPG for
 * alerting; then the 180. */
void acm_gives_ringing(struct call *call, struct term indication, struct term ringing);
void cpg_gives_ringing(struct call *call, struct term indication, struct term ringing);

/* Takes a call from ISUP on from its INVITE to an ACM that no response has given, as at Ti/w2. */
void preamble_unprompted_acm(struct call *call);

/* After a silence, the 180; then such an ACM, or after the ACM that Ti/w2 gives, such a CPG. */
void ringing_gives_acm(struct call *call, struct term ringing, struct term indication);
void ringing_gives_cpg(struct call *call, struct term ringing, struct term indication);

/* A new call with that INVITE, up to an ACM with in-band information and no status. */
struct call *preamble_in_band(struct test *t, struct term invite);

/* Takes such a call on: after a silence, the CPG for alerting; then the 180. */
void alerting_gives_ringing(struct call *call, struct term indication, struct term ringing);
