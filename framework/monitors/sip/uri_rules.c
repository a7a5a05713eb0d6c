/* The URIs of a message: their grammar, and the telephone numbers in them. */
#include "codecs/sip/uri_fields.h"
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"
#include "framework/monitors/sip/uri.h"

#include <arpa/inet.h>
#include <ctype.h>
#include <string.h>

#define MARKS "-_.!~*'()"
#define USER_MARKS MARKS "&=+$,;?/:"
#define PARAMETER_MARKS MARKS "[]/:&+$="
#define HEADER_MARKS MARKS "[]/?:+$=&"
#define ANY_URI_MARKS MARKS ";/?:@&=+$,[]"
#define SEPARATORS "-.()"

/* Alphanumerics, the marks, and escapes. */
static bool is_made_of(const char *text, const char *marks)
{
	for (const char *at = text; *at; at++) {
		if (*at == '%' ? !isxdigit((unsigned char)at[1]) || !isxdigit((unsigned char)at[2])
		               : !isalnum((unsigned char)*at) && !strchr(marks, *at))
			return false;
	}
	return *text != '\0';
}

static bool is_host(TALLOC_CTX *scratch, const char *host)
{
	const size_t length = strlen(host);
	struct in6_addr address;

	if (*host == '[')
		return host[length - 1] == ']' &&
		       inet_pton(AF_INET6, text_head(scratch, host + 1, length - 2), &address) == 1;
	return isalnum((unsigned char)*host) && is_made_of(host, "-.") && !strchr(host, '%') &&
	       !strstr(host, "..");
}

static const char *flaw_of(TALLOC_CTX *scratch, const struct placed_uri *placed)
{
	const struct written_uri *uri = &placed->parts;
	long port = 0;

	if (!uri->is_sip && !uri->is_tel)
		return isalpha((unsigned char)*placed->text) && strchr(placed->text, ':') &&
		                       is_made_of(placed->text, ANY_URI_MARKS)
		               ? NULL
		               : "is no URI";
	EACH(parameter, uri->parameters.items, uri->parameters.count) {
		const bool is_subaddress = uri->is_tel && text_after(*parameter, "isub=");

		if (!is_made_of(*parameter, is_subaddress ? ANY_URI_MARKS : PARAMETER_MARKS) ||
		    **parameter == '=' || (*parameter)[strlen(*parameter) - 1] == '=')
			return "has a malformed parameter";
	}
	if (uri->is_tel)
		return NULL;
	if (uri->user && !is_made_of(uri->user, USER_MARKS))
		return "has a user part that is empty, or has a character that must be escaped";
	if (!is_host(scratch, uri->host))
		return "has a malformed host";
	if (uri->port && (!text_to_number(uri->port, &port) || port > UINT16_MAX))
		return "has a malformed port";
	/* The examples of RFC 4244 itself leave the Reason of a History-Info entry unescaped. */
	if (uri->headers && !text_equal(placed->field, "History-Info") &&
	    !is_made_of(uri->headers, HEADER_MARKS))
		return "has a character in its headers that must be escaped";
	return NULL;
}

static void report(const struct sip_event *event, const struct placed_uri *uri, const char *flaw)
{
	BREACH(event, uri->field, "\"%.100s\" in %s %s", uri->text,
	       text_equal(uri->field, REQUEST_URI_FIELD) ? "the request line" : uri->field, flaw);
}

static void check_syntax(const struct sip_event *event)
{
	EACH(uri, event->uris.items, event->uris.count) {
		const char *flaw = flaw_of(event->scratch, uri);

		if (flaw)
			report(event, uri, flaw);
	}
}

static void check_brackets(const struct sip_event *event)
{
	EACH(uri, event->uris.items, event->uris.count)
		if (uri->is_bare && strpbrk(uri->text, ",?"))
			report(event, uri, "needs angle brackets");
}

static void check_request_uri(const struct sip_event *event)
{
	EACH(uri, event->uris.items, event->uris.count)
		if (text_equal(uri->field, REQUEST_URI_FIELD) && uri->parts.is_sip &&
		    (uri->parts.headers || uri_parameter(&uri->parts, "method")))
			report(event, uri, "has headers or a method parameter");
}

