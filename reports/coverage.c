#include "reports/coverage.h"

#include "reports/store/results_json.h"

/* The names under that key in any set-up, as the keys of an object. */
static json_t *names_in_setups(TALLOC_CTX *owner, const struct results *results, const char *key)
{
	json_t *names = json_object();
	const json_t *setup = NULL;
	size_t index = 0;

	json_array_foreach(results->setups, index, setup) {
		const char *suite = json_member_text(owner, setup, "suite", "");
		const struct text_list ids = json_member_texts(owner, setup, key);

		EACH(id, ids.items, ids.count)
			json_object_set_new(names, text_format(owner, "%s/%s", suite, *id), json_true());
	}
	return names;
}

/* A row that ended in an error may have failed in another run. */
static bool has_failed(const struct case_result *result)
{
	EACH(row, result->rows, result->row_count)
		if (row->runs[VERDICT_FAIL])
			return true;
	return false;
}

static void count_purpose(TALLOC_CTX *owner, struct coverage *coverage, const struct case_result *result,
                          const char *name)
{
	size_t judged = 0;

	EACH(row, result->rows, result->row_count)
		judged += row_run_count(row) && row->verdict != VERDICT_ERROR;

	const bool is_whole = judged == result->row_count && judged >= result->rows_in_all;

	coverage->selected++;
	coverage->run += is_whole;
	if (!is_whole)
		text_list_add(owner, judged ? &coverage->run_in_part : &coverage->left_out, name);
	if (has_failed(result))
		text_list_add(owner, &coverage->failed, name);
	else if (is_whole && case_worst_row(result)->verdict == VERDICT_PASS)
		coverage->passed++;
	else if (is_whole)
		text_list_add(owner, &coverage->inconclusive, name);
}

struct coverage coverage_of(TALLOC_CTX *owner, const struct results *results)
{
	struct coverage coverage = { .is_known = json_array_size(results->setups) > 0 };
	json_t *unseen = names_in_setups(owner, results, SELECTED_KEY);
	json_t *undecided = names_in_setups(owner, results, UNDECIDED_KEY);
	const char *name = NULL;
	const json_t *value = NULL;

	for (size_t i = 0; i < json_array_size(results->setups); i++)
		coverage.is_known &=
			json_is_array(json_object_get(json_array_get(results->setups, i), SELECTED_KEY));
	EACH(result, results->cases, results->case_count) {
		if (result->derived_from || case_worst_row(result)->verdict == VERDICT_SKIPPED)
			continue;
		name = text_format(owner, "%s/%s", result->suite, result->id);
		/* A case of a suite that was loaded beside the PICS's own is no purpose of the document, but
		 * its failure still counts. */
		if (json_object_del(unseen, name) == 0 || !coverage.is_known ||
		    text_equal(json_member_text(owner, json_array_get(results->setups, result->setup), "suite",
		                                ""),
		               result->suite))
			count_purpose(owner, &coverage, result, name);
		else if (has_failed(result))
			text_list_add(owner, &coverage.failed, name);
		json_object_del(undecided, name);
	}
	json_object_foreach(unseen, name, value) {
		coverage.selected++;
		text_list_add(owner, &coverage.left_out, text_copy(owner, name));
		json_object_del(undecided, name);
	}
	json_object_foreach(undecided, name, value)
		text_list_add(owner, &coverage.undecided, text_copy(owner, name));
	json_decref(unseen);
	json_decref(undecided);
	return coverage;
}
