/* The groups into which the documents divide their purposes. */
#pragma once

#include "base/text.h"

/* The first three digits of a case's identifier, or "other". */
const char *group_number(TALLOC_CTX *owner, const char *id);

/* Empty if it is not known. A derived case, whose `origin` is "SUITE/ID" and not NULL, is in its origin's. */
const char *group_name(const char *suite, const char *id, const char *origin);
