/* Making the link and the circuits ready for cases. */
#pragma once

#include "framework/core/bench.h"

/* Answers what an exchange sends when its link has come up, until that has stopped for timers.silence. */
void start_up_let_settle(struct bench *bench);

/* Waits for the SS7 link and for usable circuits, and resets them if the PIXIT says so. */
bool start_up(struct bench *bench, struct problem *problem);
