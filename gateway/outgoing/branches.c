/* The SIP side of an outgoing call: its INVITE, and the dialogs that this makes. */
#include "gateway/outgoing/call.h"

#include <string.h>

enum {
	BRANCH_LIMIT = 16,
};

static int close_branch(struct branch *branch)
{
	agent_forget(branch->pending);
	nta_leg_destroy(branch->leg);
	return 0;
}

/* True if the response has the branch's first answer. */
static bool take_answer(struct branch *branch, struct received *response)
{
	struct sdp_body *sdp = received_sdp(response);

	if (!sdp || sdp->count == 0 || branch->answer)
		return false;
	branch->answer = talloc_steal(branch, sdp);
	branch->awaits_confirmation = sdp_lines_find(sdp->streams[0].lines, "a=curr:qos remote none");
	return true;
}

/* The audio is with the branch that last gave an SDP, until one of them has the call. */
static void aim_audio(const struct branch *branch, const struct sdp_body *sdp)
{
	if (!branch->call->confirmed || branch == branch->call->confirmed)
		media_aim_audio(&branch->call->media, sdp);
}

static void on_branch_response(struct response_handler *handler, struct received *response)
{
	struct branch *branch = OWNER_OF(handler, struct branch, responses);

	if (!status_is_final(response->status))
		return;
	nta_outgoing_destroy(branch->pending);
	branch->pending = NULL;
	if (branch->pending_is_update && status_is_success(response->status))
		aim_audio(branch, received_sdp(response));
	if (branch->pending_is_update && !status_is_success(response->status) && branch->call->circuit)
		outgoing_fail(branch->call, cause_for_status(branch->call->config, response->status));
	else
		outgoing_proceed(branch->call);
}

static void send_in_branch(struct branch *branch, const char *method, struct outline *outline)
{
	agent_forget(branch->pending);
	branch->pending = agent_send(branch->leg, method, outline, &branch->responses);
	branch->pending_is_update = text_equal(method, "UPDATE");
	talloc_free(outline);
}

void outgoing_confirm_preconditions(const struct outgoing_call *call)
{
	EACH(each, call->branches, call->branch_count) {
		struct branch *branch = *each;

		if (call->awaits_cot || !branch->awaits_confirmation || branch->pending || !branch->rseq)
			continue;

		struct outline *outline = outline_with_contact(branch, call->gateway->agent);

		outline->content->sdp = outgoing_confirmation(outline, branch);
		branch->awaits_confirmation = false;
		send_in_branch(branch, "UPDATE", outline);
	}
}

static void receive_offer(struct branch *branch, nta_incoming_t *transaction, struct received *request)
{
	struct outgoing_call *call = branch->call;
	const bool invite = request->method == sip_method_invite;

	if (!media_answer_request(&call->media, call->gateway->agent, transaction, request,
	                          request->content->sdp, false))
		return;
	services_receive_request(&call->served, request);
	pass_to_isup(call->config, call->circuit, request);
	if (request->content->sdp && call->acm_sent)
		services_receive_offer(&call->served, request->content->sdp);
	aim_audio(branch, request->content->sdp);
	if (invite && call->path &&
	    !(call->config->options.play_call_info &&
	      path_announce(call->path, headers_get(request->headers, "Call-Info"))))
		path_set_source(call->path, SOURCE_SIP);
}

static void on_request(struct request_handler *handler, nta_incoming_t *transaction, struct received *request)
{
	struct branch *branch = OWNER_OF(handler, struct branch, requests);
	const bool confirmed = branch == branch->call->confirmed;

	if (request->method == sip_method_bye && confirmed) {
		confirm_bye(branch->call->config, transaction, request);
		outgoing_receive_end(branch->call, request, CAUSE_NORMAL_CLEARING);
	} else if (request->method == sip_method_update ||
	           (request->method == sip_method_invite && confirmed)) {
		receive_offer(branch, transaction, request);
	} else if (request->method == sip_method_info) {
		agent_finish(transaction, STATUS_OK, NULL);
		services_receive_request(&branch->call->served, request);
		pass_to_isup(branch->call->config, branch->call->circuit, request);
	} else {
		agent_dismiss(transaction);
	}
}

