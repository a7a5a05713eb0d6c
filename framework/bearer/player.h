/* What the tester sends while it listens: its tone on one side, and silence on the other. */
#pragma once

#include "framework/core/call.h"
#include "link/sockets/rtp.h"

enum tone_target {
	TONE_TO_SIP,
	TONE_TO_CIRCUIT,
};

/* Plays until it is freed. `circuit` may be NULL. Ends the row if the SDP names a host that the PIXIT does not.
 */
struct player *player_start(struct call *call, struct rtp_stream *circuit, enum tone_target target);

/* False if offer and answer have not agreed on G.711, so that there is no tone to hear. */
bool player_has_sip_stream(const struct player *player);
