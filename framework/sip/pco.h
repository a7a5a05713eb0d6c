/* The SIP PCO's own state, and its way in and out. Shared by the files of this folder. */
#pragma once

#include "codecs/sip/envelope.h"
#include "codecs/sip/sip_fields.h"
#include "framework/core/call.h"
#include "framework/sip/sip_pco.h"
#include "framework/sip/transport.h"

struct retired_call_id {
	char *call_id;
	usec_t since;
};

struct sip_pco {
	struct transport_user user;
	struct bench *bench;
	const struct sip_settings *settings;
	/* It is the SIP-I side: no case sees its messages, but only the ISUP within them. */
	bool is_carrier;
	struct sip_transport *transport;
	/* How the latest message came, and from where. */
	sip_path path;
	struct address source;
	/* "host:port" */
	const char *address;
	/* These make tags, branches and Call-IDs unique, across runs too. */
	uint32_t random;
	unsigned long serial;
	/* The oldest first. */
	struct retired_call_id *retired;
	size_t retired_count;
};

/* A received message that is well-formed as far as its envelope goes. */
struct incoming {
	struct sipmsg *message;
	struct envelope envelope;
	struct content *content;
	const char *name;
	const char *title;
	/* It has been queued, and so is no retransmission. */
	bool is_new;
};

const char *sip_unique_token(TALLOC_CTX *owner, struct sip_pco *pco);
void leg_transmit(struct sip_leg *leg, struct bytes bytes, sip_path path);
const char *sip_title(TALLOC_CTX *owner, const struct sip_pco *pco, const char *name);

/* Reports a fault that is no monitor's business. */
void leg_violation(struct sip_leg *leg, const struct incoming *incoming, const char *field, const char *what);

struct message *leg_queue(const struct sip_leg *leg, const struct channel *channel, struct incoming *incoming);
