/* Progress and the summary, on standard output. Colour and the progress line appear on a terminal only. */
#pragma once

#include "reports/results.h"

void console_in_colour(enum verdict verdict, const char *text);

/* A row that did not pass, in full. */
void console_row(const struct results *results, const struct case_result *result, const struct row_result *row);

/* The same for the first few rows of each cause, and nothing for later ones. `shown` starts out empty. */
struct findings;
void console_row_unless_repeated(struct findings *shown, const struct results *results,
                                 const struct case_result *result, const struct row_result *row);

/* One line for a case whose rows have all passed. */
void console_case_passed(const struct case_result *result);

void console_progress(size_t done, size_t total);
void console_clear_progress(void);
void console_summary(const struct results *results);

/* `verbose` gives whole tables, and the ladder of each example. */
void console_findings(const struct results *results, bool verbose);

/* Follows the summary, but only if the reports have been written. */
void console_point_to_report(const struct results *results);

/* A case's C file as the build names it, or where that file is installed if the program is. */
const char *console_source(TALLOC_CTX *owner, const char *source);