static void on_replace(struct request_handler *handler, nta_incoming_t *transaction, struct received *invite);

static struct branch *new_branch(struct outgoing_call *call)
{
	struct branch *branch = NEW(call, struct branch);

	branch->call = call;
	branch->requests = (struct request_handler){ on_request, on_replace };
	branch->responses.receive = on_branch_response;
	talloc_set_destructor(branch, close_branch);
	*PUSH(call, call->branches, call->branch_count) = branch;
	return branch;
}

static void on_replace(struct request_handler *handler, nta_incoming_t *transaction, struct received *invite)
{
	const struct branch *old = OWNER_OF(handler, struct branch, requests);
	struct outgoing_call *call = old->call;

	if (old != call->confirmed || call->branch_count == BRANCH_LIMIT) {
		agent_finish(transaction, STATUS_DECLINE, NULL);
		return;
	}

	struct branch *branch = new_branch(call);

	branch->leg = agent_accept_dialog(call->gateway->agent, transaction, invite->sip, &branch->requests);
	if (!media_answer_request(&call->media, call->gateway->agent, transaction, invite, invite->content->sdp,
	                          false))
		return;
	call->confirmed = branch;
	aim_audio(branch, invite->content->sdp);
	agent_send_and_forget(old->leg, "BYE", NULL);
	services_receive_request(&call->served, invite);
	services_use_dialog(&call->served, branch->leg, PHASE_CONFIRMED);
}

nta_leg_t *outgoing_dialog(struct served_call *served)
{
	const struct outgoing_call *call = OWNER_OF(served, struct outgoing_call, served);

	if (call->confirmed)
		return call->confirmed->leg;
	return call->branch_count ? call->branches[call->branch_count - 1]->leg : NULL;
}

/* NULL for a response that makes no dialog. */
static struct branch *branch_for(struct outgoing_call *call, const sip_t *response)
{
	const char *tag = response->sip_to->a_tag;

	EACH(branch, call->branches, call->branch_count)
		if (text_equal((*branch)->tag, tag))
			return *branch;
	if (!tag || call->branch_count == BRANCH_LIMIT)
		return NULL;

	struct branch *branch = new_branch(call);

	branch->tag = text_copy(branch, tag);
	branch->leg = agent_join_dialog(call->gateway->agent, response, &branch->requests);
	return branch;
}

/* False for a retransmission, or one that has overtaken another. */
static bool acknowledge_reliable(struct branch *branch, const sip_t *response)
{
	const uint32_t rseq = (uint32_t)response->sip_rseq->rs_response;

	if (branch->rseq && rseq != branch->rseq + 1)
		return false;

	struct outline *outline = outline_new(branch);

	branch->rseq = rseq;
	headers_add(outline->headers, "RAck",
	            text_format(outline, "%u %u INVITE", rseq, response->sip_cseq->cs_seq));
	send_in_branch(branch, "PRACK", outline);
	return true;
}

static bool repeats_latest(struct branch *branch, const struct received *response)
{
	const sip_payload_t *body = response->sip->sip_payload;
	struct buffer *text = buffer_new(response->headers);

	buffer_printf(text, "%d %s", response->status,
	              body ? bytes_to_hex(text, (struct bytes){ (const uint8_t *)body->pl_data, body->pl_len })
	                   : "");
	headers_write(response->headers, text);
	if (text_equal(branch->latest_progress, buffer_text(text)))
		return true;
	talloc_free((char *)branch->latest_progress);
	branch->latest_progress = text_copy(branch, buffer_text(text));
	return false;
}

