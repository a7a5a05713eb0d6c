/*
 * Messages that come in parts: with an SGM after them (Q.763 3.37, 3.38 and table 49), or with application
 * information that goes on in APMs (Q.763 3.82).
 */
#pragma once

#include "codecs/isup/isup.h"

bool isup_announces_sgm(const struct isup_message *message);

/* Whether segments of its application information are still to come. */
bool isup_announces_apm(const struct isup_message *message);

bool isup_is_partial(const struct isup_message *message);

/* Adds `next` to the partial message, which then no longer announces it. False if it is no part of that. */
bool isup_join(struct isup_message *partial, const struct isup_message *next);

/* For when the SGM is lost. */
void isup_withdraw_announcement(struct isup_message *message);

/* The empty APM that tells the sender of a segmented IAM to go on. */
struct isup_message *isup_segment_acknowledgement(TALLOC_CTX *owner, const struct isup_message *iam);
