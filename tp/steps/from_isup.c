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

static void dial_all_but_last_digit(struct call *call, struct term iam, const char *number)
{
	const int first_part = (int)strlen(number) - 2;

	require(test_of(call), first_part > 0, "the number %s is too short to be sent in parts", number);
	require_time_for(test_of(call), pixit_of(test_of(call))->timers.silence, Tiw1);
	isup_send(call, IAM, CALLED(format("%.*s", first_part, number)), iam);
	expect_silence(call);
	isup_send(call, SAM, TEXT("subsequent.digits", format("%c", number[first_part])));
	expect_silence(call);
}

static void dial_last_digit(struct call *call, const char *number, bool end_of_pulsing)
{
	isup_send(call, SAM,
	          TEXT("subsequent.digits",
	               format("%s%s", number + strlen(number) - 1, end_of_pulsing ? END_OF_PULSING : "")));
}

void dial_in_three_parts_as(struct call *call, struct term iam, const char *number, bool end_of_pulsing)
{
	dial_all_but_last_digit(call, iam, number);
	dial_last_digit(call, number, end_of_pulsing);
}

void complete_number_in_sam(struct call *call, const char *number, bool end_of_pulsing)
{
	preamble_begin(test_of(call));
	dial_all_but_last_digit(call, ANYTHING, number);
	preamble_end(test_of(call));
	dial_last_digit(call, number, end_of_pulsing);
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

const struct message *response_gives_acm_at(struct source_line where, struct call *call, int status,
                                            struct term response, struct term acm)
{
	struct test *t = test_of(call);

	expect_silence_at(where, call, ONLY_183);
	sip_respond_at(where, call, status, response);
	/* The ACM of Ti/w2 must not pass for this one. */
	if (!ends_before(t, pixit_of(t)->timers.silence + pixit_of(t)->timers.response, Tiw2)) {
		timer_started_with(look_back(call, "INVITE"));
		expect_no_wait_for(call, Tiw2);
	}
	return isup_expect_at(where, call, ACM, acm);
}

static void require_no_acm_yet(struct call *call)
{
	require(test_of(call), !look_ahead(call, silence, "ACM") && !look_back(call, "ACM"),
	        "preamble: the gateway sent its ACM unprompted, and the purpose needs a call that has had "
	        "none");
}

void take_further_progress(struct call *call)
{
	while (look_ahead(call, silence, "CPG"))
		isup_expect(call, CPG);
}

void take_progress_short_of_alerting(struct call *call)
{
	const struct term harmless = ALL(ONE_OF("event.indicator", EVENT_PROGRESS, EVENT_IN_BAND),
	                                 IF_PRESENT("bci", NO_CALLEE_STATUS));

	while (look_ahead(call, silence, "CPG", harmless))
		isup_expect(call, CPG, harmless);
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

/* Leaves the CPGs that may go with the ACM waiting. */
static void reach_acm(struct call *call, int status, struct term response)
{
	sip_respond(call, status, response);
	/* Which responses give an ACM is for other purposes to judge. That of Ti/w2 leads to the same state. */
	if (status != 180)
		await_acm(call, pixit_of(test_of(call))->timers.Tiw2);

	const struct message *acm = isup_expect(call, ACM);

	if (status == 180)
		await_alerting(call, acm);
}

void preamble_acm_for_response(struct call *call, int status, struct term response)
{
	preamble_begin(test_of(call));
	reach_acm(call, status, response);
	take_further_progress(call);
	preamble_end(test_of(call));
}

struct call *preamble_alerted_by(struct test *t, struct term iam)
{
	struct call *call = preamble_invited_by(t, iam);

	preamble_acm_for(call, 180);
	return call;
}

struct call *preamble_connected_by(struct test *t, struct term iam)
{
	struct call *call = preamble_invited_by(t, iam);

	preamble_begin(t);
	reach_acm(call, 180, ANYTHING);
	sip_respond(call, 200);
	expect_answer_message(call);
	sip_expect_request(call, "ACK");
	preamble_end(t);
	return call;
}

struct call *preamble_provisional(struct test *t, int status)
{
	struct call *call = preamble_invited(t);

	preamble_begin(t);
	if (status == 180)
		reach_acm(call, status, ANYTHING);
	else if (status != 100)
		sip_respond(call, status);
	preamble_end(t);
	isup_tolerate(call, ACM);
	isup_tolerate(call, CPG);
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
	take_further_progress(call);
	preamble_end(t);
}

struct call *preamble_digits_timed_out(struct test *t, struct term iam)
{
	struct call *call = call_new(t);

	preamble_wait_out_digits(call,
	                         pixit_of(t)->numbers.open_length
	                                 ? pixit_number(call, open_length)
	                                 : format("%s" END_OF_PULSING, sip_side_number(call)),
	                         iam);
	return call;
}

/* No purpose forbids a last report of progress before the ANM. */
static const struct message *expect_after_progress(struct source_line where, struct call *call,
                                                   enum isup_type type, struct term expected)
{
	return type == ANM ? isup_expect_after_at(where, call, CPG, ANM, expected)
	                   : isup_expect_at(where, call, type, expected);
}

const struct message *expect_answer_message_at(struct source_line where, struct call *call,
                                               struct term expected)
{
	return expect_after_progress(where, call, look_back(call, "ACM") ? ANM : CON, expected);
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

	const struct message *answer = expect_after_progress(where, call, type, expected);

	sip_expect_request_at(where, call, "ACK", ANYTHING);
	return answer;
}

void expect_ended_with_reason_at(struct source_line where, struct call *call, const char *method)
{
	if (!message_meets(sip_expect_request_at(where, call, method, PRESENT("Reason")),
	                   PRESENT("Reason.cause")))
		note(test_of(call), "the Reason of the %s has no Q.850 cause, which the purpose leaves open",
		     method);
	if (text_equal(method, "CANCEL"))
		sip_expect_request_at(where, call, "ACK", ANYTHING);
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
