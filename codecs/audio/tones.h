/* Telephone audio in frames of 20 ms: G.711, and making and finding tones, on spandsp. */
#pragma once

#include "base/clock.h"

#define FRAME_DURATION (20 * MILLISECOND)

enum {
	FRAME_SAMPLES = 160,
};

/* The values are the RTP payload types. */
enum companding {
	MU_LAW = 0,
	A_LAW = 8,
};

struct audio_frame {
	int16_t samples[FRAME_SAMPLES];
};

/* Goes on where its last frame ended. */
struct tone {
	long hertz;
	uint32_t phase;
};

/* Adds the tone to what is in the frame. */
void tone_add(struct tone *tone, struct audio_frame *frame);

bool frame_is_silent(const struct audio_frame *frame);

/* How much of the frame's energy lies at that frequency, from 0 to about 1. */
double frame_share_at(const struct audio_frame *frame, long hertz);

uint8_t sample_encode(enum companding law, int16_t sample);
int16_t sample_decode(enum companding law, uint8_t octet);

/* From "PCMA/8000" or "PCMU/8000"; false for any other encoding. */
bool companding_of(const char *encoding, enum companding *law);
