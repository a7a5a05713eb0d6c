/* Shows that each case fails when the gateway breaks its purpose, and passes when it only differs legally. */
#pragma once

#include "framework/campaign/targets.h"
#include "framework/prove/kinds.h"

struct case_proof {
	const struct test_case *definition;
	size_t faults;
	size_t caught;
	size_t variations;
	size_t tolerated;
	/* One printable line for each thing that is not as it should be. Empty if the case is proved. */
	struct text_list flaws;
};

struct proof_options {
	struct kinds kinds;
	size_t lanes;
	/* Gets the capture of each flawed trial; may be NULL. */
	const char *folder;
	/* Counts cases; may be NULL. */
	void (*progress)(size_t done, size_t total);
};

void case_proof_add_flaw(TALLOC_CTX *owner, struct case_proof *proof, const char *text);

/* As --json prints it. The caller frees it. */
json_t *case_proof_json(const struct case_proof *proof);

/* One for each pick, in their order; those that no target selects stay empty. NULL if a gateway cannot be
 * reached. */
struct case_proof *proof_run(TALLOC_CTX *owner, struct target_list targets, struct pick_list picks,
                             const struct proof_options *options, struct problem *problem);
