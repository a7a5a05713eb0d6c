#include "framework/monitors/sip/recording.h"

#include <string.h>

static const char *kept(TALLOC_CTX *owner, const char *text)
{
	return text ? text_copy(owner, text) : NULL;
}

/* The list and its texts are one allocation, so it cannot grow. */
static struct text_list kept_list(TALLOC_CTX *owner, struct text_list list)
{
	size_t size = list.count * sizeof(*list.items);

	EACH(item, list.items, list.count)
		size += strlen(*item) + 1;

	const char **items = memory_checked(talloc_size(owner, size));
	char *end = (char *)(items + list.count);

	for (size_t i = 0; i < list.count; i++) {
		items[i] = end;
		end = stpcpy(end, list.items[i]) + 1;
	}
	return (struct text_list){ items, list.count };
}

static const struct sdp_body *kept_sdp(struct sip_record *record, const struct sip_event *event)
{
	if (event->role == SDP_IDLE)
		return NULL;

	struct sdp_body *sdp = NEW(record, struct sdp_body);

	sdp->session = kept_list(sdp, event->sdp->session);
	sdp->streams = NEW_ARRAY(sdp, struct sdp_stream, event->sdp->count);
	EACH(stream, event->sdp->streams, event->sdp->count)
		sdp->streams[sdp->count++] = (struct sdp_stream){ .media = text_copy(sdp, stream->media),
			                                          .port = stream->port,
			                                          .proto = text_copy(sdp, stream->proto),
			                                          .formats = kept_list(sdp, stream->formats),
			                                          .lines = kept_list(sdp, stream->lines) };
	return sdp;
}

static void add_description(struct watched_dialog *dialog, enum end sender, const struct sdp_body *sdp,
                            const struct watched_transaction *carrier)
{
	struct party *party = &dialog->parties[sender];

	if (sdp)
		*PUSH(dialog, party->descriptions, party->description_count) =
			(struct sent_description){ sdp, carrier };
}

static bool refreshes_target(const char *method)
{
	static const char *const methods[] = { "INVITE", "UPDATE", "SUBSCRIBE", "NOTIFY", "REFER" };

	return text_list_has(TEXT_LIST_OF(methods), method);
}

/* Gives its place among the party's targets. */
static size_t add_target(struct watched_dialog *dialog, enum end sender, const char *contact)
{
	struct party *party = &dialog->parties[sender];
	struct text_list *targets = &party->targets;

	if (!contact)
		return party->known_target;
	if (!targets->count || !text_equal(targets->items[targets->count - 1], contact))
		text_list_add(dialog, targets, text_copy(dialog, contact));
	return targets->count - 1;
}

static void confirm_target(struct party *party, size_t target, usec_t now)
{
	if (target <= party->known_target)
		return;
	party->known_target = target;
	party->known_since = now;
}

/* The proxies on the callee's side of the monitor are those that were added after the request had passed. */
static struct text_list callers_route(const struct sip_event *event)
{
	const size_t passed =
		headers_items(event->scratch, event->dialog->opener->headers, "Record-Route").count;
	const struct text_list recorded = event_items(event, "Record-Route");
	const size_t count = recorded.count > passed ? recorded.count - passed : 0;
	struct text_list route = { 0 };

	if (event->message->method)
		return headers_items(event->dialog, event->headers, "Record-Route");
	for (size_t i = count; i-- > 0;)
		text_list_add(event->dialog, &route, text_copy(event->dialog, recorded.items[i]));
	return route;
}

static void open_dialog(const struct sip_event *event)
{
	struct watched_dialog *dialog = event->dialog;
	const struct watched_transaction *opener = dialog->opener;
	struct party *caller = &dialog->parties[opener->client];
	struct party *callee = &dialog->parties[event->sender];

	caller->uri = header_uri(dialog, headers_get(opener->headers, "From"));
	caller->latest = opener;
	caller->route = callers_route(event);
	callee->uri = header_uri(dialog, headers_get(opener->headers, "To"));
	callee->route = headers_items(dialog, opener->headers, "Record-Route");
	dialog->early_route = caller->route;
	dialog->was_early = !event->message->method && !status_is_final(event->message->status);
	dialog->allows_new_uris = event_finds_option(event, opener->headers, "from-change");
	dialog->has_unreadable_body = opener->has_unreadable_body;
	add_target(dialog, opener->client, opener->envelope.contact);
	add_description(dialog, opener->client, opener->offer, NULL);
}

static struct watched_transaction *add_transaction(struct sip_record *record, const struct sip_event *event)
{
	static const char *const compared[] = {
		"Via",           "From",      "To",      "Route", "Record-Route", "Supported",       "Require",
		"Proxy-Require", "Timestamp", "Expires", "Event", "Min-SE",       "Session-Expires",
	};
	struct watched_transaction *request = NEW(record, struct watched_transaction);
	const struct envelope *envelope = event->envelope;

	request->client = event->sender;
	request->method = text_copy(request, event->message->method);
	request->uri = text_copy(request, event->message->uri);
	request->headers = headers_new(request);
	EACH(name, compared, COUNT_OF(compared))
		headers_copy(request->headers, event->headers, *name);
	request->envelope = (struct envelope){ .call_id = kept(request, envelope->call_id),
		                               .from_tag = kept(request, envelope->from_tag),
		                               .to_tag = kept(request, envelope->to_tag),
		                               .branch = kept(request, envelope->branch),
		                               .cseq = envelope->cseq,
		                               .contact = kept(request, envelope->contact) };
	request->sent = event->seen;
	request->dialog = event->dialog;
	request->has_unreadable_body = !event->reading->content;
	*PUSH(record, record->transactions, record->transaction_count) = request;
	return request;
}

