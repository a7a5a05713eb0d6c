/* A PICS as a spreadsheet saves it: a workbook, or cells between commas, semicolons or tabs (RFC 4180). */
#pragma once

#include "pixit/pics/pics.h"

/* By its name, or else by its not starting as JSON does. */
bool source_is_table(const struct source_file *file);

/* These read the first of pics->sources. Problems name the file and the line. */
bool pics_table_read(struct pics *pics, struct problem *problem);
bool pics_workbook_read(struct pics *pics, struct problem *problem);

/* A form to fill in. */
struct bytes pics_table_form(TALLOC_CTX *owner, const struct proforma *proforma);
