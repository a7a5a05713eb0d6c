/* Malicious call identification: IDR and IRS, and the INFO requests that stand for them (TS 29.163 7.5.9). */
#include "gateway/services/service.h"

static void identity_to_sip(const struct config *config, const struct field_list *fields, const char *parameter,
                            const char *field, struct field_list *body)
{
	const char *number = fields ? number_in(body, config, fields, parameter) : NULL;

	if (!number)
		return;
	document_put_text(body, field, number_uri(body, config, number));
	document_put(body, text_format(body, "%s_restricted", field),
	             fields_number(fields, text_format(body, "%s.presentation", parameter)) !=
	                     PRESENTATION_ALLOWED);
}

static void receive_isup(struct served_call *call, enum isup_type type, const struct field_list *fields)
{
	nta_leg_t *leg = type == IDR || type == IRS ? call->dialog(call) : NULL;

	if (!leg)
		return;

	struct outline *info = outline_new(call->owner);
	struct field_list *body = info->content->documents;

	if (type == IDR) {
		document_put(body, "mcid.requested", is_set(fields, "mcid_request.requested"));
		document_put(body, "mcid.holding", is_set(fields, "mcid_request.holding"));
	} else {
		document_put(body, "mcid.included", is_set(fields, "mcid_response.included"));
		document_put(body, "mcid.hold_provided", is_set(fields, "mcid_response.hold_provided"));
		identity_to_sip(call->config, fields, "calling", "mcid.caller", body);
		identity_to_sip(call->config, generic_number_in(info, fields, ADDITIONAL_CALLING_NUMBER),
		                "generic_number", "mcid.additional", body);
	}
	agent_send_and_forget(leg, "INFO", info);
	talloc_free(info);
}

static void put_response(const struct config *config, const struct field_list *body,
                         struct isup_message *response)
{
	const struct phone_uri *caller = phone_uri_parse(response, config, fields_text(body, "mcid.caller"));
	const struct phone_uri *additional =
		phone_uri_parse(response, config, fields_text(body, "mcid.additional"));

	isup_put(response, "mcid_response.included", is_set(body, "mcid.included"));
	isup_put(response, "mcid_response.hold_provided", is_set(body, "mcid.hold_provided"));
	if (caller)
		put_provided_number(config, response, "calling", caller->number,
		                    presentation_of(is_set(body, "mcid.caller_restricted")));
	if (additional)
		put_generic_number(config, response, ADDITIONAL_CALLING_NUMBER, additional->number,
		                   is_set(body, "mcid.additional_restricted"));
}

static void receive_request(struct served_call *call, const struct received *request)
{
	const struct field_list *body = request->content->documents;
	const bool asks = fields_have(body, "mcid.requested");

	if (!fields_have(body, "mcid"))
		return;

	struct isup_message *message = isup_new(call->owner, asks ? IDR : IRS, 0);

	if (asks) {
		isup_put(message, "mcid_request.requested", is_set(body, "mcid.requested"));
		isup_put(message, "mcid_request.holding", is_set(body, "mcid.holding"));
	} else {
		put_response(call->config, body, message);
	}
	circuit_send(*call->circuit, message);
}

const struct service malicious_call_service = { .ims_only = true,
	                                        .receive_isup = receive_isup,
	                                        .receive_request = receive_request };
