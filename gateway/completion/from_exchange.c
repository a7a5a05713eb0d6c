/* The exchange's request. The gateway subscribes to the SIP callee. */
#include "gateway/completion/completion.h"
#include "gateway/services/ims/completion_mode.h"
#include "gateway/sip/subscriber.h"

struct watcher {
	struct transaction transaction;
	struct subscriber_user subscription;
	/* 0 until the request has been read. */
	enum completion_code request;
	int8_t request_id;
	const char *caller_uri;
	bool accepted;
	bool callee_free;
};

static int stop_watching(struct watcher *watcher)
{
	subscriber_stop(&watcher->subscription);
	return 0;
}

static struct completion *reply(struct watcher *watcher, enum rose_kind kind, enum completion_code code)
{
	struct completion *component = completion_new(watcher, kind, code);

	component->invoke_id = watcher->request_id;
	return component;
}

static void deny(struct watcher *watcher, enum completion_code error)
{
	transaction_send(&watcher->transaction, TC_END, reply(watcher, ROSE_RETURN_ERROR, error));
	talloc_free(watcher);
}

static void on_refused(struct subscriber_user *user, int status)
{
	deny(OWNER_OF(user, struct watcher, subscription),
	     status == STATUS_TEMPORARILY_UNAVAILABLE ? SHORT_TERM_DENIAL : LONG_TERM_DENIAL);
}

static void on_notified(struct subscriber_user *user, const struct received *notify)
{
	struct watcher *watcher = OWNER_OF(user, struct watcher, subscription);
	const struct field_list *body = notify->content->documents;
	const char *state = fields_text(body, "completion.state");

	if (!user->subscriber && !watcher->accepted) {
		deny(watcher, SHORT_TERM_DENIAL);
	} else if (!user->subscriber) {
		transaction_send(&watcher->transaction, TC_END,
		                 completion_new(watcher, ROSE_INVOKE, CCBS_CANCEL));
		talloc_free(watcher);
	} else if (state) {
		struct completion *result = reply(watcher, ROSE_RETURN_RESULT, watcher->request);
		const bool ready = text_equal_any_case(state, "ready");

		result->retain_supported = fields_have(body, "completion.service_retention");
		if (!watcher->accepted)
			transaction_send(&watcher->transaction, TC_CONTINUE, result);
		if (ready && !watcher->callee_free)
			transaction_send(&watcher->transaction, TC_CONTINUE,
			                 completion_new(watcher, ROSE_INVOKE, REMOTE_USER_FREE));
		watcher->accepted = true;
		watcher->callee_free = ready;
	}
}

static void subscribe(struct watcher *watcher, const struct completion *request)
{
	struct gateway *gateway = watcher->transaction.gateway;
	struct outline *outline = outline_new(watcher);
	struct field_list *numbers = fields_new(outline);

	elements_describe(request->parameters, numbers);
	watcher->request = request->code;
	watcher->request_id = request->invoke_id;

	const char *called = number_in(outline, gateway->config, numbers, "called");
	const char *caller = number_in(outline, gateway->config, numbers, "calling");

	if (!completion_is_request(request) || !called || !caller ||
	    !route_for(gateway->config->sip_routes, called)) {
		deny(watcher, LONG_TERM_DENIAL);
		return;
	}
	watcher->caller_uri = number_uri(watcher, gateway->config, caller);
	outline->uri = number_uri(outline, gateway->config, called);
	headers_add(outline->headers, "To", text_format(outline, "<%s>", outline->uri));
	headers_add(outline->headers, "P-Asserted-Identity", text_format(outline, "<%s>", watcher->caller_uri));
	headers_add(outline->headers, "Event", COMPLETION_EVENT);
	headers_add(outline->headers, "Accept", COMPLETION_TYPE);
	subscriber_start(gateway, &watcher->subscription, headers_get(outline->headers, "P-Asserted-Identity"),
	                 outline,
	                 completion_mode_parameter(request->code == CCNR_REQUEST ? MODE_NO_REPLY : MODE_BUSY));
	if (!watcher->subscription.subscriber)
		deny(watcher, SHORT_TERM_DENIAL);
}

static void publish(struct watcher *watcher, const char *basic)
{
	struct outline *outline = outline_new(watcher);

	headers_add(outline->headers, "Event", "presence");
	document_put_text(outline->content->documents, "presence.entity", watcher->caller_uri);
	document_put_text(outline->content->documents, "presence.tuple", "caller");
	document_put_text(outline->content->documents, "presence.basic", basic);
	subscriber_publish(&watcher->subscription, outline);
	talloc_free(outline);
}

static void on_component(struct transaction *transaction, const struct completion *component)
{
	struct watcher *watcher = OWNER_OF(transaction, struct watcher, transaction);

	if (!watcher->request)
		subscribe(watcher, component);
	else if (component->code == CCBS_SUSPEND || component->code == CCBS_RESUME)
		publish(watcher, component->code == CCBS_SUSPEND ? "closed" : "open");
}

static void on_ended(struct transaction *transaction)
{
	talloc_free(OWNER_OF(transaction, struct watcher, transaction));
}

struct transaction *completion_take_begin(struct gateway *gateway)
{
	struct watcher *watcher = NEW(gateway->call_owner, struct watcher);

	watcher->transaction = (struct transaction){ .receive = on_component, .ended = on_ended };
	watcher->subscription = (struct subscriber_user){ .notified = on_notified, .refused = on_refused };
	talloc_set_destructor(watcher, stop_watching);
	transaction_begin(gateway, &watcher->transaction, watcher);
	return &watcher->transaction;
}
