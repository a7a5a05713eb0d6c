/* What a case sends and expects on the SIP side. */
#include "framework/sip/callee.h"
#include "framework/sip/client.h"
#include "framework/sip/compose.h"
#include "framework/sip/server.h"
#include "framework/sip/session.h"
#include "framework/sip/subscription.h"

static void apply(struct call *call, struct draft *draft, struct field_edits edits)
{
	struct problem problem;

	if (!draft_edit(call->sip, draft, edits, &problem))
		test_broken(call->test, "%s", problem.text);
}

/* What the terms give that field, or NULL. */
static const char *text_for(struct field_edits edits, const char *name)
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
	struct draft draft = draft_opening(call->sip, "INVITE", text_for(edits, "dial"));

	draft.content->sdp = session_default_offer(call->sip);
	apply(call, &draft, edits);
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
	apply(call, &draft, edits);
	return client_send(leg, NULL, draft);
}

struct request *sip_subscribe_at(struct source_line where, struct call *call, struct term terms)
{
	const struct field_edits edits = call_begin_sending(where, call, &terms);
	struct draft draft = draft_opening(call->sip, "SUBSCRIBE", text_for(edits, "dial"));

	subscription_draft_request(call->sip, draft.message);
	apply(call, &draft, edits);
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

struct request *sip_send_at(struct source_line where, struct call *call, const char *method, struct term terms)
{
	const struct field_edits edits = call_begin_sending(where, call, &terms);
	struct request *cancelled = text_equal(method, "CANCEL") ? sip_latest(call, "INVITE") : NULL;
	struct dialog *dialog =
		is_event_method(method) ? subscription_dialog(call->sip) : leg_current_dialog(call->sip);

	if (!cancelled && !dialog)
		fail_no_dialog(call, method);

	struct draft draft =
		cancelled ? client_draft_cancel(cancelled) : client_draft(call->sip, dialog, method);

	apply(call, &draft, edits);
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
	return call_expect(&request->channel, name, sip_title(call, call->sip->pco, name), &terms);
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

/* The case counted on answering a request, and the gateway has withdrawn it. */
static _Noreturn void fail_withdrawn(struct call *call, int status)
{
	const struct message *end =
		look_back(call, "CANCEL") ? look_back(call, "CANCEL") : look_back(call, "BYE");

	if (!end)
		test_broken(call->test, "no request is waiting for a response");
	test_fail(call->test, (struct finding){ .received = end->name }, "%s before the %d could be sent",
	          end->title, status);
}

static void await_prack(struct call *call, struct response_plan plan)
{
	const struct patience patience = test_patience(call->test, pixit_of(call->test)->timers.response);

	while (callee_must_wait(call->sip, plan))
		if (!test_wait_patiently(call->test, &patience))
			test_fail(call->test, (struct finding){ .awaited = "PRACK" }, "no SIP PRACK within %s",
			          duration_text(call, pixit_of(call->test)->timers.response));
}

void sip_respond_at(struct source_line where, struct call *call, int status, struct term terms)
{
	const struct field_edits edits = call_begin_sending(where, call, &terms);
	const struct response_plan plan = { status, text_for(edits, "To.tag"), text_for(edits, "sdp") };

	await_prack(call, plan);

	struct served_request *served = server_unanswered(call->sip);

	if (!served)
		fail_withdrawn(call, status);

	struct draft draft = server_draft(call->sip, served, plan);

	apply(call, &draft, edits);
	server_respond(call->sip, served, draft);
}

void sip_refuse_earlier(struct call *call, int status)
{
	EACH(served, call->sip->served, call->sip->served_count)
		if ((*served)->opens_call && !(*served)->final_status &&
		    *served != server_unanswered(call->sip))
			server_respond_plainly(call->sip, *served, status);
}
