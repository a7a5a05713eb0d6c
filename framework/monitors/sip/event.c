#include "framework/monitors/sip/event.h"

#include <ctype.h>
#include <string.h>

bool event_is_request(const struct sip_event *event, const char *method)
{
	return text_equal(event->message->method, method);
}

bool event_responds_to(const struct sip_event *event, const char *method)
{
	return event->transaction && transaction_is(event->transaction, method);
}

bool event_path_is_lossy(const struct sip_event *event)
{
	return !event->traits.is_stream || event->traits.has_proxy;
}

const char *event_header(const struct sip_event *event, const char *name)
{
	return headers_get(event->headers, name);
}

struct text_list event_items(const struct sip_event *event, const char *name)
{
	return headers_items(event->scratch, event->headers, name);
}

bool event_finds_option(const struct sip_event *event, const struct header_list *headers, const char *tag)
{
	return text_list_has(headers_items(event->scratch, headers, "Supported"), tag) ||
	       text_list_has(headers_items(event->scratch, headers, "Require"), tag);
}

long event_number_in(const struct sip_event *event, const struct header_list *headers, const char *name)
{
	const char *value = headers_get(headers, name);
	long number = 0;

	return value && text_to_number(header_main_value(event->scratch, value), &number) ? number
	                                                                                  : FIELD_ABSENT;
}

bool transaction_is(const struct watched_transaction *transaction, const char *method)
{
	return text_equal(transaction->method, method);
}

bool transaction_failed(const struct watched_transaction *transaction)
{
	return transaction->final_status >= STATUS_MULTIPLE_CHOICES;
}

bool transaction_is_open(const struct watched_transaction *transaction, usec_t now)
{
	if (transaction->final_status)
		return false;
	if (transaction->cancelled.order)
		return now - transaction->cancelled.time < SHORTEST_TIMEOUT;
	return (transaction_is(transaction, "INVITE") && transaction->has_provisional) ||
	       now - transaction->sent.time < SHORTEST_TIMEOUT;
}

bool tokens_match(const char *a, const char *b)
{
	return a == b || text_equal_any_case(a, b);
}

bool is_sip_token(const char *text)
{
	for (const char *at = text; *at; at++)
		if (!isalnum((unsigned char)*at) && !strchr("-.!%*_+`'~", *at))
			return false;
	return *text != '\0';
}

const char *or_none(const char *text)
{
	return text ? text : "none";
}
