/* A message taken off the wire so that it can be changed. */
#pragma once

#include "codecs/sip/sip_fields.h"
#include "codecs/tcap/completion.h"
#include "codecs/tcap/sccp.h"
#include "framework/core/call.h"

#define NOT_THE_GATEWAYS SIZE_MAX

/* It has `sip` and `content`, or `isup`, or `tcap` and `sccp`. */
struct wire_message {
	struct call *call;
	enum pco pco;
	struct bytes bytes;
	const char *name;
	struct sipmsg *sip;
	struct content *content;
	struct isup_message *isup;
	struct tcap_message *tcap;
	struct sccp_message sccp;
	/* These three are the injector's. How many of its name the gateway sent before, or NOT_THE_GATEWAYS. */
	size_t ordinal;
	bool in_preamble;
	/* Which of the trial's variations has it in hand. */
	size_t stage;
};

struct wire_message *wire_new(TALLOC_CTX *owner, struct call *call, enum pco pco);

/* NULL if the bytes do not decode. */
struct wire_message *wire_decode(TALLOC_CTX *owner, struct call *call, enum pco pco, struct bytes bytes);

struct field_list *wire_fields(struct wire_message *message);
bool wire_edit(struct wire_message *message, const struct field_edit *edit);

/* Writes the message as it now is. Empty if that cannot be done. */
struct bytes wire_encode(struct wire_message *message);
