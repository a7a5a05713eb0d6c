/* The files that a PICS or a PIXIT was read from. */
#pragma once

#include "base/encoding.h"
#include "base/text.h"

struct source_file {
	const char *path;
	/* As it is on disk, for its checksum. */
	struct bytes stored;
	/* In UTF-8. */
	struct bytes text;
	enum encoding_basis encoding;
	/* What a reader should know of how it was read. */
	struct text_list warnings;
};

/* The file that was named comes first, and then those that it includes. */
struct source_list {
	struct source_file *items;
	size_t count;
};

bool source_read(TALLOC_CTX *owner, const char *path, struct source_list *sources, struct problem *problem);

/* The same for a file that the caller has read. */
bool source_add(TALLOC_CTX *owner, const char *path, struct bytes stored, struct source_list *sources,
                struct problem *problem);

struct text_list source_warnings(TALLOC_CTX *owner, struct source_list sources);

/* Whether the text, which is from that file, has characters that could not be read. */
bool source_garbles(const struct source_file *file, const char *text);

#define SAVE_AS_UTF8 \
	"the file's encoding is not UTF-8, UTF-16 or Windows-1252, and cannot be told; save it as UTF-8"

/* "path:line" of a JSON key, after that of its section if there is one. NULL if no file has it. */
const char *source_locate(TALLOC_CTX *owner, struct source_list sources, const char *section, const char *key);

/* Y, yes and true, or N, no and false, in any letter case. */
bool answer_parse(const char *text, bool *yes);
