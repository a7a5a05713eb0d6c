/* Groups 112 to 115: suspension, confusion and segmentation on a call from SIP-I. */
#include "tp/ts186002-3/suite.h"

TP(TP112001,
   .title = "The network's SUS comes out in an INFO",
   .clause = "6.9",
   .broken_by = "drop INFO; change suspend_resume.by_network in INFO")
{
	struct call *call = preamble_answered_in_sip_i(t);

	message_passes_in_info(call, SUS, BY_NETWORK);
	expect_cleared_from_sip_i(call);
}

TP(TP112002,
   .title = "The expiry of T6 releases a suspended call with cause 102",
   .clause = "6.9",
   .selection = "PICS 4/14",
   .waits_for = TIMER(T6),
   .broken_by = "change cause.value in REL; delay BYE")
{
	struct call *call = preamble_answered_in_sip_i(t);

	message_passes_in_info(call, SUS, BY_NETWORK);
	timer_started(call);
	expect_expiry(call, T6);
	sip_expect_request(call, "BYE", CARRIES(REL));
	isup_expect(call, REL, CAUSE(CAUSE_TIMER_EXPIRY));
}

TP(TP113001,
   .title = "The network's RES comes out in an INFO",
   .clause = "6.10",
   .broken_by = "drop second INFO")
{
	struct call *call = preamble_answered_in_sip_i(t);

	preamble_begin(t);
	message_passes_in_info(call, SUS, BY_NETWORK);
	preamble_end(t);
	message_passes_in_info(call, RES, BY_NETWORK);
	expect_cleared_from_sip_i(call);
}

TP(TP114001,
   .title = "An unknown parameter goes on in the IAM, and the CFN for it comes back in a 183",
   .clause = "A.1.1.3",
   .erratum = "The parameter values speak of an ACM with an unknown parameter and of an INFO. The case "
              "follows the text and the flow.",
   .broken_by = "remove isup from 183; remove pci from IAM")
{
	struct call *call = call_new(t);

	sip_invite(call, WITH_IAM, unknown_parameter_to_report(t));
	expect_call_set_up(call, unknown_parameter_to_report(t),
	                   iam_as_sent(call, isup_side_number(call), PCO_ISUP));
	isup_stimulus(call, CFN, confusion_about_parameter(t));
	sip_expect_response(call, 183, CARRIES(CFN), confusion_about_parameter(t), as_sent(call, CFN));
	expect_ringing_and_answer_in_sip_i(call);
}

TP(TP115001,
   .title = "A segmented ACM comes out whole in the 180",
   .clause = "A.1.1.3.1",
   .broken_by = "set obci.segmentation to 1 in 180; remove atp from 180; add INFO after 180")
{
	struct call *call = preamble_seized(t);

	isup_stimulus(call, ACM, CALLEE_FREE, IS("obci.segmentation", YES));
	isup_send(call, SGM, progress_from(ATP, LOCATION_REMOTE_PUBLIC, PROGRESS_IN_BAND));
	sip_expect_response(call, 180, CARRIES(ACM), IF_PRESENT("obci", IS("obci.segmentation", NO)),
	                    parts_as_sent(call, ACM, "bci"), as_sent(call, SGM));
	expect_never_carried(call, SGM);
	expect_silence(call);
	expect_answer_in_sip_i(call);
}
