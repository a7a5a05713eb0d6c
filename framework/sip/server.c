/* The gateway's requests, and the tester's responses to them. */
#include "framework/sip/server.h"

#include "framework/api/isup.h"
#include "framework/isup/isup_pco.h"
#include "framework/sip/callee.h"
#include "framework/sip/client.h"
#include "framework/sip/compose.h"
#include "framework/sip/preconditions.h"
#include "framework/sip/proxy.h"
#include "framework/sip/routing.h"
#include "framework/sip/session.h"
#include "framework/sip/session_timer.h"
#include "framework/sip/subscription.h"

static bool is_method(const struct served_request *served, const char *method)
{
	return text_equal(served->message->method, method);
}

struct served_request *server_unanswered(const struct sip_leg *leg)
{
	for (size_t i = leg->served_count; i-- > 0;)
		if (!leg->served[i]->final_status)
			return leg->served[i];
	return NULL;
}

struct served_request *server_find(const struct sip_leg *leg, const char *method, const char *branch)
{
	EACH(served, leg->served, leg->served_count)
		if (is_method(*served, method) && text_equal_any_case((*served)->branch, branch))
			return *served;
	return NULL;
}

/* An INVITE has one answer or offer in each dialog, which is repeated until it has gone reliably. */
static struct sdp_body *sdp_for(struct sip_leg *leg, const struct served_request *served,
                                struct response_plan plan)
{
	const struct dialog *dialog = callee_dialog(leg, served, plan.tag);
	const bool negotiated = dialog && dialog->first_sdp && dialog->negotiated_cseq == served->cseq;
	/* The first reliable response to an INVITE with no offer has one (RFC 3262 clause 5). */
	const bool owes_offer = served->opens_call && !served->offer && !negotiated &&
	                        plan.status > STATUS_TRYING && !status_is_final(plan.status) &&
	                        (plan.reliably || sipmsg_lists(served->message, "Require", "100rel"));

	if (plan.status == STATUS_PRECONDITION_FAILURE && served->offer)
		return session_precondition_failure(leg, served->offer);
	if (!plan.sdp && !status_is_success(plan.status) && !owes_offer)
		return NULL;
	if (dialog && dialog->first_sdp)
		return plan.sdp || !negotiated ? dialog->first_sdp : NULL;
	if (served->offer) {
		struct sdp_body *answer = session_answer(leg, served->offer, plan.sdp);

		return served->is_refresh ? session_unless_unchanged(leg, answer) : answer;
	}
	if (!is_method(served, "INVITE"))
		return NULL;
	if (!served->dialog)
		return session_default_offer(leg);
	/* A new offer must keep the session's streams (RFC 3264 clause 8). */
	return session_unless_unchanged(
		leg, session_with_direction(leg, leg->held_by_tester ? "sendonly" : "sendrecv"));
}

struct draft server_draft(struct sip_leg *leg, const struct served_request *served, struct response_plan plan)
{
	plan.tag = plan.tag ? plan.tag : served->tag;

	struct draft draft = draft_response(leg, served->message, plan.status, plan.tag);

	note_source_in_via(draft.message, &served->source);
	draft.content->sdp = sdp_for(leg, served, plan);
	if (!status_is_success(plan.status))
		return draft;
	subscription_draft_response(leg, served->message, draft.message);
	if (is_method(served, "BYE") && served->carries_isup)
		draft.content->isup = isup_routine_message(draft.content, pixit_of(leg->call->test), RLC, 0);
	if (is_session_method(served->message->method))
		session_timer_accept(served->message, draft.message);
	return draft;
}

