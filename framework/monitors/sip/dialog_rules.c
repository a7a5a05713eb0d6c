/* How a dialog is set up, and how the requests within it are addressed and numbered. */
#include "framework/monitors/sip/comparing.h"
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"

static bool needs_contact(const struct sip_event *event)
{
	static const char *const methods[] = { "INVITE", "UPDATE", "SUBSCRIBE", "NOTIFY", "REFER" };
	const char *method = event->envelope->method;

	if (event->message->method)
		return text_list_has(TEXT_LIST_OF(methods), method);
	if (status_is_success(event->message->status))
		return event->opens_dialog || event_responds_to(event, "INVITE") ||
		       event_responds_to(event, "UPDATE");
	/* A proxy's own provisional response has a tag, but is not meant to open a dialog. */
	return event->opens_dialog && (event->is_reliable || !event->traits.has_proxy);
}

static void check_contact(const struct sip_event *event)
{
	size_t count = 0;

	if (!needs_contact(event))
		return;
	EACH(uri, event->uris.items, event->uris.count) {
		if (!text_equal(uri->field, "Contact"))
			continue;
		count++;
		if (!uri->parts.is_sip)
			BREACH(event, "Contact", "Contact is %.100s, which is no sip: or sips: URI", uri->text);
	}
	if (!count)
		BREACH(event, "Contact", "Contact is missing");
	else if (count > 1)
		BREACH(event, "Contact", "Contact has %zu URIs", count);
}

static void check_secure_contact(const struct sip_event *event)
{
	const char *uri = event->transaction ? event->transaction->uri : event->message->uri;
	const bool opens = event->message->method ? !event->envelope->to_tag : event->opens_dialog;

	if (opens && text_after(uri, "sips:") && needs_contact(event) &&
	    text_after(event->envelope->contact, "sip:"))
		BREACH(event, "Contact", "the request is for a sips: URI, but Contact is none");
}

static void check_record_route(const struct sip_event *event)
{
	if (!event->transaction || !event->dialog || event->dialog->opener != event->transaction ||
	    (!event->opens_dialog && !status_is_success(event->message->status)))
		return;

	const struct text_list sent =
		headers_items(event->scratch, event->transaction->headers, "Record-Route");
	const struct text_list returned = event_items(event, "Record-Route");

	/* Proxies further on have put theirs in front. */
	if (sent.count && needs_contact(event) &&
	    (returned.count < sent.count ||
	     !routes_equal(event->scratch, sent,
	                   (struct text_list){ returned.items + returned.count - sent.count, sent.count })))
		BREACH(event, "Record-Route", "Record-Route is %.200s, but the request had %.200s",
		       route_text(event, returned), route_text(event, sent));
}

/* The response that opened the dialog may be lost, or still on its way. */
static bool may_be_in_unseen_dialog(const struct sip_event *event)
{
	EACH(known, event->record->transactions, event->record->transaction_count)
		if ((*known)->client != event->sender && !(*known)->final_status &&
		    !(*known)->envelope.to_tag &&
		    text_equal_any_case((*known)->envelope.from_tag, event->envelope->to_tag))
			return event_path_is_lossy(event);
	return false;
}

static const char *strange_part(const struct sip_event *event)
{
	const char *part = "Call-ID";

	EACH(dialog, event->record->dialogs, event->record->dialog_count) {
		if (!text_equal((*dialog)->opener->envelope.call_id, event->envelope->call_id))
			continue;
		if (tokens_match((*dialog)->parties[event->sender].tag, event->envelope->from_tag))
			return "To.tag";
		part = "From.tag";
	}
	return part;
}

static void check_match(const struct sip_event *event)
{
	static const char *const only_in_dialogs[] = { "BYE", "PRACK", "UPDATE", "INFO" };

	if (!event->message->method || event->dialog || event_is_request(event, "ACK") ||
	    event_is_request(event, "CANCEL"))
		return;
	if (event->envelope->to_tag ? may_be_in_unseen_dialog(event)
	                            : !text_list_has(TEXT_LIST_OF(only_in_dialogs), event->message->method))
		return;

	const char *part = strange_part(event);

	if (text_equal(part, "To.tag"))
		BREACH(event, part, "the To tag is not that of the dialog");
	else
		BREACH(event, part, "the %s is not that of any dialog",
		       text_equal(part, "Call-ID") ? part : "From tag");
}

static bool is_request_in_dialog(const struct sip_event *event)
{
	return event->message->method && event->dialog && !event->opens_dialog;
}

static void check_parties(const struct sip_event *event)
{
	if (!is_request_in_dialog(event) || event->dialog->allows_new_uris)
		return;
	demand_party(event, "From", event->dialog->parties[event->sender].uri, "the dialog");
	demand_party(event, "To", event->dialog->parties[OTHER_END(event->sender)].uri, "the dialog");
}

static bool starts_strictly(const struct sip_event *event, struct text_list route)
{
	if (!route.count)
		return false;

	const struct written_uri first =
		uri_take_apart(event->scratch, header_uri(event->scratch, route.items[0]));

	return !uri_parameter(&first, "lr");
}

