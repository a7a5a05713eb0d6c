/* What a case sends and expects on the SIP side. */
#include "framework/sip/leg.h"

static void apply(struct call *call, struct draft *draft, struct field_edits edits)
{
	struct problem problem;

	if (!draft_edit(call->sip, draft, edits, &problem))
		test_broken(call->test, "%s", problem.text);
}

struct request *sip_invite_at(struct source_line where, struct call *call, struct term terms)
{
	const struct field_edits edits = call_begin_sending(where, call, &terms);
	const char *dialled = NULL;

	EACH(edit, edits.items, edits.count)
		if (text_equal(edit->name, "dial"))
			dialled = edit->text;

	struct draft draft = draft_invite(call->sip, dialled);

	draft.content->sdp = leg_default_offer(call->sip);
	apply(call, &draft, edits);
	return client_send(call->sip, NULL, draft);
}

struct request *sip_latest(struct call *call, const char *method)
{
	struct request *request = leg_latest_request(call->sip, method);

	if (!request)
		test_broken(call->test, "the call has sent no %s", method);
	return request;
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

struct request *sip_send_at(struct source_line where, struct call *call, const char *method, struct term terms)
{
	const struct field_edits edits = call_begin_sending(where, call, &terms);
	struct request *cancelled = text_equal(method, "CANCEL") ? sip_latest(call, "INVITE") : NULL;
	struct dialog *dialog = leg_current_dialog(call->sip);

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
	const char *name = status == ANY_18X       ? "18x"
	                   : status == ANY_FAILURE ? "failure"
	                                           : text_of_number(call, status);

	call->test->where = where;
	if (status >= STATUS_TRYING)
		terms = ALL(IS("status", status), terms);
	if (!text_equal(request->message->method, "INVITE"))
		name = text_format(call, "%s/%s", name, request->message->method);
	return call_expect(&request->channel, name, sip_title(call, name), &terms);
}

const struct message *sip_expect_request_at(struct source_line where, struct call *call, const char *method,
                                            struct term terms)
{
	call->test->where = where;
	return call_expect(&call->sip->channel, method, sip_title(call, method), &terms);
}

void sip_respond_at(struct source_line where, struct call *call, int status, struct term terms)
{
	const struct field_edits edits = call_begin_sending(where, call, &terms);
	struct served_request *served = server_unanswered(call->sip);

	if (!served)
		test_broken(call->test, "no request is waiting for a response");

	struct draft draft = server_draft(call->sip, served, status);

	apply(call, &draft, edits);
	server_respond(call->sip, served, draft);
}
