/* A call from ISUP to SIP, in which the gateway is the O-MGCF. Shared by the files of this folder. */
#pragma once

#include "gateway/core/gateway.h"
#include "gateway/mapping/causes.h"
#include "gateway/mapping/pstn_xml.h"
#include "gateway/services/service.h"
#include "gateway/sip/media.h"
#include "gateway/sip_i/sip_i.h"
#include "link/alarm.h"

/* One dialog that the INVITE has made. A fork makes several. */
struct branch {
	struct outgoing_call *call;
	const char *tag;
	nta_leg_t *leg;
	struct request_handler requests;
	uint32_t rseq;
	/* The latest provisional response, to know a retransmission by. */
	const char *latest_progress;
	/* The callee has taken up our preconditions, and not yet been told that they are met. */
	bool awaits_confirmation;
	struct sdp_body *answer;
	/* The PRACK or UPDATE that has no final response yet. */
	nta_outgoing_t *pending;
	bool pending_is_update;
	struct response_handler responses;
};

struct outgoing_call {
	struct gateway *gateway;
	const struct config *config;

	struct circuit_user circuit_user;
	/* These two are NULL once the ISUP side has gone. */
	struct circuit *circuit;
	struct path *path;
	/* With the calling number of an INF. */
	struct field_list *iam;
	/* For SIP-I: the IAM as it is to be passed on. */
	struct isup_message *carried_iam;
	/* The called party number's digits so far, and how many of them have gone to SIP. */
	const char *digits;
	size_t digits_sent;
	bool end_of_pulsing;
	/* Ti/w1 has expired. */
	bool digits_timed_out;
	bool awaits_cot;
	bool awaits_inf;
	struct alarm *cot_timer;
	struct alarm *inf_timer;
	struct alarm *tiw1;
	struct alarm *tiw2;
	struct alarm *tiw3;

	bool acm_sent;
	bool alerted;
	/* A progress indicator has said that the call left the ISDN. */
	bool left_isdn;
	/* Set when the SIP side has ended. It waits while an announcement plays. */
	struct isup_message *release;
	struct alarm *ending;

	/* The Call-ID and From that all of its INVITEs share. */
	nta_leg_t *leg;
	/* The latest INVITE, until it has failed. */
	nta_outgoing_t *invite;
	struct response_handler responses;
	struct media media;
	struct served_call served;
	struct branch **branches;
	size_t branch_count;
	struct branch *confirmed;
	/* For the BYE, if a 2xx crosses the CANCEL. */
	struct outline *farewell;
	bool cancel_owed;
};

/* setup.c */
void outgoing_receive_iam(struct trunk_user *user, struct circuit *circuit,
                          const struct isup_message *received);

/* Sends the INVITE, further digits or the UPDATE if nothing is missing for it any more. May end the call. */
void outgoing_proceed(struct outgoing_call *call);

/* 404 or 484. False if no more digits can come, so that it is a failure like any other. */
bool outgoing_await_more_digits(struct outgoing_call *call);

/* address.c */

/* NULL if there is none. */
const struct route *outgoing_route(struct outgoing_call *call);
bool outgoing_could_route(struct outgoing_call *call);
bool outgoing_is_routable(struct outgoing_call *call);
bool outgoing_address_is_complete(struct outgoing_call *call);
const char *outgoing_request_uri(struct outgoing_call *call);

/* invite.c */
const char *outgoing_from(struct outgoing_call *call);
struct outline *outgoing_invite(struct outgoing_call *call);

/* offer.c */
struct sdp_body *outgoing_offer(TALLOC_CTX *owner, struct outgoing_call *call);

/* After a COT: the offer that confirms the preconditions to that branch. */
struct sdp_body *outgoing_confirmation(TALLOC_CTX *owner, const struct branch *branch);
bool outgoing_is_digital(const struct outgoing_call *call);
bool outgoing_is_fax(const struct outgoing_call *call);

/* Whether its offer has preconditions. */
bool outgoing_states_resources(const struct outgoing_call *call);

/* branches.c */
void outgoing_send_invite(struct outgoing_call *call);
/* Leaves the open INVITE and its dialogs to the callee, which is to refuse it. */
void outgoing_supersede_invite(struct outgoing_call *call);
void outgoing_send_digits(struct outgoing_call *call);
void outgoing_confirm_preconditions(const struct outgoing_call *call);

/* For the services. */
nta_leg_t *outgoing_dialog(struct served_call *served);

/* progress.c */
void outgoing_send_early_acm(struct outgoing_call *call);
void outgoing_open_for_announcement(struct outgoing_call *call);
void outgoing_on_tiw2(struct outgoing_call *call);
void outgoing_receive_progress(struct outgoing_call *call, const struct received *response);
void outgoing_receive_answer(struct outgoing_call *call, const struct received *response);

/* release.c */
void outgoing_attach_release(struct outgoing_call *call);

/* Releases both sides. Like the next two, it may free the call. */
void outgoing_fail(struct outgoing_call *call, enum cause cause);

/* Ends the SIP side alone, and leaves the circuit to the exchange. */
void outgoing_abandon(struct outgoing_call *call, enum cause cause);

/* The SIP side has ended with a failure response or a BYE. */
void outgoing_receive_end(struct outgoing_call *call, const struct received *end, enum cause usual_cause);

/* A CANCEL waits for the first provisional response (RFC 3261 9.1). */
void outgoing_cancel_if_due(struct outgoing_call *call);
