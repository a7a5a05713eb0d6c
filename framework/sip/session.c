/* A leg's media session: the tester's SDP, and where the gateway takes its audio. */
#include "framework/sip/session.h"

#include "framework/bearer/bearer_pco.h"

#define PCMA_PAYLOAD_TYPE "8"

struct sdp_body *session_new_sdp(struct sip_leg *leg)
{
	return sdp_body_new(leg, &leg->pco->settings->local, leg->sdp_session, leg->sdp_version + 1);
}

/* RTP takes an even port, and leaves the next to RTCP. */
static long next_port(const struct sip_leg *leg, const struct sdp_body *sdp)
{
	return bearer_sip_port(leg->call) + 2 * (long)sdp->count;
}

bool session_add_stream(struct sip_leg *leg, struct sdp_body *sdp, const char *line, struct problem *problem)
{
	const struct text_list words = text_split(sdp, line, " ");

	if (words.count < 3)
		return PROBLEM(problem, "MEDIA takes a medium, a protocol and formats, not \"%s\"", line);

	struct sdp_stream *stream =
		sdp_body_add_stream(sdp, words.items[0], next_port(leg, sdp), words.items[1]);

	for (size_t i = 2; i < words.count; i++)
		text_list_add(sdp, &stream->formats, words.items[i]);
	return true;
}

struct sdp_body *session_default_offer(struct sip_leg *leg)
{
	struct sdp_body *sdp = session_new_sdp(leg);
	struct sdp_stream *audio = sdp_body_add_stream(sdp, "audio", next_port(leg, sdp), "RTP/AVP");

	text_list_add(sdp, &audio->formats, PCMA_PAYLOAD_TYPE);
	sdp_body_add_line(sdp, audio, "a=rtpmap:" PCMA_PAYLOAD_TYPE " PCMA/8000");
	return sdp;
}

static const char *choose_format(struct sip_leg *leg, const struct sdp_stream *offered, const char *preferred)
{
	const char *const encodings[] = { preferred, "PCMA/8000", "PCMU/8000" };

	EACH(encoding, encodings, COUNT_OF(encodings))
		EACH(format, offered->formats.items, offered->formats.count)
			if (text_equal_any_case(sdp_stream_encoding(leg, offered, *format), *encoding))
				return *format;
	return offered->formats.items[0];
}

/* The tester's own end is ready as soon as the gateway's is (RFC 3312, segmented). */
static void answer_preconditions(struct sdp_body *answer, struct sdp_stream *stream,
                                 const struct sdp_stream *offered)
{
	const char *reserved = sdp_lines_find(offered->lines, "a=curr:qos local ");

	if (!reserved)
		return;
	sdp_body_add_line(answer, stream, "a=curr:qos local %s", reserved);
	sdp_body_add_line(answer, stream, "a=curr:qos remote %s", reserved);
	sdp_body_add_line(answer, stream, "a=des:qos mandatory local sendrecv");
	sdp_body_add_line(answer, stream, "a=des:qos mandatory remote sendrecv");
	if (!text_equal_any_case(reserved, "sendrecv"))
		sdp_body_add_line(answer, stream, "a=conf:qos remote sendrecv");
}

static bool is_acceptable(const struct sdp_stream *offered)
{
	return offered->port &&
	       (text_equal_any_case(offered->media, "audio") || text_equal_any_case(offered->media, "image"));
}

const char *session_direction(const struct sdp_body *sdp)
{
	EACH(stream, sdp->streams, sdp->count)
		if (stream->port)
			return sdp_stream_direction(sdp, stream);
	return "inactive";
}

/* Only the case lifts the tester's hold. */
static const char *answer_direction(const struct sip_leg *leg, const char *offered)
{
	if (!leg->held_by_tester)
		return sdp_direction_mirrored(offered);
	return sdp_direction_receives(offered) ? "sendonly" : "inactive";
}

struct sdp_body *session_answer(struct sip_leg *leg, const struct sdp_body *offer, const char *preferred)
{
	struct sdp_body *answer = session_new_sdp(leg);
	bool accepted = false;

	EACH(offered, offer->streams, offer->count) {
		if (accepted || !is_acceptable(offered)) {
			sdp_body_refuse_stream(answer, offered);
			continue;
		}

		struct sdp_stream *stream =
			sdp_body_add_stream(answer, offered->media, bearer_sip_port(leg->call), offered->proto);

		sdp_body_copy_format(answer, stream, offered, choose_format(leg, offered, preferred));
		sdp_body_add_line(answer, stream, "a=%s",
		                  answer_direction(leg, sdp_stream_direction(offer, offered)));
		if (leg->pco->is_carrier)
			answer_preconditions(answer, stream, offered);
		accepted = true;
	}
	return answer;
}

struct sdp_body *session_as_it_is(struct sip_leg *leg)
{
	return leg->local_sdp ? leg->local_sdp : session_default_offer(leg);
}

struct sdp_body *session_with_direction(struct sip_leg *leg, const char *direction)
{
	struct sdp_body *sdp = session_new_sdp(leg);

	sdp_body_copy_streams(sdp, session_as_it_is(leg), direction);
	return sdp;
}

void session_add_attribute(const struct sip_leg *leg, struct sdp_body *sdp, const char *attribute)
{
	for (size_t i = sdp->count; i-- > 0;) {
		if (sdp->streams[i].port) {
			sdp_body_add_line(sdp, &sdp->streams[i], "a=%s", attribute);
			return;
		}
	}
	inconclusive_at(leg->call->test->where, leg->call->test,
	                "the gateway's offer has no stream that the tester can accept");
}

static void take_remote(struct sip_leg *leg, struct sdp_body *sdp, bool is_answer)
{
	if (!sdp)
		return;
	leg->remote_sdp = talloc_steal(leg, sdp);
	leg->remote_answered = is_answer;
}

void session_take_offer(struct sip_leg *leg, struct sdp_body *offer)
{
	take_remote(leg, offer, false);
}

void session_take_answer(struct sip_leg *leg, struct sdp_body *answer)
{
	take_remote(leg, answer, true);
}

bool sip_leg_audio(struct sip_leg *leg, struct address *gateway, enum companding *law)
{
	const struct sdp_body *own = leg->local_sdp;

	for (size_t i = 0; own && leg->remote_sdp && i < own->count && i < leg->remote_sdp->count; i++) {
		const struct sdp_stream *stream = &own->streams[i];
		const struct sdp_stream *answer = leg->remote_answered ? &leg->remote_sdp->streams[i] : stream;

		if (stream->port && leg->remote_sdp->streams[i].port &&
		    sdp_direction_sends(sdp_stream_direction(own, stream)) &&
		    companding_of(sdp_stream_encoding(leg, answer, answer->formats.items[0]), law))
			return sdp_stream_address(leg->remote_sdp, &leg->remote_sdp->streams[i], gateway);
	}
	return false;
}
