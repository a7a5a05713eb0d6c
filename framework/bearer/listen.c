/* Listening to a circuit, through its converter or through the operator. */
#include "framework/bearer/player.h"
#include "framework/bearer/sounds.h"
#include "framework/isup/isup_pco.h"

#include <string.h>

#define NO_ANNOUNCEMENT_URL "http://announcement.invalid/"

enum {
	/* Anything shorter is a click, or the switch from one sound to the next. */
	FRAMES_OF_A_SOUND = 4,
	/* No purpose says how long one lasts, or what follows it. */
	FRAMES_OF_AN_ANNOUNCEMENT = 15,
};

struct hearing {
	struct call *call;
	uint32_t cic;
	/* "circuit 7" */
	const char *place;
	struct rtp_stream *stream;
	unsigned accepted;
	/* The accepted sound that has begun; 0 until one has. */
	unsigned begun;
	/* These count from the start, and anew from when a sound has begun. */
	size_t frames;
	size_t frames_with[SOUND_COUNT];
	unsigned heard_at_first;
	size_t strange_frames;
	/* Since the last sound. */
	size_t quiet_frames;
	size_t loud_run;
};

static unsigned tones_heard(const struct hearing *hearing)
{
	unsigned heard = 0;

	for (unsigned i = 0; i < SOUND_COUNT; i++)
		heard |= hearing->frames_with[i] >= FRAMES_OF_A_SOUND ? 1U << i : 0;
	return heard & ~SOUND_SILENCE;
}

static _Noreturn void fail_heard(const struct hearing *hearing, const char *heard)
{
	struct test *t = hearing->call->test;

	test_fail(t, (struct finding){ .awaited = SOUND_FINDING }, "%s carries %s, expected %s", hearing->place,
	          heard, sounds_text(t, hearing->accepted));
}

static void count_frame(struct hearing *hearing, struct audio_frame *frame)
{
	struct test *t = hearing->call->test;

	if (t->tap)
		t->tap->heard(t->tap, hearing->call, frame);

	const unsigned sounds = sounds_in(&pixit_of(t)->bearer, frame);

	hearing->frames++;
	hearing->strange_frames += sounds == 0;
	for (unsigned i = 0; i < SOUND_COUNT; i++)
		hearing->frames_with[i] += sounds >> i & 1;
	hearing->loud_run = sounds == SOUND_SILENCE ? 0 : hearing->loud_run + 1;
	hearing->quiet_frames = hearing->loud_run >= FRAMES_OF_A_SOUND ? 0 : hearing->quiet_frames + 1;
}

static size_t frames_in(usec_t duration)
{
	return (size_t)(duration / FRAME_DURATION) + 1;
}

/* Everything is counted anew from here. */
static void begin(struct hearing *hearing, unsigned sound)
{
	*hearing = (struct hearing){
		.call = hearing->call,
		.cic = hearing->cic,
		.place = hearing->place,
		.stream = hearing->stream,
		.accepted = hearing->accepted,
		.begun = sound,
	};
}

/* The gateway has the response time to stop the sound that was there before. */
static unsigned judge_beginning(struct hearing *hearing)
{
	const struct pixit *pixit = pixit_of(hearing->call->test);
	const unsigned heard = tones_heard(hearing);

	if (hearing->frames > frames_in(pixit->timers.response) && heard & ~hearing->accepted)
		fail_heard(hearing, sounds_text(hearing->call, heard));
	if (hearing->frames == frames_in(pixit->timers.response)) {
		hearing->heard_at_first = heard;
		memset(hearing->frames_with, 0, sizeof(hearing->frames_with));
	}
	if (heard & hearing->accepted)
		begin(hearing, heard & hearing->accepted);
	return hearing->quiet_frames >= frames_in(pixit->bearer.listen) + FRAMES_OF_A_SOUND
	               ? hearing->accepted & SOUND_SILENCE
	               : 0;
}

