/* The two requests that belong to an INVITE. */
#include "framework/monitors/sip/comparing.h"
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"

static bool cancels_invite(const struct sip_event *event)
{
	return event->invite && event_is_request(event, "CANCEL");
}

static bool acknowledges_failure(const struct sip_event *event)
{
	return event->invite && event_is_request(event, "ACK") && !event->invitation &&
	       transaction_failed(event->invite);
}

static void demand_transaction(const struct sip_event *event)
{
	if (!event->invite || !tokens_match(event->envelope->branch, event->invite->envelope.branch))
		BREACH(event, "Via", "the Via branch is not that of the INVITE");
	else if (event->envelope->cseq != event->invite->envelope.cseq)
		BREACH(event, "CSeq", "CSeq is not that of the INVITE");
}

static void demand_uri(const struct sip_event *event)
{
	if (!uris_equal(event->scratch, event->message->uri, event->invite->uri))
		BREACH(event, REQUEST_URI_FIELD, "the Request-URI is %.100s, but the INVITE had %.100s",
		       event->message->uri, event->invite->uri);
}

static void demand_headers(const struct sip_event *event)
{
	const struct watched_transaction *invite = event->invite;
	const struct text_list vias = event_items(event, "Via");
	const struct text_list original = headers_items(event->scratch, invite->headers, "Via");
	const struct text_list route = headers_items(event->scratch, invite->headers, "Route");

	if (!tokens_match(event->envelope->from_tag, invite->envelope.from_tag))
		BREACH(event, "From.tag", "the From tag is not that of the INVITE");
	demand_parties_of(event, invite);
	/* A stateless proxy passes it on as it did the INVITE, with every Via (RFC 3261 16.11). */
	if (tokens_match(event->envelope->branch, invite->envelope.branch) &&
	    ((vias.count != 1 && vias.count != original.count) || !original.count ||
	     !via_is_kept(event, original.items[0], vias.items[0])))
		BREACH(event, "Via", "Via is not the top Via of the INVITE alone");
	if (route.count && !routes_equal(event->scratch, event_items(event, "Route"), route))
		BREACH(event, "Route", "Route is %.200s, but the INVITE had %.200s",
		       route_text(event, event_items(event, "Route")), route_text(event, route));
}

static void check_cancel_match(const struct sip_event *event)
{
	if (!event_is_request(event, "CANCEL"))
		return;
	/* To cancel another method is pointless, but only a SHOULD NOT. */
	EACH(known, event->record->transactions, event->record->transaction_count)
		if (!transaction_is(*known, "INVITE") && (*known)->envelope.cseq == event->envelope->cseq &&
		    tokens_match((*known)->envelope.branch, event->envelope->branch))
			return;
	demand_transaction(event);
}

static void check_cancel_uri(const struct sip_event *event)
{
	if (cancels_invite(event))
		demand_uri(event);
}

static void check_cancel_headers(const struct sip_event *event)
{
	if (!cancels_invite(event))
		return;
	if (!tokens_match(event->envelope->to_tag, event->invite->envelope.to_tag))
		BREACH(event, "To.tag", "the To tag is %.60s, but the INVITE had %.60s",
		       or_none(event->envelope->to_tag), or_none(event->invite->envelope.to_tag));
	demand_headers(event);
}

static void check_cancel_time(const struct sip_event *event)
{
	if (cancels_invite(event) && !event->invite->has_provisional && !event->invite->final_status)
		BREACH(event, NULL, "the INVITE has had no provisional response");
}

static void check_ack_match(const struct sip_event *event)
{
	if (!event_is_request(event, "ACK") || event->invitation)
		return;
	if (!event->invite)
		BREACH(event, "CSeq", "CSeq is not that of any INVITE");
	else if (!event->invite->final_status)
		BREACH(event, NULL, "the INVITE has had no final response");
	else if (transaction_failed(event->invite) || event->envelope->cseq != event->invite->envelope.cseq)
		demand_transaction(event);
	else if (event->invite->final_tag && (event->invite->dialog || !event->invite->envelope.to_tag))
		BREACH(event, "To.tag", "the tags are not those of the dialog");
}

static void check_ack_of_failure(const struct sip_event *event)
{
	if (!acknowledges_failure(event))
		return;
	if (!tokens_match(event->envelope->to_tag, event->invite->final_tag))
		BREACH(event, "To.tag", "the To tag is not that of the response");
	demand_uri(event);
	demand_headers(event);
}

static void check_requirements(const struct sip_event *event)
{
	static const char *const headers[] = { "Require", "Proxy-Require" };

	if (!event->invite)
		return;
	EACH(header, headers, COUNT_OF(headers)) {
		const struct text_list required = event_items(event, *header);

		EACH(option, required.items, required.count)
			if (!event->invitation ||
			    !text_list_has(headers_items(event->scratch, event->invite->headers, *header),
			                   *option))
				BREACH(event, *header, "it may not have %.40s in %s", *option, *header);
	}
}

const struct rule sip_cancel_and_ack_rules[] = {
	{ "sip.cancel-match",
	  "RFC 3261 9.1",
	  "A CANCEL has the branch and the CSeq number of the request that it cancels.",
	  { .sip = check_cancel_match } },
	{ "sip.cancel-uri",
	  "RFC 3261 9.1",
	  "A CANCEL has the Request-URI of its INVITE.",
	  { .sip = check_cancel_uri } },
	{ "sip.cancel-headers",
	  "RFC 3261 9.1",
	  "A CANCEL has the From, To and Route of its INVITE, tags included, and only the top Via.",
	  { .sip = check_cancel_headers } },
	{ "sip.cancel-before-provisional",
	  "RFC 3261 9.1",
	  "A CANCEL waits for a provisional response to its INVITE.",
	  { .sip = check_cancel_time } },
	{ "sip.ack-match",
	  "RFC 3261 13.2.2.4, 17.1.1.3",
	  "An ACK follows a final response and has the INVITE's CSeq number. It has the INVITE's branch after "
	  "a failure, and the dialog's tags after a 2xx.",
	  { .sip = check_ack_match } },
	{ "sip.ack-of-failure",
	  "RFC 3261 17.1.1.3",
	  "The ACK of a failure has the Request-URI, From, Route and top Via of the INVITE, and the To of the "
	  "response.",
	  { .sip = check_ack_of_failure } },
	{ "sip.require-in-cancel-or-ack",
	  "RFC 3261 8.2.2.3",
	  "A CANCEL and the ACK of a failure require no extension, and the ACK of a 2xx only those that the "
	  "INVITE required.",
	  { .sip = check_requirements } },
	{ 0 },
};
