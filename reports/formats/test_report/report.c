/* The test report after its first page: a line for each purpose, with all detail left to the annex. */
#include "reports/formats/test_report/paper.h"
#include "reports/header.h"

enum {
	/* These fill two pages. */
	NON_CONFORMITIES_SHOWN = 20,
	PURPOSES_SHOWN = 6,
	CLAUSES_SHOWN = 4,
	/* A PICS and a PIXIT take three pages. */
	SETUPS_SHOWN = 4,
	CAMPAIGN_COLUMNS = 5,
};

static void write_conflicts(const struct paper *paper)
{
	const json_t *setup = NULL;
	size_t index = 0;

	json_array_foreach(paper->results->setups, index, setup) {
		const json_t *conflicts = json_object_get(setup, "conflicts");

		for (size_t i = 0; i < json_array_size(conflicts); i++)
			MARKUP(paper->out,
			       "<p>The PICS of set-up %s has answers that exclude each other. %s.</p>\n",
			       paper_number(paper, index + 1),
			       paper_member(paper, json_array_get(conflicts, i), "rule"));
	}
}

/* The findings of the purposes that failed, or of those that got no verdict. Gives their number. */
static size_t write_findings(const struct paper *paper, bool failures)
{
	const struct findings *findings = paper->findings;
	size_t count = 0;

	EACH(group, findings->items, findings->count) {
		const struct text_list ids = paper_cases_of(paper, group, ETSI_CASES);

		if (!ids.count || (group->verdict == VERDICT_FAIL) != failures ||
		    ++count > NON_CONFORMITIES_SHOWN)
			continue;
		if (count == 1)
			fputs("<table class='small findings'><thead><tr><th>Finding<th>What was "
			      "seen<th>Clauses<th>Purposes"
			      "<tbody>\n",
			      paper->out);
		MARKUP(paper->out, "<tr><th scope=row>%s<td>%s%s<td>%s<td>%s\n",
		       paper_number(paper, (size_t)(group - findings->items) + 1), group->summary,
		       group->also->count ? " These rows have more that is wrong, which the annex lists." : "",
		       clauses_listed(paper->scratch, group->clauses, CLAUSES_SHOWN),
		       words_listed(paper->scratch, ids, PURPOSES_SHOWN));
	}
	if (count)
		fputs("</table>\n", paper->out);
	if (count > NON_CONFORMITIES_SHOWN)
		MARKUP(paper->out,
		       "<p><strong>The annex has %s of this kind, each with fewer rows.</strong></p>\n",
		       words_counted(paper->scratch, count - NON_CONFORMITIES_SHOWN, "more finding"));
	talloc_free_children(paper->scratch);
	return count;
}

static void write_non_conformities(const struct paper *paper)
{
	fputs("<h2 class=new-page>3 Non-conformities</h2>\n", paper->out);
	write_conflicts(paper);
	if (write_findings(paper, true))
		return;
	if (paper->coverage.failed.count)
		MARKUP(paper->out, "<p>These failed in one run, and ended in an error in another: %s.</p>\n",
		       text_join(paper->scratch, paper->coverage.failed, ", "));
	else if (!paper_count_conflicts(paper))
		fputs("<p>None was found in the purposes that were run.</p>\n", paper->out);
}

static void write_comments(const struct paper *paper, const char *heading, const char *key)
{
	const struct text_list lines =
		text_split(paper->scratch, header_entry(paper->scratch, paper->results, key), "\n");

	MARKUP(paper->out, "<h3>%s</h3>\n<div class=comments>%s", heading, lines.count ? "" : "None.");
	EACH(line, lines.items, lines.count)
		MARKUP(paper->out, "<p>%s</p>\n", *line);
	fputs("</div>\n", paper->out);
}

static void write_signatures(const struct paper *paper)
{
	fputs("<section>\n<h2>4 Comments and signatures</h2>\n", paper->out);
	write_comments(paper, "The test laboratory's comments", "lab_comments");
	write_comments(paper, "The client's comments", "client_comments");
	MARKUP(paper->out,
	       "<table class=signatures><tr><td>Test engineer<p>%s<td>Date<td>Signature\n"
	       "<tr><td>Test laboratory manager<p>%s<td>Date<td>Signature</table>\n</section>\n",
	       header_entry(paper->scratch, paper->results, "engineer"),
	       header_entry(paper->scratch, paper->results, "manager"));
}

static void write_names(const struct paper *paper, const char *heading, struct text_list names)
{
	if (names.count)
		MARKUP(paper->out, "<h3>%s</h3>\n<p class=small>%s</p>\n", heading,
		       text_join(paper->scratch, names, ", "));
}

static void write_open_matters(const struct paper *paper)
{
	const struct coverage *coverage = &paper->coverage;

	fputs("<h2 class=new-page>5 What could not be judged</h2>\n", paper->out);
	if (!write_findings(paper, false) && coverage->run == coverage->selected && !coverage->undecided.count)
		fputs("<p>Nothing.</p>\n", paper->out);
	write_names(paper, "Selected, and left out", coverage->left_out);
	write_names(paper, "Run only in part", coverage->run_in_part);
	write_names(paper, "Left out for want of a PICS answer", coverage->undecided);
	if (paper->findings->hints.count)
		fputs("<h3>Signs that point at the set-up</h3>\n", paper->out);
	EACH(hint, paper->findings->hints.items, paper->findings->hints.count)
		MARKUP(paper->out, "<p>%s</p>\n", *hint);
}

