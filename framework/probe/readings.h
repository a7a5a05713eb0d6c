/* From observations to the settings of a PIXIT. */
#pragma once

#include "framework/probe/answers.h"

struct reading {
	/* "timers.T7" */
	const char *key;
	/* NULL if it could not be told, and the evidence then says why. */
	json_t *value;
	/* The lab's PIXIT has a value that is as good, so that one stays. */
	bool confirms_given;
	struct evidence_list evidence;
};

struct reading_list {
	struct reading *items;
	size_t count;
};

/* Takes over `value`, which may be NULL. */
struct reading *readings_add(TALLOC_CTX *owner, struct reading_list *readings, const char *key, json_t *value,
                             struct evidence evidence);

/* Lengthens the timers, so that the cases wait for an expiry at any time that the standards allow. */
void widen_timers(struct pixit *pixit);

/* These two enter the rows that they need into the logbook. */
void plan_timers(struct answer_sheet *sheet);
void plan_hop_counter(struct answer_sheet *sheet);

/* Whether the row should run again. A short stall does not spoil a long wait for a timer. */
bool row_is_spoiled(const struct answer_sheet *sheet, const struct observation *observation,
                    const struct pixit *given);

/* This also answers the item about the hop counter. */
void read_hop_counter(struct answer_sheet *sheet, struct reading_list *readings);

/* These two need the sheet's answers. `given` is the lab's PIXIT. */
void read_timers(struct answer_sheet *sheet, const struct pixit *given, struct reading_list *readings);
void read_values(struct answer_sheet *sheet, const struct pixit *given, struct reading_list *readings);
