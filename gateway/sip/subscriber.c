#include "gateway/sip/subscriber.h"

#include "link/alarm.h"

#include <sofia-sip/sip_header.h>

#define DURATION "3600"
#define LONGEST_ENDING (32 * SECOND)

struct subscriber {
	struct gateway *gateway;
	/* NULL once it has been stopped. */
	struct subscriber_user *user;
	const char *event;
	const char *uri_parameters;

	nta_leg_t *leg;
	struct request_handler requests;
	bool has_dialog;

	nta_outgoing_t *subscribe;
	struct response_handler subscribe_responses;
	nta_outgoing_t *publish;
	struct response_handler publish_responses;
	const char *entity_tag;
	struct alarm *ending;
};

static int close_subscriber(struct subscriber *subscriber)
{
	if (subscriber->user)
		subscriber->user->subscriber = NULL;
	agent_forget(subscriber->subscribe);
	agent_forget(subscriber->publish);
	nta_leg_destroy(subscriber->leg);
	return 0;
}

/* Gives the user that it had, or NULL. */
static struct subscriber_user *end(struct subscriber *subscriber)
{
	struct subscriber_user *user = subscriber->user;

	talloc_free(subscriber);
	return user;
}

static void give_up(struct subscriber *subscriber)
{
	end(subscriber);
}

static void unsubscribe(struct subscriber *subscriber)
{
	struct outline *outline = outline_with_contact(subscriber, subscriber->gateway->agent);

	headers_add(outline->headers, "Event", subscriber->event);
	headers_add(outline->headers, "Expires", "0");
	agent_send_and_forget(subscriber->leg, "SUBSCRIBE", outline);
}

/* The 2xx and the first NOTIFY may come in either order. */
static void join_dialog(struct subscriber *subscriber, const struct received *received)
{
	const sip_t *sip = received->sip;
	su_home_t home[1] = { SU_HOME_INIT(home) };

	if (subscriber->has_dialog || !sip->sip_contact)
		return;

	/* nta addresses every request of a dialog to its target, so the parameters go there. */
	const sip_contact_t *target = sip_contact_format(
		home, "<%s%s>", url_as_string(home, sip->sip_contact->m_url), subscriber->uri_parameters);

	subscriber->has_dialog = true;
	if (received->status) {
		nta_leg_rtag(subscriber->leg, sip->sip_to->a_tag);
		nta_leg_client_route(subscriber->leg, sip->sip_record_route, target);
	} else {
		nta_leg_rtag(subscriber->leg, sip->sip_from->a_tag);
		nta_leg_server_route(subscriber->leg, sip->sip_record_route, target);
	}
	su_home_deinit(home);
	if (!subscriber->user)
		unsubscribe(subscriber);
}

static void on_request(struct request_handler *handler, nta_incoming_t *transaction, struct received *request)
{
	struct subscriber *subscriber = OWNER_OF(handler, struct subscriber, requests);
	const bool is_notify = request->method == sip_method_notify;
	struct subscriber_user *user = subscriber->user;

	agent_finish(transaction, is_notify ? STATUS_OK : STATUS_FORBIDDEN, NULL);
	if (!is_notify)
		return;
	if (text_after(headers_get(request->headers, "Subscription-State"), "terminated"))
		end(subscriber);
	else
		join_dialog(subscriber, request);
	if (user)
		user->notified(user, request);
}

static void on_subscribe_response(struct response_handler *handler, struct received *response)
{
	struct subscriber *subscriber = OWNER_OF(handler, struct subscriber, subscribe_responses);

	if (status_is_success(response->status)) {
		join_dialog(subscriber, response);
	} else if (status_is_final(response->status)) {
		struct subscriber_user *user = end(subscriber);

		if (user && user->refused)
			user->refused(user, response->status);
	}
}

static void on_publish_response(struct response_handler *handler, struct received *response)
{
	struct subscriber *subscriber = OWNER_OF(handler, struct subscriber, publish_responses);
	const char *tag = headers_get(response->headers, "SIP-ETag");

	subscriber->entity_tag = tag ? text_copy(subscriber, tag) : NULL;
}

void subscriber_start(struct gateway *gateway, struct subscriber_user *user, const char *from,
                      struct outline *subscribe, const char *uri_parameters)
{
	struct subscriber *subscriber = NEW(gateway->call_owner, struct subscriber);

	subscriber->gateway = gateway;
	subscriber->user = user;
	subscriber->event = text_copy(subscriber, headers_get(subscribe->headers, "Event"));
	subscriber->uri_parameters = text_copy(subscriber, uri_parameters);
	subscriber->requests.receive = on_request;
	subscriber->subscribe_responses.receive = on_subscribe_response;
	subscriber->publish_responses.receive = on_publish_response;
	subscriber->ending = ALARM_NEW(subscriber, give_up);
	subscriber->leg = agent_new_dialog(gateway->agent, from, headers_get(subscribe->headers, "To"),
	                                   &subscriber->requests);
	talloc_set_destructor(subscriber, close_subscriber);
	user->subscriber = subscriber;

	subscribe->uri = text_format(subscribe, "%s%s", subscribe->uri, uri_parameters);
	headers_add(subscribe->headers, "Contact", gateway->agent->contact);
	headers_add(subscribe->headers, "Expires", DURATION);
	if (subscriber->leg)
		subscriber->subscribe = agent_send_first(subscriber->leg, gateway->config, "SUBSCRIBE",
		                                         subscribe, &subscriber->subscribe_responses);
	if (!subscriber->subscribe)
		end(subscriber);
}

void subscriber_publish(const struct subscriber_user *user, struct outline *publish)
{
	struct subscriber *subscriber = user->subscriber;

	if (!subscriber || !subscriber->has_dialog)
		return;

	headers_add(publish->headers, "Expires", DURATION);
	if (subscriber->entity_tag)
		headers_add(publish->headers, "SIP-If-Match", subscriber->entity_tag);
	agent_forget(subscriber->publish);
	subscriber->publish = agent_send(subscriber->leg, "PUBLISH", publish, &subscriber->publish_responses);
}

void subscriber_stop(struct subscriber_user *user)
{
	struct subscriber *subscriber = user->subscriber;

	if (!subscriber)
		return;
	user->subscriber = NULL;
	subscriber->user = NULL;
	alarm_start(subscriber->ending, LONGEST_ENDING);
	if (subscriber->has_dialog)
		unsubscribe(subscriber);
}
