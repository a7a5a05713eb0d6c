/* A lab's own XML schemas, which bodies are held to besides our description of them. */
#pragma once

#include "codecs/body/mime.h"

struct xml_schema_file {
	/* Without a folder. */
	const char *name;
	struct bytes text;
};

struct xml_schemas;

/*
 * The files with one target namespace make one schema. Where a file includes or imports another, the last
 * segment of that location is looked for among these files; nothing else is opened or fetched.
 */
struct xml_schemas *xml_schemas_compile(TALLOC_CTX *owner, const struct xml_schema_file *files, size_t count,
                                        struct problem *problem);

/*
 * Validates each XML part of a body whose root is in the namespace of a schema. `headers` are those of the
 * message. With NULL for `schemas`, every body is valid.
 */
bool xml_schemas_validate(const struct xml_schemas *schemas, const struct header_list *headers,
                          struct bytes body, struct problem *problem);
