/* The inside of the trunk, shared by its files. */
#pragma once

#include "gateway/trunk/trunk.h"
#include "link/alarm.h"

enum circuit_state {
	CIRCUIT_IDLE,
	CIRCUIT_BUSY,
	CIRCUIT_AWAITING_RLC,
	CIRCUIT_ABANDONED,
};

struct circuit {
	struct trunk *trunk;
	uint32_t cic;
	enum circuit_state state;
	bool outgoing;
	/* The gateway has seized it, and nothing has come back yet. */
	bool unconfirmed_seizure;
	/* By the exchange; indexed by enum group_supervision. */
	bool blocked[2];
	bool blocked_here;
	struct alarm *user_part_test;
	usec_t idle_since;
	struct circuit_user *user;
	/* The REL or RSC that awaits its RLC. */
	struct isup_message *unconfirmed;
	usec_t release_began;
	struct alarm *repeat;

	/* A message that waits for its SGM or its APMs. */
	struct isup_message *first_segment;
	struct alarm *segment_timer;
	/* BICC: the COT is held until the bearer is there. */
	bool awaits_bearer;
	bool awaits_notification;
	struct isup_message *held_continuity;
};

struct trunk {
	struct ss7_user ss7_user;
	const struct config *config;
	struct trunk_user *user;
	struct ss7_link *link;
	struct circuit **circuits;
	struct alarm *link_watch;
};

struct circuit *circuit_new(struct trunk *trunk, uint32_t cic);

/* Acts on a whole message. */
void circuit_receive(struct circuit *circuit, struct isup_message *message);

bool trunk_send(struct trunk *trunk, const struct isup_message *message);
void trunk_send_plain(struct trunk *trunk, enum isup_type type, uint32_t cic);

/* Makes the circuit idle with no REL, and tells its user. */
void circuit_reset(struct circuit *circuit, enum circuit_loss loss);

/* Sends REL of the trunk's own accord, and tells the user. */
void circuit_abort(struct circuit *circuit, enum cause cause, const uint8_t *diagnostic);

/* Acts on reset, blocking and test messages. False for any other. */
bool supervision_receive(struct circuit *circuit, const struct isup_message *message,
                         struct field_list *fields);

/* Follows the instructions for whatever is unknown in the message. False if it is not to be acted on. */
bool compatibility_allows(struct circuit *circuit, const struct isup_message *message);

/* With options.needs_instructions, takes out what has none. False if that is the whole message. */
bool compatibility_screen(struct circuit *circuit, struct isup_message *message);

/* Adds compatibility information to a message that the gateway has made. */
void compatibility_instruct(const struct circuit *circuit, struct isup_message *message);

/* Passes the message to circuit_receive once it is whole (Q.764 2.1.12). */
void segmentation_receive(struct circuit *circuit, struct isup_message *message);
void segmentation_give_up(struct circuit *circuit);

/* BICC: adds the gateway's request for a bearer to its IAM. */
void bearer_set_up_begin(const struct circuit *circuit, struct isup_message *iam);

/* Acts on the bearer control in a message, and takes that out. False if the call is not to get it now. */
bool bearer_set_up_lets_pass(struct circuit *circuit, struct isup_message *message,
                             const struct field_list *fields);
