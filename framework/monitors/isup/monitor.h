/* Follows the ISUP or BICC messages between two exchanges, and applies the ISUP rules to each. */
#pragma once

#include "codecs/isup/isup.h"
#include "framework/monitors/rule.h"

/* The one rule whose breach is about the call that had the circuit before the message. */
#define RULE_CIRCUIT_BUSY "isup.circuit-busy"

/* A message, read as far as it goes. The monitor keeps no pointer into it. */
struct isup_reading {
	/* From the circuit identification code on. Empty if only the decoded message is at hand. */
	struct bytes bytes;
	/* From isup_decode; NULL if that failed. */
	const struct isup_message *message;
	const char *defect;
};

struct isup_path_traits {
	/* CIC_NONE for ISUP in SIP, where a monitor follows one Call-ID. */
	enum cic_format format;
	/* No message is missing, so an acknowledgement whose request was not seen had none. */
	bool is_seen_whole;
};

/* The SIP message that an ISUP message came in. */
struct isup_carrier {
	/* All of it, to know a retransmission by. */
	struct bytes bytes;
	/* The two tags of its dialog, in either order. Each may be NULL. */
	const char *tags[2];
	bool is_response;
};

/* A circuit's state is unknown, and breaks no rule, until an IAM or a release has been seen on it. */
struct isup_monitor *isup_monitor_new(TALLOC_CTX *owner, struct isup_path_traits traits);

/* The two directions may be interleaved in any way that keeps each answer after its request. */
void isup_monitor_see(struct isup_monitor *monitor, const struct passage *passage,
                      const struct isup_reading *reading);

/* The same for SIP-I, where each dialog is a circuit of its own. Retransmissions may be shown. */
void isup_monitor_see_carried(struct isup_monitor *monitor, const struct passage *passage,
                              const struct isup_message *message, struct isup_carrier carrier);

/* For when messages of the circuit's call may have been missed. */
void isup_monitor_forget_call(struct isup_monitor *monitor, uint32_t cic);

/* Forgets its blocking too, and frees its memory. */
void isup_monitor_drop_circuit(struct isup_monitor *monitor, uint32_t cic);
