#include "codecs/isup/layout.h"

#include "base/text.h"
#include "codecs/isup/values.h"

#include <limits.h>
#include <string.h>

enum {
	ODD_BIT = 0x80,
	LAYER_SHIFT = 5,
	LAYER_MASK = 0x3,
	RATE_MASK = 0x1f,
};

size_t layout_minimum_size(const struct element_layout *layout)
{
	return strlen(layout->blank) / 2;
}

size_t layout_group_end(struct bytes content, size_t offset)
{
	while (offset < content.size && !(content.data[offset] & EXTENSION_BIT))
		offset++;
	return offset + 1;
}

static unsigned layer_of(enum field_anchor anchor)
{
	return LAYER_1 + (unsigned)(anchor - FROM_LAYER_1);
}

static size_t layer_offset(struct bytes content, unsigned layer)
{
	const size_t rate = layout_group_end(content, 0);
	size_t offset = layout_group_end(content, rate);

	if (rate < content.size && (content.data[rate] & RATE_MASK) == RATE_MULTIRATE)
		offset++;
	while (offset < content.size && (content.data[offset] >> LAYER_SHIFT & LAYER_MASK) != layer)
		offset = layout_group_end(content, offset);
	return offset;
}

/* At or beyond the end of the content if the field is not there. */
static size_t offset_of(const struct field_layout *field, struct bytes content)
{
	const size_t second = layout_group_end(content, 0);

	switch (field->anchor) {
	case FROM_START:
		return field->octet;
	case FROM_SECOND_GROUP:
		return second + field->octet;
	case FROM_SECOND_GROUP_EXTENSION:
		return layout_group_end(content, second) > second + 1 ? second + 1 : content.size;
	default:
		return layer_offset(content, layer_of(field->anchor));
	}
}

static size_t octets_of(const struct field_layout *field)
{
	return ((size_t)field->width + CHAR_BIT - 1) / CHAR_BIT;
}

static uint64_t mask_of(const struct field_layout *field)
{
	return (UINT64_C(1) << field->width) - 1;
}

static char *read_digits(TALLOC_CTX *owner, struct bytes packed, bool odd)
{
	const size_t count = packed.size * 2 - (odd && packed.size);
	char *digits = NEW_ARRAY(owner, char, count + 1);

	for (size_t i = 0; i < count; i++)
		digits[i] = "0123456789ABCDEF"[packed.data[i / 2] >> (i % 2 * 4) & 0xf];
	return digits;
}

static uint64_t read_word(const struct field_layout *field, const uint8_t *at)
{
	return field->coding == CODED_LITTLE_ENDIAN ? read_little_endian(at, octets_of(field))
	                                            : read_big_endian(at, octets_of(field));
}

void layout_read(const struct field_layout *field, struct bytes content, const char *name,
                 struct field_list *list)
{
	const size_t offset = offset_of(field, content);
	const struct bytes rest = bytes_from(content, offset);

	if (field->coding == CODED_DIGITS) {
		if (offset <= content.size)
			fields_add_text(list, name,
			                read_digits(list, rest, content.data[field->shift] & ODD_BIT));
	} else if (field->coding == CODED_OCTETS) {
		if (rest.size || !*field->name)
			fields_add_text(
				list, name,
				bytes_to_hex(list, field->width ? bytes_slice(rest, 0, field->width) : rest));
	} else if (rest.size >= octets_of(field)) {
		fields_add_number(list, name,
		                  (long)(read_word(field, rest.data) >> field->shift & mask_of(field)));
	}
}

static void extend_to(struct buffer *content, size_t size)
{
	if (content->size < size)
		buffer_resize(content, size);
}

/* Makes room for an optional octet group that the content lacks, and gives the field's offset. */
static size_t make_room(const struct field_layout *field, struct buffer *content)
{
	const size_t offset = offset_of(field, buffer_bytes(content));

	if (offset < content->size || field->anchor < FROM_SECOND_GROUP_EXTENSION)
		return offset;
	if (field->anchor == FROM_SECOND_GROUP_EXTENSION) {
		content->data[content->size - 1] &= (uint8_t)~EXTENSION_BIT;
		buffer_add_octet(content, EXTENSION_BIT);
	} else {
		buffer_add_octet(content, EXTENSION_BIT | layer_of(field->anchor) << LAYER_SHIFT);
	}
	return content->size - 1;
}

static bool write_number(const struct field_layout *field, struct buffer *content, const char *text,
                         struct problem *problem)
{
	long number = 0;

	if (!text_to_number(text, &number) || (uint64_t)number > mask_of(field))
		return PROBLEM(problem, "\"%s\" is not a number that fits in %u bits", text, field->width);

	const size_t offset = make_room(field, content);
	const size_t octets = octets_of(field);

	extend_to(content, offset + octets);

	const uint64_t others = read_word(field, content->data + offset) & ~(mask_of(field) << field->shift);
	const uint64_t word = others | (uint64_t)number << field->shift;

	for (size_t i = 0; i < octets; i++) {
		const size_t significance = field->coding == CODED_LITTLE_ENDIAN ? i : octets - 1 - i;

		content->data[offset + i] = (uint8_t)(word >> (significance * CHAR_BIT));
	}
	return true;
}

static bool write_digits(const struct field_layout *field, struct buffer *content, const char *digits,
                         struct problem *problem)
{
	const size_t count = strlen(digits);

	if (strspn(digits, DECIMAL_DIGITS "ABCDEFabcdef") != count)
		return PROBLEM(problem, "\"%s\" is not a string of address signals", digits);
	buffer_resize(content, field->octet);
	for (size_t i = 0; i < count; i += 2) {
		const int second = i + 1 < count ? hex_digit_value(digits[i + 1]) : 0;

		buffer_add_octet(content, (unsigned)(second * 16 + hex_digit_value(digits[i])));
	}
	content->data[field->shift] =
		(uint8_t)((content->data[field->shift] & ~ODD_BIT) | (count % 2 ? ODD_BIT : 0));
	return true;
}

static bool write_octets(const struct field_layout *field, struct buffer *content, const char *hex,
                         struct problem *problem)
{
	const size_t offset = offset_of(field, buffer_bytes(content));
	struct bytes octets;

	if (!bytes_from_hex(content, hex, &octets, problem))
		return false;
	if (field->width && octets.size != field->width)
		return PROBLEM(problem, "\"%s\" is not %u octets", hex, field->width);
	if (!field->width)
		buffer_resize(content, offset);
	extend_to(content, offset + octets.size);
	memcpy(content->data + offset, octets.data, octets.size);
	return true;
}

bool layout_write(const struct field_layout *field, struct buffer *content, const char *text,
                  struct problem *problem)
{
	if (field->coding == CODED_DIGITS)
		return write_digits(field, content, text, problem);
	if (field->coding == CODED_OCTETS)
		return write_octets(field, content, text, problem);
	return write_number(field, content, text, problem);
}
