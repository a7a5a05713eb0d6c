/* What people write into the cells of a PICS. */
#pragma once

#include "pixit/pics/expression.h"

struct written_answer {
	/* Unknown for an empty cell. "Not applicable" is false. */
	enum truth truth;
	/* What followed the answer, or NULL. */
	const char *remark;
};

/* "Y", "Not supported", "X", "Yes (note 1)", "[x] Yes [ ] No". False for all that is not plainly one answer. */
bool written_answer_read(TALLOC_CTX *owner, const char *text, struct written_answer *answer);

const char *after_spaces(const char *text);
bool is_tick(const char *text);

/* How much of the text's start is a table's number, such as 6.2.1 or A.4. */
size_t table_number_length(const char *text);

/* 5, 12a or 3.1 */
bool is_item_number(const char *text);
