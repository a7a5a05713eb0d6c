/* The monitors judge the tester's messages by the same rules as the gateway's. docs/rules.md explains them. */
#pragma once

#include "framework/api/definition.h"

/* For a purpose whose stimulus breaks a base standard: the tester may break that rule for the rest of the row.
 */
FOR_CASES void break_rule_on_purpose(struct test *t, const char *name);
