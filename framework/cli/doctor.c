#include "framework/doctor/doctor.h"

#include "framework/cli/command.h"

#include <stdio.h>

static enum exit_status doctor(struct invocation *invocation)
{
	struct problem problem = { "doctor takes --pics FILE and --pixit FILE, and nothing else" };
	struct target_list targets = { 0 };
	struct pick_list picks = { 0 };
	size_t selected = 0;

	if (!invocation->pics || !invocation->pixit || invocation->operands.count ||
	    !targets_from_files(invocation, invocation->pics, invocation->pixit, invocation->overrides,
	                        &targets, &problem) ||
	    !invocation_picks(invocation, targets, &picks, &problem))
		return complain_of_files(targets, &problem);
	print_warnings(targets);
	EACH(pick, picks.items, picks.count)
		selected += pick->target != NULL;
	printf("ok    The files are valid, and select %zu of %zu cases\n", selected, picks.count);
	if (!doctor_examine(targets.items[0].pixit))
		return EXIT_TROUBLE;
	puts("The set-up works.");
	return EXIT_ALL_PASSED;
}

const struct command doctor_command = {
	.name = "doctor",
	.operands = "--pics FILE --pixit FILE",
	.summary = "Check the set-up step by step",
	.options = OPTION_PICS | OPTION_PIXIT | OPTION_SET | OPTION_LOAD,
	.run = doctor,
};
