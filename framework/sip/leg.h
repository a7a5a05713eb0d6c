/* The SIP side of one call: a Call-ID with its transactions and dialogs. Shared by the files of the SIP PCO. */
#pragma once

#include "codecs/sip/envelope.h"
#include "codecs/sip/sip_fields.h"
#include "framework/api/sip.h"
#include "framework/core/call.h"
#include "framework/sip/sip_pco.h"
#include "framework/sip/transport.h"

struct retired_call_id {
	char *call_id;
	usec_t since;
};

struct sip_pco {
	struct transport_user user;
	struct bench *bench;
	const struct sip_settings *settings;
	/* It is the SIP-I side: no case sees its messages, but only the ISUP within them. */
	bool is_carrier;
	struct sip_transport *transport;
	/* That of the latest request, for one that is no call's. */
	sip_path path;
	/* "host:port" */
	const char *address;
	/* These make tags, branches and Call-IDs unique, across runs too. */
	uint32_t random;
	unsigned long serial;
	/* The oldest first. */
	struct retired_call_id *retired;
	size_t retired_count;
};

/* Sends the same bytes again at the intervals of RFC 3261, until it is stopped. On a connection, only 1xx and
 * 2xx. */
struct repeater {
	struct sip_leg *leg;
	struct alarm *alarm;
	struct bytes bytes;
	/* For a response, that of its request. */
	sip_path path;
	usec_t interval;
	bool capped;
};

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
	/* Where the tester is the callee: its first SDP, and its latest reliable provisional response. */
	struct sdp_body *first_sdp;
	struct repeater *reliable;
	uint32_t sent_rseq;
	bool awaits_prack;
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
	/* That of the latest reliable provisional response, in any dialog. */
	uint32_t rseq;
	/* The names of the provisional responses so far. */
	struct text_list provisionals;
	/* A case need not expect its response, as when the PCO sent it by itself. */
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
	/* For the To of responses, where the request has none. */
	const char *tag;
	/* May be NULL. */
	const char *contact;
	bool opens_call;
	bool carries_isup;
	bool acknowledged;
	int final_status;
	/* Its bytes are the latest response. */
	struct repeater *repeater;
};

struct subscription {
	/* NULL until the tester's SUBSCRIBE has had a 2xx or a NOTIFY. */
	struct dialog *dialog;
	/* NULL if the gateway is the subscriber. */
	const struct request *origin;
	const char *event;
	bool ended;
};

struct sip_leg {
	struct sip_pco *pco;
	struct call *call;
	/* The gateway's requests. */
	struct channel channel;
	struct channel acks;
	struct channel pracks;
	struct channel events;
	/* That of the latest INVITE; and all, the tester's own first. */
	const char *call_id;
	struct text_list call_ids;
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
	/* The latest, or NULL. */
	struct subscription *subscription;
	/* The SDP that we last sent. */
	struct sdp_body *local_sdp;
	/* The gateway's latest offer or answer, and which of the two it is. */
	const struct sdp_body *remote_sdp;
	bool remote_answered;
	/* An ISUP body has gone one way or the other. */
	bool speaks_sip_i;
	/* That end has held the call by an offer in a dialog, and not yet retrieved it. */
	bool held_by_gateway;
	bool held_by_tester;
	unsigned long sdp_session;
	unsigned sdp_version;
	/* That of the gateway's latest request. */
	sip_path path;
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
	/* It has been queued, and so is no retransmission. */
	bool is_new;
};

/* sip_pco.c */
const char *sip_unique_token(TALLOC_CTX *owner, struct sip_pco *pco);
void leg_transmit(struct sip_leg *leg, struct bytes bytes, sip_path path);
const char *sip_title(TALLOC_CTX *owner, const struct sip_pco *pco, const char *name);

/* Reports a broken rule of SIP itself. */
void leg_violation(struct sip_leg *leg, const struct incoming *incoming, const char *field, const char *what);

struct message *leg_queue(const struct sip_leg *leg, const struct channel *channel, struct incoming *incoming);

/* routing.c */

/* NULL if the bytes belong to no call. */
struct sip_leg *sip_owner_of(struct sip_pco *pco, struct bytes bytes);
bool sipmsg_opens_call(struct sipmsg *message);

/* That, or a SUBSCRIBE or PUBLISH outside any dialog. */
bool sipmsg_stands_alone(struct sipmsg *message);
bool leg_has_call_id(const struct sip_leg *leg, const char *call_id);

/* For a request that may be repeated after its row has ended: its numbers must not lead it to another call. */
void sip_retire(struct sip_pco *pco, const char *call_id);

/* leg.c */
struct repeater *repeater_new(struct sip_leg *leg);
void repeater_start(struct repeater *repeater, struct bytes bytes, bool capped);
void repeater_send_once(const struct repeater *repeater);
void repeater_stop(struct repeater *repeater);
void leg_take_new_call_id(struct sip_leg *leg);
struct sip_leg *leg_of(const struct sip_pco *pco, const struct call *call);
bool leg_does_by_itself(const struct sip_leg *leg, enum reflex reflex);

