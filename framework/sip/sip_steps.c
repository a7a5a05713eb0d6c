/* What a case sends and expects on the SIP side. */
#include "framework/sip/sip_steps.h"

#include "framework/sip/client.h"
#include "framework/sip/fitting.h"
#include "framework/sip/progress.h"
#include "framework/sip/server.h"
#include "framework/sip/session.h"
#include "framework/sip/subscription.h"

void step_apply(struct call *call, struct draft *draft, struct field_edits edits)
{
	struct problem problem;

	if (!draft_edit(call->sip, draft, edits, &problem))
		test_broken(call->test, "%s", problem.text);
}

const char *step_text_for(struct field_edits edits, const char *name)
{
	const char *text = NULL;

	EACH(edit, edits.items, edits.count)
		if (text_equal(edit->name, name))
			text = edit->text;
	return text;
}

/* The case counted on a dialog, and the gateway has ended it or never made one. */
static _Noreturn void fail_no_dialog(struct call *call, const char *method)
{
	const struct message *last = NULL;

	EACH(message, call->messages, call->message_count)
		if ((*message)->channel->pco == PCO_SIP && !(*message)->optional)
			last = *message;
	test_fail(call->test, (struct finding){ .received = last ? last->name : NULL },
	          "there is no dialog to send %s in%s%s", method, last ? ", after the " : "",
	          last ? last->title : "");
}

struct request *sip_invite_at(struct source_line where, struct call *call, struct term terms)
{
	const struct field_edits edits = call_begin_sending(where, call, &terms);
	struct draft draft = draft_opening(call->sip, "INVITE", step_text_for(edits, "dial"));

	/* A carried IAM does not say which law the network beyond has. */
	draft.content->sdp = session_usual_offer(call->sip, step_text_for(edits, ISUP_TYPE_FIELD));
	step_apply(call, &draft, edits);
	review_opening(call->sip, &draft, edits);
	return client_send(call->sip, NULL, draft);
}

struct request *sip_invite_replacing_at(struct source_line where, struct call *call, struct term terms)
{
	const struct field_edits edits = call_begin_sending(where, call, &terms);
	struct sip_leg *leg = call->sip;
	const struct dialog *old = leg_current_dialog(leg);

	if (!old)
		fail_no_dialog(call, "INVITE");
	leg_take_new_call_id(leg);

	struct draft draft = draft_opening(leg, "INVITE", NULL);

	draft.message->uri = old->target;
	headers_add(
		draft.message->headers, "Replaces",
		text_format(leg, "%s;to-tag=%s;from-tag=%s", old->call_id, old->remote_tag, old->local_tag));
	draft.content->sdp = session_default_offer(leg);
	step_apply(call, &draft, edits);
	return client_send(leg, NULL, draft);
}

struct request *sip_subscribe_at(struct source_line where, struct call *call, struct term terms)
{
	const struct field_edits edits = call_begin_sending(where, call, &terms);
	struct draft draft = draft_opening(call->sip, "SUBSCRIBE", step_text_for(edits, "dial"));

	subscription_draft_request(call->sip, draft.message);
	step_apply(call, &draft, edits);
	review_opening(call->sip, &draft, edits);
	return client_send(call->sip, NULL, draft);
}

struct request *sip_probe(struct call *call)
{
	return client_send(call->sip, NULL, draft_opening(call->sip, "OPTIONS", NULL));
}

struct request *sip_latest(struct call *call, const char *method)
{
	struct request *request = leg_latest_request(call->sip, method);

	if (!request)
		test_broken(call->test, "the call has sent no %s", method);
	return request;
}

/* RFC 3261 9.1: a CANCEL could overtake an INVITE that has had no response. */
static void await_first_response(struct call *call, const struct request *invite)
{
	const usec_t response = pixit_of(call->test)->timers.response;
	const struct patience patience = test_patience(call->test, response);

	while (!invite->heard)
		require(call->test, test_wait_patiently(call->test, &patience),
		        "the INVITE had no response within %s, so it could not be cancelled",
		        duration_text(call, response));
}

/* RFC 3261 14.1 and 15: a callee's BYE waits for the ACK, and an offer for the one before. */
static void await_quiet_dialog(struct call *call, const struct dialog *dialog, const char *method)
{
	const struct sip_leg *leg = call->sip;
	const struct patience patience = test_patience(call->test, pixit_of(call->test)->timers.response);

	while (dialog->state == DIALOG_CONFIRMED &&
	       (text_equal(method, "BYE") ? dialog_awaits_ack(dialog)
	                                  : is_session_method(method) && leg_is_negotiating(leg, dialog)))
		if (!test_wait_patiently(call->test, &patience))
			return;
}

struct request *sip_send_at(struct source_line where, struct call *call, const char *method, struct term terms)
{
	const struct field_edits edits = call_begin_sending(where, call, &terms);
	struct request *cancelled = text_equal(method, "CANCEL") ? sip_latest(call, "INVITE") : NULL;
	struct dialog *dialog =
		is_event_method(method) ? subscription_dialog(call->sip) : leg_current_dialog(call->sip);

	if (!cancelled && !dialog)
		fail_no_dialog(call, method);
	if (cancelled)
		await_first_response(call, cancelled);
	else
		await_quiet_dialog(call, dialog, method);

	struct draft draft =
		cancelled ? client_draft_cancel(cancelled) : client_draft(call->sip, dialog, method);

	step_apply(call, &draft, edits);
	return cancelled ? client_cancel(cancelled, draft) : client_send(call->sip, dialog, draft);
}

const struct message *sip_expect_response_at(struct source_line where, struct request *request, int status,
                                             struct term terms)
{
	struct call *call = request->leg->call;
	static const char *const patterns[] = {
		[ANY_18X] = "18x", [ANY_FAILURE] = "failure", [ANY_SUCCESS] = "2xx"
	};
	const char *name = status <= ANY_SUCCESS ? patterns[status] : text_of_number(call, status);

	call->test->where = where;
	if (status >= STATUS_TRYING)
		terms = ALL(IS("status", status), terms);
	if (!text_equal(request->message->method, "INVITE"))
		name = text_format(call, "%s/%s", name, request->message->method);
	progress_expect(request, status);

	const struct message *response =
		call_expect(&request->channel, name, sip_title(call, call->sip->pco, name), &terms);

	progress_found(request, response);
	return response;
}

void sip_tolerate_response(struct request *request)
{
	const struct call *call = request->leg->call;

	request->automatic = true;
	EACH(message, call->messages, call->message_count)
		(*message)->optional |= (*message)->channel == &request->channel;
}

const struct message *sip_expect_request_at(struct source_line where, struct call *call, const char *method,
                                            struct term terms)
{
	call->test->where = where;
	return call_expect(leg_channel_for(call->sip, method), method, sip_title(call, call->sip->pco, method),
	                   &terms);
}
