#include "codecs/sip/headers.h"

#include "base/text_in_place.h"
#include "codecs/sip/header_scan.h"

#include <ctype.h>
#include <string.h>

#define TOKEN_MARKS "-.!%*_+`'~"

struct known_header {
	const char *name;
	char compact;
	bool list;
};

/* Those with a compact form, a list for a value, or capitals that no rule gives. In order of their initials. */
static const struct known_header known_headers[] = {
	{ "Accept", 0, true },
	{ "Accept-Contact", 'a', true },
	{ "Accept-Language", 0, true },
	{ "Alert-Info", 0, true },
	{ "Allow", 0, true },
	{ "Allow-Events", 'u', true },
	{ "Call-ID", 'i', false },
	{ "Call-Info", 0, true },
	{ "Contact", 'm', true },
	{ "Content-Encoding", 'e', true },
	{ "Content-Length", 'l', false },
	{ "Content-Type", 'c', false },
	{ "CSeq", 0, false },
	{ "Error-Info", 0, true },
	{ "Event", 'o', false },
	{ "From", 'f', false },
	{ "History-Info", 0, true },
	{ "MIME-Version", 0, false },
	{ "Min-SE", 0, false },
	{ "P-Asserted-Identity", 0, true },
	{ "P-Early-Media", 0, true },
	{ "RAck", 0, false },
	{ "Reason", 0, true },
	{ "Record-Route", 0, true },
	{ "Refer-To", 'r', false },
	{ "Referred-By", 'b', false },
	{ "Require", 0, true },
	{ "Route", 0, true },
	{ "RSeq", 0, false },
	{ "Session-Expires", 'x', false },
	{ "SIP-ETag", 0, false },
	{ "SIP-If-Match", 0, false },
	{ "Subject", 's', false },
	{ "Supported", 'k', true },
	{ "To", 't', false },
	{ "Unsupported", 0, true },
	{ "User-to-User", 0, true },
	{ "Via", 'v', true },
	{ "WWW-Authenticate", 0, false },
};

/* Every lookup asks this of every header, and most names differ in their first letter. */
static bool names_equal(const char *a, const char *b)
{
	return b && !((*a ^ *b) & ~('a' ^ 'A')) && strcasecmp(a, b) == 0;
}

static const struct known_header *look_up_compact(int letter)
{
	EACH(known, known_headers, COUNT_OF(known_headers))
		if (known->compact == letter)
			return known;
	return NULL;
}

static const struct known_header *look_up(const char *name)
{
	if (name[0] && !name[1])
		return look_up_compact(tolower((unsigned char)name[0]));

	const int initial = toupper((unsigned char)name[0]);
	size_t first = 0;

	for (size_t end = COUNT_OF(known_headers); first < end;) {
		const size_t middle = (first + end) / 2;

		if (known_headers[middle].name[0] < initial)
			first = middle + 1;
		else
			end = middle;
	}
	for (size_t i = first; i < COUNT_OF(known_headers) && known_headers[i].name[0] == initial; i++)
		if (names_equal(known_headers[i].name + 1, name + 1))
			return &known_headers[i];
	return NULL;
}

bool header_is_list(const char *name)
{
	const struct known_header *known = look_up(name);

	return known && known->list;
}

char header_compact_name(const char *name)
{
	const struct known_header *known = look_up(name);

	if (!known)
		return '\0';
	return known->compact;
}

static const char *usual_name(TALLOC_CTX *owner, const char *name)
{
	const struct known_header *known = look_up(name);

	if (known)
		return known->name;

	char *usual = text_copy(owner, name);

	for (char *at = usual; *at; at++)
		*at = (char)(at == usual || at[-1] == '-' ? toupper((unsigned char)*at)
		                                          : tolower((unsigned char)*at));
	return usual;
}

struct header_list *headers_new(TALLOC_CTX *owner)
{
	return NEW(owner, struct header_list);
}

