/* An answer against its offer (RFC 3264 clause 6). */
#include "framework/monitors/sip/descriptions.h"
#include "framework/monitors/sip/event.h"
#include "framework/monitors/sip/rules.h"

#include <stdlib.h>
#include <string.h>

enum {
	FIRST_UNASSIGNED_TYPE = 35,
};

static void check_streams(const struct sip_event *event)
{
	const struct sdp_body *answer = event->sdp;
	const struct sdp_body *offer = event->offer;

	if (event->role != SDP_ANSWER)
		return;
	if (answer->count != offer->count) {
		BREACH(event, "sdp", "the SDP answer has %zu streams, the offer had %zu", answer->count,
		       offer->count);
		return;
	}
	for (size_t i = 0; i < answer->count; i++)
		if (!text_equal_any_case(answer->streams[i].media, offer->streams[i].media))
			BREACH(event, stream_field(event, i, "media"),
			       "the SDP answer has %.20s where %.20s was offered", answer->streams[i].media,
			       offer->streams[i].media);
}

static void check_disabled(const struct sip_event *event)
{
	if (event->role != SDP_ANSWER || event->sdp->count != event->offer->count)
		return;
	for (size_t i = 0; i < event->sdp->count; i++)
		if (event->sdp->streams[i].port && !event->offer->streams[i].port)
			BREACH(event, stream_field(event, i, "port"),
			       "the SDP answer accepts stream %zu, which was offered with port 0", i + 1);
}

/* Tones and comfort noise are no codec, unless nothing else was offered. */
static bool is_codec(const char *encoding)
{
	return !text_after(encoding, "telephone-event/") && !text_after(encoding, "CN/");
}

static bool shares_codec(TALLOC_CTX *scratch, const struct sdp_stream *offered,
                         const struct sdp_stream *answered)
{
	struct text_list encodings = { 0 };
	bool offers_codec = false;

	EACH(format, offered->formats.items, offered->formats.count) {
		const char *encoding = sdp_stream_encoding(scratch, offered, *format);

		text_list_add(scratch, &encodings, encoding);
		offers_codec |= is_codec(encoding);
	}
	EACH(format, answered->formats.items, answered->formats.count) {
		const char *encoding = sdp_stream_encoding(scratch, answered, *format);
		/* A static payload type means the same, however its rtpmap spells it and whether it has one. */
		const bool is_static = strlen(*format) <= 2 && text_is_digits(*format) &&
		                       strtol(*format, NULL, 10) < FIRST_UNASSIGNED_TYPE;

		if ((text_list_has(encodings, encoding) ||
		     (is_static && text_list_has(offered->formats, *format))) &&
		    (is_codec(encoding) || !offers_codec))
			return true;
	}
	return false;
}

static void check_formats(const struct sip_event *event)
{
	for (size_t i = 0; i < event->sdp->count; i++) {
		const struct sdp_stream *offered = accepted_offer(event, i);

		if (offered && !shares_codec(event->scratch, offered, &event->sdp->streams[i]))
			BREACH(event, "sdp", "the SDP answer has none of the offered %.20s formats",
			       offered->media);
	}
}

/* RTP/AVPF works with RTP/AVP, and capability negotiation (RFC 5939) offers other transports. */
static void check_transport(const struct sip_event *event)
{
	for (size_t i = 0; i < event->sdp->count; i++) {
		const struct sdp_stream *offered = accepted_offer(event, i);
		const struct sdp_stream *answered = &event->sdp->streams[i];

		if (offered && !text_after(offered->proto, answered->proto) &&
		    !text_after(answered->proto, offered->proto) && !sdp_lines_find(offered->lines, "a=pcfg:"))
			BREACH(event, stream_field(event, i, "proto"),
			       "the SDP answer has %.20s where %.20s was offered", answered->proto,
			       offered->proto);
	}
}

static void check_direction(const struct sip_event *event)
{
	for (size_t i = 0; i < event->sdp->count; i++) {
		const struct sdp_stream *stream = accepted_offer(event, i);

		if (!stream)
			continue;

		const char *offered = sdp_stream_direction(event->offer, stream);
		const char *answered = sdp_stream_direction(event->sdp, &event->sdp->streams[i]);

		if ((sdp_direction_sends(answered) && !sdp_direction_receives(offered)) ||
		    (sdp_direction_receives(answered) && !sdp_direction_sends(offered)))
			BREACH(event, stream_field(event, i, "direction"),
			       "the SDP answer is %s to an offer of %s", answered, offered);
	}
}

