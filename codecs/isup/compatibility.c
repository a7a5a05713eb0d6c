#include "codecs/isup/compatibility.h"

#include "codecs/isup/parameter_codes.h"

#include <string.h>

enum indicator_bit {
	END_NODE = 1 << 0,
	RELEASE_CALL = 1 << 1,
	SEND_NOTIFICATION = 1 << 2,
	DISCARD_MESSAGE = 1 << 3,
	/* For a message */
	DISCARD_IF_NOT_PASSED_ON = 1 << 4,
	/* For a parameter */
	DISCARD_PARAMETER = 1 << 4,
};

enum {
	INSTEAD_SHIFT = 5,
	INSTEAD_MASK = 0x3,
};

/* Whether Q.763 tables 21 to 53 give the message that parameter. A later message is taken to have both. */
static bool takes_message_instructions(uint8_t type)
{
	static const uint8_t types[] = { NRM, FAC, IDR, IRS, SGM, LOP, APM, PRI, SDN };

	return !isup_layout(type) || memchr(types, type, sizeof(types));
}

static bool takes_parameter_instructions(uint8_t type)
{
	const struct message_layout *layout = isup_layout(type);

	return !layout || (layout->tail == TAIL_OPTIONAL_PART && type != SAM && type != SDN && type != SGM);
}

/* The first octet of the instruction indicators, or NULL. */
static const uint8_t *message_indicators(const struct isup_message *message)
{
	const struct bytes content = isup_parameter(message, PARAMETER_MESSAGE_COMPATIBILITY);

	return content.size ? content.data : NULL;
}

static const uint8_t *parameter_indicators(const struct isup_message *message, uint8_t code)
{
	EACH(parameter, message->parameters->items, message->parameters->count) {
		if (parameter->code != PARAMETER_COMPATIBILITY)
			continue;
		for (struct bytes rest = buffer_bytes(parameter->content); rest.size > 1;
		     rest = bytes_from(rest, layout_group_end(rest, 1)))
			if (rest.data[0] == code)
				return rest.data + 1;
	}
	return NULL;
}

static enum compatibility_action action_on_message(uint8_t indicators)
{
	return indicators & RELEASE_CALL || !(indicators & (DISCARD_MESSAGE | DISCARD_IF_NOT_PASSED_ON))
	               ? ACTION_RELEASE_CALL
	               : ACTION_DISCARD_MESSAGE;
}

static enum compatibility_action action_on_parameter(uint8_t indicators)
{
	const unsigned instead = indicators >> INSTEAD_SHIFT & INSTEAD_MASK;

	if (indicators & RELEASE_CALL)
		return ACTION_RELEASE_CALL;
	if (indicators & DISCARD_MESSAGE)
		return ACTION_DISCARD_MESSAGE;
	if (indicators & DISCARD_PARAMETER || instead == INSTEAD_DISCARD_PARAMETER)
		return ACTION_DISCARD_PARAMETER;
	return instead == INSTEAD_DISCARD_MESSAGE ? ACTION_DISCARD_MESSAGE : ACTION_RELEASE_CALL;
}

static bool is_passed_on(const uint8_t *indicators, struct receiver receiver)
{
	return receiver.transit && !(indicators && *indicators & END_NODE);
}

static struct instruction for_message(const struct isup_message *message, struct receiver receiver)
{
	const uint8_t *indicators = message_indicators(message);

	if (is_passed_on(indicators, receiver))
		return (struct instruction){ 0 };
	return (struct instruction){ indicators ? action_on_message(*indicators) : ACTION_DISCARD_MESSAGE,
		                     !indicators || *indicators & SEND_NOTIFICATION, CAUSE_UNKNOWN_MESSAGE,
		                     message->type };
}

static struct instruction for_parameter(const struct isup_message *message, uint8_t code,
                                        struct receiver receiver)
{
	const uint8_t *indicators = parameter_indicators(message, code);

	if (is_passed_on(indicators, receiver))
		return (struct instruction){ 0 };

	const enum compatibility_action action = indicators && isup_may_cause_confusion(message->type)
	                                                 ? action_on_parameter(*indicators)
	                                                 : ACTION_DISCARD_PARAMETER;

	return (struct instruction){ action, !indicators || *indicators & SEND_NOTIFICATION,
		                     action == ACTION_DISCARD_MESSAGE
		                             ? CAUSE_UNKNOWN_PARAMETER_MESSAGE_DISCARDED
		                             : CAUSE_UNKNOWN_PARAMETER,
		                     code };
}

struct instruction isup_instruction_for(const struct isup_message *message, struct receiver receiver)
{
	struct instruction gravest = { 0 };

	if (!isup_layout(message->type))
		return for_message(message, receiver);
	EACH(parameter, message->parameters->items, message->parameters->count) {
		if (catalogue_by_code(&isup_parameters, parameter->code) ||
		    (receiver.own_parameters && receiver.own_parameters[parameter->code]))
			continue;

		const struct instruction own = for_parameter(message, parameter->code, receiver);

		if (own.action > gravest.action ||
		    (own.action == gravest.action && own.notify > gravest.notify))
			gravest = own;
	}
	return gravest;
}

bool isup_may_cause_confusion(uint8_t type)
{
	return type != CFN && type != FRJ && type != REL && type != RLC;
}

bool isup_parameter_has_instructions(const struct isup_message *message, uint8_t code)
{
	return parameter_indicators(message, code);
}

bool isup_message_lacks_instructions(const struct isup_message *message)
{
	return takes_message_instructions(message->type) && !message->opaque && !message_indicators(message);
}

bool isup_parameter_lacks_instructions(const struct isup_message *message, uint8_t code)
{
	return code > PARAMETER_USER_TO_USER_INDICATORS && code != PARAMETER_MESSAGE_COMPATIBILITY &&
	       code != PARAMETER_COMPATIBILITY && takes_parameter_instructions(message->type) &&
	       !parameter_indicators(message, code);
}

void isup_add_message_instructions(struct isup_message *message)
{
	static const uint8_t indicators = EXTENSION_BIT | DISCARD_IF_NOT_PASSED_ON;

	if (isup_message_lacks_instructions(message))
		elements_append(message->parameters, PARAMETER_MESSAGE_COMPATIBILITY,
		                (struct bytes){ &indicators, 1 });
}

/* A message has the parameter once, with an entry for each of the others. */
static struct buffer *entries_of(struct isup_message *message)
{
	EACH(parameter, message->parameters->items, message->parameters->count)
		if (parameter->code == PARAMETER_COMPATIBILITY)
			return parameter->content;
	return elements_append(message->parameters, PARAMETER_COMPATIBILITY, (struct bytes){ 0 })->content;
}

void isup_add_parameter_instructions(struct isup_message *message)
{
	/* By index, since the first entry adds a parameter. */
	for (size_t i = 0; i < message->parameters->count; i++) {
		const uint8_t code = message->parameters->items[i].code;
		const uint8_t entry[] = { code, EXTENSION_BIT | INSTEAD_DISCARD_PARAMETER << INSTEAD_SHIFT };

		if (isup_parameter_lacks_instructions(message, code))
			buffer_add(entries_of(message), (struct bytes){ entry, sizeof(entry) });
	}
}

void isup_add_instructions(struct isup_message *message)
{
	isup_add_message_instructions(message);
	isup_add_parameter_instructions(message);
}
