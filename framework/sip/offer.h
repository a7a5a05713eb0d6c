/* The tester's offer where a case gives none, and what the PIXIT's media mean for one that a case gives. */
#pragma once

#include "framework/sip/leg.h"

/* Fills an audio stream with media.codecs and their events. With `both_laws`, mu-law follows the usual A-law.
 */
void offer_usual_codecs(struct sip_leg *leg, struct sdp_body *sdp, struct sdp_stream *audio, bool both_laws);

/* It must come before the stream's attributes. */
void offer_bandwidth(const struct sip_leg *leg, struct sdp_body *sdp, struct sdp_stream *stream);

void review_offer(struct sip_leg *leg, const struct sdp_body *offer, struct field_edits edits);
