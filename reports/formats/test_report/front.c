/* The first page. Whatever would make a status look better than the testing was is said here, beside it. */
#include "reports/formats/test_report/paper.h"
#include "reports/header.h"
#include "reports/store/results_json.h"

#include <string.h>

enum {
	NAMES_ON_THE_FIRST_PAGE = 8,
};

/* How the campaign departs from plain runs of the purposes under the supplier's PICS. */
struct departures {
	struct text_list waivers;
	size_t rows_with_waived_breach;
	size_t rows_replaced;
	size_t errata;
	struct text_list overrides;
	bool overrides_pics;
	bool is_observed;
	bool is_reference;
};

static void add_distinct(const struct paper *paper, struct text_list *list, const char *text)
{
	if (!text_list_has(*list, text))
		text_list_add(paper->scratch, list, text);
}

static void survey_setup(const struct paper *paper, const json_t *setup, struct departures *departures)
{
	const struct text_list waived = json_member_texts(paper->scratch, setup, "waived");
	const json_t *file = NULL;
	size_t index = 0;

	EACH(rule, waived.items, waived.count)
		add_distinct(paper, &departures->waivers, *rule);
	json_array_foreach(json_object_get(setup, "files"), index, file) {
		const char *override = paper_member(paper, file, "path");

		if (!text_equal(paper_member(paper, file, "role"), "--set") || text_after(override, "report."))
			continue;
		add_distinct(paper, &departures->overrides, override);
		departures->overrides_pics |= override[strcspn(override, "/=")] == '/';
	}
	departures->is_observed |= json_is_true(json_object_get(setup, "observed"));
	departures->is_reference |= json_is_string(json_object_get(setup, "profile"));
}

static bool replaces_worse_verdict(const struct row_result *row)
{
	EACH(note, row->notes.items, row->notes.count)
		if (text_after(*note, EARLIER_RUN_NOTE "fail") || text_after(*note, EARLIER_RUN_NOTE "inconc"))
			return row->verdict == VERDICT_PASS || text_after(*note, EARLIER_RUN_NOTE "fail");
	return false;
}

static struct departures departures_of(const struct paper *paper)
{
	const struct results *results = paper->results;
	struct departures departures = { 0 };

	for (size_t i = 0; i < json_array_size(results->setups); i++)
		survey_setup(paper, json_array_get(results->setups, i), &departures);
	EACH(result, results->cases, results->case_count) {
		departures.errata += !result->derived_from && result->erratum &&
		                     !text_equal(paper_extent(paper, result), "no");
		EACH(row, result->rows, result->row_count) {
			departures.rows_with_waived_breach += row->waived_rules.count > 0;
			departures.rows_replaced += replaces_worse_verdict(row);
		}
	}
	return departures;
}

static void write_stated(const struct paper *paper, const char *name, const char *key)
{
	const char *value = header_entry(paper->scratch, paper->results, key);

	paper_write_entry(paper, name, *value ? value : "not stated");
}

static void write_identification(const struct paper *paper)
{
	const struct results *results = paper->results;
	const char *dates = header_entry(paper->scratch, results, "test_dates");

	fputs("<h2>1 Identification summary</h2>\n<table class=entries>\n", paper->out);
	write_stated(paper, "Report number", "number");
	write_stated(paper, "Date of the report", "date");
	write_stated(paper, "Test laboratory", "lab");
	write_stated(paper, "Test engineer", "engineer");
	write_stated(paper, "Client", "client");
	write_stated(paper, "Implementation under test", "gateway");
	write_stated(paper, "Test specification", "document");
	paper_write_entry(paper, "Means of testing",
	                  text_format(paper->scratch,
	                              "mgcftest %s, as the SIP and ISUP peers on both sides of the gateway",
	                              results->version));
	paper_write_entry(paper, "Dates of testing",
	                  text_format(paper->scratch, "%s%sThe campaign began at %s and took %s.", dates,
	                              *dates ? ". " : "", results_start_text(paper->scratch, results),
	                              duration_text(paper->scratch, results->duration)));
	fputs("</table>\n", paper->out);
}

static bool is_complete(const struct coverage *coverage)
{
	return coverage->is_known && coverage->run == coverage->selected && !coverage->undecided.count;
}

static const char *status_of(const struct paper *paper, const struct departures *departures)
{
	const struct coverage *coverage = &paper->coverage;

	if (coverage->failed.count || paper_count_conflicts(paper))
		return is_complete(coverage)
		               ? "has been shown to be non-conforming"
		               : "has been shown to be non-conforming, though the testing is incomplete";
	if (!coverage->passed)
		return "has passed no purpose, so nothing can be said of its conformance";
	if (!is_complete(coverage))
		return "is given no conformance status, since the testing is incomplete";
	if (coverage->inconclusive.count)
		return "is given no conformance status, since some purposes are inconclusive";
	if (departures->waivers.count || departures->rows_replaced || departures->overrides_pics ||
	    departures->is_observed || paper->results->caveats.count)
		return "has passed the selected purposes, but only with the reservations below";
	return "has not been shown to be non-conforming";
}

