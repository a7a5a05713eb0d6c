/* Small steps on ISUP messages and their fields. */
#pragma once

#include "codecs/isup/isup.h"

/* The cause is located beyond the interworking point. `diagnostic` is one octet, or NULL. */
struct isup_message *message_with_cause(TALLOC_CTX *owner, enum isup_type type, enum cause cause,
                                        const uint8_t *diagnostic);
struct isup_message *release_message(TALLOC_CTX *owner, enum cause cause);

/* An indicator that is there, and says yes. */
bool is_set(const struct field_list *fields, const char *name);

/* ANM or CON. */
bool is_answer(enum isup_type type);
