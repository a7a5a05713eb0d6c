/* The PICS: what a gateway's supplier says that it supports. */
#pragma once

#include "pixit/pics/expression.h"
#include "pixit/pics/proforma.h"
#include "pixit/reading/source.h"

/* The key that marks a PICS as drafted from what the gateway did. */
#define OBSERVED_KEY "observed"

/* Begins the reason why an observed PICS neither selects a case nor rules it out. */
#define UNDECIDED "undecided: "

/* An answer beyond what selects cases: one with a remark, or to an item that no purpose cites. */
struct pics_note {
	const char *item;
	/* "yes", "no" or "none" */
	const char *answer;
	/* NULL for none. */
	const char *remark;
	bool is_cited;
};

struct pics {
	const char *path;
	struct source_list sources;
	const struct proforma *proforma;
	/* It is no statement of the supplier's, and may leave items open. */
	bool is_observed;
	struct answers answers;
	struct pics_note *notes;
	size_t note_count;
	/* Those in an unknown encoding. */
	size_t lost_remarks;
};

/* Reads JSON, CSV or an .xlsx workbook. */
struct pics *pics_read(TALLOC_CTX *owner, const char *path, struct problem *problem);

/* "PICS 6.2.1/5" without its prefix and its spaces. */
const char *pics_item_id(TALLOC_CTX *owner, const char *written);

/* "6.2.1/5" or "A.4/12a": a table's number and an item's. */
bool pics_item_is_well_formed(const char *id);

/* Takes an answer to an item of the proforma, as people write it. Two that differ are an error. */
bool pics_answer(struct pics *pics, const char *item, const char *answer, struct problem *problem);

/* The same for a file, where an item need only be well formed. `remark` may be empty. */
bool pics_take(struct pics *pics, const char *item, const char *answer, const char *remark,
               struct problem *problem);
void pics_forget(struct pics *pics, const char *item);

/* What was odd in the file, though it could be read. */
struct text_list pics_warnings(TALLOC_CTX *owner, const struct pics *pics);

/* The proforma's rules that the answers break, in words. */
struct text_list pics_conflicts(TALLOC_CTX *owner, const struct pics *pics);

/*
 * Sets `why_not` to NULL if the PICS selects the expression, and otherwise to the items that rule it out.
 * Fails if that depends on an item that the PICS leaves out; an observed PICS gives UNDECIDED and the items.
 */
bool pics_selects(TALLOC_CTX *owner, const struct pics *pics, const char *selection, const char **why_not,
                  struct problem *problem);
