/* Unknown messages and parameters (Q.764 2.9.5). The gateway can pass them on into SIP-I, but not into SIP. */
#include "codecs/isup/compatibility.h"

#include "gateway/trunk/circuit.h"

static bool is_end_node(const struct circuit *circuit)
{
	return circuit->trunk->config->options.sip_i == SIP_I_NONE;
}

static void notify(struct circuit *circuit, const struct isup_message *message, enum cause cause, uint8_t code)
{
	if (isup_may_cause_confusion(message->type))
		circuit_send(circuit, message_with_cause(circuit, CFN, cause, &code));
}

bool compatibility_allows(struct circuit *circuit, const struct isup_message *message)
{
	if (circuit->trunk->config->options.sip_i == SIP_I_RELAY)
		return true;

	const struct instruction instruction =
		isup_instruction_for(message, (struct receiver){ .transit = !is_end_node(circuit) });

	if (instruction.action == ACTION_RELEASE_CALL)
		circuit_abort(circuit, instruction.cause, &instruction.code);
	else if (instruction.notify)
		notify(circuit, message, instruction.cause, instruction.code);
	return instruction.action <= ACTION_DISCARD_PARAMETER;
}

bool compatibility_screen(struct circuit *circuit, struct isup_message *message)
{
	struct element_list *parameters = message->parameters;

	if (!is_end_node(circuit) || !circuit->trunk->config->options.needs_instructions)
		return true;
	if (isup_message_lacks_instructions(message)) {
		notify(circuit, message, CAUSE_UNKNOWN_MESSAGE, message->type);
		return false;
	}
	for (size_t i = parameters->count; i-- > 0;) {
		if (isup_parameter_lacks_instructions(message, parameters->items[i].code)) {
			notify(circuit, message, CAUSE_UNKNOWN_PARAMETER, parameters->items[i].code);
			ERASE(parameters->items, parameters->count, i);
		}
	}
	return true;
}

void compatibility_instruct(const struct circuit *circuit, struct isup_message *message)
{
	if (is_end_node(circuit))
		isup_add_instructions(message);
}
