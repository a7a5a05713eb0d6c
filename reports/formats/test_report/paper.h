/* What the test report and its annex share. */
#pragma once

#include "reports/coverage.h"
#include "reports/findings/wording.h"
#include "reports/formats/formats.h"
#include "reports/formats/markup.h"

#define OBSERVED_PICS \
	"The PICS is observed: mgcftest probe drafted it from what the gateway did, and it is no statement " \
	"of the " \
	"supplier."

struct paper {
	const struct results *results;
	FILE *out;
	struct findings *findings;
	struct coverage coverage;
	/* Emptied as the page goes on. */
	TALLOC_CTX *scratch;
};

/* Writes the page's head and title. The caller frees it. */
struct paper *paper_begin(const struct results *results, const char *title, FILE *out);

const char *paper_member(const struct paper *paper, const json_t *object, const char *key);
const char *paper_number(const struct paper *paper, size_t number);
void paper_write_entry(const struct paper *paper, const char *name, const char *value);

/* The identifiers of a finding's cases of those kinds. */
struct text_list paper_cases_of(const struct paper *paper, const struct finding_group *group,
                                enum case_kinds kinds);

/* "yes", "no", or "3 of 52 rows" */
const char *paper_extent(const struct paper *paper, const struct case_result *result);

/* Opens a row across that many columns, if the case is in another group than the one before it. */
void paper_write_group(const struct paper *paper, const struct case_result *result,
                       const struct case_result *previous, size_t columns);

size_t paper_count_conflicts(const struct paper *paper);

/* The first page: who tested what, the status, and all that qualifies it. */
void paper_write_front(const struct paper *paper);

/* The files, PICS and PIXIT of each set-up. The annex has the PIXIT's `report` section too, as it was recorded.
 */
void paper_write_setups(const struct paper *paper, bool with_report_section);
