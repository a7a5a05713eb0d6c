/* How the tester answers an offer (RFC 3264 clause 6). */
#include "codecs/isup/values.h"
#include "framework/bearer/bearer_pco.h"
#include "framework/isup/isup_pco.h"
#include "framework/sip/preconditions.h"
#include "framework/sip/session.h"

#include <string.h>

#define CLEARMODE "CLEARMODE/8000"
#define TELEPHONE_EVENT "telephone-event"

static const char *format_with(struct sip_leg *leg, const struct sdp_stream *stream, const char *encoding)
{
	EACH(format, stream->formats.items, stream->formats.count)
		if (text_equal_any_case(sdp_stream_encoding(leg, stream, *format), encoding))
			return *format;
	return NULL;
}

/* Digits and comfort noise go beside a codec, and are none. */
static const char *first_codec(struct sip_leg *leg, const struct sdp_stream *stream)
{
	EACH(format, stream->formats.items, stream->formats.count) {
		const char *encoding = sdp_stream_encoding(leg, stream, *format);

		if (!text_after(encoding, TELEPHONE_EVENT "/") && !text_after(encoding, "CN/"))
			return *format;
	}
	return stream->formats.items[0];
}

/* NULL before there is an answer. */
static const char *encoding_in_use(struct sip_leg *leg)
{
	const struct sdp_body *agreed = leg->agreed_sdp;

	for (size_t i = 0; agreed && i < agreed->count; i++)
		if (agreed->streams[i].port)
			return sdp_stream_encoding(leg, &agreed->streams[i],
			                           first_codec(leg, &agreed->streams[i]));
	return NULL;
}

static bool is_for_64_kbit(const struct sip_leg *leg)
{
	return leg->carried_medium == MEDIUM_64K_UNRESTRICTED ||
	       isup_leg_medium(leg->call->isup) == MEDIUM_64K_UNRESTRICTED;
}

static const char *choose_format(struct sip_leg *leg, const struct sdp_stream *offered, const char *preferred)
{
	const char *const encodings[] = { preferred, encoding_in_use(leg),
		                          is_for_64_kbit(leg) ? CLEARMODE : NULL, "PCMA/8000", "PCMU/8000" };

	EACH(encoding, encodings, COUNT_OF(encodings)) {
		const char *format = *encoding ? format_with(leg, offered, *encoding) : NULL;

		if (format)
			return format;
	}
	return first_codec(leg, offered);
}

/* Events run on the clock of the codec, and a transparent bearer has none. */
static const char *events_beside(struct sip_leg *leg, const struct sdp_stream *offered, const char *format)
{
	const char *encoding = sdp_stream_encoding(leg, offered, format);
	const struct text_list parts = text_split(leg, encoding, "/");

	if (parts.count < 2 || text_equal_any_case(encoding, CLEARMODE) ||
	    text_after(encoding, TELEPHONE_EVENT))
		return NULL;
	return format_with(leg, offered, text_format(leg, TELEPHONE_EVENT "/%s", parts.items[1]));
}

static void take_formats(struct sip_leg *leg, struct sdp_body *answer, struct sdp_stream *stream,
                         const struct sdp_stream *offered, const char *preferred)
{
	const char *format = choose_format(leg, offered, preferred);
	const char *events = events_beside(leg, offered, format);

	sdp_body_copy_format(answer, stream, offered, format);
	if (events)
		sdp_body_copy_format(answer, stream, offered, events);
	EACH(line, offered->lines.items, offered->lines.count)
		if (text_after(*line, "a=T38"))
			sdp_body_add_line(answer, stream, "%s", *line);
}

static bool is_acceptable(const struct sdp_stream *offered)
{
	return offered->port &&
	       (text_equal_any_case(offered->media, "audio") || text_equal_any_case(offered->media, "image"));
}

/* The tester has no keys for SRTP, so it takes such a stream only where there is no other. */
static const struct sdp_stream *choose_stream(const struct sdp_body *offer)
{
	const struct sdp_stream *secured = NULL;

	EACH(offered, offer->streams, offer->count) {
		if (is_acceptable(offered) && !strstr(offered->proto, "SAVP"))
			return offered;
		if (is_acceptable(offered) && !secured)
			secured = offered;
	}
	return secured;
}

/* Only the case lifts the tester's hold. */
static const char *answer_direction(const struct sip_leg *leg, const char *offered)
{
	if (!leg->held_by_tester)
		return sdp_direction_mirrored(offered);
	return sdp_direction_receives(offered) ? "sendonly" : "inactive";
}

/* Resources that a case has called unreserved stay so: a caller's until the case says more, a callee's until
 * the gateway has its own. The SIP-I side stands for an exchange that awaits the COT. */
static struct precondition_stance stance_of(const struct sip_leg *leg)
{
	if (leg->pco->is_carrier)
		return (struct precondition_stance){ OWN_READY_WITH_GATEWAY, .insists = true };
	if (!preconditions_await_author(leg->local_sdp))
		return (struct precondition_stance){ .resources = OWN_READY };
	return (struct precondition_stance){ .resources = leg_is_callee(leg) ? OWN_READY_WITH_GATEWAY
		                                                             : OWN_WAITING };
}

struct sdp_body *session_answer(struct sip_leg *leg, const struct sdp_body *offer, const char *preferred)
{
	struct sdp_body *answer = session_new_sdp(leg);
	const struct sdp_stream *chosen = choose_stream(offer);

	EACH(offered, offer->streams, offer->count) {
		if (offered != chosen) {
			sdp_body_refuse_stream(answer, offered);
			continue;
		}

		struct sdp_stream *stream =
			sdp_body_add_stream(answer, offered->media, bearer_sip_port(leg->call), offered->proto);

		take_formats(leg, answer, stream, offered, preferred);
		sdp_body_add_line(answer, stream, "a=%s",
		                  answer_direction(leg, sdp_stream_direction(offer, offered)));
		preconditions_answer(answer, stream, offered, stance_of(leg));
	}
	return answer;
}

struct sdp_body *session_precondition_failure(struct sip_leg *leg, const struct sdp_body *offer)
{
	struct sdp_body *refusal = session_new_sdp(leg);
	const struct sdp_stream *chosen = choose_stream(offer);

	EACH(offered, offer->streams, offer->count) {
		sdp_body_refuse_stream(refusal, offered);
		if (offered == chosen)
			preconditions_blame(refusal, &refusal->streams[refusal->count - 1], offered);
	}
	return refusal;
}
