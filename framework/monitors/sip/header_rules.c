/* What the headers of one message must be, whatever came before it. */
#include "codecs/sip/header_scan.h"
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"
#include "framework/monitors/sip/uri.h"

#include <sofia-sip/sip_header.h>
#include <sofia-sip/sip_protos.h>
#include <string.h>

#define BRANCH_COOKIE "z9hG4bK"

static bool is_token_list(const struct sip_event *event, const char *value)
{
	const struct text_list items = header_split(event->scratch, value, ',');

	EACH(item, items.items, items.count)
		if (!is_sip_token(*item))
			return false;
	return true;
}

static bool starts_with_number(const struct sip_event *event, const char *value)
{
	return text_is_digits(header_main_value(event->scratch, value));
}

static bool starts_with_token(const struct sip_event *event, const char *value)
{
	return is_sip_token(header_main_value(event->scratch, value));
}

static bool is_hop_count(const struct sip_event *event, const char *value)
{
	long hops = 0;

	(void)event;
	return text_to_number(value, &hops) && hops <= UINT8_MAX;
}

static bool has_bracketed_uris(const struct sip_event *event, const char *value)
{
	const struct text_list items = header_split(event->scratch, value, ',');

	EACH(item, items.items, items.count)
		if (!header_bracketed_uri(event->scratch, *item))
			return false;
	return items.count;
}

static bool is_retry_time(const struct sip_event *event, const char *value)
{
	su_home_t home[1] = { SU_HOME_INIT(home) };
	const bool parsed =
		strspn(value, DECIMAL_DIGITS) && sip_header_make(home, sip_retry_after_class, value);

	(void)event;
	su_home_deinit(home);
	return parsed;
}

static const struct header_grammar {
	const char *name;
	bool is_single;
	/* NULL where another rule reads the value. */
	bool (*fits)(const struct sip_event *event, const char *value);
} grammars[] = {
	{ "Allow", false, is_token_list },
	{ "Content-Disposition", true, starts_with_token },
	{ "Date", true, NULL },
	{ "Event", true, starts_with_token },
	{ "Expires", true, starts_with_number },
	{ "Max-Forwards", true, is_hop_count },
	{ "Min-Expires", true, starts_with_number },
	{ "Min-SE", true, starts_with_number },
	{ "Priority", true, starts_with_token },
	{ "Proxy-Require", false, is_token_list },
	{ "Record-Route", false, has_bracketed_uris },
	{ "Refer-To", true, NULL },
	{ "Require", false, is_token_list },
	{ "Retry-After", true, is_retry_time },
	{ "Route", false, has_bracketed_uris },
	{ "Session-Expires", true, starts_with_number },
	{ "Subject", true, NULL },
	{ "Subscription-State", true, starts_with_token },
	{ "Supported", false, is_token_list },
	{ "Timestamp", true, NULL },
	{ "Unsupported", false, is_token_list },
};

static const struct header_grammar *grammar_of(const struct header *header)
{
	EACH(grammar, grammars, COUNT_OF(grammars))
		if (grammar->name[0] == header->name[0] && text_equal(grammar->name, header->name))
			return grammar;
	return NULL;
}

static void check_syntax(const struct sip_event *event)
{
	EACH(header, event->headers->items, event->headers->count) {
		const struct header_grammar *grammar = grammar_of(header);

		if (grammar && grammar->fits && !grammar->fits(event, header->value))
			BREACH(event, grammar->name, "%s is malformed: \"%.100s\"", header->name,
			       header->value);
	}
}

static void check_single(const struct sip_event *event)
{
	EACH(header, event->headers->items, event->headers->count) {
		const struct header_grammar *grammar = grammar_of(header);

		if (grammar && grammar->is_single && event_header(event, header->name) != header->value)
			BREACH(event, grammar->name, "%s is there more than once", header->name);
	}
}

static bool has_several_parameters(const char *value)
{
	if (!strchr(value, ';'))
		return false;

	const char *first = header_find_outside(value, ';');

	return *first && *header_find_outside(first + 1, ';');
}

static void check_parameters(const struct sip_event *event)
{
	static const char *const names[] = { "Via",          "From",         "To",
		                             "Contact",      "Event",        "Reason",
		                             "Content-Type", "History-Info", "Session-Expires" };

	EACH(header, event->headers->items, event->headers->count) {
		if (!has_several_parameters(header->value) || !text_list_has(TEXT_LIST_OF(names), header->name))
			continue;

		const struct text_list values = header_split(event->scratch, header->value, ',');

		EACH(value, values.items, values.count) {
			const struct text_list pieces = header_split(event->scratch, *value, ';');
			const char *repeated =
				pieces.count ? repeated_parameter(
						       event->scratch,
						       (struct text_list){ pieces.items + 1, pieces.count - 1 })
					     : NULL;

			if (repeated)
				BREACH(event, header->name, "%s has the parameter %.40s twice", header->name,
				       repeated);
		}
	}
}

