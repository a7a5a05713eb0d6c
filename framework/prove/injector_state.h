/* What the three parts of the injector share: its tap, its survey of an untouched row, and its sabotage. */
#pragma once

#include "framework/prove/forge.h"
#include "framework/prove/injector.h"
#include "framework/prove/steps.h"

#define NEVER INT64_MAX

struct held_message {
	const struct wire_message *original;
	struct bytes bytes;
	usec_t due;
};

struct call_memory {
	const struct call *call;
	struct sip_memory sip;
	struct call_notes notes;
};

/* What lasts only while the row runs, and is freed with it. */
struct row_state {
	struct injector *injector;
	struct bench *bench;
	struct held_message *held;
	size_t held_count;
	struct alarm *release;
	struct call_memory *calls;
	size_t call_count;
	/* Each message that the gateway has sent. */
	struct wire_message **received;
	size_t received_count;
	size_t matches;
	struct steps *steps;
	size_t listenings;
	size_t absences;
	struct tone false_tone;
};

struct injector {
	struct wire_tap tap;
	struct injection injection;
	bool acted;
	/* In step with the variations. */
	bool *varied;
	struct row_state *row;
};

/* injector.c */
struct call_memory *injector_memory(struct row_state *row, const struct call *call);
void injector_hold(struct row_state *row, const struct wire_message *message, struct bytes bytes, usec_t due);

/* survey.c, for a trial that has `derived` */
void survey_check(const struct injector *injector, const struct message *message, const struct term *terms);
void survey_absence(const struct injector *injector, const struct test *t, const char *name);
void survey_listening(const struct injector *injector, const struct test *t, unsigned accepted);
void survey_end(const struct injector *injector, const struct test *t);

/* sabotage.c, for a trial that has a fault */
/* Delivers the message with the fault in it. False, with nothing delivered, if the fault is not for this one.
 */
bool sabotage_message(struct injector *injector, struct wire_message *message);
void sabotage_after(struct injector *injector, const struct wire_message *message, bool sent);
void sabotage_silence(struct injector *injector, struct call *call);
void sabotage_absence(struct injector *injector, struct call *call);
void sabotage_audio(struct injector *injector, const struct test *t, struct audio_frame *frame);
void sabotage_end(struct injector *injector, const struct test *t);
