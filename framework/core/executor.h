/* Runs rows side by side on one bench. */
#pragma once

#include "framework/core/test.h"

enum {
	DEFAULT_LANES = 64,
	LANE_LIMIT = 1024,
};

struct job {
	const struct test_case *definition;
	const struct row *row;
	/* These two are the caller's. The tap may be NULL. */
	struct wire_tap *tap;
	size_t index;
	/* The caller decides whether a disturbed or stalled run is worth repeating. */
	bool runs_once;
};

struct job_list {
	struct job *items;
	size_t count;
};

/* Embed this in whatever collects the results. */
struct job_observer {
	/* The test is freed when this returns. */
	void (*ended)(struct job_observer *observer, const struct job *job, const struct test *t);
	/* `ended` may set this to a job that is to start before those that are left. If none is, it is dropped.
	 */
	const struct job *urgent;
};

/* Runs one job at once. It needs the link only if it uses it. */
void executor_run_alone(struct bench *bench, const struct job *job, struct job_observer *observer);

/*
 * Runs them as schedule.h says. Fails if the link is lost for good or the run is stopped; the jobs that were
 * left never end.
 */
bool executor_run(struct bench *bench, struct job_list jobs, size_t lanes, struct job_observer *observer,
                  struct problem *problem);
