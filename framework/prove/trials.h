/* One row against one injection: running such trials side by side, and judging each. */
#pragma once

#include "framework/prove/injector.h"
#include "framework/prove/proof.h"

struct row_proof {
	struct case_proof *result;
	const struct row *row;
	/* With nothing changed. */
	bool passes;
	bool met_a_stated_fault;
	struct transcript *transcript;
	struct fault_list derived;
};

struct trials;

/* `owner` gets the flaws. */
struct trials *trials_new(TALLOC_CTX *owner, const struct proof_options *options);

/* Words that the flaws of the next trials give after the fault, with a space in front. */
void trials_set_condition(struct trials *trials, const char *condition);

void trials_add_untouched(struct trials *trials, struct row_proof *row);

/* A stated fault has `applied`, which is set if the row gives it anything to act on. */
void trials_add_fault(struct trials *trials, struct row_proof *row, const struct fault *fault, bool *applied);
void trials_add_variations(struct trials *trials, struct row_proof *row, struct combination variations);

bool trials_are_waiting(const struct trials *trials);

/* Runs those that were added. Variations that fail together are then tried one by one. */
bool trials_run(struct trials *trials, struct bench *bench, struct problem *problem);
