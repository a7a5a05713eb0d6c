/* One thread for two event loops: sofia-sip's waits, and libosmocore's descriptors and timers are folded into
 * it. */
#pragma once

#include "base/problem.h"

#include <sofia-sip/su_wait.h>

/* Until SIGINT or SIGTERM, which must have been caught with loop_catch_signals. */
bool loop_run(su_root_t *root, struct problem *problem);

void loop_catch_signals(void);
