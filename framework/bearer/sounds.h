/* Telling the sounds of api/bearer.h apart, and naming them. */
#pragma once

#include "codecs/audio/tones.h"
#include "framework/api/bearer.h"

/* As the message of a finding or a fault. */
#define SOUND_FINDING "sound"

/* The words for the sounds in faults and in an operator's answers, in the order of the bits. */
#define SOUND_WORDS "silence ringing tone announcement"

enum {
	SOUND_COUNT = 4,
};

/* Every sound that is in the frame; 0 if it is neither silent nor any of them. */
unsigned sounds_in(const struct bearer_settings *bearer, const struct audio_frame *frame);

/* 0 for silence. */
long sound_frequency(const struct bearer_settings *bearer, enum sound sound);

/* "ringing tone or silence" */
const char *sounds_text(TALLOC_CTX *owner, unsigned sounds);

const char *sound_word(TALLOC_CTX *owner, enum sound sound);

/* 0 if it is none of SOUND_WORDS. */
enum sound sound_of_word(TALLOC_CTX *owner, const char *word);
