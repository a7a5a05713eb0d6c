/* The cells of an .xlsx workbook (ECMA-376) as text. The file may come from anyone. */
#pragma once

#include "base/csv.h"

enum {
	/* Of all the parts that are read, together. */
	WORKBOOK_UNPACKED_LIMIT = 8 * 1024 * 1024,
};

struct sheet {
	/* NULL for a CSV file. */
	const char *name;
	struct csv_rows rows;
};

struct sheet_list {
	struct sheet *items;
	size_t count;
};

/* Gives the visible sheets in their order. A formula gives the value that was saved with it. */
bool workbook_read(TALLOC_CTX *owner, struct bytes file, struct sheet_list *sheets, struct problem *problem);