static const char *session_line(const struct sdp_body *sdp, const char *prefix)
{
	return or_none(sdp_lines_find(sdp->session, prefix));
}

static void check_time(const struct sip_event *event)
{
	if (event->role == SDP_ANSWER &&
	    !text_equal(session_line(event->sdp, "t="), session_line(event->offer, "t=")))
		BREACH(event, "sdp.time", "the SDP answer has t=%.40s, but the offer had t=%.40s",
		       session_line(event->sdp, "t="), session_line(event->offer, "t="));
}

static void check_origin(const struct sip_event *event)
{
	if (event->role == SDP_ANSWER &&
	    text_equal(session_line(event->sdp, "o="), session_line(event->offer, "o=")) &&
	    !descriptions_equal(event->sdp, event->offer))
		BREACH(event, "sdp.origin", "the SDP answer has the o= line of the offer");
}

static const char *connection_of(const struct sdp_body *sdp, const struct sdp_stream *stream)
{
	const char *own = sdp_lines_find(stream->lines, "c=");

	return own ? own : session_line(sdp, "c=");
}

static bool have_same_media(TALLOC_CTX *scratch, const struct sdp_body *a, const struct sdp_body *b)
{
	for (size_t i = 0; i < a->count && i < b->count; i++) {
		const struct sdp_stream *one = &a->streams[i];
		const struct sdp_stream *other = &b->streams[i];

		if (one->port != other->port)
			return false;
		if (one->port && (!text_equal(connection_of(a, one), connection_of(b, other)) ||
		                  !text_equal(sdp_stream_direction(a, one), sdp_stream_direction(b, other)) ||
		                  !text_equal(text_join(scratch, one->formats, " "),
		                              text_join(scratch, other->formats, " "))))
			return false;
	}
	return a->count == b->count;
}

/* After an UPDATE, a response may repeat the first answer or the session as it has become. */
static void check_repetition(const struct sip_event *event)
{
	if (!event->transaction || !event->invitation || !event->invitation->answer || event->role == SDP_IDLE)
		return;

	const struct party *party = &event->dialog->parties[event->sender];
	bool is_since_answer = false;

	EACH(sent, party->descriptions, party->description_count) {
		is_since_answer |= sent->sdp == event->invitation->answer;
		if (is_since_answer && have_same_media(event->scratch, sent->sdp, event->sdp))
			return;
	}
	BREACH(event, "sdp.repetition",
	       "its SDP has other media than the answer in an earlier response of the dialog");
}

const struct rule sdp_answer_rules[] = {
	{ "sdp.answer-streams",
	  "RFC 3264 6, 6.1",
	  "An answer has the streams of the offer, in their order and with their media types.",
	  { .sip = check_streams } },
	{ "sdp.answer-disabled-stream",
	  "RFC 3264 8.2",
	  "A stream that is offered with port 0 has port 0 in the answer.",
	  { .sip = check_disabled } },
	{ "sdp.answer-formats",
	  "RFC 3264 6.1",
	  "An accepted stream has at least one of the offered codecs.",
	  { .sip = check_formats } },
	{ "sdp.answer-transport",
	  "RFC 3264 6.1, RFC 4566 5.14",
	  "An accepted stream keeps the offered transport, to which its formats belong.",
	  { .sip = check_transport } },
	{ "sdp.answer-direction",
	  "RFC 3264 6.1",
	  "An answer sends only if the offer receives, and receives only if the offer sends.",
	  { .sip = check_direction } },
	{ "sdp.answer-time", "RFC 3264 6", "An answer has the t= line of the offer.", { .sip = check_time } },
	{ "sdp.answer-origin",
	  "RFC 3264 6",
	  "An answer that differs from the offer has its own o= line.",
	  { .sip = check_origin } },
	{ "sdp.answer-changed",
	  "RFC 3261 13.2.1",
	  "The responses to one INVITE in one dialog do not change the addresses, formats or directions of the "
	  "answer.",
	  { .sip = check_repetition } },
	{ 0 },
};
