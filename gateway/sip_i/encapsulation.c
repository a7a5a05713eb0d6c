#include "gateway/sip_i/sip_i.h"

struct isup_message *carried_in(TALLOC_CTX *owner, const struct config *config, const struct received *received)
{
	const struct isup_message *message = received->content ? received->content->isup : NULL;

	return message && config->options.sip_i ? isup_copy(owner, message) : NULL;
}

struct isup_message *carried_of_type(TALLOC_CTX *owner, const struct config *config,
                                     const struct received *received, enum isup_type type)
{
	struct isup_message *message = carried_in(owner, config, received);

	if (message && message->type != type)
		TALLOC_FREE(message);
	return message;
}

void encapsulate(const struct config *config, struct outline *outline, const struct isup_message *message)
{
	if (config->options.sip_i)
		outline->content->isup = isup_copy(outline, message);
}

bool passes_during_call(const struct isup_message *message)
{
	const uint8_t type = message->type;

	return isup_is_encapsulated(type) && type != IAM && type != ACM && !is_answer(type) && type != REL &&
	       type != RLC;
}

void pass_to_isup(const struct config *config, struct circuit *circuit, const struct received *received)
{
	struct isup_message *message = carried_in(received->headers, config, received);

	if (message && passes_during_call(message))
		circuit_send(circuit, message);
}

void confirm_bye(const struct config *config, nta_incoming_t *transaction, struct received *bye)
{
	struct outline *outline = outline_new(bye);

	if (carried_of_type(outline, config, bye, REL))
		encapsulate(config, outline, isup_new(outline, RLC, 0));
	agent_finish(transaction, STATUS_OK, outline);
}

bool count_hop(const struct config *config, struct isup_message *iam)
{
	const long hops = fields_number(isup_fields(iam, iam), "hop_counter");

	if (hops == FIELD_ABSENT || config->options.hop_counter_factor <= 0)
		return true;
	if (hops > 1)
		isup_put(iam, "hop_counter", hops - 1);
	return hops > 1;
}
