/* The SIP-I messages after the INVITE, against the ISUP that they carry. */
#include "codecs/isup/values.h"
#include "codecs/sip/sip_fields.h"
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"

/* The causes for which the tables of Q.1912.5 (TP108001) and of TS 29.163 (TP_107_002) have one status. */
static const struct {
	enum cause cause;
	int status;
} failures[] = {
	{ CAUSE_UNALLOCATED_NUMBER, STATUS_NOT_FOUND },
	{ CAUSE_USER_BUSY, STATUS_BUSY_HERE },
	{ CAUSE_NO_USER_RESPONDING, STATUS_TEMPORARILY_UNAVAILABLE },
	{ CAUSE_NO_ANSWER, STATUS_TEMPORARILY_UNAVAILABLE },
	{ CAUSE_SUBSCRIBER_ABSENT, STATUS_TEMPORARILY_UNAVAILABLE },
	{ CAUSE_NUMBER_CHANGED, STATUS_GONE },
	{ CAUSE_DESTINATION_OUT_OF_ORDER, STATUS_BAD_GATEWAY },
	{ CAUSE_ADDRESS_INCOMPLETE, STATUS_ADDRESS_INCOMPLETE },
};

static bool carries(const struct sip_event *event, enum isup_type type)
{
	return event->reading->content->isup->type == type;
}

/* 0 unless the message is a response to an INVITE that opens a call. */
static int status_of_call(const struct sip_event *event)
{
	return event_responds_to(event, "INVITE") && !event->transaction->envelope.to_tag
	               ? event->message->status
	               : 0;
}

static void check_progress(const struct sip_event *event)
{
	const int status = status_of_call(event);
	const bool alerts =
		carries(event, ACM)
			? fields_number(event->carried, "bci.called_party_status") == SUBSCRIBER_FREE
			: fields_number(event->carried, "event.indicator") == EVENT_ALERTING;

	if (!status)
		return;
	if (alerts && status != STATUS_RINGING)
		BREACH(event, "status", "its ISUP says that the callee is alerted, which a 180 carries");
	else if (!alerts && carries(event, ACM) && status == STATUS_RINGING)
		BREACH(event, "status", "its ACM does not say \"subscriber free\"");
	else if ((carries(event, ANM) || carries(event, CON)) && !status_is_success(status))
		BREACH(event, "status", "its ISUP says that the call is answered, which a 200 carries");
}

/* A proxy before the gateway turns a 503 into a 500. */
static bool passes_status_on(const struct sip_event *event, int status)
{
	const bool *sent = event->source->statuses;

	return (status < STATUS_LIMIT && sent[status]) ||
	       (status == STATUS_SERVER_ERROR && sent[STATUS_SERVICE_UNAVAILABLE]);
}

static void check_failure(const struct sip_event *event)
{
	const int status = status_of_call(event);
	const long cause = fields_number(event->carried, "cause.value");

	if (!status || !carries(event, REL) || status == STATUS_REQUEST_TERMINATED ||
	    passes_status_on(event, status))
		return;
	EACH(failure, failures, COUNT_OF(failures))
		if (failure->cause == cause && failure->status != status)
			BREACH(event, "status", "its REL has cause %ld, which a %d carries", cause,
			       failure->status);
}

static void check_reason(const struct sip_event *event)
{
	const long cause = fields_number(event->carried, "cause.value");
	long reason = 0;

	if (carries(event, REL) && cause != FIELD_ABSENT &&
	    text_to_number(headers_q850_cause(event->scratch, event->headers), &reason) && reason != cause)
		BREACH(event, "Reason", "Reason has cause %ld, but its REL has cause %ld", reason, cause);
}

/* The address 0.0.0.0 is the older way to hold (RFC 3264 8.4). */
static bool takes_media(const struct sdp_body *offer, const struct sdp_stream *stream)
{
	const char *address = sdp_lines_find(stream->lines, "c=");

	return sdp_direction_receives(sdp_stream_direction(offer, stream)) &&
	       !text_equal(address ? address : sdp_lines_find(offer->session, "c="), "IN IP4 0.0.0.0");
}

static void check_hold(const struct sip_event *event)
{
	const long notification = fields_number(event->carried, "notification");
	size_t open = 0;
	size_t receiving = 0;

	if (!carries(event, CPG) || !event->message->method || event->role != SDP_OFFER)
		return;
	EACH(stream, event->sdp->streams, event->sdp->count) {
		open += stream->port != 0;
		receiving += stream->port && takes_media(event->sdp, stream);
	}
	if (open && notification == NOTIFICATION_REMOTE_HOLD && receiving == open)
		BREACH(event, "sdp", "its CPG holds the call, but its offer holds no stream");
	if (open && notification == NOTIFICATION_REMOTE_RETRIEVAL && !receiving)
		BREACH(event, "sdp", "its CPG retrieves the call, but its offer still holds every stream");
}

const struct rule carried_call_rules[] = {
	{ "sip-i.progress-status",
	  "TS 186 002-3 groups 104 to 107",
	  "An ACM or CPG that alerts is in a 180, no other ACM is, and an ANM or CON is in a 2xx.",
	  { .sip = check_progress } },
	{ "sip-i.failure-status",
	  "TS 186 002-3 TP108001",
	  "A response whose REL has cause 1, 17 to 20, 22, 27 or 28 has the status for that cause, or one that "
	  "the gateway got on its plain side, or is a 487.",
	  { .sip = check_failure } },
	{ "sip-i.reason-cause",
	  "TS 186 002-3 table 14",
	  "A Q.850 cause in Reason is that of the REL in the same message.",
	  { .sip = check_reason } },
	{ "sip-i.hold-direction",
	  "TS 102 710-2 group 308, RFC 3264 8.4",
	  "An offer beside a CPG for hold stops receiving on a stream, and one beside a CPG for retrieval "
	  "receives on a stream.",
	  { .sip = check_hold } },
	{ 0 },
};
