#include "framework/campaign/picks.h"

#include "pixit/pics/expression.h"
#include "pixit/reading/json_file.h"
#include "reports/results.h"

#include <ctype.h>
#include <fnmatch.h>
#include <string.h>

struct selector {
	const char *text;
	/* Each is NULL where the selector leaves it open. */
	const char *suite;
	const char *id;
	const char *row;
	bool excludes;
	bool matched_case;
	bool matched_row;
};

/* The documents print TP_107_002 and TP107002 alike. */
static char *without_underscores(TALLOC_CTX *owner, const char *id)
{
	char *kept = text_copy(owner, id);
	char *end = kept;

	for (; *id; id++)
		if (*id != '_')
			*end++ = *id;
	*end = '\0';
	return kept;
}

static bool parse_selector(TALLOC_CTX *owner, const char *text, const char *pics_suite,
                           struct selector *selector, struct problem *problem)
{
	const char *slash = strchr(text, '/');
	const char *suite = slash ? text_head(owner, text, (size_t)(slash - text)) : text;
	const struct proforma *proforma = proforma_find(suite);
	const char *rest = slash ? slash + 1 : proforma ? "" : text;
	const char *colon = strchr(rest, ':');

	*selector = (struct selector){ .text = text, .suite = proforma ? proforma->suite : NULL };
	if (!proforma && (slash || text_after(text, "ts")))
		return problem_unknown_name(problem, "suite", suite, proforma_suites(owner));
	if (pics_suite && proforma && !proforma_selects_in(proforma_find(pics_suite), proforma->suite))
		return PROBLEM(problem, "%s is not in %s, the suite of the PICS", text, pics_suite);
	if (*rest || !proforma)
		selector->id = without_underscores(owner, text_head(owner, rest, strcspn(rest, ":")));
	if (selector->id && isdigit((unsigned char)selector->id[0]))
		selector->id = text_format(owner, "*[A-Z]%s", selector->id);
	selector->row = colon ? colon + 1 : NULL;
	return true;
}

static bool glob_matches(const char *pattern, const char *text)
{
	return !pattern || fnmatch(pattern, text, FNM_CASEFOLD) == 0;
}

static bool selects_case(const struct selector *selector, const struct test_case *definition,
                         const char *plain_id)
{
	return (!selector->suite || text_equal(selector->suite, definition->suite)) &&
	       glob_matches(selector->id, plain_id);
}

/* A row of the table stands for all of its variants. */
static bool selects_row(TALLOC_CTX *scratch, const struct selector *selector, const struct row *row)
{
	return glob_matches(selector->row, row->name) ||
	       glob_matches(selector->row, text_head(scratch, row->name, strcspn(row->name, ".")));
}

static bool complain_of(TALLOC_CTX *owner, const struct selector *selector, struct problem *problem)
{
	const struct case_list cases = registry_cases();
	struct text_list ids = { 0 };

	if (selector->matched_case)
		return PROBLEM(problem, "%s matches no row; `mgcftest show` lists a case's rows",
		               selector->text);
	EACH(definition, cases.items, cases.count)
		text_list_add(owner, &ids, (*definition)->id);
	return PROBLEM(problem, "%s matches no case; the nearest is %s", selector->text,
	               text_nearest(selector->id ? selector->id : "", ids));
}

static struct expression *parse_where(TALLOC_CTX *owner, const char *where, struct text_list *items,
                                      struct problem *problem)
{
	struct expression *expression = expression_parse(owner, where, problem);
	const struct text_list suites = proforma_suites(owner);
	struct text_list known = { 0 };

	if (!expression)
		return NULL;
	EACH(suite, suites.items, suites.count)
		for (const struct pics_item *item = proforma_find(*suite)->items; item && item->id; item++)
			text_list_add(owner, &known, item->id);

	const struct answers cited = expression_citations(owner, expression);

	*items = cited.yes;
	EACH(item, cited.no.items, cited.no.count)
		text_list_add(owner, items, *item);
	EACH(item, items->items, items->count)
		if (!text_list_has(known, *item) && !problem_unknown_name(problem, "item", *item, known))
			return NULL;
	return expression;
}

/* An item is true for the cases that cite it without NOT, and false for all others. */
static bool passes_where(TALLOC_CTX *scratch, const struct expression *where, struct text_list items,
                         const struct test_case *definition)
{
	struct problem problem;
	const struct expression *selection = expression_parse(scratch, case_selection(definition), &problem);
	const struct answers answers = { .yes = selection ? expression_citations(scratch, selection).yes
		                                          : (struct text_list){ 0 },
		                         .no = items };

	return expression_evaluate(where, &answers) == TRUTH_TRUE;
}

