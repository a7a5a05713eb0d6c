#include "framework/core/registry.h"

#include "pixit/pics/proforma.h"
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

static void derive(const struct proforma *proforma, const struct test_case *origin)
{
	struct test_case *derived = NEW(cases.items, struct test_case);

	*derived = *origin;
	derived->suite = proforma->suite;
	derived->id = text_format(derived, "DERIVED%s", text_after(origin->id, "TP"));
	derived->origin = origin;
	case_register(derived);
}

/* Where the suite has its own text for a purpose, that stands alone. */
static void derive_all(void)
{
	const size_t written = cases.count;
	const struct proforma *proforma = &proforma_ts101572_2;
	struct text_list own = { 0 };

	EACH(definition, cases.items, written)
		if (text_equal((*definition)->suite, proforma->suite))
			text_list_add(NULL, &own, (*definition)->id);

	for (size_t i = 0; i < written; i++) {
		const struct test_case *origin = cases.items[i];

		if (text_equal(origin->suite, proforma->derives_from) && !origin->ss7_only &&
		    !origin->exclusive && !origin->listens && !text_list_has(own, origin->id))
			derive(proforma, origin);
	}
	talloc_free(own.items);
}

struct case_list registry_as_declared(void)
{
	return cases;
}

struct case_list registry_cases(void)
{
	static size_t sorted;

	if (!sorted)
		derive_all();
	if (sorted != cases.count)
		qsort(cases.items, cases.count, sizeof(const struct test_case *), compare_cases);
	sorted = cases.count;
	return cases;
}

struct row_list case_rows(TALLOC_CTX *owner, const struct test_case *definition)
{
	const struct text_list variants =
		text_split(owner, definition->variants ? definition->variants : "", " ");
	const size_t indices = definition->table_size ? definition->table_size : 1;
	struct row_list rows = { .items = NEW_ARRAY(owner, struct row,
		                                    indices * (variants.count ? variants.count : 1)) };

	for (size_t index = 0; index < indices; index++) {
		const char *name = definition->table_size ? definition->table_row_name(index) : NULL;

		if (variants.count == 0)
			rows.items[rows.count++] = (struct row){ name ? name : ONLY_ROW, index, NULL };
		EACH(variant, variants.items, variants.count)
			rows.items[rows.count++] =
				(struct row){ name ? text_format(owner, "%s.%s", name, *variant) : *variant,
				              index, *variant };
	}
	return rows;
}

size_t case_row_count(const struct test_case *definition)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const size_t count = case_rows(scratch, definition).count;

	talloc_free(scratch);
	return count;
}

const char *case_selection(const struct test_case *definition)
{
	return definition->selection ? definition->selection : "";
}

const char *case_standard(const struct test_case *definition)
{
	return proforma_find((definition->origin ? definition->origin : definition)->suite)->base_standard;
}
