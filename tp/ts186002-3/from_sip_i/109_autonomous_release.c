/* Releases that the gateway makes by itself, on a call from SIP-I. */
#include "tp/steps/compatibility.h"
#include "tp/ts186002-3/suite.h"

static void expiry_gives_failure(struct call *call, int status)
{
	sip_expect_response(call, status);
	isup_expect(call, REL);
}

TP(TP109001,
   .title = "A repeat attempt that does not succeed gives 480",
   .clause = "6.11.3",
   .selection = "PICS 4/6",
   .erratum = "The flow has one RSC, and does not say how the repeat attempt fails. The case resets each "
              "circuit that the gateway tries.",
   .broken_by = "set status to 500 in 480; remove isup from 480")
{
	struct call *call = preamble_seized(t);
	unsigned attempt = 0;

	do {
		isup_send(call, RSC);
		isup_expect(call, RLC);
	} while (gateway_tries_again(call, ++attempt));
	sip_expect_response(call, 480, CARRIES(REL));
}

TP(TP109002,
   .title = "An unknown message that demands a release gives 500",
   .clause = "6.11.3",
   .broken_by = "set status to 501 in 500; drop REL")
{
	struct call *call = preamble_ringing_in_sip_i(t);

	send_unknown_message(call);
	isup_expect(call, REL);
	sip_expect_response(call, 500, CARRIES(REL));
}

TP(TP109003,
   .title = "Too few digits give 484",
   .clause = "6.11.3",
   .selection = "PICS 3/4",
   .broken_by = "set status to 404 in 484")
{
	struct call *call = call_new(t);
	const char *digits = too_few_digits(call);

	sip_invite(call, DIAL(global_number(call, digits)), WITH_IAM, CALLED(digits));
	expect_too_few(call, digits);
}

TP(TP109004,
   .title = "A further INVITE ends the one before it with 484",
   .clause = "6.11.3",
   .selection = "PICS 3/4",
   .broken_by = "set status to 487 in 484")
{
	struct call *call = call_new(t);

	preamble_begin(t);

	struct request *first = invite_lacking(call, 1);

	preamble_end(t);
	isup_tolerate(call, IAM);
	isup_tolerate(call, COT);
	require(t, !look_ahead(call, silence, "484"),
	        "preamble: the gateway refused the first INVITE before there was a second");
	expect_silence(call);
	invite_lacking(call, 0);
	sip_expect_response_to(first, 484);
}

TP(TP109005,
   .title = "With no circuit to be had, an INVITE gets 480",
   .clause = "6.11.3",
   .exclusive = FOR_WHOLE_GATEWAY,
   .broken_by = "set status to 486 in 480")
{
	struct call *call = call_new(t);

	preamble_begin(t);
	isup_manage_all_circuits(call, CGB);
	preamble_end(t);
	sip_invite(call, WITH_IAM);
	sip_expect_response(call, 480);
}

TP(TP109006,
   .title = "An unknown parameter that demands a release gives 500",
   .clause = "6.11.3",
   .broken_by = "set status to 501 in 500; drop REL")
{
	struct call *call = preamble_seized(t);

	send_unknown_parameter(call, ACM);
	sip_expect_response(call, 500, CARRIES(REL));
	isup_expect(call, REL);
}

TP(TP109007,
   .title = "The expiry of T7 gives 484",
   .clause = "6.11.3",
   .waits_for = TIMER(T7),
   .broken_by = "set status to 480 in 484; delay 484")
{
	struct call *call = preamble_seized(t);

	timer_started_with(look_back(call, "IAM"));
	expect_expiry(call, T7);
	expiry_gives_failure(call, 484);
}

TP(TP109008,
   .title = "The expiry of T9 gives 480",
   .clause = "6.11.3",
   .waits_for = TIMER(T9),
   .broken_by = "set status to 484 in 480; delay 480")
{
	struct call *call = preamble_ringing_in_sip_i(t);

	timer_started(call);
	expect_expiry(call, T9);
	expiry_gives_failure(call, 480);
}