/* Where the gateway's requests of that method wait. */
const struct channel *leg_channel_for(const struct sip_leg *leg, const char *method);

/* With a NULL local tag, any will do. */
struct dialog *leg_find_dialog(const struct sip_leg *leg, const char *remote_tag, const char *local_tag);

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

/* A request outside any dialog. */
struct draft draft_opening(struct sip_leg *leg, const char *method, const char *dialled);
struct draft draft_in_dialog(struct sip_leg *leg, const struct dialog *dialog, const char *method);

/* CANCEL, or the ACK of a failure: part of the INVITE's transaction. `to` is the To header. */
struct draft draft_in_transaction(struct sip_leg *leg, const struct request *invite, const char *method,
                                  const char *to);
struct draft draft_response(struct sip_leg *leg, const struct sipmsg *request, int status, const char *tag);
bool draft_edit(struct sip_leg *leg, struct draft *draft, struct field_edits edits, struct problem *problem);
struct bytes draft_encode(struct sip_leg *leg, const struct draft *draft);

/* session.c */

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

/* client.c */

/* Starts a transaction; for ACK, which has none, gives NULL. */
struct request *client_send(struct sip_leg *leg, struct dialog *dialog, struct draft draft);
struct request *client_cancel(struct request *invite, struct draft draft);
struct draft client_draft_cancel(struct request *invite);

/* With RAck and the answer to an offer, where the method takes them. */
struct draft client_draft(struct sip_leg *leg, struct dialog *dialog, const char *method);
void client_send_by_itself(struct sip_leg *leg, struct dialog *dialog, const char *method);
void client_receive(struct sip_leg *leg, struct incoming *response);

/* The dialog that a response to the tester's request, or a NOTIFY, makes or updates. */
struct dialog *client_dialog(const struct request *request, const struct incoming *incoming);

/* server.c */
void server_receive(struct sip_leg *leg, struct incoming *request);

/* NULL, with the violation reported, if the request is in no dialog of ours. */
struct dialog *server_check_dialog(struct sip_leg *leg, const struct incoming *request);

/* The latest request with no final response, or NULL. */
struct served_request *server_unanswered(const struct sip_leg *leg);
/* By the Via branch; NULL if there is none. */
struct served_request *server_find(const struct sip_leg *leg, const char *method, const char *branch);

struct response_plan {
	int status;
	/* NULL for the request's usual one. */
	const char *tag;
	/* NULL for SDP only where it must be; otherwise the preferred encoding, or "". */
	const char *sdp;
};

struct draft server_draft(struct sip_leg *leg, const struct served_request *served, struct response_plan plan);
void server_respond_plainly(struct sip_leg *leg, struct served_request *served, int status);
void server_respond(struct sip_leg *leg, struct served_request *served, struct draft draft);

/* callee.c */
void callee_take_invite(struct sip_leg *leg, struct served_request *invite, const struct incoming *request);
void callee_take_cancel(struct sip_leg *leg, struct served_request *cancel, const struct incoming *request);
/* Whether a response must wait for the PRACK of the one before it (RFC 3262). */
bool callee_must_wait(const struct sip_leg *leg, struct response_plan plan);
void callee_take_early_bye(struct sip_leg *leg, const struct dialog *dialog);

/* False, with the violation reported, if it acknowledges nothing. */
bool callee_take_prack(struct sip_leg *leg, struct dialog *dialog, const struct incoming *prack);

/* The dialog that the tester's responses with that tag have made, or NULL. */
struct dialog *callee_dialog(const struct sip_leg *leg, const struct served_request *invite, const char *tag);

/* Updates the dialogs for a response that is about to go. For a reliable one, gives what is to repeat it. */
struct repeater *callee_prepare(struct sip_leg *leg, struct served_request *invite, const struct draft *draft);

struct dialog *callee_open_dialog(struct sip_leg *leg, const struct served_request *request, const char *tag);

/* subscription.c */

bool is_event_method(const char *method);

/* The dialog of the subscription, if there is one and it has not ended. */
struct dialog *subscription_dialog(const struct sip_leg *leg);

/* These add the headers that the subscription calls for. */
void subscription_draft_request(const struct sip_leg *leg, struct sipmsg *request);
void subscription_draft_response(const struct sip_leg *leg, const struct sipmsg *request,
                                 struct sipmsg *response);

/* These follow what the tester sends. */
void subscription_note_request(const struct request *request);
void subscription_note_response(struct sip_leg *leg, const struct served_request *served, int status);

void subscription_take_response(const struct request *request, const struct incoming *response);

/* Answers it, but for a first SUBSCRIBE. True if the request tells nothing new. */
bool subscription_take_request(struct sip_leg *leg, struct served_request *served,
                               const struct incoming *request);
