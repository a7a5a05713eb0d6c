/* An INVITE that has been diverted, and the redirection parameters of its IAM. */
#pragma once

#include "tp/ts102710-2/service_steps/diversion.h"

enum hop_name {
	FIRST,
	DIVERTING,
	TARGET,
	HOP_COUNT,
};

struct diverted_invite {
	struct call *call;
	struct hop hops[HOP_COUNT];
};

/* Twice diverted, by national parties. Nothing is sent yet. */
struct diverted_invite diverted_invite(struct test *t, enum cause_place place);

/* The IAM must have all three parameters, and meet the terms. `privacy` may be NULL. */
void history_gives_iam(const struct diverted_invite *invite, const char *privacy, struct term iam);

/* The FIRST entry gives the original called number, and the DIVERTING one the redirecting number. */
void entry_gives_nature(struct test *t, enum cause_place place, enum hop_name hop,
                        enum nature_of_address nature);
void entry_gives_digits(struct test *t, enum cause_place place, enum hop_name hop,
                        enum nature_of_address nature);

void privacy_header_gives(struct test *t, enum cause_place place, const struct history_privacy_row *row,
                          struct term iam);
void escaped_privacy_gives(struct test *t, enum cause_place place, enum hop_name hop,
                           const struct history_privacy_row *row, struct term iam);
void cause_gives_reason(struct test *t, enum cause_place place, const struct reason_row *row);
void index_gives_counter(struct test *t, enum cause_place place, long counter);

/* What the row's privacy gives. */
struct term presentation_of(const char *parameter, const struct history_privacy_row *row);
struct term indicator_for(const struct history_privacy_row *row);
