/* Which messages must have an offer or an answer, and when a new offer may be made. */
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"

static void check_answer(const struct sip_event *event)
{
	if (event->owes_answer && !event->sdp)
		BREACH(event, "sdp", "there is no SDP answer to the offer");
}

static void check_offer(const struct sip_event *event)
{
	/* A 199 only ends its early dialog (RFC 6228). */
	if (event->owes_offer && !event->sdp && event->message->status != STATUS_OK - 1)
		BREACH(event, "sdp", "the first reliable response to an INVITE with no offer has no offer");
}

static bool is_negotiated(const struct sip_event *event, const struct watched_transaction *invite)
{
	EACH(known, event->record->invitations, event->record->invitation_count)
		if ((*known)->invite == invite && (*known)->dialog == event->dialog)
			return (*known)->is_negotiated;
	return false;
}

/* The request in which that end has made an offer that is neither answered nor refused, or NULL. */
static const struct watched_transaction *open_offer_in_request(const struct sip_event *event, enum end offerer)
{
	EACH(known, event->record->transactions, event->record->transaction_count)
		if ((*known)->client == offerer && (*known)->offer &&
		    ((*known)->dialog == event->dialog || *known == event->dialog->opener) &&
		    transaction_is_open(*known, event->seen.time) && !is_negotiated(event, *known))
			return *known;
	return NULL;
}

static bool has_open_offer_in_response(const struct sip_event *event, enum end offerer)
{
	EACH(known, event->record->invitations, event->record->invitation_count)
		if ((*known)->dialog == event->dialog && (*known)->invite->client != offerer &&
		    (*known)->open_offer && !transaction_failed((*known)->invite))
			return true;
	return false;
}

/* The other end's offer may cross this one, unless it is in the INVITE that opened the dialog. */
static void check_new_offer(const struct sip_event *event)
{
	if (event->role != SDP_OFFER || !event->message->method || !event->dialog)
		return;
	if (open_offer_in_request(event, event->sender) || has_open_offer_in_response(event, event->sender))
		BREACH(event, NULL,
		       "it has an offer, though its sender's last offer has had no reliable answer");
	else if (!event_path_is_lossy(event) &&
	         open_offer_in_request(event, OTHER_END(event->sender)) == event->dialog->opener)
		BREACH(event, NULL,
		       "it has an offer, though its sender has not reliably answered that of the INVITE");
}

static void check_glare(const struct sip_event *event)
{
	if (event->role != SDP_ANSWER || !event_responds_to(event, "UPDATE") || !event->dialog)
		return;

	const struct watched_transaction *own = open_offer_in_request(event, event->sender);

	if (own && own->sent.order < event->transaction->sent.order)
		BREACH(event, "status", "its sender's own offer was open, so 491 was due");
}

const struct rule sdp_exchange_rules[] = {
	{ "sdp.answer-missing",
	  "RFC 3261 13.2.1, RFC 3262 5, RFC 3311 5.2",
	  "An offer in a request is answered by its 2xx at the latest, and an offer in a response by its PRACK "
	  "or ACK.",
	  { .sip = check_answer } },
	{ "sdp.offer-missing",
	  "RFC 3261 13.2.1, RFC 3262 5",
	  "If an INVITE has no offer, its first reliable response that is no failure has one.",
	  { .sip = check_offer } },
	{ "sdp.offer-while-open",
	  "RFC 3264 4, RFC 3311 5.1",
	  "No new offer is made in a dialog until the last one has been reliably answered or refused.",
	  { .sip = check_new_offer } },
	{ "sdp.offer-glare",
	  "RFC 3311 5.2",
	  "An end whose own offer is open does not accept an offer in an UPDATE.",
	  { .sip = check_glare } },
	{ 0 },
};
