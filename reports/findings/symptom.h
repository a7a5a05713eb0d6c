/* One thing that went wrong, in a form by which like things are found to be alike. */
#pragma once

#include "reports/results.h"

enum symptom_kind {
	SYMPTOM_RULE,
	SYMPTOM_WRONG_FIELD,
	SYMPTOM_MISSING_FIELD,
	SYMPTOM_UNWANTED_FIELD,
	SYMPTOM_WRONG_MESSAGE,
	SYMPTOM_MISSING_MESSAGE,
	SYMPTOM_UNWANTED_MESSAGE,
	SYMPTOM_TIMER,
	/* The PIXIT lacks something. */
	SYMPTOM_SETTING,
	SYMPTOM_OTHER,
};

/* Its texts are printable, and empty where they do not apply. */
struct symptom {
	enum symptom_kind kind;
	/* Equal for symptoms of one cause, in any campaign. */
	const char *key;
	enum verdict verdict;
	bool in_preamble;
	/* "ISUP IAM" */
	const char *message;
	/* The field, rule, timer or setting. */
	const char *subject;
	const char *expected;
	const char *actual;
	const char *clause;
	/* As it was reported. */
	const char *text;
	/* When a timer expired; negative if that was not seen. */
	usec_t expiry;
};

struct symptom_list {
	struct symptom *items;
	size_t count;
};

/* `text` is as in "SIP BYE: it has no To tag". */
struct symptom symptom_of_breach(TALLOC_CTX *owner, const char *rule, const char *clause, const char *text);

/*
 * Of a row that did not pass: first what gave the verdict, and then its other differences and rules. It reads
 * only what results of every version hold.
 */
struct symptom_list symptoms_of_row(TALLOC_CTX *owner, const struct case_result *result,
                                    const struct row_result *row);
