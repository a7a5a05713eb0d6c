#include "framework/bearer/sounds.h"

/* Low enough for two tones at once, each a little off its frequency; noise has about 0.01 at any one. */
#define LEAST_SHARE 0.3

static const char *const descriptions[SOUND_COUNT] = { "silence", "ringing tone", "the tester's tone from SIP",
	                                               "the announcement" };

long sound_frequency(const struct bearer_settings *bearer, enum sound sound)
{
	if (sound == SOUND_RINGING)
		return bearer->ringing_hz;
	if (sound == SOUND_TONE)
		return bearer->tone_hz;
	return sound == SOUND_ANNOUNCEMENT ? bearer->announcement_hz : 0;
}

unsigned sounds_in(const struct bearer_settings *bearer, const struct audio_frame *frame)
{
	unsigned sounds = 0;

	if (frame_is_silent(frame))
		return SOUND_SILENCE;
	for (unsigned sound = SOUND_RINGING; sound <= SOUND_ANNOUNCEMENT; sound <<= 1) {
		double share = frame_share_at(frame, sound_frequency(bearer, sound));

		if (sound == SOUND_RINGING && bearer->ringing_second_hz)
			share += frame_share_at(frame, bearer->ringing_second_hz);
		sounds |= share >= LEAST_SHARE ? sound : 0;
	}
	return sounds;
}

const char *sounds_text(TALLOC_CTX *owner, unsigned sounds)
{
	struct text_list names = { 0 };

	for (unsigned i = 0; i < SOUND_COUNT; i++)
		if (sounds >> i & 1)
			text_list_add(owner, &names, descriptions[i]);
	return text_join(owner, names, " or ");
}

const char *sound_word(TALLOC_CTX *owner, enum sound sound)
{
	return text_split(owner, SOUND_WORDS, " ").items[__builtin_ctz(sound)];
}

enum sound sound_of_word(TALLOC_CTX *owner, const char *word)
{
	for (unsigned sound = SOUND_SILENCE; sound <= SOUND_ANNOUNCEMENT; sound <<= 1)
		if (text_equal(sound_word(owner, sound), word))
			return sound;
	return 0;
}
