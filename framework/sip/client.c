/* The tester's requests, and the gateway's responses to them. */
#include "framework/sip/client.h"

#include "framework/isup/isup_pco.h"
#include "framework/sip/compose.h"
#include "framework/sip/progress.h"
#include "framework/sip/proxy.h"
#include "framework/sip/session.h"
#include "framework/sip/session_timer.h"
#include "framework/sip/subscription.h"

static bool is_method(const struct request *request, const char *method)
{
	return text_equal(request->message->method, method);
}

struct request *client_send(struct sip_leg *leg, struct dialog *dialog, struct draft draft)
{
	const char *method = draft.message->method;
	const bool answers_offer = dialog && dialog->unanswered_offer &&
	                           (text_equal(method, "ACK") || text_equal(method, "PRACK"));

	session_commit(leg, dialog, draft.content->sdp, answers_offer);

	const struct bytes bytes = draft_encode(leg, &draft);
	struct envelope envelope;
	struct problem written_wrongly_on_purpose;

	proxy_vet_request(leg, &draft);
	if (answers_offer)
		dialog->unanswered_offer = NULL;
	if (dialog && text_equal(method, "ACK")) {
		dialog->ack = bytes;
		leg_transmit(leg, bytes, NEXT_HOP);
		return NULL;
	}
	if (dialog && text_equal(method, "BYE"))
		dialog->state = DIALOG_ENDED;

	struct request *request = NEW(leg, struct request);

	envelope_read(request, draft.message, &envelope, &written_wrongly_on_purpose);
	*request = (struct request){
		.channel = { PCO_SIP, leg->call, dialog },
		.leg = leg,
		.dialog = dialog,
		.message = draft.message,
		.offer = answers_offer ? NULL : draft.content->sdp,
		.branch = envelope.branch,
		.cseq = envelope.cseq,
		.repeater = repeater_new(leg),
		.sent = clock_now(),
	};
	*PUSH(leg, leg->requests, leg->request_count) = request;
	subscription_note_request(request);
	repeater_start(request->repeater, bytes, !is_method(request, "INVITE"));
	return request;
}

struct draft client_draft_cancel(struct request *invite)
{
	return draft_in_transaction(invite->leg, invite, "CANCEL", headers_get(invite->message->headers, "To"));
}

struct request *client_cancel(struct request *invite, struct draft draft)
{
	invite->cancelled = true;
	return client_send(invite->leg, NULL, draft);
}

struct draft client_draft(struct sip_leg *leg, struct dialog *dialog, const char *method)
{
	struct draft draft = draft_in_dialog(leg, dialog, method);
	const bool prack = text_equal(method, "PRACK");

	if (prack)
		headers_add(draft.message->headers, "RAck",
		            text_format(leg, "%u %u INVITE", dialog->rseq, dialog->rseq_cseq));
	if (dialog->unanswered_offer && (prack || text_equal(method, "ACK")))
		draft.content->sdp = session_answer(leg, dialog->unanswered_offer, NULL);
	if (is_session_method(method))
		session_timer_restate(dialog, draft.message);
	subscription_draft_request(leg, draft.message);
	return draft;
}

void client_send_by_itself(struct sip_leg *leg, struct dialog *dialog, const char *method)
{
	const struct draft draft = client_draft(leg, dialog, method);

	if (leg->speaks_sip_i && text_equal(method, "BYE"))
		draft.content->isup = isup_routine_message(draft.content, pixit_of(leg->call->test), REL, 0);

	struct request *request = client_send(leg, dialog, draft);

	if (request)
		request->automatic = true;
}

static bool awaits_answer_in(const struct request *request, const struct dialog *dialog)
{
	return request->dialog == dialog && !request->final_status &&
	       (request->offer || is_method(request, "INVITE"));
}

void client_note_crossing(const struct sip_leg *leg, const struct dialog *dialog)
{
	EACH(request, leg->requests, leg->request_count)
		(*request)->was_crossed |= awaits_answer_in(*request, dialog);
}

bool client_awaits_answer(const struct sip_leg *leg, const struct dialog *dialog)
{
	EACH(request, leg->requests, leg->request_count)
		if (awaits_answer_in(*request, dialog))
			return true;
	return false;
}

/* NULL if the response fits no request. */
static struct request *find_request(const struct sip_leg *leg, const struct incoming *response)
{
	const struct envelope *envelope = &response->envelope;

	EACH(request, leg->requests, leg->request_count)
		if (text_equal_any_case((*request)->branch, envelope->branch) &&
		    is_method(*request, envelope->method) && (*request)->cseq == envelope->cseq)
			return *request;
	return NULL;
}

