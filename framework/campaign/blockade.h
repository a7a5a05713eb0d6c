/*
 * Notices that no call gets through in one direction, so that the run can stop. Rows alone cannot show that,
 * since a gateway may refuse whatever they have in common. So after several of them a plain call decides.
 */
#pragma once

#include "framework/core/executor.h"
#include "framework/peers/plain_call.h"

struct blockade {
	struct {
		/* A plain call has got through, or the calls of enough rows. */
		bool is_open;
		size_t rows_through;
		/* Rows that did not pass, and whose calls did not get through. */
		size_t stuck_rows;
		struct job plain_call;
	} directions[DIRECTION_COUNT];
};

/* Counts a row that has ended. Sets `trial` to the plain call when that is due. */
void blockade_count(struct blockade *blockade, const struct test *t, bool is_unexpected,
                    const struct job **trial);

bool blockade_owns(const struct blockade *blockade, const struct job *job);

/* For a plain call that has ended. Fails, in words for the user, if it has confirmed the blockade. */
bool blockade_judge(struct blockade *blockade, const struct test *t, struct problem *problem);

/* Whether the row's verdict may yet turn out to be due to a blockade. */
bool blockade_may_explain(const struct blockade *blockade, const struct test *t);

/* Whether more rows have been stuck in that direction than have got through, and it is not known to be open. */
bool blockade_is_suspected(const struct blockade *blockade, enum direction direction);
