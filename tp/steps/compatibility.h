/* What the gateway does not know, with the instruction to release the call. Each gives the REL that follows. */
#pragma once

#include "framework/case.h"

#pragma GCC visibility push(default)

const struct message *unknown_message_gives_release(struct call *call);

/* In a CPG. */
const struct message *unknown_parameter_gives_release(struct call *call);

/* The same with no check. */
void send_unknown_message(struct call *call);
void send_unknown_parameter(struct call *call, enum isup_type type);

#pragma GCC visibility pop
