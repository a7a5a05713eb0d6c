/* Results as JSON and back: the parts that results.json and the journal share, and results.json itself. */
#pragma once

#include "reports/results.h"

#include <stdio.h>

/* The caller frees each of these. The heading is all but the cases. */
json_t *heading_to_json(const struct results *results);
/* The heading with the findings, hints and coverage, which are worked out anew and never read back. */
json_t *overview_to_json(const struct results *results);
json_t *case_to_json(const struct case_result *result);
json_t *row_to_json(const struct row_result *row);

bool heading_from_json(struct results *results, json_t *heading, struct problem *problem);
/* Adds one more case, with no sorting. */
bool case_from_json(struct results *results, const json_t *entry, struct problem *problem);
bool row_from_json(TALLOC_CTX *owner, const json_t *entry, struct row_result *row, struct problem *problem);

void results_json_write(const struct results *results, FILE *out);
bool results_json_read(struct results *results, const char *path, struct problem *problem);

/* Any text, made printable; or null. */
json_t *json_of_text(const char *text);
json_t *json_of_texts(struct text_list texts);

/* The member as printable text; `otherwise` if it is no string. */
const char *json_member_text(TALLOC_CTX *owner, const json_t *object, const char *key, const char *otherwise);

struct text_list json_member_texts(TALLOC_CTX *owner, const json_t *object, const char *key);

/* 0 if the member is no count. */
unsigned json_member_count(const json_t *object, const char *key);

/* "2026-01-31T09:00:00Z" */
const char *results_start_text(TALLOC_CTX *owner, const struct results *results);
