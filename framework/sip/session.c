/* A leg's media session: the tester's SDP, and where the gateway takes its audio. */
#include "framework/sip/session.h"

#include "framework/bearer/bearer_pco.h"
#include "framework/sip/client.h"
#include "framework/sip/offer.h"

enum {
	/* In an SDP of the tester's, and in that line. */
	ORIGIN_LINE = 1,
	VERSION_WORD = 2,
};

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
	offer_bandwidth(leg, sdp, stream);
	return true;
}

struct sdp_body *session_usual_offer(struct sip_leg *leg, bool both_laws)
{
	struct sdp_body *sdp = session_new_sdp(leg);
	struct sdp_stream *audio = sdp_body_add_stream(sdp, "audio", next_port(leg, sdp), "RTP/AVP");

	offer_bandwidth(leg, sdp, audio);
	offer_usual_codecs(leg, sdp, audio, both_laws);
	return sdp;
}

struct sdp_body *session_default_offer(struct sip_leg *leg)
{
	return session_usual_offer(leg, false);
}

const char *session_direction(const struct sdp_body *sdp)
{
	EACH(stream, sdp->streams, sdp->count)
		if (stream->port)
			return sdp_stream_direction(sdp, stream);
	return "inactive";
}

bool session_has_encoding(struct sip_leg *leg, const struct sdp_body *sdp, const char *encoding)
{
	EACH(stream, sdp->streams, sdp->count)
		EACH(format, stream->formats.items, stream->formats.count)
			if (stream->port &&
			    text_equal_any_case(sdp_stream_encoding(leg, stream, *format), encoding))
				return true;
	return false;
}

static struct text_list copy_of_lines(TALLOC_CTX *owner, struct text_list lines)
{
	struct text_list copy = { 0 };

	EACH(line, lines.items, lines.count)
		text_list_add(owner, &copy, text_copy(owner, *line));
	return copy;
}

struct sdp_body *session_as_it_is(struct sip_leg *leg)
{
	if (!leg->local_sdp)
		return session_default_offer(leg);

	struct sdp_body *sdp = session_new_sdp(leg);

	EACH(old, leg->local_sdp->streams, leg->local_sdp->count) {
		struct sdp_stream *stream = sdp_body_add_stream(sdp, old->media, old->port, old->proto);

		stream->formats = copy_of_lines(sdp, old->formats);
		stream->lines = copy_of_lines(sdp, old->lines);
	}
	return sdp;
}

static bool says_nothing_new(struct sip_leg *leg, const struct sdp_body *sdp, size_t index)
{
	const struct sdp_stream *stream = &sdp->streams[index];
	const struct sdp_stream *old = &leg->local_sdp->streams[index];
	bool same = stream->port == old->port && text_equal_any_case(stream->media, old->media);

	if (!same || !stream->port)
		return same;
	EACH(format, stream->formats.items, stream->formats.count)
		same &= text_list_has(old->formats, *format) &&
		        text_equal_any_case(sdp_stream_encoding(leg, stream, *format),
		                            sdp_stream_encoding(leg, old, *format));
	EACH(line, stream->lines.items, stream->lines.count)
		same &= !text_after(*line, "a=curr:") || text_list_has(old->lines, *line);
	return same && text_equal(sdp_stream_direction(sdp, stream), sdp_stream_direction(leg->local_sdp, old));
}

struct sdp_body *session_unless_unchanged(struct sip_leg *leg, struct sdp_body *sdp)
{
	bool same = leg->local_sdp && leg->local_sdp->count == sdp->count;

	for (size_t i = 0; same && i < sdp->count; i++)
		same = says_nothing_new(leg, sdp, i);
	return same ? session_as_it_is(leg) : sdp;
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

/* A slot may take another medium, but no stream is ever left out (RFC 3264 clause 8). */
static void keep_refusals(struct sdp_body *offer, const struct sdp_body *agreed)
{
	for (size_t i = 0; i < agreed->count; i++) {
		if (i == offer->count) {
			sdp_body_refuse_stream(offer, &agreed->streams[i]);
		} else if (!agreed->streams[i].port &&
		           text_equal_any_case(offer->streams[i].media, agreed->streams[i].media)) {
			offer->streams[i].port = 0;
			offer->streams[i].lines.count = 0;
		}
	}
}

/* The version goes up by one within a dialog, and only with a change. */
static void follow_version(struct sip_leg *leg, struct sdp_body *sdp, const struct sdp_body *previous)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const struct text_list origin = text_split(scratch, previous->session.items[ORIGIN_LINE], " ");
	long version = 0;

	sdp->session.items[ORIGIN_LINE] = text_copy(sdp, previous->session.items[ORIGIN_LINE]);
	if (!bytes_equal(sdp_body_encode(scratch, sdp), sdp_body_encode(scratch, previous)) &&
	    text_to_number(origin.items[VERSION_WORD], &version)) {
		origin.items[VERSION_WORD] = text_of_number(scratch, version + 1);
		sdp->session.items[ORIGIN_LINE] = text_join(sdp, origin, " ");
		leg->sdp_version++;
	}
	talloc_free(scratch);
}

void session_commit(struct sip_leg *leg, struct dialog *dialog, struct sdp_body *sdp, bool is_answer)
{
	const struct sdp_body *previous = dialog ? dialog->local_sdp : NULL;

	if (!sdp)
		return;
	if (!previous && dialog && dialog->origin)
		previous = dialog->origin->offer;
	if (previous && !is_answer && leg->agreed_sdp)
		keep_refusals(sdp, leg->agreed_sdp);
	if (previous)
		follow_version(leg, sdp, previous);
	else
		leg->sdp_version++;
	if (dialog)
		dialog->local_sdp = sdp;
	if (is_answer)
		leg->agreed_sdp = sdp;
	leg->local_sdp = sdp;
}

static void take_remote(struct sip_leg *leg, struct sdp_body *sdp, bool is_answer)
{
	if (!sdp)
		return;
	leg->remote_sdp = talloc_steal(leg, sdp);
	if (is_answer)
		leg->agreed_sdp = sdp;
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
		const struct sdp_stream *answer =
			leg->agreed_sdp == leg->remote_sdp ? &leg->remote_sdp->streams[i] : stream;

		if (stream->port && leg->remote_sdp->streams[i].port &&
		    sdp_direction_sends(sdp_stream_direction(own, stream)) &&
		    companding_of(sdp_stream_encoding(leg, answer, answer->formats.items[0]), law))
			return sdp_stream_address(leg->remote_sdp, &leg->remote_sdp->streams[i], gateway);
	}
	return false;
}
