/*
 * The view of a message that matching, failure text, `decode` and fault injection share: a flat list of named
 * values. Names are dotted paths, such as bci.called_party_status. Only those of SIP headers start with a
 * capital.
 */
#pragma once

#include "base/bytes.h"

/* The ISUP parameter or Q.931 element that a field was read from, with its spare bits and unnamed octets. */
struct field_origin {
	const char *name;
	struct bytes octets;
};

struct field {
	const char *name;
	const char *text;
	bool numeric;
	/* The fields of one occurrence of a parameter or element have the same instance. */
	unsigned instance;
	/* NULL for the other protocols. */
	const struct field_origin *origin;
};

struct field_list {
	struct field *items;
	size_t count;
	unsigned instance;
};

/* Which occurrences of a repeated parameter or element an edit changes. */
enum edit_scope {
	EDIT_LAST,
	EDIT_EVERY,
	/* None: the value goes into one more */
	EDIT_APPEND,
};

struct field_edit {
	const char *name;
	/* NULL removes the field. */
	const char *text;
	enum edit_scope scope;
};

struct field_edits {
	struct field_edit *items;
	size_t count;
};

/* For names and values that the program itself chose: a failure is a bug, and aborts. */
void edit_must_succeed(bool done, const struct problem *problem);

enum {
	FIELD_ABSENT = -1,
};

struct field_list *fields_new(TALLOC_CTX *owner);
void fields_next_instance(struct field_list *list);
void fields_add_text(struct field_list *list, const char *name, const char *text);
void fields_add_number(struct field_list *list, const char *name, long number);

/* The fields from `first` on that have no origin yet were read from these octets, which are copied. */
void fields_set_origin(struct field_list *list, size_t first, const char *name, struct bytes octets);

/* `more` must live as long as the list. */
void fields_add_all(struct field_list *list, const struct field_list *more);
void fields_remove(struct field_list *list, const char *scope);

/* True for the field `scope` itself and for those below it: "usi" holds "usi.transfer_mode". */
bool field_is_within(const char *name, const char *scope);

bool fields_have(const struct field_list *list, const char *scope);

/* The first value of that name; NULL or FIELD_ABSENT if there is none. */
const char *fields_text(const struct field_list *list, const char *name);
long fields_number(const struct field_list *list, const char *name);

/* The fields of the index-th occurrence of `scope`, or NULL. */
struct field_list *fields_occurrence(TALLOC_CTX *owner, const struct field_list *list, const char *scope,
                                     size_t index);
