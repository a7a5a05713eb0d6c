#include "framework/api/mapping.h"

#include "framework/core/test.h"

static long mapped(struct test *t, const char *key, const struct mapping_line *line, long printed)
{
	if (!line)
		return printed;
	if (t->definition->origin) {
		note(t, "line %u of %s gives %ld for %ld", line->line, key, line->to, line->from);
	} else if (line->to != printed) {
		note(t, REPLACED_VALUE_NOTE "line %u of %s gives %ld for %ld, where ETSI has %ld", line->line,
		     key, line->to, line->from, printed);
		test_unobserved(t, "the gateway follows the lab's own table, %s, and not ETSI's value", key);
	}
	return line->to;
}

int status_by_table(struct test *t, long cause, enum mapping_condition condition, int printed)
{
	return (int)mapped(t, "tables.cause_to_status",
	                   mapping_table_find(&t->pixit->tables.cause_to_status, cause, condition), printed);
}

long cause_by_table(struct test *t, int status, long printed)
{
	return mapped(t, "tables.status_to_cause",
	              mapping_table_find(&t->pixit->tables.status_to_cause, status, MAPPED_ALWAYS), printed);
}
