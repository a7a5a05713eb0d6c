/* The wire tap of one trial: it makes a fault, or legal variations, or does nothing but take notes. */
#pragma once

#include "framework/prove/fault.h"
#include "framework/prove/variation.h"

struct injection {
	/* At most one of these three is set. */
	const struct fault *fault;
	struct combination variations;
	/* Gets the faults that the row's checks and silences should notice. `transcript` owns them. */
	struct fault_list *derived;
	/* Written together with `derived`, and otherwise only read. */
	struct transcript *transcript;
};

struct injector *injector_new(TALLOC_CTX *owner, struct injection injection);
struct wire_tap *injector_tap(struct injector *injector);

/* Whether the row gave the fault anything to act on; and the same for one of the variations. */
bool injector_acted(const struct injector *injector);
bool injector_varied(const struct injector *injector, size_t member);

/* The rest is for variations. */

const struct transcript *injector_transcript(const struct injector *injector);

/* Hands the bytes to the next variation, or else to the tester. A delay of 0 is at once. Messages that are
 * delayed alike keep their order. */
void injector_deliver(struct injector *injector, const struct wire_message *message, struct bytes bytes,
                      usec_t delay);

/* At once, written anew from its parts. Always true, for a variation to return. */
bool injector_deliver_changed(struct injector *injector, struct wire_message *message);

/* At once, an ISUP message that the gateway did not send, on the call of one that it did. */
void injector_deliver_isup(struct injector *injector, const struct wire_message *beside,
                           struct isup_message *isup);

/* What a variation has to remember of a call. */
struct call_notes {
	struct bytes previous_sip;
	bool early_media_forged;
	bool progress_seen;
};

struct call_notes *injector_notes(struct injector *injector, const struct call *call);
