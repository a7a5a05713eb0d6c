#include "framework/sip/offer.h"

#include "framework/core/influence.h"

#define PCMA "PCMA/8000"
#define PCMU "PCMU/8000"
#define CLEARMODE "CLEARMODE/8000"

enum {
	FIRST_DYNAMIC_TYPE = 96,
	/* Many user agents take it for granted. */
	USUAL_EVENT_TYPE = 101,
	/* In kbit/s: a 64 kbit/s stream with the headers of a packet each 20 ms (3GPP TS 29.163). */
	BANDWIDTH_ON_IPV4 = 80,
	BANDWIDTH_ON_IPV6 = 88,
};

static const char *free_dynamic_type(struct sdp_body *sdp, const struct sdp_stream *stream, long from)
{
	while (text_list_has(stream->formats, text_of_number(sdp, from)))
		from++;
	return text_of_number(sdp, from);
}

static void add_format(struct sdp_body *sdp, struct sdp_stream *audio, const char *format, const char *encoding)
{
	text_list_add(sdp, &audio->formats, format);
	sdp_body_add_line(sdp, audio, "a=rtpmap:%s %s", format, encoding);
}

/* Events run on the clock of their codec, so each clock rate has its own. A transparent bearer has none. */
static void add_events(struct sdp_body *sdp, struct sdp_stream *audio, struct text_list codecs)
{
	struct text_list rates = { 0 };

	EACH(codec, codecs.items, codecs.count) {
		const char *rate = text_split(sdp, *codec, "/").items[1];
		const char *format = free_dynamic_type(sdp, audio, USUAL_EVENT_TYPE);

		if (text_list_has(rates, rate) || text_equal(*codec, CLEARMODE))
			continue;
		text_list_add(sdp, &rates, rate);
		add_format(sdp, audio, format, text_format(sdp, "telephone-event/%s", rate));
		sdp_body_add_line(sdp, audio, "a=fmtp:%s 0-15", format);
	}
}

void offer_usual_codecs(struct sip_leg *leg, struct sdp_body *sdp, struct sdp_stream *audio, bool both_laws)
{
	const struct media_settings *media = &pixit_of(leg->call->test)->media;
	const char *laws[] = { PCMA, PCMU };
	const struct text_list codecs = media->codecs.count
	                                        ? media->codecs
	                                        : (struct text_list){ laws, both_laws ? COUNT_OF(laws) : 1 };

	EACH(codec, codecs.items, codecs.count) {
		const char *format = sdp_static_format(*codec);

		add_format(sdp, audio, format ? format : free_dynamic_type(sdp, audio, FIRST_DYNAMIC_TYPE),
		           *codec);
	}
	if (media->telephone_event)
		add_events(sdp, audio, codecs);
}

void offer_bandwidth(const struct sip_leg *leg, struct sdp_body *sdp, struct sdp_stream *stream)
{
	sdp_body_add_line(sdp, stream, "b=AS:%d",
	                  address_is_ipv6(&leg->pco->settings->local) ? BANDWIDTH_ON_IPV6 : BANDWIDTH_ON_IPV4);
}

/* A codec among others may be left out of the answer. A transparent bearer or a fax is what the call is for. */
static const char *medium_lacking(struct sip_leg *leg, const struct sdp_body *offer)
{
	const struct media_settings *media = &pixit_of(leg->call->test)->media;
	const char *lacking = NULL;
	bool any_supported = false;

	EACH(stream, offer->streams, offer->count) {
		EACH(format, stream->formats.items, stream->formats.count) {
			const char *encoding = sdp_stream_encoding(leg, stream, *format);

			if (text_equal(stream->media, MEDIUM_VIDEO))
				continue;
			if (!media_is_unsupported(media, encoding))
				any_supported = true;
			else if (text_equal(encoding, CLEARMODE) || text_equal(encoding, MEDIUM_FAX))
				return encoding;
			else if (!lacking)
				lacking = encoding;
		}
	}
	return any_supported ? NULL : lacking;
}

static bool gives_streams(struct field_edits edits)
{
	EACH(edit, edits.items, edits.count)
		if (text_equal(edit->name, "sdp.m"))
			return true;
	return false;
}

void review_offer(struct sip_leg *leg, const struct sdp_body *offer, struct field_edits edits)
{
	const struct media_settings *media = &pixit_of(leg->call->test)->media;
	const struct text_list codecs = media->codecs;
	const char *lacking = medium_lacking(leg, offer);

	if (lacking)
		influence_add(
			leg->call,
			(struct influence){
				.reason = text_format(
					leg, "the purpose needs %s, which is not in media.supported", lacking),
				.scopes = EVERYTHING });
	EACH(stream, offer->streams, offer->count)
		if (text_equal(stream->media, MEDIUM_VIDEO) && text_list_has(media->supported, MEDIUM_VIDEO))
			influence_add(leg->call,
			              (struct influence){ .reason =
			                                          "the purpose needs a medium that the gateway "
			                                          "lacks, and media.supported has video",
			                                  .scopes = EVERYTHING });
	if (!gives_streams(edits) && (text_list_has(codecs, CLEARMODE) || text_list_has(codecs, "G722/8000")))
		influence_add(leg->call,
		              (struct influence){
				      .reason = "media.codecs has a codec that may ask for a 64 kbit/s bearer",
				      .scopes = "tmr usi fci nci.echo_control P-Early-Media 183" });
}
