#include "framework/campaign/campaign.h"

#include "framework/campaign/blockade.h"
#include "framework/campaign/workers.h"
#include "framework/core/executor.h"
#include "framework/core/stop.h"
#include "reports/console.h"
#include "reports/findings/findings.h"
#include "reports/store/folder.h"
#include "reports/store/results_json.h"

#define FAILED_FAST "--fail-fast stopped the run"
#define CANNOT_RECORD "the results could not be written"
#define BLOCKED "no call got through"

struct held_run {
	const struct case_result *result;
	struct row_result run;
};

struct campaign {
	struct target_work work;
	struct worker_task task;
	struct job_observer observer;
	struct results *results;
	/* NULL while the folder still has the earlier results. */
	struct journal *journal;
	struct pick_list picks;
	const struct campaign_options *options;
	/* Those that have rows left to run. */
	const struct target **targets;
	size_t target_count;
	/* A worker writes the evidence of its target's rows, and leaves the journal and the console to its
	 * parent. */
	bool in_worker;
	/* When it would have begun, had it never been resumed. */
	usec_t began;
	size_t runs_done;
	size_t runs_to_do;
	bool failed_fast;
	/* A gateway has been reached. */
	bool started;
	const char *failed_start;
	struct blockade blockade;
	bool blocked;
	/* Runs that a blockade would explain. If it is confirmed they are dropped, so that --resume runs them
	 * anew. */
	struct held_run *held;
	size_t held_count;
	/* The causes of the rows that have been printed. */
	struct findings *shown;
	/* Empty while all is well. */
	struct problem trouble;
};

/* As the journal has it, so that reports made from that are the same. */
static usec_t whole_milliseconds(usec_t duration)
{
	return duration / MILLISECOND * MILLISECOND;
}

static struct case_result *result_of(const struct campaign *campaign, const struct test_case *definition)
{
	return results_find(campaign->results, definition->suite, definition->id);
}

static bool open_journal(struct campaign *campaign)
{
	struct results *results = campaign->results;
	const bool resuming = campaign->options->resuming;
	struct problem *trouble = &campaign->trouble;

	if (campaign->journal)
		return true;
	if (!resuming && !folder_begin_anew(results, trouble))
		return false;
	campaign->journal = journal_open(results, results->folder, trouble);
	if (campaign->journal && resuming && !journal_resume(campaign->journal, results, trouble))
		TALLOC_FREE(campaign->journal);
	return campaign->journal;
}

static bool has_passed_throughout(const struct case_result *result, unsigned repeat)
{
	EACH(row, result->rows, result->row_count)
		if (row->runs[VERDICT_PASS] < repeat)
			return false;
	return true;
}

static bool publish(struct campaign *campaign, const struct case_result *result, const struct row_result *run)
{
	struct results *results = campaign->results;
	struct row_result *row = case_find_row(result, run->name);
	const bool kept = row_would_keep(row, run->verdict);

	results->duration = whole_milliseconds(clock_now() - campaign->began);
	if (!journal_add_run(campaign->journal, results, result, run, &campaign->trouble))
		return false;
	row_add_run(results, row, run);
	if (kept && row->verdict != VERDICT_PASS && campaign->options->verbose)
		console_row(results, result, row);
	else if (kept && row->verdict != VERDICT_PASS)
		console_row_unless_repeated(campaign->shown, results, result, row);
	else if (has_passed_throughout(result, campaign->options->repeat))
		console_case_passed(result);
	console_progress(++campaign->runs_done, campaign->runs_to_do);
	return true;
}

static bool is_unexpected(const struct campaign *campaign, const struct case_result *result,
                          const struct row_result *run)
{
	const struct known_failures *known = campaign->options->known;

	return run->verdict != VERDICT_PASS &&
	       !(known && known_failures_allow(known, result, run->name, run->verdict));
}

static void record(struct campaign *campaign, const struct case_result *result, const struct row_result *run)
{
	if (campaign->in_worker) {
		workers_tell(json_pack("{s:s, s:s, s:o}", "suite", result->suite, "id", result->id, "run",
		                       row_to_json(run)));
		row_add_run(campaign->results, case_find_row(result, run->name), run);
	} else if (!publish(campaign, result, run)) {
		stop_request(CANNOT_RECORD);
		return;
	}
	if (campaign->options->fail_fast && is_unexpected(campaign, result, run)) {
		campaign->failed_fast = true;
		stop_request(FAILED_FAST);
	}
}

static void hold(struct campaign *campaign, const struct case_result *result, const struct row_result *run)
{
	struct held_run *held = PUSH(campaign->results, campaign->held, campaign->held_count);
	json_t *copy = row_to_json(run);
	struct problem written_so_readable;

	held->result = result;
	row_from_json(campaign->results, copy, &held->run, &written_so_readable);
	json_decref(copy);
}

