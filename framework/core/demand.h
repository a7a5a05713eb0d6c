/* Demands that outlast their step: what must not come later, and what must be nowhere. */
#pragma once

#include "framework/core/call.h"

enum demand_kind {
	/* No further message of that name meets the terms, up to the tester's own clearing */
	DEMAND_NO_MORE,
	/* No message of that side meets the terms, from the call's start until it is cleared */
	DEMAND_NEVER,
	/* The value is in none of that side's bytes, for as long */
	DEMAND_TRACE,
};

struct demand {
	enum demand_kind kind;
	struct call *call;
	enum pco side;
	const char *name;
	struct term terms;
	struct bytes value;
	/* The value as the case wrote it. */
	const char *spelling;
	struct source_line where;
	/* The messages that had been passed over or taken when it began. */
	const struct message **earlier;
	size_t earlier_count;
};

/* When the body has ended: gives a late message a silence to come in, and judges all that has come. */
void demands_linger(struct test *t);

/* When the calls are cleared. */
void demands_judge_clearing(struct test *t);
