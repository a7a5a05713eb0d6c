/*
 * What is known of each end of a circuit. Messages cross on the wire, so an end is held only to what it has
 * itself sent: having been sent a REL forbids it nothing, but having sent one does.
 */
#pragma once

#include "codecs/isup/isup.h"

enum call_phase {
	PHASE_UNKNOWN,
	PHASE_IDLE,
	/* It has sent the IAM */
	PHASE_CALLING,
	/* Both have sent one, and neither has given way yet */
	PHASE_CONTENDING,
	/* It has been sent the IAM */
	PHASE_CALLED,
	/* It has sent ACM */
	PHASE_ADDRESS_COMPLETE,
	/* It has sent ANM or CON */
	PHASE_ANSWERED,
	/* It has sent REL or RSC, and no RLC has followed */
	PHASE_RELEASING,
	PHASE_COUNT,
};

/* Why a message may not be sent in a phase. */
enum call_offence {
	IN_ORDER,
	NO_CALL,
	STILL_BUSY,
	WRONG_WAY,
	AFTER_REL,
	ACM_AGAIN,
	AFTER_ANSWER,
	CPG_TOO_SOON,
	ANM_TOO_SOON,
};

enum block_state {
	BLOCK_NONE,
	BLOCK_ASKED,
	BLOCK_ACKNOWLEDGED,
};

enum {
	/* For a range of 255 */
	STATUS_OCTET_LIMIT = 32,
};

/* A message about circuits, or its acknowledgement. One about a single circuit has a range of 0. */
struct supervision {
	uint8_t type;
	uint8_t kind;
	uint8_t range;
	/* Bit n stands for the circuit n above the message's own. */
	uint8_t members[STATUS_OCTET_LIMIT];
};

/* What one end has said in the present call. */
struct call_record {
	bool number_ended;
	bool cot_announced;
	bool sgm_announced;
	bool suspended;
};

struct circuit_end {
	enum call_phase phase;
	struct call_record call;
	/* How many RELs and RSCs it has been sent and not answered. */
	unsigned releases_owed;
	/* Whether the other end has told it not to seize the circuit; indexed by enum group_supervision. */
	enum block_state blocks[2];
	/* The latest requests that it has been sent and not acknowledged. */
	struct supervision *requests;
	size_t request_count;
};

enum call_offence call_offence_of(const struct circuit_end *sender, uint8_t type);

/* Whether it takes part in a call that it has not released. */
bool call_is_under_way(const struct circuit_end *end);

void call_follow(struct circuit_end *sender, struct circuit_end *receiver, const struct isup_message *message);

/* False for any other message. */
bool supervision_read(const struct isup_message *message, struct supervision *supervision);

bool supervision_has_member(const struct supervision *supervision, unsigned offset);

/* The type of message that this one acknowledges, or 0. */
uint8_t supervision_request_type(uint8_t acknowledgement);

/* The request to that end which the acknowledgement fits best, or NULL if there is none of its type. */
const struct supervision *supervision_request_for(const struct circuit_end *end,
                                                  const struct supervision *acknowledgement);

/* The first field in which the acknowledgement does not fit the request, or NULL. */
const char *supervision_mismatch(const struct supervision *request, const struct supervision *acknowledgement);

/* For the circuit that the message is sent on. `owner` holds the list of requests. */
void supervision_follow_request(TALLOC_CTX *owner, struct circuit_end *sender, struct circuit_end *receiver,
                                const struct supervision *supervision);

/* For each circuit that the message is about. */
void supervision_follow_member(struct circuit_end *sender, struct circuit_end *receiver,
                               const struct supervision *supervision);
