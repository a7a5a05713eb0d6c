#include "framework/cli/command.h"

#include <stdio.h>

static json_t *pick_json(const struct pick *pick, bool with_pics)
{
	const struct test_case *definition = pick->definition;
	json_t *rows = json_array();

	EACH(row, pick->rows.items, pick->rows.count)
		json_array_append_new(rows, json_string(row->name));

	json_t *entry = json_pack("{s:s, s:s, s:s, s:s, s:s, s:o, s:s?, s:b}", "suite", definition->suite, "id",
	                          definition->id, "title", definition->title, "clause", definition->clause,
	                          "selection", case_selection(definition), "rows", rows, "erratum",
	                          definition->erratum, "derived", definition->origin != NULL);

	if (with_pics)
		json_object_set_new(entry, "selected", json_boolean(pick->target));
	return entry;
}

static void print_pick(const struct pick *pick, bool with_pics)
{
	printf("%s/%s  %s", pick->definition->suite, pick->definition->id, pick->definition->title);
	if (pick->definition->origin)
		fputs("  [derived]", stdout);
	if (pick->rows.count > 1)
		printf(" (%zu rows)", pick->rows.count);
	if (with_pics && !pick->target)
		printf("  [skipped: %s]", pick->why_not);
	putchar('\n');
}

static enum exit_status list(struct invocation *invocation)
{
	struct target_list targets = { 0 };
	struct pick_list picks = { 0 };
	struct problem problem;

	if ((invocation->pics && !targets_from_files(invocation, invocation->pics, NULL, invocation->overrides,
	                                             &targets, &problem)) ||
	    !invocation_picks(invocation, targets, &picks, &problem))
		return complain(EXIT_USAGE, &problem);
	print_warnings(targets);
	if (invocation->given & OPTION_JSON) {
		json_t *entries = json_array();

		EACH(pick, picks.items, picks.count)
			json_array_append_new(entries, pick_json(pick, invocation->pics));
		print_json(entries);
	} else {
		EACH(pick, picks.items, picks.count)
			print_pick(pick, invocation->pics);
	}
	return EXIT_ALL_PASSED;
}

const struct command list_command = {
	.name = "list",
	.operands = "[SELECTOR...] [--pics FILE] [--where EXPR] [--json]",
	.summary = "List the cases. With a PICS, mark those that it does not select",
	.options = OPTION_PICS | OPTION_WHERE | OPTION_JSON | OPTION_EXCLUDE | OPTION_SHARD | OPTION_SET |
	           OPTION_LOAD,
	.run = list,
};
