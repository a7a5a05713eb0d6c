/* A message taken off the wire so that it can be changed, and messages made up for it. */
#pragma once

#include "codecs/sip/sip_fields.h"
#include "framework/core/call.h"

/* It has `sip` and `content`, or else `isup`. */
struct wire_message {
	struct call *call;
	enum pco pco;
	struct bytes bytes;
	const char *name;
	struct sipmsg *sip;
	struct content *content;
	struct isup_message *isup;
};

/* NULL if the bytes do not decode. */
struct wire_message *wire_decode(TALLOC_CTX *owner, struct call *call, enum pco pco, struct bytes bytes);

struct field_list *wire_fields(struct wire_message *message);
bool wire_edit(struct wire_message *message, const struct field_edit *edit);

/* Writes the message as it now is. Empty if that cannot be done. */
struct bytes wire_encode(struct wire_message *message);

/* What a forger must have seen of a call's SIP side. Members are NULL until then. */
struct sip_memory {
	/* The INVITE that opened the call, from either end. */
	struct wire_message *invite;
	bool invite_is_gateways;
	const char *gateway_tag;
	const char *tester_tag;
};

/* A well-formed message of that name, as the gateway might send it on the call now. NULL if there can be none.
 */
struct wire_message *wire_forge(TALLOC_CTX *owner, struct call *call, const struct sip_memory *memory,
                                const char *name);
