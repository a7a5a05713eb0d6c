/* A call's subscription (RFC 6665), with the tester at either end, and the gateway's PUBLISH (RFC 3903). */
#include "framework/sip/subscription.h"

#include "framework/sip/callee.h"
#include "framework/sip/client.h"
#include "framework/sip/routing.h"
#include "framework/sip/server.h"

#define DURATION "3600"
#define STATE "Subscription-State"

bool is_event_method(const char *method)
{
	return text_equal(method, "SUBSCRIBE") || text_equal(method, "NOTIFY") || text_equal(method, "PUBLISH");
}

struct dialog *subscription_dialog(const struct sip_leg *leg)
{
	return leg->subscription && !leg->subscription->ended ? leg->subscription->dialog : NULL;
}

static bool has_state(const struct sipmsg *notify, const char *state)
{
	return text_after(headers_get(notify->headers, STATE), state);
}

static bool unsubscribes(const struct sipmsg *request)
{
	return text_equal(request->method, "SUBSCRIBE") &&
	       text_equal(headers_get(request->headers, "Expires"), "0");
}

void subscription_draft_request(const struct sip_leg *leg, struct sipmsg *request)
{
	if (!is_event_method(request->method))
		return;
	if (leg->subscription)
		headers_add(request->headers, "Event", leg->subscription->event);
	if (text_equal(request->method, "NOTIFY"))
		headers_add(request->headers, STATE, "active;expires=" DURATION);
	else
		headers_add(request->headers, "Expires", DURATION);
}

void subscription_draft_response(const struct sip_leg *leg, const struct sipmsg *request,
                                 struct sipmsg *response)
{
	const char *expires = headers_get(request->headers, "Expires");

	if (text_equal(request->method, "PUBLISH"))
		headers_add(response->headers, "SIP-ETag", sip_unique_token(response, leg->pco));
	if (text_equal(request->method, "PUBLISH") || text_equal(request->method, "SUBSCRIBE"))
		headers_add(response->headers, "Expires", expires ? expires : DURATION);
}

static struct subscription *begin(struct sip_leg *leg, const struct sipmsg *subscribe)
{
	const char *event = headers_get(subscribe->headers, "Event");

	leg->subscription = NEW(leg, struct subscription);
	leg->subscription->event = event ? event : "";
	return leg->subscription;
}

void subscription_note_request(const struct request *request)
{
	struct sip_leg *leg = request->leg;

	if (text_equal(request->message->method, "SUBSCRIBE") && !request->dialog)
		begin(leg, request->message)->origin = request;
	if (leg->subscription && (unsubscribes(request->message) || has_state(request->message, "terminated")))
		leg->subscription->ended = true;
}

static void notify_by_itself(struct sip_leg *leg, const char *state)
{
	const struct draft draft = client_draft(leg, leg->subscription->dialog, "NOTIFY");

	if (state)
		headers_set(draft.message->headers, STATE, state);
	client_send(leg, leg->subscription->dialog, draft)->automatic = true;
}

static bool is_refresh(const struct sip_leg *leg, const struct served_request *subscribe)
{
	return subscribe->dialog && subscribe->dialog == subscription_dialog(leg) && !leg->subscription->origin;
}

void subscription_note_response(struct sip_leg *leg, const struct served_request *served, int status)
{
	if (!text_equal(served->message->method, "SUBSCRIBE") || !status_is_success(status))
		return;
	if (is_refresh(leg, served)) {
		notify_by_itself(leg, unsubscribes(served->message) ? "terminated;reason=timeout" : NULL);
	} else if (served->dialog) {
		begin(leg, served->message)->dialog = served->dialog;
	} else {
		begin(leg, served->message)->dialog = callee_open_dialog(leg, served, served->tag);
		leg->subscription->dialog->state = DIALOG_FOR_EVENTS;
	}
}

/* The 2xx and the first NOTIFY may come in either order. */
static void establish(struct subscription *subscription, const struct incoming *incoming)
{
	if (subscription->dialog || !subscription->origin)
		return;
	subscription->dialog = client_dialog(subscription->origin, incoming);
	subscription->dialog->state = DIALOG_FOR_EVENTS;
}

void subscription_take_response(const struct request *request, const struct incoming *response)
{
	struct subscription *subscription = request->leg->subscription;

	if (!subscription || !is_event_method(request->message->method))
		return;
	if (request == subscription->origin && status_is_success(request->final_status) &&
	    response->envelope.to_tag)
		establish(subscription, response);
	else if (request == subscription->origin || request->final_status == STATUS_NO_SUCH_TRANSACTION)
		subscription->ended = true;
}

static bool take_notify(struct sip_leg *leg, struct served_request *served, const struct incoming *request)
{
	struct subscription *subscription = leg->subscription;
	const bool terminates = has_state(served->message, "terminated");
	const bool was_over = subscription && subscription->ended;

	if (subscription && request->envelope.from_tag &&
	    text_equal_any_case(request->envelope.to_tag, leg->local_tag))
		establish(subscription, request);
	served->dialog = server_check_dialog(leg, request);
	server_respond_plainly(leg, served, served->dialog ? STATUS_OK : STATUS_NO_SUCH_TRANSACTION);
	if (!subscription || served->dialog != subscription->dialog)
		return false;
	subscription->ended |= terminates;
	return was_over ||
	       (!terminates && (has_state(served->message, "pending") || !request->content->documents->count));
}

bool subscription_take_request(struct sip_leg *leg, struct served_request *served,
                               const struct incoming *request)
{
	const bool subscribes = text_equal(request->name, "SUBSCRIBE");

	if (text_equal(request->name, "NOTIFY"))
		return take_notify(leg, served, request);
	if (request->envelope.to_tag)
		served->dialog = server_check_dialog(leg, request);
	else
		sip_retire(leg->pco, request->envelope.call_id);

	const bool refreshes = subscribes && is_refresh(leg, served);

	if (refreshes || (!subscribes && (served->dialog || !request->envelope.to_tag)))
		server_respond_plainly(leg, served, STATUS_OK);
	else if (unsubscribes(served->message) || (request->envelope.to_tag && !served->dialog))
		server_respond_plainly(leg, served, STATUS_NO_SUCH_TRANSACTION);
	return subscribes ? refreshes && !unsubscribes(served->message) : !request->content->documents->count;
}

static void refuse_waiting_subscribers(struct sip_leg *leg)
{
	EACH(served, leg->served, leg->served_count)
		if (text_equal((*served)->message->method, "SUBSCRIBE") && !(*served)->final_status)
			server_respond_plainly(leg, *served, STATUS_TEMPORARILY_UNAVAILABLE);
}

bool sip_leg_unsubscribe(struct sip_leg *leg)
{
	struct dialog *dialog = subscription_dialog(leg);

	refuse_waiting_subscribers(leg);
	if (dialog && leg->subscription->origin) {
		const struct draft draft = client_draft(leg, dialog, "SUBSCRIBE");

		headers_set(draft.message->headers, "Expires", "0");
		client_send(leg, dialog, draft)->automatic = true;
	} else if (dialog) {
		notify_by_itself(leg, "terminated;reason=noresource");
	}
	return dialog;
}
