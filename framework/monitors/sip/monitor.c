#include "framework/monitors/sip/number_forms.h"
#include "framework/monitors/sip/placing.h"
#include "framework/monitors/sip/recording.h"
#include "framework/monitors/sip/rules.h"

enum {
	/* After so many messages the record stops growing, and only the rules that need none go on. */
	RECORDED_MESSAGE_LIMIT = 500,
	/* The record of a plain call is cut from one block of this size, which is faster to fill and to free.
	 */
	RECORD_POOL_SIZE = 10 * 1024,
};

struct sip_monitor {
	struct sip_path_traits traits;
	struct sip_record *record;
	size_t recorded;
	/* NULL except on SIDE_SIP_I. */
	struct plain_source *source;
};

struct sip_monitor *sip_monitor_new(TALLOC_CTX *owner, struct sip_path_traits traits)
{
	struct sip_monitor *monitor = NEW(owner, struct sip_monitor);

	monitor->traits = traits;
	monitor->record = NEW(memory_checked(talloc_pool(monitor, RECORD_POOL_SIZE)), struct sip_record);
	if (traits.side == SIDE_SIP_I)
		monitor->source = NEW(monitor, struct plain_source);
	return monitor;
}

#define APPLY(event, ...) apply(event, (const struct rule *const[]){ __VA_ARGS__, NULL })

static void apply(struct sip_event *event, const struct rule *const *tables)
{
	for (; *tables; tables++)
		for (event->scrutiny.rule = *tables; event->scrutiny.rule->name; event->scrutiny.rule++)
			event->scrutiny.rule->check.sip(event);
}

static bool starts_call(const struct sip_event *event)
{
	return event->message && event->message->method && !event->envelope->to_tag &&
	       !event_is_request(event, "CANCEL") && !event_is_request(event, "ACK");
}

/* An overlap INVITE may be the first that is seen, with the end of an earlier one still to come. */
static bool follows_known_start(const struct sip_event *event)
{
	const struct envelope *envelope = event->envelope;

	EACH(known, event->record->transactions, event->record->transaction_count) {
		const struct envelope *first = &(*known)->envelope;

		if (text_equal(first->call_id, envelope->call_id))
			return envelope->cseq >= first->cseq ||
			       !tokens_match(first->from_tag, envelope->from_tag);
	}
	return false;
}

static bool shows_proxy(const struct sip_event *event)
{
	return event_header(event, "Record-Route") || event_items(event, "Via").count > 1;
}

static void compare_with_isup(const struct sip_monitor *monitor, struct sip_event *event)
{
	const struct isup_message *isup = event->reading->content ? event->reading->content->isup : NULL;

	if (!isup)
		return;
	event->carried = isup_fields(event->scratch, isup);
	event->source = monitor->source;
	if (isup->type == IAM && starts_call(event))
		APPLY(event, carried_iam_rules);
	else
		APPLY(event, carried_call_rules);
}

static void follow(struct sip_monitor *monitor, struct sip_event *event)
{
	const int status = event->message->status;

	monitor->traits.has_proxy = monitor->traits.has_proxy || shows_proxy(event);
	event->traits = monitor->traits;
	event->is_reliable = status > STATUS_TRYING && !status_is_final(status) &&
	                     text_equal(event->envelope->method, "INVITE") &&
	                     text_list_has(event_items(event, "Require"), "100rel");
	event_place(event, monitor->record);
	if (!event->is_retransmission) {
		monitor->recorded++;
		APPLY(event, sip_transaction_rules, sip_cancel_and_ack_rules, sip_dialog_rules,
		      sip_session_rules, sip_reliability_rules, sip_timer_rules, sip_event_rules,
		      sip_precondition_rules, sdp_exchange_rules);
		if (event->sdp)
			APPLY(event, sdp_format_rules, sdp_answer_rules, sdp_change_rules,
			      sdp_precondition_rules);
		if (monitor->source)
			compare_with_isup(monitor, event);
	}
	record_event(monitor->record, event);
}

void sip_monitor_see(struct sip_monitor *monitor, const struct passage *passage,
                     const struct sip_reading *reading)
{
	struct sip_event event = {
		.scrutiny.passage = passage,
		.traits = monitor->traits,
		.record = monitor->record,
		.seen = { monitor->recorded + 1, passage->frame, passage->time },
		.sender = passage->sender,
		.reading = reading,
		.message = reading->message,
		.headers = reading->message ? reading->message->headers : NULL,
		.envelope = &reading->envelope,
		.sdp = reading->content ? reading->content->sdp : NULL,
	};

	if (!monitor->traits.is_seen_whole && !starts_call(&event) && !follows_known_start(&event))
		return;
	event.scratch = memory_pool(NULL);
	APPLY(&event, sip_format_rules);
	if (reading->message && !reading->envelope.faulty_header) {
		event.uris = uris_of_message(event.scratch, event.message);
		APPLY(&event, sip_header_rules, sip_uri_rules, sip_identity_rules);
		if (monitor->traits.side == SIDE_PLAIN)
			APPLY(&event, plain_side_rules);
		if (monitor->recorded < RECORDED_MESSAGE_LIMIT)
			follow(monitor, &event);
	}
	talloc_free(event.scratch);
}

static bool asserts_number(const struct sipmsg *message)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	const struct placed_uris uris = uris_of_message(scratch, message);
	bool found = false;

	EACH(uri, uris.items, uris.count)
		found = found ||
		        (text_equal(uri->field, "P-Asserted-Identity") && number_in_uri(scratch, uri->text));
	talloc_free(scratch);
	return found;
}

void sip_monitor_see_source(struct sip_monitor *monitor, const struct sip_reading *reading)
{
	const struct sipmsg *message = reading->message;

	if (!monitor->source || !message || reading->envelope.faulty_header ||
	    !text_equal(reading->envelope.method, "INVITE"))
		return;
	if (message->method && !reading->envelope.to_tag)
		monitor->source->lacks_caller = !asserts_number(message);
	else if (!message->method && message->status > 0 && message->status < STATUS_LIMIT)
		monitor->source->statuses[message->status] = true;
}

void sip_monitor_close(const struct sip_monitor *monitor, const struct passage *end)
{
	struct sip_event event = {
		.scrutiny.passage = end,
		.scratch = memory_scope(NULL),
		.traits = monitor->traits,
		.record = monitor->record,
		.seen.time = end->time,
	};

	if (monitor->recorded < RECORDED_MESSAGE_LIMIT)
		APPLY(&event, sip_closing_rules);
	talloc_free(event.scratch);
}