void server_respond(struct sip_leg *leg, struct served_request *served, struct draft draft)
{
	const int status = draft.message->status;
	const struct dialog *before =
		served->opens_call
			? callee_dialog(leg, served,
	                                header_parameter(leg, headers_get(draft.message->headers, "To"), "tag"))
			: NULL;
	const bool repeats_sdp = before && before->first_sdp == draft.content->sdp;
	struct repeater *reliable = served->opens_call ? callee_prepare(leg, served, &draft) : NULL;
	struct dialog *dialog = served->opens_call ? served->answered_in : served->dialog;

	proxy_vet_response(leg, served, status);
	if (status < STATUS_MULTIPLE_CHOICES && !repeats_sdp)
		session_commit(leg, dialog, draft.content->sdp, served->offer);
	if (dialog && status_is_success(status) && is_session_method(served->message->method))
		session_timer_follow(leg, dialog, draft.message, false);
	served->repeater->bytes = draft_encode(leg, &draft);
	if (status_is_final(status))
		served->final_status = status;
	if (reliable)
		repeater_start(reliable, served->repeater->bytes, false);
	else if (is_method(served, "INVITE") && status_is_final(status))
		repeater_start(served->repeater, served->repeater->bytes, true);
	else
		repeater_send_once(served->repeater);
	subscription_note_response(leg, served, status);
}

void server_respond_plainly(struct sip_leg *leg, struct served_request *served, int status)
{
	server_respond(leg, served, server_draft(leg, served, (struct response_plan){ .status = status }));
}

/* A gateway that tries again under a new Call-ID may use the same CSeq. */
static struct served_request *invite_awaiting(const struct sip_leg *leg, const struct envelope *ack)
{
	EACH(served, leg->served, leg->served_count)
		if (is_method(*served, "INVITE") && (*served)->final_status && !(*served)->acknowledged &&
		    (*served)->cseq == ack->cseq &&
		    text_equal(headers_get((*served)->message->headers, "Call-ID"), ack->call_id))
			return *served;
	return NULL;
}

static void receive_ack(struct sip_leg *leg, struct incoming *ack)
{
	struct served_request *invite = invite_awaiting(leg, &ack->envelope);

	if (!invite)
		return;

	struct message *queued = leg_queue(leg, &leg->acks, ack);

	if (queued)
		queued->optional = true;
	invite->acknowledged = true;
	repeater_stop(invite->repeater);
	if (!invite->offer && status_is_success(invite->final_status))
		session_take_answer(leg, ack->content->sdp);
}

static bool answer_retransmission(struct sip_leg *leg, const struct incoming *request)
{
	const struct served_request *served = server_find(leg, request->name, request->envelope.branch);

	if (!served)
		return false;
	served->repeater->path = leg->path;
	if (served->repeater->bytes.size)
		repeater_send_once(served->repeater);
	/* A gateway cannot tell a repeated provisional response from a new one, and may report it again. */
	if (served->opens_call && !served->final_status && leg->dialog_count && !leg->pco->is_carrier)
		isup_tolerate(leg->call, CPG);
	return true;
}

/* Where UDP may lose a request, its retransmission can come after the next, with a CSeq that was left out. */
static bool may_be_overtaken(const struct sip_leg *leg, const struct dialog *dialog, uint32_t cseq)
{
	const struct sip_settings *settings = leg->pco->settings;

	EACH(served, leg->served, leg->served_count)
		if ((*served)->dialog == dialog && (*served)->cseq == cseq)
			return false;
	return (settings->transport == SIP_OVER_UDP || address_is_set(&settings->proxy)) &&
	       (!dialog->opener || cseq > dialog->opener->cseq);
}

static void follow_sequence(struct sip_leg *leg, struct dialog *dialog, const struct incoming *request)
{
	const struct envelope *envelope = &request->envelope;

	if (!dialog->remote_cseq || envelope->cseq > dialog->remote_cseq) {
		dialog->remote_cseq = envelope->cseq;
		if (refreshes_target(request->name))
			dialog_learn(dialog, request->message, envelope->contact);
	} else if (may_be_overtaken(leg, dialog, envelope->cseq)) {
		note(leg->call->test,
		     "the %s with CSeq %u came after CSeq %u, and is taken for a retransmission",
		     request->title, envelope->cseq, dialog->remote_cseq);
	}
}

