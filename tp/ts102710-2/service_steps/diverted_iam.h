/* An IAM that has been diverted, and the History-Info of its INVITE. */
#pragma once

#include "tp/ts102710-2/service_steps/diversion.h"

struct diverted_call {
	struct call *call;
	struct party original;
	struct party redirecting;
};

/* Nothing is sent yet. */
struct diverted_call national_diversion(struct test *t);

/* An IAM that has been diverted twice, but for what the terms say. */
void diverted_iam_gives_invite(struct diverted_call diverted, struct term iam, struct term invite);

/* A field of the entry at that place, from 1. */
const char *entry_field(long place, const char *part);

/* An entry for each diversion and one more, with their indexes, the three known numbers and `causes`. */
void counter_gives_entries(struct test *t, long counter, struct term causes);

void called_number_is_last(struct test *t, enum nature_of_address nature);
void redirecting_number_is_second_last(struct test *t, enum nature_of_address nature);
void original_number_is_first(struct test *t, enum nature_of_address nature);

/* That entry is private if, and only if, the IAM's field says restricted. */
void presentation_gives_privacy(struct test *t, const char *field, enum presentation presentation,
                                const char *entry);
