/* Makes one call of its legs: their nodes side by side, their messages in order, and what the capture lacks. */
#include "framework/inspect/following.h"

#include <stdlib.h>

static int compare_places(size_t frame_a, size_t order_a, size_t frame_b, size_t order_b)
{
	if (frame_a != frame_b)
		return frame_a < frame_b ? -1 : 1;
	return (order_a > order_b) - (order_a < order_b);
}

static int compare_messages(const void *one, const void *other)
{
	const struct seen_message *a = one;
	const struct seen_message *b = other;

	return compare_places(a->frame, a->order, b->frame, b->order);
}

static int compare_breaches(const void *one, const void *other)
{
	const struct seen_breach *a = one;
	const struct seen_breach *b = other;

	return compare_places(a->frame, a->order, b->frame, b->order);
}

#define NOTE(call, ...) text_list_add(call, &(call)->notes, text_format(call, __VA_ARGS__))

static void add_notes(struct seen_call *call, const struct open_leg *leg)
{
	const char *protocol = leg_protocol_name(leg->seen.protocol);

	if (leg->is_start_missing)
		NOTE(call, "The start of the %s leg is missing from the capture, so no rule is applied to it.",
		     protocol);
	if (leg->variant)
		NOTE(call,
		     "The %s leg has the ISUP variant \"%s\", which mgcftest does not know, so no rule is "
		     "applied to it.",
		     protocol, leg->variant);
	EACH(message, leg->messages, leg->message_count) {
		if (message->is_cut) {
			NOTE(call, "Frame %zu is cut short, so no rule is applied to the %s leg from there on.",
			     message->frame, protocol);
			break;
		}
	}
	if (leg->has_gap && leg->blind_from)
		NOTE(call,
		     "The capture may lack messages of the %s leg, so no rule is applied to it from frame %zu "
		     "on.",
		     protocol, leg->blind_from);
	if (leg->is_one_way)
		NOTE(call,
		     "Only one direction of the %s leg was captured, so the rules that need both are not "
		     "applied.",
		     protocol);
	if (leg->is_call && leg->stage != STAGE_ENDED)
		NOTE(call, "The end of the %s leg is not in the capture.", protocol);
}

static void add_breaches(struct seen_call *call, struct open_leg *leg)
{
	EACH(breach, leg->breaches, leg->breach_count) {
		if (breach->frame >= leg->blind_from)
			continue;
		*PUSH(call, call->breaches, call->breach_count) = *breach;
		EACH(message, leg->messages, leg->message_count)
			if (breach->order ? message->order == breach->order : message->frame == breach->frame)
				message->is_offending = true;
	}
}

/* The last node of the first leg and the first of the second are the gateway. */
static void add_leg(struct seen_call *call, struct open_leg *leg)
{
	const unsigned first = call->node_count ? call->node_count - 1 : 0;

	for (unsigned i = 0; i < leg->node_count; i++)
		*(first + i < call->node_count ? &call->nodes[first].other_name
		                               : &call->nodes[first + i].name) = leg->nodes[i];
	call->node_count = first + leg->node_count;
	call->legs[call->leg_count++] = &leg->seen;
	call->is_call = call->is_call || leg->is_call;
	call->is_start_missing = call->is_start_missing || leg->is_start_missing;
	call->has_unknown_variant = call->has_unknown_variant || leg->variant;
	add_notes(call, leg);
	add_breaches(call, leg);
	EACH(message, leg->messages, leg->message_count) {
		struct seen_message *copy = &call->messages[call->message_count++];

		*copy = *message;
		copy->from += first;
		copy->to += first;
	}
}

struct seen_call *call_sum_up(struct open_call *call)
{
	struct seen_call *seen = NEW(call, struct seen_call);
	size_t message_count = 0;

	EACH(leg, call->legs, call->leg_count)
		message_count += (*leg)->message_count;
	seen->messages = NEW_ARRAY(seen, struct seen_message, message_count);
	EACH(leg, call->legs, call->leg_count)
		add_leg(seen, *leg);
	qsort(seen->messages, seen->message_count, sizeof(*seen->messages), compare_messages);
	if (seen->breach_count)
		qsort(seen->breaches, seen->breach_count, sizeof(*seen->breaches), compare_breaches);
	return seen;
}
