#include "base/csv.h"
#include "reports/formats/formats.h"

static void write_case(const struct results *results, const struct case_result *result, FILE *out)
{
	struct buffer *lines = buffer_new(NULL);
	const char *waivers = results_waivers(lines, results, result);

	/* With its standard before it, a clause cannot be taken for a date or a number. */
	EACH(row, result->rows, result->row_count)
		CSV_ADD_ROW(lines, result->suite, result->id, row->name, result->derived_from ? "yes" : "no",
		            result->title, text_format(lines, "%s clause %s", result->standard, result->clause),
		            result->selection, row->verdict == VERDICT_SKIPPED ? "no" : "yes",
		            text_of_number(lines, row_run_count(row)), verdict_name(row->verdict), row->reason,
		            text_join(lines, row->notes, "; "), row_instability(lines, row), result->erratum,
		            text_of_number(lines, row->duration / MILLISECOND), row->pcap,
		            text_join(lines, row->broken_rules, ", "), waivers);
	fputs(buffer_text(lines), out);
	talloc_free(lines);
}

void table_write(const struct results *results, FILE *out)
{
	/* The byte-order mark tells a spreadsheet that it is UTF-8. */
	fputs("\ufeffsuite,id,row,derived,title,clause,selection,selected,runs,verdict,reason,notes,unstable,"
	      "erratum,duration_ms,pcap,rules,waivers\r\n",
	      out);
	EACH(result, results->cases, results->case_count)
		write_case(results, result, out);
}
