/* What can be seen in an observation. Messages are named as for observation_find. */
#pragma once

#include "framework/probe/observation.h"

enum sight_kind {
	SIGHT_NONE,
	SIGHT_PASSED,
	SIGHT_OTHER_SOUND,
	SIGHT_MISSED,
	SIGHT_CAME,
	SIGHT_AT_ONCE,
	SIGHT_DELAYED,
	SIGHT_WITH,
	SIGHT_WITHOUT,
	SIGHT_VALUE,
	SIGHT_OTHER_VALUE,
	SIGHT_AS_SENT,
	SIGHT_FIRST_TEXT,
	SIGHT_ENDED,
	SIGHT_NOT_ENDED,
	SIGHT_AS_DIALLED,
};

struct sight {
	enum sight_kind kind;
	const char *messages;
	/* Fields, separated by commas. */
	const char *fields;
	long value;
	/* In place of the value. */
	const char *text;
	/* Otherwise only the messages of the case's body count. */
	bool in_preamble_too;
};

/* clang-format off */
#define PASSED { .kind = SIGHT_PASSED }
/* The case listened, and heard something else than it expects. */
#define OTHER_SOUND { .kind = SIGHT_OTHER_SOUND }
/* The case waited for that message in vain, and the gateway kept the call. */
#define MISSED(name) { .kind = SIGHT_MISSED, .messages = (name) }
#define CAME(names) { .kind = SIGHT_CAME, .messages = (names) }
/* These two count from the start of the timer that the case watches. */
#define AT_ONCE(names) { .kind = SIGHT_AT_ONCE, .messages = (names) }
#define DELAYED(names) { .kind = SIGHT_DELAYED, .messages = (names) }
#define WITH(names, any) { .kind = SIGHT_WITH, .messages = (names), .fields = (any) }
/* Such messages came, and none has any of the fields. */
#define WITHOUT(names, any) { .kind = SIGHT_WITHOUT, .messages = (names), .fields = (any) }
#define VALUE(names, field, number) { .kind = SIGHT_VALUE, .messages = (names), .fields = (field), .value = (number) }
/* Such messages came, and in none has the field that value. */
#define OTHER_VALUE(names, field, number) \
	{ .kind = SIGHT_OTHER_VALUE, .messages = (names), .fields = (field), .value = (number) }
/* The text is the field's value, or an item of it. */
#define LISTED(names, field, item) { .kind = SIGHT_VALUE, .messages = (names), .fields = (field), .text = (item) }
/* The field is as in the message with which the tester opened the call. */
#define AS_SENT(names, field) { .kind = SIGHT_AS_SENT, .messages = (names), .fields = (field) }
/* The field's first occurrence starts with that text. */
#define FIRST_TEXT(names, field, start) \
	{ .kind = SIGHT_FIRST_TEXT, .messages = (names), .fields = (field), .text = (start) }
/* The IAM's called number has the end-of-pulsing digit; lacks it; is the number that was dialled. */
#define NUMBER_ENDED { .kind = SIGHT_ENDED, .messages = "IAM", .fields = "called.digits" }
#define NUMBER_NOT_ENDED { .kind = SIGHT_NOT_ENDED, .messages = "IAM", .fields = "called.digits" }
#define NUMBER_AS_DIALLED { .kind = SIGHT_AS_DIALLED, .messages = "IAM", .fields = "called.digits" }
/* clang-format on */

struct evidence {
	/* NULL where it follows from other answers, or from the PIXIT. */
	const struct observation *observation;
	const char *text;
	/* From 1, or 0. */
	size_t frame;
};

struct evidence_list {
	struct evidence *items;
	size_t count;
};

bool sight_is_in(TALLOC_CTX *owner, const struct sight *sight, const struct observation *observation,
                 struct evidence *evidence);

/* Where the evidence's message is one that would have had the sight, says what it has in its place. */
void sight_explain_absence(TALLOC_CTX *owner, const struct sight *sight, struct evidence *evidence);
