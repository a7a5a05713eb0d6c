/* JUnit XML has no `inconc`. It is written as a failure, so that no CI system shows it as a pass. */
#include "reports/formats/formats.h"
#include "reports/formats/markup.h"

static void write_totals(struct tally tally, FILE *out)
{
	fprintf(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\"", tally_total(tally.rows),
	        tally.rows[VERDICT_FAIL] + tally.rows[VERDICT_INCONC], tally.rows[VERDICT_ERROR]);
}

static const char *kind_of(const struct case_result *result)
{
	return result->derived_from ? ".derived" : "";
}

/* GitLab shows the element's text and no attribute, so the text says it all. */
static void write_failure(const struct case_result *result, const struct row_result *row, FILE *out)
{
	const char *element = row->verdict == VERDICT_ERROR ? "error" : "failure";
	const char *verdict = verdict_name(row->verdict);

	MARKUP(out, "      <%s type=\"%s\" message=\"%s\">%s: %s\n%s\n%s clause %s\n", element, verdict,
	       row->reason, verdict, row->reason, result->title, result->standard, result->clause);
	if (row->values)
		MARKUP(out, "Row: %s\n", row->values);
	if (row->pcap)
		MARKUP(out, "Capture: %s\n", row->pcap);
	MARKUP(out, "%s</%s>\n", row->source, element);
}

static void write_row(const struct case_result *result, const struct row_result *row, FILE *out)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const char *instability = row_instability(scratch, row);

	MARKUP(out, "    <testcase classname=\"%s%s\" name=\"%s\"", result->suite, kind_of(result),
	       row_label(scratch, result->id, row->name));
	fprintf(out, " time=\"%.3f\">\n", (double)row->duration / SECOND);
	if (row->verdict == VERDICT_SKIPPED)
		MARKUP(out, "      <skipped message=\"%s\"/>\n", row->reason);
	else if (row->verdict != VERDICT_PASS)
		write_failure(result, row, out);
	MARKUP(out, "      <system-out>%s\n%s clause %s\n", result->title, result->standard, result->clause);
	EACH(note, row->notes.items, row->notes.count)
		MARKUP(out, "%s\n", *note);
	if (instability)
		MARKUP(out, "unstable: %s\n", instability);
	MARKUP(out, "%s</system-out>\n    </testcase>\n", row->pcap);
	talloc_free(scratch);
}

static void write_caveats(const struct results *results, FILE *out)
{
	if (!results->caveats.count)
		return;
	fputs("    <properties>\n", out);
	EACH(caveat, results->caveats.items, results->caveats.count)
		MARKUP(out, "      <property name=\"caveat\" value=\"%s\"/>\n", *caveat);
	fputs("    </properties>\n", out);
}

void junit_write(const struct results *results, FILE *out)
{
	fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"mgcftest\"", out);
	write_totals(results_tally(results, ALL_CASES), out);
	fprintf(out, " time=\"%.3f\">\n", (double)results->duration / SECOND);
	for (size_t first = 0, end = 0; first < results->case_count; first = end) {
		end = results_end_of_part(results, first);
		MARKUP(out, "  <testsuite name=\"%s%s\"", results->cases[first].suite,
		       kind_of(&results->cases[first]));
		write_totals(results_tally_between(results, first, end), out);
		/* Jenkins' schema allows this count here alone. */
		fprintf(out, " skipped=\"%zu\">\n",
		        results_tally_between(results, first, end).rows[VERDICT_SKIPPED]);
		write_caveats(results, out);
		EACH(result, results->cases + first, end - first)
			EACH(row, result->rows, result->row_count)
				write_row(result, row, out);
		fputs("  </testsuite>\n", out);
	}
	fputs("</testsuites>\n", out);
}
