/* A place on the wire, between the gateway's bytes and the tester's decoders, for one row. `prove` uses it. */
#pragma once

#include "codecs/audio/tones.h"
#include "framework/api/flow.h"

struct demand;

struct wire_tap {
	/* Nothing is decoded unless the tap hands it to bench_deliver. */
	void (*received)(struct wire_tap *tap, struct call *call, enum pco pco, struct bytes bytes);
	void (*sent)(struct wire_tap *tap, struct call *call, enum pco pco, struct bytes bytes);
	/* The gateway has seized the row's circuit anew: what is only being held up must be delivered now. */
	void (*hurry)(struct wire_tap *tap);
	/* The case has expected a message, or checked more of one, and found it right. */
	void (*checked)(struct wire_tap *tap, const struct message *message, const struct term *terms);
	void (*silence_begins)(struct wire_tap *tap, struct call *call, enum silence_rule rule);
	/* These three may be NULL. They are called at expect_no, at a lasting demand, and at the body's end. */
	void (*absence_begins)(struct wire_tap *tap, struct call *call, const char *name);
	void (*demand_made)(struct wire_tap *tap, const struct demand *demand);
	void (*body_ends)(struct wire_tap *tap, struct test *t);
	/* The verdict is in. The postamble does not pass through the tap. */
	void (*finish)(struct wire_tap *tap);
	void (*listening_begins)(struct wire_tap *tap, struct call *call, unsigned accepted_sounds);
	/* Audio from the circuit, which the tap may change. */
	void (*heard)(struct wire_tap *tap, struct call *call, struct audio_frame *frame);
	/* A breach of a rule does not stop the body, and counts only if the body does not fail by itself. */
	bool tries_case_first;
};
