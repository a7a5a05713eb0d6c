/* The entries of the test report that a lab states, and may set after the run. They bear on no verdict. */
#pragma once

#include "reports/results.h"

/* Takes KEY=VALUE, where the key may start with "report.". An empty value takes an earlier one back. */
bool header_set(json_t *header, const char *assignment, struct problem *problem);

/* What was set afterwards, or else what the PIXITs stated; empty if neither. Only comments have line breaks. */
const char *header_entry(TALLOC_CTX *owner, const struct results *results, const char *key);

/* The keys that have been set afterwards. */
struct text_list header_changes(TALLOC_CTX *owner, const struct results *results);
