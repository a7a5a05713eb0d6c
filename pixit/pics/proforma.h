/* The suites, each with the PICS items that its purposes cite. */
#pragma once

#include "base/bytes.h"
#include "base/text.h"

#pragma GCC visibility push(default)

struct pics_item {
	const char *id;
	/* Inferred from the purposes that cite the item: ETSI's own proformas were not at hand. */
	const char *description;
};

/* Static conformance: answers that cannot all be true of one gateway. */
struct pics_rule {
	const char *forbidden;
	const char *reason;
};

struct proforma {
	const char *suite;
	const char *document;
	/* The specification that the cases' clause numbers refer to. */
	const char *base_standard;
	/* Ends with a NULL id. */
	const struct pics_item *items;
	/* Ends with a NULL expression. May be NULL. */
	const struct pics_rule *rules;
	/* For a loaded suite with no items: the suite whose PICS selects its cases. */
	const char *selected_by;
	/* Where the gateway has SIP-I in place of SS7: the suite that cases are taken over from. */
	const char *derives_from;
};

extern const struct proforma proforma_ts102710_2;
extern const struct proforma proforma_ts101572_2;
extern const struct proforma proforma_ts186002_2;
extern const struct proforma proforma_ts186002_3;
extern const struct proforma proforma_ts186009_2;

/* Adds a suite from outside the tree. */
void proforma_register(const struct proforma *proforma);

/* The one whose PICS selects its cases: itself, or another. NULL if that is not there. */
const struct proforma *proforma_with_items(const struct proforma *proforma);

/* Whether a PICS for that proforma selects among the suite's cases. */
bool proforma_selects_in(const struct proforma *proforma, const char *suite);

/* NULL if there is no such suite. */
const struct proforma *proforma_find(const char *suite);

struct text_list proforma_suites(TALLOC_CTX *owner);
struct text_list proforma_item_ids(TALLOC_CTX *owner, const struct proforma *proforma);
const char *proforma_item_description(const struct proforma *proforma, const char *id);

/* A Markdown section for each suite. */
void proformas_describe(struct buffer *out);

#pragma GCC visibility pop
