#include "framework/prove/wire.h"

static enum cic_format format_for(const struct call *call)
{
	return cic_format_of(pixit_of(call->test)->ss7.user_part);
}

struct wire_message *wire_new(TALLOC_CTX *owner, struct call *call, enum pco pco)
{
	struct wire_message *message = NEW(owner, struct wire_message);

	message->call = call;
	message->pco = pco;
	return message;
}

static const char *decode_as_its_protocol(struct wire_message *message)
{
	struct problem problem;

	if (message->pco == PCO_ISUP) {
		message->isup = isup_decode(message, message->bytes, format_for(message->call), &problem);
		return message->isup ? isup_type_name(message, message->isup->type) : NULL;
	}
	if (message->pco == PCO_TCAP) {
		message->tcap = NEW(message, struct tcap_message);
		if (!sccp_read(message->bytes, &message->sccp, &problem) ||
		    !tcap_decode(message->tcap, message->sccp.data, &problem) || !wire_fields(message))
			return NULL;
		return tcap_type_name(message->tcap->type);
	}
	message->sip = sipmsg_parse(message, message->bytes, &problem);
	if (message->sip)
		message->content = content_read(message, message->sip->headers, message->sip->body, &problem);
	return message->content ? sipmsg_name(message, message->sip) : NULL;
}

struct wire_message *wire_decode(TALLOC_CTX *owner, struct call *call, enum pco pco, struct bytes bytes)
{
	struct wire_message *message = wire_new(owner, call, pco);

	message->bytes = bytes_copy(message, bytes);
	message->name = decode_as_its_protocol(message);
	if (message->name)
		return message;
	talloc_free(message);
	return NULL;
}

struct field_list *wire_fields(struct wire_message *message)
{
	struct problem problem;

	if (message->tcap)
		return completion_fields(message, message->tcap, &problem);
	return message->isup ? isup_fields(message, message->isup)
	                     : sipmsg_fields(message, message->sip, message->content);
}

/* The message keeps its first component alone. */
static bool edit_component(struct tcap_message *message, const struct field_edit *edit, struct problem *problem)
{
	struct completion *completion =
		message->component_count ? completion_read(message, message->components, problem) : NULL;

	message->component_count = 0;
	if (text_equal(edit->name, "component") && !edit->text)
		return true;
	if (!completion || !completion_edit(completion, edit, problem))
		return false;
	completion_write(completion, message);
	return true;
}

bool wire_edit(struct wire_message *message, const struct field_edit *edit)
{
	struct problem problem;

	if (message->tcap)
		return edit_component(message->tcap, edit, &problem);
	return message->isup ? isup_edit(message->isup, edit, &problem)
	                     : sipmsg_edit(message->sip, message->content, edit, &problem);
}

struct bytes wire_encode(struct wire_message *message)
{
	struct bytes bytes = { 0 };
	struct problem problem;

	if (message->tcap) {
		message->sccp.data = tcap_encode(message, message->tcap);
		return sccp_write(message, &message->sccp);
	}
	if (message->isup)
		isup_encode(message, message->isup, format_for(message->call), &bytes, &problem);
	else if (content_write(message, message->content, message->sip->headers, &message->sip->body, &problem))
		bytes = sipmsg_encode(message, message->sip);
	return bytes;
}
