/* The gateway's requests, and the tester's responses to them. */
#pragma once

#include "framework/sip/compose.h"

/* A request from the gateway. */
struct served_request {
	const struct sipmsg *message;
	const struct sdp_body *offer;
	struct dialog *dialog;
	/* For an INVITE that opens the call: the dialog of the latest response that was in one. */
	struct dialog *answered_in;
	/* Where it came from. */
	struct address source;
	const char *branch;
	uint32_t cseq;
	/* For the To of responses, where the request has none. */
	const char *tag;
	/* May be NULL. */
	const char *contact;
	bool opens_call;
	bool carries_isup;
	/* It leaves the session as it is. */
	bool is_refresh;
	bool acknowledged;
	int final_status;
	/* Its bytes are the latest response. */
	struct repeater *repeater;
};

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
	/* The caller will add Require: 100rel. */
	bool reliably;
};

struct draft server_draft(struct sip_leg *leg, const struct served_request *served, struct response_plan plan);
void server_respond_plainly(struct sip_leg *leg, struct served_request *served, int status);
void server_respond(struct sip_leg *leg, struct served_request *served, struct draft draft);
