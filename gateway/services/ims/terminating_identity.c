/* TIP and TIR: the additional connected number, and the UPDATE of From (TS 29.163 7.5.2, RFC 4916). */
#include "gateway/services/service.h"
#include "link/alarm.h"

struct terminating_identity {
	struct served_call *call;
	/* On a call from ISUP: the callee may send an UPDATE, and the ANM or CON waits for that. */
	bool announced;
	struct isup_message *answer;
	struct alarm *timer;
	/* On a call from SIP: what is to follow the ACK. */
	struct outline *update;
};

static void send_answer(struct terminating_identity *identity)
{
	alarm_stop(identity->timer);
	circuit_send(*identity->call->circuit, identity->answer);
	identity->answer = NULL;
}

static struct terminating_identity *identity_of(struct served_call *call)
{
	if (!call->terminating_identity) {
		struct terminating_identity *identity = NEW(call->owner, struct terminating_identity);

		identity->call = call;
		identity->timer = ALARM_NEW(identity, send_answer);
		call->terminating_identity = identity;
	}
	return call->terminating_identity;
}

static bool is_requested(const struct served_call *call)
{
	return call->iam ? is_set(call->iam, "ofci.connected_line_request")
	                 : received_lists(call->invite, "Supported", FROM_CHANGE);
}

static void to_isup(struct served_call *call, const struct received *source, struct isup_message *message)
{
	(void)source;
	if (message->type == IAM && is_requested(call))
		isup_put(message, "ofci.connected_line_request", YES);
}

static void receive_response(struct served_call *call, const struct received *response)
{
	if (is_requested(call) && received_lists(response, "Supported", FROM_CHANGE))
		identity_of(call)->announced = true;
}

static bool keeps_answer(struct served_call *call, struct isup_message *answer)
{
	struct terminating_identity *identity = identity_of(call);

	if (!identity->announced)
		return false;
	identity->answer = talloc_steal(identity, answer);
	alarm_start(identity->timer, call->config->timers.TTIR1);
	return true;
}

static void receive_request(struct served_call *call, const struct received *request)
{
	struct terminating_identity *identity = identity_of(call);
	struct isup_message *answer = identity->answer;

	if (!answer || request->method != sip_method_update)
		return;

	const struct phone_uri *shown = phone_uri_in_header(answer, call->config, request->headers, "From");

	if (headers_get(request->headers, "P-Asserted-Identity"))
		put_connected_number(call->config, request->headers, answer);
	if (shown)
		put_generic_number(call->config, answer, ADDITIONAL_CONNECTED_NUMBER, shown->number,
		                   identity_is_withheld(answer, request->headers));
	send_answer(identity);
}

static void prepare_update(struct served_call *call, const struct field_list *answer, struct outline *response)
{
	const struct field_list *additional = generic_number_in(response, answer, ADDITIONAL_CONNECTED_NUMBER);
	const char *shown = additional ? number_in(response, call->config, additional, "generic_number") : NULL;
	const char *connected = number_in(response, call->config, answer, "connected");
	const char *dialled = headers_get(call->invite->headers, "P-Called-Party-ID");

	if (!shown)
		return;

	struct outline *update = outline_with_contact(call->owner, call->gateway->agent);

	headers_add(update->headers, "From", number_address(update, call->config, shown));
	if (connected)
		headers_add(update->headers, "P-Asserted-Identity",
		            number_address(update, call->config, connected));
	if (fields_number(additional, "generic_number.presentation") != PRESENTATION_ALLOWED)
		headers_add(update->headers, "Privacy", "header");
	identity_of(call)->update = update;
	headers_add(response->headers, "Supported", FROM_CHANGE);
	if (dialled)
		headers_set(response->headers, "P-Asserted-Identity", dialled);
}

static void to_sip(struct served_call *call, enum isup_type type, const struct field_list *source,
                   struct outline *outline)
{
	if (type == IAM && is_requested(call))
		headers_add(outline->headers, "Supported", FROM_CHANGE);
	if (is_answer(type) && is_requested(call))
		prepare_update(call, source, outline);
}

static void use_dialog(struct served_call *call, nta_leg_t *leg, enum dialog_phase phase)
{
	struct terminating_identity *identity = identity_of(call);

	if (identity->update && phase == PHASE_CONFIRMED)
		agent_send_and_forget(leg, "UPDATE", identity->update);
	TALLOC_FREE(identity->update);
}

const struct service terminating_identity_service = {
	.ims_only = true,
	.to_isup = to_isup,
	.to_sip = to_sip,
	.receive_request = receive_request,
	.receive_response = receive_response,
	.keeps_answer = keeps_answer,
	.use_dialog = use_dialog,
};
