#include "framework/core/demand.h"

#include "codecs/traces.h"
#include "framework/core/influence.h"
#include "framework/core/match.h"

#include <string.h>

static bool came_earlier(const struct demand *demand, const struct message *message)
{
	EACH(earlier, demand->earlier, demand->earlier_count)
		if (*earlier == message)
			return true;
	return false;
}

static bool offends(const struct demand *demand, const struct message *message)
{
	if (demand->kind == DEMAND_NO_MORE)
		return message_name_matches(message->name, demand->name) && !message->expected &&
		       !came_earlier(demand, message) && message_meets(message, demand->terms);
	return (message->is_carrier ? PCO_ISUP : message->channel->pco) == demand->side &&
	       message_meets(message, demand->terms);
}

static void judge_messages(struct test *t, const struct demand *demand)
{
	EACH(message, demand->call->messages, demand->call->message_count) {
		if (!offends(demand, *message))
			continue;

		struct mismatch found = { 0 };

		if (demand->kind == DEMAND_NEVER)
			term_evidence(t, &demand->terms, (*message)->fields, &found);
		if (!found.text)
			*PUSH(t, found.differences.items, found.differences.count) =
				(struct difference){ "message", "none", (*message)->title };

		const struct finding finding = { .received = (*message)->name,
			                         .fields = found.fields,
			                         .frame = (*message)->frame,
			                         .differences = found.differences };
		const char *influence = influence_behind(demand->call, *message, &finding);

		if (influence) {
			test_unobserved(t, "%s", influence);
			return;
		}
		test_blame(t, demand->where, finding,
		           found.text ? text_format(t, "%s: %s", (*message)->title, found.text)
		                      : text_format(t, "%s, which must not follow", (*message)->title));
		return;
	}
}

static const struct message *message_in_frame(const struct call *call, size_t frame)
{
	EACH(message, call->messages, call->message_count)
		if ((*message)->frame == frame)
			return *message;
	return NULL;
}

static void judge_bytes(struct test *t, const struct demand *demand)
{
	for (size_t i = 0; i < t->capture.count; i++) {
		const struct frame *frame = &t->capture.frames[i];

		if (frame->outgoing || frame->isup_side != (demand->side != PCO_SIP) ||
		    text_equal(frame->comment, STRAY_COMMENT))
			continue;

		const char *coding = trace_find(frame->bytes, demand->value);

		if (!coding)
			continue;

		const struct message *message = message_in_frame(demand->call, i + 1);
		struct finding finding = { .received = message ? message->name : NULL, .frame = i + 1 };

		*PUSH(t, finding.differences.items, finding.differences.count) =
			(struct difference){ "discarded value", "nowhere", demand->spelling };
		test_blame(t, demand->where, finding,
		           text_format(t, "%s holds %s, %s, which was to be discarded",
		                       message ? message->title : "a message", demand->spelling, coding));
		return;
	}
}

/* A row that has already failed or broken off has said all that it can. */
static void judge_all(struct test *t, bool cleared)
{
	EACH(demand, t->demands, t->demand_count) {
		if (t->result.verdict > VERDICT_PASS && !t->unobserved)
			return;
		if (demand->kind == DEMAND_TRACE)
			judge_bytes(t, demand);
		else if (demand->kind == DEMAND_NEVER || !cleared)
			judge_messages(t, demand);
	}
}

void demands_linger(struct test *t)
{
	const usec_t end = clock_now() + pixit_of(t)->timers.silence;

	while (t->demand_count && clock_now() < end)
		test_wait(t, end);
	judge_all(t, false);
}

void demands_judge_clearing(struct test *t)
{
	if (t->body_ran)
		judge_all(t, true);
}

static void add_demand(struct demand demand)
{
	struct test *t = demand.call->test;

	t->where = demand.where;
	if (t->preamble_depth)
		test_broken(t, "what lasts until the call is cleared cannot be a part of the preamble");
	test_require_known_fields(t, &demand.terms);
	test_begin_body(t, false);
	t->observations++;
	influences_review_pass(demand.call, NULL, &demand.terms);
	*PUSH(t, t->demands, t->demand_count) = demand;
	if (t->tap && t->tap->demand_made)
		t->tap->demand_made(t->tap, &demand);
}

void expect_no_more_at(struct source_line where, struct call *call, const char *name, struct term terms)
{
	struct demand demand = {
		.kind = DEMAND_NO_MORE, .call = call, .name = name, .terms = terms, .where = where
	};
	bool overtaken = false;

	/* A routine message is no further one if it came before one that the case expected. */
	for (size_t i = call->message_count; i-- > 0;) {
		const struct message *message = call->messages[i];

		if (message->taken || (message->optional && overtaken))
			*PUSH(call, demand.earlier, demand.earlier_count) = message;
		overtaken |= message->expected && message_name_matches(message->name, name);
	}
	add_demand(demand);
}

void expect_never_at(struct source_line where, struct call *call, enum pco side, struct term terms)
{
	add_demand((struct demand){
		.kind = DEMAND_NEVER, .call = call, .side = side, .terms = terms, .where = where });
}

static void add_trace_demand(struct demand demand, size_t shortest)
{
	demand.call->test->where = demand.where;
	if (demand.value.size < shortest)
		test_broken(demand.call->test, "%s is so short that it could be found by chance",
		            demand.spelling);
	demand.kind = DEMAND_TRACE;
	add_demand(demand);
}

void expect_discarded_at(struct source_line where, struct call *call, enum pco side, const char *text)
{
	add_trace_demand((struct demand){ .call = call,
	                                  .side = side,
	                                  .value = bytes_of_text(text),
	                                  .spelling = text,
	                                  .where = where },
	                 SHORTEST_TRACED_TEXT);
}

void expect_discarded_octets_at(struct source_line where, struct call *call, enum pco side, const char *hex)
{
	struct demand demand = {
		.call = call, .side = side, .spelling = text_format(call, "0x%s", hex), .where = where
	};
	struct problem problem;

	if (!bytes_from_hex(call, hex, &demand.value, &problem))
		test_broken(call->test, "%s", problem.text);
	add_trace_demand(demand, SHORTEST_TRACED_OCTETS);
}
