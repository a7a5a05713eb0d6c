/* Unknown messages and parameters (Q.764 2.9.5). The gateway can pass them on into SIP-I, but not into SIP. */
#include "gateway/trunk/circuit.h"

/* From mildest to gravest. */
enum action {
	PASS_ON,
	DISCARD_PARAMETER,
	DISCARD_MESSAGE,
	RELEASE_CALL,
};

struct instruction {
	enum action action;
	bool notify;
};

static struct instruction message_instruction(const struct field_list *fields, bool transit)
{
	if (transit && !is_set(fields, "mci.end_node"))
		return (struct instruction){ PASS_ON, false };
	if (!fields_have(fields, "mci"))
		return (struct instruction){ DISCARD_MESSAGE, true };

	const bool discard =
		is_set(fields, "mci.discard_message") || is_set(fields, "mci.discard_if_not_passed_on");

	return (struct instruction){
		is_set(fields, "mci.release_call") || !discard ? RELEASE_CALL : DISCARD_MESSAGE,
		is_set(fields, "mci.send_notification"),
	};
}

static enum action action_of(const struct field_list *entry)
{
	const long instead = fields_number(entry, "pci.pass_on_not_possible");

	if (is_set(entry, "pci.release_call"))
		return RELEASE_CALL;
	if (is_set(entry, "pci.discard_message"))
		return DISCARD_MESSAGE;
	if (is_set(entry, "pci.discard_parameter") || instead == INSTEAD_DISCARD_PARAMETER)
		return DISCARD_PARAMETER;
	return instead == INSTEAD_DISCARD_MESSAGE ? DISCARD_MESSAGE : RELEASE_CALL;
}

static struct instruction parameter_instruction(struct field_list *fields, uint8_t code, bool transit)
{
	const struct field_list *entry = NULL;

	for (size_t i = 0; (entry = fields_occurrence(fields, fields, "pci", i)); i++)
		if (fields_number(entry, "pci.parameter") == code)
			break;
	if (transit && !(entry && is_set(entry, "pci.end_node")))
		return (struct instruction){ PASS_ON, false };
	if (entry)
		return (struct instruction){ action_of(entry), is_set(entry, "pci.send_notification") };
	return (struct instruction){ DISCARD_PARAMETER, true };
}

static void follow(struct circuit *circuit, struct instruction instruction, enum cause cause, uint8_t code)
{
	if (instruction.action == RELEASE_CALL)
		circuit_abort(circuit, cause, &code);
	else if (instruction.notify)
		circuit_send(circuit, message_with_cause(circuit, CFN, cause, &code));
}

bool compatibility_allows(struct circuit *circuit, const struct isup_message *message,
                          struct field_list *fields)
{
	const struct element *gravest = NULL;
	const enum sip_i_mode mode = circuit->trunk->config->options.sip_i;
	const bool transit = mode != SIP_I_NONE;
	struct instruction instruction = { PASS_ON, false };

	if (mode == SIP_I_RELAY)
		return true;
	if (!isup_layout(message->type)) {
		instruction = message_instruction(fields, transit);
		follow(circuit, instruction, CAUSE_UNKNOWN_MESSAGE, message->type);
		return instruction.action == PASS_ON;
	}
	EACH(parameter, message->parameters->items, message->parameters->count) {
		if (catalogue_by_code(&isup_parameters, parameter->code))
			continue;

		const struct instruction own = parameter_instruction(fields, parameter->code, transit);

		if (own.action > instruction.action) {
			gravest = parameter;
			instruction = own;
		}
	}
	/* A confusion message is never answered with another. */
	if (!gravest || message->type == CFN)
		return true;
	follow(circuit, instruction,
	       instruction.action == DISCARD_MESSAGE ? CAUSE_UNKNOWN_PARAMETER_MESSAGE_DISCARDED
	                                             : CAUSE_UNKNOWN_PARAMETER,
	       gravest->code);
	return instruction.action == DISCARD_PARAMETER;
}
