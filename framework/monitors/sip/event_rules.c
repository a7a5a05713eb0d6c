/* Subscriptions, publications and referrals. */
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"

static const struct {
	const char *method;
	const char *header;
} needs[] = {
	{ "SUBSCRIBE", "Event" }, { "NOTIFY", "Event" },   { "NOTIFY", "Subscription-State" },
	{ "PUBLISH", "Event" },   { "REFER", "Refer-To" },
};

static void check_headers(const struct sip_event *event)
{
	EACH(need, needs, COUNT_OF(needs))
		if (event_is_request(event, need->method) && !event_header(event, need->header))
			BREACH(event, need->header, "%s is missing", need->header);
}

static void check_duration(const struct sip_event *event)
{
	if ((!event_responds_to(event, "SUBSCRIBE") && !event_responds_to(event, "PUBLISH")) ||
	    !status_is_success(event->message->status))
		return;

	const long asked = event_number_in(event, event->transaction->headers, "Expires");
	const long granted = event_number_in(event, event->headers, "Expires");

	if (!event_header(event, "Expires"))
		BREACH(event, "Expires", "Expires is missing");
	else if (asked != FIELD_ABSENT && granted > asked)
		BREACH(event, "Expires", "Expires is %ld, but the request had only %ld", granted, asked);
}

static bool is_same_event(TALLOC_CTX *scratch, const char *subscribed, const char *notified)
{
	return text_equal_any_case(header_main_value(scratch, subscribed),
	                           header_main_value(scratch, notified)) &&
	       tokens_match(header_parameter(scratch, subscribed, "id"),
	                    header_parameter(scratch, notified, "id"));
}

static void check_package(const struct sip_event *event)
{
	const char *notified = event_is_request(event, "NOTIFY") ? event_header(event, "Event") : NULL;
	const char *other = NULL;

	if (!notified || !event->dialog || text_after(notified, "refer"))
		return;
	EACH(known, event->record->transactions, event->record->transaction_count) {
		const char *subscribed = headers_get((*known)->headers, "Event");

		if (!subscribed || !transaction_is(*known, "SUBSCRIBE") ||
		    (*known != event->dialog->opener && (*known)->dialog != event->dialog))
			continue;
		if (is_same_event(event->scratch, subscribed, notified))
			return;
		other = subscribed;
	}
	if (other)
		BREACH(event, "Event", "Event is \"%.60s\", but the SUBSCRIBE had \"%.60s\"", notified, other);
}

const struct rule sip_event_rules[] = {
	{ "sip.event-headers",
	  "RFC 3265 3.1.2, 3.2.4, RFC 3903 4, RFC 3515 2.4.1",
	  "A SUBSCRIBE, NOTIFY or PUBLISH has Event, a NOTIFY has Subscription-State, and a REFER has "
	  "Refer-To.",
	  { .sip = check_headers } },
	{ "sip.event-expires",
	  "RFC 3265 3.1.1, RFC 3903 6",
	  "The 2xx to a SUBSCRIBE or PUBLISH has an Expires that is no longer than the request's.",
	  { .sip = check_duration } },
	{ "sip.event-package",
	  "RFC 3265 3.2.1",
	  "A NOTIFY has the event package and the id of its SUBSCRIBE.",
	  { .sip = check_package } },
	{ 0 },
};
