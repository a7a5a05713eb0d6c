/* What the steps of api/sip.h share. */
#pragma once

#include "framework/sip/compose.h"

/* Ends the row as `error` if the message cannot take an edit. */
void step_apply(struct call *call, struct draft *draft, struct field_edits edits);

/* What the terms give that field, or NULL. */
const char *step_text_for(struct field_edits edits, const char *name);
