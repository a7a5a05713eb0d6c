#include "codecs/audio/tones.h"

#include "base/text.h"

#include <math.h>
#include <spandsp.h>

#define TONE_LEVEL_DBM0 (-10.0F)
/* Well below any tone that has crossed a network, and well above the noise of an idle circuit. */
#define SILENCE_BELOW_DBM0 (-45.0F)

void tone_add(struct tone *tone, struct audio_frame *frame)
{
	const int32_t rate = dds_phase_rate((float)tone->hertz);
	const int16_t scale = dds_scaling_dbm0(TONE_LEVEL_DBM0);

	EACH(sample, frame->samples, FRAME_SAMPLES)
		*sample = saturated_add16(*sample, dds_mod(&tone->phase, rate, scale, 0));
}

static double energy_of(const struct audio_frame *frame)
{
	double energy = 0;

	EACH(sample, frame->samples, FRAME_SAMPLES)
		energy += (double)*sample * *sample;
	return energy;
}

bool frame_is_silent(const struct audio_frame *frame)
{
	return energy_of(frame) / FRAME_SAMPLES < power_meter_level_dbm0(SILENCE_BELOW_DBM0);
}

double frame_share_at(const struct audio_frame *frame, long hertz)
{
	goertzel_descriptor_t descriptor;
	goertzel_state_t state;

	if (frame_is_silent(frame))
		return 0;
	make_goertzel_descriptor(&descriptor, (float)hertz, FRAME_SAMPLES);
	goertzel_init(&state, &descriptor);
	goertzel_update(&state, frame->samples, FRAME_SAMPLES);
	return goertzel_result(&state) / (FRAME_SAMPLES * energy_of(frame));
}

uint8_t sample_encode(enum companding law, int16_t sample)
{
	return law == A_LAW ? linear_to_alaw(sample) : linear_to_ulaw(sample);
}

int16_t sample_decode(enum companding law, uint8_t octet)
{
	if (law == A_LAW)
		return alaw_to_linear(octet);
	return ulaw_to_linear(octet);
}

bool companding_of(const char *encoding, enum companding *law)
{
	*law = text_equal_any_case(encoding, "PCMU/8000") ? MU_LAW : A_LAW;
	return *law == MU_LAW || text_equal_any_case(encoding, "PCMA/8000");
}