static void record_ack(const struct sip_event *event)
{
	struct watched_transaction *invite = event->invite;

	if (event->invitation) {
		event->invitation->has_ack = true;
		confirm_target(&event->invitation->dialog->parties[OTHER_END(event->sender)],
		               event->invitation->target, event->seen.time);
	} else if (invite && transaction_failed(invite)) {
		invite->has_ack = true;
		EACH(dialog, event->record->dialogs, event->record->dialog_count)
			if ((*dialog)->opener == invite && !(*dialog)->is_confirmed)
				(*dialog)->parties[event->sender].has_confirmed_end = true;
	}
}

static void record_request_in_dialog(const struct sip_event *event, struct watched_transaction *request)
{
	struct party *party = &event->dialog->parties[event->sender];

	request->was_overtaken = party->latest && request->envelope.cseq <= party->latest->envelope.cseq;
	if (!request->was_overtaken)
		party->latest = request;
	if (refreshes_target(request->method))
		request->target = add_target(event->dialog, event->sender, event->envelope->contact);
	if (transaction_is(request, "BYE"))
		party->bye = request;
	if (event->reliable && !event->reliable->has_prack) {
		event->reliable->has_prack = true;
		request->acknowledged_invite = event->invitation->invite;
	}
}

static void record_request(struct sip_record *record, const struct sip_event *event)
{
	const struct sdp_body *sdp = kept_sdp(record, event);
	struct watched_transaction *request =
		event_is_request(event, "ACK") ? NULL : add_transaction(record, event);

	if (event->owes_answer)
		event->invitation->open_offer = NULL;
	if (event->dialog)
		add_description(event->dialog, event->sender, sdp, request);
	if (!request) {
		record_ack(event);
		return;
	}
	request->offer = event->role == SDP_OFFER ? sdp : NULL;
	if (event->invite && !event->invite->cancelled.order) {
		event->invite->cancelled = event->seen;
		request->cancelled_invite = event->invite;
	}
	if (event->dialog)
		record_request_in_dialog(event, request);
}

bool rseq_is_next(const struct invitation *invitation, uint32_t rseq)
{
	EACH(earlier, invitation->reliables, invitation->reliable_count)
		if (earlier->is_in_order && rseq == earlier->rseq + 1)
			return true;
	return !invitation->reliable_count || rseq == invitation->invite->latest_rseq + 1;
}

static void record_reliable(const struct sip_event *event)
{
	struct invitation *invitation = event->invitation;
	const uint32_t rseq = event->envelope->rseq;
	const struct reliable_response reliable = { .rseq = rseq,
		                                    .status = event->message->status,
		                                    .sent = event->seen,
		                                    .has_sdp = event->sdp,
		                                    .has_offer = event->role == SDP_OFFER,
		                                    .is_in_order = rseq_is_next(invitation, rseq) };

	*PUSH(invitation, invitation->reliables, invitation->reliable_count) = reliable;
	if (reliable.is_in_order)
		invitation->invite->latest_rseq = rseq;
}

static void record_invitation(const struct sip_event *event, const struct sdp_body *sdp, size_t target)
{
	struct invitation *invitation = event->invitation;
	const bool succeeds = status_is_success(event->message->status);

	if (event->role == SDP_ANSWER && !invitation->answer)
		invitation->answer = sdp;
	if (event->role == SDP_OFFER)
		invitation->open_offer = sdp;
	invitation->is_negotiated |= sdp && (succeeds || event->is_reliable);
	if (event->is_reliable && event->envelope->rseq && !event->reliable)
		record_reliable(event);
	if (succeeds) {
		invitation->accepted = event->seen;
		invitation->target = target;
	}
}

static void record_response_in_dialog(struct sip_record *record, const struct sip_event *event)
{
	const struct watched_transaction *request = event->transaction;
	struct watched_dialog *dialog = event->dialog;
	const struct sdp_body *sdp = kept_sdp(record, event);
	const char *contact = refreshes_target(request->method) ? event->envelope->contact : NULL;
	const size_t target = add_target(dialog, event->sender, contact);

	add_description(dialog, event->sender, sdp, request->dialog ? request : NULL);
	if (event->invitation)
		record_invitation(event, sdp, target);
	if (!status_is_success(event->message->status))
		return;
	confirm_target(&dialog->parties[request->client], request->target, event->seen.time);
	dialog->parties[event->sender].has_confirmed_end |= transaction_is(request, "BYE");
	if (request == dialog->opener) {
		dialog->is_confirmed = true;
		dialog->parties[request->client].route = callers_route(event);
	}
}

static void record_response(struct sip_record *record, const struct sip_event *event)
{
	struct watched_transaction *request = event->transaction;
	const int status = event->message->status;

	if (event->dialog && status < STATUS_MULTIPLE_CHOICES)
		record_response_in_dialog(record, event);
	if (!status_is_final(status)) {
		request->has_provisional = true;
		request->provisionals[status - STATUS_TRYING] = true;
	} else if (!request->final_status) {
		request->final_status = status;
		request->final_tag = kept(request, event->envelope->to_tag);
		request->finished = event->seen;
	}
}

void record_event(struct sip_record *record, const struct sip_event *event)
{
	if (event->is_retransmission) {
		if (event->invitation && status_is_success(event->message->status))
			event->invitation->is_acceptance_repeated = true;
		return;
	}
	if (event->opens_dialog)
		open_dialog(event);
	if (event->dialog && !event->reading->content)
		event->dialog->has_unreadable_body = true;
	if (event->message->method)
		record_request(record, event);
	else if (event->transaction)
		record_response(record, event);
}
