#include "tp/steps/compatibility.h"
#include "tp/ts102710-2/suite.h"

static void sip_side_released(struct call *call, const struct message *release, int status)
{
	sip_expect_response(call, status, REASON_Q850(message_number(release, "cause.value")));
}

TP(TP_110_001,
   .title = "Too few digits give 484",
   .clause = "7.2.3.1.10",
   .selection = "NOT PICS 6.2.3/1 AND NOT PICS 6.2.3/2",
   .broken_by = "set status to 404 in 484; add IAM after 100")
{
	struct call *call = call_new(t);
	const char *digits = too_few_digits(call);

	sip_invite(call, DIAL(global_number(call, digits)));
	expect_too_few(call, digits);
	expect_silence(call);
}

TP(TP_110_002,
   .title = "With no circuit available, the call is refused with 480",
   .clause = "7.2.3.1.10",
   .exclusive = FOR_WHOLE_GATEWAY,
   .broken_by = "set status to 503 in 480; add IAM after 100")
{
	struct call *call = call_new(t);

	preamble_begin(t);
	isup_manage_all_circuits(call, CGB);
	preamble_end(t);

	sip_invite(call);
	sip_expect_response(call, 480);
	expect_silence(call);
}

TP(TP_110_003,
   .title = "An unknown parameter marked to release the call gives REL and 500",
   .clause = "7.2.3.1.10",
   .broken_by = "drop REL; set cause.value to 97 in REL; set Reason.cause to 110 in 500; "
                "set status to 501 in 500")
{
	struct call *call = preamble_ringing(t);

	sip_side_released(call, unknown_parameter_gives_release(call), 500);
}

TP(TP_110_004,
   .title = "An unknown message marked to release the call gives REL and 500",
   .clause = "7.2.3.1.10",
   .broken_by = "drop REL; set cause.value to 99 in REL; remove Reason from 500; set status to 501 in 500")
{
	struct call *call = preamble_ringing(t);

	sip_side_released(call, unknown_message_gives_release(call), 500);
}

TP(TP_110_005,
   .title = "With no ACM, T7 releases the call with 484",
   .clause = "7.2.3.1.10",
   .waits_for = TIMER(T7),
   .ss7_only = true,
   .broken_by = "add REL after IAM; delay REL; delay 484; change Reason.cause in 484")
{
	struct call *call = preamble_iam_received(t);

	/* T7 runs from the latest address message. */
	timer_started_with(look_back(call, look_back(call, "SAM") ? "SAM" : "IAM"));
	expect_expiry(call, T7);
	sip_side_released(call, isup_expect(call, REL), 484);
}

TP(TP_110_006,
   .title = "With no answer, T9 releases the call with cause 19 and 480",
   .clause = "7.2.3.1.10",
   .waits_for = TIMER(T9),
   .ss7_only = true,
   .broken_by = "add REL after 180; delay REL; delay 480; set cause.value to 102 in REL; "
                "remove Reason from 480")
{
	struct call *call = preamble_iam_received(t);

	preamble_begin(t);
	isup_send(call, ACM, CALLEE_FREE);
	timer_started(call);
	sip_expect_response(call, 180);
	preamble_end(t);
	expect_expiry(call, T9);
	sip_side_released(call, isup_expect(call, REL, CAUSE(CAUSE_NO_ANSWER)), 480);
}
