/* Writing the tester's SIP messages. */
#pragma once

#include "framework/sip/leg.h"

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

/* Adds `received` and `rport` where the top Via calls for them (RFC 3261 18.2.1, RFC 3581). */
void note_source_in_via(struct sipmsg *response, const struct address *source);
bool edits_script_preconditions(struct field_edits edits);
bool draft_edit(struct sip_leg *leg, struct draft *draft, struct field_edits edits, struct problem *problem);
struct bytes draft_encode(struct sip_leg *leg, const struct draft *draft);

/* INVITE or UPDATE. */
bool is_session_method(const char *method);
bool refreshes_target(const char *method);

/* What a response to OPTIONS says of the tester. */
void add_capabilities(const struct sip_pco *pco, struct sipmsg *response);
bool is_allowed_method(const char *method);
void add_allow(struct sipmsg *message);
