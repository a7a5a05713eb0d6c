/* Other routes by which a gateway may reach the state that a purpose starts in. */
#include "framework/prove/injector.h"

#define CALLEE_STATUS "bci.called_party_status"
#define NO_REMOTE_STRENGTH "a=des:qos none remote "

static bool is_isup(const struct wire_message *message, enum isup_type type)
{
	return message->isup && message->isup->type == type;
}

static enum legality if_sent(const struct transcript *row, const char *pattern)
{
	return gateway_sent(row, pattern) ? MUST_PASS : NOT_APPLICABLE;
}

static enum legality if_acm(const struct transcript *row)
{
	return if_sent(row, "ACM");
}

static enum legality if_cpg(const struct transcript *row)
{
	return if_sent(row, "CPG");
}

static enum legality if_provisional(const struct transcript *row)
{
	return if_sent(row, "18x");
}

static bool acm_then_cpg(struct injector *injector, struct wire_message *message)
{
	if (!is_isup(message, ACM) || fields_number(wire_fields(message), CALLEE_STATUS) != SUBSCRIBER_FREE ||
	    body_checks(injector_transcript(injector), message, CALLEE_STATUS) ||
	    body_fixes(injector_transcript(injector), message, CALLEE_STATUS) ||
	    body_forbids(injector_transcript(injector), "CPG"))
		return false;

	struct isup_message *alerting = isup_new(message, CPG, message->isup->cic);

	isup_put(message->isup, CALLEE_STATUS, NO_INDICATION);
	isup_put(alerting, "event.indicator", EVENT_ALERTING);
	injector_deliver_changed(injector, message);
	injector_deliver_isup(injector, message, alerting);
	return true;
}

static bool no_idle_cpg(struct injector *injector, struct wire_message *message)
{
	return is_isup(message, CPG) && !body_takes(injector_transcript(injector), message) &&
	       fields_number(wire_fields(message), "event.indicator") == EVENT_PROGRESS &&
	       !fields_have(wire_fields(message), "notification");
}

static bool cpg_after_acm(struct injector *injector, struct wire_message *message)
{
	if (!is_isup(message, ACM) || !message->in_preamble ||
	    body_takes(injector_transcript(injector), message))
		return false;

	struct isup_message *progress = isup_new(message, CPG, message->isup->cic);

	isup_put(progress, "event.indicator", EVENT_PROGRESS);
	injector_deliver(injector, message, message->bytes, 0);
	injector_deliver_isup(injector, message, progress);
	return true;
}

static bool is_provisional(const struct wire_message *message)
{
	return message->sip && message_name_matches(message->name, "18x");
}

static bool is_reliable(const struct wire_message *message)
{
	return sipmsg_lists(message->sip, "Require", "100rel");
}

static void deliver_bare(struct injector *injector, struct wire_message *beside, int status)
{
	struct sipmsg *bare = sipmsg_new_response(beside, beside->sip, status, NULL);

	headers_copy(bare->headers, beside->sip->headers, "Contact");
	injector_deliver(injector, beside, sipmsg_encode(beside, bare), 0);
}

/* The injector cannot take a PRACK, so this is only for an INVITE that allows unreliable responses. */
static bool deliver_after_bare(struct injector *injector, struct wire_message *message, int status)
{
	struct call_notes *notes = injector_notes(injector, message->call);

	if (!is_provisional(message) || notes->progress_seen)
		return false;
	notes->progress_seen = true;
	if (message->sip->status == status || tester_did(injector_transcript(injector), REQUIRED_RELIABILITY))
		return false;
	deliver_bare(injector, message, status);
	injector_deliver(injector, message, message->bytes, 0);
	return true;
}

/* Not where the body's stimulus is to give nothing but a 183: there it would be a wrong mapping. */
static bool queued_first(struct injector *injector, struct wire_message *message)
{
	return !body_takes(injector_transcript(injector), message) &&
	       (message->in_preamble || !text_equal(message->name, "183")) &&
	       deliver_after_bare(injector, message, STATUS_QUEUED);
}

static bool progress_first(struct injector *injector, struct wire_message *message)
{
	return deliver_after_bare(injector, message, STATUS_SESSION_PROGRESS);
}

