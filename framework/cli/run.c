#include "base/file.h"
#include "framework/campaign/campaign.h"
#include "framework/cli/request.h"
#include "framework/core/executor.h"
#include "framework/core/stop.h"
#include "reports/console.h"
#include "reports/store/folder.h"

#include <stdio.h>

#define KNOWN_FAILURES_KEY "known_failures"

struct run {
	struct invocation *invocation;
	struct results *results;
	struct target_list targets;
	struct pick_list picks;
	const struct known_failures *known;
};

static bool was_selected(const struct row_result *row)
{
	return row->verdict != VERDICT_SKIPPED;
}

static bool did_not_pass(const struct row_result *row)
{
	return row->verdict > VERDICT_PASS;
}

static bool read_known_failures(struct run *run, struct problem *problem)
{
	const char *path = run->invocation->expect;

	run->known = path ? known_failures_read(run->invocation, path, suite_of(run->targets), problem) : NULL;
	return !path || run->known;
}

static bool choose(struct run *run, struct problem *problem)
{
	struct invocation *invocation = run->invocation;
	const struct results *earlier =
		invocation->rerun ? results_load(invocation, invocation->rerun, problem) : NULL;

	if ((invocation->rerun && !earlier) || !request_targets(invocation, earlier, &run->targets, problem) ||
	    !invocation_choose(invocation, run->targets, &run->picks, problem))
		return false;
	if (earlier)
		picks_keep(&run->picks, earlier, did_not_pass);
	if (earlier && run->picks.count == 0)
		return PROBLEM(problem,
		               "nothing to run: none of the chosen rows is a fail, an inconc or an error in %s",
		               invocation->rerun);
	/* One shard of many may have nothing to run, and is then a part with no rows. */
	if (!targets_assign(invocation, run->targets, run->picks, problem) ||
	    !picks_check_runnable(run->picks, problem))
		return false;
	if (invocation->shard)
		picks_keep_shard(invocation, &run->picks, invocation->shard, invocation->shard_count);
	return true;
}

/* All that it reads may be in the folder, and so is read before anything is set aside. */
static bool prepare_new(struct run *run, struct problem *problem)
{
	struct invocation *invocation = run->invocation;

	if (!choose(run, problem) || !read_known_failures(run, problem) ||
	    !folder_claim(invocation, invocation->out, problem))
		return false;
	run->results = results_new(invocation, invocation->out);
	request_record(invocation, run->results);
	if (run->known)
		json_object_set_new(run->results->request, KNOWN_FAILURES_KEY,
		                    known_failures_to_json(run->known));
	campaign_plan(run->results, run->targets, run->picks);
	return folder_check_harmless(invocation->out, run->results, problem);
}

static bool is_selector(const char *text)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	struct problem not_one;
	const bool picks_some = picks_make(scratch, &(struct pick_request){ .selectors = { &text, 1 } },
	                                   &(struct pick_list){ 0 }, &not_one);

	talloc_free(scratch);
	return picks_some;
}

static bool prepare_resumed(struct run *run, struct problem *problem)
{
	struct invocation *invocation = run->invocation;

	struct text_list *operands = &invocation->operands;

	if (!(invocation->given & OPTION_OUT) && operands->count &&
	    (file_exists(operands->items[0]) || (operands->count == 1 && !(invocation->given & NAMES_GATEWAY) &&
	                                         !is_selector(operands->items[0])))) {
		invocation->out = operands->items[0];
		ERASE(operands->items, operands->count, 0);
	}
	if (!folder_has_results(invocation->out))
		return PROBLEM(problem, "there is no campaign in %s to resume", invocation->out);
	run->results = results_new(invocation, invocation->out);
	if (!folder_claim(invocation, invocation->out, problem) || !journal_read(run->results, problem) ||
	    !request_resume(invocation, run->results, problem) ||
	    !request_targets(invocation, run->results, &run->targets, problem) ||
	    !invocation_choose(invocation, run->targets, &run->picks, problem))
		return PROBLEM_IN(problem, "cannot resume %s", invocation->out);
	picks_keep(&run->picks, run->results, was_selected);
	if (!targets_assign(invocation, run->targets, run->picks, problem) ||
	    !campaign_check_resumable(run->results, run->picks, problem))
		return PROBLEM_IN(problem, "cannot resume %s (--rerun would run what is left)",
		                  invocation->out);
	run->known = known_failures_from_json(invocation,
	                                      json_object_get(run->results->request, KNOWN_FAILURES_KEY));
	return !invocation->expect || read_known_failures(run, problem);
}

