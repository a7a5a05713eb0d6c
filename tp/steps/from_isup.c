#include "tp/steps/from_isup.h"

#include "tp/steps/elements.h"

#include <string.h>

const char *number_of_kind(struct call *call, const char *pattern, const char *kind)
{
	if (!pattern)
		inconclusive_at(HERE, test_of(call), "the case needs numbers.%s in the PIXIT", kind);
	return call_take_number(call, pattern);
}

struct call *call_with_iam(struct test *t, struct term iam)
{
	struct call *call = call_new(t);

	isup_send(call, IAM, iam);
	return call;
}

void dial_in_three_parts_as(struct call *call, struct term iam, const char *number, bool end_of_pulsing)
{
	const int first_part = (int)strlen(number) - 2;

	require(test_of(call), first_part > 0, "the number %s is too short to be sent in parts", number);
	require_time_for(test_of(call), pixit_of(test_of(call))->timers.silence, Tiw1);
	isup_send(call, IAM, CALLED(format("%.*s", first_part, number)), iam);
	expect_silence(call);
	isup_send(call, SAM, TEXT("subsequent.digits", format("%c", number[first_part])));
	expect_silence(call);
	isup_send(call, SAM,
	          TEXT("subsequent.digits",
	               format("%c%s", number[first_part + 1], end_of_pulsing ? END_OF_PULSING : "")));
}

struct call *preamble_invited_by(struct test *t, struct term iam)
{
	require_time_for(t, pixit_of(t)->timers.silence, Tiw2);
	preamble_begin(t);

	struct call *call = call_with_iam(t, iam);

	expect_invite(call);
	preamble_end(t);
	return call;
}

struct call *preamble_well_before_tiw2(struct test *t, struct term iam)
{
	require_time_for(t, pixit_of(t)->timers.silence + pixit_of(t)->timers.response, Tiw2);
	return preamble_invited_by(t, iam);
}

void require_no_acm_yet(struct call *call)
{
	require(test_of(call), !look_ahead(call, silence, "ACM") && !look_back(call, "ACM"),
	        "preamble: the gateway sent its ACM unprompted, and the purpose needs a call that has had "
	        "none");
}

/* A gateway may report one event in several messages. */
static void take_further_progress(struct call *call)
{
	while (look_ahead(call, silence, "CPG"))
		isup_expect(call, CPG);
}

static void await_alerting(struct call *call, const struct message *acm)
{
	if (message_meets(acm, CALLEE_FREE))
		return;
	if (look_ahead(call, response, "CPG", ANY(EVENT(EVENT_ALERTING), CALLEE_FREE)))
		note(test_of(call), "the gateway reported the alerting in a CPG, after an early ACM");
	else
		note(test_of(call), "the gateway did not report the alerting");
}

void preamble_acm_for_response(struct call *call, int status, struct term response)
{
	struct test *t = test_of(call);

	preamble_begin(t);
	sip_respond(call, status, response);
	/* Which responses give an ACM is for other purposes to judge. That of Ti/w2 leads to the same state. */
	if (status != 180)
		await_acm(call, pixit_of(t)->timers.Tiw2);

	const struct message *acm = isup_expect(call, ACM);

	if (status == 180)
		await_alerting(call, acm);
	take_further_progress(call);
	preamble_end(t);
}

struct call *preamble_alerted_by(struct test *t, struct term iam)
{
	struct call *call = preamble_invited_by(t, iam);

	preamble_acm_for(call, 180);
	return call;
}

struct call *preamble_connected_by(struct test *t, struct term iam)
{
	struct call *call = preamble_alerted_by(t, iam);

	preamble_begin(t);
	sip_respond(call, 200);
	expect_answer_message(call);
	sip_expect_request(call, "ACK");
	preamble_end(t);
	return call;
}

struct call *preamble_provisional(struct test *t, int status)
{
	if (status == 180)
		return preamble_alerted(t);

	struct call *call = preamble_invited(t);

	isup_tolerate(call, ACM);
	isup_tolerate(call, CPG);
	if (status != 100) {
		preamble_begin(t);
		sip_respond(call, status);
		preamble_end(t);
	}
	return call;
}

static void await_within(struct call *call, usec_t timer, const char *name)
{
	look_ahead_for(call, timer + pixit_tolerance(pixit_of(test_of(call)), timer), name, ANYTHING);
}

void await_acm(struct call *call, usec_t timer)
{
	await_within(call, timer, "ACM");
}

void preamble_wait_out_digits(struct call *call, const char *number, struct term iam)
{
	struct test *t = test_of(call);

	preamble_begin(t);
	isup_send(call, IAM, CALLED(number), iam);
	await_within(call, pixit_of(t)->timers.Tiw1, "INVITE");
	expect_invite(call);
	/* The ACM comes with the INVITE, or else when Ti/w2 has expired too. */
	await_acm(call, pixit_of(t)->timers.Tiw2);
	isup_expect(call, ACM, NO_CALLEE_STATUS);
	preamble_end(t);
}

struct call *preamble_digits_timed_out(struct test *t, struct term iam)
{
	struct call *call = call_new(t);

	preamble_wait_out_digits(call, pixit_number(call, open_length), iam);
	return call;
}

const struct message *expect_answer_message_at(struct source_line where, struct call *call,
                                               struct term expected)
{
	return isup_expect_at(where, call, look_back(call, "ACM") ? ANM : CON, expected);
}

const struct message *answer_gives_at(struct source_line where, struct call *call, struct term response,
                                      enum isup_type type, struct term expected)
{
	struct test *t = test_of(call);

	if (type == CON) {
		require_time_for(t, 2 * pixit_of(t)->timers.silence, Tiw2);
		require_no_acm_yet(call);
	}
	expect_silence_at(where, call, ONLY_183);
	sip_respond_at(where, call, 200, response);

	const struct message *answer = isup_expect_at(where, call, type, expected);

	sip_expect_request_at(where, call, "ACK", ANYTHING);
	return answer;
}

void expect_call_from_isup_completes(struct call *call)
{
	/* Whether the ACM waits for the 180 is for other purposes to judge. */
	isup_tolerate(call, CPG);
	sip_respond(call, 180);
	isup_expect(call, ACM);
	answer_gives(call, ANYTHING, ANM);
}

const struct message *clearing_gives_release(struct call *call, const char *method, struct term request,
                                             struct term release)
{
	expect_silence(call);

	struct request *sent = sip_send(call, method, request);
	const struct message *received = isup_expect(call, REL, release);

	sip_expect_response_to(sent, 200);
	return received;
}

void bye_gives_release(struct call *call, struct term bye, struct term release)
{
	clearing_gives_release(call, "BYE", bye, release);
}
