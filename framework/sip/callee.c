/* An INVITE with which the gateway opens a call: its dialogs, reliable responses, PRACK and CANCEL. */
#include "framework/sip/callee.h"

#include "framework/sip/preconditions.h"
#include "framework/sip/proxy.h"
#include "framework/sip/server.h"

struct dialog *callee_dialog(const struct sip_leg *leg, const struct served_request *invite, const char *tag)
{
	EACH(dialog, leg->dialogs, leg->dialog_count)
		if ((*dialog)->opener == invite && text_equal((*dialog)->local_tag, tag))
			return *dialog;
	return NULL;
}

struct dialog *callee_open_dialog(struct sip_leg *leg, const struct served_request *request, const char *tag)
{
	const struct header_list *headers = request->message->headers;
	struct dialog *dialog = NEW(leg, struct dialog);

	dialog->opener = request;
	dialog->call_id = headers_get(headers, "Call-ID");
	dialog->local_tag = tag;
	dialog->local_party = header_with_parameter(dialog, headers_get(headers, "To"), "tag", tag);
	dialog->remote_party = headers_get(headers, "From");
	dialog->remote_tag = header_parameter(dialog, dialog->remote_party, "tag");
	dialog->remote_cseq = request->cseq;
	dialog->target = text_format(dialog, "sip:%s", address_text(dialog, &leg->pco->settings->sut));
	dialog_learn(dialog, request->message, request->contact);
	dialog_take_route(dialog, request->message);
	dialog->reliable = repeater_new(leg);
	*PUSH(leg, leg->dialogs, leg->dialog_count) = dialog;
	return dialog;
}

static void settle_dialogs(const struct sip_leg *leg, const struct served_request *invite,
                           const struct dialog *accepted)
{
	EACH(dialog, leg->dialogs, leg->dialog_count) {
		if ((*dialog)->opener != invite)
			continue;
		(*dialog)->state = *dialog == accepted ? DIALOG_CONFIRMED : DIALOG_ENDED;
		(*dialog)->awaits_prack = false;
		repeater_stop((*dialog)->reliable);
	}
}

struct repeater *callee_prepare(struct sip_leg *leg, struct served_request *invite, const struct draft *draft)
{
	struct sipmsg *response = draft->message;
	const char *tag = header_parameter(leg, headers_get(response->headers, "To"), "tag");
	struct dialog *dialog = NULL;

	if (tag && response->status > STATUS_TRYING && response->status < STATUS_MULTIPLE_CHOICES) {
		dialog = callee_dialog(leg, invite, tag);
		dialog = dialog ? dialog : callee_open_dialog(leg, invite, tag);
		dialog->first_sdp = draft->content->sdp ? draft->content->sdp : dialog->first_sdp;
		invite->answered_in = dialog;
	}
	if (status_is_final(response->status))
		settle_dialogs(leg, invite, dialog);
	if (!dialog || status_is_final(response->status))
		return NULL;
	if (sipmsg_lists(invite->message, "Require", "100rel") && !sipmsg_lists(response, "Require", "100rel"))
		headers_add(response->headers, "Require", "100rel");
	if (!sipmsg_lists(response, "Require", "100rel"))
		return NULL;
	if (preconditions_are_stated(draft->content->sdp) &&
	    !sipmsg_lists(response, "Require", PRECONDITION_TAG) &&
	    (sipmsg_lists(invite->message, "Supported", PRECONDITION_TAG) ||
	     sipmsg_lists(invite->message, "Require", PRECONDITION_TAG)))
		headers_add(response->headers, "Require", PRECONDITION_TAG);
	headers_add(response->headers, "RSeq", text_of_number(response, ++dialog->sent_rseq));
	dialog->awaits_prack = true;
	dialog->reliable->path = invite->repeater->path;
	if (draft->content->sdp)
		dialog->negotiated_cseq = invite->cseq;
	return dialog->reliable;
}

void callee_take_invite(struct sip_leg *leg, struct served_request *invite)
{
	invite->opens_call = true;
	/* With overlap, each INVITE has preconditions of its own. */
	leg->scripts_preconditions = false;
	if (leg_does_by_itself(leg, REFLEX_TRYING) || !proxy_lets_trying_be_withheld(leg, invite))
		server_respond_plainly(leg, invite, STATUS_TRYING);
}

bool callee_take_prack(struct dialog *dialog, const struct incoming *prack)
{
	const char *stated = headers_get(prack->message->headers, "RAck");
	const char *rack = text_join(dialog, text_split(dialog, stated ? stated : "", " \t"), " ");

	if (!dialog->opener ||
	    !text_equal(rack, text_format(dialog, "%u %u INVITE", dialog->sent_rseq, dialog->opener->cseq)))
		return false;
	dialog->awaits_prack = false;
	repeater_stop(dialog->reliable);
	return true;
}

void callee_take_cancel(struct sip_leg *leg, struct served_request *cancel)
{
	struct served_request *invite = server_find(leg, "INVITE", cancel->branch);

	cancel->tag = invite ? invite->tag : cancel->tag;
	server_respond_plainly(leg, cancel, invite ? STATUS_OK : STATUS_NO_SUCH_TRANSACTION);
	if (invite && !invite->final_status && leg_does_by_itself(leg, REFLEX_TERMINATION))
		server_respond_plainly(leg, invite, STATUS_REQUEST_TERMINATED);
}

bool callee_must_wait(const struct sip_leg *leg, struct response_plan plan)
{
	const struct served_request *served = server_unanswered(leg);
	const struct dialog *dialog =
		served ? callee_dialog(leg, served, plan.tag ? plan.tag : served->tag) : NULL;

	return dialog && dialog->awaits_prack && plan.status < STATUS_MULTIPLE_CHOICES;
}

bool callee_may_be_reliable(const struct served_request *invite)
{
	return sipmsg_lists(invite->message, "Supported", "100rel") ||
	       sipmsg_lists(invite->message, "Require", "100rel");
}

void callee_take_early_bye(struct sip_leg *leg, const struct dialog *dialog)
{
	if (dialog->opener && !dialog->opener->final_status && !leg_current_dialog(leg))
		server_respond_plainly(leg, server_find(leg, "INVITE", dialog->opener->branch),
		                       STATUS_REQUEST_TERMINATED);
}
