/* The SIP side of an incoming call: responses to its INVITE, requests in its dialog, and its end. */
#include "gateway/incoming/call.h"

static void send_waiting_responses(struct incoming_call *call);

static void answer_offer(struct incoming_call *call, nta_incoming_t *transaction, struct received *request,
                         const struct sdp_body *offer)
{
	if (!media_answer_request(&call->media, call->gateway->agent, transaction, request, offer,
	                          incoming_falls_back_here(call)))
		return;
	media_aim_audio(&call->media, offer);
	if (offer && call->state >= CALL_AWAITING_ANSWER)
		services_receive_offer(&call->served, offer);
}

/* From the PRACK or ACK of the response that had the gateway's offer. */
static void take_answer(struct incoming_call *call, const struct sdp_body *answer)
{
	media_take_answer(&call->media, answer);
	media_aim_audio(&call->media, answer);
	call->first_sdp_is_offer = false;
	call->awaits_answer = false;
}

static int on_prack(struct incoming_call *call, nta_reliable_t *reliable, nta_incoming_t *prack,
                    const sip_t *sip)
{
	nta_reliable_destroy(reliable);
	call->unacknowledged = NULL;
	/* No PRACK came. nta refuses the INVITE itself, and on_ack_or_cancel then ends the call. */
	if (!sip)
		return 0;

	struct received *request = received_new(call, sip);
	const struct sdp_body *offer = call->first_sdp_is_offer ? NULL : received_sdp(request);

	if (call->first_sdp_is_offer)
		take_answer(call, received_sdp(request));
	answer_offer(call, prack, request, offer);
	talloc_free(request);
	send_waiting_responses(call);
	incoming_proceed(call);
	return 0;
}

static void send_response(struct incoming_call *call, int status, struct outline *outline)
{
	const bool reliable = call->reliable || status_is_final(status);

	headers_add(outline->headers, "Contact", call->gateway->agent->contact);
	headers_add(outline->headers, "Allow", ALLOWED_METHODS);
	/* An answer may be repeated until it has gone reliably. An offer may only go reliably. */
	if (reliable || !call->first_sdp_is_offer)
		outline->content->sdp = call->first_sdp;
	if (reliable)
		call->first_sdp = NULL;
	if (call->reliable && !status_is_final(status))
		call->unacknowledged = agent_reply_reliably(call->invite, status, outline, on_prack, call);
	else
		agent_reply(call->invite, status, outline);
	call->has_dialog = true;
	call->accepted = status_is_final(status);
}

static void send_waiting_responses(struct incoming_call *call)
{
	while (call->response_count && !call->unacknowledged) {
		const struct queued_response next = call->responses[0];

		ERASE(call->responses, call->response_count, 0);
		if (next.status == AS_INFO)
			agent_send_and_forget(call->leg, "INFO", next.outline);
		else
			send_response(call, next.status, next.outline);
		talloc_free(next.outline);
	}
}

void incoming_respond(struct incoming_call *call, int status, struct outline *outline)
{
	*PUSH(call, call->responses, call->response_count) =
		(struct queued_response){ status, talloc_steal(call, outline) };
	send_waiting_responses(call);
}

nta_leg_t *incoming_dialog(struct served_call *served)
{
	struct incoming_call *call = OWNER_OF(served, struct incoming_call, served);

	if (!call->has_dialog)
		incoming_respond(call, STATUS_SESSION_PROGRESS, outline_new(call));
	return call->leg;
}

static void drop_unacknowledged(struct incoming_call *call)
{
	nta_reliable_destroy(call->unacknowledged);
	call->unacknowledged = NULL;
}

void incoming_end(struct incoming_call *call, int status, struct outline *outline)
{
	drop_unacknowledged(call);
	alarm_stop(call->timer);
	TALLOC_FREE(call->path);
	if (!call->accepted) {
		agent_reply(call->invite, status, outline);
	} else if (call->invite) {
		call->state = CALL_AWAITING_ACK_TO_END;
		call->farewell = outline;
		return;
	} else {
		agent_send_and_forget(call->leg, "BYE", outline);
	}
	talloc_free(call);
}

void incoming_release_circuit(struct incoming_call *call, struct isup_message *release)
{
	if (call->circuit)
		circuit_release(call->circuit, release);
	call->circuit = NULL;
}