void headers_add(struct header_list *list, const char *name, const char *value)
{
	*PUSH(list, list->items, list->count) =
		(struct header){ usual_name(list, name), text_copy(list, value) };
}

static bool is_token(const char *text, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (!isalnum((unsigned char)text[i]) && !strchr(TOKEN_MARKS, text[i]))
			return false;
	return length;
}

/* `line` lies after `value` in one copy of the headers, so there is room. */
static char *unfolded(char *value, const char *line)
{
	const char *more = line + strspn(line, " \t");
	const size_t length = strlen(value);
	const size_t added = strlen(more);

	value[length] = ' ';
	memmove(value + length + 1, more, added + 1);
	return text_cut_trimmed(value, length + 1 + added);
}

/* Gives the header's value, which stays in `line`, or NULL. */
static char *parse_line(struct header_list *list, char *line, struct problem *problem)
{
	char *colon = strchr(line, ':');
	char *name = line;
	size_t length = 0;

	while (isspace((unsigned char)*name))
		name++;
	for (length = colon ? (size_t)(colon - name) : 0; length && isspace((unsigned char)name[length - 1]);)
		length--;
	if (!colon || !is_token(name, length)) {
		problem_set(problem, "\"%.60s\" is neither a header nor the blank line after the headers",
		            line);
		return NULL;
	}
	name[length] = '\0';

	char *value = text_cut_trimmed(colon + 1, strlen(colon + 1));

	*PUSH(list, list->items, list->count) = (struct header){ usual_name(list, name), value };
	return value;
}

static struct bytes up_to_blank_line(struct bytes whole)
{
	struct bytes rest = whole;
	struct bytes line;

	while (bytes_take_line(&rest, &line) && line.size)
		continue;
	return bytes_slice(whole, 0, whole.size - rest.size);
}

bool headers_parse(struct header_list *list, struct bytes *rest, struct problem *problem)
{
	const uint8_t *start = rest->data;
	char *copy = bytes_to_text(list, up_to_blank_line(*rest));
	char *value = NULL;
	struct bytes line;

	while (bytes_take_line(rest, &line)) {
		if (line.size == 0)
			return true;
		if (memchr(line.data, '\0', line.size) || memchr(line.data, '\r', line.size))
			return PROBLEM(
				problem,
				"a header line holds a NUL or a lone CR, or no blank line ends the headers");

		char *text = copy + (line.data - start);

		text[line.size] = '\0';
		if (value && (*text == ' ' || *text == '\t'))
			list->items[list->count - 1].value = value = unfolded(value, text);
		else
			value = parse_line(list, text, problem);
		if (!value)
			return false;
	}
	return PROBLEM(problem, "no blank line follows the headers");
}

void headers_write(const struct header_list *list, struct buffer *out)
{
	EACH(header, list->items, list->count)
		BUFFER_ADD_TEXTS(out, header->name, ": ", header->value, "\r\n");
	buffer_add(out, bytes_of_text("\r\n"));
}

const char *headers_get(const struct header_list *list, const char *name)
{
	EACH(header, list->items, list->count)
		if (names_equal(header->name, name))
			return header->value;
	return NULL;
}

size_t headers_count(const struct header_list *list, const char *name)
{
	size_t count = 0;

	EACH(header, list->items, list->count)
		count += names_equal(header->name, name);
	return count;
}

static void add_pieces(TALLOC_CTX *owner, struct text_list *pieces, const char *value, char separator)
{
	for (char *rest = text_copy(owner, value); *rest;) {
		const size_t length = (size_t)(header_find_outside(rest, separator) - rest);
		char *next = rest + length + (rest[length] != '\0');
		const char *piece = text_cut_trimmed(rest, length);

		if (*piece)
			text_list_add(owner, pieces, piece);
		rest = next;
	}
}

struct text_list headers_items(TALLOC_CTX *owner, const struct header_list *list, const char *name)
{
	struct text_list all = { 0 };

