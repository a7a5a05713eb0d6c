/* Runs a case body with no gateway. The body plays the gateway's SIP itself, so nothing depends on timing. */
#pragma once

#include "codecs/sip/sip_fields.h"
#include "framework/case.h"
#include "framework/core/call.h"
#include "tests/support/support.h"

/* Gives the row as it stood when the body ended, before its postamble. */
struct row_result script_run(void (*body)(struct test *t, size_t index), size_t index);

/* The latest message of that name that the tester sent, or NULL; and how many it sent. */
struct sipmsg *script_sent(const struct call *call, const char *name);
size_t script_sent_count(const struct call *call, const char *name);

/* A well-formed response to the latest such request. A 2xx to an INVITE answers its offer. */
struct sipmsg *script_response(const struct call *call, const char *method, int status, const char *tag);

/* A well-formed request in the dialog with that tag. */
struct sipmsg *script_request(const struct call *call, const char *method, int cseq, const char *tag);

void script_set_sdp(struct sipmsg *message, const char *media);
void script_deliver(const struct call *call, struct sipmsg *message);

#define assert_result(result, expected, part) \
	do { \
		ck_assert_msg((result).verdict == (expected), "the verdict is %s: %s", \
		              verdict_name((result).verdict), (result).reason); \
		assert_contains((result).reason, part); \
	} while (0)
