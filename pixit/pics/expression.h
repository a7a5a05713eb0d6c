/* Selection expressions: "PICS 6.2.1/5 AND NOT (6.2.1/9 OR 6.2.3/1)". NOT binds tightest, then AND. */
#pragma once

#include "base/text.h"

enum {
	EXPRESSION_DEPTH_LIMIT = 32,
};

enum truth {
	TRUTH_FALSE,
	TRUTH_UNKNOWN,
	TRUTH_TRUE,
};

/* Items in neither list are unknown. */
struct answers {
	struct text_list yes;
	struct text_list no;
};

struct expression;

/* Empty text is always true. */
struct expression *expression_parse(TALLOC_CTX *owner, const char *text, struct problem *problem);

/* Unknown only if the result depends on an unknown item. */
enum truth expression_evaluate(const struct expression *expression, const struct answers *answers);

/* The items that give the expression its value; if that is unknown, the unknown items that would settle it. */
struct text_list expression_deciding_items(TALLOC_CTX *owner, const struct expression *expression,
                                           const struct answers *answers);

/* The items cited without NOT, and those cited with it. */
struct answers expression_citations(TALLOC_CTX *owner, const struct expression *expression);
