#include "framework/core/neighbours.h"

#include "base/clock.h"
#include "base/text.h"
#include "framework/core/stop.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define POLL_INTERVAL (MILLISECOND / 2)
/* A process that uses this much CPU time without a rest is slow, not starved. */
#define FAIR_SHARE (500 * MILLISECOND)
#define LONGEST_WAIT (30 * SECOND)
#define SLEEPS_LABEL "\nvoluntary_ctxt_switches:"

enum {
	STATUS_SIZE = 4096,
	ROUND_LIMIT = 4,
};

struct neighbour {
	struct neighbour *next;
	int status_fd;
	clockid_t cpu_clock;
};

/* Like the event loop, they are the whole process's. */
static struct neighbour *neighbours;

static int forget(struct neighbour *neighbour)
{
	struct neighbour **link = &neighbours;

	while (*link != neighbour)
		link = &(*link)->next;
	*link = neighbour->next;
	close(neighbour->status_fd);
	return 0;
}

void neighbours_watch(TALLOC_CTX *owner, pid_t pid)
{
	char path[PATH_MAX];
	clockid_t cpu_clock = 0;

	snprintf(path, sizeof(path), "/proc/%d/status", pid);

	const int status_fd = clock_getcpuclockid(pid, &cpu_clock) == 0 ? open(path, O_RDONLY | O_CLOEXEC) : -1;

	if (status_fd < 0)
		return;

	struct neighbour *neighbour = NEW(owner, struct neighbour);

	*neighbour = (struct neighbour){ neighbours, status_fd, cpu_clock };
	talloc_set_destructor(neighbour, forget);
	neighbours = neighbour;
}

bool neighbours_watch_named(TALLOC_CTX *owner, struct problem *problem)
{
	const char *named = getenv(NEIGHBOURS_VARIABLE);
	const struct text_list words = text_split(owner, named ? named : "", " ,");

	EACH(word, words.items, words.count) {
		long pid = 0;

		if (!text_to_number(*word, &pid) || pid <= 0 || pid > INT_MAX || pid == getpid())
			return PROBLEM(problem,
			               NEIGHBOURS_VARIABLE ": \"%s\" is not the number of another process",
			               text_printable(owner, *word));
		neighbours_watch(owner, (pid_t)pid);
	}
	return true;
}

struct activity {
	/* It is running, or waits for the CPU or the disk. */
	bool has_work;
	long times_slept;
};

static struct activity activity_of(const struct neighbour *neighbour)
{
	char status[STATUS_SIZE] = "";

	if (pread(neighbour->status_fd, status, sizeof(status) - 1, 0) <= 0)
		return (struct activity){ 0 };

	const char *sleeps = strstr(status, SLEEPS_LABEL);

	return (struct activity){ strstr(status, "\nState:\tR") || strstr(status, "\nState:\tD"),
		                  sleeps ? strtol(sleeps + strlen(SLEEPS_LABEL), NULL, 10) : 0 };
}

static usec_t cpu_time(const struct neighbour *neighbour)
{
	struct timespec used = { 0 };

	clock_gettime(neighbour->cpu_clock, &used);
	return used.tv_sec * SECOND + used.tv_nsec / 1000;
}

/* True if it had to wait, and the process then came to rest. */
static bool await_rest(const struct neighbour *neighbour, usec_t deadline)
{
	const struct activity at_first = activity_of(neighbour);

	if (!at_first.has_work)
		return false;

	const usec_t share_spent = cpu_time(neighbour) + FAIR_SHARE;

	while (!stop_reason() && clock_now() < deadline && cpu_time(neighbour) < share_spent) {
		usleep(POLL_INTERVAL);

		const struct activity now = activity_of(neighbour);

		/* One that a timer wakes every few milliseconds is seldom seen asleep on a busy machine. */
		if (!now.has_work || now.times_slept > at_first.times_slept)
			return true;
	}
	return false;
}

bool neighbours_await_rest(void)
{
	const usec_t deadline = clock_now() + LONGEST_WAIT;
	bool waited = true;

	/* One may hand work to another that was at rest a moment before. */
	for (unsigned round = 0; waited && round < ROUND_LIMIT; round++) {
		waited = false;
		for (const struct neighbour *neighbour = neighbours; neighbour; neighbour = neighbour->next)
			waited |= await_rest(neighbour, deadline);
	}
	return neighbours;
}
