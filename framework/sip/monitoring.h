/* Shows a leg's messages to the SIP monitor, and the ISUP in them to the ISUP monitor. */
#pragma once

#include "framework/monitors/sip/reading.h"
#include "framework/sip/leg.h"

/* Each is for the message that the row has recorded last. */
void leg_watch_sent(struct sip_leg *leg, struct bytes bytes);
void leg_watch_received(struct sip_leg *leg, const struct sip_reading *reading);
