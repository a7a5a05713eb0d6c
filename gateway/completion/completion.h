/*
 * Requests for call completion, between TCAP and SIP subscriptions (TS 29.163 7.5.11, RFC 6910). Shared by the
 * files of this folder.
 */
#pragma once

#include "codecs/tcap/completion.h"
#include "gateway/core/gateway.h"
#include "gateway/mapping/identity.h"

#define COMPLETION_EVENT "call-completion"

/* Embed this in a request. It is forgotten when it is freed. */
struct transaction {
	struct gateway *gateway;
	struct tcap_transaction ids;
	struct bytes peer;
	int8_t latest_invoke_id;
	/* Each component of a message; then, if that was an End or an Abort, `ended`, which must free it. */
	void (*receive)(struct transaction *transaction, const struct completion *component);
	void (*ended)(struct transaction *transaction);
	TALLOC_CTX *owner;
};

/* transactions.c */

/* Takes SCCP on the trunk's link. */
void completion_open(struct gateway *gateway);

void transaction_begin(struct gateway *gateway, struct transaction *transaction, TALLOC_CTX *owner);

/* An invocation gets its ID here. Nothing but a Begin is sent before the other end has spoken. */
void transaction_send(struct transaction *transaction, enum tcap_type type, struct completion *component);

/* from_sip.c */

void completion_receive_subscribe(struct gateway *gateway, nta_incoming_t *incoming,
                                  struct received *subscribe);

/* from_exchange.c */

/* The transaction for a Begin that has come. */
struct transaction *completion_take_begin(struct gateway *gateway);
