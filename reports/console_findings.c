#include "reports/console.h"
#include "reports/evidence/ladder.h"
#include "reports/findings/wording.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#define INDENT "     "

enum {
	CLAUSES_SHOWN = 3,
	TABLE_LINES_SHOWN = 4,
	OTHERS_SHOWN = 2,
};

static void print_table(TALLOC_CTX *scratch, const struct finding_group *group, bool verbose)
{
	const size_t shown =
		verbose || group->table_size <= TABLE_LINES_SHOWN + 1 ? group->table_size : TABLE_LINES_SHOWN;

	EACH(line, group->table, shown) {
		const struct occurrence *example = line->example;
		const char *values = example->row->values;

		printf(INDENT "  %s%s: %s%sexpected %s, got %s\n",
		       row_label(scratch, example->result->id, example->row->name),
		       values ? text_format(scratch, " (%s)", values) : "",
		       group->is_mixed ? example->symptom.subject : "", group->is_mixed ? " " : "",
		       example->symptom.expected, example->symptom.actual);
	}
	if (shown < group->table_size)
		printf(INDENT "  and %zu more lines, which report.html has\n", group->table_size - shown);
}

/* The example is there to be pasted into a shell. */
static void print_argument(const char *text)
{
	bool is_plain = true;

	for (const char *c = text; *c; c++)
		is_plain &= isalnum((unsigned char)*c) || strchr("/_.:-", *c);
	fputs(is_plain ? " " : " '", stdout);
	for (const char *c = text; *c; c++)
		printf(*c == '\'' ? "'\\%c'" : "%c", *c);
	fputs(is_plain ? "" : "'", stdout);
}

static void print_example(TALLOC_CTX *scratch, const struct results *results, const struct occurrence *example,
                          bool verbose)
{
	struct ladder ladder = { 0 };
	struct problem no_evidence;

	fputs(INDENT "Example: mgcftest show", stdout);
	print_argument(text_format(scratch, "%s/%s", example->result->suite,
	                           row_label(scratch, example->result->id, example->row->name)));
	print_argument(text_printable(scratch, results->folder));
	putchar('\n');
	if (verbose && example->row->pcap &&
	    ladder_read(scratch, results->folder, example->row, &ladder, &no_evidence))
		ladder_print(&ladder, stdout);
}

static void print_finding(const struct results *results, const struct finding_group *group, size_t number,
                          bool verbose)
{
	TALLOC_CTX *scratch = memory_scope(NULL);

	printf("%3zu. ", number);
	console_in_colour(group->verdict,
	                  text_format(scratch, "%s, %s", words_counted(scratch, group->count, "row"),
	                              verdict_name(group->verdict)));
	printf(": %s\n", group->summary);
	print_table(scratch, group, verbose);
	for (size_t i = 0; i < group->also->count && (verbose || i < OTHERS_SHOWN); i++)
		printf(INDENT "Also, in %zu of them: %s\n", group->also->items[i].count,
		       group->also->items[i].summary);
	if (group->clauses.count)
		printf(INDENT "%s\n",
		       clauses_listed(scratch, group->clauses, verbose ? SIZE_MAX : CLAUSES_SHOWN));
	print_example(scratch, results, group->occurrences, verbose);
	talloc_free(scratch);
}

void console_findings(const struct results *results, bool verbose)
{
	struct findings *findings = findings_of_results(NULL, results);

	if (findings->count)
		puts("\nFindings, the most frequent first:");
	for (size_t i = 0; i < findings->count; i++)
		print_finding(results, &findings->items[i], i + 1, verbose);
	if (findings->hints.count)
		puts("\nCheck the set-up before you blame the gateway:");
	EACH(hint, findings->hints.items, findings->hints.count)
		printf("   - %s\n", *hint);
	if (findings->count)
		putchar('\n');
	talloc_free(findings);
}
