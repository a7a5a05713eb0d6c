#include "gateway/sip/media.h"

#define PCMA "PCMA/8000"
#define PCMU "PCMU/8000"

static const struct {
	const char *media;
	const char *encoding;
	enum bearer_kind bearer;
} codecs[] = {
	{ "audio", PCMA, BEARER_AUDIO },
	{ "audio", PCMU, BEARER_AUDIO },
	{ "audio", "CLEARMODE/8000", BEARER_CLEARMODE },
	{ "image", "t38", BEARER_FAX },
};

struct media media_new(TALLOC_CTX *owner, struct gateway *gateway, long port)
{
	return (struct media){
		.owner = owner, .config = gateway->config, .session = ++gateway->calls_so_far, .port = port
	};
}

struct sdp_body *media_description(TALLOC_CTX *owner, struct media *media)
{
	return sdp_body_new(owner, &media->config->sip.listen, media->session, ++media->version);
}

struct sdp_body *media_remember(struct media *media, struct sdp_body *description)
{
	struct problem never;

	talloc_free(media->latest);
	media->latest = sdp_body_parse(media->owner, sdp_body_encode(description, description), &never);
	return description;
}

struct sdp_body *media_reoffer(TALLOC_CTX *owner, struct media *media, const char *direction)
{
	struct sdp_body *offer = media_description(owner, media);

	sdp_body_copy_streams(offer, media->latest, direction);
	return offer;
}

const char *media_direction(const struct sdp_body *description)
{
	EACH(stream, description->streams, description->count)
		if (stream->port)
			return sdp_stream_direction(description, stream);
	return "inactive";
}

static const char *answering_direction(const struct media *media, const char *offered)
{
	if (!media->holding)
		return sdp_direction_mirrored(offered);
	return sdp_direction_receives(offered) ? "sendonly" : "inactive";
}

static bool is_usable(const struct media *media, const char *encoding)
{
	return media->config->options.law != LAW_A || !text_equal_any_case(encoding, PCMU);
}

/* The first format of the stream that the gateway has, or NULL. Sets the kind of bearer. */
static const char *choose_format(struct media *media, struct sdp_body *answer, const struct sdp_stream *offered,
                                 bool audio_only)
{
	const char *chosen = NULL;

	EACH(format, offered->formats.items, offered->formats.count) {
		const char *encoding = sdp_stream_encoding(answer, offered, *format);
		const bool preferred = media->config->options.law == LAW_MU && media->bearer == BEARER_AUDIO &&
		                       text_equal_any_case(encoding, PCMU);

		EACH(codec, codecs, COUNT_OF(codecs)) {
			if ((!chosen || preferred) && text_equal_any_case(codec->media, offered->media) &&
			    text_equal_any_case(codec->encoding, encoding) && is_usable(media, encoding) &&
			    !(audio_only && codec->bearer == BEARER_CLEARMODE)) {
				media->bearer = codec->bearer;
				chosen = *format;
			}
		}
	}
	return chosen;
}

/* The gateway reserves its own side only once the caller has reserved its side (RFC 3312, segmented). */
static void answer_preconditions(struct media *media, struct sdp_body *answer, struct sdp_stream *stream,
                                 const struct sdp_stream *offered)
{
	const char *reserved = sdp_lines_find(offered->lines, "a=curr:qos local ");

	media->preconditions_pending = false;
	if (!reserved || media->config->options.preconditions == PRECONDITIONS_UNSUPPORTED)
		return;
	media->preconditions_pending = !text_equal_any_case(reserved, "sendrecv");
	sdp_body_add_line(answer, stream, "a=curr:qos local %s",
	                  media->preconditions_pending ? "none" : "sendrecv");
	sdp_body_add_line(answer, stream, "a=curr:qos remote %s",
	                  media->preconditions_pending ? "none" : "sendrecv");
	sdp_body_add_line(answer, stream, "a=des:qos mandatory local sendrecv");
	sdp_body_add_line(answer, stream, "a=des:qos mandatory remote sendrecv");
	if (media->preconditions_pending)
		sdp_body_add_line(answer, stream, "a=conf:qos remote sendrecv");
}

struct sdp_body *media_answer(TALLOC_CTX *owner, struct media *media, const struct sdp_body *offer,
                              bool audio_only)
{
	struct sdp_body *answer = media_description(owner, media);
	bool accepted = false;

	EACH(offered, offer->streams, offer->count) {
		const char *format =
			accepted || !offered->port ? NULL : choose_format(media, answer, offered, audio_only);

		if (!format) {
			sdp_body_refuse_stream(answer, offered);
			continue;
		}

		struct sdp_stream *stream =
			sdp_body_add_stream(answer, offered->media, media->port, offered->proto);

		sdp_body_copy_format(answer, stream, offered, format);
		answer_preconditions(media, answer, stream, offered);
		sdp_body_add_line(answer, stream, "a=%s",
		                  answering_direction(media, sdp_stream_direction(offer, offered)));
		accepted = true;
	}
	if (accepted)
		return media_remember(media, answer);
	media->version--;
	talloc_free(answer);
	return NULL;
}

struct sdp_body *media_offer(TALLOC_CTX *owner, struct media *media)
{
	struct sdp_body *offer = media_description(owner, media);
	struct sdp_stream *audio = sdp_body_add_stream(offer, "audio", media->port, "RTP/AVP");

	media_add_g711(offer, audio, media->config->options.law);
	if (media->holding)
		sdp_body_add_line(offer, audio, "a=sendonly");
	return media_remember(media, offer);
}

void media_add_codec(struct sdp_body *offer, struct sdp_stream *stream, const char *type, const char *encoding)
{
	text_list_add(offer, &stream->formats, type);
	sdp_body_add_line(offer, stream, "a=rtpmap:%s %s", type, encoding);
}

void media_add_g711(struct sdp_body *offer, struct sdp_stream *stream, enum law law)
{
	if (law != LAW_MU)
		media_add_codec(offer, stream, "8", PCMA);
	if (law != LAW_A)
		media_add_codec(offer, stream, "0", PCMU);
}

void media_add_preconditions(struct sdp_body *offer, const char *local, const char *remote,
                             const char *remote_strength)
{
	sdp_body_add_line(offer, offer->streams, "a=curr:qos local %s", local);
	sdp_body_add_line(offer, offer->streams, "a=curr:qos remote %s", remote);
	sdp_body_add_line(offer, offer->streams, "a=des:qos mandatory local sendrecv");
	sdp_body_add_line(offer, offer->streams, "a=des:qos %s remote sendrecv", remote_strength);
}

void media_take_answer(struct media *media, const struct sdp_body *answer)
{
	const char *reserved =
		answer && answer->count ? sdp_lines_find(answer->streams[0].lines, "a=curr:qos local ") : NULL;

	media->preconditions_pending &= reserved && !text_equal_any_case(reserved, "sendrecv");
}

bool media_answer_request(struct media *media, const struct agent *agent, nta_incoming_t *transaction,
                          struct received *request, const struct sdp_body *offer, bool audio_only)
{
	struct outline *outline = outline_with_contact(request, agent);

	if (offer)
		outline->content->sdp = media_answer(outline, media, offer, audio_only);
	else if (request->method == sip_method_invite)
		outline->content->sdp = media_offer(outline, media);

	const bool accepted = !offer || outline->content->sdp;

	agent_finish(transaction, accepted ? STATUS_OK : STATUS_NOT_ACCEPTABLE_HERE, accepted ? outline : NULL);
	return accepted;
}
