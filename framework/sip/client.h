/* The tester's requests, and the gateway's responses to them. */
#pragma once

#include "framework/sip/compose.h"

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