static void write_static_review(const struct paper *paper)
{
	fputs("<h2>6 Static conformance review</h2>\n", paper->out);
	if (json_array_size(paper->results->setups) == 0)
		fputs("<p>These results do not hold their PICS, so it could not be reviewed.</p>\n",
		      paper->out);
	else if (paper_count_conflicts(paper) == 0)
		fputs("<p>The PICS has no answers that exclude each other.</p>\n", paper->out);
	write_conflicts(paper);
}

static void write_summary(const struct paper *paper)
{
	const struct results *results = paper->results;

	fputs("<h2>7 Dynamic conformance summary</h2>\n<p>This table counts the cases that the run picked, "
	      "each by its "
	      "worst row.</p>\n<table><thead><tr><th>Cases of",
	      paper->out);
	EACH(verdict, verdicts_in_order, VERDICT_COUNT)
		MARKUP(paper->out, "<th>%s", verdict_name(*verdict));
	fputs("<tbody>\n", paper->out);
	for (size_t first = 0, end = 0; first < results->case_count; first = end) {
		end = results_end_of_part(results, first);
		MARKUP(paper->out, "<tr><th scope=row>%s%s", results->cases[first].suite,
		       results->cases[first].derived_from ? ", derived" : "");
		EACH(verdict, verdicts_in_order, VERDICT_COUNT)
			fprintf(paper->out, "<td>%zu",
			        results_tally_between(results, first, end).cases[*verdict]);
		fputc('\n', paper->out);
	}
	fputs("</table>\n", paper->out);
}

static const char *findings_of_case(const struct paper *paper, const struct case_result *result)
{
	const struct findings *findings = paper->findings;
	struct text_list numbers = { 0 };

	for (size_t i = 0; i < findings->count; i++) {
		bool is_in_it = false;

		EACH(occurrence, findings->items[i].occurrences, findings->items[i].kept)
			is_in_it |= occurrence->result == result;
		if (is_in_it)
			text_list_add(paper->scratch, &numbers, paper_number(paper, i + 1));
	}
	return text_join(paper->scratch, numbers, ", ");
}

static void write_purpose(const struct paper *paper, const struct case_result *result)
{
	const char *verdict = verdict_name(case_worst_row(result)->verdict);
	const char *extent = paper_extent(paper, result);
	const bool in_part = result->row_count < result->rows_in_all;

	MARKUP(paper->out, "<tr><th scope=row>%s%s<td>%s<td>%s<td class=%s>%s%s<td>%s\n", result->id,
	       result->erratum ? "*" : "", result->title, extent, verdict,
	       text_equal(extent, "no") ? "none" : verdict, in_part ? " in part" : "",
	       findings_of_case(paper, result));
}

static void write_suite(const struct paper *paper, const struct case_result *cases, size_t count)
{
	const struct case_result *previous = NULL;
	struct text_list skipped = { 0 };

	MARKUP(paper->out,
	       "<h3>%s</h3>\n<table class='small purposes'><thead><tr><th>Selected<th>Title<th>Run<th>Verdict"
	       "<th>Findings<tbody>\n",
	       cases->suite);
	EACH(result, cases, count) {
		if (case_worst_row(result)->verdict == VERDICT_SKIPPED) {
			text_list_add(paper->scratch, &skipped, result->id);
			continue;
		}
		paper_write_group(paper, result, previous, CAMPAIGN_COLUMNS);
		write_purpose(paper, result);
		previous = result;
	}
	fputs("</table>\n", paper->out);
	if (skipped.count)
		MARKUP(paper->out, "<p class=small><b>Not selected:</b> %s</p>\n",
		       text_join(paper->scratch, skipped, ", "));
	talloc_free_children(paper->scratch);
}

static void write_campaign(const struct paper *paper)
{
	const struct results *results = paper->results;

	fputs("<h2>8 Test campaign</h2>\n<p>An asterisk marks a purpose that an erratum changes. The annex has "
	      "the "
	      "errata, the derived cases, and the reason why a purpose is not selected.</p>\n",
	      paper->out);
	for (size_t first = 0, end = 0; first < results->case_count; first = end) {
		end = results_end_of_part(results, first);
		if (!results->cases[first].derived_from)
			write_suite(paper, results->cases + first, end - first);
	}
}

void test_report_write(const struct results *results, FILE *out)
{
	struct paper *paper = paper_begin(results, "Protocol conformance test report", out);

	paper_write_front(paper);
	write_non_conformities(paper);
	write_signatures(paper);
	write_open_matters(paper);
	write_static_review(paper);
	write_summary(paper);
	write_campaign(paper);
	fputs("<h2>9 PICS and PIXIT</h2>\n", out);
	if (json_array_size(results->setups) <= SETUPS_SHOWN)
		paper_write_setups(paper, false);
	else
		fprintf(out,
		        "<p>The campaign had %zu set-ups. The annex has the PICS and the PIXIT of each.</p>\n",
		        json_array_size(results->setups));
	talloc_free(paper);
}
