/* The annex to the test report: all that was observed. */
#include "reports/formats/test_report/paper.h"

enum {
	CAMPAIGN_COLUMNS = 6,
};

static void write_table(const struct paper *paper, const struct finding_group *group)
{
	if (!group->table_size)
		return;
	fputs("<table class='small mapping'><thead><tr><th>First row<th>Its "
	      "values<th>Field<th>Expected<th>Actual<th>Rows<tbody>\n",
	      paper->out);
	EACH(line, group->table, group->table_size) {
		const struct occurrence *example = line->example;

		MARKUP(paper->out, "<tr><th scope=row>%s<td>%s<td>%s<td>%s<td>%s<td>%s\n",
		       row_label(paper->scratch, example->result->id, example->row->name), example->row->values,
		       example->symptom.subject, example->symptom.expected, example->symptom.actual,
		       paper_number(paper, line->count));
	}
	fputs("</table>\n", paper->out);
}

static void write_findings(const struct paper *paper)
{
	const struct findings *findings = paper->findings;

	MARKUP(paper->out, "<h2>A Findings</h2>\n%s", findings->count ? "" : "None.");
	EACH(group, findings->items, findings->count) {
		MARKUP(paper->out,
		       "<h3>Finding %s: %s, %s</h3>\n<p>%s</p>\n<p class=small>%s</p>\n<p class=small>%s</p>\n",
		       paper_number(paper, (size_t)(group - findings->items) + 1),
		       words_counted(paper->scratch, group->count, "row"), verdict_name(group->verdict),
		       group->summary, text_join(paper->scratch, group->clauses, "; "),
		       text_join(paper->scratch, paper_cases_of(paper, group, ALL_CASES), ", "));
		EACH(other, group->also->items, group->also->count)
			MARKUP(paper->out, "<p class=small>Also, in %s of them: %s</p>\n",
			       paper_number(paper, other->count), other->summary);
		write_table(paper, group);
		talloc_free_children(paper->scratch);
	}
}

static const char *observation_of(TALLOC_CTX *scratch, const struct row_result *row)
{
	struct text_list parts = { 0 };

	if (row->verdict == VERDICT_SKIPPED)
		text_list_add(scratch, &parts, row->reason);
	else if (row->verdict != VERDICT_PASS)
		text_list_add(scratch, &parts,
		              text_format(scratch, "%s: %s", verdict_name(row->verdict), row->reason));
	EACH(note, row->notes.items, row->notes.count)
		text_list_add(scratch, &parts, *note);
	if (row_instability(scratch, row))
		text_list_add(scratch, &parts,
		              text_format(scratch, "unstable: %s", row_instability(scratch, row)));
	return text_join(scratch, parts, "; ");
}

/* Rows with the same observation share a line. */
static void write_observations(const struct paper *paper, const struct case_result *result)
{
	struct text_list texts = { 0 };
	struct text_list *rows = NULL;
	size_t count = 0;

	EACH(row, result->rows, result->row_count) {
		const char *text = observation_of(paper->scratch, row);
		size_t index = 0;

		while (index < count && !text_equal(texts.items[index], text))
			index++;
		if (index == count)
			text_list_add(paper->scratch, &texts, text);
		text_list_add(paper->scratch, index == count ? PUSH(paper->scratch, rows, count) : &rows[index],
		              row->name);
	}
	for (size_t i = 0; i < count; i++)
		if (*texts.items[i])
			MARKUP(paper->out, count == 1 ? "<p>%s%s" : "<p><b>%s</b> %s",
			       count == 1 ? "" : text_join(paper->scratch, rows[i], ", "), texts.items[i]);
}

static void write_case(const struct paper *paper, const struct case_result *result)
{
	const enum verdict verdict = case_worst_row(result)->verdict;
	const char *extent = paper_extent(paper, result);
	const bool ran = !text_equal(extent, "no");

	MARKUP(paper->out, "<tr><th scope=row>%s<td>%s<td>%s<td>%s<td class=%s>%s<td>", result->id,
	       result->title, verdict == VERDICT_SKIPPED ? "no" : "yes", extent, verdict_name(verdict),
	       ran ? verdict_name(verdict) : "none");
	if (ran && result->rows_in_all > result->row_count)
		fputs("<p>The verdict is for the rows that were picked.", paper->out);
	write_observations(paper, result);
	fputs(ran && result->erratum ? "<p>See its erratum.\n" : "\n", paper->out);
	talloc_free_children(paper->scratch);
}

static void write_campaign(const struct paper *paper, const char *heading, enum case_kinds kinds)
{
	const struct results *results = paper->results;

	MARKUP(paper->out, "<h2>%s</h2>\n", heading);
	if (tally_total(results_tally(results, kinds).cases) == 0)
		fputs("<p>None.</p>\n", paper->out);
	for (size_t first = 0, end = 0; first < results->case_count; first = end) {
		end = results_end_of_part(results, first);
		if (kinds != (results->cases[first].derived_from ? DERIVED_CASES : ETSI_CASES))
			continue;
		MARKUP(paper->out,
		       "<h3>%s</h3>\n<table class='small "
		       "campaign'><thead><tr><th>Case<th>Title<th>Selected<th>Run"
		       "<th>Verdict<th>Observations<tbody>\n",
		       results->cases[first].suite);
		for (size_t i = first; i < end; i++) {
			paper_write_group(paper, &results->cases[i], i > first ? &results->cases[i - 1] : NULL,
			                  CAMPAIGN_COLUMNS);
			write_case(paper, &results->cases[i]);
		}
		fputs("</table>\n", paper->out);
	}
}

static void write_errata(const struct paper *paper)
{
	bool any = false;

	fputs("<h2>D Errata applied</h2>\n<table class='small entries'>\n", paper->out);
	EACH(result, paper->results->cases, paper->results->case_count) {
		if (!result->erratum || text_equal(paper_extent(paper, result), "no"))
			continue;
		paper_write_entry(paper, text_format(paper->scratch, "%s/%s", result->suite, result->id),
		                  result->erratum);
		any = true;
	}
	fputs(any ? "</table>\n" : "</table>\n<p>None.</p>\n", paper->out);
}

void test_annex_write(const struct results *results, FILE *out)
{
	struct paper *paper = paper_begin(results, "Annex to the protocol conformance test report", out);

	fputs("<p>This annex gives no status, and is to be read with the report.</p>\n", out);
	EACH(caveat, results->caveats.items, results->caveats.count)
		MARKUP(out, "<p><strong>%s</strong></p>\n", *caveat);
	write_findings(paper);
	write_campaign(paper, "B Observations on each purpose", ETSI_CASES);
	write_campaign(paper, "C Derived cases", DERIVED_CASES);
	write_errata(paper);
	fputs("<h2>E PICS and PIXIT, as they were recorded</h2>\n", out);
	paper_write_setups(paper, true);
	talloc_free(paper);
}
