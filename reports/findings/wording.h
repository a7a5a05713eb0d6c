/* Findings in words. */
#pragma once

#include "reports/findings/findings.h"

const char *finding_sentence(TALLOC_CTX *owner, const struct finding_group *group);

/* "a, b and c", or beyond the limit "a, b and 5 more". */
const char *words_listed(TALLOC_CTX *owner, struct text_list words, size_t limit);

/* The same for clauses, without the name of a standard that the one before has too. */
const char *clauses_listed(TALLOC_CTX *owner, struct text_list clauses, size_t limit);

/* "1 row", "2 rows" */
const char *words_counted(TALLOC_CTX *owner, size_t count, const char *noun);

/* When a finding saw its timer expire, if all its rows saw about the same; and otherwise negative. */
usec_t finding_steady_expiry(const struct finding_group *group);
