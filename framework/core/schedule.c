#include "framework/core/schedule.h"

#include "framework/core/call.h"

#include <stdlib.h>
#include <sys/param.h>

/* A row that has waited longer is taken to wait for something that will not come. */
#define LONGEST_BUSY_WAIT (50 * MILLISECOND)
/* A row with such a wait sets up its call while no other does, since a dual seizure might cost a second run. */
#define COSTLY_WAIT (10 * SECOND)
#define TURN_INTERVAL (5 * MILLISECOND)

enum {
	/* A row may need a second called number. */
	NUMBERS_PER_LANE = 2,
	/* One circuit in so many is kept for second calls, repeat attempts and lost dual seizures. */
	CIRCUITS_PER_SPARE = 6,
	MOST_BUSY_ROWS = 8,
	LONG_TABLE_ROWS = 20,
	MOST_GROUP_ROWS = 6,
	CIRCUITS_PER_GROUP_ROW = 5,
};

struct ranked_job {
	const struct job *job;
	usec_t wait;
	/* The rows of a long table are short and alike, so with them last the lanes end together. */
	bool is_filler;
};

static usec_t wait_of(const struct pixit *pixit, const struct test_case *definition)
{
	if (definition->exclusive)
		return definition->exclusive == FOR_CIRCUIT_GROUPS ? -1 : -2;
	return definition->waits_for ? *(const usec_t *)((const char *)pixit + definition->waits_for) : 0;
}

static int compare_jobs(const void *a, const void *b)
{
	const struct ranked_job *first = a;
	const struct ranked_job *second = b;

	if (first->wait != second->wait)
		return first->wait > second->wait ? -1 : 1;
	if (first->is_filler != second->is_filler)
		return first->is_filler ? 1 : -1;
	return first->job < second->job ? -1 : 1;
}

const struct job **schedule_order(TALLOC_CTX *owner, const struct pixit *pixit, struct job_list jobs)
{
	struct ranked_job *ranked = NEW_ARRAY(owner, struct ranked_job, jobs.count);
	const struct job **order = NEW_ARRAY(owner, const struct job *, jobs.count);

	for (size_t i = 0; i < jobs.count; i++)
		ranked[i] = (struct ranked_job){ &jobs.items[i], wait_of(pixit, jobs.items[i].definition),
			                         jobs.items[i].row->table_index >= LONG_TABLE_ROWS };
	qsort(ranked, jobs.count, sizeof(ranked[0]), compare_jobs);
	for (size_t i = 0; i < jobs.count; i++)
		order[i] = ranked[i].job;
	talloc_free(ranked);
	return order;
}

size_t schedule_lanes(const struct pixit *pixit, size_t wanted)
{
	const size_t all = pixit->ss7.cics.count;
	const size_t ours = pixit->tester_cics.count;
	/* The gateway may keep off the tester's circuits, and a row of ours can wait for one while it cannot.
	 */
	const size_t circuits = ours < all ? all - ours : all;
	const size_t numbers = number_pattern_capacity(pixit->numbers.isup_side);
	const size_t allowed = MIN(circuits - circuits / CIRCUITS_PER_SPARE, numbers / NUMBERS_PER_LANE);
	const size_t lanes = MIN(wanted, allowed);

	/* A person follows one call at a time. */
	return lanes && pixit->helper.mode != OPERATOR_PROMPT ? lanes : 1;
}

usec_t schedule_next_start(const struct bench *bench)
{
	const usec_t now = clock_now();
	usec_t first_idle = now + LONGEST_BUSY_WAIT;
	size_t busy = 0;

	EACH(test, bench->tests, bench->test_count) {
		const usec_t idle = (*test)->awaiting_since + LONGEST_BUSY_WAIT;

		if ((*test)->woken || idle > now)
			busy += wait_of(bench->pixit, (*test)->definition) >= COSTLY_WAIT ? MOST_BUSY_ROWS : 1;
		first_idle = idle > now && idle < first_idle ? idle : first_idle;
	}
	return busy < MOST_BUSY_ROWS ? 0 : first_idle;
}

