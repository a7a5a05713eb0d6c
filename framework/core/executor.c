#include "framework/core/executor.h"

#include "framework/core/call.h"
#include "framework/core/neighbours.h"
#include "framework/core/schedule.h"
#include "framework/core/stop.h"

/* So often the tester waits for a gateway on its own machine, whose timers then start late only by a stall that
 * is counted. */
#define KEEPING_STEP_INTERVAL (50 * MILLISECOND)

enum {
	/* The PCOs answer some messages by themselves, which gives the gateway more to do. */
	EXCHANGES_BEFORE_A_TIMEOUT = 2,
	RUNS_AFTER_A_STALL = 2,
	/* Its timers are short, so a further run costs little. */
	REFERENCE_RUNS_AFTER_A_STALL = 5,
};

/* One run of a job. */
struct turn {
	const struct job *job;
	/* The job was disturbed the first time, and now runs alone. */
	bool alone;
	/* How many earlier runs a stall has spoiled. */
	unsigned stalls;
	/* How the run before ended; NULL if there was none, or it only gave way. */
	const char *earlier_outcome;
};

struct execution {
	struct bench *bench;
	struct job_observer *observer;
	size_t lanes;
	struct turn *queue;
	size_t queued;
	size_t started;
	/* In step with bench->tests. */
	struct turn *running;
	size_t running_count;
	usec_t kept_step;
	struct track_record record;
};

static bool may_start(const struct execution *execution)
{
	if (stop_reason() || execution->started == execution->queued ||
	    !execution->bench->peers->are_connected(execution->bench))
		return false;

	const struct turn *next = &execution->queue[execution->started];

	return execution->running_count == 0 ||
	       (execution->running_count < execution->lanes && !next->alone &&
	        schedule_fits_beside(execution->bench, next->job, execution->record));
}

static struct test *add_test(struct bench *bench, const struct job *job)
{
	struct test *t = test_new(bench, job->definition, job->row, job->tap);

	*PUSH(bench, bench->tests, bench->test_count) = t;
	return t;
}

static void note_disturbance(struct bench *bench, struct test *exclusive)
{
	EACH(beside, bench->tests, bench->test_count) {
		if (*beside == exclusive)
			continue;
		(*beside)->disturbed = true;
		exclusive->disturbed |= (*beside)->definition->exclusive != NOT_EXCLUSIVE;
	}
}

static void start_jobs(struct execution *execution)
{
	struct bench *bench = execution->bench;

	while (may_start(execution) && !schedule_next_start(bench)) {
		const struct turn turn = execution->queue[execution->started++];

		*PUSH(execution, execution->running, execution->running_count) = turn;

		struct test *t = add_test(bench, turn.job);

		if (t->definition->exclusive)
			note_disturbance(bench, t);
		if (turn.earlier_outcome)
			note(t, "%s", turn.earlier_outcome);
	}
}

static usec_t earliest_deadline(const struct execution *execution)
{
	const struct bench *bench = execution->bench;
	usec_t earliest = may_start(execution) ? schedule_next_start(bench) : INT64_MAX;

	EACH(test, bench->tests, bench->test_count) {
		const usec_t deadline = (*test)->woken ? 0 : (*test)->deadline;

		earliest = deadline < earliest ? deadline : earliest;
	}
	return earliest;
}

static void abort_if_cut_off(struct bench *bench, bool *aborted)
{
	if (*aborted || (!stop_reason() && bench->peers->are_connected(bench)))
		return;
	*aborted = true;
	bench_abort_tests(bench, stop_reason() ? stop_reason() : bench->peers->outage(bench));
}

/* A gateway that mishandles a group message or a dual seizure harms rows that are not about those. */
static bool deserves_repeating(struct turn turn, const struct test *t)
{
	return t->disturbed && t->result.verdict != VERDICT_PASS && !turn.job->tap && !turn.job->runs_once &&
	       !turn.alone;
}

static void repeat_alone(struct execution *execution, const struct job *job, const struct row_result *first)
{
	struct turn *turn = PUSH(execution, execution->queue, execution->queued);

	*turn = (struct turn){ .job = job, .alone = true };
	if (!job->definition->exclusive || first->verdict != VERDICT_ERROR)
		turn->earlier_outcome = text_format(execution, "beside other rows, a first run gave %s: %s",
		                                    verdict_name(first->verdict), first->reason);
}

/*
 * A row with a tap is the caller's to repeat, since its tap is spent. The timers of the reference gateway are
 * so short that any stall may let one expire before the tester's next step.
 */
static bool is_spoiled_by_stall(struct turn turn, const struct test *t)
{
	if (turn.job->tap || turn.job->runs_once || t->result.verdict == VERDICT_PASS)
		return false;
	if (t->bench->pixit->faces_reference)
		return bench_stalled_so_far(t->bench) > t->stalled_before &&
		       turn.stalls < REFERENCE_RUNS_AFTER_A_STALL;
	return t->stalled && turn.stalls < RUNS_AFTER_A_STALL;
}

