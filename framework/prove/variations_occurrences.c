/* Further occurrences of repeatable parameters and headers, which say nothing of what a purpose is about. */
#include "framework/prove/injector.h"

#include <string.h>

enum {
	/* Q.763 3.26 and 3.25: no service that a gateway maps uses these. */
	ADDITIONAL_CALLED_NUMBER = 1,
	NOTIFICATION_COMPLETION_DELAY = 4,
};

enum place {
	IN_FRONT,
	BEHIND,
};

/* Moves the newest parameter to where the optional ones start. */
static void move_to_front(struct isup_message *message)
{
	struct element *first = message->parameters->items + isup_mandatory_count(message);
	struct element *last = message->parameters->items + message->parameters->count - 1;
	const struct element moved = *last;

	memmove(first + 1, first, (size_t)(last - first) * sizeof(*first));
	*first = moved;
}

/* A new occurrence, with `key` as the field that says what it is about. False if the row is about that. */
static bool add_occurrence(const struct transcript *row, struct wire_message *message, const char *key,
                           long value)
{
	const struct field_edit edit = { key, text_of_number(message, value), EDIT_APPEND };

	return !body_names(row, message, key, edit.text) && !body_fixes(row, message, key) &&
	       wire_edit(message, &edit);
}

static bool add_parameters(const struct transcript *row, struct wire_message *message, enum place place)
{
	static const char *const with_notifications[] = { "IAM", "ACM", "CPG", "ANM", "CON" };
	static const char *const with_numbers[] = { "IAM", "ANM", "CON" };
	bool added = false;

	if (text_list_has(TEXT_LIST_OF(with_numbers), message->name) &&
	    add_occurrence(row, message, "generic_number.qualifier", ADDITIONAL_CALLED_NUMBER)) {
		isup_put(message->isup, "generic_number.nature", NATURE_NATIONAL);
		isup_put(message->isup, "generic_number.plan", PLAN_E164);
		isup_put_text(message->isup, "generic_number.digits", "7075550");
		if (place == IN_FRONT)
			move_to_front(message->isup);
		added = true;
	}
	if (text_list_has(TEXT_LIST_OF(with_notifications), message->name) &&
	    add_occurrence(row, message, "notification", NOTIFICATION_COMPLETION_DELAY)) {
		if (place == IN_FRONT)
			move_to_front(message->isup);
		added = true;
	}
	return added;
}

static void add_header(struct header_list *headers, const char *name, const char *value, enum place place)
{
	const struct header_list others = {
		talloc_memdup(headers, headers->items, headers->count * sizeof(*headers->items)), headers->count
	};

	if (place == IN_FRONT)
		headers_remove(headers, name);
	headers_add(headers, name, value);
	if (place == IN_FRONT)
		headers_copy(headers, &others, name);
}

/* RFC 3325 allows one sip: and one tel: identity. NULL unless there is only the first, and it is a number. */
static const char *twin_identity(struct wire_message *message)
{
	const struct text_list identities =
		headers_items(message, message->sip->headers, "P-Asserted-Identity");
	const char *tel = identities.count == 1
	                          ? as_tel_uri(message, header_bracketed_uri(message, identities.items[0]))
	                          : NULL;

	return tel ? text_format(message, "<%s>", tel) : NULL;
}

static bool add_headers(const struct transcript *row, struct wire_message *message, enum place place)
{
	struct header_list *headers = message->sip->headers;
	const char *twin = twin_identity(message);
	const bool opens_dialog = text_equal(message->name, "INVITE") || text_equal(message->name, "200") ||
	                          message_name_matches(message->name, "18x");

	if (twin)
		add_header(headers, "P-Asserted-Identity", twin, place);
	if (opens_dialog && !body_fixes(row, message, "Call-Info"))
		add_header(headers, "Call-Info", "<http://operator.invalid/logo.png>;purpose=icon", place);
	return twin || opens_dialog;
}

static bool deliver_with_more(struct injector *injector, struct wire_message *message, enum place place)
{
	const struct transcript *row = injector_transcript(injector);

	return (message->isup ? add_parameters(row, message, place)
	                      : message->sip && add_headers(row, message, place)) &&
	       injector_deliver_changed(injector, message);
}

static bool unrelated_first(struct injector *injector, struct wire_message *message)
{
	return deliver_with_more(injector, message, IN_FRONT);
}

static bool unrelated_last(struct injector *injector, struct wire_message *message)
{
	return deliver_with_more(injector, message, BEHIND);
}

const struct variation occurrence_variations[] = {
	{ "unrelated-first", "unrelated occurrences in front", ASPECT_OCCURRENCES, .deliver = unrelated_first },
	{ "unrelated-last", "unrelated occurrences behind", ASPECT_OCCURRENCES, .deliver = unrelated_last },
	{ 0 },
};
