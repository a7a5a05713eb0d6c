/* An INVITE with which the gateway opens a call. */
#pragma once

#include "framework/sip/server.h"

void callee_take_invite(struct sip_leg *leg, struct served_request *invite);
void callee_take_cancel(struct sip_leg *leg, struct served_request *cancel);
/* Whether a response must wait for the PRACK of the one before it (RFC 3262). */
bool callee_must_wait(const struct sip_leg *leg, struct response_plan plan);
bool callee_may_be_reliable(const struct served_request *invite);
void callee_take_early_bye(struct sip_leg *leg, const struct dialog *dialog);

/* False, with the violation reported, if it acknowledges nothing. */
bool callee_take_prack(struct dialog *dialog, const struct incoming *prack);

/* The dialog that the tester's responses with that tag have made, or NULL. */
struct dialog *callee_dialog(const struct sip_leg *leg, const struct served_request *invite, const char *tag);

/* Updates the dialogs for a response that is about to go. For a reliable one, gives what is to repeat it. */
struct repeater *callee_prepare(struct sip_leg *leg, struct served_request *invite, const struct draft *draft);

struct dialog *callee_open_dialog(struct sip_leg *leg, const struct served_request *request, const char *tag);
