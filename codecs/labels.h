/* What is known about a field from its name alone, whichever protocol it belongs to. */
#pragma once

#include "codecs/fields.h"

/* False for a name that no message can have. */
bool field_name_exists(const char *name);

/* "17 (user busy)", or the bare value if it has no name. */
const char *field_value_text(TALLOC_CTX *owner, const char *name, const char *value);
