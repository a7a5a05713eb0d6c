/* Running the picked rows against their targets, and keeping what comes of it. */
#pragma once

#include "framework/campaign/targets.h"
#include "reports/results.h"

/*
 * Prints rows as they end and writes their evidence into results->folder. Rows that cannot be run end as
 * `error`; the result is then false, with the first cause.
 */
bool campaign_run(struct results *results, struct target_list targets, struct pick_list picks, size_t lanes,
                  struct problem *problem);
