/* Child processes that each do one part of a command's work, and tell the parent of it in JSON. */
#pragma once

#include "base/problem.h"

#include <jansson.h>

/* Embed this in whatever has the parts. */
struct worker_task {
	/* Runs in the worker. When the parent's run is stopped, so is the worker's, for the same reason. */
	bool (*work)(struct worker_task *task, size_t part, struct problem *problem);
	/* Runs in the parent, for each message of workers_tell. */
	void (*hear)(struct worker_task *task, const json_t *message);
};

/* The CPUs that this process may use. */
size_t workers_cpu_count(void);

/* How many are worth running at once on this machine. */
size_t workers_worth_running(void);

/*
 * Does the parts in their order, `at_once` at a time. Once a part has failed or the run is stopped, no more are
 * begun. False, with the first cause, unless all were done.
 */
bool workers_run(struct worker_task *task, size_t parts, size_t at_once, struct problem *problem);

/* From a worker. Frees the message. */
void workers_tell(json_t *message);
