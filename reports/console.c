#include "reports/console.h"

#include "base/file.h"
#include "reports/findings/findings.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define CASES_FOLDER "tp/"
#define INDENT "     "
#define ERASE_LINE "\r\033[K"

enum {
	ROWS_SHOWN_OF_A_CAUSE = 3,
};

static bool on_terminal(void)
{
	return isatty(STDOUT_FILENO) && !text_equal(getenv("TERM"), "dumb");
}

void console_in_colour(enum verdict verdict, const char *text)
{
	static const char *const colours[VERDICT_COUNT] = {
		[VERDICT_SKIPPED] = "2", [VERDICT_PASS] = "32",  [VERDICT_INCONC] = "33",
		[VERDICT_FAIL] = "31",   [VERDICT_ERROR] = "35",
	};
	const char *no_colour = getenv("NO_COLOR");

	if (on_terminal() && !(no_colour && *no_colour))
		printf("\033[%sm%s\033[0m", colours[verdict], text);
	else
		fputs(text, stdout);
}

static void print_heading(enum verdict verdict, const struct case_result *result, const char *label)
{
	static const char *const words[VERDICT_COUNT] = {
		[VERDICT_SKIPPED] = "SKIP", [VERDICT_PASS] = "PASS",   [VERDICT_INCONC] = "INCONC",
		[VERDICT_FAIL] = "FAIL",    [VERDICT_ERROR] = "ERROR",
	};

	console_clear_progress();
	console_in_colour(verdict, words[verdict]);
	printf(" %s/%s  %s%s", result->suite, label, result->title, result->derived_from ? "  [derived]" : "");
}

const char *console_source(TALLOC_CTX *owner, const char *source)
{
	char installed[PATH_MAX];

	return text_after(source, CASES_FOLDER) && realpath(path_of_data(owner, CASES_FOLDER), installed)
	               ? text_format(owner, "%s/%s", installed, text_after(source, CASES_FOLDER))
	               : source;
}

void console_row(const struct results *results, const struct case_result *result, const struct row_result *row)
{
	TALLOC_CTX *scratch = memory_scope(NULL);

	print_heading(row->verdict, result, row_label(scratch, result->id, row->name));
	printf("\n" INDENT "%s clause %s%s%s\n", result->standard, result->clause, row->source ? ", " : "",
	       row->source ? console_source(scratch, row->source) : "");
	printf(INDENT "%s\n", row->reason);
	if (row->pcap)
		printf(INDENT "%s/%s\n", text_printable(scratch, results->folder), row->pcap);
	fflush(stdout);
	talloc_free(scratch);
}

/* How many rows of its cause there have been, with this one. Only the first is kept. */
static size_t count_alike(struct findings *shown, const struct case_result *result,
                          const struct row_result *row)
{
	TALLOC_CTX *texts = memory_scope(shown);

	shown->occurrence_limit = 1;

	const size_t count =
		findings_add(shown,
	                     (struct occurrence){ .symptom = symptoms_of_row(texts, result, row).items[0] })
			->count;

	if (count > 1)
		talloc_free(texts);
	return count;
}

void console_row_unless_repeated(struct findings *shown, const struct results *results,
                                 const struct case_result *result, const struct row_result *row)
{
	const size_t count = count_alike(shown, result, row);

	if (count <= ROWS_SHOWN_OF_A_CAUSE)
		console_row(results, result, row);
	if (count != ROWS_SHOWN_OF_A_CAUSE + 1)
		return;
	print_heading(row->verdict, result, row_label(shown, result->id, row->name));
	puts("\n" INDENT "Further rows with this cause are only counted; --verbose prints them all.");
	fflush(stdout);
}

void console_case_passed(const struct case_result *result)
{
	print_heading(VERDICT_PASS, result, result->id);
	if (result->row_count > 1)
		printf(" (%zu rows)", result->row_count);
	putchar('\n');
	fflush(stdout);
}

void console_progress(size_t done, size_t total)
{
	if (!on_terminal())
		return;
	printf(ERASE_LINE "%zu of %zu done", done, total);
	fflush(stdout);
}

void console_clear_progress(void)
{
	if (!on_terminal())
		return;
	fputs(ERASE_LINE, stdout);
	fflush(stdout);
}

static void print_counts(TALLOC_CTX *scratch, const char *unit, const size_t counts[VERDICT_COUNT])
{
	fputs(unit, stdout);
	EACH(verdict, verdicts_in_order, VERDICT_COUNT) {
		const char *text = text_format(scratch, "%zu %s", counts[*verdict], verdict_name(*verdict));

		fputs(verdict == verdicts_in_order ? " " : ", ", stdout);
		if (counts[*verdict])
			console_in_colour(*verdict, text);
		else
			fputs(text, stdout);
	}
	putchar('\n');
}

static void print_unstable(TALLOC_CTX *scratch, const struct results *results)
{
	EACH(result, results->cases, results->case_count)
		EACH(row, result->rows, result->row_count)
			if (row_instability(scratch, row))
				printf("UNSTABLE %s/%s  %s\n", result->suite,
				       row_label(scratch, result->id, row->name),
				       row_instability(scratch, row));
}

void console_summary(const struct results *results)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const struct tally tally = results_tally(results, ETSI_CASES);
	const struct tally derived = results_tally(results, DERIVED_CASES);

	console_clear_progress();
	print_unstable(scratch, results);
	putchar('\n');
	print_counts(scratch, "Cases:", tally.cases);
	print_counts(scratch, "Rows: ", tally.rows);
	if (tally_total(derived.cases)) {
		print_counts(scratch, "Derived cases:", derived.cases);
		print_counts(scratch, "Derived rows: ", derived.rows);
	}
	EACH(caveat, results->caveats.items, results->caveats.count)
		printf("Note:  %s\n", *caveat);
	printf("Time:  %s\n", duration_text(scratch, results->duration));
	talloc_free(scratch);
}

void console_point_to_report(const struct results *results)
{
	TALLOC_CTX *scratch = memory_scope(NULL);

	printf("Results are in %s: open report.html\n", text_printable(scratch, results->folder));
	talloc_free(scratch);
}
