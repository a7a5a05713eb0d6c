/* From the IAM to the INVITE: digits, continuity and the calling number. */
#include "gateway/mapping/admission.h"
#include "gateway/outgoing/call.h"

#include <string.h>

static bool is_held_back(const struct outgoing_call *call)
{
	return call->awaits_inf || (call->awaits_cot && !call->config->options.offer_preconditions);
}

static bool uses_overlap(struct outgoing_call *call)
{
	return call->config->options.overlap != OVERLAP_NONE && outgoing_route(call) &&
	       outgoing_route(call)->overlap;
}

/* No ACM may go before the COT. */
static bool owes_acm(struct outgoing_call *call)
{
	return !call->acm_sent && !call->awaits_cot &&
	       (call->digits_timed_out ||
	        (call->config->options.immediate_acm && outgoing_address_is_complete(call)));
}

static void proceed_before_invite(struct outgoing_call *call)
{
	const bool complete = outgoing_address_is_complete(call);
	const bool routable = outgoing_is_routable(call);

	if (!outgoing_could_route(call)) {
		outgoing_fail(call, CAUSE_NO_ROUTE_TO_DESTINATION);
	} else if (complete && !routable) {
		outgoing_fail(call, CAUSE_ADDRESS_INCOMPLETE);
	} else if (complete || (routable && uses_overlap(call))) {
		alarm_stop(call->tiw1);
		if (is_held_back(call))
			return;
		if (owes_acm(call))
			outgoing_send_early_acm(call);
		outgoing_send_invite(call);
	} else if (!alarm_is_running(call->tiw1)) {
		alarm_start(call->tiw1, routable ? call->config->timers.Tiw1 : call->config->timers.digits);
	}
}

void outgoing_proceed(struct outgoing_call *call)
{
	const bool new_digits = strlen(call->digits) > call->digits_sent && !call->acm_sent;

	if (!call->circuit || call->release)
		return;
	if (!call->leg) {
		proceed_before_invite(call);
		return;
	}
	outgoing_confirm_preconditions(call);
	if (call->invite && owes_acm(call))
		outgoing_send_early_acm(call);
	else if (new_digits && call->invite && call->config->options.overlap == OVERLAP_IN_DIALOG)
		outgoing_send_digits(call);
	else if (new_digits && !call->invite)
		outgoing_send_invite(call);
	else if (!call->invite && call->end_of_pulsing)
		outgoing_fail(call, CAUSE_ADDRESS_INCOMPLETE);
}

bool outgoing_await_more_digits(struct outgoing_call *call)
{
	const bool unsent = strlen(call->digits) > call->digits_sent;

	if (call->acm_sent || !uses_overlap(call) || (outgoing_address_is_complete(call) && !unsent))
		return false;
	alarm_stop(call->tiw2);
	alarm_start(call->tiw3, call->config->timers.Tiw3);
	outgoing_proceed(call);
	return true;
}

static void add_digits(struct outgoing_call *call, const char *signals)
{
	const size_t count = signals ? strspn(signals, DECIMAL_DIGITS) : 0;

	if (!signals || strlen(call->digits) + count > LONGEST_DIGIT_STRING)
		return;
	call->digits = text_format(call, "%s%.*s", call->digits, (int)count, signals);
	call->end_of_pulsing = text_after(signals + count, END_OF_PULSING);
	alarm_stop(call->tiw1);
}

static void receive_continuity(struct outgoing_call *call, const struct field_list *fields)
{
	alarm_stop(call->cot_timer);
	if (!is_set(fields, "continuity.successful")) {
		outgoing_abandon(call, CAUSE_TEMPORARY_FAILURE);
		return;
	}
	call->awaits_cot = false;
	if (call->invite && !call->acm_sent && !alarm_is_running(call->tiw2))
		alarm_start(call->tiw2, call->config->timers.Tiw2);
	outgoing_proceed(call);
}

static void receive_information(struct outgoing_call *call, const struct field_list *fields)
{
	const struct field_list *caller = fields_occurrence(call, fields, "calling", 0);

	alarm_stop(call->inf_timer);
	call->awaits_inf = false;
	if (caller)
		fields_add_all(call->iam, caller);
	if (!caller && call->config->options.calling_number == CALLING_NUMBER_REQUIRED)
		outgoing_fail(call, CAUSE_CALL_REJECTED);
	else
		outgoing_proceed(call);
}

/* Q.1912.5 sends the next INVITE at once, where TS 29.163 waits for the refusal of the one before. */
static void receive_digits(struct outgoing_call *call, const struct field_list *fields)
{
	add_digits(call, fields_text(fields, "subsequent.digits"));
	if (call->config->options.sip_i && call->invite && !call->awaits_cot && uses_overlap(call) &&
	    strlen(call->digits) > call->digits_sent)
		outgoing_supersede_invite(call);
	outgoing_proceed(call);
}

