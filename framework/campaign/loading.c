#include "framework/campaign/loading.h"

#include "framework/core/registry.h"
#include "pixit/pics/expression.h"

#include <dlfcn.h>
#include <string.h>

#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ" DECIMAL_DIGITS "_-."

/* Names become those of files. */
static bool is_name(const char *text)
{
	return text && *text && *text != '.' && !text[strspn(text, NAME_CHARACTERS)];
}

static bool check_selection(TALLOC_CTX *scratch, const struct proforma *proforma, const char *selection,
                            struct problem *problem)
{
	const struct expression *expression = expression_parse(scratch, selection, problem);
	const struct answers cited =
		expression ? expression_citations(scratch, expression) : (struct answers){ 0 };
	const struct text_list lists[] = { cited.yes, cited.no };

	EACH(list, lists, COUNT_OF(lists))
		EACH(item, list->items, list->count)
			if (!proforma_item_description(proforma, *item))
				return PROBLEM(problem, "%s has no item %s", proforma->suite, *item);
	return expression;
}

static bool check_suite(TALLOC_CTX *scratch, struct text_list suites, size_t index, struct problem *problem)
{
	const char *suite = suites.items[index];

	if (!is_name(suite) || text_list_has((struct text_list){ suites.items, index }, suite))
		return PROBLEM(
			problem,
			"the suite's name, \"%s\", is taken or has more than letters, digits, _, - and .",
			suite);

	const struct proforma *proforma = proforma_find(suite);
	const struct proforma *lender = proforma_with_items(proforma);

	if (!proforma->document || !proforma->base_standard || !lender || !lender->items ||
	    (proforma->selected_by && proforma->items))
		return PROBLEM(problem,
		               "%s needs .document, .base_standard, and either .items or .selected_by a suite "
		               "that has them",
		               suite);
	for (const struct pics_rule *rule = proforma->rules; rule && rule->forbidden; rule++)
		if (!check_selection(scratch, lender, rule->forbidden, problem))
			return PROBLEM_IN(problem, "a rule of %s", suite);
	return true;
}

static bool check_case(TALLOC_CTX *scratch, struct case_list cases, size_t index, struct problem *problem)
{
	const struct test_case *definition = cases.items[index];
	const struct proforma *proforma = proforma_find(definition->suite);
	const struct row_list rows = case_rows(scratch, definition);
	struct text_list row_names = { 0 };

	if (!definition->title || !definition->clause)
		return PROBLEM(problem, "it needs a .title and a .clause");
	for (size_t i = 0; i < index; i++)
		if (text_equal(cases.items[i]->id, definition->id) &&
		    text_equal(cases.items[i]->suite, definition->suite))
			return PROBLEM(problem, "%s has two such cases", definition->suite);
	EACH(row, rows.items, rows.count) {
		if (!is_name(row->name))
			return PROBLEM(problem, "a row's name has more than letters, digits, _, - and .");
		if (text_list_has(row_names, row->name))
			return PROBLEM(problem, "it has two rows named %s", row->name);
		text_list_add(scratch, &row_names, row->name);
	}
	return check_selection(scratch, proforma_with_items(proforma), case_selection(definition), problem);
}

static bool load(TALLOC_CTX *scratch, const char *path, size_t own_suites, struct problem *problem)
{
	const size_t suites_before = proforma_suites(scratch).count;
	const size_t cases_before = registry_as_declared().count;
	/* With no slash, the name would be looked for among the system's libraries. */
	const char *file = strchr(path, '/') ? path : text_format(scratch, "./%s", path);

	if (dlopen(file, RTLD_NOW | RTLD_NOLOAD))
		return PROBLEM(problem, "it is loaded already");
	if (!dlopen(file, RTLD_NOW))
		return PROBLEM(problem, "it cannot be loaded as a shared library: %s", dlerror());

	const struct text_list suites = proforma_suites(scratch);
	const struct text_list loaded = { suites.items + own_suites, suites.count - own_suites };
	const struct case_list cases = registry_as_declared();

	if (cases.count == cases_before)
		return PROBLEM(problem, "it adds no case");
	for (size_t i = cases_before; i < cases.count; i++)
		if (!text_equal(cases.items[i]->built_for, MGCFTEST_VERSION))
			return PROBLEM(problem,
			               "it was built for mgcftest %s; build it again for " MGCFTEST_VERSION,
			               cases.items[i]->built_for);
	for (size_t i = suites_before; i < suites.count; i++)
		if (!check_suite(scratch, suites, i, problem))
			return false;
	for (size_t i = cases_before; i < cases.count; i++) {
		/* So that no case passes for one of ETSI's. */
		if (!text_list_has(loaded, cases.items[i]->suite))
			return PROBLEM(problem, "%s is in %s, which no DECLARE_SUITE of a loaded library names",
			               cases.items[i]->id, cases.items[i]->suite);
		if (!check_case(scratch, cases, i, problem))
			return PROBLEM_IN(problem, "%s", cases.items[i]->id);
	}
	return true;
}

bool suites_load(struct text_list paths, struct problem *problem)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const size_t own_suites = proforma_suites(scratch).count;
	bool loaded = true;

	EACH(path, paths.items, paths.count)
		loaded = loaded &&
		         (load(scratch, *path, own_suites, problem) || PROBLEM_IN(problem, "--load %s", *path));
	talloc_free(scratch);
	return loaded;
}
