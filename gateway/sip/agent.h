/* The gateway's SIP transactions, on sofia-sip's nta. */
#pragma once

#define NTA_LEG_MAGIC_T struct request_handler
#define NTA_INCOMING_MAGIC_T struct ack_handler
#define NTA_OUTGOING_MAGIC_T struct response_handler
#define NTA_RELIABLE_MAGIC_T struct incoming_call

struct request_handler;
struct response_handler;
struct ack_handler;
struct incoming_call;

#include "gateway/config/config.h"
#include "gateway/sip/messages.h"

#include <sofia-sip/nta.h>

#define ALLOWED_METHODS "INVITE, ACK, CANCEL, BYE, PRACK, UPDATE, INFO, OPTIONS"

/* Embed this in whatever takes the requests of a leg. It must finish the transaction, or keep it. */
struct request_handler {
	void (*receive)(struct request_handler *handler, nta_incoming_t *transaction, struct received *request);
	/* Takes an INVITE that is to replace the dialog (RFC 3891). May be NULL. */
	void (*replace)(struct request_handler *handler, nta_incoming_t *transaction, struct received *invite);
};

/* Embed this in whatever takes the responses to a request. */
struct response_handler {
	void (*receive)(struct response_handler *handler, struct received *response);
};

/* Embed this in whatever takes the ACK or CANCEL of an INVITE. `request` is NULL if no ACK came in time. */
struct ack_handler {
	void (*receive)(struct ack_handler *handler, const struct received *request);
};

struct agent {
	nta_agent_t *nta;
	nta_leg_t *default_leg;
	struct address address;
	const char *contact;
};

/* `handler` gets the requests that are in no dialog. */
struct agent *agent_open(TALLOC_CTX *owner, su_root_t *root, const struct config *config,
                         struct request_handler *handler, struct problem *problem);

/* The dialog that a received request opens. Its responses have the tag from then on. */
nta_leg_t *agent_accept_dialog(const struct agent *agent, nta_incoming_t *transaction, const sip_t *request,
                               struct request_handler *handler);

/* The Call-ID and From for the INVITEs of a new call. */
nta_leg_t *agent_new_call(const struct agent *agent, const char *from);

/* The dialog for a request of the gateway that cannot fork. NULL if an address is malformed. */
nta_leg_t *agent_new_dialog(const struct agent *agent, const char *from, const char *to,
                            struct request_handler *handler);

/* Hands an INVITE with Replaces to the handler of that dialog, or refuses it. */
void agent_replace_dialog(const struct agent *agent, nta_incoming_t *transaction, struct received *invite);

/* The dialog that a response to the gateway's own INVITE opens. */
nta_leg_t *agent_join_dialog(const struct agent *agent, const sip_t *response, struct request_handler *handler);

/* The 2xx may give that dialog another target and another route (RFC 3261 13.2.2.4). */
void agent_confirm_dialog(nta_leg_t *leg, const sip_t *acceptance);

struct outline *outline_with_contact(TALLOC_CTX *owner, const struct agent *agent);

/* `outline` may be NULL in these. */
void agent_reply(nta_incoming_t *transaction, int status, struct outline *outline);
nta_reliable_t *agent_reply_reliably(nta_incoming_t *transaction, int status, struct outline *outline,
                                     nta_prack_f *on_prack, struct incoming_call *call);

/* The transaction stays the caller's to destroy. */
void agent_await_ack(nta_incoming_t *invite, struct ack_handler *handler);

/* Sends a final response and lets the transaction go. */
void agent_finish(nta_incoming_t *transaction, int status, struct outline *outline);

/* For a request that nothing takes: 200 to OPTIONS, and 403 to any other. */
void agent_dismiss(nta_incoming_t *transaction);

/* Sends a request whose response does not matter. */
void agent_send_and_forget(nta_leg_t *leg, const char *method, struct outline *outline);

/* These two give a transaction for the caller to destroy, or NULL. A first request goes to the next hop, and
 * its outline has its URI and To. */
nta_outgoing_t *agent_send(nta_leg_t *leg, const char *method, struct outline *outline,
                           struct response_handler *handler);
nta_outgoing_t *agent_send_first(nta_leg_t *leg, const struct config *config, const char *method,
                                 struct outline *outline, struct response_handler *handler);

/* Lets a transaction go, which may be NULL. The stack sees it through by itself. */
void agent_forget(nta_outgoing_t *transaction);

/* Lets an INVITE go that is still open, and whose refusal the stack is yet to acknowledge. */
void agent_supersede(nta_outgoing_t *invite);

/* Only after a provisional response: nta would hold it back, and abort if it were answered meanwhile. */
void agent_cancel(nta_outgoing_t *invite, struct outline *outline);

/* The ACK of a 2xx. */
void agent_acknowledge(nta_leg_t *leg, const sip_t *response);
