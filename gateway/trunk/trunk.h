/* The circuits to the exchange: hunting, release, reset, blocking and the compatibility procedure (ITU-T
 * Q.764). */
#pragma once

#include "gateway/config/config.h"
#include "gateway/trunk/messages.h"
#include "link/ss7_link.h"

struct trunk;
struct circuit;

enum circuit_loss {
	LOST_TO_RSC,
	LOST_TO_DUAL_SEIZURE,
	/* A group reset, a hardware failure or the loss of the link */
	LOST_WITH_GROUP,
};

/* Embed this in a call. After any but `receive`, the call no longer has the circuit. */
struct circuit_user {
	void (*receive)(struct circuit_user *user, const struct isup_message *message,
	                const struct field_list *fields);
	/* The exchange sent REL, which has been confirmed. */
	void (*released)(struct circuit_user *user, const struct isup_message *release,
	                 const struct field_list *fields);
	/* The trunk itself sent REL with that cause. */
	void (*aborted)(struct circuit_user *user, enum cause cause);
	void (*lost)(struct circuit_user *user, enum circuit_loss loss);
};

/* Embed this in whatever takes the calls that the exchange makes. It must accept or release the circuit. */
struct trunk_user {
	void (*seized)(struct trunk_user *user, struct circuit *circuit, const struct isup_message *iam);
};

struct trunk *trunk_open(TALLOC_CTX *owner, const struct config *config, struct trunk_user *user,
                         struct problem *problem);
struct ss7_link *trunk_link(const struct trunk *trunk);

/* The usable circuit that has been idle longest, or NULL. */
struct circuit *trunk_seize(struct trunk *trunk, struct circuit_user *user);

/* NULL if it is not equipped. */
struct circuit *trunk_circuit(const struct trunk *trunk, uint32_t cic);

/* For the operator. Each is false if it cannot be done now. The UPT is repeated until it is answered. */
bool circuit_test_user_part(struct circuit *circuit);
bool circuit_block(struct circuit *circuit);
bool circuit_unblock(struct circuit *circuit);
/* BICC: the bearer that the circuit's call waits for has been set up, by a protocol that the gateway lacks. */
bool circuit_bearer_came_up(struct circuit *circuit);
bool circuit_lose_resources(struct circuit *circuit);

uint32_t circuit_code(const struct circuit *circuit);
void circuit_accept(struct circuit *circuit, struct circuit_user *user);

/* After a failed continuity check the circuit has no call, but is not free until the exchange says so. */
void circuit_abandon(struct circuit *circuit);

/* Takes the message over. False if the circuit is NULL, the message cannot be encoded or the link is down. */
bool circuit_send(struct circuit *circuit, struct isup_message *message);

/* Takes the REL over, and repeats it until it is confirmed. The user no longer has the circuit. */
void circuit_release(struct circuit *circuit, struct isup_message *release);