static void write_purposes(const struct paper *paper, const char *name, struct text_list names)
{
	struct text_list ids = { 0 };

	EACH(whole, names.items, names.count)
		text_list_add(paper->scratch, &ids, strrchr(*whole, '/') + 1);
	paper_write_entry(paper, name,
	                  text_format(paper->scratch, "%zu%s%s", ids.count, ids.count ? ": " : "",
	                              words_listed(paper->scratch, ids, NAMES_ON_THE_FIRST_PAGE)));
}

static void write_extent(const struct paper *paper)
{
	const struct coverage *coverage = &paper->coverage;

	paper_write_entry(paper, "Purposes that the PICS selects",
	                  coverage->is_known ? paper_number(paper, coverage->selected)
	                                     : "not known, since these results do not hold their PICS");
	paper_write_entry(paper, "Run in all their rows", paper_number(paper, coverage->run));
	paper_write_entry(paper, "Passed", paper_number(paper, coverage->passed));
	write_purposes(paper, "Failed", coverage->failed);
	write_purposes(paper, "Inconclusive", coverage->inconclusive);
	write_purposes(paper, "Left out", coverage->left_out);
	write_purposes(paper, "Run only in part", coverage->run_in_part);
	if (coverage->undecided.count)
		write_purposes(paper, "Left out for want of a PICS answer", coverage->undecided);
}

static const char *or_none(const struct paper *paper, struct text_list texts, const char *separator)
{
	return texts.count ? text_join(paper->scratch, texts, separator) : "none";
}

static void write_departures(const struct paper *paper, const struct departures *departures)
{
	paper_write_entry(
		paper, "Rules waived",
		departures->waivers.count
			? text_format(paper->scratch, "%s. The gateway broke a waived rule in %s.",
	                              or_none(paper, departures->waivers, ", "),
	                              words_counted(paper->scratch, departures->rows_with_waived_breach, "row"))
			: "none");
	paper_write_entry(paper, "Changes to the PICS and PIXIT", or_none(paper, departures->overrides, "; "));
	paper_write_entry(paper, "Purposes changed by an erratum", paper_number(paper, departures->errata));
	paper_write_entry(paper, "Rows bettered by a later run",
	                  paper_number(paper, departures->rows_replaced));
	paper_write_entry(paper, "Entries set after the run",
	                  or_none(paper, header_changes(paper->scratch, paper->results), ", "));
}

static void write_reservations(const struct paper *paper, const struct departures *departures)
{
	const struct text_list caveats = paper->results->caveats;
	const struct tally derived = results_tally(paper->results, DERIVED_CASES);

	if (departures->is_reference)
		fputs("<p><strong>The gateway that was tested is mgcftest's own reference "
		      "gateway.</strong></p>\n",
		      paper->out);
	if (departures->is_observed && !text_list_has(caveats, OBSERVED_PICS))
		fputs("<p><strong>" OBSERVED_PICS "</strong></p>\n", paper->out);
	EACH(caveat, caveats.items, caveats.count)
		MARKUP(paper->out, "<p><strong>%s</strong></p>\n", *caveat);
	if (tally_total(derived.cases) > derived.cases[VERDICT_SKIPPED])
		fprintf(paper->out,
		        "<p>The derived cases are no purposes of ETSI's, and have no part in this status. Of "
		        "them, "
		        "%zu passed and %zu failed.</p>\n",
		        derived.cases[VERDICT_PASS], derived.cases[VERDICT_FAIL]);
	fputs("<p class=small>This report has the form of ISO/IEC 9646-5. Its results hold for the gateway as "
	      "it was "
	      "tested, with the PICS and PIXIT of section 9, and for the purposes of section 8 alone. The "
	      "meaning of "
	      "the PICS items, and the rules between them, are inferred from the purposes. The annex, a "
	      "document of "
	      "its own, has the observations on each case and the errata.</p>\n",
	      paper->out);
}

void paper_write_front(const struct paper *paper)
{
	const struct departures departures = departures_of(paper);

	write_identification(paper);
	MARKUP(paper->out,
	       "<h2>2 Conformance status</h2>\n<p class=status>In this assessment the gateway "
	       "<strong>%s</strong>.</p>\n"
	       "<table class=entries>\n",
	       status_of(paper, &departures));
	write_extent(paper);
	write_departures(paper, &departures);
	fputs("</table>\n", paper->out);
	write_reservations(paper, &departures);
	talloc_free_children(paper->scratch);
}
