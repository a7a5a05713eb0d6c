#include "framework/prove/wire.h"

#include "framework/isup/isup_pco.h"

#include <string.h>

#define FORGED "forged"

static enum cic_format format_for(const struct call *call)
{
	return cic_format_of(pixit_of(call->test)->ss7.user_part);
}

static struct wire_message *new_message(TALLOC_CTX *owner, struct call *call, enum pco pco)
{
	struct wire_message *message = NEW(owner, struct wire_message);

	message->call = call;
	message->pco = pco;
	return message;
}

struct wire_message *wire_decode(TALLOC_CTX *owner, struct call *call, enum pco pco, struct bytes bytes)
{
	struct wire_message *message = new_message(owner, call, pco);
	struct problem problem;

	message->bytes = bytes_copy(message, bytes);
	if (pco == PCO_ISUP)
		message->isup = isup_decode(message, bytes, format_for(call), &problem);
	else
		message->sip = sipmsg_parse(message, bytes, &problem);
	if (message->sip)
		message->content = content_read(message, message->sip->headers, message->sip->body, &problem);
	if (!message->isup && !message->content) {
		talloc_free(message);
		return NULL;
	}
	message->name = message->isup ? isup_type_name(message, message->isup->type)
	                              : sipmsg_name(message, message->sip);
	return message;
}

struct field_list *wire_fields(struct wire_message *message)
{
	return message->isup ? isup_fields(message, message->isup)
	                     : sipmsg_fields(message, message->sip, message->content);
}

bool wire_edit(struct wire_message *message, const struct field_edit *edit)
{
	struct problem problem;

	return message->isup ? isup_edit(message->isup, edit, &problem)
	                     : sipmsg_edit(message->sip, message->content, edit, &problem);
}

struct bytes wire_encode(struct wire_message *message)
{
	struct bytes bytes = { 0 };
	struct problem problem;

	if (message->isup)
		isup_encode(message, message->isup, format_for(message->call), &bytes, &problem);
	else if (content_write(message, message->content, message->sip->headers, &message->sip->body, &problem))
		bytes = sipmsg_encode(message, message->sip);
	return bytes;
}

/* The reference gateway leaves the top circuits to the tester, so no real IAM can collide with this one. */
static bool highest_idle_circuit(const struct call *call, uint32_t *cic)
{
	const struct circuit_set *cics = &pixit_of(call->test)->ss7.cics;

	for (size_t i = cics->count; i-- > 0;) {
		*cic = cics->cics[i];
		if (isup_pco_circuit_is_idle(call->test->bench->isup, *cic))
			return true;
	}
	return false;
}

static bool forge_isup(struct wire_message *message, enum isup_type type)
{
	uint32_t cic = 0;

	if (type == IAM ? !highest_idle_circuit(message->call, &cic)
	                : !isup_leg_circuit(message->call->isup, &cic))
		return false;
	message->isup = isup_new(message, type, cic);
	if (type == IAM)
		isup_put_text(message->isup, "called.digits", isup_side_number(message->call));
	if (type == SAM)
		isup_put_text(message->isup, "subsequent.digits", "1");
	if (type == COT)
		isup_put(message->isup, "continuity.successful", YES);
	if (type == REL)
		isup_put(message->isup, "cause.value", CAUSE_NORMAL_UNSPECIFIED);
	return true;
}

static const char *gateway_tag(const struct sip_memory *memory)
{
	return memory->gateway_tag ? memory->gateway_tag : FORGED;
}

static void forge_response(struct wire_message *message, const struct sip_memory *memory, int status)
{
	message->sip = sipmsg_new_response(message, memory->invite->sip, status, gateway_tag(memory));
	/* An offer is a valid answer to itself. */
	if (status_is_success(status))
		message->content->sdp = memory->invite->content->sdp;
}

