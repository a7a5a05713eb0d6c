/* A dialog with the gateway, whichever end opened it. */
#pragma once

#include "framework/sip/repeater.h"

enum dialog_state {
	DIALOG_EARLY,
	DIALOG_CONFIRMED,
	DIALOG_ENDED,
	/* It has only ever had a subscription */
	DIALOG_FOR_EVENTS,
};

struct dialog {
	enum dialog_state state;
	const char *call_id;
	const char *remote_tag;
	/* The To of our requests. */
	const char *remote_party;
	const char *target;
	struct text_list route;
	const char *local_tag;
	/* The From of our requests. */
	const char *local_party;
	/* The request that made it: the tester's, or else the gateway's. */
	const struct request *origin;
	const struct served_request *opener;
	uint32_t remote_cseq;
	/* The latest reliable provisional response, and the latest 2xx, to an INVITE. */
	uint32_t rseq;
	uint32_t rseq_cseq;
	uint32_t accepted_cseq;
	/* The CSeq of the latest INVITE whose offer and answer are complete. */
	uint32_t negotiated_cseq;
	/* An offer in a response, which the next PRACK or ACK answers. */
	const struct sdp_body *unanswered_offer;
	/* For the retransmissions of a 2xx; empty until the ACK is sent. */
	struct bytes ack;
	/* The tester's latest offer or answer; NULL while that is the offer of `origin`, or there is none. */
	const struct sdp_body *local_sdp;
	bool allows_update;
	/* NULL until the session has had one. */
	struct session_timer *timer;
	/* Where the tester is the callee: its first SDP, and its latest reliable provisional response. */
	struct sdp_body *first_sdp;
	struct repeater *reliable;
	uint32_t sent_rseq;
	bool awaits_prack;
};

/* Takes what a message that may refresh the target says of the gateway. `contact` may be NULL. */
void dialog_learn(struct dialog *dialog, const struct sipmsg *message, const char *contact);

/* Takes the route set from Record-Route, without what is no SIP URI. */
void dialog_take_route(struct dialog *dialog, const struct sipmsg *message);

/* The tester has accepted the gateway's call, and has had no ACK. */
bool dialog_awaits_ack(const struct dialog *dialog);