/* Those that exclude come last among the selectors. */
static struct row_list selected_rows(TALLOC_CTX *owner, struct selector *selectors, size_t count,
                                     const struct test_case *definition)
{
	TALLOC_CTX *scratch = memory_scope(owner);
	const char *plain_id = without_underscores(scratch, definition->id);
	struct row_list rows = { 0 };
	bool *selected = NULL;

	EACH(selector, selectors, count) {
		if (!selects_case(selector, definition, plain_id))
			continue;
		if (!selected) {
			rows = case_rows(owner, definition);
			selected = NEW_ARRAY(scratch, bool, rows.count);
		}
		selector->matched_case = true;
		for (size_t i = 0; i < rows.count; i++) {
			if (selects_row(scratch, selector, &rows.items[i]) ||
			    text_equal_any_case(selector->row, definition->former_row)) {
				selector->matched_row = true;
				selected[i] = !selector->excludes;
			}
		}
	}
	for (size_t i = rows.count; i-- > 0;)
		if (!selected[i])
			ERASE(rows.items, rows.count, i);
	talloc_free(scratch);
	return rows;
}

static struct selector *parse_selectors(TALLOC_CTX *owner, const struct pick_request *request, size_t *count,
                                        struct problem *problem)
{
	struct selector *selectors = NULL;

	if (request->selectors.count == 0)
		PUSH(owner, selectors, *count)->text = request->suite ? request->suite : "*";
	EACH(text, request->selectors.items, request->selectors.count)
		if (!parse_selector(owner, *text, request->suite, PUSH(owner, selectors, *count), problem))
			return NULL;
	EACH(text, request->excluded.items, request->excluded.count) {
		struct selector *selector = PUSH(owner, selectors, *count);

		if (!parse_selector(owner, *text, request->suite, selector, problem))
			return NULL;
		selector->excludes = true;
	}
	return selectors;
}

bool picks_make(TALLOC_CTX *owner, const struct pick_request *request, struct pick_list *picks,
                struct problem *problem)
{
	const struct case_list cases = registry_cases();
	const struct proforma *proforma = request->suite ? proforma_find(request->suite) : NULL;
	struct text_list where_items = { 0 };
	const struct expression *where =
		request->where ? parse_where(owner, request->where, &where_items, problem) : NULL;
	size_t count = 0;

	if (request->where && !where)
		return PROBLEM_IN(problem, "--where");

	struct selector *selectors = parse_selectors(owner, request, &count, problem);

	if (!selectors)
		return false;
	EACH(definition, cases.items, cases.count) {
		if (proforma && !proforma_selects_in(proforma, (*definition)->suite))
			continue;

		const struct row_list rows = selected_rows(owner, selectors, count, *definition);

		if (rows.count && (!where || passes_where(owner, where, where_items, *definition)))
			*PUSH(owner, picks->items, picks->count) =
				(struct pick){ .definition = *definition, .rows = rows };
	}
	EACH(selector, selectors, count)
		if (!selector->matched_row)
			return complain_of(owner, selector, problem);
	return true;
}

/* In the results of an earlier release, the row may have had no variants yet, or another name. */
static const struct row_result *earlier_row(const struct case_result *result,
                                            const struct test_case *definition, const char *name)
{
	char *without_variant = text_head(NULL, name, strcspn(name, "."));
	const struct row_result *row = case_find_row(result, name) ?: case_find_row(result, without_variant);

	talloc_free(without_variant);
	return row || !definition->former_row ? row : case_find_row(result, definition->former_row);
}

void picks_keep(struct pick_list *picks, const struct results *results,
                bool (*keeps)(const struct row_result *row))
{
	size_t kept = 0;

	EACH(pick, picks->items, picks->count) {
		const struct case_result *result =
			results_find(results, pick->definition->suite, pick->definition->id);

		for (size_t i = pick->rows.count; i-- > 0;) {
			const struct row_result *row =
				earlier_row(result, pick->definition, pick->rows.items[i].name);

			if (!row || !keeps(row))
				ERASE(pick->rows.items, pick->rows.count, i);
		}
		if (pick->rows.count)
			picks->items[kept++] = *pick;
	}
	picks->count = kept;
}

void picks_keep_shard(TALLOC_CTX *owner, struct pick_list *picks, size_t shard, size_t count)
{
	size_t *loads = NEW_ARRAY(owner, size_t, count);
	size_t kept = 0;

	EACH(pick, picks->items, picks->count) {
		size_t lightest = 0;

		for (size_t i = 1; i < count; i++)
			lightest = loads[i] < loads[lightest] ? i : lightest;
		loads[lightest] += pick->rows.count;
		if (lightest + 1 == shard)
			picks->items[kept++] = *pick;
	}
	picks->count = kept;
}