static void release_held(struct campaign *campaign)
{
	EACH(held, campaign->held, campaign->held_count)
		if (!campaign->trouble.text[0])
			record(campaign, held->result, &held->run);
	campaign->held_count = 0;
}

static const char *dead_direction(const struct campaign *campaign)
{
	for (enum direction direction = FROM_SIP; direction < DIRECTION_COUNT; direction++)
		if (blockade_is_suspected(&campaign->blockade, direction))
			return direction_text(direction);
	return NULL;
}

static bool may_stop_early(const struct campaign *campaign)
{
	return campaign->target_count == 1 && !campaign->options->resuming && !campaign->options->fail_fast;
}

static void take_run(struct campaign *campaign, const struct job *job, const struct test *t)
{
	const struct case_result *result = result_of(campaign, job->definition);
	const struct row_result *row = case_find_row(result, job->row->name);
	struct row_result run = t->result;

	/* A run that was cut off is worth keeping only for want of any other. */
	if (campaign->trouble.text[0] || text_equal(run.reason, FAILED_FAST) ||
	    text_equal(run.reason, CANNOT_RECORD) ||
	    (text_equal(run.reason, stop_reason()) && row_run_count(row)))
		return;

	TALLOC_CTX *scratch = memory_pool(NULL);

	run.duration = whole_milliseconds(run.duration);

	const bool unexpected = is_unexpected(campaign, result, &run);
	const struct job *trial = NULL;

	blockade_count(&campaign->blockade, t, unexpected, &trial);
	if (may_stop_early(campaign))
		campaign->observer.urgent = trial;
	if (row_would_keep(row, run.verdict))
		run.pcap = capture_name_of_row(scratch, result, run.name);
	/* The evidence goes first, so that the journal never names a capture that is not there. */
	if (run.pcap &&
	    !folder_write_capture(campaign->results->folder, run.pcap, &t->capture, &campaign->trouble))
		stop_request(CANNOT_RECORD);
	else if (may_stop_early(campaign) && unexpected && blockade_may_explain(&campaign->blockade, t))
		hold(campaign, result, &run);
	else
		record(campaign, result, &run);
	if (campaign->in_worker && campaign->trouble.text[0])
		workers_tell(json_pack("{s:o}", "trouble", json_of_text(campaign->trouble.text)));
	talloc_free(scratch);
}

static void on_row_ended(struct job_observer *observer, const struct job *job, const struct test *t)
{
	struct campaign *campaign = OWNER_OF(observer, struct campaign, observer);

	if (!blockade_owns(&campaign->blockade, job)) {
		take_run(campaign, job, t);
	} else if (!stop_reason() && !blockade_judge(&campaign->blockade, t, &campaign->trouble)) {
		campaign->blocked = true;
		stop_request(BLOCKED);
	}
	if (!dead_direction(campaign))
		release_held(campaign);
}

static void hear_worker(struct worker_task *task, const json_t *message)
{
	struct campaign *campaign = OWNER_OF(task, struct campaign, task);
	struct row_result run;

	if (campaign->trouble.text[0])
		return;

	TALLOC_CTX *scratch = memory_pool(NULL);
	const char *trouble = json_member_text(scratch, message, "trouble", NULL);

	if (trouble)
		problem_set(&campaign->trouble, "%s", trouble);
	else if (row_from_json(scratch, json_object_get(message, "run"), &run, &campaign->trouble))
		record(campaign,
		       results_find(campaign->results, json_member_text(scratch, message, "suite", ""),
		                    json_member_text(scratch, message, "id", "")),
		       &run);
	if (campaign->trouble.text[0])
		stop_request(CANNOT_RECORD);
	talloc_free(scratch);
}

/* The rows that have run no more often than that. `target` may be NULL for all of them. */
static struct job_list jobs_of_round(TALLOC_CTX *owner, const struct campaign *campaign,
                                     const struct target *target, unsigned round)
{
	struct job_list jobs = { 0 };

	EACH(pick, campaign->picks.items, campaign->picks.count) {
		if (!pick->target || (target && pick->target != target))
			continue;

		const struct case_result *result = result_of(campaign, pick->definition);

		EACH(row, pick->rows.items, pick->rows.count)
			if (row_run_count(case_find_row(result, row->name)) <= round)
				*PUSH(owner, jobs.items, jobs.count) =
					(struct job){ .definition = pick->definition, .row = row };
	}
	return jobs;
}

static size_t count_runs_left(const struct campaign *campaign, const struct target *target)
{
	size_t count = 0;

	for (unsigned round = 0; round < campaign->options->repeat; round++) {
		const struct job_list jobs = jobs_of_round(NULL, campaign, target, round);

		count += jobs.count;
		talloc_free(jobs.items);
	}
	return count;
}

/* The rows matter more, and a disk that has no room for this will soon stop them too. Gives the path, or NULL.
 */
