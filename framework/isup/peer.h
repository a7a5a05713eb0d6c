/* What the tester does as an exchange, with no word from the case. Shared by the files of the ISUP PCO. */
#pragma once

#include "framework/isup/circuits.h"

/* Sends a message of the tester's own accord, with compatibility information. `call` may be NULL. */
void peer_send(struct isup_pco *pco, struct call *call, struct isup_message *message);

/* Hands a whole message to the case, and gives what was queued. NULL if the call is flooded. */
struct message *peer_queue(const struct channel *channel, const struct isup_message *message,
                           struct field_list *fields);

/* The same for a message of a call, with the compatibility procedure and any answer that it is due. */
struct message *peer_receive(struct seizure *seizure, const struct isup_message *message,
                             struct field_list *fields);

/* For a circuit with no call: an RLC for a REL, and a CFN for an unknown message. */
void peer_receive_idle(struct isup_pco *pco, const struct isup_message *message);

/* Passes the message to peer_receive, and holds it first if more parts of it are to come. */
void reassembly_receive(struct seizure *seizure, const struct isup_message *message, struct field_list *fields);

/* The answer of an exchange with no supplementary services to INR, IDR, FAR or LOP. NULL for any other. */
struct isup_message *answer_to_request(const struct seizure *seizure, const struct isup_message *request,
                                       struct field_list *fields);

/* Whether the tester answers such a message itself, and the case does not. */
bool interest_leaves_to_peer(const struct isup_leg *leg, uint8_t type);
