/* What the rows of the cases' tables hold, in words. */
#pragma once

#include "framework/core/registry.h"

struct table_text {
	const char *file;
	const char *id;
	/* For each row a line break, its name, a tab and its values. */
	const char *rows;
};

/* The build makes this with tp/row-values.awk. It ends with a NULL file. */
extern const struct table_text table_texts[];

/* "cause user busy, status 486". NULL for a case with no table, or one that was built outside the tree. */
const char *row_values(TALLOC_CTX *owner, const struct test_case *definition, const struct row *row);