void schedule_note_verdict(struct track_record *record, const struct test *t)
{
	const enum verdict verdict = t->result.verdict;

	record->a_row_failed |= verdict == VERDICT_FAIL;
	record->a_group_row_did_not_pass |=
		t->definition->exclusive && (verdict == VERDICT_FAIL || verdict == VERDICT_INCONC);
}

/* Longer than one step of a group row takes. */
static usec_t a_short_while(const struct pixit *pixit)
{
	return 2 * (pixit->timers.response + pixit->timers.silence);
}

/* Near the end of a wait there is little to gain, and the whole wait to lose. */
static bool has_long_to_wait(const struct test *t)
{
	const struct pixit *pixit = t->bench->pixit;

	return t->definition->waits_for && !t->woken && !t->awaiting_since &&
	       t->deadline - clock_now() >= MAX(a_short_while(pixit), wait_of(pixit, t->definition) / 3);
}

static bool is_in_an_exchange(const struct test *t)
{
	return t->woken || t->awaiting_since;
}

/* One starts only while the others are quiet, so that its calls get circuits near each other. */
static bool admits_group_row(const struct test *t, struct track_record record)
{
	if (t->tap || t->definition->exclusive == FOR_WHOLE_GATEWAY)
		return false;
	if (t->definition->exclusive)
		return !record.a_group_row_did_not_pass && !is_in_an_exchange(t) &&
		       t->group_turn == TURN_NOT_TAKEN;
	return !record.a_row_failed && has_long_to_wait(t);
}

bool schedule_fits_beside(const struct bench *bench, const struct job *job, struct track_record record)
{
	const struct pixit *pixit = bench->pixit;
	const size_t circuits = pixit->tester_cics.count ? pixit->tester_cics.count : pixit->ss7.cics.count;
	size_t exclusive_rows = 0;

	EACH(test, bench->tests, bench->test_count) {
		if (job->definition->exclusive && !admits_group_row(*test, record))
			return false;
		exclusive_rows += (*test)->definition->exclusive != NOT_EXCLUSIVE;
	}
	if (!job->definition->exclusive)
		return exclusive_rows == 0;
	/* A row with a tap cannot be run a second time. */
	return job->definition->exclusive == FOR_CIRCUIT_GROUPS && !job->tap &&
	       (exclusive_rows == 0 ||
	        exclusive_rows < MIN(MOST_GROUP_ROWS, circuits / CIRCUITS_PER_GROUP_ROW));
}

struct patience schedule_patience_for_turn(const struct test *t)
{
	return test_patience(t, a_short_while(t->bench->pixit));
}

static bool another_is_in_an_exchange(const struct test *t)
{
	EACH(other, t->bench->tests, t->bench->test_count)
		if (*other != t && (*other)->definition->exclusive && is_in_an_exchange(*other))
			return true;
	return false;
}

bool schedule_take_turn(struct test *t, const struct test *obstacle, const struct patience *patience)
{
	if (!obstacle && !another_is_in_an_exchange(t)) {
		t->group_turn = TURN_TAKEN;
		return true;
	}

	const enum group_turn before = t->group_turn;
	const bool will_leave =
		!obstacle || (obstacle->definition->exclusive && obstacle->group_turn != TURN_OBSTRUCTED);

	t->group_turn = obstacle ? TURN_OBSTRUCTED : before;

	/* What arrives meanwhile could later pass for the effect of this row's message. */
	const bool may_go_on = will_leave && test_poll_patiently(t, patience, TURN_INTERVAL) && !t->woken;

	t->group_turn = before;
	if (may_go_on)
		return false;
	t->disturbed = true;
	test_broken(t, "another row is in the way of the group message");
}
