/*
 * What a mapping case expects. Each gives the value of the PIXIT's table, or `printed` where no table has one.
 * A row whose printed value is replaced says so, and is `inconc` at best. A derived case prints no value of its
 * own document, and so may pass.
 */
#pragma once

#include "framework/api/definition.h"

FOR_CASES int status_by_table(struct test *t, long cause, enum mapping_condition condition, int printed);
FOR_CASES long cause_by_table(struct test *t, int status, long printed);