static const char *keep_link_start(struct campaign *campaign, const char *name)
{
	struct results *results = campaign->results;
	const struct capture *capture = recorder_capture(campaign->work.recorder);
	const char *file = capture_name_of_link(results, name);
	struct problem passed_over;

	return capture->count && folder_write_capture(results->folder, file, capture, &passed_over)
	               ? text_format(results, "%s/%s", results->folder, file)
	               : NULL;
}

static bool run_on_bench(struct target_work *work, const struct target *target, struct bench *bench,
                         struct problem *problem)
{
	struct campaign *campaign = OWNER_OF(work, struct campaign, work);
	bool finished = open_journal(campaign);

	campaign->started = true;
	if (finished)
		keep_link_start(campaign, target->profile ? target->profile : "start");
	for (unsigned round = 0; finished && round < campaign->options->repeat; round++) {
		const struct job_list jobs = jobs_of_round(bench, campaign, target, round);

		finished = executor_run(bench, jobs, campaign->options->lanes, &campaign->observer, problem);
		release_held(campaign);
		talloc_free(jobs.items);
	}
	return finished;
}

static bool visit(struct campaign *campaign, const struct target *target, struct problem *problem)
{
	campaign->work.recorder = recorder_new(campaign->results);
	campaign->started = false;

	const bool done = target_visit(target, &campaign->work, problem);

	if (!campaign->started)
		campaign->failed_start = keep_link_start(campaign, "failed-start");
	talloc_free(campaign->work.recorder);
	return done;
}

static bool work_on_target(struct worker_task *task, size_t part, struct problem *problem)
{
	struct campaign *campaign = OWNER_OF(task, struct campaign, task);

	campaign->in_worker = true;
	return visit(campaign, campaign->targets[part], problem);
}

/* One lane means one row at a time, and a person follows one call at a time. */
static bool may_run_side_by_side(const struct campaign *campaign)
{
	EACH(target, campaign->targets, campaign->target_count)
		if ((*target)->pixit->helper.mode == OPERATOR_PROMPT)
			return false;
	return campaign->target_count > 1 && campaign->options->lanes > 1;
}

static bool visit_targets(struct campaign *campaign, struct problem *problem)
{
	if (may_run_side_by_side(campaign)) {
		campaign->started = true;
		return open_journal(campaign) &&
		       workers_run(&campaign->task, campaign->target_count, workers_worth_running(), problem);
	}
	EACH(target, campaign->targets, campaign->target_count)
		if (!campaign->failed_fast && !campaign->trouble.text[0] && !visit(campaign, *target, problem))
			return false;
	return true;
}

static enum campaign_end close_journal(struct campaign *campaign, bool reached, struct problem *problem)
{
	struct results *results = campaign->results;
	struct problem unrecorded;

	results->duration = whole_milliseconds(clock_now() - campaign->began);
	if (!campaign->trouble.text[0] && (reached || campaign->failed_fast))
		return journal_end(campaign->journal, results,
		                   campaign->failed_fast ? VERDICT_INCONC : VERDICT_ERROR,
		                   campaign->failed_fast ? FAILED_FAST : UNFINISHED, problem)
		               ? CAMPAIGN_FINISHED
		               : CAMPAIGN_CUT_SHORT;
	journal_end(campaign->journal, results, VERDICT_ERROR, problem->text, &unrecorded);
	if (campaign->blocked)
		return CAMPAIGN_BLOCKED;
	return campaign->started ? CAMPAIGN_CUT_SHORT : CAMPAIGN_NOT_STARTED;
}

static bool run_all(struct campaign *campaign, struct target_list targets, struct problem *problem)
{
	/* A resumed journal says which rows are left. */
	if ((campaign->options->resuming || !folder_has_results(campaign->results->folder)) &&
	    !open_journal(campaign))
		return false;
	campaign->runs_to_do = count_runs_left(campaign, NULL);
	EACH(target, targets.items, targets.count)
		if (count_runs_left(campaign, target))
			*PUSH(campaign->results, campaign->targets, campaign->target_count) = target;
	return visit_targets(campaign, problem) && open_journal(campaign);
}

struct campaign_outcome campaign_run(struct results *results, struct target_list targets,
                                     struct pick_list picks, const struct campaign_options *options)
{
	struct campaign campaign = {
		.work.run = run_on_bench,
		.task = { work_on_target, hear_worker },
		.observer.ended = on_row_ended,
		.results = results,
		.picks = picks,
		.options = options,
		.shown = findings_new(results),
		.began = clock_now() - results->duration,
	};
	struct campaign_outcome outcome = { 0 };
	const bool reached = run_all(&campaign, targets, &outcome.trouble);

	if (campaign.trouble.text[0])
		outcome.trouble = campaign.trouble;
	if (campaign.journal)
		outcome.end = close_journal(&campaign, reached, &outcome.trouble);
	else
		outcome.end = campaign.trouble.text[0] ? CAMPAIGN_UNRECORDED : CAMPAIGN_WITHDRAWN;
	outcome.dead_direction = dead_direction(&campaign);
	outcome.failed_start = campaign.failed_start;
	return outcome;
}
