/* Waiting for messages, for their absence and for timers, and saying what went wrong. */
#include "codecs/labels.h"
#include "framework/core/call.h"
#include "framework/core/influence.h"
#include "framework/core/match.h"

#include <string.h>

struct expectation {
	const struct channel *channel;
	const char *pattern;
	const char *title;
	const struct term *terms;
	/* The latest message of the right name that was passed over, and why. */
	const struct message *near_miss;
	struct mismatch mismatch;
	struct text_list passed_over;
};

static struct message *first_waiting(const struct channel *channel)
{
	EACH(message, channel->call->messages, channel->call->message_count)
		if (!(*message)->taken && (*message)->channel == channel)
			return *message;
	return NULL;
}

/* The title, with the cause if there is one: that is what a reader wants to know of an unexpected message. */
static const char *summary_of(struct test *t, const struct message *message)
{
	const char *cause = fields_text(message->fields, "cause.value");

	if (!cause)
		cause = fields_text(message->fields, "Reason.cause");
	if (!cause)
		return message->title;
	return text_format(t, "%s with cause %s", message->title, field_value_text(t, "cause.value", cause));
}

static void count_observation(struct test *t)
{
	t->observations += !t->preamble_depth;
}

static void accept_message(struct test *t, const struct message *message, const struct term *terms)
{
	if (message->presence == LEFT_OUT && !t->gathering)
		inconclusive_at(t->where, t, "the %s carries no %s, so none can be seen",
		                message->stands_in_for, message->name);
	if (message->presence == IMPLIED)
		note(t, "no %s was on the wire: the case judged the %s", message->name, message->title);
	count_observation(t);
	influences_review_pass(message->channel->call, message, terms);
	if (t->tap && !t->gathering)
		t->tap->checked(t->tap, message, terms);
}

static struct difference_list one_difference(struct test *t, const char *field, const char *expected,
                                             const char *actual)
{
	struct difference_list list = { 0 };

	*PUSH(t, list.items, list.count) = (struct difference){ field, expected, actual };
	return list;
}

static struct finding unwanted(struct test *t, const struct message *message, const char *expected)
{
	return (struct finding){ .received = message->name,
		                 .frame = message->frame,
		                 .differences =
		                         one_difference(t, "message", expected, summary_of(t, message)) };
}

static bool is_left_over(const struct test *t, const struct message *message)
{
	return message->arrived < t->first_stimulus && !message->expected;
}

/* Does not return if a setting of the PIXIT may be the cause. `message` is NULL if none came. */
static void require_no_influence(struct call *call, const struct message *message,
                                 const struct finding *finding, const char *seen)
{
	const char *reason = call->test->gathering ? NULL : influence_behind(call, message, finding);

	if (reason)
		inconclusive_at(call->test->where, call->test, "%s (%s)", reason, seen);
}

static _Noreturn void fail_for(struct test *t, const struct message *message, struct finding finding,
                               const char *reason)
{
	require_no_influence(message->channel->call, message, &finding, reason);
	if (is_left_over(t, message))
		test_left_over(t, finding, reason);
	test_fail(t, finding, "%s", reason);
}

/* Returns if the row goes on to look for more differences. */
static void report_mismatch(struct test *t, const struct message *message, const struct mismatch *mismatch)
{
	const struct finding finding = { message->name, message->name, mismatch->fields, message->frame,
		                         mismatch->differences };
	const char *reason = text_format(t, "%s: %s", message->title, mismatch->text);

	if (message->stands_in_for && !fields_have(message->fields, mismatch->fields.items[0]))
		inconclusive_at(t->where, t, "the %s carries no %s, so %s cannot be seen",
		                message->stands_in_for, message->name, mismatch->fields.items[0]);
	require_no_influence(message->channel->call, message, &finding, reason);
	if (is_left_over(t, message))
		test_left_over(t, finding, reason);
	test_differs(t, finding, reason);
}

/* A failure with the wrong status is still the failure that was due, so its other fields can be judged. */
static bool is_same_kind(const char *name, const char *pattern)
{
	return message_name_matches(name, "failure") && message_name_matches(pattern, "failure");
}

