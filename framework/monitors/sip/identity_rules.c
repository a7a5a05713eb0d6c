/* The headers that say who calls, how the call came here, and why it ends. */
#include "codecs/sip/history.h"
#include "codecs/sip/sip_fields.h"
#include "codecs/sip/uri_fields.h"
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"

#include <string.h>

enum {
	HIGHEST_Q850_CAUSE = 127,
};

static void check_identity_header(const struct sip_event *event, const char *name)
{
	size_t all = 0;
	size_t sip = 0;
	size_t tel = 0;

	EACH(uri, event->uris.items, event->uris.count) {
		if (!text_equal(uri->field, name))
			continue;
		all++;
		sip += uri->parts.is_sip;
		tel += uri->parts.is_tel;
	}
	if (sip > 1 || tel > 1)
		BREACH(event, name, "%s has more than one %s URI", name, sip > 1 ? "sip:" : "tel:");
	else if (all > sip + tel || (!all && event_header(event, name)))
		BREACH(event, name, "%s has a value that is no sip:, sips: or tel: URI", name);
}

static void check_identities(const struct sip_event *event)
{
	check_identity_header(event, "P-Asserted-Identity");
	check_identity_header(event, "P-Preferred-Identity");
}

static void check_privacy(const struct sip_event *event)
{
	if (!event_header(event, "Privacy"))
		return;

	const struct text_list values = headers_privacy(event->scratch, event->headers);
	const char *repeated = repeated_parameter(event->scratch, values);

	if (repeated)
		BREACH(event, "Privacy", "Privacy has %.40s twice", repeated);
	else if (values.count > 1 && text_list_has(values, "none"))
		BREACH(event, "Privacy", "Privacy has none beside another value");
	else if (values.count == (size_t)text_list_has(values, "critical"))
		BREACH(event, "Privacy", "Privacy names no kind of privacy");
}

static bool is_cause_of(const char *protocol, const char *cause)
{
	long number = 0;

	if (text_equal_any_case(protocol, "Q.850"))
		return text_to_number(cause, &number) && number <= HIGHEST_Q850_CAUSE;
	if (text_equal_any_case(protocol, "SIP"))
		return text_to_number(cause, &number) && number >= STATUS_TRYING && number <= STATUS_HIGHEST;
	return true;
}

/* A value is a token, a host or a quoted string. */
static bool has_sound_parameters(const struct sip_event *event, const char *reason)
{
	const struct text_list pieces = header_split(event->scratch, reason, ';');

	EACH(piece, pieces.items, pieces.count) {
		const char *equals = strchr(*piece, '=');
		const char *value = equals ? equals + 1 + strspn(equals + 1, " \t") : *piece;

		if (!is_sip_token(value) && *value != '[' &&
		    !(*value == '"' && value[1] && value[strlen(value) - 1] == '"'))
			return false;
	}
	return true;
}

static void check_reason_syntax(const struct sip_event *event)
{
	const struct text_list reasons = event_items(event, "Reason");

	EACH(reason, reasons.items, reasons.count) {
		const char *protocol = header_main_value(event->scratch, *reason);
		const char *cause = header_parameter(event->scratch, *reason, "cause");

		if (!is_sip_token(protocol) || !has_sound_parameters(event, *reason))
			BREACH(event, "Reason", "Reason is malformed: \"%.100s\"", *reason);
		else if (cause && !is_cause_of(protocol, cause))
			BREACH(event, "Reason", "Reason has \"%.20s\", which is no cause of %s", cause,
			       protocol);
	}
}

static void demand_one_reason(const struct sip_event *event, const char *header, struct text_list reasons)
{
	static const char *const protocols[] = { "SIP", "Q.850" };

	EACH(protocol, protocols, COUNT_OF(protocols)) {
		size_t count = 0;

		EACH(reason, reasons.items, reasons.count)
			count += text_equal_any_case(header_main_value(event->scratch, *reason), *protocol);
		if (count > 1)
			BREACH(event, header, "%s has %zu values for %s",
			       text_equal(header, "Reason") ? header : "the Reason of a " HISTORY_INFO " entry",
			       count, *protocol);
	}
}

static struct text_list escaped_reasons(TALLOC_CTX *scratch, const char *headers)
{
	const struct text_list escaped = text_split(scratch, headers, "&");
	struct text_list values = { 0 };

	EACH(header, escaped.items, escaped.count) {
		const char *value = text_after(uri_unescaped(scratch, *header), "Reason=");

		if (value)
			text_list_add(scratch, &values, value);
	}
	return header_split(scratch, text_join(scratch, values, ","), ',');
}

static void check_reason_protocols(const struct sip_event *event)
{
	demand_one_reason(event, "Reason", event_items(event, "Reason"));
	EACH(uri, event->uris.items, event->uris.count)
		if (uri->parts.headers && text_equal(uri->field, HISTORY_INFO))
			demand_one_reason(event, HISTORY_INFO,
			                  escaped_reasons(event->scratch, uri->parts.headers));
}

static bool is_history_index(const char *index)
{
	return index && strspn(index, DECIMAL_DIGITS) && !index[strspn(index, DECIMAL_DIGITS ".")] &&
	       !strstr(index, "..") && index[strlen(index) - 1] != '.';
}

static void check_history(const struct sip_event *event)
{
	const struct text_list entries = event_items(event, HISTORY_INFO);

	EACH(entry, entries.items, entries.count)
		if (!is_history_index(header_parameter(event->scratch, *entry, "index")))
			BREACH(event, HISTORY_INFO,
			       "the " HISTORY_INFO " entry \"%.100s\" has no well-formed index", *entry);
}

const struct rule sip_identity_rules[] = {
	{ "sip.identity-uris",
	  "RFC 3325 9.1, 9.2",
	  "P-Asserted-Identity and P-Preferred-Identity each hold a sip: or sips: URI, a tel: URI, or one of "
	  "each.",
	  { .sip = check_identities } },
	{ "sip.privacy-values",
	  "RFC 3323 4.2",
	  "Privacy has no value twice, has `none` only by itself, and has `critical` only with another value.",
	  { .sip = check_privacy } },
	{ "sip.reason-syntax",
	  "RFC 3326 2",
	  "A Reason is a protocol with well-formed parameters, and its cause is one that SIP or Q.850 can "
	  "have.",
	  { .sip = check_reason_syntax } },
	{ "sip.reason-once",
	  "RFC 3326 2, RFC 4244 4.3.3.1.2",
	  "A message, and each of its History-Info entries, has one Reason for SIP and one for Q.850 at most.",
	  { .sip = check_reason_protocols } },
	{ "sip.history-index",
	  "RFC 4244 4.1",
	  "Each History-Info entry has an index of numbers joined by dots.",
	  { .sip = check_history } },
	{ 0 },
};
