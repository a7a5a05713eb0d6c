#include "framework/prove/forge.h"

#include "framework/isup/isup_pco.h"
#include "framework/tcap/tcap_pco.h"

#include <string.h>

#define FORGED "forged"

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
	if (type == CPG)
		isup_put(message->isup, "event.indicator", EVENT_PROGRESS);
	if (type == COT)
		isup_put(message->isup, "continuity.successful", YES);
	if (type == REL)
		isup_put(message->isup, "cause.value", CAUSE_NORMAL_UNSPECIFIED);
	return true;
}

static void forge_tcap(struct wire_message *message, enum tcap_type type)
{
	static const uint8_t route_on_subsystem[] = { 0x40 };
	const struct tcap_transaction *transaction = tcap_leg_transaction(message->call->tcap);
	struct completion *completion =
		completion_new(message, ROSE_INVOKE, type == TC_BEGIN ? CCBS_REQUEST : CCBS_CANCEL);
	const struct field_edit called = { "called.digits", isup_side_number(message->call), EDIT_LAST };
	const struct bytes any_address = { route_on_subsystem, sizeof(route_on_subsystem) };
	struct problem never;

	message->sccp =
		(struct sccp_message){ .type = SCCP_UDT, .called = any_address, .calling = any_address };
	message->tcap = tcap_new(message, type);
	message->tcap->origin =
		transaction->remote.size ? transaction->remote : tcap_transaction_id(message, 0);
	message->tcap->destination = transaction->local;
	completion_edit(completion, &called, &never);
	completion_write(completion, message->tcap);
}

static const char *gateway_tag(const struct sip_memory *memory)
{
	return memory->gateway_tag ? memory->gateway_tag : FORGED;
}

static void forge_response(struct wire_message *message, const struct sip_memory *memory, int status)
{
	message->sip = sipmsg_new_response(message, memory->opener->sip, status, gateway_tag(memory));
	if (!status_is_final(status) && sipmsg_lists(memory->opener->sip, "Require", "100rel")) {
		headers_add(message->sip->headers, "Require", "100rel");
		headers_add(message->sip->headers, "RSeq", text_of_number(message, memory->rseq + 1));
	}
	/* An offer is a valid answer to itself. */
	if (status_is_success(status))
		message->content->sdp = memory->opener->content->sdp;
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
	const struct header_list *invite = memory->opener->sip->headers;
	const char *gateway = headers_get(invite, memory->opener_is_gateways ? "From" : "To");
	const char *tester = headers_get(invite, memory->opener_is_gateways ? "To" : "From");

	start_request(message, method);
	if (memory->tester_contact)
		message->sip->uri = memory->tester_contact;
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
	message->content->sdp = memory->opener->content->sdp;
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
static void forge_opener(struct wire_message *message, const char *method)
{
	const char *caller = isup_side_number(message->call);

	start_request(message, method);
	headers_add(message->sip->headers, "From",
	            text_format(message, "<tel:+%s%s>;tag=" FORGED,
	                        pixit_of(message->call->test)->numbers.country_code, caller));
	headers_add(message->sip->headers, "To", "<sip:" FORGED ".invalid>");
	headers_add(message->sip->headers, "Call-ID",
	            text_format(message, FORGED "-%s-%lld", caller, (long long)clock_now()));
}

/* A provisional response after the final one may have been overtaken, and means nothing. */
static bool is_stale(const struct sip_memory *memory, const char *name)
{
	return memory->final_status && message_name_matches(name, "18x");
}

static bool forge_sip(struct wire_message *message, const struct sip_memory *memory, const char *name)
{
	long status = 0;

	message->content = content_new(message);
	if ((text_equal(name, "INVITE") && isup_leg_has_called(message->call->isup)) ||
	    text_equal(name, "SUBSCRIBE") || text_equal(name, "PUBLISH"))
		forge_opener(message, name);
	else if (!memory->opener || is_stale(memory, name))
		return false;
	else if (text_to_number(name, &status))
		forge_response(message, memory, (int)status);
	else if (message_name_matches(name, INVITE_OR_UPDATE))
		forge_offer(message, memory, name);
	else if (text_equal(name, "CANCEL"))
		forge_cancel(message, memory->opener->sip);
	else
		forge_request(message, memory, name);
	/* One that tells nothing may come at any time. */
	if (text_equal(name, "PUBLISH"))
		wire_edit(message, &(struct field_edit){ "presence.basic", "closed", EDIT_EVERY });
	if (text_equal(name, "INFO"))
		message->content->subsequent_digits = "1";
	if (text_equal(name, "NOTIFY"))
		headers_add(message->sip->headers, "Subscription-State", "terminated");
	headers_add(message->sip->headers, "Contact", "<sip:" FORGED ".invalid>");
	return true;
}

static const char *one_that_matches(const char *pattern)
{
	static const char *const candidates[] = { "UPDATE", "180", "200", "500" };

	EACH(candidate, candidates, COUNT_OF(candidates))
		if (message_name_matches(*candidate, pattern))
			return *candidate;
	return pattern;
}

struct wire_message *wire_forge(TALLOC_CTX *owner, struct call *call, const struct sip_memory *memory,
                                const char *pattern)
{
	const char *name = one_that_matches(pattern);
	const struct message_layout *isup = isup_layout_by_name(name);
	const enum tcap_type tcap = tcap_type_named(name);
	struct wire_message *message = wire_new(owner, call, isup ? PCO_ISUP : tcap ? PCO_TCAP : PCO_SIP);

	if (tcap)
		forge_tcap(message, tcap);
	else if (isup ? !forge_isup(message, isup->type) : !forge_sip(message, memory, name))
		return NULL;
	message->name = name;
	return message;
}

void sip_memory_note(struct sip_memory *memory, struct wire_message *message, bool from_gateway)
{
	if (!message->sip)
		return;

	const struct header_list *headers = message->sip->headers;
	const char *author = headers_get(headers, message->sip->method ? "From" : "To");
	const char *tag = author ? header_parameter(message, author, "tag") : NULL;
	const char *to = headers_get(headers, "To");
	const bool may_open = text_equal(message->name, "INVITE") ||
	                      (text_equal(message->name, "SUBSCRIBE") && !memory->opener);

	if (from_gateway && headers_get(headers, "RSeq"))
		text_to_number(headers_get(headers, "RSeq"), &memory->rseq);
	if (!from_gateway && headers_get(headers, "Contact"))
		memory->tester_contact = header_uri(message, headers_get(headers, "Contact"));
	if (tag)
		*(from_gateway ? &memory->gateway_tag : &memory->tester_tag) = tag;
	if (may_open && to && !header_parameter(message, to, "tag")) {
		memory->opener = message;
		memory->opener_is_gateways = from_gateway;
		memory->final_status = 0;
	}
	if (from_gateway && status_is_final(message->sip->status) && text_is_digits(message->name) &&
	    memory->opener && !memory->opener_is_gateways &&
	    text_equal(headers_get(headers, "CSeq"), headers_get(memory->opener->sip->headers, "CSeq")))
		memory->final_status = message->sip->status;
}
