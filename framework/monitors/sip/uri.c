#include "framework/monitors/sip/uri.h"

#include "codecs/sip/uri_fields.h"

#include <string.h>

/* Takes off `*rest` all that comes before one of the `ends`. */
static const char *take_until(TALLOC_CTX *owner, const char **rest, const char *ends)
{
	const char *taken = text_head(owner, *rest, strcspn(*rest, ends));

	*rest += strlen(taken);
	return taken;
}

static const char *take_after_mark(TALLOC_CTX *owner, const char **rest, const char *ends)
{
	(*rest)++;
	return take_until(owner, rest, ends);
}

struct written_uri uri_take_apart(TALLOC_CTX *owner, const char *text)
{
	struct written_uri uri = { .is_secure = text_after(text, "sips:"), .is_tel = text_after(text, "tel:") };

	uri.is_sip = uri.is_secure || text_after(text, "sip:");
	if (!uri.is_sip && !uri.is_tel)
		return uri;

	const char *rest = text + strcspn(text, ":") + 1;

	if (uri.is_tel) {
		uri.user = take_until(owner, &rest, ";");
	} else {
		if (strchr(rest, '@')) {
			uri.user = take_until(owner, &rest, "@");
			rest++;
		}

		const size_t bracketed = *rest == '[' ? strcspn(rest, "]") : 0;

		uri.host = text_head(owner, rest, bracketed + strcspn(rest + bracketed, ":;?"));
		rest += strlen(uri.host);
		if (*rest == ':')
			uri.port = take_after_mark(owner, &rest, ";?");
	}
	while (*rest == ';')
		text_list_add(owner, &uri.parameters, take_after_mark(owner, &rest, uri.is_tel ? ";" : ";?"));
	uri.headers = *rest ? rest + 1 : NULL;
	return uri;
}

const char *uri_parameter(const struct written_uri *uri, const char *name)
{
	EACH(parameter, uri->parameters.items, uri->parameters.count) {
		const char *rest = text_after(*parameter, name);

		if (rest && (*rest == '=' || !*rest))
			return *rest ? rest + 1 : rest;
	}
	return NULL;
}

static const char *name_of(TALLOC_CTX *owner, const char *parameter)
{
	return text_trimmed(owner, parameter, strcspn(parameter, "="));
}

const char *repeated_parameter(TALLOC_CTX *owner, struct text_list parameters)
{
	struct text_list names = { 0 };

	for (size_t i = 0; parameters.count > 1 && i < parameters.count; i++) {
		const char *name = name_of(owner, parameters.items[i]);

		if (text_list_has(names, name))
			return name;
		text_list_add(owner, &names, name);
	}
	return NULL;
}

static const char *plain(TALLOC_CTX *owner, const char *text)
{
	return uri_unescaped(owner, text ? text : "");
}

static const char *without_separators(TALLOC_CTX *owner, const char *number)
{
	return text_join(owner, text_split(owner, plain(owner, number), "-.()"), "");
}

static bool keeps_parameters(TALLOC_CTX *owner, const struct written_uri *a, const struct written_uri *b,
                             bool heeds_transport)
{
	static const char *const of_transport[] = { "transport", "maddr", "ttl" };

	EACH(parameter, a->parameters.items, a->parameters.count) {
		const char *name = name_of(owner, *parameter);
		const char *other = uri_parameter(b, name);
		const bool is_of_transport = text_list_has(TEXT_LIST_OF(of_transport), name);

		if (is_of_transport && !heeds_transport)
			continue;
		if (other ? !text_equal_any_case(plain(owner, other), plain(owner, uri_parameter(a, name)))
		          : a->is_tel || is_of_transport || text_equal_any_case(name, "user"))
			return false;
	}
	return true;
}

static bool compare(TALLOC_CTX *owner, const char *one, const char *other, bool heeds_transport)
{
	if (text_equal(one, other))
		return true;

	const struct written_uri a = uri_take_apart(owner, one);
	const struct written_uri b = uri_take_apart(owner, other);

	if (!keeps_parameters(owner, &a, &b, heeds_transport) ||
	    !keeps_parameters(owner, &b, &a, heeds_transport))
		return false;
	if (a.is_tel && b.is_tel)
		return text_equal_any_case(without_separators(owner, a.user),
		                           without_separators(owner, b.user));
	if (!a.is_sip || !b.is_sip)
		return text_equal_any_case(one, other);
	return a.is_secure == b.is_secure && text_equal(plain(owner, a.user), plain(owner, b.user)) &&
	       text_equal_any_case(a.host, b.host) &&
	       (!heeds_transport || text_equal(plain(owner, a.port), plain(owner, b.port)));
}

bool uris_equal(TALLOC_CTX *owner, const char *a, const char *b)
{
	return compare(owner, a, b, true);
}

bool uris_name_one_party(TALLOC_CTX *owner, const char *a, const char *b)
{
	return compare(owner, a, b, false);
}

bool routes_equal(TALLOC_CTX *owner, struct text_list a, struct text_list b)
{
	for (size_t i = 0; i < a.count && i < b.count; i++) {
		const char *one = header_uri(owner, a.items[i]);
		const char *other = header_uri(owner, b.items[i]);

		/* A route keeps even the parameters that a comparison of URIs would pass over. */
		if (!uris_equal(owner, one, other) || uri_take_apart(owner, one).parameters.count !=
		                                              uri_take_apart(owner, other).parameters.count)
			return false;
	}
	return a.count == b.count;
}

static void place(TALLOC_CTX *owner, struct placed_uris *uris, const char *field, const char *text,
                  bool is_bare)
{
	*PUSH(owner, uris->items, uris->count) =
		(struct placed_uri){ field, text, uri_take_apart(owner, text), is_bare };
}

struct placed_uris uris_of_message(TALLOC_CTX *owner, const struct sipmsg *message)
{
	static const char *const names[] = {
		"From",
		"To",
		"Contact",
		"P-Asserted-Identity",
		"P-Preferred-Identity",
		"Route",
		"Record-Route",
		"History-Info",
		"Refer-To",
		"Referred-By",
	};
	struct placed_uris uris = { 0 };

	if (message->method)
		place(owner, &uris, REQUEST_URI_FIELD, message->uri, false);
	EACH(name, names, COUNT_OF(names)) {
		const struct text_list values = headers_items(owner, message->headers, *name);

		EACH(value, values.items, values.count) {
			const char *bracketed = header_bracketed_uri(owner, *value);
			/* An identity has no parameters of its own, so all that follow belong to its URI. */
			const char *bare = bracketed || text_after(*name, "P-")
			                           ? *value
			                           : header_main_value(owner, *value);

			if (!text_equal(*value, "*"))
				place(owner, &uris, *name, bracketed ? bracketed : bare, !bracketed);
		}
	}
	return uris;
}