void incoming_fail(struct incoming_call *call, int status, enum cause cause)
{
	struct outline *outline = outline_new(call);
	struct isup_message *release = release_message(call, cause);

	outline_add_reason(outline, cause);
	encapsulate(call->config, outline, release);
	incoming_release_circuit(call, release);
	incoming_end(call, status, outline);
}

/* On BYE or CANCEL. */
static void clear_for_caller(struct incoming_call *call, const struct received *request, enum cause usual_cause)
{
	struct isup_message *release = release_for(call, call->config, request, usual_cause);

	xml_to_access_transport(xml_in(call->config, request), release);
	services_to_isup(&call->served, request, release);
	incoming_release_circuit(call, release);
	if (call->accepted)
		talloc_free(call);
	else
		incoming_end(call, STATUS_REQUEST_TERMINATED, NULL);
}

static void on_ack_or_cancel(struct ack_handler *handler, const struct received *request)
{
	struct incoming_call *call = OWNER_OF(handler, struct incoming_call, ack_or_cancel);

	if (request && request->method == sip_method_cancel) {
		clear_for_caller(call, request, CAUSE_NORMAL_UNSPECIFIED);
		return;
	}
	nta_incoming_destroy(call->invite);
	call->invite = NULL;
	if (!call->accepted) {
		incoming_release_circuit(call, release_message(call, CAUSE_TIMER_EXPIRY));
		talloc_free(call);
	} else if (call->state == CALL_AWAITING_ACK_TO_END) {
		incoming_end(call, 0, call->farewell);
	} else if (!request) {
		incoming_fail(call, 0, CAUSE_TIMER_EXPIRY);
	} else {
		if (call->first_sdp_is_offer)
			take_answer(call, received_sdp(request));
		services_use_dialog(&call->served, call->leg, PHASE_CONFIRMED);
	}
}

static void receive_info(struct incoming_call *call, nta_incoming_t *transaction, struct received *info)
{
	const char *digits = phone_digits(info, info->content->subsequent_digits);

	agent_finish(transaction, STATUS_OK, NULL);
	services_receive_request(&call->served, info);
	pass_to_isup(call->config, call->circuit, info);
	if (digits && call->config->options.overlap == OVERLAP_IN_DIALOG && call->state <= CALL_AWAITING_ACM)
		incoming_extend_number(call, text_format(info, "%s%s", call->called->number, digits));
}

static void receive_in_dialog(struct request_handler *handler, nta_incoming_t *transaction,
                              struct received *request)
{
	struct incoming_call *call = OWNER_OF(handler, struct incoming_call, in_dialog);

	/* nta also matches a request with no To tag to the dialog. */
	if (!request->sip->sip_to->a_tag) {
		call->gateway->outside_dialogs.receive(&call->gateway->outside_dialogs, transaction, request);
	} else if (request->method == sip_method_bye) {
		confirm_bye(call->config, transaction, request);
		clear_for_caller(call, request,
		                 call->config->options.sip_i && !call->accepted ? CAUSE_NORMAL_UNSPECIFIED
		                                                                : CAUSE_NORMAL_CLEARING);
	} else if (request->method == sip_method_info) {
		receive_info(call, transaction, request);
	} else if (request->method == sip_method_update ||
	           (request->method == sip_method_invite && call->accepted)) {
		answer_offer(call, transaction, request, request->content->sdp);
		pass_to_isup(call->config, call->circuit, request);
		incoming_proceed(call);
	} else if (request->method == sip_method_invite) {
		agent_finish(transaction, STATUS_SERVER_ERROR, NULL);
	} else if (request->method == sip_method_prack) {
		agent_finish(transaction, STATUS_NO_SUCH_TRANSACTION, NULL);
	} else {
		agent_dismiss(transaction);
	}
}

void incoming_attach_invite(struct incoming_call *call, nta_incoming_t *transaction,
                            const struct received *invite)
{
	drop_unacknowledged(call);
	nta_incoming_destroy(call->invite);
	nta_leg_destroy(call->leg);
	agent_reply(transaction, STATUS_TRYING, NULL);
	call->in_dialog.receive = receive_in_dialog;
	call->leg = agent_accept_dialog(call->gateway->agent, transaction, invite->sip, &call->in_dialog);
	call->invite = transaction;
	call->has_dialog = false;
	call->reliable = received_supports(invite, "100rel");
	call->ack_or_cancel.receive = on_ack_or_cancel;
	agent_await_ack(transaction, &call->ack_or_cancel);
}