static void check_cseq(const struct sip_event *event)
{
	const char *value = event_header(event, "CSeq");
	long number = 0;

	if (event->message->method && !event->envelope->to_tag &&
	    (!text_to_number(text_head(event->scratch, value, strspn(value, DECIMAL_DIGITS)), &number) ||
	     number > INT32_MAX))
		BREACH(event, "CSeq", "the number in \"%.40s\" is not below 2^31", value);
}

static void check_branch(const struct sip_event *event)
{
	const char *branch = event->envelope->branch;

	if (!event->message->method)
		return;
	if (!branch)
		BREACH(event, "Via", "Via has no branch");
	else if (!text_after(branch, BRANCH_COOKIE))
		BREACH(event, "Via", "the Via branch %.60s does not start with " BRANCH_COOKIE, branch);
}

static void check_via_protocol(const struct sip_event *event)
{
	if (!event->message->method)
		return;

	const char *via = event_header(event, "Via");
	const char *transport = text_after(text_without_spaces(event->scratch, via), "SIP/2.0/");

	if (!transport)
		BREACH(event, "Via", "Via does not start with SIP/2.0: \"%.60s\"", via);
	else if (event->reading->is_on_stream && text_after(transport, "UDP"))
		BREACH(event, "Via", "Via names UDP, but the request came on a connection");
}

static void check_from_tag(const struct sip_event *event)
{
	if (event->message->method && !event->envelope->to_tag && !event->envelope->from_tag)
		BREACH(event, "From.tag", "From has no tag");
}

static const struct {
	int status;
	const char *header;
} explanations[] = {
	{ 401, "WWW-Authenticate" }, { 405, "Allow" },       { 407, "Proxy-Authenticate" },
	{ 415, "Accept" },           { 420, "Unsupported" }, { 421, "Require" },
	{ 422, "Min-SE" },           { 423, "Min-Expires" },
};

static void check_explanation(const struct sip_event *event)
{
	const int status = event->message->status;

	if (status == STATUS_UNSUPPORTED_MEDIA_TYPE &&
	    (event_header(event, "Accept-Encoding") || event_header(event, "Accept-Language")))
		return;
	EACH(needed, explanations, COUNT_OF(explanations))
		if (needed->status == status && !event_header(event, needed->header))
			BREACH(event, needed->header, "%s is missing", needed->header);
}

static void check_allow(const struct sip_event *event)
{
	static const char *const companions[] = { "ACK", "CANCEL", "BYE" };
	const struct text_list allowed = event_items(event, "Allow");

	EACH(method, companions, COUNT_OF(companions))
		if (text_list_has(allowed, "INVITE") && !text_list_has(allowed, *method))
			BREACH(event, "Allow", "Allow lists INVITE, but not %s", *method);
}

const struct rule sip_header_rules[] = {
	{ "sip.header-syntax",
	  "RFC 3261 20, 25.1",
	  "Option tags, methods, routes, times and counts in headers are well-formed, and Max-Forwards is 255 "
	  "at most.",
	  { .sip = check_syntax } },
	{ "sip.single-header",
	  "RFC 3261 7.3.1",
	  "A header whose value is no list is there once at most.",
	  { .sip = check_single } },
	{ "sip.header-parameter-once",
	  "RFC 3261 7.3.1",
	  "No value of a header has the same parameter twice.",
	  { .sip = check_parameters } },
	{ "sip.cseq-range",
	  "RFC 3261 8.1.1.5",
	  "The CSeq number of a request outside a dialog is below 2^31.",
	  { .sip = check_cseq } },
	{ "sip.via-branch",
	  "RFC 3261 8.1.1.7",
	  "The top Via of a request has a branch that starts with z9hG4bK.",
	  { .sip = check_branch } },
	{ "sip.via-protocol",
	  "RFC 3261 8.1.1.7, 18.1.1",
	  "The top Via of a request names SIP/2.0, and on a connection it does not name UDP.",
	  { .sip = check_via_protocol } },
	{ "sip.from-tag", "RFC 3261 8.1.1.3", "The From of a request has a tag.", { .sip = check_from_tag } },
	{ "sip.refusal-header",
	  "RFC 3261 20, 21.4, RFC 4028 6",
	  "A 401, 405, 407, 415, 420, 421, 422 or 423 has the header that says what would be accepted.",
	  { .sip = check_explanation } },
	{ "sip.allow",
	  "RFC 3261 13.1, 20.5",
	  "An Allow that lists INVITE also lists ACK, CANCEL and BYE.",
	  { .sip = check_allow } },
	{ 0 },
};
