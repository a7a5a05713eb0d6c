/* Reading the JSON files that users write. */
#pragma once

#include "base/text.h"
#include "pixit/reading/source.h"

#include <jansson.h>

/* A key that starts like this is a comment, in any object. */
#define COMMENT_MARK "//"
/* For editors. */
#define SCHEMA_KEY "$schema"
/* Names a file whose settings hold wherever this one has none. */
#define INCLUDE_KEY "include"

/*
 * The file's object without those keys and its null members, which lives as long as `owner`. Comments as in C
 * or after a #, and a trailing comma, are passed over. A duplicate key is an error. The files that were read
 * are added to `sources`.
 */
json_t *json_file_read(TALLOC_CTX *owner, const char *path, struct source_list *sources,
                       struct problem *problem);

/* The same for the last of `sources`, which has been read already. */
json_t *json_source_parse(TALLOC_CTX *owner, struct source_list *sources, struct problem *problem);

/* The value as it would be written, cut to a length that suits a message. */
const char *json_excerpt(TALLOC_CTX *owner, const json_t *value);

/* Says that `name` is no known `kind` ("key", "item"), and which known one is nearest. Gives false. */
bool problem_unknown_name(struct problem *problem, const char *kind, const char *name, struct text_list known);
