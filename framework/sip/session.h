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

/* The same, where `both_laws` adds mu-law unless the PIXIT names the codecs. */
struct sdp_body *session_usual_offer(struct sip_leg *leg, bool both_laws);

/* Takes the first audio or image stream, and refuses the rest. `preferred` is an encoding, or NULL for the one
 * in use, or else the one that fits the call. */
struct sdp_body *session_answer(struct sip_leg *leg, const struct sdp_body *offer, const char *preferred);

/* What a 580 says of the offer that it refuses (RFC 3312 clause 8). */
struct sdp_body *session_precondition_failure(struct sip_leg *leg, const struct sdp_body *offer);

/* A copy of the SDP that the tester last sent, or else the default offer. */
struct sdp_body *session_as_it_is(struct sip_leg *leg);

/* That copy, if `sdp` says nothing that it does not: a refresh must not look like a change (RFC 4028 7.4). */
struct sdp_body *session_unless_unchanged(struct sip_leg *leg, struct sdp_body *sdp);
struct sdp_body *session_with_direction(struct sip_leg *leg, const char *direction);

/* That of the first stream in use. */
const char *session_direction(const struct sdp_body *sdp);

bool session_has_encoding(struct sip_leg *leg, const struct sdp_body *sdp, const char *encoding);

/*
 * For an offer or answer that is about to go; it and the dialog may be NULL. Gives it the version that is due,
 * and keeps an offer from bringing back a stream that was refused.
 */
void session_commit(struct sip_leg *leg, struct dialog *dialog, struct sdp_body *sdp, bool is_answer);

/* These keep the gateway's SDP, which may be NULL. */
void session_take_offer(struct sip_leg *leg, struct sdp_body *offer);
void session_take_answer(struct sip_leg *leg, struct sdp_body *answer);