/* The accepted sound once it has been heard for long enough, or 0. Time is counted in frames of audio. */
static unsigned judge(struct hearing *hearing)
{
	const unsigned unwanted = tones_heard(hearing) & ~hearing->accepted;
	const size_t enough = hearing->begun == SOUND_ANNOUNCEMENT
	                              ? FRAMES_OF_AN_ANNOUNCEMENT
	                              : frames_in(pixit_of(hearing->call->test)->bearer.listen);

	if (!hearing->begun)
		return judge_beginning(hearing);
	if (unwanted)
		fail_heard(hearing, format("%s and also %s", sounds_text(hearing->call, hearing->begun),
		                           sounds_text(hearing->call, unwanted)));
	/* The tester's tone has no pauses, so it must still be there at the end. */
	if (hearing->begun == SOUND_TONE && !hearing->loud_run && !(hearing->accepted & SOUND_SILENCE))
		return 0;
	return hearing->frames >= enough ? hearing->begun : 0;
}

/* Without a steady stream, a quiet circuit cannot be told from a broken converter. */
static _Noreturn void give_up(const struct hearing *hearing, const struct address *converter)
{
	struct test *t = hearing->call->test;
	const unsigned heard = tones_heard(hearing) | hearing->heard_at_first;
	const bool steady = (usec_t)hearing->frames * FRAME_DURATION >= pixit_of(t)->bearer.listen;

	if (!hearing->begun && heard)
		fail_heard(hearing, sounds_text(t, heard));
	if (hearing->strange_frames >= FRAMES_OF_A_SOUND)
		inconclusive_at(t->where, t,
		                "%s carries a sound that is none of the PIXIT's: check bearer.ringing_hz "
		                "and bearer.announcement_hz",
		                hearing->place);
	if (!steady || hearing->accepted & SOUND_SILENCE || hearing->begun & ~SOUND_TONE)
		inconclusive_at(t->where, t,
		                "no steady G.711 RTP for %s, with the converter at %s: check bearer.circuits",
		                hearing->place, address_text(t, converter));
	fail_heard(hearing,
	           hearing->begun ? format("%s only for a moment", sounds_text(t, hearing->begun)) : "silence");
}

static void require_circuit(const struct hearing *hearing)
{
	if (!isup_leg_is_busy(hearing->call->isup))
		fail_heard(hearing, "no call any more");
}

static unsigned listen_by_converter(struct hearing *hearing, const struct address *converter)
{
	struct test *t = hearing->call->test;
	const usec_t longest = pixit_of(t)->timers.response + pixit_of(t)->bearer.listen;
	struct patience patience = test_patience(t, longest);

	for (;;) {
		struct audio_frame frame;

		while (rtp_receive(hearing->stream, &frame)) {
			const unsigned begun_before = hearing->begun;

			count_frame(hearing, &frame);

			const unsigned heard = judge(hearing);

			if (heard)
				return heard;
			if (hearing->begun != begun_before)
				patience = test_patience(t, longest);
		}
		require_circuit(hearing);
		if (!test_poll_patiently(t, &patience, FRAME_DURATION))
			give_up(hearing, converter);
	}
}

static unsigned listen_by_operator(const struct hearing *hearing)
{
	struct test *t = hearing->call->test;
	struct operator_action action = {
		.name = "listen",
		.wording = format("Listen to circuit %u. The tester's tone has %ld Hz. What do you hear?",
		                  hearing->cic, pixit_of(t)->bearer.tone_hz),
		.answers = SOUND_WORDS,
	};

	text_list_add(t, &action.values, format("circuit=%u", hearing->cic));

	const unsigned heard = sound_of_word(t, operator_ask(t, &action));

	if (heard & ~hearing->accepted)
		fail_heard(hearing, format("%s, says the operator", sounds_text(t, heard)));
	return heard;
}

static struct rtp_stream *open_circuit(struct call *call, const struct bearer_span *span)
{
	const struct pixit *pixit = pixit_of(call->test);
	struct address local = address_is_set(&span->local) ? span->local : pixit->sip.local;
	struct problem problem;

