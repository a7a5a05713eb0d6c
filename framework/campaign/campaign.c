#include "framework/campaign/campaign.h"

#include "base/file.h"
#include "framework/campaign/workers.h"
#include "framework/core/executor.h"
#include "framework/core/stop.h"
#include "reports/console.h"
#include "reports/store/results_json.h"

#define FAILED_FAST "--fail-fast stopped the run"
#define CANNOT_RECORD "the results could not be written"

struct campaign {
	struct target_work work;
	struct worker_task task;
	struct job_observer observer;
	struct results *results;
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

/* Sets run->pcap. */
static bool write_evidence(TALLOC_CTX *scratch, struct campaign *campaign, const struct test *t,
                           struct row_result *run)
{
	const struct test_case *definition = t->definition;
	const bool only_row = text_equal(t->row->name, ONLY_ROW);
	const char *folder = campaign->results->folder;
	const struct bytes capture = capture_to_pcapng(scratch, &t->capture);
	struct problem no_folder_yet;

	run->pcap = text_format(scratch, "evidence/%s/%s%s%s.pcapng", definition->suite, definition->id,
	                        only_row ? "" : ".", only_row ? "" : t->row->name);

	const char *path = text_format(scratch, "%s/%s", folder, run->pcap);

	return file_write(path, capture, &no_folder_yet) ||
	       (folder_create(path_beside(scratch, path, "."), &campaign->trouble) &&
	        file_write(path, capture, &campaign->trouble));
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
	if (kept && row->verdict != VERDICT_PASS)
		console_row(results, result, row);
	else if (has_passed_throughout(result, campaign->options->repeat))
		console_case_passed(result);
	console_progress(++campaign->runs_done, campaign->runs_to_do);
	return true;
}

static void record(struct campaign *campaign, const struct case_result *result, const struct row_result *run)
{
	const struct campaign_options *options = campaign->options;

	if (campaign->in_worker) {
		workers_tell(json_pack("{s:s, s:s, s:o}", "suite", result->suite, "id", result->id, "run",
		                       row_to_json(run)));
		row_add_run(campaign->results, case_find_row(result, run->name), run);
	} else if (!publish(campaign, result, run)) {
		stop_request(CANNOT_RECORD);
		return;
	}
	if (options->fail_fast && run->verdict != VERDICT_PASS &&
	    !(options->known && known_failures_allow(options->known, result, run->name, run->verdict))) {
		campaign->failed_fast = true;
		stop_request(FAILED_FAST);
	}
}

static void on_row_ended(struct job_observer *observer, const struct job *job, const struct test *t)
{
	struct campaign *campaign = OWNER_OF(observer, struct campaign, observer);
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
	/* The evidence goes first, so that the journal never names a capture that is not there. */
	if (!row_would_keep(row, run.verdict) || write_evidence(scratch, campaign, t, &run))
		record(campaign, result, &run);
	else
		stop_request(CANNOT_RECORD);
	if (campaign->in_worker && campaign->trouble.text[0])
		workers_tell(json_pack("{s:o}", "trouble", json_of_text(campaign->trouble.text)));
	talloc_free(scratch);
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

static bool run_on_bench(struct target_work *work, const struct target *target, struct bench *bench,
                         struct problem *problem)
{
	struct campaign *campaign = OWNER_OF(work, struct campaign, work);
	bool finished = true;

	for (unsigned round = 0; finished && round < campaign->options->repeat; round++) {
		const struct job_list jobs = jobs_of_round(bench, campaign, target, round);

		finished = executor_run(bench, jobs, campaign->options->lanes, &campaign->observer, problem);
		talloc_free(jobs.items);
	}
	return finished;
}

static bool work_on_target(struct worker_task *task, size_t part, struct problem *problem)
{
	struct campaign *campaign = OWNER_OF(task, struct campaign, task);

	campaign->in_worker = true;
	return target_visit(campaign->targets[part], &campaign->work, problem);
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
	if (may_run_side_by_side(campaign))
		return workers_run(&campaign->task, campaign->target_count, workers_worth_running(), problem);
	EACH(target, campaign->targets, campaign->target_count)
		if (!campaign->failed_fast && !campaign->trouble.text[0] &&
		    !target_visit(*target, &campaign->work, problem))
			return false;
	return true;
}

bool campaign_run(struct results *results, struct journal *journal, struct target_list targets,
                  struct pick_list picks, const struct campaign_options *options, struct problem *problem)
{
	struct campaign campaign = {
		.work.run = run_on_bench,
		.task = { work_on_target, hear_worker },
		.observer.ended = on_row_ended,
		.results = results,
		.journal = journal,
		.picks = picks,
		.options = options,
		.began = clock_now() - results->duration,
	};
	struct problem unrecorded;

	campaign.runs_to_do = count_runs_left(&campaign, NULL);
	EACH(target, targets.items, targets.count)
		if (count_runs_left(&campaign, target))
			*PUSH(journal, campaign.targets, campaign.target_count) = target;

	const bool reached = visit_targets(&campaign, problem);

	results->duration = whole_milliseconds(clock_now() - campaign.began);
	if (campaign.trouble.text[0])
		*problem = campaign.trouble;

	const bool untroubled = (reached || campaign.failed_fast) && !campaign.trouble.text[0];
	const char *cause = campaign.failed_fast ? FAILED_FAST : UNFINISHED;

	return journal_end(journal, results,
	                   untroubled && campaign.failed_fast ? VERDICT_INCONC : VERDICT_ERROR,
	                   untroubled ? cause : problem->text, untroubled ? problem : &unrecorded) &&
	       untroubled;
}
