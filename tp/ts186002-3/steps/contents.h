/* The contents of an ISUP message that passes through the gateway, into a SIP message or out of one. */
#pragma once

#include "framework/case.h"

/* An optional parameter that no gateway makes up, so that a message that was built anew cannot pass for the one
 * that was sent. */
struct term from_the_access(void);

/* The indicators, cause and access transport of the tester's latest message of that type are unchanged, but for
 * the echo control that each exchange sees to. An exchange may add parameters of its own. */
struct term as_sent(struct call *call, enum isup_type type);

/* The same for these parameters or elements alone, separated by spaces. Those that it lacked are left out. */
struct term parts_as_sent(struct call *call, enum isup_type type, const char *names);

/* For "unchanged": nothing is added either. */
struct term wholly_as_sent(struct call *call, enum isup_type type);

/* The same for an IAM to that number, but for what an exchange changes in every IAM. */
struct term iam_as_sent(struct call *call, const char *number, enum pco towards);

/* No SIP message of the call carries a message of that type. */
#define expect_never_carried(call, ...) expect_never(call, PCO_SIP, ONE_OF("isup.type", __VA_ARGS__))
