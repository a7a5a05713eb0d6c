/*
 * Terms say what is in a message. The same term sets a field in a message that is sent and checks it in one
 * that is expected. Fields that no term names are left at their defaults, or not checked. Text is compared in
 * any case.
 */
#pragma once

#include "base/text.h"
#include "codecs/isup/values.h"

#pragma GCC visibility push(default)

struct field_list;
struct message;

enum term_kind {
	TERM_ALL,
	TERM_ANY,
	TERM_ELEMENT,
	TERM_WHEN,
	TERM_IS,
	TERM_IS_NOT,
	TERM_HAS,
	TERM_LACKS,
	TERM_PRESENT,
	TERM_ABSENT,
	TERM_UNCHANGED,
};

/* Lives until its row ends. */
struct term {
	enum term_kind kind;
	const char *field;
	struct text_list values;
	const struct term *parts;
	size_t count;
	/* Of a repeated field, only this occurrence counts, from 1. With 0, all do. */
	size_t position;
	/* For TERM_UNCHANGED, whose values are what may change. */
	const struct field_list *original;
};

struct term term_of_numbers(enum term_kind kind, const char *field, const long *numbers, size_t count);
struct term term_of_texts(enum term_kind kind, const char *field, const char *const *texts, size_t count);
struct term term_of_parts(enum term_kind kind, const char *field, const struct term *parts, size_t count);
struct term term_unchanged(const struct message *original, const char *name, const char *const *changing,
                           size_t count);

/* In an expectation, where order matters: a term on one field, for its first, second... occurrence alone. */
struct term nth(size_t position, struct term term);

#define ARRAY_AND_COUNT(type, ...) (const type[]){ __VA_ARGS__ }, COUNT_OF(((const type[]){ __VA_ARGS__ }))

/* Sets nothing and checks nothing. */
#define ANYTHING ((struct term){ .kind = TERM_ALL })

/*
 * The field is there, and every occurrence has the value, or one of the values. Where each occurrence is a
 * statement of its own, as notifications and progress indicators are, only one that says the opposite is wrong.
 * A stream that is refused has no codec, direction or other attribute.
 */
#define IS(field, number) ONE_OF(field, number)
#define ONE_OF(field, ...) term_of_numbers(TERM_IS, field, ARRAY_AND_COUNT(long, __VA_ARGS__))
#define TEXT(field, ...) term_of_texts(TERM_IS, field, ARRAY_AND_COUNT(char *const, __VA_ARGS__))
#define IS_NOT(field, ...) term_of_numbers(TERM_IS_NOT, field, ARRAY_AND_COUNT(long, __VA_ARGS__))

#define TEXT_IS_NOT(field, ...) term_of_texts(TERM_IS_NOT, field, ARRAY_AND_COUNT(char *const, __VA_ARGS__))

/* For fields that are lists: some item is one of the texts and none says the opposite; or none is. */
#define HAS(field, ...) term_of_texts(TERM_HAS, field, ARRAY_AND_COUNT(char *const, __VA_ARGS__))
#define LACKS(field, ...) term_of_texts(TERM_LACKS, field, ARRAY_AND_COUNT(char *const, __VA_ARGS__))

/* These take a field, or a whole parameter, element, header or body. */
#define PRESENT(name) ((struct term){ .kind = TERM_PRESENT, .field = (name) })
#define ABSENT(name) ((struct term){ .kind = TERM_ABSENT, .field = (name) })

#define ALL(...) term_of_parts(TERM_ALL, NULL, ARRAY_AND_COUNT(struct term, ANYTHING, __VA_ARGS__))
#define ANY(...) term_of_parts(TERM_ANY, NULL, ARRAY_AND_COUNT(struct term, __VA_ARGS__))
#define IF_PRESENT(name, ...) ANY(ABSENT(name), ALL(__VA_ARGS__))

/*
 * For what may be repeated. Sent: one more occurrence. Expected: some occurrence meets all of the terms, and so
 * does every other one that is about the same thing, such as a generic number with the same qualifier.
 */
#define ELEMENT(name, ...) term_of_parts(TERM_ELEMENT, name, ARRAY_AND_COUNT(struct term, __VA_ARGS__))

/*
 * In an expectation: that parameter, element, header or field is as in the original, which is last_sent or a
 * message from the gateway. ISUP is compared to the last spare bit. UNCHANGED_BUT names what may differ.
 */
#define UNCHANGED(original, name) term_unchanged(original, name, NULL, 0)
#define UNCHANGED_BUT(original, name, ...) \
	term_unchanged(original, name, ARRAY_AND_COUNT(char *const, __VA_ARGS__))

/* As that name: every ISUP parameter, or every field. What belongs to one hop, such as Via, is left out. */
#define WHOLE_ISUP "isup"
#define WHOLE_MESSAGE "*"

/* In an expectation: passes over messages of the expected kind until one meets these terms, and judges that
 * one. */
#define WHEN(...) term_of_parts(TERM_WHEN, NULL, ARRAY_AND_COUNT(struct term, __VA_ARGS__))

#pragma GCC visibility pop
