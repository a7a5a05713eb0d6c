/* The wire tap that does one thing to one row: a fault, a legal variation, or nothing but take notes. */
#pragma once

#include "framework/prove/fault.h"
#include "framework/prove/wire.h"

struct injector;

/* Something that a gateway may do differently, and that must not change a verdict. */
struct variation {
	const char *name;
	/* Delivers the message, in its own way, and says whether that differed. If not, it must deliver
	 * nothing. */
	bool (*deliver)(struct injector *injector, struct wire_message *message);
	/* In place of `deliver`, for a variation in the audio. */
	void (*colour)(struct audio_frame *frame);
};

/* Each list ends with a NULL name. */
extern const struct variation spelling_variations[];
extern const struct variation flow_variations[];
extern const struct variation tcap_variations[];
extern const struct variation audio_variations[];

struct injection {
	/* At most one of these three is set. */
	const struct fault *fault;
	const struct variation *variation;
	/* Gets the faults that the row's checks and silences should notice, owned by `owner`. */
	struct fault_list *derived;
	TALLOC_CTX *owner;
};

struct injector *injector_new(TALLOC_CTX *owner, struct injection injection);
struct wire_tap *injector_tap(struct injector *injector);

/* Whether the row gave it anything to act on. */
bool injector_acted(const struct injector *injector);

/* For variations. A delay of 0 is at once. Messages that are delayed alike keep their order. */
void injector_deliver(struct injector *injector, const struct wire_message *message, struct bytes bytes,
                      usec_t delay);

/* At once, written anew from its parts. Always true, for a variation to return. */
bool injector_deliver_changed(struct injector *injector, struct wire_message *message);

/* The SIP message that the gateway sent on the call before this one, or NULL. */
const struct wire_message *injector_previous_sip(const struct injector *injector, const struct call *call);
