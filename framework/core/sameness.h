/* The term UNCHANGED: a part of a message against the same part of another. */
#pragma once

#include "framework/core/match.h"

/* Whether the term demands that this field stays as it is. */
bool sameness_covers(const struct term *term, const struct field *field);

/* Whether it demands that of every octet of the element that the field was read from. */
bool sameness_covers_octets(const struct term *term, const struct field *field);

bool sameness_holds(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields,
                    struct mismatch *mismatch);
