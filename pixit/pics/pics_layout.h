/* Finds the items and their answers in a sheet, however the vendor has laid it out. */
#pragma once

#include "pixit/reading/workbook.h"

struct pics_entry {
	/* With its table's number, if the sheet gives one. */
	const char *item;
	/* These two may be empty. */
	const char *answer;
	const char *remark;
	/* The file and the row, for a message. */
	const char *place;
};

struct pics_entries {
	struct pics_entry *items;
	size_t count;
	/* The cells above each sheet's first header, which may name the suite. */
	struct text_list front_matter;
	/* Its place, or NULL if there is none. */
	const char *first_header;
};

/* Adds to `entries`. */
bool pics_layout_read(TALLOC_CTX *owner, const char *path, const struct sheet *sheet,
                      struct pics_entries *entries, struct problem *problem);
