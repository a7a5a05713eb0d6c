/* Terms against fields. */
#pragma once

#include "codecs/fields.h"
#include "framework/api/terms.h"
#include "reports/results.h"

struct mismatch {
	/* "tmr is 0 (speech), expected 3 (3.1 kHz audio)" */
	const char *text;
	struct text_list fields;
	struct difference_list differences;
};

/* "16 (normal clearing), 17 (user busy)", or "absent". */
const char *field_values_text(TALLOC_CTX *owner, const char *field, struct text_list values,
                              const char *separator);

void mismatch_add(TALLOC_CTX *owner, struct mismatch *mismatch, struct difference difference, const char *text);

/* WHEN terms are left out of this. Every difference is added to `mismatch`, which may be NULL. */
bool term_holds(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields,
                struct mismatch *mismatch);

/* For a term that holds and should not: the fields that make it hold. */
void term_evidence(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields,
                   struct mismatch *found);

/* The WHEN terms alone. */
bool term_selects(TALLOC_CTX *owner, const struct term *term, const struct field_list *fields,
                  struct mismatch *mismatch);

bool term_has_selector(const struct term *term);

/* The first field name that no message can have, or NULL. A check on one could never fail, or never pass. */
const char *term_unknown_field(const struct term *term);

/* The edits that make a message meet the term. Fails for terms that only make sense in an expectation. */
bool term_edits(TALLOC_CTX *owner, const struct term *term, struct field_edits *edits, struct problem *problem);
