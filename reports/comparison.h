/* What changed between two campaigns. */
#pragma once

#include "reports/results.h"

/* Prints the rows that got worse, that got better, and that are no longer run, and then the findings that came
 * and went. True if any row got worse. */
bool comparison_print(const struct results *before, const struct results *after);