	EACH(header, list->items, list->count)
		if (names_equal(header->name, name))
			add_pieces(owner, &all, header->value, ',');
	return all;
}

static void remove_from(struct header_list *list, size_t first, const char *name)
{
	for (size_t i = list->count; i-- > first;)
		if (names_equal(list->items[i].name, name))
			ERASE(list->items, list->count, i);
}

void headers_remove(struct header_list *list, const char *name)
{
	remove_from(list, 0, name);
}

void headers_set(struct header_list *list, const char *name, const char *value)
{
	for (size_t i = 0; i < list->count; i++) {
		if (names_equal(list->items[i].name, name)) {
			list->items[i].value = text_copy(list, value);
			remove_from(list, i + 1, name);
			return;
		}
	}
	headers_add(list, name, value);
}

void headers_copy(struct header_list *to, const struct header_list *from, const char *name)
{
	EACH(header, from->items, from->count)
		if (names_equal(header->name, name))
			headers_add(to, header->name, header->value);
}

struct text_list header_split(TALLOC_CTX *owner, const char *value, char separator)
{
	struct text_list pieces = { 0 };

	add_pieces(owner, &pieces, value, separator);
	return pieces;
}

const char *header_main_value(TALLOC_CTX *owner, const char *value)
{
	return text_trimmed(owner, value, (size_t)(header_find_outside(value, ';') - value));
}

/* What follows the name and its '=', or NULL if this is another parameter. */
static const char *value_if_named(const char *parameter, const char *name)
{
	const char *rest = text_after(parameter, name);

	if (!rest)
		return NULL;
	rest += strspn(rest, " \t");
	if (*rest == '=')
		return rest + 1 + strspn(rest + 1, " \t");
	return *rest ? NULL : rest;
}

static const char *unquoted(TALLOC_CTX *owner, const char *text)
{
	if (*text != '"')
		return text;

	char *plain = text_copy(owner, text);
	char *end = plain;

	for (const char *at = text + 1; *at && *at != '"'; at++) {
		at += *at == '\\' && at[1];
		*end++ = *at;
	}
	*end = '\0';
	return plain;
}

const char *header_parameter(TALLOC_CTX *owner, const char *value, const char *name)
{
	const struct text_list parameters = header_split(owner, header_find_outside(value, ';'), ';');

	EACH(parameter, parameters.items, parameters.count) {
		const char *text = value_if_named(*parameter, name);

		if (text)
			return unquoted(owner, text);
	}
	return NULL;
}

const char *header_with_parameter(TALLOC_CTX *owner, const char *value, const char *name, const char *text)
{
	const struct text_list parameters = header_split(owner, header_find_outside(value, ';'), ';');
	struct buffer *out = buffer_new(owner);

	buffer_printf(out, "%s", header_main_value(owner, value));
	EACH(parameter, parameters.items, parameters.count)
		if (!value_if_named(*parameter, name))
			buffer_printf(out, ";%s", *parameter);
	if (text)
		buffer_printf(out, ";%s=%s", name, text);
	return buffer_text(out);
}

const char *header_reason_cause(TALLOC_CTX *owner, const char *value, const char *protocol)
{
	const struct text_list reasons = header_split(owner, value, ',');

	EACH(reason, reasons.items, reasons.count)
		if (text_equal_any_case(header_main_value(owner, *reason), protocol))
			return header_parameter(owner, *reason, "cause");
	return NULL;
}

const char *header_bracketed_uri(TALLOC_CTX *owner, const char *value)
{
	const char *open = header_find_outside(value, '<');
	const char *close = strchr(open, '>');

	return close && close > open + 1 ? text_head(owner, open + 1, (size_t)(close - open - 1)) : NULL;
}

const char *header_uri(TALLOC_CTX *owner, const char *value)
{
	const char *bracketed = header_bracketed_uri(owner, value);

	return bracketed ? bracketed : header_main_value(owner, value);
}