static void receive_provisional(struct outgoing_call *call, struct received *response)
{
	struct branch *branch = branch_for(call, response->sip);

	if (!branch || repeats_latest(branch, response) ||
	    (response->sip->sip_rseq && !acknowledge_reliable(branch, response->sip)) || !call->circuit)
		return;

	const bool brings_answer = take_answer(branch, response);

	if (brings_answer)
		aim_audio(branch, branch->answer);
	services_receive_response(&call->served, response);
	outgoing_receive_progress(call, response);
	if (brings_answer && response->sip->sip_rseq)
		services_use_dialog(&call->served, branch->leg, PHASE_EARLY);
	outgoing_proceed(call);
}

/* The call keeps the first branch that answers. */
static void receive_acceptance(struct outgoing_call *call, struct received *response)
{
	struct branch *branch = branch_for(call, response->sip);

	if (!branch)
		return;
	if (branch != call->confirmed)
		agent_confirm_dialog(branch->leg, response->sip);
	agent_acknowledge(branch->leg, response->sip);
	if (branch == call->confirmed)
		return;
	if (call->confirmed || !call->circuit) {
		agent_send_and_forget(branch->leg, "BYE", call->farewell);
		if (!call->circuit)
			talloc_free(call);
		return;
	}
	call->confirmed = branch;
	/* A lone branch has the audio already, perhaps at a later address than its answer's. */
	if (take_answer(branch, response) || call->branch_count > 1)
		aim_audio(branch, branch->answer);
	services_receive_response(&call->served, response);
	outgoing_receive_answer(call, response);
	services_use_dialog(&call->served, branch->leg, PHASE_CONFIRMED);
}

static void forget_invite(struct outgoing_call *call)
{
	call->invite = NULL;
	services_use_dialog(&call->served, NULL, PHASE_EARLY);
	while (call->branch_count)
		talloc_free(call->branches[--call->branch_count]);
}

void outgoing_supersede_invite(struct outgoing_call *call)
{
	agent_supersede(call->invite);
	forget_invite(call);
}

static void receive_refusal(struct outgoing_call *call, const struct received *response)
{
	const bool wants_digits =
		response->status == STATUS_NOT_FOUND || response->status == STATUS_ADDRESS_INCOMPLETE;

	nta_outgoing_destroy(call->invite);
	forget_invite(call);
	if (!call->circuit || !wants_digits || !outgoing_await_more_digits(call))
		outgoing_receive_end(call, response, cause_for_status(call->config, response->status));
}

static void on_invite_response(struct response_handler *handler, struct received *response)
{
	struct outgoing_call *call = OWNER_OF(handler, struct outgoing_call, responses);

	if (!status_is_final(response->status))
		outgoing_cancel_if_due(call);
	if (status_is_success(response->status))
		receive_acceptance(call, response);
	else if (call->confirmed)
		return;
	else if (status_is_final(response->status))
		receive_refusal(call, response);
	else if (response->status > STATUS_TRYING)
		receive_provisional(call, response);
}

static void note_digits_sent(struct outgoing_call *call)
{
	call->digits_sent = strlen(call->digits);
	alarm_stop(call->tiw3);
	if (!call->acm_sent)
		alarm_start(call->tiw2, call->config->timers.Tiw2);
}

void outgoing_send_invite(struct outgoing_call *call)
{
	const struct agent *agent = call->gateway->agent;

	if (!call->leg) {
		call->served.own_party = outgoing_from(call);
		call->leg = agent_new_call(agent, call->served.own_party);
	}
	call->responses.receive = on_invite_response;
	call->invite =
		agent_send_first(call->leg, call->config, "INVITE", outgoing_invite(call), &call->responses);
	note_digits_sent(call);
	if (!call->invite)
		outgoing_fail(call, CAUSE_INTERWORKING);
}

void outgoing_send_digits(struct outgoing_call *call)
{
	EACH(branch, call->branches, call->branch_count) {
		struct outline *outline = outline_new(call);

		outline->content->subsequent_digits = call->digits + call->digits_sent;
		agent_send_and_forget((*branch)->leg, "INFO", outline);
	}
	if (call->branch_count)
		note_digits_sent(call);
}
