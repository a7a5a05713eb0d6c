/* The words of call completion (RFC 6910), for groups 309, 310 and 408. */
#pragma once

#include "framework/case.h"

#define COMPLETION "PICS 6.3.1/2 AND PICS 6.3.2/24"
#define COMPLETION_EVENT TEXT("Event.package", "call-completion")

/* For purposes that leave the service open. */
#define EITHER_SERVICE "BS NR"

#define CCNR_POSSIBLE IS("ccnr.possible", YES)
#define CCBS_POSSIBLE TEXT("cause.diagnostic", DIAGNOSTIC_CCBS_POSSIBLE)

/* TS 24.642 offers call completion with this purpose of Call-Info. */
#define NO_CALL_COMPLETION LACKS("Call-Info.purpose", "call-completion")
#define OFFERS_CALL_COMPLETION "set Call-Info.purpose to call-completion in "

#define RETAINED(supported) IS("component.retain_supported", supported)
#define STATE(state) TEXT("completion.state", state)
#define PRESENCE(basic) TEXT("presence.basic", basic)

struct completion_service {
	/* The m parameter */
	const char *mode;
	enum completion_code request;
};

extern const struct completion_service on_busy;
extern const struct completion_service on_no_reply;

struct completion_service service_variant(struct test *t);

/* No message on the SIP side offers the service. */
void expect_no_completion_offered(struct call *call);

/* To be sent: a Call-Info for the service, with the URI of that number. */
struct term completion_info(const struct call *call, const char *national, struct completion_service service);

/* To be expected: one with that mode, for that number with or without its country code. */
struct term completion_info_for(const struct call *call, const char *national, struct term mode);
