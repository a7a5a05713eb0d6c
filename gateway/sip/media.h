/* Offer and answer for one call. The gateway carries one stream: G.711, CLEARMODE or T.38. */
#pragma once

#include "codecs/body/sdp.h"
#include "gateway/core/gateway.h"

enum bearer_kind {
	BEARER_AUDIO,
	BEARER_CLEARMODE,
	BEARER_FAX,
};

struct media {
	TALLOC_CTX *owner;
	const struct config *config;
	unsigned long session;
	unsigned version;
	/* The call's own pointer, which is NULL when it has no audio. */
	struct path *const *path;
	long port;
	enum bearer_kind bearer;
	/* The peer's latest offer has preconditions that it has not met yet. */
	bool preconditions_pending;
	/* The ISUP side holds the call, so the gateway takes no media. */
	bool holding;
	/* The gateway's latest offer or answer. */
	struct sdp_body *latest;
};

struct media media_new(TALLOC_CTX *owner, struct gateway *gateway, struct path *const *path);

/* Relays audio to and from where the peer's offer or answer says. That may be NULL. */
void media_aim_audio(const struct media *media, const struct sdp_body *peer);

/* NULL if no stream is acceptable. With `audio_only`, CLEARMODE is passed over. */
struct sdp_body *media_answer(TALLOC_CTX *owner, struct media *media, const struct sdp_body *offer,
                              bool audio_only);

struct sdp_body *media_offer(TALLOC_CTX *owner, struct media *media);

void media_add_codec(struct sdp_body *offer, struct sdp_stream *stream, const char *type, const char *encoding);
void media_add_g711(struct sdp_body *offer, struct sdp_stream *stream, enum law law);

/* What each end has reserved, and how strongly the gateway wants the peer's. */
void media_add_preconditions(struct sdp_body *body, struct sdp_stream *stream, const char *local,
                             const char *remote, const char *remote_strength);

/* Says that nothing is reserved yet, and asks the peer to tell when its side is. */
void media_await_preconditions(struct media *media, struct sdp_body *body, struct sdp_stream *stream);

/* The answer to the gateway's offer, which may be NULL, says whether the peer has resources to wait for. */
void media_take_answer(struct media *media, const struct sdp_body *answer);

/* The latest offer or answer again, with the direction that the holds of the two ends leave. */
struct sdp_body *media_reoffer(TALLOC_CTX *owner, struct media *media, bool peer_receives);

/* Keeps a copy as the latest, and gives the description back. */
struct sdp_body *media_remember(struct media *media, struct sdp_body *description);

/* That of the first stream in use. */
const char *media_direction(const struct sdp_body *description);

/* The next version, with no streams yet. */
struct sdp_body *media_description(TALLOC_CTX *owner, struct media *media);

/* Answers a request in a dialog; false if it was refused. An INVITE with no offer gets one, and the audio then
 * follows the answer in its ACK. */
bool media_answer_request(struct media *media, const struct agent *agent, nta_incoming_t *transaction,
                          struct received *request, const struct sdp_body *offer, bool audio_only);
