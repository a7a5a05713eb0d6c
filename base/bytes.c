#include "base/bytes.h"

#include <ctype.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
	FIRST_CAPACITY = 64,
};

struct bytes bytes_of_text(const char *text)
{
	return (struct bytes){ (const uint8_t *)text, strlen(text) };
}

struct bytes bytes_slice(struct bytes whole, size_t offset, size_t size)
{
	if (offset >= whole.size)
		return bytes_of_text("");
	return (struct bytes){ whole.data + offset, size < whole.size - offset ? size : whole.size - offset };
}

struct bytes bytes_from(struct bytes whole, size_t offset)
{
	return bytes_slice(whole, offset, whole.size);
}

struct bytes bytes_copy(TALLOC_CTX *owner, struct bytes original)
{
	return (struct bytes){ (const uint8_t *)bytes_to_text(owner, original), original.size };
}

bool bytes_equal(struct bytes a, struct bytes b)
{
	return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

bool bytes_start_with(struct bytes whole, const char *prefix)
{
	return bytes_equal(bytes_slice(whole, 0, strlen(prefix)), bytes_of_text(prefix));
}

bool bytes_are_blank(struct bytes bytes)
{
	for (size_t i = 0; i < bytes.size; i++)
		if (!isspace(bytes.data[i]))
			return false;
	return true;
}

size_t bytes_find(struct bytes whole, const char *text)
{
	const uint8_t *found = whole.size ? memmem(whole.data, whole.size, text, strlen(text)) : NULL;

	return found ? (size_t)(found - whole.data) : whole.size;
}

bool bytes_take_line(struct bytes *rest, struct bytes *line)
{
	const uint8_t *feed = rest->size ? memchr(rest->data, '\n', rest->size) : NULL;

	if (!feed)
		return false;

	const size_t end = (size_t)(feed - rest->data);

	*line = bytes_slice(*rest, 0, end > 0 && rest->data[end - 1] == '\r' ? end - 1 : end);
	*rest = bytes_from(*rest, end + 1);
	return true;
}

char *bytes_to_text(TALLOC_CTX *owner, struct bytes bytes)
{
	char *text = memory_checked(talloc_size(owner, bytes.size + 1));

	if (bytes.size)
		memcpy(text, bytes.data, bytes.size);
	text[bytes.size] = '\0';
	return text;
}

char *bytes_to_hex(TALLOC_CTX *owner, struct bytes bytes)
{
	static const char digits[] = "0123456789abcdef";
	char *hex = NEW_ARRAY(owner, char, bytes.size * 2 + 1);

	for (size_t i = 0; i < bytes.size; i++) {
		hex[2 * i] = digits[bytes.data[i] >> 4];
		hex[2 * i + 1] = digits[bytes.data[i] & 0xf];
	}
	return hex;
}

int hex_digit_value(char digit)
{
	if (!isxdigit((unsigned char)digit))
		return -1;
	return isdigit((unsigned char)digit) ? digit - '0' : tolower((unsigned char)digit) - 'a' + 10;
}

bool bytes_from_hex(TALLOC_CTX *owner, const char *hex, struct bytes *bytes, struct problem *problem)
{
	struct buffer *buffer = buffer_new(owner);

	for (const char *at = hex; *at;) {
		if (isspace((unsigned char)*at) || *at == ':') {
			at++;
			continue;
		}
		if (strncasecmp(at, "0x", 2) == 0)
			at += 2;
		if (hex_digit_value(at[0]) < 0 || hex_digit_value(at[1]) < 0)
			return PROBLEM(problem, "character %td does not start a pair of hex digits",
			               at - hex + 1);
		buffer_add_octet(buffer, (unsigned)(hex_digit_value(at[0]) * 16 + hex_digit_value(at[1])));
		at += 2;
	}
	*bytes = buffer_bytes(buffer);
	return true;
}

struct buffer *buffer_new(TALLOC_CTX *owner)
{
	struct buffer *buffer = NEW(owner, struct buffer);

	buffer->data = NEW_ARRAY(buffer, uint8_t, FIRST_CAPACITY);
	return buffer;
}

/* What it adds is left for the caller to fill. */
static void set_size(struct buffer *buffer, size_t size)
{
	if (talloc_get_size(buffer->data) <= size)
		buffer->data = memory_checked(talloc_realloc_size(buffer, buffer->data, size * 2));
	buffer->size = size;
	buffer->data[size] = 0;
}

void buffer_resize(struct buffer *buffer, size_t size)
{
	const size_t end = buffer->size;

	set_size(buffer, size);
	if (size > end)
		memset(buffer->data + end, 0, size - end);
}

void buffer_add(struct buffer *buffer, struct bytes bytes)
{
	if (!bytes.size)
		return;
	set_size(buffer, buffer->size + bytes.size);
	memcpy(buffer->data + buffer->size - bytes.size, bytes.data, bytes.size);
}

void buffer_add_texts(struct buffer *buffer, const char *const *texts)
{
	for (; *texts; texts++)
		buffer_add(buffer, bytes_of_text(*texts));
}

void buffer_add_octet(struct buffer *buffer, unsigned octet)
{
	buffer_resize(buffer, buffer->size + 1);
	buffer->data[buffer->size - 1] = (uint8_t)octet;
}

void buffer_add_big_endian(struct buffer *buffer, uint64_t value, size_t octets)
{
	buffer_resize(buffer, buffer->size + octets);
	for (size_t i = 0; i < octets; i++)
		buffer->data[buffer->size - 1 - i] = (uint8_t)(value >> (i * CHAR_BIT));
}

void buffer_add_little_endian(struct buffer *buffer, uint64_t value, size_t octets)
{
	for (size_t i = 0; i < octets; i++)
		buffer_add_octet(buffer, (uint8_t)(value >> (i * CHAR_BIT)));
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	char *text = memory_checked(talloc_vasprintf(buffer, format, arguments));
	va_end(arguments);
	buffer_add(buffer, bytes_of_text(text));
	talloc_free(text);
}

struct bytes buffer_bytes(const struct buffer *buffer)
{
	return (struct bytes){ buffer->data, buffer->size };
}

const char *buffer_text(const struct buffer *buffer)
{
	return (const char *)buffer->data;
}

uint64_t read_big_endian(const uint8_t *data, size_t octets)
{
	uint64_t value = 0;

	for (size_t i = 0; i < octets; i++)
		value = value << CHAR_BIT | data[i];
	return value;
}

uint64_t read_little_endian(const uint8_t *data, size_t octets)
{
	uint64_t value = 0;

	while (octets--)
		value = value << CHAR_BIT | data[octets];
	return value;
}
