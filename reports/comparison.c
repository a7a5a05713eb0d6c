#include "reports/comparison.h"

#include "reports/findings/wording.h"

#include <stdio.h>

enum change {
	UNCHANGED,
	WORSE,
	BETTER,
	NEWLY_PASSED,
	NO_LONGER_RUN,
	CHANGE_COUNT,
};

static const char *const change_names[CHANGE_COUNT] = {
	[UNCHANGED] = "unchanged",
	[WORSE] = "worse",
	[BETTER] = "better",
	[NEWLY_PASSED] = "new and passing",
	[NO_LONGER_RUN] = "no longer run",
};

static enum verdict verdict_of(const struct row_result *row)
{
	return row && row_run_count(row) ? row->verdict : VERDICT_SKIPPED;
}

/* A row that is new and does not pass is worse: nothing was wrong with it before. */
static enum change change_between(const struct row_result *old_row, const struct row_result *new_row)
{
	const enum verdict before = verdict_of(old_row);
	const enum verdict after = verdict_of(new_row);

	/* A campaign that broke off has not shown that the row is as good as it was. */
	if (before != VERDICT_SKIPPED && before != VERDICT_ERROR && new_row &&
	    new_row->verdict == VERDICT_ERROR)
		return WORSE;
	if (before == after)
		return UNCHANGED;
	if (after == VERDICT_SKIPPED)
		return NO_LONGER_RUN;
	if (before == VERDICT_SKIPPED && after == VERDICT_PASS)
		return NEWLY_PASSED;
	return after > before ? WORSE : BETTER;
}

static const char *state_of(const struct row_result *row)
{
	if (!row)
		return "absent";
	return row->verdict == VERDICT_SKIPPED || row_run_count(row) ? verdict_name(row->verdict) : "not run";
}

static void print_row(const struct case_result *result, const struct row_result *before,
                      const struct row_result *after)
{
	TALLOC_CTX *scratch = memory_scope(NULL);

	printf("  %s/%s  %s -> %s%s\n", result->suite,
	       row_label(scratch, result->id, (after ? after : before)->name), state_of(before),
	       state_of(after), result->derived_from ? "  [derived]" : "");
	if (after && *after->reason)
		printf("     %s\n", after->reason);
	talloc_free(scratch);
}

/* Goes through the later rows, or for those that are no longer run the earlier ones. */
static size_t print_change(const struct results *before, const struct results *after, enum change change)
{
	const bool backwards = change == NO_LONGER_RUN;
	const struct results *own = backwards ? before : after;
	size_t count = 0;

	EACH(result, own->cases, own->case_count) {
		const struct case_result *other =
			results_find(backwards ? after : before, result->suite, result->id);

		EACH(row, result->rows, result->row_count) {
			const struct row_result *pair[2] = { case_find_row(other, row->name), row };

			if (change_between(pair[backwards], pair[!backwards]) != change)
				continue;
			if (count++ == 0 && change != UNCHANGED)
				printf("Rows that are %s:\n", change_names[change]);
			if (change != UNCHANGED)
				print_row(result, pair[backwards], pair[!backwards]);
		}
	}
	return count;
}

static bool has_cause(const struct findings *findings, const char *key)
{
	EACH(group, findings->items, findings->count)
		if (text_equal(group->key, key))
			return true;
	return false;
}

/* A cause has not gone if its rows did not run again, or ended before they could show it. */
static bool was_tried_again(const struct finding_group *group, const struct results *after)
{
	EACH(occurrence, group->occurrences, group->kept) {
		const enum verdict verdict = verdict_of(
			case_find_row(results_find(after, occurrence->result->suite, occurrence->result->id),
		                      occurrence->row->name));

		if (verdict == VERDICT_PASS || verdict == VERDICT_FAIL ||
		    (verdict == VERDICT_INCONC && group->verdict != VERDICT_FAIL))
			return true;
	}
	return false;
}

/* Those of `own` that `other` lacks. With `after`, only those that were tried again in it, or were not. */
static void print_lacking(const char *heading, struct findings *own, const struct findings *other,
                          const struct results *after, bool tried)
{
	EACH(group, own->items, own->count) {
		if (has_cause(other, group->key) || (after && was_tried_again(group, after) != tried))
			continue;
		printf("%s  %s, %s: %s\n", heading, words_counted(own, group->count, "row"),
		       verdict_name(group->verdict), group->summary);
		heading = "";
	}
}

static void print_findings(const struct results *before, const struct results *after)
{
	struct findings *earlier = findings_of_all_symptoms(NULL, before);
	struct findings *later = findings_of_all_symptoms(earlier, after);

	print_lacking("Findings that came:\n", later, earlier, NULL, false);
	print_lacking("Findings that went:\n", earlier, later, after, true);
	print_lacking("Findings whose rows were not judged again:\n", earlier, later, after, false);
	talloc_free(earlier);
}

bool comparison_print(const struct results *before, const struct results *after)
{
	size_t counts[CHANGE_COUNT];

	for (enum change change = UNCHANGED; change < CHANGE_COUNT; change++)
		counts[change] = print_change(before, after, change);
	print_findings(before, after);
	fputs("Rows:", stdout);
	for (enum change change = WORSE; change < CHANGE_COUNT; change++)
		printf(" %zu %s,", counts[change], change_names[change]);
	printf(" %zu %s\n", counts[UNCHANGED], change_names[UNCHANGED]);
	return counts[WORSE] > 0;
}
