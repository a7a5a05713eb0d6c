/* Session timers (RFC 4028). */
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"

#define SESSION_EXPIRES "Session-Expires"
#define MIN_SE "Min-SE"

enum {
	SHORTEST_INTERVAL = 90,
	INTERVAL_TOO_SMALL = 422,
};

static void check_minimum(const struct sip_event *event)
{
	const long minimum = event_number_in(event, event->headers, MIN_SE);

	if (minimum != FIELD_ABSENT && minimum < SHORTEST_INTERVAL)
		BREACH(event, MIN_SE, MIN_SE " is %ld, which is below %d", minimum, SHORTEST_INTERVAL);
}

static void check_minimum_place(const struct sip_event *event)
{
	if (!event->message->method && event->message->status != INTERVAL_TOO_SMALL &&
	    event_header(event, MIN_SE))
		BREACH(event, MIN_SE, "it has " MIN_SE ", though it is no 422");
}

static bool sets_timer(const struct sip_event *event)
{
	return (event_responds_to(event, "INVITE") || event_responds_to(event, "UPDATE")) &&
	       status_is_success(event->message->status) && event_header(event, SESSION_EXPIRES);
}

static void check_interval(const struct sip_event *event)
{
	const long interval = event_number_in(event, event->headers, SESSION_EXPIRES);

	if (interval == FIELD_ABSENT || (!event->message->method && !sets_timer(event)))
		return;

	const struct header_list *request = event->transaction ? event->transaction->headers : event->headers;
	const long asked = event_number_in(event, request, SESSION_EXPIRES);
	const long minimum = event_number_in(event, request, MIN_SE);

	if (interval < minimum && (event->message->method || interval != asked))
		BREACH(event, SESSION_EXPIRES, SESSION_EXPIRES " is %ld, but " MIN_SE " is %ld", interval,
		       minimum);
	else if (interval < SHORTEST_INTERVAL && interval != asked)
		BREACH(event, SESSION_EXPIRES, SESSION_EXPIRES " is %ld, which is below %d", interval,
		       SHORTEST_INTERVAL);
	/* A proxy raises an interval that is too small for it if the caller could not understand a 422 (8.1).
	 */
	else if (asked >= SHORTEST_INTERVAL && interval > asked && interval > minimum &&
	         (!event->traits.has_proxy || event_finds_option(event, request, "timer")))
		BREACH(event, SESSION_EXPIRES, SESSION_EXPIRES " is %ld, but the request had only %ld",
		       interval, asked);
}

static const char *refresher_in(const struct sip_event *event, const struct header_list *headers)
{
	const char *value = headers_get(headers, SESSION_EXPIRES);

	return value ? header_parameter(event->scratch, value, "refresher") : NULL;
}

static void check_refresher(const struct sip_event *event)
{
	if (!sets_timer(event))
		return;

	const struct watched_transaction *request = event->transaction;
	const char *chosen = refresher_in(event, event->headers);
	const char *asked = refresher_in(event, request->headers);
	const bool is_supported = event_finds_option(event, request->headers, "timer");

	if (!text_equal_any_case(chosen, "uac") && !text_equal_any_case(chosen, "uas"))
		BREACH(event, SESSION_EXPIRES, SESSION_EXPIRES " names no refresher");
	else if (is_supported && asked && !text_equal_any_case(chosen, asked))
		BREACH(event, SESSION_EXPIRES, "the refresher is %s, but the request chose %.20s", chosen,
		       asked);
	else if (!is_supported && !asked && text_equal_any_case(chosen, "uac"))
		BREACH(event, SESSION_EXPIRES, "the refresher is uac, which does not support session timers");
}

static void check_required(const struct sip_event *event)
{
	if (sets_timer(event) && text_equal_any_case(refresher_in(event, event->headers), "uac") &&
	    !text_list_has(event_items(event, "Require"), "timer"))
		BREACH(event, "Require", "the refresher is uac, but it does not require timer");
}

static void check_retry(const struct sip_event *event)
{
	if ((!event_is_request(event, "INVITE") && !event_is_request(event, "UPDATE")) ||
	    !event_header(event, SESSION_EXPIRES) || event_header(event, MIN_SE))
		return;
	EACH(known, event->record->transactions, event->record->transaction_count) {
		/* The ACK shows that the refusal has arrived. */
		if ((*known)->client == event->sender && (*known)->final_status == INTERVAL_TOO_SMALL &&
		    (*known)->has_ack && (*known)->dialog == event->dialog &&
		    text_equal((*known)->envelope.call_id, event->envelope->call_id)) {
			BREACH(event, MIN_SE, MIN_SE " is missing, though an earlier request got a 422");
			return;
		}
	}
}

const struct rule sip_timer_rules[] = {
	{ "sip.min-se-value", "RFC 4028 5", "Min-SE is 90 seconds or more.", { .sip = check_minimum } },
	{ "sip.min-se-in-response",
	  "RFC 4028 5",
	  "No response but 422 has Min-SE.",
	  { .sip = check_minimum_place } },
	{ "sip.session-interval",
	  "RFC 4028 7.1, 9",
	  "Session-Expires is not below Min-SE. A 2xx neither raises it, nor lowers it below 90 seconds.",
	  { .sip = check_interval } },
	{ "sip.refresher",
	  "RFC 4028 9",
	  "The Session-Expires of a 2xx names a refresher that supports timers, and keeps the request's "
	  "choice.",
	  { .sip = check_refresher } },
	{ "sip.timer-required",
	  "RFC 4028 9",
	  "A 2xx that makes the client the refresher requires timer.",
	  { .sip = check_required } },
	{ "sip.min-se-after-422",
	  "RFC 4028 7.4",
	  "A request that asks for a session timer again after a 422 has Min-SE.",
	  { .sip = check_retry } },
	{ 0 },
};