static _Noreturn void fail_wrong_message(struct test *t, const struct expectation *expected,
                                         const struct message *message)
{
	struct finding finding = unwanted(t, message, expected->title);
	const char *status = fields_text(message->fields, "status");
	const char *method = strchr(message->name, '/');

	finding.awaited = expected->pattern;
	if (!status)
		fail_for(t, message, finding,
		         text_format(t, "%s, expected %s", summary_of(t, message), expected->title));

	const struct difference difference = {
		"status",
		field_value_text(t, "status", text_head(t, expected->pattern, strcspn(expected->pattern, "/"))),
		field_value_text(t, "status", status),
	};
	struct mismatch mismatch = { 0 };

	mismatch_add(t, &mismatch, difference,
	             text_format(t, "status is %s, expected %s", difference.actual, difference.expected));
	if (is_same_kind(message->name, expected->pattern))
		term_holds(t, expected->terms, message->fields, &mismatch);
	finding.fields = mismatch.fields;
	finding.differences = mismatch.differences;
	fail_for(t, message, finding,
	         text_format(t, "SIP response%s%s: %s", method ? " to " : "", method ? method + 1 : "",
	                     mismatch.text));
}

/* What came instead, on any channel, as the end of a sentence. */
static const char *other_events(struct call *call, struct text_list seen)
{
	struct test *t = call->test;

	EACH(message, call->messages, call->message_count)
		if (!(*message)->taken && !(*message)->optional)
			text_list_add(t, &seen, summary_of(t, *message));
	if (t->stray)
		text_list_add(t, &seen, t->stray);
	return seen.count ? text_format(t, "; the gateway sent %s", text_join(t, seen, ", ")) : "";
}

/* A message that waited out a stall may have come before the timer's window, or after it. */
static void require_certain_arrival(struct call *call, const struct message *message)
{
	const struct timer_window *timer = &call->timer;
	const struct bench *bench = call->test->bench;

	if (timer->description && call->last_step <= timer->opens &&
	    (message->arrived > timer->closes ||
	     (timer->opens < timer->closes && bench->stall_began < timer->opens)) &&
	    bench_read_late(bench, message->arrived))
		test_require_steady_clock(call->test);
}

/* How long the next message may take: the rest of a timer's window, or the usual time. */
static struct patience patience_for(const struct call *call)
{
	const struct pixit *pixit = pixit_of(call->test);
	const usec_t left = call->timer.closes - clock_now();

	/* A row that has failed already looks only at what follows at once. */
	if (call->test->gathering)
		return test_patience(call->test, pixit->timers.silence);
	if (!call->timer.description)
		return test_patience(call->test, pixit->timers.response);
	/* If the first message of an expiry was only just in time, the second still gets a moment. */
	return test_patience(call->test, call->last_step > call->timer.opens && left < pixit->timers.silence
	                                         ? pixit->timers.silence
	                                         : left);
}

/* The row fails either way, but whoever set the timer wants to know its real value. */
static const char *late_expiry(struct call *call, const char *pattern)
{
	struct test *t = call->test;
	const struct timer_window timer = call->timer;

	if (t->tap || timer.opens == timer.closes || call->last_step > timer.opens)
		return "";

	const struct message *late = look_ahead_for(
		call, (timer.closes - timer.started) / 2 + pixit_of(t)->timers.response, pattern, ALL());

	return late ? text_format(t, ", but after %s", duration_text(t, late->arrived - timer.started)) : "";
}

static _Noreturn void fail_missing(struct call *call, const struct expectation *expected)
{
	struct test *t = call->test;
	const struct finding finding = { .awaited = expected->pattern,
		                         .differences = one_difference(t, "message", expected->title, "none") };
	const char *others = other_events(call, expected->passed_over);

	if (expected->near_miss)
		report_mismatch(t, expected->near_miss, &expected->mismatch);
	test_leave_if_decided(t);
	t->bench->peers->require_links(t);
	require_no_influence(call, NULL, &finding, text_format(t, "no %s%s", expected->title, others));
	if (!call->timer.description)
		test_fail(t, finding, "no %s within %s%s", expected->title,
		          duration_text(t, pixit_of(t)->timers.response), others);
	test_require_steady_clock(t);
	test_fail(t, finding, "no %s %s%s", expected->title, call->timer.description,
	          *others ? others : late_expiry(call, expected->pattern));
}

