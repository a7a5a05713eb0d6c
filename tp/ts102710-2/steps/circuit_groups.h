/* Two calls under one circuit group message. */
#pragma once

#include "framework/case.h"

struct call_pair {
	struct call *calls[2];
	struct circuit_group group;
};

/* Runs the preamble until two of its calls lie close enough for one group message. */
struct call_pair preamble_pair(struct test *t, struct call *(*preamble)(struct test *t));

/* After a silence, sends GRS, or CGB for a hardware failure, and expects the acknowledgement. */
void lose_group(const struct call_pair *pair, enum isup_type type);
