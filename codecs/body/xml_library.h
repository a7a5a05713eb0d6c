/* libxml2, set up so that it prints nothing and opens nothing. Message bodies go through xml.h. */
#pragma once

#include "codecs/body/mime.h"

#include <libxml/parser.h>

/* Until xml_complaints_end, the library's first error goes into `problem`, whose text is otherwise empty. */
void xml_complaints_begin(struct problem *problem);
void xml_complaints_end(void);

/* As xml_parse reads it. The caller frees the document. */
xmlDoc *xml_library_parse(const struct mime_part *part, struct problem *problem);

/* The encoding that overrides the one which the document declares, or NULL. */
const char *xml_outer_encoding(TALLOC_CTX *owner, const struct mime_part *part);
