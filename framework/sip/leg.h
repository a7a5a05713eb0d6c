/* The SIP side of one call: a Call-ID with its transactions and dialogs. Shared by the files of the SIP PCO. */
#pragma once

#include "codecs/sip/envelope.h"
#include "codecs/sip/sip_fields.h"
#include "framework/api/sip.h"
#include "framework/core/call.h"
#include "framework/sip/sip_pco.h"
#include "framework/sip/udp.h"

struct sip_pco {
	struct udp_user user;
	struct bench *bench;
	struct udp_socket *udp;
	/* "host:port" */
	const char *address;
	/* These make tags, branches and Call-IDs unique, across runs too. */
	uint32_t random;
	unsigned long serial;
};

/* Sends the same bytes again at the intervals of RFC 3261, until it is stopped. */
struct repeater {
	struct sip_leg *leg;
	struct alarm *alarm;
	struct bytes bytes;
	usec_t interval;
	bool capped;
};

enum dialog_state {
	DIALOG_EARLY,
	DIALOG_CONFIRMED,
	DIALOG_ENDED,
};

struct dialog {
	enum dialog_state state;
	const char *remote_tag;
	/* The To of our requests. */
	const char *remote_party;
	const char *target;
	struct text_list route;
	/* The INVITE that made it. */
	const struct request *origin;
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
};

struct request {
	struct channel channel;
	struct sip_leg *leg;
	/* NULL outside a dialog. */
	struct dialog *dialog;
	struct sipmsg *message;
	const struct sdp_body *offer;
	const char *branch;
	uint32_t cseq;
	struct repeater *repeater;
	/* 0 until there is one. */
	int final_status;
	/* The names of the provisional responses so far. */
	struct text_list provisionals;
	/* The PCO sent it by itself, so a case need not expect its response. */
	bool automatic;
	bool cancelled;
};

/* A request from the gateway. */
struct served_request {
	const struct sipmsg *message;
	const struct sdp_body *offer;
	struct dialog *dialog;
	const char *branch;
	uint32_t cseq;
	int final_status;
	/* Its bytes are the latest response. */
	struct repeater *repeater;
};

struct sip_leg {
	struct sip_pco *pco;
	struct call *call;
	/* The gateway's requests. */
	struct channel channel;
	const char *call_id;
	const char *local_tag;
	/* The From of our requests. */
	const char *local_party;
	uint32_t cseq;
	struct request **requests;
	size_t request_count;
	struct served_request **served;
	size_t served_count;
	struct dialog **dialogs;
	size_t dialog_count;
	/* The SDP that we last sent. */
	const struct sdp_body *local_sdp;
	unsigned long sdp_session;
	unsigned sdp_version;
	/* The transport has failed, so nothing more will be answered. */
	bool cut_off;
};

/* A received message that is well-formed as far as its envelope goes. */
struct incoming {
	struct sipmsg *message;
	struct envelope envelope;
	struct content *content;
	const char *name;
	const char *title;
};

/* sip_pco.c */
const char *sip_unique_token(TALLOC_CTX *owner, struct sip_pco *pco);
void leg_transmit(struct sip_leg *leg, struct bytes bytes);
const char *sip_title(TALLOC_CTX *owner, const char *name);

/* Reports a broken rule of SIP itself. */
void leg_violation(struct sip_leg *leg, const struct incoming *incoming, const char *field, const char *what);

struct message *leg_queue(const struct channel *channel, struct incoming *incoming);

/* leg.c */
struct repeater *repeater_new(struct sip_leg *leg);
void repeater_start(struct repeater *repeater, struct bytes bytes, bool capped);
void repeater_stop(struct repeater *repeater);
struct dialog *leg_find_dialog(const struct sip_leg *leg, const char *remote_tag);

/* The confirmed dialog, or else the latest early one; NULL if there is neither. */
struct dialog *leg_current_dialog(const struct sip_leg *leg);

/* NULL if there is none. */
struct request *leg_latest_request(const struct sip_leg *leg, const char *method);

/* compose.c */

/* A message being written. */
struct draft {
	struct sipmsg *message;
	struct content *content;
};

struct draft draft_invite(struct sip_leg *leg, const char *dialled);
struct draft draft_in_dialog(struct sip_leg *leg, const struct dialog *dialog, const char *method);

/* CANCEL, or the ACK of a failure: part of the INVITE's transaction. `to` is the To header. */
struct draft draft_in_transaction(struct sip_leg *leg, const struct request *invite, const char *method,
                                  const char *to);
struct draft draft_response(struct sip_leg *leg, const struct sipmsg *request, int status);
bool draft_edit(struct sip_leg *leg, struct draft *draft, struct field_edits edits, struct problem *problem);
struct sdp_body *leg_default_offer(struct sip_leg *leg);
struct sdp_body *leg_answer(struct sip_leg *leg, const struct sdp_body *offer);
struct bytes draft_encode(struct sip_leg *leg, const struct draft *draft);

/* client.c */

/* Starts a transaction; for ACK, which has none, gives NULL. */
struct request *client_send(struct sip_leg *leg, struct dialog *dialog, struct draft draft);
struct request *client_cancel(struct request *invite, struct draft draft);
struct draft client_draft_cancel(struct request *invite);

/* With RAck and the answer to an offer, where the method takes them. */
struct draft client_draft(struct sip_leg *leg, struct dialog *dialog, const char *method);
void client_send_by_itself(struct sip_leg *leg, struct dialog *dialog, const char *method);
void client_receive(struct sip_leg *leg, struct incoming *response);

/* server.c */
void server_receive(struct sip_leg *leg, struct incoming *request);

/* The latest request with no final response, or NULL. */
struct served_request *server_unanswered(const struct sip_leg *leg);
struct draft server_draft(struct sip_leg *leg, const struct served_request *served, int status);
void server_respond(struct sip_leg *leg, struct served_request *served, struct draft draft);
