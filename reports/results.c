#include "reports/results.h"

#include <stdlib.h>
#include <string.h>

const enum verdict verdicts_in_order[VERDICT_COUNT] = { VERDICT_PASS, VERDICT_FAIL, VERDICT_INCONC,
	                                                VERDICT_ERROR, VERDICT_SKIPPED };

static int release(struct results *results)
{
	json_decref(results->setups);
	json_decref(results->request);
	json_decref(results->header);
	return 0;
}

struct results *results_new(TALLOC_CTX *owner, const char *folder)
{
	struct results *results = NEW(owner, struct results);

	*results = (struct results){
		.folder = folder, .setups = json_array(), .request = json_object(), .header = json_object()
	};
	talloc_set_destructor(results, release);
	return results;
}

void results_add_caveat(struct results *results, const char *text)
{
	if (!text_list_has(results->caveats, text))
		text_list_add(results, &results->caveats, text);
}

const char *results_waivers(TALLOC_CTX *owner, const struct results *results, const struct case_result *result)
{
	const json_t *waived = json_object_get(json_array_get(results->setups, result->setup), "waived");
	struct text_list names = { 0 };

	for (size_t i = 0; i < json_array_size(waived); i++)
		if (json_is_string(json_array_get(waived, i)))
			text_list_add(owner, &names,
			              text_printable(owner, json_string_value(json_array_get(waived, i))));
	return text_join(owner, names, ", ");
}

const char *results_setting(TALLOC_CTX *owner, const struct results *results, const struct case_result *result,
                            const char *key)
{
	const json_t *settings = json_object_get(json_array_get(results->setups, result->setup), "pixit");

	for (size_t i = 0; i < json_array_size(settings); i++) {
		const json_t *setting = json_array_get(settings, i);
		const char *value = json_string_value(json_object_get(setting, "value"));

		if (value && text_equal(json_string_value(json_object_get(setting, "key")), key))
			return text_join(owner, text_split(owner, text_printable(owner, value), "\""), "");
	}
	return NULL;
}

void results_check_tables(struct results *results)
{
	EACH(result, results->cases, results->case_count)
		EACH(row, result->rows, result->row_count)
			EACH(note, row->notes.items, row->notes.count)
				if (text_after(*note, REPLACED_VALUE_NOTE))
					results_add_caveat(results,
					                   "The PIXIT replaces values of ETSI's with those of "
					                   "the lab's own table. The rows that note this were "
					                   "held to the table, and none counts as passed.");
}

void results_check_repeats(struct results *results)
{
	const json_int_t repeat = json_integer_value(json_object_get(results->request, "repeat"));
	size_t short_of_it = 0;

	EACH(result, results->cases, results->case_count)
		EACH(row, result->rows, result->row_count)
			short_of_it += row_run_count(row) && row_run_count(row) < repeat;
	if (short_of_it)
		results_add_caveat(
			results, text_format(results, "Rows that ran fewer than the %lld times asked for: %zu.",
		                             repeat, short_of_it));
}

static int compare_cases(const void *a, const void *b)
{
	const struct case_result *first = a;
	const struct case_result *second = b;
	const int by_suite = strcmp(first->suite, second->suite);

	return by_suite ? by_suite : strcmp(first->id, second->id);
}

struct case_result *results_find(const struct results *results, const char *suite, const char *id)
{
	const struct case_result wanted = { .suite = suite, .id = id };

	return results->case_count
	               ? bsearch(&wanted, results->cases, results->case_count, sizeof(wanted), compare_cases)
	               : NULL;
}

struct row_result *case_find_row(const struct case_result *result, const char *name)
{
	for (size_t i = 0; result && i < result->row_count; i++)
		if (text_equal(result->rows[i].name, name))
			return &result->rows[i];
	return NULL;
}

void results_sort(struct results *results)
{
	if (results->case_count)
		qsort(results->cases, results->case_count, sizeof(results->cases[0]), compare_cases);
}

size_t results_end_of_part(const struct results *results, size_t first)
{
	const struct case_result *cases = results->cases;
	size_t end = first;

	while (end < results->case_count && text_equal(cases[end].suite, cases[first].suite) &&
	       !cases[end].derived_from == !cases[first].derived_from)
		end++;
	return end;
}

const char *verdict_name(enum verdict verdict)
{
	static const char *const names[VERDICT_COUNT] = {
		[VERDICT_SKIPPED] = "skipped", [VERDICT_PASS] = "pass",   [VERDICT_INCONC] = "inconc",
		[VERDICT_FAIL] = "fail",       [VERDICT_ERROR] = "error",
	};

	return names[verdict];
}