static void queue_first(struct execution *execution, struct turn turn)
{
	PUSH(execution, execution->queue, execution->queued);
	for (size_t i = execution->queued - 1; i > execution->started; i--)
		execution->queue[i] = execution->queue[i - 1];
	execution->queue[execution->started] = turn;
}

static void report_end(struct execution *execution, const struct job *job, const struct test *t)
{
	struct job_observer *observer = execution->observer;

	observer->ended(observer, job, t);
	if (observer->urgent && execution->started < execution->queued)
		queue_first(execution, (struct turn){ .job = observer->urgent });
	observer->urgent = NULL;
}

/* It goes first, because it is likely to be a long one. */
static void repeat_at_once(struct execution *execution, struct turn turn, const struct row_result *spoiled)
{
	turn.stalls++;
	turn.earlier_outcome = text_format(execution, "during a stall, an earlier run gave %s: %s",
	                                   verdict_name(spoiled->verdict), spoiled->reason);
	queue_first(execution, turn);
}

/* A message that is only waiting to be read, or for the CPU that would send it, has not failed to come. */
static void catch_up(struct bench *bench)
{
	for (unsigned exchange = 0; exchange < EXCHANGES_BEFORE_A_TIMEOUT && neighbours_await_rest();
	     exchange++) {
		bench_drain(bench);
		/* It counts the stall. */
		bench_turn(bench, 0);
	}
	bench_drain(bench);
}

static void keep_step(struct execution *execution)
{
	if (execution->bench->turn_ended < execution->kept_step + KEEPING_STEP_INTERVAL)
		return;
	neighbours_await_rest();
	execution->kept_step = clock_now();
}

static void resume_tests(struct execution *execution, bool *aborted)
{
	struct bench *bench = execution->bench;
	const usec_t now = clock_now();
	bool timed_out = false;

	EACH(test, bench->tests, bench->test_count)
		timed_out = timed_out || ((*test)->deadline && (*test)->deadline <= now);
	if (timed_out)
		catch_up(bench);
	abort_if_cut_off(bench, aborted);
	for (size_t i = 0; i < bench->test_count;) {
		struct test *t = bench->tests[i];

		if ((!t->woken && t->deadline > now) || !test_resume(t)) {
			i++;
			continue;
		}

		const struct turn turn = execution->running[i];

		schedule_note_verdict(&execution->record, t);
		if (!*aborted && is_spoiled_by_stall(turn, t))
			repeat_at_once(execution, turn, &t->result);
		else if (!*aborted && deserves_repeating(turn, t))
			repeat_alone(execution, turn.job, &t->result);
		else
			report_end(execution, turn.job, t);
		ERASE(bench->tests, bench->test_count, i);
		ERASE(execution->running, execution->running_count, i);
		talloc_free(t);
	}
}

static void run_while_link_is_up(struct execution *execution)
{
	struct bench *bench = execution->bench;
	bool aborted = false;

	do {
		if (!aborted)
			start_jobs(execution);
		keep_step(execution);
		bench_turn(bench, bench->test_count ? earliest_deadline(execution) : 0);
		resume_tests(execution, &aborted);
	} while (bench->test_count || (!aborted && may_start(execution)));
}

static struct execution *plan(struct bench *bench, struct job_list jobs, size_t lanes,
                              struct job_observer *observer)
{
	struct execution *execution = NEW(bench, struct execution);
	const struct job **order = schedule_order(execution, bench->pixit, jobs);

	execution->bench = bench;
	execution->observer = observer;
	execution->lanes = schedule_lanes(bench->pixit, lanes);
	EACH(job, order, jobs.count)
		*PUSH(execution, execution->queue, execution->queued) = (struct turn){ .job = *job };
	return execution;
}

void executor_run_alone(struct bench *bench, const struct job *job, struct job_observer *observer)
{
	struct test *t = add_test(bench, job);

	while (!test_resume(t)) {
		while (!t->woken && clock_now() < t->deadline && !stop_reason())
			bench_turn(bench, t->deadline);
		if (stop_reason())
			test_interrupt(t, VERDICT_ERROR, "%s", stop_reason());
		bench_turn(bench, 0);
		catch_up(bench);
	}
	observer->ended(observer, job, t);
	bench->test_count--;
	talloc_free(t);
}

bool executor_run(struct bench *bench, struct job_list jobs, size_t lanes, struct job_observer *observer,
                  struct problem *problem)
{
	struct execution *execution = plan(bench, jobs, lanes, observer);

	do
		run_while_link_is_up(execution);
	while (execution->started < execution->queued && bench->peers->start_up(bench, problem));

	const bool finished = execution->started == execution->queued;

	talloc_free(execution);
	return finished;
}
