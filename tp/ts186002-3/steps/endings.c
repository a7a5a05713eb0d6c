#include "tp/ts186002-3/steps/endings.h"

#include "tp/steps/circuit_groups.h"
#include "tp/steps/from_isup.h"
#include "tp/steps/from_sip.h"
#include "tp/ts186002-3/steps/calls.h"

#include <string.h>

void expect_bye_for(struct call *call, enum isup_type end)
{
	sip_expect_request(call, "BYE", CARRIES(REL),
	                   end == REL ? as_sent(call, REL) : CAUSE(CAUSE_NORMAL_UNSPECIFIED));
}

/* `contents` are for a REL. */
static void end_call_with(struct call *call, enum isup_type end, struct term contents)
{
	if (end != REL) {
		expect_never_carried(call, end);
		lose_circuit(call, end);
		return;
	}
	isup_stimulus(call, REL, CAUSE(pixit_of(test_of(call))->values.cause), contents);
	isup_expect(call, RLC);
}

static void end_call(struct call *call, enum isup_type end)
{
	end_call_with(call, end, from_the_access());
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
	expect_bye_for(call, end);
}

void end_before_invite(struct test *t, enum isup_type end)
{
	struct call *call = call_new(t);
	const char *number = pixit_number(call, known_length);
	const usec_t tiw1 = pixit_of(t)->timers.Tiw1;

	require_time_for(t, 2 * pixit_of(t)->timers.silence, Tiw1);
	preamble_begin(t);
	isup_send(call, IAM, CALLED(format("%.*s", (int)strlen(number) - 1, number)));
	preamble_end(t);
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

	/* A CANCEL carries no ISUP, so a REL with more to tell may rightly go in a BYE. */
	end_call_with(call, end, ANYTHING);
	expect_cancel_for(call, end);
	sip_expect_request(call, "ACK");
}

void end_gives_bye(struct test *t, enum isup_type end)
{
	struct call *call = preamble_connected_in_sip_i(t);

	end_call(call, end);
	expect_bye_for(call, end);
}