	if (!address_is_set(&span->local))
		address_set_port(&local, 0);
	if (!call->circuit_rtp)
		call->circuit_rtp = rtp_open(call, &local, &problem);
	if (!call->circuit_rtp)
		test_broken(call->test, "%s (bearer.circuits)", problem.text);
	rtp_set_peer(call->circuit_rtp, &span->converter, pixit->bearer.law ? MU_LAW : A_LAW);
	return call->circuit_rtp;
}

/* Says why not, if the sounds cannot be judged. */
static bool can_be_observed(struct test *t, unsigned sounds, bool has_bearer)
{
	if (!has_bearer && pixit_of(t)->helper.mode == OPERATOR_NONE) {
		test_unobserved(t,
		                "the signalling is right, but nothing listened for %s: add bearer.circuits or "
		                "operator.mode to the PIXIT",
		                sounds_text(t, sounds));
		return false;
	}
	return !(sounds & SOUND_ANNOUNCEMENT) || pixit_of(t)->bearer.announcement_url;
}

static struct hearing hearing_on(struct source_line where, struct call *call, unsigned sounds)
{
	struct hearing hearing = { .call = call, .accepted = sounds };

	test_leave_if_decided(call->test);
	test_begin_body(call->test, false);
	call->test->where = where;
	if (!call->test->definition->listens || !isup_leg_circuit(call->isup, &hearing.cic))
		test_broken(call->test, "listening needs .listens, and a call with a circuit");
	return hearing;
}

/* `span` is NULL if the operator listens. */
static void listen_to(struct hearing *hearing, const struct bearer_span *span, enum tone_target target)
{
	struct call *call = hearing->call;
	struct test *t = call->test;

	require_circuit(hearing);

	struct rtp_stream *circuit = span ? open_circuit(call, span) : NULL;
	struct player *player = player_start(call, circuit, target);

	hearing->stream = target == TONE_TO_SIP ? circuit : call->rtp;
	if (hearing->accepted & SOUND_TONE && !player_has_sip_stream(player))
		inconclusive_at(
			t->where, t, "the gateway's SDP gives the tester no G.711 stream for its tone%s",
			pixit_of(t)->media.codecs.count ? ": put PCMA or PCMU first in media.codecs" : "");
	if (t->tap)
		t->tap->listening_begins(t->tap, call, hearing->accepted);

	const unsigned heard =
		span ? listen_by_converter(hearing, &span->converter) : listen_by_operator(hearing);

	talloc_free(player);
	if (heard)
		note(t, "%s carried %s", hearing->place, sounds_text(t, heard));
	t->observations += heard && t->preamble_depth == 0;
}

void expect_sound_at(struct source_line where, struct call *call, unsigned sounds)
{
	struct hearing hearing = hearing_on(where, call, sounds);
	struct bearer_span span;
	const bool has_bearer = bearer_of_circuit(&pixit_of(call->test)->bearer, hearing.cic, &span);

	hearing.place = format("circuit %u", hearing.cic);
	if (can_be_observed(call->test, sounds, has_bearer))
		listen_to(&hearing, has_bearer ? &span : NULL, TONE_TO_SIP);
}

void expect_tone_on_sip_at(struct source_line where, struct call *call)
{
	struct hearing hearing = hearing_on(where, call, SOUND_TONE);
	struct bearer_span span;

	hearing.place = "the SIP side";
	if (bearer_of_circuit(&pixit_of(call->test)->bearer, hearing.cic, &span))
		listen_to(&hearing, &span, TONE_TO_CIRCUIT);
	else
		test_unobserved(call->test,
		                "the signalling is right, but no tone could be played into circuit %u: add it "
		                "to bearer.circuits",
		                hearing.cic);
}

const char *announcement(struct test *t)
{
	const char *url = pixit_of(t)->bearer.announcement_url;

	if (!url)
		test_unobserved(t, "the signalling is right, but there was no announcement to play: add "
		                   "bearer.announcement_url to the PIXIT");
	return format("<%s>", url ? url : NO_ANNOUNCEMENT_URL);
}
