#include "framework/campaign/row_values.h"

#include <string.h>

static const char *rows_of(const struct test_case *definition)
{
	for (const struct table_text *table = table_texts; table->file; table++)
		if (text_equal(table->id, definition->id) && text_equal(table->file, definition->file))
			return table->rows;
	return "";
}

const char *row_values(TALLOC_CTX *owner, const struct test_case *definition, const struct row *row)
{
	if (!definition->table_size)
		return NULL;

	char *start = text_format(owner, "\n%s\t", definition->table_row_name(row->table_index));
	const char *line = strstr(rows_of(definition->origin ? definition->origin : definition), start);
	const char *values = line ? line + strlen(start) : NULL;

	talloc_free(start);
	return values ? text_head(owner, values, strcspn(values, "\n")) : NULL;
}
