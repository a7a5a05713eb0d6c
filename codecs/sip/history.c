#include "codecs/sip/history.h"

#include "codecs/sip/uri_fields.h"

#include <string.h>

static void read_escaped_header(TALLOC_CTX *owner, const char *escaped, struct history_entry *entry)
{
	const size_t name_length = strcspn(escaped, "=");
	const char *name = uri_unescaped(owner, text_head(owner, escaped, name_length));
	const char *value = uri_unescaped(owner, escaped[name_length] ? escaped + name_length + 1 : "");

	if (text_equal_any_case(name, "Reason") && !entry->reason)
		entry->reason = header_reason_cause(owner, value, "SIP");
	if (text_equal_any_case(name, "Privacy"))
		entry->privacy = entry->privacy ? text_format(owner, "%s;%s", entry->privacy, value) : value;
}

struct history history_read(TALLOC_CTX *owner, const struct header_list *headers)
{
	const struct text_list items = headers_items(owner, headers, HISTORY_INFO);
	struct history history = { 0 };

	EACH(item, items.items, items.count) {
		const char *uri = header_uri(owner, *item);
		const size_t length = strcspn(uri, "?");
		const struct text_list escaped = text_split(owner, uri[length] ? uri + length + 1 : "", "&");
		struct history_entry *entry = PUSH(owner, history.entries, history.count);

		entry->uri = text_head(owner, uri, length);
		entry->index = header_parameter(owner, *item, "index");
		EACH(header, escaped.items, escaped.count)
			read_escaped_header(owner, *header, entry);
	}
	return history;
}

const char *history_text(TALLOC_CTX *owner, struct history history)
{
	struct buffer *text = buffer_new(owner);

	EACH(entry, history.entries, history.count) {
		buffer_printf(text, "%s<%s", text->size ? ", " : "", entry->uri);
		if (entry->privacy)
			buffer_printf(text, "?Privacy=%s",
			              text_join(text, text_split(text, entry->privacy, ";"), "%3B"));
		if (entry->reason)
			buffer_printf(text, "%cReason=SIP%%3Bcause%%3D%s", entry->privacy ? '&' : '?',
			              entry->reason);
		buffer_printf(text, ">%s%s", entry->index ? ";index=" : "", entry->index ? entry->index : "");
	}
	return buffer_text(text);
}

struct history_entry *history_extend(TALLOC_CTX *owner, struct history *history, const char *uri)
{
	const char *last = history->count ? history->entries[history->count - 1].index : NULL;
	const char *index = last ? text_format(owner, "%s.1", last) : "1";
	struct history_entry *entry = PUSH(owner, history->entries, history->count);

	*entry = (struct history_entry){ .uri = uri, .index = index };
	return entry;
}

/* The names under which the entry at that place, from 0, is known. */
static struct text_list names_of(TALLOC_CTX *owner, struct history history, size_t place)
{
	struct text_list names = { 0 };

	text_list_add(owner, &names, text_format(owner, "e%zu", place + 1));
	if (place + 2 >= history.count)
		text_list_add(owner, &names, place + 1 == history.count ? "last" : "second_last");
	return names;
}

static void add(struct field_list *fields, const char *entry, const char *part, const char *text)
{
	if (text)
		fields_add_text(fields, text_format(fields, "%s.%s", entry, part), text);
}

static void describe_entry(struct field_list *fields, const char *name, const struct history_entry *entry)
{
	const char *parameters = uri_own_parameters(entry->uri);
	const struct text_list privacy = text_split(fields, entry->privacy ? entry->privacy : "", "; ");

	uri_describe(name, entry->uri, fields);
	add(fields, name, "uri", text_head(fields, entry->uri, (size_t)(parameters - entry->uri)));
	add(fields, name, "index", entry->index);
	add(fields, name, "reason", entry->reason);
	add(fields, name, "cause", header_parameter(fields, parameters, "cause"));
	EACH(value, privacy.items, privacy.count)
		add(fields, name, "privacy", *value);
}

void history_describe(const struct header_list *headers, struct field_list *fields)
{
	const struct history history = history_read(fields, headers);

	if (!history.count)
		return;
	fields_next_instance(fields);
	fields_add_number(fields, HISTORY_INFO ".entries", (long)history.count);
	for (size_t i = 0; i < history.count; i++) {
		const struct text_list names = names_of(fields, history, i);

		EACH(name, names.items, names.count)
			describe_entry(fields, text_format(fields, HISTORY_INFO ".%s", *name),
			               &history.entries[i]);
	}
}

static bool edit_entry(TALLOC_CTX *owner, struct history_entry *entry, const char *part, const char *text)
{
	if (text_equal(part, "index"))
		entry->index = text;
	else if (text_equal(part, "uri"))
		entry->uri = text;
	else if (text_equal(part, "reason"))
		entry->reason = text;
	else if (text_equal(part, "privacy"))
		entry->privacy = text;
	else if (text_equal(part, "cause"))
		entry->uri = uri_with_parameter(owner, entry->uri, part, text);
	else
		entry->uri = uri_edited(owner, entry->uri, part, text);
	return entry->uri;
}

bool history_edit(struct header_list *headers, const char *part, const char *text)
{
	struct history history = history_read(headers, headers);
	const char *place = text_head(headers, part, strcspn(part, "."));
	bool edited = false;

	for (size_t i = 0; !edited && part[strlen(place)] && i < history.count; i++)
		if (text_list_has(names_of(headers, history, i), place))
			edited = edit_entry(headers, &history.entries[i], part + strlen(place) + 1, text);
	/* Any other count will do for a fault. */
	if (text_equal(part, "entries") && text && history.count)
		edited = history_extend(headers, &history, history.entries[history.count - 1].uri);
	if (edited)
		headers_set(headers, HISTORY_INFO, history_text(headers, history));
	return edited;
}
