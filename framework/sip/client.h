/* The tester's requests, and the gateway's responses to them. */
#pragma once

#include "framework/sip/compose.h"

/* A provisional response to an INVITE. */
struct progress {
	struct message *message;
	int status;
	bool repeated;
	bool in_postamble;
	/* A step of the case has asked for it. */
	bool expected;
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
	usec_t sent;
	/* It has had a response of any kind, 100 too. */
	bool heard;
	struct progress *progress;
	size_t progress_count;
	/* The status that the case is waiting for, or 0. */
	int awaited;
	/* A case need not expect its response, as when the PCO sent it by itself. */
	bool automatic;
	bool is_refresh;
	bool cancelled;
	/* An offer or re-INVITE of the gateway's came while this one was open. */
	bool was_crossed;
};

/* Starts a transaction; for ACK, which has none, gives NULL. */
struct request *client_send(struct sip_leg *leg, struct dialog *dialog, struct draft draft);
struct request *client_cancel(struct request *invite, struct draft draft);
struct draft client_draft_cancel(struct request *invite);

/* With RAck and the answer to an offer, where the method takes them. */
struct draft client_draft(struct sip_leg *leg, struct dialog *dialog, const char *method);
void client_send_by_itself(struct sip_leg *leg, struct dialog *dialog, const char *method);
void client_receive(struct sip_leg *leg, struct incoming *response);

/* Whether a re-INVITE or an offer of the tester's in the dialog has had no final response yet. */
bool client_awaits_answer(const struct sip_leg *leg, const struct dialog *dialog);

/* The gateway's own has crossed them, so it owes them a 491. */
void client_note_crossing(const struct sip_leg *leg, const struct dialog *dialog);

/* The dialog that a response to the tester's request, or a NOTIFY, makes or updates. */
struct dialog *client_dialog(const struct request *request, const struct incoming *incoming);
