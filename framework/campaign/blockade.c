#include "framework/campaign/blockade.h"

enum {
	ROWS_BEFORE_A_TRIAL = 8,
	/* An odd call may take another route, such as one abroad, though the usual one is missing. */
	ROWS_THAT_SHOW_A_WAY = 8,
};

static void place_plain_call(struct test *t, size_t index)
{
	const enum direction direction = (enum direction)index;

	plain_call_expect_out(plain_call_begin(t, direction, (struct callee){ 0 }, ANYTHING), direction);
}

static const struct test_case plain_call = { .id = "plain call", .file = __FILE__, .run = place_plain_call };
static const struct row plain_rows[DIRECTION_COUNT] = { { .name = ONLY_ROW, .table_index = FROM_SIP },
	                                                { .name = ONLY_ROW, .table_index = FROM_ISUP } };

static bool is_stuck(const struct blockade *blockade, const struct test *t, enum direction direction)
{
	const enum verdict verdict = t->result.verdict;

	return !blockade->directions[direction].is_open && reach_of(t, direction) == REACH_NONE &&
	       (verdict == VERDICT_FAIL || verdict == VERDICT_INCONC);
}

void blockade_count(struct blockade *blockade, const struct test *t, bool is_unexpected,
                    const struct job **trial)
{
	for (enum direction direction = FROM_SIP; direction < DIRECTION_COUNT; direction++) {
		struct job *job = &blockade->directions[direction].plain_call;

		if (reach_of(t, direction) == REACH_OTHER_SIDE &&
		    ++blockade->directions[direction].rows_through == ROWS_THAT_SHOW_A_WAY)
			blockade->directions[direction].is_open = true;
		if (!is_unexpected || !is_stuck(blockade, t, direction) ||
		    ++blockade->directions[direction].stuck_rows != ROWS_BEFORE_A_TRIAL)
			continue;
		*job = (struct job){ .definition = &plain_call, .row = &plain_rows[direction] };
		*trial = job;
	}
}

bool blockade_owns(const struct blockade *blockade, const struct job *job)
{
	return job == &blockade->directions[FROM_SIP].plain_call ||
	       job == &blockade->directions[FROM_ISUP].plain_call;
}

bool blockade_judge(struct blockade *blockade, const struct test *t, struct problem *problem)
{
	const enum direction direction = (enum direction)t->row->table_index;

	blockade->directions[direction].is_open |= reach_of(t, direction) == REACH_OTHER_SIDE;
	return !is_stuck(blockade, t, direction) ||
	       PROBLEM(problem, "calls %s do not get through, not even a plain one (%s)",
	               direction_text(direction), t->result.reason);
}

bool blockade_may_explain(const struct blockade *blockade, const struct test *t)
{
	for (enum direction direction = FROM_SIP; direction < DIRECTION_COUNT; direction++)
		if (is_stuck(blockade, t, direction) && blockade_is_suspected(blockade, direction))
			return true;
	return false;
}

bool blockade_is_suspected(const struct blockade *blockade, enum direction direction)
{
	return !blockade->directions[direction].is_open &&
	       blockade->directions[direction].stuck_rows > blockade->directions[direction].rows_through;
}