static void start_request(struct wire_message *message, const char *method)
{
	message->sip = sipmsg_new_request(message, method, "sip:" FORGED ".invalid");
	headers_add(message->sip->headers, "Via", "SIP/2.0/UDP " FORGED ".invalid;branch=z9hG4bK" FORGED);
	headers_add(message->sip->headers, "Max-Forwards", MAX_FORWARDS);
	headers_add(message->sip->headers, "CSeq", text_format(message, "%d %s", INT32_MAX, method));
}

static void forge_request(struct wire_message *message, const struct sip_memory *memory, const char *method)
{
	const struct header_list *invite = memory->invite->sip->headers;
	const char *gateway = headers_get(invite, memory->invite_is_gateways ? "From" : "To");
	const char *tester = headers_get(invite, memory->invite_is_gateways ? "To" : "From");

	start_request(message, method);
	headers_add(message->sip->headers, "From",
	            header_with_parameter(message, gateway, "tag", gateway_tag(memory)));
	headers_add(message->sip->headers, "To",
	            header_with_parameter(message, tester, "tag", memory->tester_tag));
	headers_copy(message->sip->headers, invite, "Call-ID");
}

/* An offer with nothing new in it may come at any time, so this one stops the media. */
static void forge_offer(struct wire_message *message, const struct sip_memory *memory, const char *method)
{
	forge_request(message, memory, method);
	message->content->sdp = memory->invite->content->sdp;
	wire_edit(message, &(struct field_edit){ "sdp.m1.direction", "inactive", EDIT_EVERY });
}

static void forge_cancel(struct wire_message *message, const struct sipmsg *invite)
{
	static const char *const shared[] = { "Via", "Max-Forwards", "From", "To", "Call-ID" };
	const char *cseq = headers_get(invite->headers, "CSeq");

	message->sip = sipmsg_new_request(message, "CANCEL", invite->uri);
	EACH(name, shared, COUNT_OF(shared))
		headers_copy(message->sip->headers, invite->headers, *name);
	headers_add(message->sip->headers, "CSeq",
	            text_format(message, "%.*s CANCEL", (int)strspn(cseq, DECIMAL_DIGITS), cseq));
}

/* The calling number leads it to the call, whichever number that has dialled. */
static void forge_invite(struct wire_message *message)
{
	const char *caller = isup_side_number(message->call);

	start_request(message, "INVITE");
	headers_add(message->sip->headers, "From", text_format(message, "<tel:%s>;tag=" FORGED, caller));
	headers_add(message->sip->headers, "To", "<sip:" FORGED ".invalid>");
	headers_add(message->sip->headers, "Call-ID",
	            text_format(message, FORGED "-%s-%lld", caller, (long long)clock_now()));
}

static bool forge_sip(struct wire_message *message, const struct sip_memory *memory, const char *name)
{
	long status = 0;

	message->content = content_new(message);
	if (text_equal(name, "INVITE") && isup_leg_has_called(message->call->isup))
		forge_invite(message);
	else if (!memory->invite)
		return false;
	else if (text_to_number(name, &status))
		forge_response(message, memory, (int)status);
	else if (message_name_matches(name, INVITE_OR_UPDATE))
		forge_offer(message, memory, name);
	else if (text_equal(name, "CANCEL"))
		forge_cancel(message, memory->invite->sip);
	else
		forge_request(message, memory, name);
	headers_add(message->sip->headers, "Contact", "<sip:" FORGED ".invalid>");
	return true;
}

struct wire_message *wire_forge(TALLOC_CTX *owner, struct call *call, const struct sip_memory *memory,
                                const char *name)
{
	const struct message_layout *isup = isup_layout_by_name(name);
	struct wire_message *message = new_message(owner, call, isup ? PCO_ISUP : PCO_SIP);

	if (isup ? !forge_isup(message, isup->type) : !forge_sip(message, memory, name))
		return NULL;
	message->name = name;
	message->bytes = wire_encode(message);
	return message;
}
