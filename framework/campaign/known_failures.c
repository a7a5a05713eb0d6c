#include "framework/campaign/known_failures.h"

#include "base/file.h"
#include "framework/campaign/picks.h"
#include "reports/store/folder.h"
#include "reports/store/results_json.h"

#include <string.h>

struct known_failure {
	const char *suite;
	const char *id;
	/* NULL for any of the case's rows, which are then so many. */
	const char *row;
	size_t row_count;
	/* VERDICT_SKIPPED for either `fail` or `inconc`. */
	enum verdict verdict;
};

struct known_failures {
	struct known_failure *items;
	size_t count;
};

static bool is_failure(enum verdict verdict)
{
	return verdict == VERDICT_FAIL || verdict == VERDICT_INCONC;
}

static bool read_results(struct known_failures *known, const char *path, struct problem *problem)
{
	const struct results *results = results_load(known, path, problem);

	for (size_t i = 0; results && i < results->case_count; i++)
		EACH(row, results->cases[i].rows, results->cases[i].row_count)
			if (is_failure(row->verdict) && row_run_count(row))
				*PUSH(known, known->items, known->count) =
					(struct known_failure){ results->cases[i].suite, results->cases[i].id,
					                        row->name, 1, row->verdict };
	return results;
}

static bool read_line(struct known_failures *known, const char *line, const char *suite,
                      struct problem *problem)
{
	const struct text_list words = text_split(known, text_head(known, line, strcspn(line, "#")), " \t");
	const struct pick_request request = { .selectors = { words.items, 1 }, .suite = suite };
	enum verdict verdict = VERDICT_SKIPPED;
	struct pick_list picks = { 0 };

	if (words.count == 0)
		return true;
	if (words.count > 2 ||
	    (words.count == 2 && !(verdict_parse(words.items[1], &verdict) && is_failure(verdict))))
		return PROBLEM(
			problem,
			"expected a selector, and then fail, inconc or nothing; a comment starts with #");
	if (!picks_make(known, &request, &picks, problem))
		return false;
	EACH(pick, picks.items, picks.count) {
		const struct known_failure whole = { pick->definition->suite, pick->definition->id, NULL,
			                             pick->rows.count, verdict };

		if (!strchr(words.items[0], ':'))
			*PUSH(known, known->items, known->count) = whole;
		for (size_t i = 0; strchr(words.items[0], ':') && i < pick->rows.count; i++)
			*PUSH(known, known->items, known->count) =
				(struct known_failure){ whole.suite, whole.id, pick->rows.items[i].name, 1,
				                        verdict };
	}
	return true;
}

struct known_failures *known_failures_read(TALLOC_CTX *owner, const char *path, const char *suite,
                                           struct problem *problem)
{
	struct known_failures *known = NEW(owner, struct known_failures);
	struct bytes text;

	if (folder_has_results(path) || text_equal_any_case(strrchr(path, '.'), ".json"))
		return read_results(known, path, problem) ? known : NULL;
	if (!file_read_text(known, path, &text, problem))
		return NULL;

	struct bytes rest = bytes_of_text(text_format(known, "%s\n", bytes_to_text(known, text)));
	struct bytes line;

	for (unsigned number = 1; bytes_take_line(&rest, &line); number++) {
		if (!read_line(known, bytes_to_text(known, line), suite, problem)) {
			problem_prefix(problem, "%s:%u", path, number);
			return NULL;
		}
	}
	return known;
}

json_t *known_failures_to_json(const struct known_failures *known)
{
	json_t *list = json_array();

	EACH(failure, known->items, known->count)
		json_array_append_new(
			list,
			json_pack("{s:s, s:s, s:s?, s:I, s:s?}", "suite", failure->suite, "id", failure->id,
		                  "row", failure->row, "rows", (json_int_t)failure->row_count, "verdict",
		                  is_failure(failure->verdict) ? verdict_name(failure->verdict) : NULL));
	return list;
}

struct known_failures *known_failures_from_json(TALLOC_CTX *owner, const json_t *list)
{
	struct known_failures *known = json_is_array(list) ? NEW(owner, struct known_failures) : NULL;

	for (size_t index = 0; known && index < json_array_size(list); index++) {
		const json_t *entry = json_array_get(list, index);
		enum verdict verdict = VERDICT_SKIPPED;

		verdict_parse(json_member_text(known, entry, "verdict", "skipped"), &verdict);
		*PUSH(known, known->items, known->count) = (struct known_failure){
			json_member_text(known, entry, "suite", ""), json_member_text(known, entry, "id", ""),
			json_member_text(known, entry, "row", NULL),
			(size_t)json_integer_value(json_object_get(entry, "rows")), verdict
		};
	}
	return known;
}

static bool covers(const struct known_failure *failure, const char *row, enum verdict verdict)
{
	return (!failure->row || text_equal(failure->row, row)) && is_failure(verdict) &&
	       (failure->verdict == VERDICT_SKIPPED || failure->verdict == verdict);
}

bool known_failures_allow(const struct known_failures *known, const struct case_result *result, const char *row,
                          enum verdict verdict)
{
	EACH(failure, known->items, known->count)
		if (text_equal(failure->id, result->id) && text_equal(failure->suite, result->suite) &&
		    covers(failure, row, verdict))
			return true;
	return false;
}

static bool now_passes(const struct known_failure *failure, const struct results *results)
{
	const struct case_result *result = results_find(results, failure->suite, failure->id);
	size_t passed = 0;

	for (size_t i = 0; result && i < result->row_count; i++)
		passed += result->rows[i].verdict == VERDICT_PASS &&
		          (!failure->row || text_equal(failure->row, result->rows[i].name));
	return passed == failure->row_count;
}

bool known_failures_hold(const struct known_failures *known, const struct results *results)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	size_t as_known = 0;
	size_t changes = 0;

	EACH(result, results->cases, results->case_count) {
		EACH(row, result->rows, result->row_count) {
			if (!is_failure(row->verdict) || !row_run_count(row))
				continue;
			if (known_failures_allow(known, result, row->name, row->verdict)) {
				as_known++;
				continue;
			}
			changes++;
			printf("CHANGED %s/%s  is %s, which is not expected\n", result->suite,
			       row_label(scratch, result->id, row->name), verdict_name(row->verdict));
		}
	}
	EACH(failure, known->items, known->count) {
		if (!now_passes(failure, results))
			continue;
		changes++;
		printf("CHANGED %s/%s  passes, though it is listed as a known failure\n", failure->suite,
		       row_label(scratch, failure->id, failure->row ? failure->row : ONLY_ROW));
	}
	printf("Known failures: %zu as expected, %zu changed\n", as_known, changes);
	talloc_free(scratch);
	return changes == 0;
}
