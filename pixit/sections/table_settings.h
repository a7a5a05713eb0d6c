/* An operator's own tables from cause to status and back. */
#pragma once

#include "pixit/reading/mapping_table.h"
#include "pixit/reading/settings.h"

struct table_settings {
	struct mapping_table cause_to_status;
	struct mapping_table status_to_cause;
	/* For the record. */
	struct source_list sources;
};

extern const struct setting table_settings_table[];

/* Reads the table of that direction, if one is named. Its path starts from the folder of `file`. */
bool table_settings_load(TALLOC_CTX *owner, struct table_settings *settings, enum mapping_direction direction,
                         const char *file, struct problem *problem);
