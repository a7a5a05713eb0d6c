/* The hooks by which a supplementary service takes part in a call, whichever side made it. */
#pragma once

#include "gateway/core/gateway.h"
#include "gateway/core/media.h"

/* What the services see of a call. Embed this in the call. */
struct served_call {
	/* Lasts as long as the call. */
	TALLOC_CTX *owner;
	const struct config *config;
	const struct agent *agent;
	struct media *media;
	/* The call's own pointer, which is NULL when it has no circuit. */
	struct circuit *const *circuit;
	/* NULL on a call from SIP. */
	const struct field_list *iam;

	/* What each service remembers. */
	struct hold *hold;
	struct diversion *diversion;
	const struct header_list *callee_identity;
	bool user_to_user_refused;
};

enum dialog_phase {
	/* Its first offer has had a reliable answer */
	PHASE_EARLY,
	PHASE_CONFIRMED,
};

/* Any hook may be NULL. None may end the call. */
struct service {
	/* The REL that refuses the call's IAM, or NULL. */
	struct isup_message *(*screen)(struct served_call *call);
	/* Adds to the ISUP message that a SIP message gives. */
	void (*to_isup)(struct served_call *call, const struct received *source, struct isup_message *message);
	/* Adds to the SIP message that an ISUP message gives. */
	void (*to_sip)(struct served_call *call, enum isup_type type, const struct field_list *source,
	               struct outline *outline);
	/* Any message on the circuit between the IAM and the REL. */
	void (*receive_isup)(struct served_call *call, enum isup_type type, const struct field_list *fields);
	/* A provisional response or the 2xx to the gateway's INVITE, before it is mapped. */
	void (*receive_response)(struct served_call *call, const struct received *response);
	/* Whether a provisional response must be reported, though the basic call has no use for it. */
	bool (*has_news)(const struct served_call *call, const struct received *response);
	/* An offer that has been accepted in a dialog, after the ACM or CON. */
	void (*receive_offer)(struct served_call *call, const struct sdp_body *offer);
	/* The gateway may now make offers in this dialog. NULL when the dialogs have gone. */
	void (*use_dialog)(struct served_call *call, nta_leg_t *leg, enum dialog_phase phase);
};

extern const struct service closed_user_group_service;
extern const struct service connected_line_service;
extern const struct service diversion_service;
extern const struct service hold_service;
extern const struct service reverse_charging_service;
extern const struct service subaddress_service;
extern const struct service user_to_user_service;

/* Each of these calls that hook of every service. */
struct isup_message *services_screen(struct served_call *call);
void services_to_isup(struct served_call *call, const struct received *source, struct isup_message *message);
void services_to_sip(struct served_call *call, enum isup_type type, const struct field_list *source,
                     struct outline *outline);
void services_receive_isup(struct served_call *call, enum isup_type type, const struct field_list *fields);
void services_receive_response(struct served_call *call, const struct received *response);
bool services_have_news(const struct served_call *call, const struct received *response);
void services_receive_offer(struct served_call *call, const struct sdp_body *offer);
void services_use_dialog(struct served_call *call, nta_leg_t *leg, enum dialog_phase phase);

/* A REL for a facility that is not provided, with the parameter that asked for it as its diagnostic. */
struct isup_message *facility_refusal(TALLOC_CTX *owner, const char *parameter);
