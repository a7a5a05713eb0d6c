/* Whole files. Problems name the path. */
#pragma once

#include "base/bytes.h"

#include <stdio.h>

enum {
	FILE_SIZE_LIMIT = 4 * 1024 * 1024,
};

bool file_read(TALLOC_CTX *owner, const char *path, struct bytes *content, struct problem *problem);

/* For the program's own results, which outgrow the usual limit. */
bool file_read_up_to(TALLOC_CTX *owner, const char *path, size_t limit, struct bytes *content,
                     struct problem *problem);

/* As bytes_to_utf8 gives it, for files in which only ASCII counts. */
bool file_read_text(TALLOC_CTX *owner, const char *path, struct bytes *content, struct problem *problem);

/* The file appears whole or not at all. */
bool file_write(const char *path, struct bytes content, struct problem *problem);

/* The same for one that is written bit by bit. `write` need not check its writes. */
struct file_writer {
	void (*write)(const struct file_writer *writer, FILE *out);
};
bool file_write_by(const char *path, const struct file_writer *writer, struct problem *problem);

bool file_exists(const char *path);
bool folder_create(const char *path, struct problem *problem);

/* The path of `name` in the folder of the running program. */
char *path_beside_program(TALLOC_CTX *owner, const char *name);

/* The path of data that comes with the program: beside it in the build, and in share/mgcftest once installed.
 */
char *path_of_data(TALLOC_CTX *owner, const char *name);

/* The path of `name` in the folder of `file`, unless it is absolute. */
const char *path_beside(TALLOC_CTX *owner, const char *file, const char *name);