static bool has_phone_user(const struct written_uri *uri)
{
	return uri->is_sip && uri->user && text_equal_any_case(uri_parameter(uri, "user"), "phone");
}

/* A tel: URI, or the user part of one with user=phone as if it were that. */
static struct written_uri subscriber_of(const struct sip_event *event, const struct written_uri *uri)
{
	if (has_phone_user(uri))
		return uri_take_apart(event->scratch, text_format(event->scratch, "tel:%s", uri->user));
	return *uri;
}

/* The number of that subscriber with its escapes undone, or "" if the URI has none. */
static const char *number_of(const struct sip_event *event, const struct written_uri *uri)
{
	if (!uri->is_tel && !has_phone_user(uri))
		return "";
	return strpbrk(uri->user, ";%") ? uri_unescaped(event->scratch, subscriber_of(event, uri).user)
	                                : uri->user;
}

static void check_parameters(const struct sip_event *event)
{
	EACH(uri, event->uris.items, event->uris.count) {
		const char *repeated = repeated_parameter(event->scratch, uri->parts.parameters);

		if (!repeated && uri->parts.user && strchr(uri->parts.user, ';'))
			repeated = repeated_parameter(event->scratch,
			                              subscriber_of(event, &uri->parts).parameters);
		if (repeated)
			report(event, uri,
			       text_format(event->scratch, "has the parameter %.40s twice", repeated));
	}
}

static bool is_number_of(const char *text, const char *digits)
{
	for (const char *at = text + strspn(text, digits); *at; at += 1 + strspn(at + 1, digits))
		if (!strchr(SEPARATORS, *at))
			return false;
	return strpbrk(text, digits);
}

static bool is_global_number(const char *text)
{
	return *text == '+' && is_number_of(text + 1, DECIMAL_DIGITS) && *strpbrk(text, DECIMAL_DIGITS) != '0';
}

static void check_number(const struct sip_event *event)
{
	EACH(uri, event->uris.items, event->uris.count) {
		const char *number = number_of(event, &uri->parts);

		if (*number == '+' && !is_global_number(number))
			report(event, uri, "has a + that is not followed by a country code and decimal digits");
		else if (*number != '+' && uri->parts.is_tel &&
		         !is_number_of(number, DECIMAL_DIGITS "ABCDEFabcdef*#"))
			report(event, uri, "has no telephone number");
	}
}

static void check_context(const struct sip_event *event)
{
	EACH(uri, event->uris.items, event->uris.count) {
		const char *context = uri_parameter(&uri->parts, "phone-context");

		if (!uri->parts.is_tel || *uri->parts.user == '+')
			continue;
		if (!context)
			report(event, uri, "has a local number with no phone-context");
		else if (!is_global_number(context) && !is_host(event->scratch, context))
			report(event, uri, "has a phone-context that is neither a domain nor a global number");
	}
}

const struct rule sip_uri_rules[] = {
	{ "sip.uri-syntax",
	  "RFC 3261 19.1.1, 19.1.2, RFC 3966 3",
	  "The Request-URI and the URIs in headers are well-formed, with each special character escaped.",
	  { .sip = check_syntax } },
	{ "sip.uri-brackets",
	  "RFC 3261 20",
	  "A URI with a comma or a question mark stands in angle brackets.",
	  { .sip = check_brackets } },
	{ "sip.request-uri-parts",
	  "RFC 3261 19.1.1, 19.1.5",
	  "A Request-URI has no headers and no method parameter.",
	  { .sip = check_request_uri } },
	{ "sip.uri-parameter-once",
	  "RFC 3261 19.1.1, RFC 3966 3",
	  "No URI has the same parameter twice.",
	  { .sip = check_parameters } },
	{ "sip.telephone-number",
	  "RFC 3966 3, 5.1.4",
	  "A tel: URI holds a number. A global number, there or with user=phone, is decimal and starts with a "
	  "country code.",
	  { .sip = check_number } },
	{ "sip.phone-context",
	  "RFC 3966 5.1.5",
	  "A local number in a tel: URI has a phone-context, which is a domain or a global number.",
	  { .sip = check_context } },
	{ 0 },
};
