/*
 * What an outbound proxy hides (RFC 3261 clause 16). Where a row's stimulus may not reach the gateway as it was
 * sent, or what it judges may be the proxy's work, the row is `inconc` with that reason.
 */
#pragma once

#include "framework/sip/server.h"

/* For a request or a response that the tester is about to send. */
void proxy_vet_request(const struct sip_leg *leg, const struct draft *draft);
void proxy_vet_response(const struct sip_leg *leg, const struct served_request *served, int status);

/* For an INVITE that the case leaves without a 100. False if the row has had to give up. */
bool proxy_lets_trying_be_withheld(const struct sip_leg *leg, const struct served_request *invite);

/* For a failure that answers the tester's INVITE. */
void proxy_vet_refusal(const struct sip_leg *leg, const struct incoming *refusal);

/* Whether the latest INVITE of the gateway's came by way of the proxy. */
bool proxy_relays_gateway(const struct sip_leg *leg);
