/* Findings: what went wrong, grouped by cause. The grouping takes symptoms from rows or from anywhere else. */
#pragma once

#include "reports/findings/symptom.h"

struct occurrence {
	struct symptom symptom;
	/* "SUITE/ID:ROW", or for a capture something like "frame 12". */
	const char *label;
	/* These two are NULL if it is of no row. */
	const struct case_result *result;
	const struct row_result *row;
};

/* A line of a finding's table: what was expected, beside what came. */
struct contrast {
	/* The first that showed it. */
	const struct occurrence *example;
	size_t count;
};

struct finding_group {
	const char *key;
	enum verdict verdict;
	/* Rare differences in several fields of one message. */
	bool is_mixed;
	size_t count;
	/* The first is the example. There are fewer than `count` only beyond the occurrence limit. */
	struct occurrence *occurrences;
	size_t kept;

	/* findings_close makes these. */
	const char *summary;
	struct text_list clauses;
	/* Empty if the summary says it all. */
	struct contrast *table;
	size_t table_size;

	/* What else was wrong in its rows. May be NULL. */
	struct findings *also;
	/* Those of the hints that bear on it. */
	struct text_list hints;
};

struct findings {
	/* Once closed, the most frequent comes first. */
	struct finding_group *items;
	size_t count;
	/* How many occurrences a finding keeps; 0 for all. */
	size_t occurrence_limit;
	/* Whole sentences that point at the set-up, and not at the gateway. */
	struct text_list hints;
};

struct findings *findings_new(TALLOC_CTX *owner);

/* Counts it under its cause and verdict. The texts of one that is kept must outlive the findings. */
struct finding_group *findings_add(struct findings *findings, struct occurrence occurrence);

/* Where there are too many to read, joins the rare differences of each message. It comes before closing. */
void findings_join_rare(struct findings *findings);

/* Sorts and words them. Nothing can be added afterwards. */
void findings_close(struct findings *findings);

/* Every row that did not pass is in exactly one: that of what gave its verdict. */
struct findings *findings_of_results(TALLOC_CTX *owner, const struct results *results);

/* Here a row counts for each of its symptoms, so that mending one cause does not bring up another as new. */
struct findings *findings_of_all_symptoms(TALLOC_CTX *owner, const struct results *results);

/* The list, as docs/results.md has it. The caller frees it. */
json_t *findings_to_json(const struct findings *findings);
