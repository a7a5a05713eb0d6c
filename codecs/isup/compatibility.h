/*
 * Compatibility information (Q.763 3.33 and 3.41): what a sender tells an exchange that may not know a message
 * or a parameter, and what that exchange then does.
 */
#pragma once

#include "codecs/isup/isup.h"

/* From mildest to gravest. */
enum compatibility_action {
	ACTION_PASS_ON,
	ACTION_DISCARD_PARAMETER,
	ACTION_DISCARD_MESSAGE,
	ACTION_RELEASE_CALL,
};

struct instruction {
	enum compatibility_action action;
	bool notify;
	/* For the CFN, RLC or REL: the cause, and the unknown code as its diagnostic. */
	enum cause cause;
	uint8_t code;
};

struct receiver {
	/* It can pass on what it does not know. */
	bool transit;
	/* NULL, or by code: the parameters that it knows beyond the standard ones. */
	const bool *own_parameters;
};

/* The gravest instruction for what the receiver does not know. ACTION_PASS_ON if it knows all. */
struct instruction isup_instruction_for(const struct isup_message *message, struct receiver receiver);

/* False for CFN, FRJ, REL and RLC, which no CFN ever answers. */
bool isup_may_cause_confusion(uint8_t type);

bool isup_parameter_has_instructions(const struct isup_message *message, uint8_t code);

/* Whether the message, or that parameter of it, is later than 1988 and comes with no instructions. */
bool isup_message_lacks_instructions(const struct isup_message *message);
bool isup_parameter_lacks_instructions(const struct isup_message *message, uint8_t code);

/* These add what is lacking: pass it on, and where that cannot be done, discard it in silence. */
void isup_add_message_instructions(struct isup_message *message);
void isup_add_parameter_instructions(struct isup_message *message);
void isup_add_instructions(struct isup_message *message);
