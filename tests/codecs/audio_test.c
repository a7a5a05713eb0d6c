/* The tones here come from the C library's sine, so that spandsp is not checked against itself. */
#include "framework/bearer/sounds.h"
#include "link/sockets/rtp.h"
#include "tests/support/support.h"

#include <math.h>

static const struct bearer_settings european = { .ringing_hz = 425, .tone_hz = 1020, .announcement_hz = 1400 };
static const struct bearer_settings british = {
	.ringing_hz = 400, .ringing_second_hz = 450, .tone_hz = 1020, .announcement_hz = 1400
};
static const struct bearer_settings american = {
	.ringing_hz = 440, .ringing_second_hz = 480, .tone_hz = 1020, .announcement_hz = 1400
};

static const struct {
	const struct bearer_settings *bearer;
	double hertz[2];
	double amplitude;
	unsigned sounds;
} signals[] = {
	{ &european, { 425 }, 7000, SOUND_RINGING },
	{ &european, { 410 }, 7000, SOUND_RINGING },
	{ &european, { 440 }, 400, SOUND_RINGING },
	{ &european, { 1020 }, 7000, SOUND_TONE },
	{ &european, { 1400 }, 7000, SOUND_ANNOUNCEMENT },
	{ &european, { 425, 1020 }, 5000, SOUND_RINGING | SOUND_TONE },
	{ &european, { 425 }, 40, SOUND_SILENCE },
	{ &european, { 0 }, 0, SOUND_SILENCE },
	{ &european, { 525 }, 7000, 0 },
	{ &european, { 2100 }, 7000, 0 },
	{ &british, { 400, 450 }, 4000, SOUND_RINGING },
	{ &american, { 440, 480 }, 4000, SOUND_RINGING },
};

START_TEST(sounds_are_told_apart_in_every_frame_of_a_second)
{
	for (int start = 0; start < 8000; start += FRAME_SAMPLES) {
		struct audio_frame frame;

		for (int i = 0; i < FRAME_SAMPLES; i++) {
			const double angle = 2 * M_PI * (start + i) / 8000;
			const double value = signals[_i].amplitude * (sin(angle * signals[_i].hertz[0]) +
			                                              sin(angle * signals[_i].hertz[1]));

			frame.samples[i] = sample_decode(A_LAW, sample_encode(A_LAW, (int16_t)value));
		}
		ck_assert_uint_eq(sounds_in(signals[_i].bearer, &frame), signals[_i].sounds);
	}
}

START_TEST(a_tone_has_its_frequency)
{
	struct tone tone = { .hertz = 1020 };
	int16_t previous = 0;
	int rises = 0;

	for (int frames = 0; frames < 50; frames++) {
		struct audio_frame frame = { 0 };

		tone_add(&tone, &frame);
		EACH(sample, frame.samples, FRAME_SAMPLES) {
			rises += previous <= 0 && *sample > 0;
			previous = *sample;
		}
	}
	ck_assert_int_eq(rises, 1020);
}

START_TEST(silence_has_the_codes_of_g711)
{
	ck_assert_uint_eq(sample_encode(A_LAW, 0), 0xd5);
	ck_assert_uint_eq(sample_encode(MU_LAW, 0), 0xff);
}

static struct rtp_stream *loopback_stream(void)
{
	struct address local;
	struct problem problem;

	ck_assert(address_parse("127.0.0.1:0", &local));

	struct rtp_stream *stream = rtp_open(scratch, &local, &problem);

	assert_done(stream != NULL, problem);
	return stream;
}

/* Half a frame of the A-law code 0xaa, which is 32256, between a header and a trailer. */
static const struct {
	const char *header;
	const char *trailer;
	bool is_audio;
} packets[] = {
	{ "800800010000000000000001", "", true },
	{ "808800010000000000000001", "", true },
	{ "8208000100000000000000010000000200000003", "", true },
	{ "900800010000000000000001bede000101020304", "", true },
	{ "a00800010000000000000001", "00000004", true },
	{ "806500010000000000000001", "", false },
	{ "400800010000000000000001", "", false },
	{ "900800010000000000000001bedeffff", "", false },
	{ "a00800010000000000000001", "ff", false },
};

START_TEST(rtp_is_read_whatever_its_header_and_size)
{
	struct rtp_stream *stream = loopback_stream();
	const struct address *to = rtp_local_address(stream);
	const int fd = socket(AF_INET, SOCK_DGRAM, 0);
	struct buffer *packet = buffer_new(scratch);
	struct audio_frame frame;

	buffer_add(packet, hex(packets[_i].header));
	for (int i = 0; i < FRAME_SAMPLES / 2; i++)
		buffer_add_octet(packet, 0xaa);
	buffer_add(packet, hex(packets[_i].trailer));
	for (int half = 1; half <= 2; half++) {
		ck_assert_int_gt(
			sendto(fd, buffer_bytes(packet).data, packet->size, 0, &to->any, address_size(to)), 0);
		ck_assert_int_eq(rtp_receive(stream, &frame), half == 2 && packets[_i].is_audio);
	}
	for (int i = 0; packets[_i].is_audio && i < FRAME_SAMPLES; i++)
		ck_assert_int_eq(frame.samples[i], 32256);
}

START_TEST(rtp_from_another_port_is_not_heard)
{
	struct rtp_stream *listener = loopback_stream();
	struct rtp_stream *peer = loopback_stream();
	struct rtp_stream *stranger = loopback_stream();
	struct audio_frame frame = { 0 };

	rtp_set_peer(listener, rtp_local_address(peer), A_LAW);
	rtp_set_peer(peer, rtp_local_address(listener), MU_LAW);
	rtp_set_peer(stranger, rtp_local_address(listener), A_LAW);
	rtp_send(stranger, &frame);
	ck_assert(!rtp_receive(listener, &frame));
	rtp_send(peer, &frame);
	ck_assert(rtp_receive(listener, &frame) && frame_is_silent(&frame));
}

SUITE_OF("Audio")
{
	ADD_TABLE_TEST(tests, sounds_are_told_apart_in_every_frame_of_a_second, signals);
	tcase_add_test(tests, a_tone_has_its_frequency);
	tcase_add_test(tests, silence_has_the_codes_of_g711);
	ADD_TABLE_TEST(tests, rtp_is_read_whatever_its_header_and_size, packets);
	tcase_add_test(tests, rtp_from_another_port_is_not_heard);
}