static bool progress_after_ringing(struct injector *injector, struct wire_message *message)
{
	if (!text_equal(message->name, "180") || !message->in_preamble ||
	    tester_did(injector_transcript(injector), REQUIRED_RELIABILITY))
		return false;
	injector_deliver(injector, message, message->bytes, 0);
	deliver_bare(injector, message, STATUS_SESSION_PROGRESS);
	return true;
}

static bool is_idle_183(const struct injector *injector, const struct wire_message *message)
{
	return text_equal(message->name, "183") && !message->content->isup &&
	       !body_takes(injector_transcript(injector), message);
}

/* The purpose may need the early dialog that it made, or need that early media are not yet authorised. */
static enum legality if_183_in_preamble(const struct transcript *row)
{
	return gateway_sent_in_preamble(row, "183") ? MUST_NOT_FAIL : NOT_APPLICABLE;
}

static bool no_183(struct injector *injector, struct wire_message *message)
{
	return message->in_preamble && is_idle_183(injector, message) && !is_reliable(message);
}

static enum legality if_early_media_after_183(const struct transcript *row)
{
	return tester_did(row, SUPPORTED_EARLY_MEDIA) ? if_183_in_preamble(row) : NOT_APPLICABLE;
}

/* An authorisation lasts until it is changed (RFC 5009 clause 8), so a later response need not repeat it. */
static bool early_media_at_once(struct injector *injector, struct wire_message *message)
{
	if (!message->sip)
		return false;

	struct call_notes *notes = injector_notes(injector, message->call);
	const bool states_it = headers_get(message->sip->headers, "P-Early-Media");

	if (message->in_preamble && is_idle_183(injector, message) && !states_it) {
		notes->early_media_forged = true;
		headers_add(message->sip->headers, "P-Early-Media", "sendrecv");
	} else if (notes->early_media_forged && states_it && text_equal(message->name, "183")) {
		headers_remove(message->sip->headers, "P-Early-Media");
	} else {
		return false;
	}
	return injector_deliver_changed(injector, message);
}

/* RFC 3312 leaves it to the offerer how much it wants of the other end's segment. */
static bool optional_strength(struct injector *injector, struct wire_message *message)
{
	struct sdp_body *offer = message->sip && message->sip->method ? message->content->sdp : NULL;
	bool changed = false;

	for (size_t i = 0; offer && i < offer->count; i++) {
		EACH(line, offer->streams[i].lines.items, offer->streams[i].lines.count) {
			const char *direction = text_after(*line, NO_REMOTE_STRENGTH);

			if (direction)
				*line = text_format(offer, "a=des:qos optional remote %s", direction);
			changed = changed || direction;
		}
	}
	return changed && injector_deliver_changed(injector, message);
}

const struct variation route_variations[] = {
	{ "acm-then-cpg", "an ACM with no indication and then a CPG, for alerting", ASPECT_ISUP_ROUTE, if_acm,
	  .deliver = acm_then_cpg },
	{ "no-cpg", "no CPG for mere progress", ASPECT_ISUP_ROUTE, if_cpg, .deliver = no_idle_cpg },
	{ "more-cpg", "a CPG for progress after the preamble's ACM", ASPECT_ISUP_ROUTE, if_acm,
	  .deliver = cpg_after_acm },
	{ "183-after", "a 183 after the preamble's 180", ASPECT_SIP_ROUTE, if_provisional,
	  .deliver = progress_after_ringing },
	{ "182-first", "a 182 first", ASPECT_SIP_ROUTE, if_provisional, .deliver = queued_first },
	{ "183-first", "a 183 first", ASPECT_SIP_ROUTE, if_provisional, .deliver = progress_first },
	{ "no-183", "no 183 in the preamble", ASPECT_SIP_ROUTE, if_183_in_preamble, .deliver = no_183 },
	{ "early-media", "early media authorised in the preamble", ASPECT_SIP_ROUTE, if_early_media_after_183,
	  .deliver = early_media_at_once },
	{ "optional-strength", "an optional remote strength", .deliver = optional_strength },
	{ 0 },
};
