/* The pauses between attempts that keep failing: each is twice the one before, up to a limit. */
#pragma once

#include "base/clock.h"

/* Starts as zeros. */
struct back_off {
	usec_t pause;
	usec_t last_attempt;
};

/* How long to wait after a failure at `now`. After an attempt that held for a while, the pauses start anew. */
usec_t back_off_next(struct back_off *back_off, usec_t now);
