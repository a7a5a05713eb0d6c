/* Where the fields lie within an ISUP parameter or a Q.931 element, and how to read and write them. */
#pragma once

#include "base/bytes.h"
#include "codecs/fields.h"
#include "codecs/value_name.h"

enum field_coding {
	/* `width` bits above bit `shift` of one octet */
	CODED_BITS,
	/* `width` bits in whole octets */
	CODED_BIG_ENDIAN,
	CODED_LITTLE_ENDIAN,
	/* Address signals to the end; `shift` is the octet whose top bit says that their number is odd */
	CODED_DIGITS,
	/* `width` octets, or all that are left if it is 0; written in hex */
	CODED_OCTETS,
};

/* What a field's octet is counted from. Q.931 octet groups vary in length, so not all count from the start. */
enum field_anchor {
	FROM_START,
	FROM_SECOND_GROUP,
	/* The octet that extends the second group */
	FROM_SECOND_GROUP_EXTENSION,
	FROM_LAYER_1,
	FROM_LAYER_2,
	FROM_LAYER_3,
};

struct field_layout {
	/* Empty where the parameter is one value and so needs no second name. */
	const char *name;
	enum field_coding coding;
	enum field_anchor anchor;
	uint8_t octet;
	uint8_t shift;
	uint8_t width;
	const struct value_name *values;
};

enum element_structure {
	STRUCTURE_PLAIN,
	/* A sequence of Q.931 elements */
	STRUCTURE_Q931_ELEMENTS,
	/* A sequence of entries, each a code and one octet group; the fields describe one entry */
	STRUCTURE_ENTRIES,
};

struct element_layout {
	uint8_t code;
	const char *name;
	const char *title;
	/* The shortest legal content in hex, which a new element starts from. */
	const char *blank;
	/* Ends with a NULL name. */
	const struct field_layout *fields;
	enum element_structure structure;
};

/* Ends with a NULL name. */
struct catalogue {
	const char *prefix;
	const struct element_layout *elements;
};

/* For the tables. Octets and bits count from 1, as in the figures of Q.763. */
#define BITS(name, octet, high, low, values) \
	{ \
		name, CODED_BITS, FROM_START, (octet)-1, (low)-1, (high) - (low) + 1, values \
	}
#define BITS_AT(name, anchor, high, low, values) \
	{ \
		name, CODED_BITS, anchor, 0, (low)-1, (high) - (low) + 1, values \
	}
#define FLAG(name, octet, bit) BITS(name, octet, bit, bit, yes_no_names)
#define BIG_ENDIAN_AT(name, octet, bits) \
	{ \
		name, CODED_BIG_ENDIAN, FROM_START, (octet)-1, 0, bits, NULL \
	}
#define LITTLE_ENDIAN_AT(name, octet, bits) \
	{ \
		name, CODED_LITTLE_ENDIAN, FROM_START, (octet)-1, 0, bits, NULL \
	}
#define DIGITS_AT(octet, odd_even_octet) \
	{ \
		"digits", CODED_DIGITS, FROM_START, (octet)-1, (odd_even_octet)-1, 0, NULL \
	}
#define OCTETS_AT(name, octet, count) \
	{ \
		name, CODED_OCTETS, FROM_START, (octet)-1, 0, count, NULL \
	}
#define FIELDS(...) ((const struct field_layout[]){ __VA_ARGS__, { 0 } })

enum {
	EXTENSION_BIT = 0x80,
};

size_t layout_minimum_size(const struct element_layout *layout);

/* The offset just past the octet group that starts at `offset`; beyond the content if the group has no end. */
size_t layout_group_end(struct bytes content, size_t offset);

/* Adds the field under `name`, unless the content ends before it. */
void layout_read(const struct field_layout *field, struct bytes content, const char *name,
                 struct field_list *list);

bool layout_write(const struct field_layout *field, struct buffer *content, const char *text,
                  struct problem *problem);
