#include "framework/campaign/row_values.h"
#include "framework/cli/command.h"
#include "reports/console.h"
#include "reports/evidence/ladder.h"
#include "reports/groups.h"
#include "reports/store/folder.h"

#include <stdio.h>

#define LABEL "  %-11s"

static void print_items(const struct proforma *proforma, struct text_list items)
{
	EACH(item, items.items, items.count)
		printf(LABEL "  %s: the gateway %s (inferred)\n", "", *item,
		       proforma_item_description(proforma, *item));
}

static void print_group(TALLOC_CTX *scratch, const struct test_case *definition)
{
	const struct test_case *own = definition->origin ? definition->origin : definition;
	const char *name = group_name(own->suite, own->id, NULL);

	if (*name)
		printf(LABEL "%s, %s\n", "Group", group_number(scratch, definition->id), name);
}

static void print_rows(TALLOC_CTX *scratch, const struct pick *pick)
{
	EACH(row, pick->rows.items, pick->rows.count) {
		const char *values = row_values(scratch, pick->definition, row);

		printf(LABEL "%s%s%s\n", row == pick->rows.items ? "Rows" : "", row->name, values ? ": " : "",
		       values ? values : "");
	}
}

static void print_case(TALLOC_CTX *scratch, const struct pick *pick)
{
	const struct test_case *definition = pick->definition;
	const struct proforma *proforma = proforma_find(definition->suite);
	const struct proforma *with_items = proforma_with_items(proforma);
	const struct text_list faults =
		text_split(scratch, definition->broken_by ? definition->broken_by : "", ";");
	struct problem problem;
	const struct expression *selection = expression_parse(scratch, case_selection(definition), &problem);

	printf("%s/%s  %s\n", definition->suite, definition->id, definition->title);
	if (definition->origin)
		printf(LABEL "from %s/%s; it is no purpose of %s\n", "Derived", definition->origin->suite,
		       definition->origin->id, proforma->document);
	else
		printf(LABEL "%s\n", "Document", proforma->document);
	print_group(scratch, definition);
	printf(LABEL "%s clause %s\n", "Clause", case_standard(definition), definition->clause);
	printf(LABEL "%s\n", "Selection", definition->selection ? definition->selection : "always");
	if (selection) {
		print_items(with_items, expression_citations(scratch, selection).yes);
		print_items(with_items, expression_citations(scratch, selection).no);
	}
	print_rows(scratch, pick);
	if (definition->erratum)
		printf(LABEL "%s\n", "Erratum", definition->erratum);
	EACH(fault, faults.items, faults.count)
		printf(LABEL "%s\n", fault == faults.items ? "Broken by" : "", *fault);
	if (definition->exclusive)
		printf(LABEL "%s\n", "Runs",
		       definition->exclusive == FOR_CIRCUIT_GROUPS
		               ? "alone, or beside long waits and cases like it on other circuits"
		               : "alone");
	printf(LABEL "%s:%d\n", "Source", console_source(scratch, definition->file), definition->line);
}

static void print_outcome(const struct results *results, const struct case_result *result,
                          const struct row_result *row)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	struct ladder ladder = { 0 };
	struct problem problem;

	printf("\n%s  %s%s%s\n", row_label(scratch, result->id, row->name), verdict_name(row->verdict),
	       *row->reason ? ": " : "", row->reason);
	EACH(text, row->notes.items, row->notes.count)
		printf(LABEL "%s\n", "Note", *text);
	if (row->pcap && ladder_read(scratch, results->folder, row, &ladder, &problem))
		ladder_print(&ladder, stdout);
	else if (row->pcap)
		printf(LABEL "%s\n", "No ladder", text_printable(scratch, problem.text));
	talloc_free(scratch);
}

static void print_outcomes(const struct results *results, const struct pick *pick)
{
	const struct case_result *result = results_find(results, pick->definition->suite, pick->definition->id);
	bool any = false;

	EACH(row, pick->rows.items, pick->rows.count) {
		if (case_find_row(result, row->name)) {
			print_outcome(results, result, case_find_row(result, row->name));
			any = true;
		}
	}
	if (!any)
		puts("\nIt is not in those results.");
}

/* An identifier may be in several suites. With none of them in the results, all stay. */
static void leave_out_the_absent(struct pick_list *picks, const struct results *results)
{
	size_t kept = 0;

	EACH(pick, picks->items, picks->count)
		if (results_find(results, pick->definition->suite, pick->definition->id))
			picks->items[kept++] = *pick;
	picks->count = kept ? kept : picks->count;
}

static enum exit_status show(struct invocation *invocation)
{
	struct text_list *operands = &invocation->operands;
	const struct results *results = NULL;
	struct pick_list picks = { 0 };
	struct problem problem = { "show needs a case, such as ts102710-2/TP_107_002" };

	if (!invocation->out && operands->count > 1 && folder_has_results(operands->items[operands->count - 1]))
		invocation->out = operands->items[--operands->count];
	if (operands->count == 0 ||
	    (invocation->out && !(results = results_load(invocation, invocation->out, &problem))))
		return complain(EXIT_USAGE, &problem);
	if (!invocation_picks(invocation, (struct target_list){ 0 }, &picks, &problem)) {
		if (results)
			results_check_suites(results, &problem);
		return complain(EXIT_USAGE, &problem);
	}
	if (results)
		leave_out_the_absent(&picks, results);
	EACH(pick, picks.items, picks.count) {
		if (pick != picks.items)
			putchar('\n');
		print_case(invocation, pick);
		if (results)
			print_outcomes(results, pick);
	}
	return EXIT_ALL_PASSED;
}

const struct command show_command = {
	.name = "show",
	.operands = "CASE [DIR]",
	.summary = "Describe a case and its rows. With a results folder, add their verdicts and messages",
	.options = OPTION_RESULTS | OPTION_LOAD,
	.run = show,
};
