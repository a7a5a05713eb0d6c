/* Reliable provisional responses (RFC 3262). */
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/recording.h"
#include "framework/monitors/sip/rules.h"

enum {
	/* More responses in a row than this are not lost on a path that still carries a call. */
	MOST_LOST_RESPONSES = 3,
};

static void check_required(const struct sip_event *event)
{
	if (!event->invitation || !event->transaction || event->is_reliable ||
	    status_is_final(event->message->status))
		return;
	/* A proxy cannot send its own 199 reliably (RFC 6228). */
	if (event->message->status != STATUS_OK - 1 &&
	    text_list_has(headers_items(event->scratch, event->transaction->headers, "Require"), "100rel"))
		BREACH(event, "Require", "it does not require 100rel, though the INVITE did");
}

static void check_place(const struct sip_event *event)
{
	const bool is_misplaced = event->message->method ? !event_is_request(event, "INVITE") && !event->invite
	                                                 : event->message->status == STATUS_TRYING;

	if (is_misplaced && text_list_has(event_items(event, "Require"), "100rel"))
		BREACH(event, "Require", "it may not require 100rel");
}

static void check_rseq(const struct sip_event *event)
{
	const long rseq = event->is_reliable ? event_number_in(event, event->headers, "RSeq") : 0;

	if (!event->is_reliable)
		return;
	if (!event_header(event, "RSeq"))
		BREACH(event, "RSeq", "it requires 100rel, but has no RSeq");
	else if (event->invitation && !event->invitation->invite->latest_rseq && (rseq < 1 || rseq > INT32_MAX))
		BREACH(event, "RSeq", "the first RSeq is %.20s, which is not from 1 to 2^31 - 1",
		       event_header(event, "RSeq"));
}

static bool follows_another(const struct sip_event *event)
{
	return event->is_reliable && event->envelope->rseq && event->invitation &&
	       event->invitation->reliable_count;
}

static void check_order(const struct sip_event *event)
{
	if (!follows_another(event))
		return;

	const struct invitation *invitation = event->invitation;
	const uint32_t rseq = event->envelope->rseq;
	const uint32_t previous = invitation->reliables[invitation->reliable_count - 1].rseq;
	const bool may_follow_loss = event_path_is_lossy(event) && rseq > invitation->reliables[0].rseq &&
	                             (rseq < previous || rseq - previous <= MOST_LOST_RESPONSES + 1);

	if (event->reliable)
		BREACH(event, "RSeq", "RSeq %u is already that of a %d", rseq, event->reliable->status);
	else if (!rseq_is_next(invitation, rseq) && !may_follow_loss)
		BREACH(event, "RSeq", "RSeq is %u, but the response before had %u", rseq, previous);
}

static void check_first_acknowledged(const struct sip_event *event)
{
	if (follows_another(event) && !event->reliable && !event->invitation->reliables[0].has_prack)
		BREACH(event, NULL, "the first reliable response has had no PRACK");
}

static void check_acceptance(const struct sip_event *event)
{
	if (!event->invitation || !status_is_success(event->message->status))
		return;
	EACH(reliable, event->invitation->reliables, event->invitation->reliable_count)
		if (reliable->has_sdp && !reliable->has_prack)
			BREACH(event, NULL, "the reliable %d with SDP has had no PRACK", reliable->status);
}

static void check_rack(const struct sip_event *event)
{
	if (!event_is_request(event, "PRACK") || !event->dialog || event->reliable)
		return;
	if (event_header(event, "RAck"))
		BREACH(event, "RAck", "RAck is \"%.60s\", which names no reliable response",
		       event_header(event, "RAck"));
	else
		BREACH(event, "RAck", "RAck is missing");
}

const struct rule sip_reliability_rules[] = {
	{ "sip.reliable-if-required",
	  "RFC 3262 3",
	  "If an INVITE requires 100rel, every provisional response but 100 is reliable.",
	  { .sip = check_required } },
	{ "sip.misplaced-100rel",
	  "RFC 3262 3, 4",
	  "Neither a 100 nor any request but INVITE requires 100rel.",
	  { .sip = check_place } },
	{ "sip.rseq",
	  "RFC 3262 3",
	  "A reliable provisional response has an RSeq, and the first is from 1 to 2^31 - 1.",
	  { .sip = check_rseq } },
	{ "sip.rseq-order",
	  "RFC 3262 3",
	  "The RSeq of each further reliable response is higher by one.",
	  { .sip = check_order } },
	{ "sip.reliable-awaits-prack",
	  "RFC 3262 3",
	  "The second reliable response in a dialog waits for the PRACK of the first.",
	  { .sip = check_first_acknowledged } },
	{ "sip.acceptance-awaits-prack",
	  "RFC 3262 3, 5",
	  "The 2xx to an INVITE waits for the PRACK of each reliable response with SDP.",
	  { .sip = check_acceptance } },
	{ "sip.rack",
	  "RFC 3262 4, 7.2",
	  "The RAck of a PRACK names a reliable response of its dialog.",
	  { .sip = check_rack } },
	{ 0 },
};
