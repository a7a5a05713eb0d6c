#include "pixit/sections/table_settings.h"

#include "base/file.h"

#define TABLE(member) \
	.key = "tables." #member, .type = SETTING_PATH, .offset = offsetof(struct table_settings, member.path)

const struct setting table_settings_table[] = {
	[CAUSE_TO_STATUS] = { TABLE(cause_to_status), UNSET,
	                      "A CSV file with the operator's own SIP status for the cause of a REL. A cause "
	                      "that it does not list keeps the standard's status." },
	[STATUS_TO_CAUSE] = { TABLE(status_to_cause), UNSET,
	                      "The same for the cause that the status of a failure response gives." },
	{ 0 },
};

bool table_settings_load(TALLOC_CTX *owner, struct table_settings *settings, enum mapping_direction direction,
                         const char *file, struct problem *problem)
{
	struct mapping_table *table =
		direction == CAUSE_TO_STATUS ? &settings->cause_to_status : &settings->status_to_cause;
	struct source_list *sources = &settings->sources;

	if (!table->path)
		return true;
	table->path = path_beside(owner, file, table->path);
	return (source_read(owner, table->path, sources, problem) &&
	        mapping_table_read(owner, &sources->items[sources->count - 1], direction, table, problem)) ||
	       PROBLEM_IN(problem, "%s", table_settings_table[direction].key);
}
