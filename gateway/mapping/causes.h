/* Causes to SIP statuses and back, after TS 29.163, or for SIP-I after Q.1912.5. */
#pragma once

#include "gateway/sip/agent.h"

/* `fields` are those of the REL. */
int status_for_release(const struct config *config, const struct field_list *fields);

enum cause cause_for_status(const struct config *config, int status);

enum cause cause_for_lost_circuit(const struct config *config);

/* The REL that a SIP message carries, or else one with the cause of its Reason header, or else with
 * `otherwise`. */
struct isup_message *release_for(TALLOC_CTX *owner, const struct config *config, const struct received *end,
                                 enum cause otherwise);
