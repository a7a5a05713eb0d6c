/* Calls from ISUP whose digits the gateway sends on as they come. The IAM lacks the last two. */
#pragma once

#include "framework/case.h"

#pragma GCC visibility push(default)

struct dialling {
	struct call *call;
	const char *number;
	size_t sent;
	const struct message *first_invite;
};

/* A call that has sent nothing yet. `sent` counts the digits for its IAM. */
struct dialling dialling_new(struct test *t);
const char *digits_so_far(const struct dialling *dialling);

/* After a silence, a SAM with the next digit, which it gives back. */
const char *send_next_digit(struct dialling *dialling);

/* The IAM with those terms, and the INVITE with those. */
struct dialling start_overlap(struct test *t, struct term iam, struct term invite);

/* The same with no terms, where it only sets the scene. */
struct dialling preamble_overlap(struct test *t);

/* Answers the INVITE with 404 or 484, and expects the ACK. */
void refuse_as_incomplete(const struct dialling *dialling, int status);

/* After a silence, a SAM with the next digit, and the INVITE with all digits so far or the INFO with that one.
 */
const struct message *digit_gives_invite(struct dialling *dialling);
void digit_gives_info(struct dialling *dialling);

/* The Call-ID and From tag of the first INVITE. */
struct term same_call(const struct dialling *dialling);

/* A SAM with one more digit, to which the gateway must do nothing. */
void digit_is_ignored(struct call *call);

/* From the 484 that starts Ti/w3 to the REL at its expiry. */
void wait_out_incomplete_number(const struct dialling *dialling, int status);

#pragma GCC visibility pop
