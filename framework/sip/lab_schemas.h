/* Holds the XML bodies of both directions to the schemas that the PIXIT names, if it names any. */
#pragma once

#include "framework/sip/leg.h"

void lab_schemas_check_received(struct sip_leg *leg, const struct incoming *incoming);

/* An invalid body makes the row `inconc`, since the gateway was not asked fairly. */
void lab_schemas_check_sent(const struct sip_leg *leg, struct sipmsg *message);
