#include "tp/ts186002-3/steps/endings.h"

#include "tp/steps/circuit_groups.h"
#include "tp/steps/from_isup.h"
#include "tp/steps/from_sip.h"
#include "tp/ts186002-3/steps/calls.h"

#include <string.h>

struct term carries_release_for(struct test *t, enum isup_type end)
{
	return ALL(CARRIES(REL), CAUSE(end == REL ? pixit_of(t)->values.cause : CAUSE_NORMAL_UNSPECIFIED));
}

static void end_call(struct call *call, enum isup_type end)
{
	if (end != REL) {
		lose_circuit(call, end);
		return;
	}
	isup_stimulus(call, REL, CAUSE(pixit_of(test_of(call))->values.cause));
	isup_expect(call, RLC);
}

static void expect_cancel_for(struct call *call, enum isup_type end)
{
	sip_expect_request(call, "CANCEL", end == REL ? ANYTHING : NOT_CARRYING(end));
}

static struct call *end_before_any_response(struct test *t, enum isup_type end)
{
	struct call *call = call_new(t);

	call_take_over(call, REFLEX_TRYING);
	preamble_begin(t);
	isup_send(call, IAM);
	isup_tolerate(call, ACM);
	expect_invite(call);
	preamble_end(t);
	end_call(call, end);
	expect_silence(call);
	return call;
}

static void answer_gives_bye(struct call *call, enum isup_type end)
{
	sip_respond(call, 200, CARRIES(CON));
	sip_expect_request(call, "ACK");
	sip_expect_request(call, "BYE", carries_release_for(test_of(call), end));
}

void end_before_invite(struct test *t, enum isup_type end)
{
	struct call *call = call_new(t);
	const char *number = pixit_number(call, known_length);
	const usec_t tiw1 = pixit_of(t)->timers.Tiw1;

	require_time_for(t, 2 * pixit_of(t)->timers.silence, Tiw1);
	isup_send(call, IAM, CALLED(format("%.*s", (int)strlen(number) - 1, number)));
	require(t, !look_ahead(call, silence, "INVITE"),
	        "preamble: the gateway sent the INVITE without the last digit of numbers.known_length");
	end_call(call, end);
	/* A timer for digits that was left running would give the INVITE. */
	look_ahead_for(call, tiw1 + pixit_tolerance(pixit_of(t), tiw1), "INVITE", ANYTHING);
	expect_silence(call);
}

void end_is_held_for_provisional(struct test *t, enum isup_type end, int status)
{
	struct call *call = end_before_any_response(t, end);

	sip_respond(call, status);
	expect_cancel_for(call, end);
	sip_expect_request(call, "ACK");
}

void end_is_held_for_answer(struct test *t, enum isup_type end)
{
	answer_gives_bye(end_before_any_response(t, end), end);
}

void answer_crosses_cancel(struct test *t, enum isup_type end)
{
	struct call *call = preamble_invited_in_sip_i(t);

	call_take_over(call, REFLEX_TERMINATION);
	end_call(call, end);
	expect_cancel_for(call, end);
	answer_gives_bye(call, end);
}

void end_cancels_early_dialog(struct test *t, enum isup_type end, int status)
{
	struct call *call = preamble_early_in_sip_i(t, status);

	end_call(call, end);
	expect_cancel_for(call, end);
	sip_expect_request(call, "ACK");
}

void end_gives_bye(struct test *t, enum isup_type end)
{
	struct call *call = preamble_connected_in_sip_i(t);

	end_call(call, end);
	sip_expect_request(call, "BYE", carries_release_for(t, end));
}
