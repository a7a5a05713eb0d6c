#include "base/file.h"
#include "framework/cli/command.h"
#include "framework/core/executor.h"
#include "framework/prove/proof.h"
#include "reports/console.h"

#include <stdio.h>

static void print_counts(const struct case_proof *proof)
{
	printf("%zu of %zu faults caught, %zu of %zu variations tolerated\n", proof->caught, proof->faults,
	       proof->tolerated, proof->variations);
}

static void print_proof(const struct case_proof *proof)
{
	printf("%s %s/%s  ", proof->flaws.count ? "UNPROVED" : "PROVED", proof->definition->suite,
	       proof->definition->id);
	print_counts(proof);
	EACH(flaw, proof->flaws.items, proof->flaws.count)
		printf("     %s\n", *flaw);
}

static enum exit_status report(struct pick_list picks, const struct case_proof *proofs, bool as_json)
{
	json_t *cases = json_array();
	struct case_proof total = { 0 };
	size_t proved = 0;

	for (size_t i = 0; i < picks.count; i++) {
		if (!picks.items[i].target)
			continue;
		json_array_append_new(cases, case_proof_json(&proofs[i]));
		if (!as_json)
			print_proof(&proofs[i]);
		proved += proofs[i].flaws.count == 0;
		total.faults += proofs[i].faults;
		total.caught += proofs[i].caught;
		total.variations += proofs[i].variations;
		total.tolerated += proofs[i].tolerated;
	}

	const size_t count = json_array_size(cases);

	if (as_json) {
		print_json(json_pack("{s:O}", "cases", cases));
	} else {
		printf("\n%zu of %zu cases proved: ", proved, count);
		print_counts(&total);
	}
	json_decref(cases);
	return proved == count ? EXIT_ALL_PASSED : EXIT_NOT_PASSED;
}

static enum exit_status prove(struct invocation *invocation)
{
	const bool as_json = invocation->given & OPTION_JSON;
	struct proof_options options = {
		.lanes = invocation->lanes ? invocation->lanes : DEFAULT_LANES,
		.folder = invocation->out,
		.progress = as_json ? NULL : console_progress,
	};
	struct target_list targets = { 0 };
	struct pick_list picks = { 0 };
	struct problem problem;

	if (invocation->given & OPTION_STATED)
		text_list_add(invocation, &invocation->kinds, STATED_FAULTS);
	if (!kinds_choose(invocation, invocation->kinds, &options.kinds, &problem) ||
	    !targets_from_profiles(invocation, invocation->profile, invocation->overrides, &targets,
	                           &problem) ||
	    !invocation_picks(invocation, targets, &picks, &problem) ||
	    !picks_check_runnable(picks, &problem) ||
	    (options.folder && !folder_create(options.folder, &problem)))
		return complain(EXIT_USAGE, &problem);

	const struct case_proof *proofs = proof_run(invocation, targets, picks, &options, &problem);

	if (!as_json)
		console_clear_progress();
	return proofs ? report(picks, proofs, as_json) : complain(EXIT_TROUBLE, &problem);
}

const struct command prove_command = {
	.name = "prove",
	.operands = "[SELECTOR...] [--reference=PROFILE] [--only KIND] [--json] [OPTION...]",
	.summary = "Show that each case catches a faulty gateway and tolerates a merely different one",
	.options = OPTION_REFERENCE | OPTION_WHERE | OPTION_STATED | OPTION_LANES | OPTION_JSON |
	           OPTION_CAPTURES | OPTION_EXCLUDE | OPTION_SHARD | OPTION_LOAD | OPTION_ONLY,
	.run = prove,
};
