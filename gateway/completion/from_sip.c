/* A SIP caller's request. The gateway is the notifier, and answers the SUBSCRIBE when the exchange has. */
#include "gateway/completion/completion.h"
#include "gateway/mapping/admission.h"
#include "gateway/services/ims/completion_mode.h"
#include "link/alarm.h"

#define DURATION_IN_SECONDS 3600
#define LONGEST_REQUEST (10 * SECOND)

struct notifier {
	struct transaction transaction;
	struct request_handler requests;
	nta_leg_t *leg;
	/* Until its final response. */
	nta_incoming_t *subscribe;
	/* The wait for the exchange, and then for a refresh. */
	struct alarm *timer;
	bool retained;
	const char *state;
};

static int close_notifier(struct notifier *notifier)
{
	nta_incoming_destroy(notifier->subscribe);
	nta_leg_destroy(notifier->leg);
	return 0;
}

static void notify(struct notifier *notifier, const char *termination)
{
	struct outline *outline = outline_with_contact(notifier, notifier->transaction.gateway->agent);

	headers_add(outline->headers, "Event", COMPLETION_EVENT);
	headers_add(outline->headers, "Subscription-State",
	            termination ? text_format(outline, "terminated;reason=%s", termination)
	                        : text_format(outline, "active;expires=%d", DURATION_IN_SECONDS));
	if (!termination)
		document_put_text(outline->content->documents, "completion.state", notifier->state);
	if (!termination && notifier->retained)
		document_put_text(outline->content->documents, "completion.service_retention", "true");
	agent_send_and_forget(notifier->leg, "NOTIFY", outline);
	talloc_free(outline);
}

static void accept_subscribe(struct notifier *notifier, nta_incoming_t *subscribe, int seconds)
{
	struct outline *outline = outline_with_contact(notifier, notifier->transaction.gateway->agent);

	headers_add(outline->headers, "Expires", text_of_number(outline, seconds));
	agent_finish(subscribe, STATUS_ACCEPTED, outline);
	alarm_start(notifier->timer, seconds * SECOND);
	talloc_free(outline);
}

static void end(struct notifier *notifier, int status, const char *termination)
{
	if (notifier->subscribe)
		agent_reply(notifier->subscribe, status, NULL);
	else
		notify(notifier, termination);
	talloc_free(notifier);
}

static void cancel(struct notifier *notifier)
{
	transaction_send(&notifier->transaction, TC_END, completion_new(notifier, ROSE_INVOKE, CCBS_CANCEL));
	end(notifier, STATUS_TEMPORARILY_UNAVAILABLE, "timeout");
}

static void on_component(struct transaction *transaction, const struct completion *component)
{
	struct notifier *notifier = OWNER_OF(transaction, struct notifier, transaction);

	if (component->kind == ROSE_RETURN_ERROR) {
		end(notifier,
		    component->code == LONG_TERM_DENIAL ? STATUS_FORBIDDEN : STATUS_TEMPORARILY_UNAVAILABLE,
		    "noresource");
	} else if (component->kind == ROSE_RETURN_RESULT && notifier->subscribe) {
		accept_subscribe(notifier, notifier->subscribe, DURATION_IN_SECONDS);
		notifier->subscribe = NULL;
		notifier->retained = component->retain_supported;
		notifier->state = "queued";
		notify(notifier, NULL);
	} else if (component->code == REMOTE_USER_FREE && !notifier->subscribe) {
		notifier->state = "ready";
		notify(notifier, NULL);
	}
}

static void on_ended(struct transaction *transaction)
{
	end(OWNER_OF(transaction, struct notifier, transaction), STATUS_TEMPORARILY_UNAVAILABLE, "noresource");
}

static void receive_publish(struct notifier *notifier, nta_incoming_t *incoming, struct received *publish)
{
	const char *basic = fields_text(publish->content->documents, "presence.basic");
	struct outline *outline = outline_new(publish);

	headers_add(outline->headers, "SIP-ETag", text_of_number(outline, publish->sip->sip_cseq->cs_seq));
	headers_add(outline->headers, "Expires", text_of_number(outline, DURATION_IN_SECONDS));
	agent_finish(incoming, STATUS_OK, outline);
	if (basic)
		transaction_send(&notifier->transaction, TC_CONTINUE,
		                 completion_new(notifier, ROSE_INVOKE,
		                                text_equal(basic, "closed") ? CCBS_SUSPEND : CCBS_RESUME));
}

static void on_request(struct request_handler *handler, nta_incoming_t *incoming, struct received *request)
{
	struct notifier *notifier = OWNER_OF(handler, struct notifier, requests);
	const bool is_asserted_publish =
		request->method == sip_method_publish && headers_get(request->headers, "P-Asserted-Identity");

	if (notifier->subscribe || (!is_asserted_publish && request->method != sip_method_subscribe)) {
		agent_finish(incoming, STATUS_FORBIDDEN, NULL);
	} else if (request->method == sip_method_publish) {
		receive_publish(notifier, incoming, request);
	} else if (text_equal(headers_get(request->headers, "Expires"), "0")) {
		accept_subscribe(notifier, incoming, 0);
		cancel(notifier);
	} else {
		accept_subscribe(notifier, incoming, DURATION_IN_SECONDS);
		notify(notifier, NULL);
	}
}

/* The parameters are put as in an IAM. */
static struct completion *request_for(const struct config *config, struct received *subscribe,
                                      const struct phone_uri *called)
{
	const struct phone_uri *caller = asserted_party(subscribe, config, subscribe->headers);
	struct completion *request =
		completion_new(subscribe, ROSE_INVOKE,
	                       completion_mode_of(subscribe) == MODE_NO_REPLY ? CCNR_REQUEST : CCBS_REQUEST);
	struct isup_message *numbers = isup_new(request, IAM, 0);

	put_number(config, numbers, "called", called->number);
	if (caller)
		put_provided_number(config, numbers, "calling", caller->number, PRESENTATION_ALLOWED);
	request->parameters = numbers->parameters;
	request->retain_supported = true;
	return request;
}

void completion_receive_subscribe(struct gateway *gateway, nta_incoming_t *incoming, struct received *subscribe)
{
	const struct config *config = gateway->config;
	const struct phone_uri *called = admitted_called_uri(
		subscribe, config, header_uri(subscribe, headers_get(subscribe->headers, "To")));
	const char *event = headers_get(subscribe->headers, "Event");

	if (!event || !text_equal(header_main_value(subscribe, event), COMPLETION_EVENT)) {
		agent_finish(incoming, STATUS_BAD_EVENT, NULL);
		return;
	}
	if (!called || !route_for(config->routes, called->number) || !subscribe->sip->sip_contact) {
		agent_finish(incoming, STATUS_NOT_FOUND, NULL);
		return;
	}

	struct notifier *notifier = NEW(gateway->call_owner, struct notifier);

	notifier->transaction = (struct transaction){ .receive = on_component, .ended = on_ended };
	notifier->requests.receive = on_request;
	notifier->leg = agent_accept_dialog(gateway->agent, incoming, subscribe->sip, &notifier->requests);
	notifier->subscribe = incoming;
	notifier->timer = ALARM_NEW(notifier, cancel);
	talloc_set_destructor(notifier, close_notifier);
	alarm_start(notifier->timer, LONGEST_REQUEST);
	transaction_begin(gateway, &notifier->transaction, notifier);
	transaction_send(&notifier->transaction, TC_BEGIN, request_for(config, subscribe, called));
}