static void require_clear_view(struct test *t, const struct message *message, const char *pattern,
                               const struct term *terms)
{
	t->bench->peers->vet(message, pattern, terms);
	if (!t->gathering)
		test_leave_if_decided(t);
}

/* True if this is the expected message; false if it may be passed over. */
static bool judge(struct test *t, struct expectation *expected, const struct message *message)
{
	struct mismatch mismatch = { 0 };

	require_clear_view(t, message, expected->pattern, expected->terms);
	if (!message_name_matches(message->name, expected->pattern)) {
		if (!message->optional)
			fail_wrong_message(t, expected, message);
		if (!text_list_has(expected->passed_over, message->title))
			text_list_add(t, &expected->passed_over, message->title);
		return false;
	}
	if (term_selects(t, expected->terms, message->fields, &mismatch)) {
		if (term_holds(t, expected->terms, message->fields, &mismatch))
			return true;
		/* An optional message may have been about something else, and the right one may still follow.
		 */
		if (!message->optional || term_has_selector(expected->terms)) {
			report_mismatch(t, message, &mismatch);
			return true;
		}
	}
	expected->near_miss = message;
	expected->mismatch = mismatch;
	return false;
}

const struct message *call_expect(const struct channel *channel, const char *pattern, const char *title,
                                  const struct term *terms)
{
	struct call *call = channel->call;
	struct test *t = call->test;
	struct expectation expected = {
		.channel = channel, .pattern = pattern, .title = title, .terms = terms
	};
	const struct patience patience = patience_for(call);

	test_require_known_fields(t, terms);
	test_begin_body(t, false);
	do {
		for (struct message *message = NULL; (message = first_waiting(channel));) {
			message->taken = true;
			if (!judge(t, &expected, message))
				continue;
			message->expected = true;
			require_certain_arrival(call, message);
			call->last_step = message->arrived;
			accept_message(t, message, terms);
			return message;
		}
	} while (test_await_message(t, &patience));
	fail_missing(call, &expected);
}

void expect_also_at(struct source_line where, const struct message *message, struct term terms)
{
	struct test *t = message->channel->call->test;
	struct mismatch mismatch = { 0 };

	t->where = where;
	test_require_known_fields(t, &terms);
	test_begin_body(t, false);
	require_clear_view(t, message, message->name, &terms);
	if (!term_holds(t, &terms, message->fields, &mismatch))
		report_mismatch(t, message, &mismatch);
	accept_message(t, message, &terms);
}

enum pco next_to_speak_at(struct source_line where, struct call *call)
{
	const struct patience patience = patience_for(call);

	call->test->where = where;
	test_begin_body(call->test, false);
	do {
		EACH(message, call->messages, call->message_count)
			if (!(*message)->taken && !(*message)->optional)
				return (*message)->channel->pco;
	} while (test_wait_patiently(call->test, &patience));
	fail_missing(call, &(struct expectation){ .pattern = "*", .title = "message on either side" });
}

const struct message *look_back_for(struct call *call, const char *name, struct term terms)
{
	test_leave_if_decided(call->test);
	test_require_known_fields(call->test, &terms);
	for (size_t i = call->message_count; i-- > 0;)
		if (message_name_matches(call->messages[i]->name, name) &&
		    message_meets(call->messages[i], terms))
			return call->messages[i];
	return NULL;
}

const struct message *look_ahead_for(struct call *call, usec_t within, const char *name, struct term terms)
{
	const struct patience patience = test_patience(call->test, within);

	test_leave_if_decided(call->test);
	test_require_known_fields(call->test, &terms);
	do {
		EACH(message, call->messages, call->message_count)
			if (!(*message)->taken && message_name_matches((*message)->name, name) &&
			    message_meets(*message, terms))
				return *message;
	} while (test_wait_patiently(call->test, &patience));
	return NULL;
}

static _Noreturn void fail_unwanted(struct test *t, const struct message *message)
{
	fail_for(t, message, unwanted(t, message, "none"),
	         text_format(t, "%s, which is not expected at this point", summary_of(t, message)));
}

