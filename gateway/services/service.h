/* The hooks by which a supplementary service takes part in a call, whichever side made it. */
#pragma once

#include "gateway/core/gateway.h"
#include "gateway/mapping/identity.h"
#include "gateway/sip/media.h"

#define FROM_CHANGE "from-change"

/* What the services see of a call. Embed this in the call. */
struct served_call {
	/* Lasts as long as the call. */
	TALLOC_CTX *owner;
	const struct config *config;
	struct gateway *gateway;
	struct media *media;
	/* The call's own pointer, which is NULL when it has no circuit. */
	struct circuit *const *circuit;
	/* What began the call. The other is NULL. */
	const struct field_list *iam;
	const struct received *invite;
	/* On a call from SIP: the number as it stands. */
	const struct phone_uri *called;
	/* The gateway's own From or To, once SIP has been spoken. */
	const char *own_party;
	/* A dialog to send a request in, which is made if the gateway is the callee. Or NULL. */
	nta_leg_t *(*dialog)(struct served_call *call);

	/* What each service remembers. */
	struct hold *hold;
	struct diversion *diversion;
	struct header_list *callee_identity;
	bool user_to_user_refused;
	struct terminating_identity *terminating_identity;
	struct conference *conference;
	/* The conference tells of hold in its own way. */
	bool in_conference;
};

enum dialog_phase {
	/* Its first offer has had a reliable answer */
	PHASE_EARLY,
	PHASE_CONFIRMED,
};

/* Any hook may be NULL. None may end the call. */
struct service {
	/* It takes part only with options.ims_services. */
	bool ims_only;
	/* It takes part only on the SIP-I side of a gateway between SIP and SIP-I. */
	bool relay_only;
	/* The REL that refuses the call's IAM, or NULL. */
	struct isup_message *(*screen)(struct served_call *call);
	/* The status that refuses its INVITE, or 0. */
	int (*screen_invite)(struct served_call *call);
	/* Adds to the ISUP message that a SIP message gives. */
	void (*to_isup)(struct served_call *call, const struct received *source, struct isup_message *message);
	/* Adds to the SIP message that an ISUP message gives. */
	void (*to_sip)(struct served_call *call, enum isup_type type, const struct field_list *source,
	               struct outline *outline);
	/* Any message on the circuit between the IAM and the REL. */
	void (*receive_isup)(struct served_call *call, enum isup_type type, const struct field_list *fields);
	/* An INFO, or on a call from ISUP an INVITE or UPDATE, that has been accepted. */
	void (*receive_request)(struct served_call *call, const struct received *request);
	/* A provisional response or the 2xx to the gateway's INVITE, before it is mapped. */
	void (*receive_response)(struct served_call *call, const struct received *response);
	/* Whether a provisional response must be reported, though the basic call has no use for it. */
	bool (*has_news)(const struct served_call *call, const struct received *response);
	/* True if the service has taken the ANM or CON over, to send it later. */
	bool (*keeps_answer)(struct served_call *call, struct isup_message *answer);
	/* An offer that has been accepted in a dialog, after the ACM or CON. */
	void (*receive_offer)(struct served_call *call, const struct sdp_body *offer);
	/* The gateway may now make offers in this dialog. NULL when the dialogs have gone. */
	void (*use_dialog)(struct served_call *call, nta_leg_t *leg, enum dialog_phase phase);
};

extern const struct service calling_line_service;
extern const struct service carried_hold_service;
extern const struct service closed_user_group_service;
extern const struct service connected_line_service;
extern const struct service diversion_service;
extern const struct service hold_service;
extern const struct service reverse_charging_service;
extern const struct service subaddress_service;
extern const struct service user_to_user_service;

extern const struct service call_completion_service;
extern const struct service call_waiting_service;
extern const struct service conference_service;
extern const struct service malicious_call_service;
extern const struct service terminating_identity_service;

struct served_call served_call_new(TALLOC_CTX *owner, struct gateway *gateway, struct media *media,
                                   struct circuit *const *circuit);

/* On a call from SIP: the route of its number, or NULL. */
const struct route *served_route(const struct served_call *call);

/* Each of these calls that hook of every service. */
struct isup_message *services_screen(struct served_call *call);
int services_screen_invite(struct served_call *call);
void services_to_isup(struct served_call *call, const struct received *source, struct isup_message *message);
void services_to_sip(struct served_call *call, enum isup_type type, const struct field_list *source,
                     struct outline *outline);
void services_receive_isup(struct served_call *call, enum isup_type type, const struct field_list *fields);
void services_receive_request(struct served_call *call, const struct received *request);
bool services_keep_answer(struct served_call *call, struct isup_message *answer);
void services_receive_response(struct served_call *call, const struct received *response);
bool services_have_news(const struct served_call *call, const struct received *response);
void services_receive_offer(struct served_call *call, const struct sdp_body *offer);
void services_use_dialog(struct served_call *call, nta_leg_t *leg, enum dialog_phase phase);

/* For SIP-I. True if the message is a CPG for hold or retrieval that will go in an INVITE, with an offer. */
bool hold_carries(struct served_call *call, const struct isup_message *message);

/* A REL for a facility that is not provided. */
struct isup_message *facility_refusal(TALLOC_CTX *owner, uint8_t diagnostic);

/* Sends a CPG with the notification, if the call has a circuit. */
void served_notify(const struct served_call *call, enum notification notification);
