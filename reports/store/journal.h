/*
 * The record that a campaign adds to as each row ends, one JSON object a line. It survives whatever ends the
 * program, and every report can be made from it.
 */
#pragma once

#include "reports/results.h"

#define JOURNAL_NAME "journal.jsonl"

/* Why a row has not run, until the campaign says more. */
#define UNFINISHED "the campaign did not get this far"

struct journal;

/* Writes the plan, which is the results as they stand. */
bool journal_create(const struct results *results, struct problem *problem);

/* Opens it for adding, and cuts off a last line that was never finished. Freeing it closes it. */
struct journal *journal_open(TALLOC_CTX *owner, const char *folder, struct problem *problem);

bool journal_add_run(struct journal *journal, const struct results *results, const struct case_result *result,
                     const struct row_result *run, struct problem *problem);

/* An `error` says nothing about the gateway, so a campaign that is resumed runs those rows anew, unless they
 * have also failed. */
bool journal_resume(struct journal *journal, struct results *results, struct problem *problem);

/* Gives the rows that have not run this verdict and cause, in the results too. */
bool journal_end(struct journal *journal, struct results *results, enum verdict verdict, const char *cause,
                 struct problem *problem);

/* Keeps what was set for the test report after the run. It does nothing in a folder that has no journal. */
bool journal_keep_header(const struct results *results, struct problem *problem);

bool journal_read(struct results *results, struct problem *problem);
