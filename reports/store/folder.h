/* A results folder as a whole. */
#pragma once

#include "reports/evidence/capture.h"
#include "reports/results.h"

#define RESULTS_NAME "results.json"

/* Creates the folder, and keeps other runs out of it for as long as `owner` lives. */
bool folder_claim(TALLOC_CTX *owner, const char *folder, struct problem *problem);

/* Fails if writing such results there would move or overwrite a file that is not one of the program's. */
bool folder_check_harmless(const char *folder, const struct results *results, struct problem *problem);

/* Moves what an earlier run left there into a subfolder of earlier/, and nothing else. */
bool folder_set_aside(const char *folder, struct problem *problem);

/* The same, and begins the journal of these results. If there is no room for that, nothing is moved. */
bool folder_begin_anew(const struct results *results, struct problem *problem);

/* Where a row's capture goes, within the folder. */
const char *capture_name_of_row(TALLOC_CTX *owner, const struct case_result *result, const char *row);

/* The same for the start of a link. */
const char *capture_name_of_link(TALLOC_CTX *owner, const char *name);

/* Creates any subfolder in the name. It takes the place of no file but an earlier capture. */
bool folder_write_capture(const char *folder, const char *name, const struct capture *capture,
                          struct problem *problem);

/* Writes STEM-1.pcapng, or the next that is free, and gives its path; or NULL. */
const char *folder_add_capture(TALLOC_CTX *owner, const char *folder, const char *stem,
                               const struct capture *capture, struct problem *problem);

bool folder_has_results(const char *path);

/* From the journal if there is one, and otherwise from results.json. `path` may also be such a file itself. */
struct results *results_load(TALLOC_CTX *owner, const char *path, struct problem *problem);

/* Writes as many of the reports as can be written, and gives the first problem. */
bool results_write_reports(const struct results *results, struct problem *problem);

/*
 * Adds a part of a campaign, with its evidence. Where both ran a row, the part's outcome counts unless it is an
 * `error`, and a note keeps the verdict that it replaces.
 */
bool results_merge(struct results *results, const struct results *part, struct problem *problem);
