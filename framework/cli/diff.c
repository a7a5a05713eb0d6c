#include "framework/cli/command.h"
#include "reports/comparison.h"
#include "reports/store/folder.h"

static enum exit_status diff(struct invocation *invocation)
{
	struct problem problem = { "diff takes two results folders: the old one, and then the new" };
	const char **folders = invocation->operands.items;
	const struct results *before =
		invocation->operands.count == 2 ? results_load(invocation, folders[0], &problem) : NULL;
	const struct results *after = before ? results_load(invocation, folders[1], &problem) : NULL;

	if (!after)
		return complain(EXIT_USAGE, &problem);
	return comparison_print(before, after) ? EXIT_NOT_PASSED : EXIT_ALL_PASSED;
}

const struct command diff_command = {
	.name = "diff",
	.operands = "OLD NEW",
	.summary = "Compare two results folders: rows that got worse or better, and findings that came or went",
	.run = diff,
};
