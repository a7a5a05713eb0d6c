/* Shows ISUP messages to the monitor, and takes each breach to the row that it concerns. */
#pragma once

#include "framework/core/call.h"
#include "framework/monitors/isup/monitor.h"

struct isup_pco;

/* At the start, and when the link has been lost: nothing is known of any circuit. */
void trunk_watch_anew(struct isup_pco *pco);

/* For a message on the link, which the row has recorded last. `call` is NULL if it is nobody's. */
void trunk_watch(struct isup_pco *pco, struct call *call, enum end sender, const struct isup_reading *reading);

/* For the ISUP in the SIP message that the row has recorded last. A call may have SIP on its ISUP side too. */
void carried_isup_watch(struct call *call, bool on_isup_side, enum end sender,
                        const struct isup_message *message, struct isup_carrier carrier);
