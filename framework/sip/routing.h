/* Whose call a message is. */
#pragma once

#include "framework/sip/leg.h"

/* NULL if the bytes belong to no call. */
struct sip_leg *sip_owner_of(struct sip_pco *pco, struct bytes bytes);
bool sipmsg_opens_call(struct sipmsg *message);

/* That, or a SUBSCRIBE or PUBLISH outside any dialog. */
bool sipmsg_stands_alone(struct sipmsg *message);
bool leg_has_call_id(const struct sip_leg *leg, const char *call_id);

/* For a request that may be repeated after its row has ended: its numbers must not lead it to another call. */
void sip_retire(struct sip_pco *pco, const char *call_id);
