/* Bringing a leg to rest, for the postamble. */
#include "framework/sip/client.h"
#include "framework/sip/routing.h"
#include "framework/sip/server.h"
#include "framework/sip/subscription.h"

static bool is_open_invite(const struct request *request)
{
	return text_equal(request->message->method, "INVITE") && !request->final_status;
}

/* The gateway's INVITE has had no final response, or that no ACK. */
static bool has_open_call(const struct sip_leg *leg)
{
	EACH(served, leg->served, leg->served_count)
		if ((*served)->opens_call && !(*served)->acknowledged)
			return true;
	return false;
}

static void end_dialog(struct sip_leg *leg, struct dialog *dialog)
{
	if (dialog->accepted_cseq && !dialog->ack.size)
		client_send_by_itself(leg, dialog, "ACK");
	client_send_by_itself(leg, dialog, "BYE");
}

bool sip_leg_clear(struct sip_leg *leg, bool last_resort)
{
	const size_t requests_before = leg->request_count;
	const bool unanswered = server_unanswered(leg);

	if (has_open_call(leg))
		EACH(call_id, leg->call_ids.items, leg->call_ids.count)
			sip_retire(leg->pco, *call_id);
	for (struct served_request *served = NULL; (served = server_unanswered(leg));)
		server_respond_plainly(leg, served,
		                       served->dialog ? STATUS_OK : STATUS_TEMPORARILY_UNAVAILABLE);
	for (size_t i = 0; i < requests_before; i++) {
		struct request *request = leg->requests[i];

		if (is_open_invite(request) && request->heard && !request->cancelled && !request->dialog)
			client_cancel(request, client_draft_cancel(request))->automatic = true;
	}
	EACH(dialog, leg->dialogs, leg->dialog_count)
		if ((*dialog)->state == DIALOG_CONFIRMED && (last_resort || !dialog_awaits_ack(*dialog)))
			end_dialog(leg, *dialog);
	return unanswered || leg->request_count > requests_before;
}

static bool awaits_its_end(const struct request *request)
{
	const char *method = request->message->method;

	return !request->final_status &&
	       (text_equal(method, "INVITE") || text_equal(method, "BYE") || is_event_method(method));
}

const char *sip_leg_unfinished(const struct sip_leg *leg)
{
	if (leg->cut_off)
		return NULL;
	EACH(request, leg->requests, leg->request_count)
		if (awaits_its_end(*request))
			return "the gateway did not finish the SIP call";
	EACH(dialog, leg->dialogs, leg->dialog_count)
		if ((*dialog)->state == DIALOG_CONFIRMED)
			return "the gateway did not end the SIP dialog";
	if (subscription_dialog(leg))
		return "the gateway did not end the subscription";
	return has_open_call(leg) ? "the gateway did not finish its INVITE" : NULL;
}
