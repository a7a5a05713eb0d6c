/* The SIP PCO, as the rest of the framework sees it. Cases see framework/api/sip.h. */
#pragma once

#include "framework/core/bench.h"

struct sip_pco *sip_pco_open(struct bench *bench, struct problem *problem);
void sip_pco_deliver(struct sip_pco *pco, struct bytes bytes);

struct sip_leg *sip_leg_new(struct call *call);

/* For the postamble: ends the leg's transactions and dialogs. True if it sent anything. */
bool sip_leg_clear(struct sip_leg *leg);

/* What is not yet at rest, or NULL. */
const char *sip_leg_unfinished(const struct sip_leg *leg);