static enum exit_status status_of(const struct run *run)
{
	const struct tally tally = results_tally(run->results, ALL_CASES);
	const bool passed = run->known ? known_failures_hold(run->known, run->results)
	                               : !tally.rows[VERDICT_FAIL] && !tally.rows[VERDICT_INCONC];

	if (tally.rows[VERDICT_ERROR])
		return EXIT_TROUBLE;
	return passed ? EXIT_ALL_PASSED : EXIT_NOT_PASSED;
}

static void advise(const char *text, ...) PRINTF_LIKE(1);

static void advise(const char *text, ...)
{
	struct problem advice;
	va_list arguments;

	va_start(arguments, text);
	vsnprintf(advice.text, sizeof(advice.text), text, arguments);
	va_end(arguments);
	complain(EXIT_TROUBLE, &advice);
}

static void advise_on_set_up(const struct campaign_outcome *outcome)
{
	const bool unreached = outcome->end == CAMPAIGN_NOT_STARTED || outcome->end == CAMPAIGN_WITHDRAWN;

	if (outcome->failed_start)
		advise("what passed on the link is in %s", outcome->failed_start);
	if (outcome->end == CAMPAIGN_BLOCKED || (unreached && !stop_reason()))
		advise(DOCTOR_ADVICE);
	else if (outcome->dead_direction)
		advise("most calls %s did not get through; " DOCTOR_ADVICE, outcome->dead_direction);
}

static enum exit_status conclude(const struct run *run, const struct campaign_outcome *outcome)
{
	struct problem problem;

	results_check_repeats(run->results);
	results_check_tables(run->results);

	const bool written = results_write_reports(run->results, &problem);

	console_summary(run->results);
	console_findings(run->results, run->invocation->given & OPTION_VERBOSE);
	if (written)
		console_point_to_report(run->results);

	const enum exit_status status = status_of(run);
	const bool is_whole = written && outcome->end == CAMPAIGN_FINISHED;

	if (!written)
		complain(EXIT_TROUBLE, &problem);
	if (outcome->end != CAMPAIGN_FINISHED)
		complain(EXIT_TROUBLE, &outcome->trouble);
	advise_on_set_up(outcome);
	if (!is_whole)
		advise("the rows that have ended are kept; the same command with --resume goes on");
	else if (status == EXIT_TROUBLE)
		advise("the same command with --resume runs the rows that ended as error again");
	return is_whole ? status : EXIT_TROUBLE;
}

static enum exit_status run_campaign(struct invocation *invocation)
{
	struct run run = { .invocation = invocation };
	struct problem problem;

	invocation->out = invocation->out ? invocation->out : DEFAULT_FOLDER;
	invocation->lanes = invocation->lanes ? invocation->lanes : DEFAULT_LANES;
	invocation->repeat = invocation->repeat ? invocation->repeat : 1;
	if (!(invocation->given & OPTION_RESUME ? prepare_resumed : prepare_new)(&run, &problem))
		return complain_of_files(run.targets, &problem);
	print_warnings(run.targets);
	stop_on_signals();

	const struct campaign_options options = { .lanes = invocation->lanes,
		                                  .repeat = (unsigned)invocation->repeat,
		                                  .fail_fast = invocation->given & OPTION_FAIL_FAST,
		                                  .known = run.known,
		                                  .verbose = invocation->given & OPTION_VERBOSE,
		                                  .resuming = invocation->given & OPTION_RESUME };
	const struct campaign_outcome outcome = campaign_run(run.results, run.targets, run.picks, &options);

	if (outcome.end != CAMPAIGN_WITHDRAWN && outcome.end != CAMPAIGN_UNRECORDED)
		return conclude(&run, &outcome);
	complain(EXIT_TROUBLE, &outcome.trouble);
	advise_on_set_up(&outcome);
	if (outcome.end == CAMPAIGN_WITHDRAWN)
		advise("nothing has run, so %s still holds the results of the run before", invocation->out);
	return EXIT_TROUBLE;
}

const struct command run_command = {
	.name = "run",
	.operands = "[SELECTOR...] (--reference[=PROFILE] | --pics FILE --pixit FILE) [OPTION...]",
	.summary = "Run cases against a gateway and write the reports",
	.options = OPTION_REFERENCE | OPTION_PICS | OPTION_PIXIT | OPTION_WHERE | OPTION_LANES | OPTION_OUT |
	           OPTION_EXCLUDE | OPTION_RESUME | OPTION_RERUN | OPTION_REPEAT | OPTION_FAIL_FAST |
	           OPTION_SET | OPTION_EXPECT | OPTION_SHARD | OPTION_LOAD | OPTION_VERBOSE,
	.run = run_campaign,
};
