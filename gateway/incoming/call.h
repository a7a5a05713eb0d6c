/* A call from SIP to ISUP, in which the gateway is the I-MGCF. Shared by the files of this folder. */
#pragma once

#include "gateway/core/gateway.h"
#include "gateway/mapping/causes.h"
#include "gateway/mapping/pstn_xml.h"
#include "gateway/services/service.h"
#include "gateway/sip/media.h"
#include "gateway/sip_i/sip_i.h"
#include "link/alarm.h"

enum call_state {
	/* For digits, or for preconditions */
	CALL_AWAITING_CALLER,
	CALL_AWAITING_ACM,
	CALL_AWAITING_ANSWER,
	CALL_ANSWERED,
	/* The circuit has gone, but BYE must wait for the ACK */
	CALL_AWAITING_ACK_TO_END,
};

enum {
	/* In place of a status */
	AS_INFO = 0,
};

struct queued_response {
	int status;
	struct outline *outline;
};

struct incoming_call {
	struct gateway *gateway;
	const struct config *config;
	enum call_state state;
	/* T6, T7, T9 or the wait for the caller, by the state. */
	struct alarm *timer;

	struct request_handler in_dialog;
	nta_leg_t *leg;
	/* Until its final response, or the ACK of a 2xx. */
	nta_incoming_t *invite;
	struct ack_handler ack_or_cancel;
	const char *call_id;
	const char *caller_tag;
	/* What the INVITE said. */
	struct received opening;
	struct field_list *xml;
	struct phone_uri *called;
	bool reliable;
	bool early_media;

	struct media media;
	/* NULL if no circuit has audio. */
	struct path *path;
	/* For SIP-I: the IAM that the INVITE carried, or NULL. */
	struct isup_message *carried_iam;
	struct served_call served;
	/* The answer to the INVITE, or the offer that it lacked, until it has been sent reliably. */
	struct sdp_body *first_sdp;
	bool first_sdp_is_offer;
	/* The IAM waits for the answer to that offer. */
	bool awaits_answer;
	/* Responses wait while a reliable one has no PRACK. */
	nta_reliable_t *unacknowledged;
	struct queued_response *responses;
	size_t response_count;
	bool has_dialog;
	bool accepted;
	struct outline *farewell;

	struct circuit_user circuit_user;
	struct circuit *circuit;
	bool cot_owed;
	bool attempt_repeated;
	bool redirected;
	bool fallback_to_report;
};

/* setup.c */
void incoming_receive_invite(struct gateway *gateway, nta_incoming_t *transaction, struct received *invite);

/* Sends the IAM or the COT if nothing is missing for it any more. May end the call. */
void incoming_proceed(struct incoming_call *call);

/* Seizes a circuit and sends the IAM. May end the call. */
void incoming_attempt(struct incoming_call *call);

/* Takes the whole number so far, and sends its new digits on. May end the call. */
void incoming_extend_number(struct incoming_call *call, const char *number);

/* dialog.c */
void incoming_attach_invite(struct incoming_call *call, nta_incoming_t *transaction,
                            const struct received *invite);

/* For the services. */
nta_leg_t *incoming_dialog(struct served_call *served);

/* Sends an 18x, the 200 or an INFO in its turn, with the SDP if that is due. Takes the outline over. */
void incoming_respond(struct incoming_call *call, int status, struct outline *outline);

/* Does nothing if the call has none. */
void incoming_release_circuit(struct incoming_call *call, struct isup_message *release);

/* Ends the SIP side with `status` or with BYE, and frees the call. It must have no circuit. */
void incoming_end(struct incoming_call *call, int status, struct outline *outline);

/* Releases both sides, and frees the call. */
void incoming_fail(struct incoming_call *call, int status, enum cause cause);

/* iam.c, called_number.c and bearer.c */
struct isup_message *incoming_iam(struct incoming_call *call);
void incoming_put_called_number(struct incoming_call *call, struct isup_message *iam);
void incoming_put_bearer(struct incoming_call *call, struct isup_message *iam);

/* Whether the caller asks for a fallback that the route cannot do, so that the gateway must. */
bool incoming_falls_back_here(const struct incoming_call *call);

/* backward.c */
void incoming_attach_circuit_user(struct incoming_call *call);
void incoming_on_timer(struct incoming_call *call);
