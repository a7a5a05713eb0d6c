/* For scripts in which the gateway calls the tester. */
#pragma once

#include "tests/support/script.h"

/* A call that the gateway's INVITE can find. */
struct call *call_from_isup(struct test *t);

/* A well-formed request for the call's SIP-side number, outside any dialog. */
struct sipmsg *request_of(const struct call *call, const char *method, int cseq, const char *branch);

/* The same in the dialog of the tester's latest response of that name. */
struct sipmsg *request_after(const struct call *call, const char *response, const char *method, int cseq,
                             const char *branch);

/* Of the latest message of that name that the tester sent. They assert that there is one. */
const char *sent_body(const struct call *call, const char *name);
const char *sent_value(const struct call *call, const char *name, const char *header);
