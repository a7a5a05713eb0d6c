/* An IAM that has been diverted, and the History-Info of its INVITE. */
#pragma once

#include "tp/ts102710-2/service_steps/diversion.h"

struct diverted_call {
	struct call *call;
	enum cause_place place;
	struct party original;
	struct party redirecting;
};

/* Nothing is sent yet. */
struct diverted_call national_diversion(struct test *t, enum cause_place place);

/* An IAM that has been diverted twice, but for what the terms say. */
void send_diverted_iam(struct diverted_call diverted, struct term iam);

/* The same, and then an INVITE that meets the terms and whose History-Info shows both diversions. */
void diverted_iam_gives_invite(struct diverted_call diverted, struct term iam, struct term invite);

/* A field of the entry at that place, from 1. */
const char *entry_field(long entry, const char *part);

/* An entry for each diversion and one more, with their indexes, the three known numbers and `causes`. */
void counter_gives_entries(struct test *t, enum cause_place place, long counter, struct term causes);

void called_number_is_last(struct test *t, enum cause_place place, enum nature_of_address nature);
void redirecting_number_is_second_last(struct test *t, enum cause_place place, enum nature_of_address nature);
void original_number_is_first(struct test *t, enum cause_place place, enum nature_of_address nature);

/* That entry is private if, and only if, the IAM's field says restricted. */
void presentation_gives_privacy(struct test *t, enum cause_place place, const char *field,
                                enum presentation presentation, const char *entry);