bool verdict_parse(const char *name, enum verdict *verdict)
{
	for (*verdict = VERDICT_SKIPPED; *verdict < VERDICT_COUNT; ++*verdict)
		if (text_equal_any_case(name, verdict_name(*verdict)))
			return true;
	return false;
}

const struct row_result *case_worst_row(const struct case_result *result)
{
	const struct row_result *worst = result->rows;

	EACH(row, result->rows, result->row_count)
		if (row->verdict > worst->verdict)
			worst = row;
	return worst;
}

const char *row_label(TALLOC_CTX *owner, const char *id, const char *row)
{
	return text_equal(row, ONLY_ROW) ? id : text_format(owner, "%s:%s", id, row);
}

unsigned row_run_count(const struct row_result *row)
{
	unsigned count = 0;

	EACH(runs, row->runs, VERDICT_COUNT)
		count += *runs;
	return count;
}

const char *row_instability(TALLOC_CTX *owner, const struct row_result *row)
{
	struct text_list counts = { 0 };

	if (row->runs[row->verdict] == row_run_count(row))
		return NULL;
	EACH(verdict, verdicts_in_order, VERDICT_COUNT)
		if (row->runs[*verdict])
			text_list_add(owner, &counts,
			              text_format(owner, "%u %s", row->runs[*verdict], verdict_name(*verdict)));
	return text_join(owner, counts, ", ");
}

bool row_would_keep(const struct row_result *row, enum verdict verdict)
{
	return row_run_count(row) == 0 || verdict > row->verdict;
}

static const char *copy_of(TALLOC_CTX *owner, const char *text)
{
	if (!text)
		return NULL;
	return *text ? text_printable(owner, text) : "";
}

void row_note_earlier(TALLOC_CTX *owner, struct row_result *row, const struct row_result *earlier)
{
	if (row_run_count(earlier) && earlier->reason && earlier->verdict != row->verdict)
		text_list_add(owner, &row->notes,
		              text_format(owner, EARLIER_RUN_NOTE "%s%s%s", verdict_name(earlier->verdict),
		                          *earlier->reason ? ": " : "", earlier->reason));
}

static struct text_list copies_of(TALLOC_CTX *owner, struct text_list texts)
{
	struct text_list copies = { 0 };

	EACH(text, texts.items, texts.count)
		text_list_add(owner, &copies, copy_of(owner, *text));
	return copies;
}

void row_add_run(TALLOC_CTX *owner, struct row_result *row, const struct row_result *run)
{
	const struct row_result earlier = *row;
	const bool kept = row_would_keep(row, run->verdict);

	row->runs[run->verdict]++;
	if (!kept)
		return;
	row->verdict = run->verdict;
	row->reason = copy_of(owner, run->reason);
	row->source = copy_of(owner, run->source);
	row->pcap = copy_of(owner, run->pcap);
	row->duration = run->duration;
	row->offending_frame = run->offending_frame;
	row->notes = copies_of(owner, run->notes);
	row->broken_rules = copies_of(owner, run->broken_rules);
	row->waived_rules = copies_of(owner, run->waived_rules);
	row->differences = (struct difference_list){ 0 };
	if (earlier.verdict != VERDICT_PASS)
		row_note_earlier(owner, row, &earlier);
	EACH(difference, run->differences.items, run->differences.count)
		*PUSH(owner, row->differences.items, row->differences.count) =
			(struct difference){ copy_of(owner, difference->field),
			                     copy_of(owner, difference->expected),
			                     copy_of(owner, difference->actual) };
}

void results_mark_not_run(struct results *results, enum verdict verdict, const char *cause)
{
	const char *reason = text_format(results, "not run: %s", text_printable(results, cause));

	EACH(result, results->cases, results->case_count)
		EACH(row, result->rows, result->row_count)
			if (row->verdict != VERDICT_SKIPPED && row_run_count(row) == 0)
				*row = (struct row_result){ .name = row->name,
					                    .verdict = verdict,
					                    .reason = reason,
					                    .values = row->values };
}

struct tally results_tally(const struct results *results, enum case_kinds kinds)
{
	struct tally tally = { 0 };

	EACH(result, results->cases, results->case_count) {
		if (!(kinds & (result->derived_from ? DERIVED_CASES : ETSI_CASES)))
			continue;
		tally.cases[case_worst_row(result)->verdict]++;
		EACH(row, result->rows, result->row_count)
			tally.rows[row->verdict]++;
	}
	return tally;
}

struct tally results_tally_between(const struct results *results, size_t first, size_t end)
{
	return results_tally(&(struct results){ .cases = results->cases + first, .case_count = end - first },
	                     ALL_CASES);
}

size_t tally_total(const size_t counts[VERDICT_COUNT])
{
	size_t total = 0;

	EACH(count, counts, VERDICT_COUNT)
		total += *count;
	return total;
}
