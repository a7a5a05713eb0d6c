#include "codecs/sip/headers.h"

#include <ctype.h>
#include <string.h>

#define TOKEN_MARKS "-.!%*_+`'~"

struct known_header {
	const char *name;
	char compact;
	bool list;
};

/* Those with a compact form, a list for a value, or capitals that no rule gives. */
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

static const struct known_header *look_up(const char *name)
{
	const int compact = name[0] && !name[1] ? tolower((unsigned char)name[0]) : -1;
	const int initial = toupper((unsigned char)name[0]);

	EACH(known, known_headers, COUNT_OF(known_headers))
		if (known->compact == compact ||
		    (known->name[0] == initial && text_equal_any_case(known->name, name)))
			return known;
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

static bool is_token(const char *text)
{
	for (const char *at = text; *at; at++)
		if (!isalnum((unsigned char)*at) && !strchr(TOKEN_MARKS, *at))
			return false;
	return *text != '\0';
}

static bool parse_line(struct header_list *list, const char *line, struct problem *problem)
{
	if ((*line == ' ' || *line == '\t') && list->count) {
		struct header *last = &list->items[list->count - 1];
		char *joined = text_format(list, "%s %s", last->value, line + strspn(line, " \t"));

		talloc_free((char *)last->value);
		last->value = text_trimmed(list, joined, strlen(joined));
		talloc_free(joined);
		return true;
	}

	const char *colon = strchr(line, ':');
	const char *name = colon ? text_trimmed(list, line, (size_t)(colon - line)) : "";

	if (!colon || !is_token(name))
		return PROBLEM(problem, "\"%.60s\" is neither a header nor the blank line after the headers",
		               line);
	headers_add(list, name, text_trimmed(list, colon + 1, strlen(colon + 1)));
	return true;
}

bool headers_parse(struct header_list *list, struct bytes *rest, struct problem *problem)
{
	struct bytes line;

	while (bytes_take_line(rest, &line)) {
		if (line.size == 0)
			return true;
		if (memchr(line.data, '\0', line.size) || memchr(line.data, '\r', line.size))
			return PROBLEM(
				problem,
				"a header line holds a NUL or a lone CR, or no blank line ends the headers");
		if (!parse_line(list, bytes_to_text(list, line), problem))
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
		if (text_equal_any_case(header->name, name))
			return header->value;
	return NULL;
}

size_t headers_count(const struct header_list *list, const char *name)
{
	size_t count = 0;

	EACH(header, list->items, list->count)
		count += text_equal_any_case(header->name, name);
	return count;
}

struct text_list headers_items(TALLOC_CTX *owner, const struct header_list *list, const char *name)
{
	struct text_list all = { 0 };

	EACH(header, list->items, list->count) {
		if (!text_equal_any_case(header->name, name))
			continue;

		const struct text_list items = header_split(owner, header->value, ',');

		EACH(item, items.items, items.count)
			text_list_add(owner, &all, *item);
	}
	return all;
}

static void remove_from(struct header_list *list, size_t first, const char *name)
{
	for (size_t i = list->count; i-- > first;)
		if (text_equal_any_case(list->items[i].name, name))
			ERASE(list->items, list->count, i);
}

void headers_remove(struct header_list *list, const char *name)
{
	remove_from(list, 0, name);
}

void headers_set(struct header_list *list, const char *name, const char *value)
{
	for (size_t i = 0; i < list->count; i++) {
		if (text_equal_any_case(list->items[i].name, name)) {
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
		if (text_equal_any_case(header->name, name))
			headers_add(to, header->name, header->value);
}

/* The first `wanted` outside quotes and angle brackets, or the end of the text. */
static const char *find_outside(const char *at, char wanted)
{
	for (char closer = '\0'; *at && (closer || *at != wanted); at++) {
		if (closer == '"' && *at == '\\' && at[1])
			at++;
		else if (*at == closer)
			closer = '\0';
		else if (!closer && *at == '"')
			closer = '"';
		else if (!closer && *at == '<')
			closer = '>';
	}
	return at;
}

struct text_list header_split(TALLOC_CTX *owner, const char *value, char separator)
{
	struct text_list pieces = { 0 };

	while (*value) {
		const char *end = find_outside(value, separator);
		const char *piece = text_trimmed(owner, value, (size_t)(end - value));

		if (*piece)
			text_list_add(owner, &pieces, piece);
		value = *end ? end + 1 : end;
	}
	return pieces;
}

const char *header_main_value(TALLOC_CTX *owner, const char *value)
{
	return text_trimmed(owner, value, (size_t)(find_outside(value, ';') - value));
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
	const struct text_list parameters = header_split(owner, find_outside(value, ';'), ';');

	EACH(parameter, parameters.items, parameters.count) {
		const char *text = value_if_named(*parameter, name);

		if (text)
			return unquoted(owner, text);
	}
	return NULL;
}

const char *header_with_parameter(TALLOC_CTX *owner, const char *value, const char *name, const char *text)
{
	const struct text_list parameters = header_split(owner, find_outside(value, ';'), ';');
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
	const char *open = find_outside(value, '<');
	const char *close = strchr(open, '>');

	return close && close > open + 1 ? text_head(owner, open + 1, (size_t)(close - open - 1)) : NULL;
}

const char *header_uri(TALLOC_CTX *owner, const char *value)
{
	const char *bracketed = header_bracketed_uri(owner, value);

	return bracketed ? bracketed : header_main_value(owner, value);
}
