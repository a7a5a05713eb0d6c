/* Running the picked rows against their targets, and keeping what comes of it. */
#pragma once

#include "framework/campaign/known_failures.h"
#include "framework/campaign/targets.h"
#include "reports/store/journal.h"

struct campaign_options {
	size_t lanes;
	/* How often each row is to have run by the end. */
	unsigned repeat;
	bool fail_fast;
	/* These do not stop a run that fails fast. May be NULL. */
	const struct known_failures *known;
	/* Prints every row that does not pass, however often its cause has been seen. */
	bool verbose;
	/* The results are those of the journal, which goes on. Nothing but --fail-fast then stops it early. */
	bool resuming;
};

enum campaign_end {
	CAMPAIGN_FINISHED,
	/* In these three the rows that are left are `error` */
	CAMPAIGN_CUT_SHORT,
	CAMPAIGN_NOT_STARTED,
	/* No call got through in one direction */
	CAMPAIGN_BLOCKED,
	/* It could not start, so it has left the earlier results in the folder as they were */
	CAMPAIGN_WITHDRAWN,
	/* The journal could not be begun */
	CAMPAIGN_UNRECORDED,
};

struct campaign_outcome {
	enum campaign_end end;
	/* The first cause, unless it finished. */
	struct problem trouble;
	/* As in direction_text, for a direction in which most rows did not get their calls through; or NULL. */
	const char *dead_direction;
	/* The path of the capture of a start that failed, or NULL. */
	const char *failed_start;
};

/* Fills the results with the picks, none of which has run, and with the set-ups of their targets. */
void campaign_plan(struct results *results, struct target_list targets, struct pick_list picks);

/* Adds to each set-up that lacks them, as those of earlier versions do, the purposes that its PICS selects. */
void campaign_record_selections(struct results *results);

/* Fails if the picks' targets are not set up as the results say, or the results have a row to run that is no
 * pick. */
bool campaign_check_resumable(const struct results *results, struct pick_list picks, struct problem *problem);

/*
 * Prints rows as they end, and writes their evidence and the journal. Earlier results in the folder are set
 * aside once the gateway has been reached.
 */
struct campaign_outcome campaign_run(struct results *results, struct target_list targets,
                                     struct pick_list picks, const struct campaign_options *options);
