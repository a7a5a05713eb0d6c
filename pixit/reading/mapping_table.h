/* A CSV table from causes to SIP statuses, or back, as people save it. */
#pragma once

#include "pixit/reading/source.h"

enum mapping_direction {
	CAUSE_TO_STATUS,
	STATUS_TO_CAUSE,
};

/* What else a REL must have for a line to apply. */
enum mapping_condition {
	MAPPED_ALWAYS,
	MAPPED_IF_FROM_USER,
	MAPPED_IF_CCBS_POSSIBLE,
};

struct mapping_line {
	long from;
	enum mapping_condition condition;
	long to;
	unsigned line;
};

struct mapping_table {
	/* NULL if there is no table. */
	const char *path;
	struct mapping_line *items;
	size_t count;
};

/* Adds the file's lines to the table. A problem names the file and the line. */
bool mapping_table_read(TALLOC_CTX *owner, const struct source_file *file, enum mapping_direction direction,
                        struct mapping_table *table, struct problem *problem);

/* The line with that condition, or else the one with none, or else NULL. */
FOR_CASES const struct mapping_line *mapping_table_find(const struct mapping_table *table, long from,
                                                        enum mapping_condition condition);