struct dialog *server_check_dialog(struct sip_leg *leg, const struct incoming *request)
{
	const struct envelope *envelope = &request->envelope;
	struct dialog *dialog =
		envelope->to_tag ? leg_find_dialog(leg, envelope->from_tag, envelope->to_tag) : NULL;

	if (dialog)
		follow_sequence(leg, dialog, request);
	return dialog;
}

/* An offer in an early dialog while the tester's latest SDP there waits to hear of the gateway's resources. */
static bool reports_resources(const struct served_request *served)
{
	const struct dialog *dialog = served->dialog;

	return dialog && dialog->opener && dialog->state == DIALOG_EARLY &&
	       preconditions_are_stated(served->offer) && preconditions_ask_for_confirmation(dialog->local_sdp);
}

/* Even where a case has taken the responses over: its own would go to one of these by mistake. */
static bool is_always_answered(const struct sip_leg *leg, const struct served_request *served)
{
	return is_method(served, "OPTIONS") || is_method(served, "PRACK") ||
	       (leg->answered_for_preconditions && !leg->scripts_preconditions && reports_resources(served));
}

static bool has_origin_of(const struct sdp_body *sdp, const struct sdp_body *other)
{
	return text_equal(sdp_lines_find(sdp->session, "o="), sdp_lines_find(other->session, "o="));
}

/*
 * RFC 4028 7.4 asks a refresh for both Session-Expires and an unchanged origin, and either will do here. It has
 * the direction as agreed, or as the gateway would have it if the tester did not hold the call.
 */
static bool refreshes_session(const struct sip_leg *leg, const struct served_request *served,
                              const struct sdp_body *previous)
{
	const char *direction = session_direction(served->offer);

	if (!previous || !served->dialog || served->dialog->state != DIALOG_CONFIRMED)
		return false;
	if (!headers_get(served->message->headers, "Session-Expires") &&
	    !has_origin_of(served->offer, previous))
		return false;
	return text_equal(direction, session_direction(previous)) ||
	       (leg->held_by_gateway && text_equal(direction, "sendonly"));
}

/* Follows the gateway's hold. True for a probe, a PRACK, or a request that leaves the media as they are. */
static bool take_as_routine(struct sip_leg *leg, const struct served_request *served)
{
	if (is_always_answered(leg, served))
		return true;
	if (is_method(served, "INFO"))
		return bytes_are_blank(served->message->body) &&
		       !headers_get(served->message->headers, "Info-Package");
	if (!is_session_method(served->message->method))
		return false;
	if (!served->offer || served->offer->count == 0 || served->is_refresh)
		return true;
	if (reports_resources(served))
		return !leg->scripts_preconditions || preconditions_await_author(served->offer);

	const char *direction = session_direction(served->offer);
	const bool was_held = leg->held_by_gateway;

	leg->held_by_gateway = !sdp_direction_receives(direction);
	return !was_held && text_equal(direction, "sendrecv");
}

static bool may_bring_offer(const struct sip_leg *leg, const struct incoming *request)
{
	const struct dialog *dialog =
		leg_find_dialog(leg, request->envelope.from_tag, request->envelope.to_tag);

	/* After an INVITE with no offer, the PRACK has the answer. */
	if (text_equal(request->name, "PRACK"))
		return dialog && dialog->opener && dialog->opener->offer;
	return text_equal(request->name, "INVITE") || text_equal(request->name, "UPDATE");
}

static struct served_request *serve(struct sip_leg *leg, struct incoming *request)
{
	struct served_request *served = NEW(leg, struct served_request);

