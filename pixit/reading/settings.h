/* JSON objects read into C structs by a table, which also gives the defaults and the reference manual. */
#pragma once

#include "base/address.h"
#include "base/bytes.h"
#include "base/clock.h"
#include "base/text.h"
#include "pixit/reading/circuit_set.h"
#include "pixit/reading/json_file.h"

/* Each type with the C type of its member. */
enum setting_type {
	SETTING_FLAG,       /* bool */
	SETTING_INTEGER,    /* long, from `minimum` to `maximum` */
	SETTING_REAL,       /* double, from `minimum` to `maximum` */
	SETTING_CHOICE,     /* an enum: the index into `choices` */
	SETTING_TEXT,       /* const char *, made of the `alphabet`, at most `maximum` long */
	SETTING_DURATION,   /* usec_t */
	SETTING_TOLERANCE,  /* struct tolerance */
	SETTING_ADDRESS,    /* struct address */
	SETTING_CIRCUITS,   /* struct circuit_set */
	SETTING_PATH,       /* const char * */
	SETTING_PROSE,      /* const char *, at most `maximum` long */
	SETTING_POINT_CODE, /* long: a number, or three octets with POINT_CODE_IN_PARTS */
	SETTING_WORDS,      /* struct text_list */
	SETTING_LIST,       /* struct setting_list: objects that `members` describes */
	SETTING_IDENTIFIER, /* struct identifier: an integer for which 0 is a value like any other */
	SETTING_GROUPS,     /* struct grouped_values: an object of objects, with any names */
};

enum {
	HIGHEST_POINT_CODE = 0xffffff,
	/* How to join the parts depends on another setting. */
	POINT_CODE_IN_PARTS = HIGHEST_POINT_CODE + 1,
	LONGEST_HOST_NAME = 253,
};

struct tolerance {
	usec_t fixed;
	double fraction;
};

struct identifier {
	bool is_set;
	long number;
};

struct setting_list {
	/* An array of the struct that the members describe. */
	void *items;
	size_t count;
};

struct grouped_value {
	const char *group;
	/* These two are NULL in the entry that opens a group. */
	const char *name;
	const char *text;
};

struct grouped_values {
	struct grouped_value *items;
	size_t count;
};

struct alphabet {
	const char *characters;
	/* As in "expected <description>". */
	const char *description;
	/* A telephone number, which may be written in groups; and one that may start with a +. */
	bool grouped;
	bool international;
};

/* A table ends with a NULL key. */
struct setting {
	/* "section.name", or a bare name. */
	const char *key;
	enum setting_type type;
	size_t offset;
	/* JSON text, REQUIRED, or UNSET to leave the member zero. */
	const char *fallback;
	const char *description;
	long minimum;
	long maximum;
	/* Ends with NULL. */
	const char *const *choices;
	const struct alphabet *alphabet;
	const struct setting *members;
	size_t item_size;
};

#define REQUIRED NULL
#define UNSET ""
#define CHOICES(...) .choices = ((const char *const[]){ __VA_ARGS__, NULL })
#define BETWEEN(low, high) .minimum = (low), .maximum = (high)
#define VOICE_BAND BETWEEN(300, 3400)
#define MADE_OF(characters, longest) .alphabet = &(characters), .maximum = (longest)

/* One table, and the struct that it fills. */
struct settings_part {
	const struct setting *table;
	void *target;
};

extern const struct alphabet digits_alphabet;
extern const struct alphabet country_alphabet;
extern const struct alphabet dotted_alphabet;
extern const struct alphabet host_alphabet;
extern const struct alphabet uri_alphabet;

/* What is wrong with an object, in sentences that name the key; and the keys that could not be read. */
struct mistakes {
	struct text_list texts;
	struct text_list unread;
};

/* Reads all that can be read, and adds every mistake to the list. */
void settings_read_all(TALLOC_CTX *owner, json_t *object, const struct settings_part *parts, size_t count,
                       struct mistakes *mistakes);

/* The same, with the mistakes as one problem. */
bool settings_read(TALLOC_CTX *owner, json_t *object, const struct settings_part *parts, size_t count,
                   struct problem *problem);

/* Reads one value into `member`. */
bool setting_parse(TALLOC_CTX *owner, const struct setting *setting, json_t *value, void *member,
                   struct problem *problem);

/* What the setting takes, in words. */
const char *setting_expectation(TALLOC_CTX *owner, const struct setting *setting);

struct setting_value {
	const char *key;
	/* As JSON has it. */
	const char *text;
	bool is_default;
};

struct setting_values {
	struct setting_value *items;
	size_t count;
};

/* Each setting that the object gives, or that has a default. */
struct setting_values settings_in_force(TALLOC_CTX *owner, json_t *object, const struct settings_part *parts,
                                        size_t count);

/* Makes a change written as section.name=value. The value is JSON if it is null, a list or an object. */
bool settings_override(json_t *object, const char *assignment, struct problem *problem);

/* A Markdown table. */
void settings_describe(const struct settings_part *parts, size_t count, struct buffer *out);
