/* All the rules of all the monitors. */
#pragma once

#include "base/bytes.h"
#include "framework/monitors/rule.h"

/* In the order of their tables. */
struct text_list rule_names(TALLOC_CTX *owner);

/* NULL if there is none of that name; the problem then suggests one. */
const struct rule *rule_find(const char *name, struct problem *problem);

/* Markdown: a table for each group. */
void rules_describe(struct buffer *out);
