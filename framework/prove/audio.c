#include "framework/prove/audio.h"

#include "framework/bearer/sounds.h"
#include "framework/prove/injector.h"

enum {
	ATTENUATION_OF_18_DB = 8,
	/* About -55 dBm0 */
	NOISE_PEAK = 48,
	NOISE_STRIDE = 7919,
};

static void add_fault(TALLOC_CTX *owner, struct fault fault, struct fault_list *faults)
{
	fault.kind = FAULT_SOUND;
	fault.source = SOURCE_SOUNDS;
	fault.message = SOUND_FINDING;
	fault.text = text_format(owner, "play %s%s, at listening %zu", sound_word(owner, fault.sound),
	                         fault.on_top ? " as well" : "", fault.listening);
	*PUSH(owner, faults->items, faults->count) = fault;
}

void faults_from_listening(TALLOC_CTX *owner, const struct test *t, unsigned accepted, size_t listening,
                           struct fault_list *faults)
{
	for (unsigned sound = SOUND_SILENCE; sound <= SOUND_ANNOUNCEMENT; sound <<= 1) {
		struct fault fault = { .sound = sound,
			               .listening = listening,
			               .in_preamble = test_in_preamble(t) };

		if (accepted & sound)
			continue;
		add_fault(owner, fault, faults);
		fault.on_top = true;
		if (sound != SOUND_SILENCE)
			add_fault(owner, fault, faults);
	}
}

void play_false_sound(const struct fault *fault, const struct bearer_settings *bearer, struct tone *tone,
                      struct audio_frame *frame)
{
	tone->hertz = sound_frequency(bearer, fault->sound);
	if (!fault->on_top)
		*frame = (struct audio_frame){ 0 };
	if (tone->hertz)
		tone_add(tone, frame);
}

static void attenuate(struct audio_frame *frame)
{
	EACH(sample, frame->samples, FRAME_SAMPLES)
		*sample /= ATTENUATION_OF_18_DB;
}

static void add_noise(struct audio_frame *frame)
{
	for (int i = 0; i < FRAME_SAMPLES; i++)
		frame->samples[i] = (int16_t)(frame->samples[i] / 2 +
		                              i * i * NOISE_STRIDE % (2 * NOISE_PEAK + 1) - NOISE_PEAK);
}

const struct variation audio_variations[] = {
	{ "quiet", "audio 18 dB lower", ASPECT_AUDIO, .colour = attenuate },
	{ "noise", "noise on the circuit", ASPECT_AUDIO, .colour = add_noise },
	{ 0 },
};
