#include "framework/core/call.h"

#include "framework/core/match.h"

#include <ctype.h>
#include <string.h>

#define NUMBER_RETRY_INTERVAL (20 * MILLISECOND)

enum {
	CAPACITY_LIMIT = 1000000,
};

/* Numbers are handed out in turn, so that a late message does not find a new call with its number. */
struct number_cursor {
	const char *pattern;
	size_t next;
};

size_t number_pattern_capacity(const char *pattern)
{
	size_t capacity = 1;

	for (; *pattern && capacity < CAPACITY_LIMIT; pattern++)
		capacity *= isdigit((unsigned char)*pattern) ? 1 : 10;
	return capacity;
}

static const char *next_number(struct call *call, const char *pattern)
{
	struct bench *bench = call->test->bench;
	struct number_cursor *cursor = NULL;
	char *number = text_copy(call, pattern);

	EACH(known, bench->cursors, bench->cursor_count)
		if (text_equal(known->pattern, pattern))
			cursor = known;
	if (!cursor) {
		cursor = PUSH(bench, bench->cursors, bench->cursor_count);
		cursor->pattern = text_copy(bench, pattern);
	}

	size_t serial = cursor->next++ % number_pattern_capacity(pattern);

	for (size_t i = strlen(number); i-- > 0;) {
		if (!isdigit((unsigned char)number[i])) {
			number[i] = (char)('0' + serial % 10);
			serial /= 10;
		}
	}
	return number;
}

static const struct test *holder_of(const struct bench *bench, const char *number)
{
	EACH(test, bench->tests, bench->test_count)
		EACH(call, (*test)->calls, (*test)->call_count)
			if (text_list_has((*call)->numbers, number) ||
			    text_equal((*call)->sip_side_number, number))
				return *test;
	return NULL;
}

/* A free number; failing that, one that this row already holds; failing that, NULL. */
static const char *find_number(struct call *call, const char *pattern)
{
	const char *own = NULL;

	for (size_t tries = number_pattern_capacity(pattern); tries > 0; tries--) {
		const char *number = next_number(call, pattern);
		const struct test *holder = holder_of(call->test->bench, number);

		if (!holder)
			return number;
		if (holder == call->test)
			own = number;
	}
	return own;
}

static const char *await_number(struct call *call, const char *pattern)
{
	const char *number = NULL;

	while (!(number = find_number(call, pattern)))
		test_wait(call->test, clock_now() + NUMBER_RETRY_INTERVAL);
	return number;
}

const char *call_take_number(struct call *call, const char *pattern)
{
	const char *number = await_number(call, pattern);

	text_list_add(call, &call->numbers, number);
	return number;
}

struct call *call_new(struct test *t)
{
	struct call *call = NEW(t, struct call);

	call->test = t;
	call->sip_side_number = await_number(call, pixit_of(t)->numbers.sip_side);
	t->bench->peers->join(call);
	*PUSH(t, t->calls, t->call_count) = call;
	call_take_number(call, pixit_of(t)->numbers.isup_side);
	return call;
}

struct test *test_of(const struct call *call)
{
	return call->test;
}

const char *isup_side_number(const struct call *call)
{
	return call->numbers.items[0];
}

const char *sip_side_number(const struct call *call)
{
	return call->sip_side_number;
}

void call_take_over(struct call *call, unsigned reflexes)
{
	call->taken_over = reflexes;
}

bool call_does_by_itself(const struct call *call, enum reflex reflex)
{
	return call->test->in_postamble || !(call->taken_over & reflex);
}

struct field_edits call_begin_sending(struct source_line where, struct call *call, const struct term *terms)
{
	struct field_edits edits = { 0 };
	struct problem problem;

	test_leave_if_decided(call->test);
	test_begin_body(call->test, true);
	call->test->where = where;
	call->last_step = clock_now();
	call->timer.description = NULL;
	if (!term_edits(call, terms, &edits, &problem))
		test_broken(call->test, "%s", problem.text);
	return edits;
}

