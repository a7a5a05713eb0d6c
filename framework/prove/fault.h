/* What a faulty gateway does, as a change to the messages of a good one. docs/proof.md has the wording. */
#pragma once

#include "codecs/fields.h"
#include "framework/api/bearer.h"
#include "framework/core/test.h"

enum fault_kind {
	FAULT_DROP,
	FAULT_DELAY,
	FAULT_EDIT,
	/* Forges the message after another */
	FAULT_ADD,
	/* Forges the message during one of the case's silences */
	FAULT_EARLY,
	/* Puts another sound on the circuit */
	FAULT_SOUND,
};

struct fault_edit {
	struct field_edit edit;
	/* The new value is chosen when the message is there, since numbers and circuits differ from run to run.
	 */
	bool any_other_value;
	struct text_list avoided;
};

struct fault_edits {
	struct fault_edit *items;
	size_t count;
};

struct fault {
	enum fault_kind kind;
	const char *text;
	/* A pattern, as for message_name_matches. */
	const char *message;
	/* How many such messages are left alone first; for FAULT_ADD, how many triggers. */
	size_t spared;
	struct fault_edits edits;
	/* For FAULT_ADD. */
	const char *trigger;
	bool trigger_is_sent;
	/* For FAULT_EARLY: the statement, and how many times it has run before. */
	struct source_line silence;
	size_t silence_repeat;
	/* For FAULT_SOUND: in place of the real sound or on top of it, while the case listens for that time,
	 * from 1. With 0, whenever it listens outside a preamble. */
	enum sound sound;
	bool on_top;
	size_t listening;
	/* It strikes a preamble, where the right verdict is `inconc`. */
	bool in_preamble;
};

struct fault_list {
	struct fault *items;
	size_t count;
};

/* Reads a case's `broken_by`, which may be NULL. */
bool faults_parse(TALLOC_CTX *owner, const char *text, struct fault_list *faults, struct problem *problem);

/* Whether the row's verdict is the right one, and was given for this fault and not for something else. */
bool fault_explains(const struct fault *fault, const struct test *t);

/* The edit to make in a message with those fields. False if there is no value to change. */
bool fault_edit_resolve(TALLOC_CTX *owner, const struct fault_edit *change, const struct field_list *fields,
                        struct field_edit *edit);

/* Adds one fault for each value that the terms check in the message. */
void faults_from_terms(TALLOC_CTX *owner, const struct message *message, const struct term *terms,
                       size_t spared, struct fault_list *faults);
