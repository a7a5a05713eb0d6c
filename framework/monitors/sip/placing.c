#include "framework/monitors/sip/placing.h"

static bool is_in_call(const struct sip_event *event, const struct watched_transaction *transaction)
{
	return text_equal(transaction->envelope.call_id, event->envelope->call_id);
}

struct watched_transaction *record_branch_owner(const struct sip_event *event, enum end client)
{
	EACH(known, event->record->transactions, event->record->transaction_count)
		if ((*known)->client == client &&
		    text_equal_any_case((*known)->envelope.branch, event->envelope->branch))
			return *known;
	return NULL;
}

static struct watched_transaction *find_transaction(const struct sip_event *event, enum end client,
                                                    const char *method)
{
	EACH(known, event->record->transactions, event->record->transaction_count)
		if ((*known)->client == client && (*known)->envelope.cseq == event->envelope->cseq &&
		    transaction_is(*known, method) && is_in_call(event, *known) &&
		    tokens_match((*known)->envelope.branch, event->envelope->branch))
			return *known;
	return NULL;
}

/* `client` is the end whose tag is in From. */
static bool has_tags_of(const struct sip_event *event, const struct watched_dialog *dialog, enum end client)
{
	return is_in_call(event, dialog->opener) &&
	       tokens_match(dialog->parties[client].tag, event->envelope->from_tag) &&
	       tokens_match(dialog->parties[OTHER_END(client)].tag, event->envelope->to_tag);
}

static int vitality(const struct watched_dialog *dialog)
{
	return dialog->is_confirmed ? 2 : !transaction_failed(dialog->opener);
}

/* Overlap INVITEs may all be answered with one tag, so several dialogs may fit. */
static struct watched_dialog *find_dialog(const struct sip_event *event)
{
	struct watched_dialog *best = NULL;

	EACH(dialog, event->record->dialogs, event->record->dialog_count)
		if (has_tags_of(event, *dialog, event->sender) &&
		    (!best || vitality(*dialog) >= vitality(best)))
			best = *dialog;
	return best;
}

static struct watched_dialog *dialog_opened_by(struct sip_event *event, struct sip_record *record,
                                               struct watched_transaction *opener, const char *tag)
{
	const enum end callee = OTHER_END(opener->client);

	EACH(dialog, record->dialogs, record->dialog_count)
		if ((*dialog)->opener == opener && tokens_match((*dialog)->parties[callee].tag, tag))
			return *dialog;

	struct watched_dialog *dialog = NEW(record, struct watched_dialog);

	dialog->opener = opener;
	dialog->parties[opener->client].tag = opener->envelope.from_tag;
	dialog->parties[callee].tag = text_copy(dialog, tag);
	*PUSH(record, record->dialogs, record->dialog_count) = dialog;
	event->opens_dialog = true;
	return dialog;
}

static struct invitation *invitation_in(struct sip_record *record, struct watched_transaction *invite,
                                        struct watched_dialog *dialog)
{
	EACH(known, record->invitations, record->invitation_count)
		if ((*known)->invite == invite && (*known)->dialog == dialog)
			return *known;

	struct invitation *invitation = NEW(record, struct invitation);

	invitation->invite = invite;
	invitation->dialog = dialog;
	if (dialog->opener == invite)
		dialog->first = invitation;
	*PUSH(record, record->invitations, record->invitation_count) = invitation;
	return invitation;
}

static struct reliable_response *find_reliable(const struct invitation *invitation, long rseq)
{
	EACH(reliable, invitation->reliables, invitation->reliable_count)
		if (reliable->rseq == rseq)
			return reliable;
	return NULL;
}

static bool can_open_dialog(const struct watched_transaction *request)
{
	return !request->envelope.to_tag &&
	       (transaction_is(request, "INVITE") || transaction_is(request, "SUBSCRIBE") ||
	        transaction_is(request, "REFER"));
}

static void place_response(struct sip_event *event, struct sip_record *record)
{
	struct watched_transaction *request =
		find_transaction(event, OTHER_END(event->sender), event->envelope->method);
	const int status = event->message->status;

	event->transaction = request;
	if (!request)
		return;

	const bool is_invite = transaction_is(request, "INVITE");
	const bool advances = status_is_success(status) || (is_invite && status > STATUS_TRYING &&
	                                                    !status_is_final(status) && !request->final_status);

	event->dialog = request->dialog;
	event->is_retransmission =
		status == request->final_status && tokens_match(request->final_tag, event->envelope->to_tag);
	if (advances && can_open_dialog(request) && event->envelope->to_tag)
		event->dialog = dialog_opened_by(event, record, request, event->envelope->to_tag);
	if (!advances || !is_invite || !event->dialog)
		return;
	event->invitation = invitation_in(record, request, event->dialog);
	if (status_is_success(status)) {
		event->is_retransmission = event->invitation->accepted.order;
	} else if (event->is_reliable) {
		event->reliable = find_reliable(event->invitation, event->envelope->rseq);
		event->is_retransmission = event->reliable && event->reliable->status == status;
	}
}

static bool is_senders(const struct sip_event *event, const struct invitation *invitation, long cseq)
{
	return invitation->invite->client == event->sender && invitation->invite->envelope.cseq == cseq &&
	       has_tags_of(event, invitation->dialog, event->sender);
}