void call_sent(struct call *call, enum pco pco, struct bytes bytes)
{
	struct wire_tap *tap = call->test->tap;

	if (call->sent_count < CAPTURE_FRAME_LIMIT)
		*PUSH(call, call->sent, call->sent_count) =
			(struct sent_message){ pco, bytes_copy(call, bytes) };
	if (tap)
		tap->sent(tap, call, pco, bytes);
}

const struct message *last_sent(struct call *call, const char *name)
{
	for (size_t i = call->sent_count; i-- > 0;) {
		const struct field_list *fields =
			call->test->bench->peers->sent_fields(call, &call->sent[i], name);

		if (!fields)
			continue;

		struct channel *channel = NEW(call, struct channel);
		struct message *message = NEW(call, struct message);

		*channel = (struct channel){ .pco = call->sent[i].pco, .call = call };
		*message =
			(struct message){ .channel = channel, .name = name, .title = name, .fields = fields };
		return message;
	}
	test_broken(call->test, "the call has sent no %s", name);
}

static bool is_passed_over(const struct call *call, const char *name)
{
	EACH(pattern, call->passed_over.items, call->passed_over.count)
		if (message_name_matches(name, *pattern))
			return true;
	return false;
}

void call_pass_over(struct call *call, const char *names)
{
	call->passed_over = text_split(call, names ? names : "", " ");
	EACH(message, call->messages, call->message_count)
		(*message)->taken |= is_passed_over(call, (*message)->name);
}

static size_t count_named(const struct test *t, const char *name)
{
	size_t count = 0;

	EACH(call, t->calls, t->call_count)
		EACH(message, (*call)->messages, (*call)->message_count)
			count += text_equal((*message)->name, name);
	return count;
}

struct message *call_receive(const struct channel *channel, const char *name, const char *title,
                             struct field_list *fields)
{
	struct call *call = channel->call;

	call->test->woken = true;
	if (call->message_count == CALL_MESSAGE_LIMIT) {
		test_violation(call->test, name, NULL, "the gateway sent more than %d messages on one call",
		               CALL_MESSAGE_LIMIT);
		return NULL;
	}

	struct message *message = NEW(call, struct message);

	*message = (struct message){
		.channel = channel,
		.name = text_copy(message, name),
		.title = text_copy(message, title),
		.fields = talloc_steal(message, fields),
		.arrived = clock_now(),
		.frame = call->test->latest_frames[channel->pco != PCO_SIP],
		.ordinal = count_named(call->test, name),
		.taken = is_passed_over(call, name),
	};
	*PUSH(call, call->messages, call->message_count) = message;
	return message;
}

bool message_name_matches(const char *name, const char *pattern)
{
	if (text_equal(pattern, "*"))
		return true;
	if (text_equal(pattern, INVITE_OR_UPDATE))
		return text_equal(name, "INVITE") || text_equal(name, "UPDATE");
	if (text_equal(pattern, "18x"))
		return text_is_digits(name) && text_after(name, "18");
	if (text_after(pattern, "2xx"))
		return name[0] == '2' &&
		       text_equal(name + strspn(name, DECIMAL_DIGITS), text_after(pattern, "2xx"));
	if (text_equal(pattern, "failure"))
		return text_is_digits(name) && name[0] >= '4';
	return text_equal(name, pattern);
}

bool message_meets(const struct message *message, struct term terms)
{
	/* A case that looks into a message relies on what it has expected of it, and may loop if that is false.
	 */
	if (message->channel->call->test->gathering)
		test_leave_if_decided(message->channel->call->test);
	return term_holds(message->channel->call, &terms, message->fields, NULL);
}

long message_number(const struct message *message, const char *field)
{
	test_leave_if_decided(message->channel->call->test);
	return fields_number(message->fields, field);
}

const char *message_text(const struct message *message, const char *field)
{
	test_leave_if_decided(message->channel->call->test);
	return fields_text(message->fields, field);
}
