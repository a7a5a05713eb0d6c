/* COLP and COLR: the connected number and the callee's P-Asserted-Identity (TS 29.163 7.4.2). */
#include "gateway/mapping/numbers.h"
#include "gateway/services/service.h"

static void receive_response(struct served_call *call, const struct received *response)
{
	if (!headers_get(response->headers, "P-Asserted-Identity"))
		return;

	struct header_list *identity = headers_new(call->owner);

	headers_copy(identity, response->headers, "P-Asserted-Identity");
	headers_copy(identity, response->headers, "Privacy");
	talloc_free((struct header_list *)call->callee_identity);
	call->callee_identity = identity;
}

bool identity_is_withheld(TALLOC_CTX *owner, const struct header_list *headers)
{
	const struct text_list privacy = headers_privacy(owner, headers);

	return text_list_has(privacy, "id") || text_list_has(privacy, "header") ||
	       text_list_has(privacy, "user");
}

void put_connected_number(const struct config *config, const struct header_list *identity,
                          struct isup_message *answer)
{
	const struct phone_uri *callee =
		identity ? phone_uri_in_header(answer, config, identity, "P-Asserted-Identity") : NULL;

	isup_put(answer, "connected.screening", SCREENING_NETWORK_PROVIDED);
	if (!callee) {
		isup_put(answer, "connected.presentation", PRESENTATION_NOT_AVAILABLE);
		return;
	}
	put_number(config, answer, "connected", callee->number);
	isup_put(answer, "connected.presentation",
	         identity_is_withheld(answer, identity) ? PRESENTATION_RESTRICTED : PRESENTATION_ALLOWED);
}

static void to_isup(struct served_call *call, const struct received *source, struct isup_message *message)
{
	if (message->type == IAM && call->config->options.request_connected_line)
		isup_put(message, "ofci.connected_line_request", YES);
	if (call->iam && status_is_success(source->status) &&
	    fields_number(call->iam, "ofci.connected_line_request") == YES)
		put_connected_number(call->config, call->callee_identity, message);
}

static void to_sip(struct served_call *call, enum isup_type type, const struct field_list *source,
                   struct outline *outline)
{
	const char *number = number_in(outline, call->config, source, "connected");

	if ((type != ANM && type != CON) || !number || !call->config->options.request_connected_line)
		return;
	headers_add(outline->headers, "P-Asserted-Identity", number_address(outline, call->config, number));
	if (fields_number(source, "connected.presentation") != PRESENTATION_ALLOWED)
		headers_add(outline->headers, "Privacy", "id");
}

const struct service connected_line_service = {
	.to_isup = to_isup,
	.to_sip = to_sip,
	.receive_response = receive_response,
};
