/* In which order rows start, and how many run at once. */
#pragma once

#include "framework/core/executor.h"

/* The longest waits go first, so that the short rows fill the time beside them. Exclusive rows go last. */
const struct job **schedule_order(TALLOC_CTX *owner, const struct pixit *pixit, struct job_list jobs);

/* `wanted`, cut to what the PIXIT's circuits and numbers allow. */
size_t schedule_lanes(const struct pixit *pixit, size_t wanted);

/*
 * When one more row may start; 0 for now. Most rows only wait, so there may be many lanes, but the gateway gets
 * no more than a few messages at a time to answer. A burst would change the verdicts of one that sheds load.
 */
usec_t schedule_next_start(const struct bench *bench);

/*
 * A row that does not pass beside a group message runs again alone. That is worth the risk only while the
 * gateway gives no reason to expect it.
 */
struct track_record {
	bool a_row_failed;
	bool a_group_row_did_not_pass;
};

void schedule_note_verdict(struct track_record *record, const struct test *t);

/* Whether the job may start beside the rows that are running. */
bool schedule_fits_beside(const struct bench *bench, const struct job *job, struct track_record record);

/*
 * For a row that is about to send a group message. `obstacle` is another row on one of the group's circuits, or
 * NULL. True when the message can neither hit another row nor be taken for the cause of what that row awaits.
 * Otherwise it waits a moment and returns false, or the row gives way and runs again alone.
 */
bool schedule_take_turn(struct test *t, const struct test *obstacle, const struct patience *patience);
struct patience schedule_patience_for_turn(const struct test *t);