/* A request that was lost, or held up in a proxy, may be older than the change of target. */
static size_t oldest_target(const struct sip_event *event, const struct party *peer)
{
	const usec_t since = event->seen.time - peer->known_since;

	if (event_is_request(event, "ACK"))
		return event->invitation->target;
	if (since < SHORTEST_TIMEOUT &&
	    (event->traits.has_proxy || (!event->traits.is_stream && since >= USUAL_T1 / 2)))
		return 0;
	return peer->known_target;
}

static void check_target(const struct sip_event *event)
{
	if (!is_request_in_dialog(event))
		return;

	const struct party *peer = &event->dialog->parties[OTHER_END(event->sender)];
	const struct text_list route = event_items(event, "Route");
	const char *target = route.count && starts_strictly(event, event->dialog->parties[event->sender].route)
	                             ? header_uri(event->scratch, route.items[route.count - 1])
	                             : event->message->uri;

	for (size_t i = oldest_target(event, peer); i < peer->targets.count; i++)
		if (uris_equal(event->scratch, target, peer->targets.items[i]))
			return;
	if (peer->targets.count)
		BREACH(event, REQUEST_URI_FIELD,
		       "it is addressed to %.100s, but the other end's Contact is %.100s", target,
		       peer->targets.items[peer->targets.count - 1]);
}

static bool follows(const struct sip_event *event, struct text_list route)
{
	const struct text_list written = event_items(event, "Route");

	if (!starts_strictly(event, route))
		return routes_equal(event->scratch, written, route);
	return written.count &&
	       uris_equal(event->scratch, event->message->uri, header_uri(event->scratch, route.items[0])) &&
	       routes_equal(event->scratch, (struct text_list){ written.items, written.count - 1 },
	                    (struct text_list){ route.items + 1, route.count - 1 });
}

static void check_route(const struct sip_event *event)
{
	if (!is_request_in_dialog(event))
		return;

	const struct watched_dialog *dialog = event->dialog;
	const struct text_list route = dialog->parties[event->sender].route;
	const bool may_cross_acceptance = event->sender == dialog->opener->client &&
	                                  !event_is_request(event, "ACK") &&
	                                  !(dialog->first && dialog->first->has_ack);

	if (!follows(event, route) && !(may_cross_acceptance && follows(event, dialog->early_route)))
		BREACH(event, "Route", "Route is %.200s, but the dialog's route is %.200s",
		       route_text(event, event_items(event, "Route")), route_text(event, route));
}

/* A lost request may be repeated after the next, with a number that was left out. */
static bool may_be_overtaken(const struct sip_event *event)
{
	const struct watched_transaction *opener = event->dialog->opener;

	EACH(known, event->record->transactions, event->record->transaction_count)
		if ((*known)->dialog == event->dialog && (*known)->client == event->sender &&
		    (*known)->envelope.cseq == event->envelope->cseq)
			return false;
	return event_path_is_lossy(event) &&
	       (opener->client != event->sender || event->envelope->cseq > opener->envelope.cseq);
}

static void check_sequence(const struct sip_event *event)
{
	if (!is_request_in_dialog(event) || event_is_request(event, "ACK"))
		return;

	const struct watched_transaction *latest = event->dialog->parties[event->sender].latest;

	if (latest && event->envelope->cseq <= latest->envelope.cseq && !may_be_overtaken(event))
		BREACH(event, "CSeq", "CSeq is no higher than the %u of the request before",
		       latest->envelope.cseq);
}

const struct rule sip_dialog_rules[] = {
	{ "sip.contact",
	  "RFC 3261 8.1.1.8, 12.1.1, RFC 3311 7",
	  "A request or response that opens a dialog or refreshes its target has a Contact with exactly one "
	  "sip: or sips: URI.",
	  { .sip = check_contact } },
	{ "sip.secure-contact",
	  "RFC 3261 8.1.1.8, 12.1.1",
	  "In a dialog that is opened for a sips: URI, each end's Contact is a sips: URI.",
	  { .sip = check_secure_contact } },
	{ "sip.record-route",
	  "RFC 3261 12.1.1",
	  "A response that opens or confirms a dialog has the Record-Route of its request, in order and with "
	  "all parameters.",
	  { .sip = check_record_route } },
	{ "sip.dialog-match",
	  "RFC 3261 12.2.1.1, 15",
	  "A BYE, PRACK, UPDATE or INFO, and any request with a To tag, has the Call-ID and the tags of a "
	  "dialog.",
	  { .sip = check_match } },
	{ "sip.dialog-parties",
	  "RFC 3261 12.2.1.1",
	  "A request in a dialog has the dialog's URIs in From and To, unless the INVITE supported "
	  "from-change.",
	  { .sip = check_parties } },
	{ "sip.dialog-target",
	  "RFC 3261 12.2.1.1, 12.2.1.2",
	  "A request in a dialog is addressed to the other end's latest Contact.",
	  { .sip = check_target } },
	{ "sip.dialog-route",
	  "RFC 3261 12.2.1.1",
	  "A request in a dialog follows the route that Record-Route set, and no other.",
	  { .sip = check_route } },
	{ "sip.cseq-order",
	  "RFC 3261 12.2.1.1",
	  "Each new request of one end in a dialog has a higher CSeq number.",
	  { .sip = check_sequence } },
	{ 0 },
};
