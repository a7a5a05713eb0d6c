/* What a campaign found. The text in here is printable; that in the JSON values need not be. */
#pragma once

#include "base/clock.h"
#include "base/text.h"

#include <jansson.h>

/* From best to worst. */
enum verdict {
	VERDICT_SKIPPED,
	VERDICT_PASS,
	VERDICT_INCONC,
	VERDICT_FAIL,
	VERDICT_ERROR,
	VERDICT_COUNT,
};

/* As totals list them. */
extern const enum verdict verdicts_in_order[VERDICT_COUNT];

/* The name of the one row of a case that has no table. */
#define ONLY_ROW "main"

struct difference {
	const char *field;
	const char *expected;
	const char *actual;
};

struct difference_list {
	struct difference *items;
	size_t count;
};

/* A row that ran several times has the outcome of the first of its worst runs. */
struct row_result {
	const char *name;
	enum verdict verdict;
	/* Empty for a pass. */
	const char *reason;
	/* The statement of the case that gave the verdict, or NULL. */
	const char *source;
	/* What was seen that does not change the verdict. */
	struct text_list notes;
	/* Within the results folder; NULL if the row did not run. */
	const char *pcap;
	usec_t duration;
	/* The message that the verdict is about, counted from 1 in the capture; or 0. */
	size_t offending_frame;
	struct difference_list differences;
	/* The names of the monitors' rules that the gateway broke: those that count, and those that are waived.
	 */
	struct text_list broken_rules;
	struct text_list waived_rules;
	/* How often it ended with each verdict. */
	unsigned runs[VERDICT_COUNT];
	/* What its line of the case's table holds, or NULL. */
	const char *values;
};

struct case_result {
	const char *suite;
	const char *id;
	const char *title;
	const char *standard;
	const char *clause;
	const char *selection;
	/* These three may be NULL. */
	const char *derived_from;
	const char *erratum;
	const char *profile;
	/* Its gateway's place among the set-ups. */
	size_t setup;
	struct row_result *rows;
	size_t row_count;
	/* More than that if only some were picked. */
	size_t rows_in_all;
};

struct results {
	const char *folder;
	/* Of the program that ran the cases. */
	const char *version;
	/* Sorted by suite, and then by identifier. */
	struct case_result *cases;
	size_t case_count;
	usec_t started;
	usec_t duration;
	/* The gateways' PICS and PIXIT, and what the command line asked for: docs/results.md has their form. */
	json_t *setups;
	json_t *request;
	/* What a reader must know before relying on them. */
	struct text_list caveats;
	/* What was set afterwards for the test report, as in reports/header.h. */
	json_t *header;
};

struct results *results_new(TALLOC_CTX *owner, const char *folder);

/* Adds a caveat, unless it is there already. */
void results_add_caveat(struct results *results, const char *text);

/* The names of the rules that were waived for the case's gateway, with commas between; empty if none. */
const char *results_waivers(TALLOC_CTX *owner, const struct results *results, const struct case_result *result);

/* The value that the case's PIXIT had for a setting, without quotes; NULL if it had none. */
const char *results_setting(TALLOC_CTX *owner, const struct results *results, const struct case_result *result,
                            const char *key);

/* Adds a caveat if rows have run, but less often than was asked for. */
void results_check_repeats(struct results *results);

/* Begins the note of a row in which a table of the PIXIT replaces ETSI's value. */
#define REPLACED_VALUE_NOTE "the lab's own table: "

/* Adds a caveat if a row has such a note. */
void results_check_tables(struct results *results);

/* Each is NULL if there is none. */
struct case_result *results_find(const struct results *results, const char *suite, const char *id);
struct row_result *case_find_row(const struct case_result *result, const char *name);
void results_sort(struct results *results);

/* The index after the last case that is of the same suite as the one at `first`, and as derived or not. */
size_t results_end_of_part(const struct results *results, size_t first);

const char *verdict_name(enum verdict verdict);
bool verdict_parse(const char *name, enum verdict *verdict);

/* The first of the rows with the worst verdict. */
const struct row_result *case_worst_row(const struct case_result *result);

/* "TP_107_002:VA_06", or the bare identifier for a case with no table. */
const char *row_label(TALLOC_CTX *owner, const char *id, const char *row);

unsigned row_run_count(const struct row_result *row);

/* "3 pass, 1 fail" if its runs did not all end alike, and otherwise NULL. */
const char *row_instability(TALLOC_CTX *owner, const struct row_result *row);

/* Whether that run would become the row's outcome. */
bool row_would_keep(const struct row_result *row, enum verdict verdict);

/* Begins the note that row_note_earlier adds. The verdict follows. */
#define EARLIER_RUN_NOTE "an earlier run gave "

/* Says what the row gave before its outcome was replaced. */
void row_note_earlier(TALLOC_CTX *owner, struct row_result *row, const struct row_result *earlier);

/* Counts one more run, and copies it if it is kept. */
void row_add_run(TALLOC_CTX *owner, struct row_result *row, const struct row_result *run);

/* Gives each selected row that has not run this verdict, and the cause as its reason. */
void results_mark_not_run(struct results *results, enum verdict verdict, const char *cause);

struct tally {
	size_t cases[VERDICT_COUNT];
	size_t rows[VERDICT_COUNT];
};

enum case_kinds {
	ETSI_CASES = 1 << 0,
	DERIVED_CASES = 1 << 1,
	ALL_CASES = ETSI_CASES | DERIVED_CASES,
};

struct tally results_tally(const struct results *results, enum case_kinds kinds);
struct tally results_tally_between(const struct results *results, size_t first, size_t end);
size_t tally_total(const size_t counts[VERDICT_COUNT]);
