/* What can be judged only when no more messages will come. */
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"

/* Time for a message and two repeats of it. What is younger when the watching ends may yet be answered. */
#define PATIENCE (3 * USUAL_T1 + 200 * MILLISECOND)

/* `name` is that of the message at the sighting, as in a passage. */
static void blame(const struct sip_event *event, enum end culprit, struct sighting at, const char *name,
                  const char *text)
{
	struct passage passage = *event->scrutiny.passage;

	passage.sender = culprit;
	passage.frame = at.frame;
	passage.name = NULL;
	passage.title = text_format(event->scratch, "SIP %.40s", name);
	rule_broken(&(struct scrutiny){ event->scrutiny.rule, &passage }, NULL, "%s", text);
}

static const char *response_name(const struct sip_event *event, int status,
                                 const struct watched_transaction *request)
{
	return text_format(event->scratch, "%d response to %s", status, request->method);
}

static bool is_overdue(struct sighting asked, usec_t until)
{
	return asked.order && until - asked.time >= PATIENCE;
}

static void check_acks(const struct sip_event *event)
{
	EACH(known, event->record->invitations, event->record->invitation_count)
		if (!(*known)->has_ack && is_overdue((*known)->accepted, event->seen.time))
			blame(event, (*known)->invite->client, (*known)->accepted, "2xx response to INVITE",
			      "it never had an ACK");
	EACH(known, event->record->transactions, event->record->transaction_count)
		if (transaction_is(*known, "INVITE") && transaction_failed(*known) && !(*known)->has_ack &&
		    is_overdue((*known)->finished, event->seen.time))
			blame(event, (*known)->client, (*known)->finished,
			      response_name(event, (*known)->final_status, *known), "it never had an ACK");
}

static void check_pracks(const struct sip_event *event)
{
	EACH(known, event->record->invitations, event->record->invitation_count) {
		const struct watched_transaction *invite = (*known)->invite;
		const usec_t until = invite->final_status ? invite->finished.time : event->seen.time;

		EACH(reliable, (*known)->reliables, (*known)->reliable_count)
			if (reliable->is_in_order && !reliable->has_prack &&
			    is_overdue(reliable->sent, until) &&
			    event_finds_option(event, invite->headers, "100rel") &&
			    !(*known)->dialog->parties[invite->client].bye)
				blame(event, invite->client, reliable->sent,
				      response_name(event, reliable->status, invite), "it never had a PRACK");
	}
}

/* An INVITE may ring for as long as it likes, and an INFO or a SUBSCRIBE may wait for the other network. */
static void check_responses(const struct sip_event *event)
{
	static const char *const prompt[] = { "BYE", "CANCEL", "PRACK" };

	EACH(known, event->record->transactions, event->record->transaction_count) {
		const struct watched_transaction *request = *known;
		const enum end server = OTHER_END(request->client);

		if (request->final_status)
			continue;
		if (text_list_has(TEXT_LIST_OF(prompt), request->method) && !request->has_provisional &&
		    is_overdue(request->sent, event->seen.time))
			blame(event, server, request->sent, request->method, "it never had a response");
		else if (request->has_provisional && is_overdue(request->cancelled, event->seen.time))
			blame(event, server, request->sent, request->method,
			      "it was cancelled, but never had a final response");
	}
}

/* What a server or a proxy may answer to any request, before it looks at the dialog (RFC 3261 8.2, 16). */
static bool is_general_refusal(int status)
{
	static const int statuses[] = { 400, 401, 407, 408, 413, 415, 420, 483, 503, 513 };

	EACH(general, statuses, COUNT_OF(statuses))
		if (*general == status)
			return true;
	return false;
}

static void check_refusals(const struct sip_event *event, const char *method,
                           bool (*was_due)(const struct watched_transaction *request))
{
	EACH(known, event->record->transactions, event->record->transaction_count) {
		const struct watched_transaction *request = *known;

		if (transaction_is(request, method) && transaction_failed(request) && request->dialog &&
		    !is_general_refusal(request->final_status) && !request->was_overtaken &&
		    !request->dialog->parties[OTHER_END(request->client)].bye && was_due(request))
			blame(event, OTHER_END(request->client), request->finished,
			      response_name(event, request->final_status, request), "a 2xx was due");
	}
}

static bool ends_live_session(const struct watched_transaction *bye)
{
	return bye->dialog->is_confirmed && !bye->dialog->parties[OTHER_END(bye->client)].has_confirmed_end &&
	       bye->dialog->parties[bye->client].latest == bye;
}

static void check_bye_refusals(const struct sip_event *event)
{
	check_refusals(event, "BYE", ends_live_session);
}

/* An offer may be refused, and the INVITE may have ended meanwhile. */
static bool acknowledges_live_response(const struct watched_transaction *prack)
{
	const struct watched_transaction *invite = prack->acknowledged_invite;

	return invite && !prack->offer && status_is_success(invite->final_status) &&
	       invite->finished.order > prack->finished.order;
}

static void check_prack_refusals(const struct sip_event *event)
{
	check_refusals(event, "PRACK", acknowledges_live_response);
}

/* An INVITE that had ended before the CANCEL came has some other final response than 487. */
static void check_cancel_refusals(const struct sip_event *event)
{
	EACH(known, event->record->transactions, event->record->transaction_count) {
		const struct watched_transaction *cancel = *known;

		if (cancel->cancelled_invite && transaction_failed(cancel) &&
		    !is_general_refusal(cancel->final_status) &&
		    cancel->cancelled_invite->final_status == STATUS_REQUEST_TERMINATED &&
		    cancel->cancelled_invite->finished.order > cancel->finished.order)
			blame(event, OTHER_END(cancel->client), cancel->finished,
			      response_name(event, cancel->final_status, cancel), "a 200 was due");
	}
}

const struct rule sip_closing_rules[] = {
	{ "sip.ack-missing",
	  "RFC 3261 13.2.2.4, 17.1.1.2",
	  "Each final response to an INVITE gets an ACK.",
	  { .sip = check_acks } },
	{ "sip.prack-missing",
	  "RFC 3262 4",
	  "Each reliable provisional response that comes in order gets a PRACK.",
	  { .sip = check_pracks } },
	{ "sip.response-missing",
	  "RFC 3261 9.2, 15.1.2, RFC 3262 3",
	  "A BYE, a CANCEL and a PRACK get a response, and a cancelled INVITE gets a final one.",
	  { .sip = check_responses } },
	{ "sip.bye-refused",
	  "RFC 3261 15.1.2",
	  "A BYE for an existing session gets a 2xx.",
	  { .sip = check_bye_refusals } },
	{ "sip.prack-refused",
	  "RFC 3262 3",
	  "A PRACK for an unacknowledged response gets a 2xx.",
	  { .sip = check_prack_refusals } },
	{ "sip.cancel-refused",
	  "RFC 3261 9.2",
	  "A CANCEL for an INVITE that is still in progress gets a 200.",
	  { .sip = check_cancel_refusals } },
	{ 0 },
};