static void pass_to_sip_i(struct outgoing_call *call, const struct isup_message *message)
{
	struct outline *outline = outline_new(call);
	nta_leg_t *dialog = outgoing_dialog(&call->served);

	encapsulate(call->config, outline, message);
	if (dialog)
		agent_send_and_forget(dialog, "INFO", outline);
	talloc_free(outline);
}

static void on_message(struct circuit_user *user, const struct isup_message *message,
                       const struct field_list *fields)
{
	struct outgoing_call *call = OWNER_OF(user, struct outgoing_call, circuit_user);
	const enum isup_type type = message->type;

	services_receive_isup(&call->served, type, fields);
	if (type == SAM && !call->acm_sent && !outgoing_address_is_complete(call))
		receive_digits(call, fields);
	else if (type == COT && call->awaits_cot)
		receive_continuity(call, fields);
	else if (type == INF && call->awaits_inf)
		receive_information(call, fields);
	else if (call->config->options.sip_i && passes_during_call(message) &&
	         !hold_carries(&call->served, message))
		pass_to_sip_i(call, message);
}

static void on_tiw1(struct outgoing_call *call)
{
	call->digits_timed_out = true;
	outgoing_proceed(call);
}

static void on_tiw3(struct outgoing_call *call)
{
	outgoing_fail(call, CAUSE_ADDRESS_INCOMPLETE);
}

static void on_t8(struct outgoing_call *call)
{
	outgoing_fail(call, CAUSE_TEMPORARY_FAILURE);
}

static void on_t33(struct outgoing_call *call)
{
	outgoing_fail(call, CAUSE_NORMAL_UNSPECIFIED);
}

static void request_calling_number(struct outgoing_call *call)
{
	struct isup_message *request = isup_new(call, INR, 0);

	isup_put(request, "information_request.calling_address", YES);
	circuit_send(call->circuit, request);
	call->awaits_inf = true;
	alarm_start(call->inf_timer, call->config->timers.T33);
}

static struct outgoing_call *new_call(struct gateway *gateway, struct circuit *circuit,
                                      const struct field_list *iam)
{
	struct outgoing_call *call = NEW(gateway->call_owner, struct outgoing_call);

	call->gateway = gateway;
	call->config = gateway->config;
	call->circuit = circuit;
	call->circuit_user.receive = on_message;
	call->iam = fields_new(call);
	call->digits = "";
	call->cot_timer = ALARM_NEW(call, on_t8);
	call->inf_timer = ALARM_NEW(call, on_t33);
	call->tiw1 = ALARM_NEW(call, on_tiw1);
	call->tiw2 = ALARM_NEW(call, outgoing_on_tiw2);
	call->tiw3 = ALARM_NEW(call, on_tiw3);
	call->path = path_new(call, gateway->bearer);
	call->media = media_new(call, gateway, &call->path);
	call->served = served_call_new(call, gateway, &call->media, &call->circuit);
	call->served.iam = call->iam;
	call->served.dialog = outgoing_dialog;
	fields_add_all(call->iam, iam);
	outgoing_attach_release(call);
	circuit_accept(circuit, &call->circuit_user);
	return call;
}

void outgoing_receive_iam(struct trunk_user *user, struct circuit *circuit, const struct isup_message *received)
{
	struct gateway *gateway = OWNER_OF(user, struct gateway, from_trunk);
	struct isup_message *message = isup_copy(gateway, received);
	const long cause = admission_of_iam(gateway->config, message);
	const struct field_list *iam = isup_fields(message, message);
	struct outgoing_call *call = new_call(gateway, circuit, iam);
	struct isup_message *refusal =
		cause ? release_message(call, (enum cause)cause) : services_screen(&call->served);

	call->carried_iam = talloc_steal(call, message);
	if (refusal) {
		circuit_release(circuit, refusal);
		talloc_free(call);
		return;
	}
	if (!call->path) {
		outgoing_fail(call, CAUSE_RESOURCE_UNAVAILABLE);
		return;
	}
	path_set_circuit(call->path, circuit_code(circuit));
	if (call->config->options.sip_i && !count_hop(call->config, call->carried_iam)) {
		outgoing_fail(call, CAUSE_ROUTING_ERROR);
		return;
	}

	add_digits(call, fields_text(iam, "called.digits"));
	call->awaits_cot = fields_number(iam, "nci.continuity_check") != CONTINUITY_NOT_REQUIRED;
	if (call->awaits_cot)
		alarm_start(call->cot_timer, call->config->timers.T8);
	if (!fields_have(iam, "calling") && call->config->options.calling_number != CALLING_NUMBER_OPTIONAL)
		request_calling_number(call);
	outgoing_proceed(call);
}
