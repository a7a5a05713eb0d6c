#include "framework/core/registry.h"

#include "reports/results.h"

#include <stdlib.h>
#include <string.h>

static struct case_list cases;

void case_register(const struct test_case *definition)
{
	*PUSH(NULL, cases.items, cases.count) = definition;
}

static int compare_cases(const void *a, const void *b)
{
	const struct test_case *first = *(const struct test_case *const *)a;
	const struct test_case *second = *(const struct test_case *const *)b;
	const int by_suite = strcmp(first->suite, second->suite);

	return by_suite ? by_suite : strcmp(first->id, second->id);
}

struct case_list registry_cases(void)
{
	if (cases.count)
		qsort(cases.items, cases.count, sizeof(const struct test_case *), compare_cases);
	return cases;
}

struct row_list case_rows(TALLOC_CTX *owner, const struct test_case *definition)
{
	const struct text_list variants =
		text_split(owner, definition->variants ? definition->variants : "", " ");
	struct row_list rows = { 0 };

	for (size_t index = 0; index == 0 || index < definition->table_size; index++) {
		const char *name = definition->table_size ? definition->table_row_name(index) : NULL;

		if (variants.count == 0)
			*PUSH(owner, rows.items, rows.count) =
				(struct row){ name ? name : ONLY_ROW, index, NULL };
		EACH(variant, variants.items, variants.count)
			*PUSH(owner, rows.items, rows.count) =
				(struct row){ name ? text_format(owner, "%s.%s", name, *variant) : *variant,
				              index, *variant };
	}
	return rows;
}

const char *case_selection(const struct test_case *definition)
{
	return definition->selection ? definition->selection : "";
}
