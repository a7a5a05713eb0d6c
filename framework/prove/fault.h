/* What a faulty gateway does, as a change to the messages of a good one. docs/proof.md has the wording. */
#pragma once

#include "codecs/fields.h"
#include "framework/api/bearer.h"
#include "framework/prove/wire.h"

enum fault_kind {
	FAULT_DROP,
	FAULT_DELAY,
	FAULT_EDIT,
	/* Forges the message after another */
	FAULT_ADD,
	/* Forges the message during one of the case's silences */
	FAULT_EARLY,
	/* Forges the message while the case watches that it does not come */
	FAULT_FORBIDDEN,
	/* Forges the message when the body has ended */
	FAULT_LATE,
	/* Puts another sound on the circuit */
	FAULT_SOUND,
};

/* Where a fault comes from. */
enum fault_source {
	SOURCE_STATED,
	SOURCE_VALUES,
	SOURCE_SILENCES,
	SOURCE_ABSENCES,
	SOURCE_SOUNDS,
	SOURCE_CONTRADICTIONS,
	SOURCE_ENDINGS,
	SOURCE_LEAKS,
	SOURCE_OCTETS,
	SOURCE_STREAMS,
	FAULT_SOURCE_COUNT,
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

struct fault;

/* Changes a message in a way that edits cannot. False if the message gives it nothing to change. */
typedef bool fault_tamper(const struct fault *fault, struct wire_message *message);

struct fault {
	enum fault_kind kind;
	enum fault_source source;
	const char *text;
	/* A pattern, as for message_name_matches. */
	const char *message;
	/* How many such messages are left alone first; for FAULT_ADD, how many triggers. */
	size_t spared;
	struct fault_edits edits;
	/* For FAULT_EDIT, in place of making the edits; may be NULL. The next five are its arguments. */
	fault_tamper *tamper;
	const char *element;
	size_t offset;
	const char *leaked;
	bool leaked_is_hex;
	/* From 0: which of several elements; for FAULT_FORBIDDEN which watch, and for FAULT_LATE which call. */
	size_t occurrence;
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
	/* A row that gives it nothing to act on has no flaw for that. */
	bool may_not_apply;
	/* It breaks a rule of the base standards, and no demand of the case. */
	bool for_monitors;
};

struct fault_list {
	struct fault *items;
	size_t count;
};

/* Reads a case's `broken_by`, which may be NULL. */
bool faults_parse(TALLOC_CTX *owner, const char *text, struct fault_list *faults, struct problem *problem);

bool fault_forges(const struct fault *fault);

/* Whether the row's verdict is the right one, and was given for this fault and not for something else. */
bool fault_explains(const struct fault *fault, const struct test *t);

/* The edit to make in a message with those fields. False if there is no value to change. */
bool fault_edit_resolve(TALLOC_CTX *owner, const struct fault_edit *change, const struct field_list *fields,
                        struct field_edit *edit);

/* False if the fault does not apply to the message, which may then be changed in part. */
bool fault_change(const struct fault *fault, struct wire_message *message);
