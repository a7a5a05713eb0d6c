/* What the parts of an inspection share while calls are open. */
#pragma once

#include "base/ledger.h"
#include "framework/inspect/inspection.h"

#define NEVER_BLIND SIZE_MAX
/* Sooner than this, the same message is a second copy from the mirror port, and no retransmission. */
#define COPY_INTERVAL (20 * MILLISECOND)

/* How long a silent call is waited for depends on this. */
enum call_stage {
	STAGE_SETTING_UP,
	STAGE_ANSWERED,
	STAGE_ENDED,
	STAGE_COUNT,
};

/* The latest frames among which messages may be missing. */
struct loss {
	size_t since;
	size_t until;
};

struct open_leg {
	struct ledger_entry entry;
	struct seen_leg seen;
	struct breach_observer observer;
	struct inspection *inspection;
	struct open_call *call;
	/* One of these is set, until the call is finished. */
	struct sip_hops *sip;
	struct seizure *seizure;

	bool is_call;
	enum call_stage stage;
	bool is_alerting;
	/* A second calling number: that of From, or the generic number. May be NULL. */
	const char *also_calling;
	/* Its place among the legs that wait for their other side, or NULL. */
	struct suitor *suitor;

	bool is_start_missing;
	/* From this frame on, what was seen may mislead the rules. */
	size_t blind_from;
	bool has_gap;
	bool is_one_way;
	/* A variant of ISUP that we cannot read, or NULL. */
	const char *variant;

	const char *nodes[NODE_LIMIT];
	unsigned node_count;
	struct seen_message *messages;
	size_t message_count;
	struct seen_breach *breaches;
	size_t breach_count;
};

struct open_call {
	struct ledger_entry entry;
	struct turn *turn;
	struct open_leg *legs[LEG_LIMIT];
	size_t leg_count;
};

struct inspection {
	struct packet_sink sink;
	struct call_observer *observer;
	struct unwrapper *unwrapper;
	struct inspection_totals totals;
	usec_t now;
	/* Emptied after each message. */
	TALLOC_CTX *scratch;

	struct ledger calls[STAGE_COUNT];
	/* Of all calls, in the order of their starts. */
	struct ledger turns;
	/* Those that wait for their turn. */
	struct ledger finished_calls;
	struct ledger sip_legs;
	struct ledger isup_legs;
	struct ledger relations;
	struct ledger suitor_lists;
	/* For SIP by its two hosts; for SS7 there is one, since a circuit's messages may take any route. */
	struct ledger sip_losses;
	struct loss ss7_loss;
};

void inspection_count_unread(struct inspection *inspection, size_t frame, const char *what);
void inspection_note_loss(struct inspection *inspection, const struct packet *packet,
                          enum signalling signalling, size_t since);

/* NULL if there has been none. */
const struct loss *inspection_sip_loss(const struct inspection *inspection, const struct address *a,
                                       const struct address *b);

/* In a call of its own. */
struct open_leg *leg_open(struct inspection *inspection, struct ledger *ledger, struct bytes key);

/* Lists a message, whose texts the leg must own. The result is valid until the next. */
struct seen_message *leg_add(struct open_leg *leg, const struct packet *packet, struct bytes bytes,
                             struct seen_message message);

/* Comes after each message, and may finish the call. */
void leg_settle(struct open_leg *leg);

void leg_blind(struct open_leg *leg, size_t frame);

/* `loss` may be NULL. */
void leg_heed_loss(struct open_leg *leg, const struct loss *loss);
void leg_set_variant(struct open_leg *leg, const char *variant);

/* Moves the later leg into the call of the earlier. */
void legs_join(struct open_leg *earlier, struct open_leg *later);

/* Finishes the calls that have been silent for too long at that time. */
void calls_expire(struct inspection *inspection, usec_t now);

/* The call owns the result. */
struct seen_call *call_sum_up(struct open_call *call);

/* For a leg whose called number is new or has grown. */
void pairing_offer(struct open_leg *leg);
void pairing_withdraw(struct open_leg *leg);

void sip_legs_see(struct inspection *inspection, const struct packet *packet, struct bytes bytes,
                  bool is_on_stream);
void sip_leg_close(struct open_leg *leg);
void isup_legs_see(struct inspection *inspection, const struct packet *packet,
                   const struct ss7_transfer *transfer);
void isup_leg_close(struct open_leg *leg);
