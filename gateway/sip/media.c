#include "gateway/sip/media.h"

#define PCMA "PCMA/8000"
#define PCMU "PCMU/8000"
#define RESERVED "a=curr:qos local "

static const struct codec {
	const char *media;
	const char *encoding;
	enum bearer_kind bearer;
} codecs[] = {
	{ "audio", PCMA, BEARER_AUDIO },
	{ "audio", PCMU, BEARER_AUDIO },
	{ "audio", "CLEARMODE/8000", BEARER_CLEARMODE },
	{ "image", "t38", BEARER_FAX },
};

struct media media_new(TALLOC_CTX *owner, struct gateway *gateway, struct path *const *path)
{
	return (struct media){ .owner = owner,
		               .config = gateway->config,
		               .session = ++gateway->calls_so_far,
		               .path = path,
		               .port = *path ? path_port(*path) : gateway->config->media.port };
}

void media_aim_audio(const struct media *media, const struct sdp_body *peer)
{
	if (*media->path && peer)
		path_set_peer(*media->path, peer);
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

static const char *own_direction(const struct media *media, bool peer_sends, bool peer_receives)
{
	if (peer_sends && !media->holding)
		return peer_receives ? "sendrecv" : "recvonly";
	return peer_receives ? "sendonly" : "inactive";
}

struct sdp_body *media_reoffer(TALLOC_CTX *owner, struct media *media, bool peer_receives)
{
	struct sdp_body *offer = media_description(owner, media);

	sdp_body_copy_streams(offer, media->latest, own_direction(media, true, peer_receives));
	return offer;
}

const char *media_direction(const struct sdp_body *description)
{
	EACH(stream, description->streams, description->count)
		if (stream->port)
			return sdp_stream_direction(description, stream);
	return "inactive";
}

/* NULL if the gateway does not have it. */
static const struct codec *codec_for(const struct media *media, const char *medium, const char *encoding)
{
	const struct text_list accepted = media->config->provisioning.media;

	if ((media->config->options.law == LAW_A && text_equal_any_case(encoding, PCMU)) ||
	    (accepted.count && !text_list_has(accepted, encoding)))
		return NULL;
	EACH(codec, codecs, COUNT_OF(codecs))
		if (text_equal_any_case(codec->media, medium) && text_equal_any_case(codec->encoding, encoding))
			return codec;
	return NULL;
}

/* The first format of the stream that the gateway has, or NULL. Sets the kind of bearer. */
static const char *choose_format(struct media *media, struct sdp_body *answer, const struct sdp_stream *offered,
                                 bool audio_only)
{
	const char *chosen = NULL;

	EACH(format, offered->formats.items, offered->formats.count) {
		const struct codec *codec =
			codec_for(media, offered->media, sdp_stream_encoding(answer, offered, *format));

		if (!codec || (audio_only && codec->bearer == BEARER_CLEARMODE))
			continue;

		const bool preferred = media->config->options.law == LAW_MU && media->bearer == BEARER_AUDIO &&
		                       text_equal(codec->encoding, PCMU);

		if (!chosen || preferred) {
			media->bearer = codec->bearer;
			chosen = *format;
		}
	}
	return chosen;
}

void media_add_preconditions(struct sdp_body *body, struct sdp_stream *stream, const char *local,
                             const char *remote, const char *remote_strength)
{
	sdp_body_add_line(body, stream, RESERVED "%s", local);
	sdp_body_add_line(body, stream, "a=curr:qos remote %s", remote);
	sdp_body_add_line(body, stream, "a=des:qos mandatory local sendrecv");
	sdp_body_add_line(body, stream, "a=des:qos %s remote sendrecv", remote_strength);
}

void media_await_preconditions(struct media *media, struct sdp_body *body, struct sdp_stream *stream)
{
	media->preconditions_pending = true;
	media_add_preconditions(body, stream, "none", "none", "mandatory");
	sdp_body_add_line(body, stream, "a=conf:qos remote sendrecv");
}

/* The gateway reserves its own side only once the caller has reserved its side (RFC 3312, segmented). */
static void answer_preconditions(struct media *media, struct sdp_body *answer, struct sdp_stream *stream,
                                 const struct sdp_stream *offered)
{
	const char *reserved = sdp_lines_find(offered->lines, RESERVED);

	media->preconditions_pending = false;
	if (!reserved || media->config->options.preconditions == PRECONDITIONS_UNSUPPORTED)
		return;
	if (text_equal_any_case(reserved, "sendrecv"))
		media_add_preconditions(answer, stream, "sendrecv", "sendrecv", "mandatory");
	else
		media_await_preconditions(media, answer, stream);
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

		const char *direction = sdp_stream_direction(offer, offered);
		struct sdp_stream *stream =
			sdp_body_add_stream(answer, offered->media, media->port, offered->proto);

		sdp_body_copy_format(answer, stream, offered, format);
		answer_preconditions(media, answer, stream, offered);
		sdp_body_add_line(answer, stream, "a=%s",
		                  own_direction(media, sdp_direction_sends(direction),
		                                sdp_direction_receives(direction)));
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

void media_take_answer(struct media *media, const struct sdp_body *answer)
{
	const char *reserved =
		answer && answer->count ? sdp_lines_find(answer->streams[0].lines, RESERVED) : NULL;

	media->preconditions_pending &= reserved && !text_equal_any_case(reserved, "sendrecv");
}

/* An offer in a 200, until its ACK. */
struct open_offer {
	struct ack_handler ack;
	const struct media *media;
	nta_incoming_t *invite;
};

static int close_offer(struct open_offer *offer)
{
	nta_incoming_destroy(offer->invite);
	return 0;
}

static void on_ack(struct ack_handler *handler, const struct received *ack)
{
	struct open_offer *offer = OWNER_OF(handler, struct open_offer, ack);

	if (ack)
		media_aim_audio(offer->media, received_sdp(ack));
	talloc_free(offer);
}

static void accept_with_offer(struct media *media, nta_incoming_t *invite, struct outline *outline)
{
	struct open_offer *offer = NEW(media->owner, struct open_offer);

	*offer = (struct open_offer){ .ack.receive = on_ack, .media = media, .invite = invite };
	talloc_set_destructor(offer, close_offer);
	agent_await_ack(invite, &offer->ack);
	outline->content->sdp = media_offer(outline, media);
	agent_reply(invite, STATUS_OK, outline);
}

bool media_answer_request(struct media *media, const struct agent *agent, nta_incoming_t *transaction,
                          struct received *request, const struct sdp_body *offer, bool audio_only)
{
	struct outline *outline = outline_with_contact(request, agent);

	if (!offer && request->method == sip_method_invite) {
		accept_with_offer(media, transaction, outline);
		return true;
	}
	if (offer)
		outline->content->sdp = media_answer(outline, media, offer, audio_only);

	const bool accepted = !offer || outline->content->sdp;

	agent_finish(transaction, accepted ? STATUS_OK : STATUS_NOT_ACCEPTABLE_HERE, accepted ? outline : NULL);
	return accepted;
}