static struct dialog *find_own_dialog(const struct request *invite, const char *tag)
{
	struct dialog *dialog = invite->dialog ? invite->dialog : leg_find_dialog(invite->leg, tag, NULL);

	/* Overlap INVITEs may all be answered with one tag, yet each makes a dialog of its own. */
	return dialog && (invite->dialog || dialog->origin == invite) ? dialog : NULL;
}

/* Each To tag is a dialog, which is how a forked INVITE gets several. */
struct dialog *client_dialog(const struct request *request, const struct incoming *incoming)
{
	struct sip_leg *leg = request->leg;
	const bool is_response = !incoming->message->method;
	const char *tag = is_response ? incoming->envelope.to_tag : incoming->envelope.from_tag;
	struct dialog *dialog = find_own_dialog(request, tag);

	if (!dialog) {
		dialog = NEW(leg, struct dialog);
		dialog->origin = request;
		dialog->call_id = headers_get(request->message->headers, "Call-ID");
		dialog->local_tag = leg->local_tag;
		dialog->local_party = headers_get(request->message->headers, "From");
		dialog->remote_tag = text_copy(dialog, tag);
		dialog->remote_party = header_with_parameter(
			dialog, headers_get(request->message->headers, "To"), "tag", dialog->remote_tag);
		dialog->target = request->message->uri;
		*PUSH(leg, leg->dialogs, leg->dialog_count) = dialog;
	}
	dialog_learn(dialog, incoming->message, incoming->envelope.contact);
	if (dialog->state == DIALOG_EARLY)
		dialog_take_route(dialog, incoming->message);
	return dialog;
}

static void take_answer(const struct request *request, const struct incoming *response)
{
	session_take_answer(request->leg, response->content->sdp);
	if (request->dialog)
		request->leg->held_by_tester = !sdp_direction_receives(session_direction(request->offer));
}

/* Offer and answer (RFC 3261 13.2.1, RFC 3262 clause 5) for a response to an INVITE. */
static void negotiate(const struct request *invite, struct dialog *dialog, const struct incoming *response,
                      bool reliable)
{
	struct sdp_body *sdp = response->content->sdp;

	if (dialog->negotiated_cseq == invite->cseq)
		return;
	if (invite->offer && (sdp || status_is_final(response->message->status)))
		take_answer(invite, response);
	if (!reliable || !sdp)
		return;
	dialog->negotiated_cseq = invite->cseq;
	if (invite->offer)
		return;
	session_take_offer(invite->leg, sdp);
	dialog->unanswered_offer = sdp;
}

/* False for a retransmission, or one that has overtaken another and will be sent again. */
static bool accept_reliable(struct request *invite, struct dialog *dialog, const struct incoming *response)
{
	const uint32_t rseq = response->envelope.rseq;

	if (!rseq)
		return false;
	/* A gateway with several early dialogs may count in each, or across them all. */
	if (dialog->rseq_cseq == invite->cseq && rseq != dialog->rseq + 1 &&
	    (rseq <= dialog->rseq || rseq != invite->rseq + 1))
		return false;
	invite->rseq = rseq;
	dialog->rseq = rseq;
	dialog->rseq_cseq = invite->cseq;
	return true;
}

static void receive_provisional(struct request *invite, struct incoming *response)
{
	const bool reliable = sipmsg_lists(response->message, "Require", "100rel");
	struct dialog *dialog = client_dialog(invite, response);

	if (reliable && !accept_reliable(invite, dialog, response))
		return;

	struct message *queued = leg_queue(invite->leg, &invite->channel, response);

	if (!queued)
		return;
	progress_take(invite, queued, response->message->status);
	negotiate(invite, dialog, response, reliable);
	if (reliable && leg_does_by_itself(invite->leg, REFLEX_PRACK))
		client_send_by_itself(invite->leg, dialog, "PRACK");
}

/* It breaks a rule and makes no dialog, but a case may be about just that. */
static void receive_untagged_provisional(struct request *invite, struct incoming *response)
{
	struct message *queued = leg_queue(invite->leg, &invite->channel, response);

	if (queued)
		progress_take(invite, queued, response->message->status);
}

static void end_early_dialogs(const struct request *invite)
{
	EACH(dialog, invite->leg->dialogs, invite->leg->dialog_count)
		if ((*dialog)->origin == invite && (*dialog)->state == DIALOG_EARLY)
			(*dialog)->state = DIALOG_ENDED;
}

/* A real peer would try again after up to 4 s, which is longer than a case waits for what its request causes.
 */