/* By its branch and CSeq, or by one of them, so that a rule can name the other. */
static struct watched_transaction *likeliest_invite(const struct sip_event *event)
{
	struct watched_transaction *best = NULL;
	int best_likeness = 0;

	EACH(known, event->record->transactions, event->record->transaction_count) {
		const int likeness = 2 * tokens_match((*known)->envelope.branch, event->envelope->branch) +
		                     ((*known)->envelope.cseq == event->envelope->cseq);

		if ((*known)->client == event->sender && transaction_is(*known, "INVITE") &&
		    is_in_call(event, *known) && likeness > best_likeness) {
			best = *known;
			best_likeness = likeness;
		}
	}
	return best;
}

static void place_ack(struct sip_event *event)
{
	EACH(known, event->record->invitations, event->record->invitation_count) {
		if ((*known)->accepted.order && is_senders(event, *known, event->envelope->cseq)) {
			event->invitation = *known;
			event->invite = (*known)->invite;
			event->dialog = (*known)->dialog;
			event->is_retransmission = (*known)->has_ack;
			return;
		}
	}
	event->invite = likeliest_invite(event);
	event->is_retransmission = event->invite && event->invite->has_ack;
}

static bool rack_read(const struct sip_event *event, long *rseq, long *cseq)
{
	const char *rack = event_header(event, "RAck");
	const struct text_list words = text_split(event->scratch, rack ? rack : "", " \t");

	return words.count == 3 && text_to_number(words.items[0], rseq) &&
	       text_to_number(words.items[1], cseq) && text_equal(words.items[2], "INVITE");
}

static void place_prack(struct sip_event *event)
{
	long rseq = 0;
	long cseq = 0;

	if (!rack_read(event, &rseq, &cseq))
		return;
	EACH(known, event->record->invitations, event->record->invitation_count) {
		if (is_senders(event, *known, cseq) && find_reliable(*known, rseq)) {
			event->invitation = *known;
			event->dialog = (*known)->dialog;
			event->reliable = find_reliable(*known, rseq);
		}
	}
}

/* The first NOTIFY may come before the 2xx, or from another branch of a fork. */
static void place_first_notify(struct sip_event *event, struct sip_record *record)
{
	EACH(known, record->transactions, record->transaction_count)
		if (!event->dialog && (*known)->client != event->sender && can_open_dialog(*known) &&
		    !transaction_is(*known, "INVITE") && is_in_call(event, *known) &&
		    event->envelope->from_tag &&
		    tokens_match((*known)->envelope.from_tag, event->envelope->to_tag))
			event->dialog = dialog_opened_by(event, record, *known, event->envelope->from_tag);
}

static void place_request(struct sip_event *event, struct sip_record *record)
{
	if (event_is_request(event, "ACK")) {
		place_ack(event);
		return;
	}

	const struct watched_transaction *same = find_transaction(event, event->sender, event->message->method);

	event->is_retransmission = same && text_equal(same->uri, event->message->uri);
	if (event->is_retransmission)
		return;
	if (event_is_request(event, "CANCEL")) {
		event->invite = likeliest_invite(event);
		return;
	}
	if (event->envelope->to_tag)
		event->dialog = find_dialog(event);
	if (event_is_request(event, "PRACK"))
		place_prack(event);
	else if (event_is_request(event, "NOTIFY"))
		place_first_notify(event, record);
}

/* RFC 3261 13.2.1, RFC 3262 clause 5 and RFC 3311 clause 5. */
static enum sdp_role role_in_request(struct sip_event *event)
{
	const bool is_ack = event_is_request(event, "ACK");

	if (event->invitation && event->invitation->open_offer && (is_ack || event->reliable->has_offer)) {
		event->offer = event->invitation->open_offer;
		event->owes_answer = true;
		return SDP_ANSWER;
	}
	if (event->reliable)
		return event->reliable->has_prack ? SDP_IDLE : SDP_OFFER;
	return event_is_request(event, "INVITE") || event_is_request(event, "UPDATE") ? SDP_OFFER : SDP_IDLE;
}

static enum sdp_role role_in_response(struct sip_event *event)
{
	const struct watched_transaction *request = event->transaction;
	const bool succeeds = status_is_success(event->message->status);

	if (!request || request->has_unreadable_body ||
	    (transaction_is(request, "INVITE") ? !event->invitation : !succeeds))
		return SDP_IDLE;
	if (event->invitation && event->invitation->is_negotiated)
		return SDP_REPEATED;
	if (request->offer) {
		event->offer = request->offer;
		event->owes_answer = succeeds;
		return SDP_ANSWER;
	}
	event->owes_offer = event->invitation && (succeeds || event->is_reliable);
	return event->owes_offer ? SDP_OFFER : SDP_IDLE;
}

void event_place(struct sip_event *event, struct sip_record *record)
{
	if (event->message->method)
		place_request(event, record);
	else
		place_response(event, record);
	if (!event->reading->content || (event->dialog && event->dialog->has_unreadable_body))
		return;

	const enum sdp_role role = event->message->method ? role_in_request(event) : role_in_response(event);

	event->role = event->sdp ? role : SDP_IDLE;
}
