/* A call from SIP whose caller reserves its resources after the first answer (RFC 3312). */
#pragma once

#include "framework/case.h"

#pragma GCC visibility push(default)

/* `option_tags` are the INVITE's Supported and Require headers. */
#define PRECONDITIONS_SUPPORTED HEADER("Supported", "precondition, 100rel")

#define ERRATUM_OWN_RESOURCES \
	"The parameter values have the gateway's own resources still unreserved in the 183. The text and RFC " \
	"3312 " \
	"leave open when it reserves them, and the case accepts each."

/* The IAM goes at once and announces a COT, which follows the UPDATE. */
void preconditions_with_cot(struct test *t, enum user_part user_part, struct term option_tags);

/* The IAM follows the UPDATE, and announces no COT. */
void preconditions_before_iam(struct test *t, enum user_part user_part, struct term option_tags);

/* What each end has reserved, and how strongly the sender wants the other end's: to be sent, and to be
 * expected. */
struct term qos_lines(const char *local, const char *remote, const char *remote_strength);
struct term qos_is(const char *local, const char *remote, const char *remote_strength);

/* To be sent to a gateway that offers one status for the whole path, in place of one for each end. */
struct term end_to_end_lines(const char *reserved);

/* In the gateway's IAM. */
struct term cot_announced(enum user_part user_part);

/* The reliable 183 with the answer, and its PRACK. Nothing more may reach the ISUP side until the UPDATE. */
struct request *negotiate_and_update(struct call *call, struct term answer, struct term update);

#pragma GCC visibility pop
