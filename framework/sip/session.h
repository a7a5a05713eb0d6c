/* A leg's media session. */
#pragma once

#include "framework/sip/leg.h"

/* With no stream yet. */
struct sdp_body *session_new_sdp(struct sip_leg *leg);

/* `line` is an m= line without the port. */
bool session_add_stream(struct sip_leg *leg, struct sdp_body *sdp, const char *line, struct problem *problem);

/* To the last stream that is not refused. Ends the row as `inconc` if there is none. */
void session_add_attribute(const struct sip_leg *leg, struct sdp_body *sdp, const char *attribute);
struct sdp_body *session_default_offer(struct sip_leg *leg);

/* Takes the first audio or image stream, and refuses the rest. `preferred` is an encoding, or NULL for G.711.
 */
struct sdp_body *session_answer(struct sip_leg *leg, const struct sdp_body *offer, const char *preferred);

/* The SDP that the tester last sent, or else the default offer. */
struct sdp_body *session_as_it_is(struct sip_leg *leg);
struct sdp_body *session_with_direction(struct sip_leg *leg, const char *direction);

/* That of the first stream in use. */
const char *session_direction(const struct sdp_body *sdp);

/* These keep the gateway's SDP, which may be NULL. */
void session_take_offer(struct sip_leg *leg, struct sdp_body *offer);
void session_take_answer(struct sip_leg *leg, struct sdp_body *answer);
