/* What the tester sends while it listens: its tone on the SIP side, and silence to the circuit's converter. */
#pragma once

#include "framework/core/call.h"
#include "link/rtp.h"

/* Plays until it is freed. `circuit` may be NULL. */
struct player *player_start(struct call *call, struct rtp_stream *circuit);

/* False if offer and answer have not agreed on G.711, so that there is no tone to hear. */
bool player_sends_tone(const struct player *player);
