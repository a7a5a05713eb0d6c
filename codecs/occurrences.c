#include "codecs/occurrences.h"

#include "codecs/isup/values.h"

#include <string.h>

static bool is_within_any(const char *name, struct text_list scopes)
{
	EACH(scope, scopes.items, scopes.count)
		if (field_is_within(name, *scope))
			return true;
	return false;
}

const char *element_key(const char *element)
{
	static const char *const keys[] = {
		"generic_number.qualifier", "generic_digits.type", "pci.parameter",
		"atp.pi.description",       "xml.pi.description",  "Call-Info.purpose",
	};

	EACH(key, keys, COUNT_OF(keys))
		if (field_is_within(*key, element))
			return *key;
	return NULL;
}

bool field_is_a_set(const char *name)
{
	return text_equal(name, "notification") || text_equal(name, element_key(name));
}

const char *field_opposite(TALLOC_CTX *owner, const char *name, const char *value)
{
	static const long notifications[][2] = {
		{ NOTIFICATION_CONFERENCE_ESTABLISHED, NOTIFICATION_CONFERENCE_DISCONNECTED },
		{ NOTIFICATION_ISOLATED, NOTIFICATION_REATTACHED },
		{ NOTIFICATION_OTHER_PARTY_ISOLATED, NOTIFICATION_OTHER_PARTY_REATTACHED },
		{ NOTIFICATION_OTHER_PARTY_ADDED, NOTIFICATION_OTHER_PARTY_DISCONNECTED },
		{ NOTIFICATION_TRANSFER_ALERTING, NOTIFICATION_TRANSFER_ACTIVE },
		{ NOTIFICATION_REMOTE_HOLD, NOTIFICATION_REMOTE_RETRIEVAL },
	};
	long number = 0;

	if (text_equal(name, "Privacy"))
		return text_equal_any_case(value, "none") ? "id" : "none";
	if (!text_equal(name, "notification") || !text_to_number(value, &number))
		return NULL;
	EACH(pair, notifications, COUNT_OF(notifications))
		if ((*pair)[0] == number || (*pair)[1] == number)
			return text_of_number(owner, (*pair)[(*pair)[0] == number]);
	return NULL;
}

const char *field_voided_by(TALLOC_CTX *owner, const struct field_list *fields, const char *name)
{
	/* RFC 3264 6: these identify a stream, refused or not. */
	static const char *const lasting[] = { "media", "port", "proto" };
	const char *stream = text_after(name, "sdp.m");
	const char *dot = stream ? strchr(stream, '.') : NULL;

	if (!dot || is_within_any(dot + 1, TEXT_LIST_OF(lasting)))
		return NULL;

	const char *port = text_format(owner, "%.*s.port", (int)(dot - name), name);

	return fields_number(fields, port) == 0 ? port : NULL;
}

const struct field *field_foreign_coding(const struct field_list *fields, const char *name,
                                         struct text_list values)
{
	const char *dot = strrchr(name, '.');
	const size_t element = dot ? (size_t)(dot - name) : 0;
	const struct field *coding = NULL;
	const struct field *foreign = NULL;

	/* The coding standard is the first field of its element. */
	for (size_t i = 0; element && i < fields->count; i++) {
		const struct field *field = &fields->items[i];
		long standard = CODING_ITU;

		if (strncmp(field->name, name, element) != 0)
			continue;
		if (text_equal(field->name + element, ".coding_standard"))
			coding = field;
		if (!coding || !text_equal(field->name, name) || !text_list_has(values, field->text))
			continue;
		if (!text_to_number(coding->text, &standard) || standard == CODING_ITU)
			return NULL;
		foreign = coding;
	}
	return foreign;
}

bool field_is_per_hop(const char *name)
{
	static const char *const scopes[] = {
		"hop_counter",  "propagation_delay",
		"call_history", "congestion_level",
		"echo_control", "mci",
		"pci",          "app",
		"bat",          "Via",
		"CSeq",         "Content-Length",
		"Content-Type", "Date",
		"Timestamp",
	};

	return is_within_any(name, TEXT_LIST_OF(scopes));
}

bool field_order_counts(const char *name)
{
	static const char *const scopes[] = { "atp", "xml", "sdp" };

	return is_within_any(name, TEXT_LIST_OF(scopes));
}
