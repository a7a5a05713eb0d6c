/* A call's subscription. */
#pragma once

#include "framework/sip/server.h"

struct subscription {
	/* NULL until the tester's SUBSCRIBE has had a 2xx or a NOTIFY. */
	struct dialog *dialog;
	/* NULL if the gateway is the subscriber. */
	const struct request *origin;
	const char *event;
	bool ended;
};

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
