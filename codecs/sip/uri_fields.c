#include "codecs/sip/uri_fields.h"

#include "codecs/sip/headers.h"

#include <sofia-sip/url.h>
#include <string.h>

#define VISUAL_SEPARATORS "-.()"

static const struct phone_parameter {
	const char *name;
	bool is_number;
} parameters[] = {
	{ "rn", true },   { "cic", true },   { "npdi", false },          { "dai", false },
	{ "cpc", false }, { "isub", false }, { "isub-encoding", false },
};

struct uri_parts {
	/* With its colon. */
	const char *scheme;
	const char *subscriber;
	/* From the @ on; empty in a tel: URI. */
	const char *host;
};

/* A local number may also have * and #, and hex digits (RFC 3966); a name such as "abe" is none. */
static bool is_phone_number(TALLOC_CTX *owner, const char *subscriber)
{
	const char *number = uri_unescaped(owner, header_main_value(owner, subscriber));

	if (strspn(number, "+" DECIMAL_DIGITS))
		return true;
	return strpbrk(number, DECIMAL_DIGITS) &&
	       strspn(number, DECIMAL_DIGITS "ABCDEFabcdef*#" VISUAL_SEPARATORS) == strlen(number);
}

static bool split(TALLOC_CTX *owner, const char *uri, struct uri_parts *parts)
{
	const char *colon = uri ? strchr(uri, ':') : NULL;

	if (!colon)
		return false;
	parts->scheme = text_head(owner, uri, (size_t)(colon + 1 - uri));
	parts->subscriber = text_head(owner, colon + 1, strcspn(colon + 1, "@"));
	parts->host = colon + 1 + strlen(parts->subscriber);
	return (*parts->host || text_equal_any_case(parts->scheme, "tel:")) &&
	       is_phone_number(owner, parts->subscriber);
}

const char *uri_unescaped(TALLOC_CTX *owner, const char *text)
{
	char *copy = text_copy(owner, text);

	return url_unescape(copy, copy);
}

static void add(struct field_list *fields, const char *name, const char *part, const char *text, bool is_number)
{
	if (!text)
		return;
	text = uri_unescaped(fields, text);
	fields_add_text(fields, text_format(fields, "%s.%s", name, part),
	                is_number ? text_join(fields, text_split(fields, text, VISUAL_SEPARATORS), "") : text);
}

const char *uri_own_parameters(const char *uri)
{
	const char *host = strchr(uri, '@') ? strchr(uri, '@') : uri;

	return host + strcspn(host, ";?");
}

const char *uri_with_parameter(TALLOC_CTX *owner, const char *uri, const char *name, const char *text)
{
	const char *own = uri_own_parameters(uri);

	return text_format(owner, "%.*s%s", (int)(own - uri), uri,
	                   header_with_parameter(owner, own, name, text));
}

static void describe_any(const char *name, const char *uri, struct field_list *fields)
{
	const char *user = uri + strcspn(uri, ":@");

	add(fields, name, "address", text_head(fields, uri, (size_t)(uri_own_parameters(uri) - uri)), false);
	if (*user == ':' && strchr(user, '@'))
		add(fields, name, "username", text_head(fields, user + 1, strcspn(user + 1, "@")), false);
	add(fields, name, "m", header_parameter(fields, uri_own_parameters(uri), "m"), false);
}

static const char *edited_anywhere(TALLOC_CTX *owner, const char *uri, const char *part, const char *text)
{
	if (text_equal(part, "m"))
		return uri_with_parameter(owner, uri, part, text);
	if (text_equal(part, "address") && text)
		return text_format(owner, "%s%s", text, uri_own_parameters(uri));
	if (text_equal(part, "username") && text && strchr(uri, '@'))
		return text_format(owner, "sip:%s%s", text, strchr(uri, '@'));
	return NULL;
}

void uri_describe(const char *name, const char *uri, struct field_list *fields)
{
	struct uri_parts parts;

	describe_any(name, uri, fields);
	if (!split(fields, uri, &parts))
		return;
	add(fields, name, "number", header_main_value(fields, parts.subscriber), true);
	add(fields, name, "user", *parts.host ? header_parameter(fields, parts.host, "user") : "phone", false);
	EACH(parameter, parameters, COUNT_OF(parameters)) {
		const char *value = header_parameter(fields, parts.subscriber, parameter->name);

		add(fields, name, parameter->name,
		    value ? value : header_parameter(fields, parts.host, parameter->name),
		    parameter->is_number);
	}
}

static bool is_phone_parameter(const char *name)
{
	EACH(parameter, parameters, COUNT_OF(parameters))
		if (text_equal(parameter->name, name))
			return true;
	return false;
}

const char *uri_edited(TALLOC_CTX *owner, const char *uri, const char *part, const char *text)
{
	const char *edited = uri ? edited_anywhere(owner, uri, part, text) : NULL;
	struct uri_parts parts;

	if (edited || !split(owner, uri, &parts))
		return edited;
	if (text_equal(part, "number") && text)
		parts.subscriber =
			text_format(owner, "%s%s", text, parts.subscriber + strcspn(parts.subscriber, ";"));
	else if (text_equal(part, "user") && *parts.host)
		parts.host = header_with_parameter(owner, parts.host, part, text);
	else if (is_phone_parameter(part))
		parts.subscriber = header_with_parameter(owner, parts.subscriber, part, text);
	else
		return NULL;
	return text_format(owner, "%s%s%s", parts.scheme, parts.subscriber, parts.host);
}
