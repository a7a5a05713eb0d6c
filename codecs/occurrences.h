/* What a field means beside the others of its message: repeated, contradicted, void, or of one hop alone. */
#pragma once

#include "base/text.h"
#include "codecs/fields.h"

/* The field that says what an occurrence of a repeatable element is about; NULL if they are all about one
 * thing. */
const char *element_key(const char *element);

/* Each occurrence of such a field is a statement of its own, so another value is no contradiction by itself. */
bool field_is_a_set(const char *name);

/* A value that cannot be true beside that one, or NULL. */
const char *field_opposite(TALLOC_CTX *owner, const char *name, const char *value);

/* The port field of a refused stream, if the named field is one that the refusal makes void; else NULL. */
const char *field_voided_by(TALLOC_CTX *owner, const struct field_list *fields, const char *name);

/* The coding standard of a cause or a Q.931 element, if the named field has those values only under another
 * than ITU-T's; else NULL. */
const struct field *field_foreign_coding(const struct field_list *fields, const char *name,
                                         struct text_list values);

/* Any node may change it in a message that it otherwise passes on as it is. */
bool field_is_per_hop(const char *name);

bool field_order_counts(const char *name);
