/* Indications that come with the ringing of a call, such as call waiting and call completion. */
#pragma once

#include "framework/case.h"

/* RFC 7462 */
#define WAITING_URN "urn:alert:service:call-waiting"
#define WAITING IS("notification", NOTIFICATION_CALL_IS_WAITING)

/* A new call from SIP: after a silence, an ACM that says "subscriber free", or a CPG for alerting; then the
 * 180. */
struct call *acm_gives_ringing(struct test *t, struct term indication, struct term ringing);
struct call *cpg_gives_ringing(struct test *t, struct term indication, struct term ringing);

/* After a silence, the 180; then such an ACM, or after the ACM that Ti/w2 gives, such a CPG. */
void ringing_gives_acm(struct call *call, struct term ringing, struct term indication);
void ringing_gives_cpg(struct call *call, struct term ringing, struct term indication);

/* Up to an ACM with in-band information and no status. */
struct call *preamble_in_band(struct test *t);

/* Takes such a call on: after a silence, the CPG for alerting; then the 180. */
void alerting_gives_ringing(struct call *call, struct term indication, struct term ringing);