	served->message = talloc_steal(served, request->message);
	served->offer = may_bring_offer(leg, request) ? request->content->sdp : NULL;
	served->branch = text_copy(served, request->envelope.branch);
	served->cseq = request->envelope.cseq;
	served->tag = sip_unique_token(served, leg->pco);
	served->contact = request->envelope.contact ? text_copy(served, request->envelope.contact) : NULL;
	served->repeater = repeater_new(leg);
	served->repeater->path = leg->path;
	served->source = leg->source;
	served->carries_isup = request->content->isup && !leg_is_plain_side(leg);
	if (request->content->isup && request->content->isup->type == IAM)
		leg->carried_medium = fields_number(isup_fields(request, request->content->isup), "tmr");
	if (served->offer)
		session_take_offer(leg, request->content->sdp);
	else if (is_method(served, "PRACK"))
		session_take_answer(leg, request->content->sdp);
	*PUSH(leg, leg->served, leg->served_count) = served;
	return served;
}

/* On the ISUP side, the ISUP PCO decides this. */
static bool brings_harmless_isup(const struct sip_leg *leg, const struct incoming *request)
{
	const struct isup_message *isup = request->content->isup;

	if (!isup || leg->pco->is_carrier || !text_equal(request->name, "INFO") ||
	    !isup_is_encapsulated(isup->type) || !isup_leg_absorbs(leg->call->isup, isup->type))
		return false;
	note(leg->call->test, "the gateway sent %s in an INFO, which the tester absorbed",
	     isup_type_name(request->content, isup->type));
	return true;
}

/* True if a case need not expect it. `previous` is the gateway's SDP before this request. */
static bool serve_in_dialog(struct sip_leg *leg, struct served_request *served, const struct incoming *request,
                            const struct sdp_body *previous)
{
	served->dialog = server_check_dialog(leg, request);
	if (!served->dialog || (is_method(served, "PRACK") && !callee_take_prack(served->dialog, request))) {
		server_respond_plainly(leg, served, STATUS_NO_SUCH_TRANSACTION);
		return is_always_answered(leg, served);
	}
	served->is_refresh = served->offer && refreshes_session(leg, served, previous);
	/* Two offers have crossed, and the gateway will make its own again (RFC 3261 14.2, RFC 3311 5.2). */
	if ((is_method(served, "INVITE") || (is_method(served, "UPDATE") && served->offer)) &&
	    client_awaits_answer(leg, served->dialog)) {
		leg->remote_sdp = previous;
		client_note_crossing(leg, served->dialog);
		note(leg->call->test, "a %s crossed the tester's own offer, and was refused with 491",
		     request->title);
		server_respond_plainly(leg, served, STATUS_REQUEST_PENDING);
		return true;
	}

	const bool answers = leg_does_by_itself(leg, REFLEX_RESPONSES) || is_always_answered(leg, served);
	const bool routine = take_as_routine(leg, served) || brings_harmless_isup(leg, request);

	if (answers)
		server_respond_plainly(
			leg, served, is_allowed_method(request->name) ? STATUS_OK : STATUS_METHOD_NOT_ALLOWED);
	if (is_method(served, "BYE")) {
		served->dialog->state = DIALOG_ENDED;
		callee_take_early_bye(leg, served->dialog);
	}
	return routine;
}

void server_receive(struct sip_leg *leg, struct incoming *request)
{
	if (!request->envelope.branch)
		return;
	if (text_equal(request->name, "ACK")) {
		receive_ack(leg, request);
		return;
	}
	if (answer_retransmission(leg, request))
		return;

	struct message *queued = leg_queue(leg, leg_channel_for(leg, request->name), request);

	if (!queued)
		return;

	const struct sdp_body *previous_sdp = leg->remote_sdp;
	struct served_request *served = serve(leg, request);

	if (sipmsg_opens_call(request->message)) {
		callee_take_invite(leg, served);
	} else if (is_method(served, "CANCEL")) {
		callee_take_cancel(leg, served);
	} else if (is_event_method(request->name)) {
		queued->optional = subscription_take_request(leg, served, request);
	} else {
		queued->optional = serve_in_dialog(leg, served, request, previous_sdp);
	}
}