static void take_request_pending(const struct request *request)
{
	struct test *t = request->leg->call->test;

	if (request->is_refresh)
		session_timer_retry(request->dialog);
	else if (request->was_crossed && !t->in_postamble)
		test_interrupt(
			t, VERDICT_INCONC,
			"the tester's %s crossed a request of the gateway's, and was rightly refused with 491 "
			"(RFC 3261 14.2, RFC 3311 5.2): run the case again",
			request->message->method);
}

static void queue_final(const struct request *request, struct incoming *response)
{
	struct message *queued = leg_queue(request->leg, &request->channel, response);

	if (queued)
		queued->optional = request->automatic;
	if (request->final_status == STATUS_REQUEST_PENDING)
		take_request_pending(request);
}

static void transmit_once(struct sip_leg *leg, const struct draft *ack)
{
	leg_transmit(leg, draft_encode(leg, ack), NEXT_HOP);
	talloc_free(ack->message);
}

/* A 2xx may still be repeated when the dialog has had a later INVITE. */
static void acknowledge_superseded(const struct request *invite, const struct dialog *dialog)
{
	const struct draft ack = draft_in_dialog(invite->leg, dialog, "ACK");

	headers_set(ack.message->headers, "CSeq", text_format(ack.message, "%u ACK", invite->cseq));
	transmit_once(invite->leg, &ack);
}

static void receive_acceptance(struct request *invite, struct incoming *response)
{
	struct sip_leg *leg = invite->leg;
	struct dialog *dialog = client_dialog(invite, response);
	const bool another_branch = invite->final_status != 0;

	if (dialog->accepted_cseq > invite->cseq) {
		acknowledge_superseded(invite, dialog);
		return;
	}
	if (dialog->accepted_cseq == invite->cseq) {
		if (dialog->ack.size)
			leg_transmit(leg, dialog->ack, NEXT_HOP);
		return;
	}
	if (invite->is_refresh)
		queue_final(invite, response);
	else if (!another_branch)
		leg_queue(leg, &invite->channel, response);
	invite->final_status = response->message->status;
	dialog->accepted_cseq = invite->cseq;
	dialog->ack = (struct bytes){ 0 };
	if (dialog->origin == invite)
		dialog->state = DIALOG_CONFIRMED;
	end_early_dialogs(invite);
	negotiate(invite, dialog, response, true);
	session_timer_follow(leg, dialog, response->message, true);
	if (another_branch || invite->is_refresh || leg_does_by_itself(leg, REFLEX_ACK))
		client_send_by_itself(leg, dialog, "ACK");
	/* The call keeps the first branch of a fork that answers. */
	if (another_branch)
		client_send_by_itself(leg, dialog, "BYE");
}

static void receive_refusal(struct request *invite, struct incoming *response)
{
	const struct draft ack =
		draft_in_transaction(invite->leg, invite, "ACK", headers_get(response->message->headers, "To"));

	transmit_once(invite->leg, &ack);
	if (invite->final_status)
		return;
	invite->final_status = response->message->status;
	end_early_dialogs(invite);
	proxy_vet_refusal(invite->leg, response);
	queue_final(invite, response);
}

static void receive_for_invite(struct request *invite, struct incoming *response)
{
	const int status = response->message->status;
	const bool makes_dialog = response->envelope.to_tag && invite->leg->dialog_count < CALL_MESSAGE_LIMIT;
	const bool reports_progress =
		status > STATUS_TRYING && !status_is_final(status) && !invite->final_status;

	repeater_stop(invite->repeater);
	if (status >= STATUS_MULTIPLE_CHOICES)
		receive_refusal(invite, response);
	else if (makes_dialog && status_is_success(status))
		receive_acceptance(invite, response);
	else if (makes_dialog && reports_progress)
		receive_provisional(invite, response);
	else if (!response->envelope.to_tag && reports_progress)
		receive_untagged_provisional(invite, response);
}

static void receive_for_other(struct request *request, struct incoming *response)
{
	if (request->final_status || !status_is_final(response->message->status))
		return;
	repeater_stop(request->repeater);
	request->final_status = response->message->status;
	if (request->offer && status_is_success(request->final_status))
		take_answer(request, response);
	if (is_method(request, "UPDATE") && request->dialog && status_is_success(request->final_status)) {
		dialog_learn(request->dialog, response->message, response->envelope.contact);
		session_timer_follow(request->leg, request->dialog, response->message, true);
	}
	subscription_take_response(request, response);
	queue_final(request, response);
}

void client_receive(struct sip_leg *leg, struct incoming *response)
{
	struct request *request = find_request(leg, response);

	if (!request)
		return;
	request->heard = true;
	if (is_method(request, "INVITE"))
		receive_for_invite(request, response);
	else
		receive_for_other(request, response);
}
