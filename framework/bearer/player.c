#include "framework/bearer/player.h"

#include "framework/bearer/bearer_pco.h"
#include "framework/sip/sip_pco.h"

enum {
	MEDIA_PORT_COUNT = 256,
	/* After a stall, no more than this is made up for at once. */
	LONGEST_BURST = 10,
};

struct player {
	struct rtp_stream *circuit;
	/* NULL if no G.711 stream has been agreed. */
	struct rtp_stream *sip;
	enum tone_target target;
	struct tone tone;
	usec_t next_frame;
	struct alarm *alarm;
};

long bearer_sip_port(struct call *call)
{
	struct test *t = call->test;
	struct address first = pixit_of(t)->sip.local;
	struct problem problem;

	address_set_port(&first, (uint16_t)pixit_of(t)->media.port);
	if (t->definition->listens && !call->rtp) {
		call->rtp =
			rtp_open_in_range(call, &first, MEDIA_PORT_COUNT, &t->bench->media_cursor, &problem);
		if (!call->rtp)
			test_interrupt(t, VERDICT_ERROR, "%s (media.port)", problem.text);
	}
	return address_port(call->rtp ? rtp_local_address(call->rtp) : &first);
}

static void play(struct player *player)
{
	const usec_t now = clock_now();

	if (player->next_frame < now - LONGEST_BURST * FRAME_DURATION)
		player->next_frame = now;
	for (; player->next_frame <= now; player->next_frame += FRAME_DURATION) {
		const struct audio_frame silence = { 0 };
		struct audio_frame tone = { 0 };

		tone_add(&player->tone, &tone);
		if (player->circuit)
			rtp_send(player->circuit, player->target == TONE_TO_CIRCUIT ? &tone : &silence);
		if (player->sip)
			rtp_send(player->sip, player->target == TONE_TO_SIP ? &tone : &silence);
	}
	alarm_start(player->alarm, player->next_frame - now);
}

/* An SDP line alone must not aim the tester's traffic at a third party. */
static void require_known_host(struct test *t, const struct address *media)
{
	const struct pixit *pixit = pixit_of(t);

	if (!address_same_host(media, &pixit->sip.sut) && !bearer_has_media_host(&pixit->bearer, media))
		inconclusive_at(t->where, t,
		                "the gateway's SDP names %s: add it to bearer.media_hosts, so that the tester "
		                "may send RTP there",
		                address_host(t, media));
}

struct player *player_start(struct call *call, struct rtp_stream *circuit, enum tone_target target)
{
	struct player *player = NEW(call, struct player);
	struct address gateway;
	enum companding law = A_LAW;

	player->circuit = circuit;
	player->target = target;
	player->tone.hertz = pixit_of(call->test)->bearer.tone_hz;
	player->alarm = ALARM_NEW(player, play);
	if (call->rtp && sip_leg_audio(call->sip, &gateway, &law)) {
		require_known_host(call->test, &gateway);
		player->sip = call->rtp;
		rtp_set_peer(player->sip, &gateway, law);
	}
	play(player);
	return player;
}

bool player_has_sip_stream(const struct player *player)
{
	return player->sip;
}
