/* The profiles' timers are short and their silences shorter still, which hides what a lab's timers would show.
 */
#pragma once

#include "framework/campaign/targets.h"

/* Gives a profile a PIXIT of its own and gateway settings, both with the default timers, scaled down. */
bool target_scale_default_timers(TALLOC_CTX *owner, struct target *target, struct problem *problem);
