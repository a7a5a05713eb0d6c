/* Checks a lab's set-up step by step. */
#pragma once

#include "pixit/pixit.h"

/* Prints each step, and stops at the first that fails, with what was sent, what came back and where to look. */
bool doctor_examine(const struct pixit *pixit);
