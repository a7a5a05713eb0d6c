/* COLP and COLR: the connected number and the callee's P-Asserted-Identity (TS 29.163 7.4.2). */
#include "gateway/services/service.h"

static void receive_response(struct served_call *call, const struct received *response)
{
	if (!headers_get(response->headers, "P-Asserted-Identity"))
		return;

	struct header_list *identity = headers_new(call->owner);

	identity_copy(identity, response->headers);
	talloc_free(call->callee_identity);
	call->callee_identity = identity;
}

static void to_isup(struct served_call *call, const struct received *source, struct isup_message *message)
{
	if (message->type == IAM && call->config->options.request_connected_line)
		isup_put(message, "ofci.connected_line_request", YES);
	if (call->iam && status_is_success(source->status) && is_set(call->iam, "ofci.connected_line_request"))
		put_connected_number(call->config, call->callee_identity, message);
}

static bool was_asked_for(const struct served_call *call)
{
	return call->config->options.request_connected_line ||
	       (call->config->options.ims_services && received_lists(call->invite, "Supported", FROM_CHANGE));
}

static void to_sip(struct served_call *call, enum isup_type type, const struct field_list *source,
                   struct outline *outline)
{
	const char *number = number_in(outline, call->config, source, "connected");

	if (!is_answer(type) || !number || !was_asked_for(call))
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
