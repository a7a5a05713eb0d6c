/* Backward indications that SIP is not to hear of. `no_trace` says how the 180 shows that. */
#pragma once

#include "framework/case.h"

/* TS 24.642 offers call completion with this purpose of Call-Info. */
#define NO_CALL_COMPLETION LACKS("Call-Info.purpose", "call-completion")
#define OFFERS_CALL_COMPLETION "set Call-Info.purpose to call-completion in "

/* In an ACM that says "subscriber free". The call is then answered. */
void acm_indication_is_dropped(struct test *t, struct term indication, struct term no_trace);

/* In a CPG for alerting, after an ACM with in-band information. */
void cpg_indication_is_dropped(struct test *t, struct term indication, struct term no_trace);
