/* What Q.1912.5 profile C adds to both kinds of call: ISUP messages pass through, and are only adapted. */
#pragma once

#include "gateway/sip/agent.h"
#include "gateway/trunk/trunk.h"

/* A copy of the message in the body, if the gateway speaks SIP-I and there is one. Otherwise NULL. */
struct isup_message *carried_in(TALLOC_CTX *owner, const struct config *config,
                                const struct received *received);

/* The same, for one of that type alone. */
struct isup_message *carried_of_type(TALLOC_CTX *owner, const struct config *config,
                                     const struct received *received, enum isup_type type);

/* Puts a copy into the body, if the gateway speaks SIP-I. */
void encapsulate(const struct config *config, struct outline *outline, const struct isup_message *message);

/* False for what sets a call up or ends it, and for what concerns the circuit. */
bool passes_during_call(const struct isup_message *message);

/* Sends on what a message carries, if that passes during a call. `circuit` may be NULL. */
void pass_to_isup(const struct config *config, struct circuit *circuit, const struct received *received);

/* Answers a BYE, with an RLC if it carried a REL. */
void confirm_bye(const struct config *config, nta_incoming_t *transaction, struct received *bye);

/* Takes one off the IAM's hop counter, if the gateway counts hops. False if that leaves none. */
bool count_hop(const struct config *config, struct isup_message *iam);

/* identities.c. Each applies the exchange's rules for formats and for discarding. Where the INVITE's headers
 * name another caller than its IAM, they win. */
void adapt_caller_for_isup(const struct config *config, const struct header_list *invite,
                           struct isup_message *iam);
void adapt_caller_for_sip_i(const struct config *config, struct isup_message *iam);

/* Discards both connected numbers unless the call's IAM, which may be NULL, asked for them. */
void adapt_connected(const struct config *config, const struct isup_message *iam, struct isup_message *answer,
                     bool towards_isup);

/* causes.c */
int sip_i_status_for_release(const struct field_list *release);
enum cause sip_i_cause_for_status(int status);
