#include "framework/cli/command.h"

#include <stdio.h>

const struct command *const commands[] = { &init_command,     &doctor_command,
	                                   &call_command,     &probe_command,
	                                   &run_command,      &list_command,
	                                   &show_command,     &report_command,
	                                   &diff_command,     &inspect_command,
	                                   &decode_command,   &prove_command,
	                                   &describe_command, NULL };

static void print_complaint(const char *text)
{
	char *printable = text_printable(NULL, text);

	fflush(stdout);
	fprintf(stderr, "mgcftest: %s\n", printable);
	talloc_free(printable);
}

enum exit_status complain(enum exit_status status, const struct problem *problem)
{
	print_complaint(problem->text);
	return status;
}

enum exit_status complain_of_files(struct target_list targets, const struct problem *problem)
{
	print_complaint(problem->text);
	EACH(target, targets.items, targets.count)
		EACH(mistake, target->more_mistakes.items, target->more_mistakes.count)
			print_complaint(*mistake);
	return EXIT_USAGE;
}

void print_json(json_t *value)
{
	json_dumpf(value, stdout, JSON_INDENT(1));
	putchar('\n');
	json_decref(value);
}

bool results_check_suites(const struct results *results, struct problem *problem)
{
	EACH(result, results->cases, results->case_count)
		if (!proforma_find(result->suite))
			return PROBLEM(problem, "the results have the suite %s; give its library with --load",
			               result->suite);
	return true;
}

const char *suite_of(struct target_list targets)
{
	return targets.count == 1 ? targets.items[0].pics->proforma->suite : NULL;
}

static void warn_of_each(struct text_list warnings)
{
	EACH(warning, warnings.items, warnings.count) {
		char *text = text_printable(NULL, *warning);

		fprintf(stderr, "mgcftest: warning: %s\n", text);
		talloc_free(text);
	}
}

static void warn_of_pics(struct pics *pics, bool is_used)
{
	struct text_list conflicts = is_used ? pics_conflicts(pics, pics) : (struct text_list){ 0 };

	EACH(conflict, conflicts.items, conflicts.count)
		*conflict =
			text_format(pics, "%s has answers that exclude each other. %s", pics->path, *conflict);
	warn_of_each(pics_warnings(pics, pics));
	warn_of_each(conflicts);
}

void print_warnings(struct target_list targets)
{
	EACH(target, targets.items, targets.count) {
		if (target->pics)
			warn_of_pics(target->pics, target->pixit || targets.count == 1);
		if (target->pixit) {
			warn_of_each(source_warnings(target->pixit, target->pixit->sources));
			warn_of_each(target->pixit->warnings);
		}
	}
}

bool invocation_choose(struct invocation *invocation, struct target_list targets, struct pick_list *picks,
                       struct problem *problem)
{
	const struct pick_request request = {
		.selectors = invocation->operands,
		.excluded = invocation->excluded,
		.suite = suite_of(targets),
		.where = invocation->where,
	};

	return picks_make(invocation, &request, picks, problem);
}

bool invocation_picks(struct invocation *invocation, struct target_list targets, struct pick_list *picks,
                      struct problem *problem)
{
	if (!invocation_choose(invocation, targets, picks, problem))
		return false;
	if (invocation->shard)
		picks_keep_shard(invocation, picks, invocation->shard, invocation->shard_count);
	return targets_assign(invocation, targets, *picks, problem);
}

bool picks_check_runnable(struct pick_list picks, struct problem *problem)
{
	EACH(pick, picks.items, picks.count)
		if (pick->target)
			return true;
	if (picks.count == 0)
		return PROBLEM(problem, "nothing to run: --where, --exclude or --shard leaves no case");
	return PROBLEM(problem, "nothing to run: the PICS selects none of these cases (%s: %s)",
	               picks.items[0].definition->id, picks.items[0].why_not);
}