void expect_no_at(struct source_line where, struct call *call, const char *name)
{
	call->test->where = where;
	test_begin_body(call->test, false);
	if (call->test->tap && call->test->tap->absence_begins)
		call->test->tap->absence_begins(call->test->tap, call, name);

	const struct message *message = look_ahead(call, silence, name);

	if (message)
		fail_unwanted(call->test, message);
	count_observation(call->test);
}

/* Passes over the provisional responses that the rule allows, so that they cannot pose as a later answer. */
static bool breaks_silence(struct message *message, enum silence_rule rule)
{
	if (message->taken || (rule == ANYTHING_ON_SIP && message->channel->pco == PCO_SIP))
		return false;
	if (!message->provisional)
		return !message->optional;
	if (rule == NOT_EVEN_183 || !(message->optional || rule == ANY_PROVISIONAL))
		return true;
	message->taken = true;
	return false;
}

/* The first message that arrives before `end` and may not, or NULL. */
static const struct message *watch_until(struct test *t, usec_t end, enum silence_rule rule)
{
	for (;;) {
		EACH(call, t->calls, t->call_count)
			EACH(message, (*call)->messages, (*call)->message_count)
				if (breaks_silence(*message, rule))
					return *message;
		if (clock_now() >= end)
			return NULL;
		test_wait(t, end);
	}
}

void expect_silence_at(struct source_line where, struct call *call, enum silence_rule rule)
{
	struct test *t = call->test;

	test_leave_if_decided(t);
	t->where = where;
	if (t->tap)
		t->tap->silence_begins(t->tap, call, rule);

	const struct message *message = watch_until(t, clock_now() + pixit_of(t)->timers.silence, rule);

	if (message)
		fail_unwanted(t, message);
	count_observation(t);
}

void timer_started(struct call *call)
{
	call->timer = (struct timer_window){ .started = call->last_step };
}

void timer_started_with(const struct message *message)
{
	timer_started(message->channel->call);
	message->channel->call->timer.started = message->arrived;
}

/* "the expiry of T7 (20s +/- 2s)" */
static const char *describe_expiry(struct source_line where, struct call *call, const char *name,
                                   usec_t duration)
{
	struct test *t = call->test;
	const usec_t tolerance = pixit_tolerance(pixit_of(t), duration);

	test_leave_if_decided(t);
	test_begin_body(t, false);
	t->where = where;
	if (!call->timer.started)
		test_broken(t, "a check on a timer needs timer_started first");
	require(t, tolerance < duration,
	        "timers.tolerance is no shorter than %s, so an early expiry cannot be seen", name);
	return text_format(t, "the expiry of %s (%s +/- %s)", name, duration_text(t, duration),
	                   duration_text(t, tolerance));
}

void expect_no_wait_at(struct source_line where, struct call *call, const char *name, usec_t duration)
{
	call->timer.description = text_format(call, "before %s", describe_expiry(where, call, name, duration));
	call->timer.closes = call->timer.started + duration - pixit_tolerance(pixit_of(call->test), duration);
	call->timer.opens = call->timer.closes;
}

void expect_expiry_at(struct source_line where, struct call *call, const char *name, usec_t duration)
{
	struct test *t = call->test;
	const char *expiry = describe_expiry(where, call, name, duration);
	const usec_t tolerance = pixit_tolerance(pixit_of(t), duration);
	const usec_t opens = call->timer.started + duration - tolerance;

	if (t->tap)
		t->tap->silence_begins(t->tap, call, ONLY_183);

	const struct message *message = watch_until(t, opens, ONLY_183);

	if (message && message->arrived < opens) {
		/* Stalls may have made the timer's start seem late, but by no more than their length. */
		if (message->arrived + (t->bench->stalled - t->stalled_before) >= opens)
			test_require_steady_clock(t);

		const struct finding finding = unwanted(t, message, text_format(t, "none before %s", expiry));

		require_no_influence(message->channel->call, message, &finding, summary_of(t, message));
		test_fail(t, finding, "%s %s, before %s", summary_of(t, message),
		          message->arrived > call->timer.started
		                  ? text_format(t, "after %s",
		                                duration_text(t, message->arrived - call->timer.started))
		                  : "at once",
		          expiry);
	}
	call->timer.description = text_format(t, "at %s", expiry);
	call->timer.opens = opens;
	call->timer.closes = call->timer.started + duration + tolerance;
}
