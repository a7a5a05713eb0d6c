#include "framework/peers/start_up.h"

#include "framework/api/isup.h"
#include "framework/core/executor.h"
#include "framework/core/stop.h"
#include "framework/isup/isup_pco.h"

enum {
	START_ATTEMPTS = 3,
};

static bool await_link(struct bench *bench, struct problem *problem)
{
	const struct ss7_link *link = isup_pco_link(bench->isup);
	const usec_t deadline = clock_now() + bench->pixit->timers.link;

	while (!stop_reason() && !ss7_link_is_up(link) && clock_now() < deadline)
		bench_turn(bench, deadline);
	if (stop_reason())
		return PROBLEM(problem, "%s", stop_reason());
	return ss7_link_is_up(link) ||
	       PROBLEM(problem, "the SS7 link did not come up within %s: %s",
	               duration_text(bench, bench->pixit->timers.link), ss7_link_diagnosis(bench, link));
}

void start_up_let_settle(struct bench *bench)
{
	const struct pixit *pixit = bench->pixit;
	const usec_t settle = pixit->timers.settle ? pixit->timers.settle : pixit->timers.silence;
	const usec_t began = clock_now();

	for (;;) {
		const usec_t managed = isup_pco_last_managed(bench->isup);
		const usec_t quiet = (managed > began ? managed : began) + settle;

		if (stop_reason() || clock_now() >= quiet || clock_now() >= began + pixit->timers.link)
			return;
		bench_turn(bench, quiet);
	}
}

struct start_observer {
	struct job_observer observer;
	/* Empty if there is none. */
	struct problem failure;
};

static void prepare_circuits(struct test *t, size_t index)
{
	(void)index;
	if (pixit_of(t)->reset_at_start)
		isup_manage_all_circuits(call_new(t), GRS);
	else
		isup_reset_abandoned_circuits(call_new(t));
	isup_await_usable_circuits(t);
	t->observations++;
}

static void on_start_ended(struct job_observer *observer, const struct job *job, const struct test *t)
{
	(void)job;
	problem_set(&OWNER_OF(observer, struct start_observer, observer)->failure, "%s", t->result.reason);
}

bool start_up(struct bench *bench, struct problem *problem)
{
	static const struct test_case start = { .exclusive = FOR_WHOLE_GATEWAY,
		                                .file = __FILE__,
		                                .run = prepare_circuits };
	static const struct row only_row = { .name = ONLY_ROW };
	const struct job job = { .definition = &start, .row = &only_row };
	struct start_observer outcome = { .observer.ended = on_start_ended };
	usec_t began = 0;

	/* An exchange that was still busy with its own start may not have listened. */
	for (unsigned attempt = 0; attempt < START_ATTEMPTS; attempt++) {
		if (attempt && isup_pco_last_managed(bench->isup) < began &&
		    ss7_link_is_up(isup_pco_link(bench->isup)))
			break;
		if (!await_link(bench, problem))
			return false;
		start_up_let_settle(bench);
		began = clock_now();
		executor_run_alone(bench, &job, &outcome.observer);
		if (!outcome.failure.text[0])
			return true;
	}
	return PROBLEM(problem, "%s: %s (%s)",
	               bench->pixit->reset_at_start ? "the reset of the circuits failed"
	                                            : "the circuits are not usable",
	               outcome.failure.text, ss7_link_diagnosis(bench, isup_pco_link(bench->isup)));
}
