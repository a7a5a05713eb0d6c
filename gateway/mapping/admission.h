/* Whether a call is as the gateway's provisioning demands, and its called number without the prefix. */
#pragma once

#include "gateway/mapping/numbers.h"
#include "gateway/sip/messages.h"

/* The status with which to refuse the INVITE, or 0. */
int admission_of_invite(const struct config *config, struct received *invite);

/* NULL if the URI has no number, or has it in another scheme or form, or lacks the prefix. */
struct phone_uri *admitted_called_uri(TALLOC_CTX *owner, const struct config *config, const char *uri);

/* The cause with which to release the call, or 0. Takes the prefix out of the IAM. */
long admission_of_iam(const struct config *config, struct isup_message *iam);
