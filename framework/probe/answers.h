/* From observations to the answers of a PICS. */
#pragma once

#include "framework/probe/signs.h"

struct answer {
	const struct pics_item *item;
	enum truth truth;
	/* For an open item, why it is open. */
	struct evidence_list evidence;
};

struct answer_sheet {
	const struct proforma *proforma;
	const struct questionnaire *questionnaire;
	struct logbook *logbook;
	/* In the proforma's order. */
	struct answer *answers;
	size_t count;
	struct answers known;
	bool over_sip_i;
};

/* NULL if the probe knows no signs for that suite. */
const struct questionnaire *questionnaire_for(const struct proforma *proforma);

/* Starts with what the link tells. */
struct answer_sheet *sheet_new(struct logbook *logbook, const struct proforma *proforma,
                               const struct pixit *pixit);

/* Enters the rows that the signs need into the logbook. */
void sheet_plan(struct answer_sheet *sheet);

/* Reads the signs, once those rows have run. */
void sheet_conclude(struct answer_sheet *sheet);

/* With TRUTH_UNKNOWN, the evidence says why the item stays open. An answer that is there already stays. */
void sheet_enter(struct answer_sheet *sheet, const char *item, enum truth truth, struct evidence_list evidence);

/* The value of an expression over the answers so far. NULL is true. */
enum truth sheet_evaluate(struct answer_sheet *sheet, const char *expression);
