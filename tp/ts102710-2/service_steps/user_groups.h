/* Closed user groups. */
#pragma once

#include "framework/case.h"

#define GROUP_NETWORK "0490"

enum {
	GROUP_CODE = 0x12c7,
};

#define INTERLOCK_CODE ALL(TEXT("cug.network_identity", GROUP_NETWORK), IS("cug.code", GROUP_CODE))
#define ERRATUM_ANSWERED \
	"The flow ends at the INVITE. The case answers the call, to show that it is an ordinary one."
#define ERRATUM_DIAGNOSTIC \
	"TP_407_008 gives the diagnostic as 3, with no coding. It passes as one octet, with or without the " \
	"extension bit, or after the name of its parameter, with or without a length."
#define OFFERS_GROUP "set cug_body.indicator to 2 in INVITE"

/* A new call from ISUP, with its IAM sent. */
struct call *call_in_group(struct test *t, enum closed_user_group_call access);

/* A group call with outgoing access goes on with no trace of the group. */
void group_is_dropped(struct test *t);

/* One without it gives a REL for a rejected facility, and no INVITE. */
void group_call_is_refused(struct test *t);
