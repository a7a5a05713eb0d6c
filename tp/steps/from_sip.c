#include "tp/steps/from_sip.h"

#include "tp/steps/elements.h"

#include <string.h>

const char *global_number(const struct call *call, const char *national)
{
	return format("+%s%s", pixit_of(test_of(call))->numbers.country_code, national);
}

struct term retargeted(struct call *call)
{
	const char *other = call_take_number(call, pixit_of(test_of(call))->numbers.isup_side);

	return HEADER("To", format("<%s>", sip_called_uri(call, global_number(call, other))));
}

struct term dial_without_fallback(struct call *call)
{
	const char *pattern = pixit_of(test_of(call))->numbers.no_fallback;

	require(test_of(call), pattern,
	        "the case needs a route that cannot do fallback: set numbers.no_fallback in the PIXIT");
	return DIAL(global_number(call, call_take_number(call, pattern)));
}

void require_user_part(struct test *t, enum user_part user_part)
{
	require(t, pixit_of(t)->ss7.user_part == user_part,
	        "the case needs a PIXIT whose %s.user_part is \"%s\"",
	        pixit_of(t)->over_sip_i ? "sip_i" : "ss7", user_part == USER_PART_BICC ? "bicc" : "isup");
}

static bool checks_continuity_by_tone(struct call *call)
{
	return look_back(call, "IAM", IS("nci.continuity_check", CONTINUITY_ON_THIS_CIRCUIT));
}

void require_no_failed_tone_check(struct call *call)
{
	require(test_of(call),
	        !checks_continuity_by_tone(call) ||
	                !look_ahead(call, response, "COT", IS("continuity.successful", NO)),
	        "the gateway's continuity check failed; it needs the circuit looped back, which the tester "
	        "cannot do");
}

void expect_continuity(struct call *call)
{
	require_no_failed_tone_check(call);
	/* After a check by tone, a COT that gets this far is a successful one. */
	isup_expect(call, COT, checks_continuity_by_tone(call) ? ANYTHING : IS("continuity.successful", YES));
}

void expect_call_set_up_at(struct source_line where, struct call *call, struct term iam)
{
	const struct message *received = isup_expect_at(where, call, IAM, iam);

	if (message_number(received, "nci.continuity_check") != CONTINUITY_NOT_REQUIRED)
		expect_continuity(call);
}

struct call *call_from_sip(struct test *t, struct term invite, struct term iam)
{
	struct call *call = call_new(t);

	sip_invite(call, invite);
	expect_call_set_up(call, iam);
	return call;
}

struct call *preamble_iam_meets(struct test *t, struct term invite, struct term iam)
{
	preamble_begin(t);

	struct call *call = call_from_sip(t, invite, iam);

	preamble_end(t);
	return call;
}

struct call *preamble_no_dialog(struct test *t)
{
	struct call *call = preamble_iam_received(t);

	expect_silence_but(call, ANY_PROVISIONAL);
	require(t, sip_dialog_count(call) == 0,
	        "preamble: the gateway makes an early dialog before any backward message");
	return call;
}

void preamble_progress_with(struct call *call, int status, struct term acm)
{
	preamble_begin(test_of(call));
	isup_send(call, ACM, acm);
	sip_expect_response(call, status);
	preamble_end(test_of(call));
}

void preamble_proceeding_with(struct call *call, struct term acm)
{
	preamble_begin(test_of(call));
	isup_send(call, ACM, NO_CALLEE_STATUS, acm);
	preamble_end(test_of(call));
}

struct call *preamble_ringing(struct test *t)
{
	struct call *call = preamble_iam_received(t);

	preamble_progress(call, 180, CALLEE_FREE);
	return call;
}

struct call *preamble_answered(struct test *t)
{
	return preamble_answered_by(t, ANYTHING);
}

struct call *preamble_answered_by(struct test *t, struct term invite)
{
	struct call *call = preamble_iam_received(t, invite);

	preamble_begin(t);
	isup_send(call, ACM, CALLEE_FREE);
	/* Which provisional response the ACM gives, if any, is for other purposes to judge. */
	look_ahead(call, response, "18x");
	isup_send(call, ANM);
	sip_expect_response(call, 200);
	preamble_end(t);
	return call;
}

void expect_answerable(struct call *call)
{
	isup_stimulus(call, ANM);
	sip_expect_response(call, 200);
}

void expect_call_from_sip_completes(struct call *call)
{
	isup_send(call, ACM, CALLEE_FREE);
	sip_expect_response(call, 180);
	expect_answerable(call);
}

void expect_answer_at(struct source_line where, struct call *call, struct term answer)
{
	const struct message *response = look_back(call, "200", WITH_SDP);

	if (!response)
		response = look_back(call, "18x", WITH_SDP);
	if (response)
		expect_also_at(where, response, answer);
	else
		expect_also_at(where, look_back(call, "18x"), WITH_SDP);
}

const char *number_lacking(struct call *call, long missing)
{
	const char *number = isup_side_number(call);
	const long length = (long)strlen(number) - missing;

	require(test_of(call), length > 0, "numbers.isup_side is too short for numbers.overlap_digits");
	return format("%.*s", (int)length, number);
}

const char *too_few_digits(struct call *call)
{
	const char *pattern = pixit_of(test_of(call))->numbers.incomplete;

	return pattern ? call_take_number(call, pattern) : format("%.2s", isup_side_number(call));
}

void expect_too_few(struct call *call, const char *digits)
{
	struct test *t = test_of(call);

	require(t, pixit_of(t)->numbers.incomplete || look_ahead(call, response, "484"),
	        "the gateway does not take %s for too short: set numbers.incomplete in the PIXIT", digits);
	sip_expect_response(call, 484);
}

struct call *event_comes_with(struct test *t, enum progress_event event, struct term parameters)
{
	struct call *call = preamble_iam_received(t);

	if (variant_is(t, "A")) {
		isup_stimulus(call, ACM, event == EVENT_ALERTING ? CALLEE_FREE : NO_CALLEE_STATUS, parameters);
	} else {
		preamble_proceeding(call, IN_BAND);
		isup_stimulus(call, CPG, EVENT(event), parameters);
	}
	return call;
}
