/* A response against its request, and against the responses before it. */
#include "framework/monitors/sip/comparing.h"
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/placing.h"
#include "framework/monitors/sip/rules.h"

static void check_new_branch(const struct sip_event *event)
{
	if (!event->message->method || event_is_request(event, "CANCEL") ||
	    (event_is_request(event, "ACK") && !event->invitation))
		return;

	const struct watched_transaction *owner = record_branch_owner(event, event->sender);

	if (owner)
		BREACH(event, "Via", "its Via branch is that of the earlier %.20s with CSeq %u", owner->method,
		       owner->envelope.cseq);
}

static void check_match(const struct sip_event *event)
{
	if (event->message->method || event->transaction)
		return;

	const struct watched_transaction *owner = record_branch_owner(event, OTHER_END(event->sender));

	if (!owner)
		BREACH(event, "Via", "the Via branch is not that of any request");
	else if (!text_equal(owner->envelope.call_id, event->envelope->call_id))
		BREACH(event, "Call-ID", "the Call-ID is not that of the request");
	else
		BREACH(event, "CSeq", "CSeq is not that of the request");
}

static void check_via(const struct sip_event *event)
{
	if (!event->transaction)
		return;

	const struct text_list sent = headers_items(event->scratch, event->transaction->headers, "Via");
	const struct text_list returned = event_items(event, "Via");

	if (sent.count != returned.count) {
		BREACH(event, "Via", "it has %zu Via values, the request had %zu", returned.count, sent.count);
		return;
	}
	for (size_t i = 0; i < sent.count; i++)
		if (!via_is_kept(event, sent.items[i], returned.items[i]))
			BREACH(event, "Via", "Via is \"%.100s\", but the request had \"%.100s\"",
			       returned.items[i], sent.items[i]);
}

static void check_parties(const struct sip_event *event)
{
	const struct watched_transaction *request = event->transaction;

	if (!request)
		return;
	if (!tokens_match(event->envelope->from_tag, request->envelope.from_tag))
		BREACH(event, "From.tag", "the From tag is not that of the request");
	if (request->envelope.to_tag && event->envelope->to_tag &&
	    !tokens_match(event->envelope->to_tag, request->envelope.to_tag))
		BREACH(event, "To.tag", "the To tag is not that of the request");
	demand_parties_of(event, request);
}

static void check_to_tag(const struct sip_event *event)
{
	if (event->transaction && event->message->status != STATUS_TRYING && !event->envelope->to_tag)
		BREACH(event, "To.tag", "To has no tag");
}

static void check_timestamp(const struct sip_event *event)
{
	if (event->transaction && event->message->status == STATUS_TRYING &&
	    headers_get(event->transaction->headers, "Timestamp") && !event_header(event, "Timestamp"))
		BREACH(event, "Timestamp", "the request's Timestamp is missing");
}

/* Each branch of a fork may accept an INVITE, even after another has refused it (RFC 3261 16.7). */
static void check_one_final(const struct sip_event *event)
{
	const struct watched_transaction *request = event->transaction;
	const int status = event->message->status;

	if (!request || !request->final_status || !status_is_final(status))
		return;

	const bool is_other_branch = !tokens_match(request->final_tag, event->envelope->to_tag);

	if (transaction_is(request, "INVITE") && status_is_success(status) && is_other_branch)
		return;
	/* A stateless server, or one whose transaction has ended, answers a repeated request anew. */
	if (status == request->final_status || event->seen.time - request->finished.time >= SHORTEST_TIMEOUT)
		return;
	BREACH(event, NULL, "the request already had the final response %d", request->final_status);
}

static void check_late_provisional(const struct sip_event *event)
{
	const struct watched_transaction *request = event->transaction;
	const int status = event->message->status;

	if (!request || !request->final_status || status_is_final(status) ||
	    request->provisionals[status - STATUS_TRYING])
		return;
	if (!event_path_is_lossy(event) || event->seen.time - request->finished.time > USUAL_T1)
		BREACH(event, NULL, "it comes after the final response %d", request->final_status);
}

static bool was_offered(const struct sip_event *event, const char *option)
{
	if (event_finds_option(event, event->transaction->headers, option))
		return true;
	/* Within a dialog, an end has already said what it supports. */
	return event->transaction->dialog && !event->is_reliable;
}

static void check_extensions(const struct sip_event *event)
{
	if (!event->transaction || event->message->status >= STATUS_MULTIPLE_CHOICES)
		return;

	const struct text_list required = event_items(event, "Require");

	EACH(option, required.items, required.count)
		if (!was_offered(event, *option))
			BREACH(event, "Require", "it requires %.40s, which the %.20s did not offer", *option,
			       event->transaction->method);
}

const struct rule sip_transaction_rules[] = {
	{ "sip.branch-unique",
	  "RFC 3261 8.1.1.7",
	  "Each request has a new branch, except a CANCEL and the ACK of a failure.",
	  { .sip = check_new_branch } },
	{ "sip.response-match",
	  "RFC 3261 8.2.6.2, 17.1.3",
	  "A response has the branch, Call-ID and CSeq of a request.",
	  { .sip = check_match } },
	{ "sip.response-via",
	  "RFC 3261 8.2.6.2",
	  "A response has the Via values of its request, in their order.",
	  { .sip = check_via } },
	{ "sip.response-parties",
	  "RFC 3261 8.2.6.2",
	  "A response has the URIs and tags of its request's From and To.",
	  { .sip = check_parties } },
	{ "sip.to-tag",
	  "RFC 3261 8.2.6.2",
	  "The To of every response but 100 has a tag.",
	  { .sip = check_to_tag } },
	{ "sip.timestamp",
	  "RFC 3261 8.2.6.1",
	  "A 100 returns the Timestamp of its request.",
	  { .sip = check_timestamp } },
	{ "sip.one-final-response",
	  "RFC 3261 17.2.1, 17.2.2",
	  "A request gets one final response. Only an INVITE that forks may get a further 2xx, with another "
	  "tag.",
	  { .sip = check_one_final } },
	{ "sip.provisional-after-final",
	  "RFC 3261 17.2.1, RFC 3262 3",
	  "No new provisional response follows the final one.",
	  { .sip = check_late_provisional } },
	{ "sip.unoffered-extension",
	  "RFC 3261 8.2.4, RFC 3262 3",
	  "A response requires only the extensions that the request supported or required.",
	  { .sip = check_extensions } },
	{ 0 },
};
