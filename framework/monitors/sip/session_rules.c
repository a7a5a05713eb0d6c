/* When a session may be changed, and when it may be ended. */
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"

static bool is_callers(const struct sip_event *event)
{
	return event->sender == event->dialog->opener->client;
}

static bool is_bye_of_call(const struct sip_event *event)
{
	return event_is_request(event, "BYE") && event->dialog && event->dialog->first;
}

static void check_early_bye(const struct sip_event *event)
{
	if (is_bye_of_call(event) && !is_callers(event) && !event->dialog->is_confirmed)
		BREACH(event, NULL, "the callee sends it in an early dialog");
}

static void check_callees_bye(const struct sip_event *event)
{
	if (!is_bye_of_call(event) || is_callers(event) || !event->dialog->is_confirmed)
		return;

	const struct invitation *first = event->dialog->first;

	if (!first->has_ack && event->seen.time - first->accepted.time < SHORTEST_TIMEOUT)
		BREACH(event, NULL, "the callee sends it before its 2xx has had an ACK");
}

/* A caller may end an early dialog with a BYE, which can cross the 2xx. One that has sent a CANCEL has chosen.
 */
static bool must_follow_acceptance(const struct invitation *first, struct sighting bye)
{
	return first->accepted.order && first->accepted.order < bye.order &&
	       (!first->dialog->was_early || first->invite->cancelled.order);
}

/*
 * On UDP a BYE with no ACK before it proves nothing, since the ACK may be lost. But a lost ACK is sent again
 * only when the 2xx is, so one that comes unasked after the BYE was sent after it.
 */
static void check_callers_bye(const struct sip_event *event)
{
	const struct invitation *first = event->dialog ? event->dialog->first : NULL;

	if (!first || first->has_ack || !is_callers(event) || event->traits.has_proxy)
		return;

	const struct watched_transaction *bye = event->dialog->parties[event->sender].bye;

	if (event->traits.is_stream && event_is_request(event, "BYE") &&
	    must_follow_acceptance(first, event->seen))
		BREACH(event, NULL, "the caller sends it before the ACK of the 2xx");
	if (!event->traits.is_stream && event_is_request(event, "ACK") && event->invitation == first && bye &&
	    must_follow_acceptance(first, bye->sent) && !first->is_acceptance_repeated)
		BREACH(event, NULL, "the caller sends it after its BYE");
}

static void check_after_end(const struct sip_event *event)
{
	static const char *const methods[] = { "INVITE", "UPDATE", "INFO", "BYE" };

	if (!event->dialog || !text_list_has(TEXT_LIST_OF(methods), event->message->method))
		return;

	const struct party *party = &event->dialog->parties[event->sender];

	/* A BYE that is challenged or refused may be tried again. */
	if (party->bye && !transaction_failed(party->bye) && event->envelope->cseq > party->bye->envelope.cseq)
		BREACH(event, NULL, "its sender has already ended the session with a BYE");
	else if (party->has_confirmed_end && !event_path_is_lossy(event))
		BREACH(event, NULL, "its sender has already confirmed the end of the dialog");
}

static const struct watched_transaction *open_invite(const struct sip_event *event, enum end client)
{
	EACH(known, event->record->transactions, event->record->transaction_count)
		if ((*known)->client == client && transaction_is(*known, "INVITE") &&
		    ((*known)->dialog == event->dialog || *known == event->dialog->opener) &&
		    transaction_is_open(*known, event->seen.time))
			return *known;
	return NULL;
}

static void check_overlap(const struct sip_event *event)
{
	if (!event_is_request(event, "INVITE") || !event->dialog)
		return;

	const struct watched_transaction *own = open_invite(event, event->sender);
	const struct watched_transaction *other = open_invite(event, OTHER_END(event->sender));

	if (own)
		BREACH(event, NULL, "its sender's INVITE with CSeq %u has had no final response",
		       own->envelope.cseq);
	else if (other && other->has_provisional && !event_path_is_lossy(event))
		BREACH(event, NULL, "its sender has given no final response to the INVITE with CSeq %u",
		       other->envelope.cseq);
}

static void check_glare(const struct sip_event *event)
{
	if (!event_responds_to(event, "INVITE") || !event->transaction->dialog ||
	    !status_is_success(event->message->status))
		return;

	const struct watched_transaction *own = open_invite(event, event->sender);

	if (own && own->sent.order < event->transaction->sent.order)
		BREACH(event, "status", "its sender's own INVITE was in progress, so 491 was due");
}

const struct rule sip_session_rules[] = {
	{ "sip.bye-in-early-dialog",
	  "RFC 3261 15",
	  "The callee sends no BYE in an early dialog.",
	  { .sip = check_early_bye } },
	{ "sip.bye-awaits-ack",
	  "RFC 3261 15",
	  "The callee sends no BYE until its 2xx has had an ACK or has timed out.",
	  { .sip = check_callees_bye } },
	{ "sip.ack-before-bye",
	  "RFC 3261 13.2.2.4, 15",
	  "A caller that does not want an accepted call acknowledges the 2xx first, and then sends the BYE.",
	  { .sip = check_callers_bye } },
	{ "sip.request-after-end",
	  "RFC 3261 12.3, 15.1.1",
	  "An end that has ended the session sends no further INVITE, UPDATE, INFO or BYE in it.",
	  { .sip = check_after_end } },
	{ "sip.overlapping-invite",
	  "RFC 3261 14.1",
	  "No INVITE is sent in a dialog while another is in progress there.",
	  { .sip = check_overlap } },
	{ "sip.invite-glare",
	  "RFC 3261 14.2",
	  "An end whose own INVITE is in progress in a dialog does not accept one there.",
	  { .sip = check_glare } },
	{ 0 },
};
