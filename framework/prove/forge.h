/* Messages that the gateway never sent. */
#pragma once

#include "framework/prove/wire.h"

/* What a forger must have seen of a call's SIP side. Members are NULL until then. */
struct sip_memory {
	/* The INVITE or SUBSCRIBE that opened the call, from either end. */
	struct wire_message *opener;
	bool opener_is_gateways;
	const char *gateway_tag;
	const char *tester_tag;
	const char *tester_contact;
	long rseq;
	/* The gateway's final response to the opener, if that is the tester's INVITE; else 0. */
	int final_status;
};

void sip_memory_note(struct sip_memory *memory, struct wire_message *message, bool from_gateway);

/* A well-formed message of that name, as the gateway might send it on the call now. NULL if there can be none.
 * For a pattern, it is one of those that match. It has no bytes yet. */
struct wire_message *wire_forge(TALLOC_CTX *owner, struct call *call, const struct sip_memory *memory,
                                const char *pattern);
