/* Things that a gateway may do differently, and that must not change a verdict. */
#pragma once

#include "codecs/audio/tones.h"
#include "framework/prove/transcript.h"

struct injector;

/* Two variations of the same aspect would undo or hide each other, and so never share a trial. */
enum aspect {
	ASPECT_ISUP_ROUTE = 1 << 0,
	ASPECT_SIP_ROUTE = 1 << 1,
	ASPECT_ORDER = 1 << 2,
	ASPECT_REPEATS = 1 << 3,
	ASPECT_HARMLESS = 1 << 4,
	ASPECT_OCCURRENCES = 1 << 5,
	ASPECT_LISTS = 1 << 6,
	ASPECT_PARTS = 1 << 7,
	ASPECT_LAYOUT = 1 << 8,
	ASPECT_BER = 1 << 9,
	ASPECT_AUDIO = 1 << 10,
};

/* What a variation means for one row. */
enum legality {
	NOT_APPLICABLE,
	MUST_PASS,
	/* It may keep the row from the state that its purpose starts in, so `inconc` is right too */
	MUST_NOT_FAIL,
};

struct variation {
	/* For --only. */
	const char *key;
	const char *name;
	unsigned aspects;
	/* NULL if every row must pass with it. */
	enum legality (*legality)(const struct transcript *row);

	/* It has one of the following. */
	/* Delivers the message, in its own way, and says whether that differed. If not, it must neither deliver
	 * nor change anything. */
	bool (*deliver)(struct injector *injector, struct wire_message *message);
	void (*colour)(struct audio_frame *frame);
	/* A setting of the reference gateway, as KEY=VALUE, for a flow that needs its help. */
	const char *setting;
	/* Both ends get the timers of default_timers.h. */
	bool default_timers;
	/* The link does it. */
	bool trickles;
};

/* Each list ends with a NULL name. Within a trial, a message passes through them in this order. */
extern const struct variation route_variations[];
extern const struct variation occurrence_variations[];
extern const struct variation parameter_variations[];
extern const struct variation harmless_variations[];
extern const struct variation flow_variations[];
extern const struct variation tcap_variations[];
extern const struct variation spelling_variations[];
extern const struct variation audio_variations[];
extern const struct variation link_variations[];
extern const struct variation gateway_variations[];

/* "sip:+49301@host;user=phone" as "tel:+49301"; NULL for a URI that is no telephone number. */
const char *as_tel_uri(TALLOC_CTX *owner, const char *uri);

struct variation_list {
	const struct variation **items;
	size_t count;
};

/* The variations of one trial. */
struct combination {
	struct variation_list members;
	unsigned aspects;
	bool may_be_inconclusive;
};

struct combination_list {
	struct combination *items;
	size_t count;
};

enum legality variation_legality(const struct variation *variation, const struct transcript *row);

/* Packs those that apply to the row into as few trials as their aspects allow. */
struct combination_list variations_combine(TALLOC_CTX *owner, struct variation_list variations,
                                           const struct transcript *row);

/* A combination of one. */
struct combination variation_alone(TALLOC_CTX *owner, const struct variation *variation,
                                   const struct transcript *row);
