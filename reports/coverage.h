/* How much of what the PICS selects a campaign has tested. Derived cases have no part in it. */
#pragma once

#include "reports/results.h"

/* The members of a set-up that list the purposes of its whole suite which its PICS selects, or leaves open. */
#define SELECTED_KEY "selected"
#define UNDECIDED_KEY "undecided"

/* Each list has names such as "ts102710-2/TP_101_001". */
struct coverage {
	/* If not, the results lack their PICS, and only the purposes that they hold are counted. */
	bool is_known;
	size_t selected;
	/* Every row gave a verdict on the gateway. */
	size_t run;
	size_t passed;
	/* With a row that failed in any run. */
	struct text_list failed;
	/* Run whole, and neither passed nor failed. */
	struct text_list inconclusive;
	/* Selected, but with no row run; or with only some. */
	struct text_list left_out;
	struct text_list run_in_part;
	/* Whether the PICS selects them depends on an item that it does not answer. */
	struct text_list undecided;
};

struct coverage coverage_of(TALLOC_CTX *owner, const struct results *results);
