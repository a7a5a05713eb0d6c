/* Groups 310, 311 and 314: confusion, suspension and segmentation on a call from ISUP. */
#include "tp/steps/identities.h"
#include "tp/ts186002-3/suite.h"

TP(TP310001,
   .title = "An unknown parameter goes on in the INVITE, and the CFN for it comes back from a 183",
   .clause = "A.1.1.3",
   .broken_by = "drop CFN; remove pci from INVITE")
{
	struct call *call = call_from_isup(t, unknown_parameter_to_report(t));

	expect_invite(call, CARRIES(IAM), unknown_parameter_to_report(t),
	              iam_as_sent(call, sip_side_number(call), PCO_SIP));
	isup_tolerate(call, ACM);
	isup_tolerate(call, CPG);
	isup_take_over(call, CFN);
	sip_stimulus(call, 183, CARRIES(CFN), confusion_about_parameter(t));
	isup_expect(call, CFN, confusion_about_parameter(t), as_sent(call, CFN));
	expect_ringing_and_answer_on_isup(call);
}

TP(TP311001,
   .title = "The network's SUS and RES go on from their INFOs, and the call stays",
   .clause = "A.1.1.3",
   .broken_by = "drop SUS; drop RES")
{
	struct call *call = preamble_connected_in_sip_i(t);

	info_passes_to_isup(call, SUS, BY_NETWORK);
	info_passes_to_isup(call, RES, BY_NETWORK);
	expect_cleared_from_isup(call);
}

TP(TP314001,
   .title = "A call with a segmented IAM is completed, and its INVITE announces no further segment",
   .clause = "A.1.1.3.1",
   .broken_by = "set ofci.segmentation to 1 in INVITE; remove generic_number from INVITE")
{
	struct call *call = call_from_isup(t, IS("ofci.segmentation", YES));
	const struct term rest = additional_party(ADDITIONAL_CALLING_NUMBER, party_new(call, NATURE_NATIONAL),
	                                          SHOWN_AS(PRESENTATION_ALLOWED));

	isup_send(call, SGM, rest);
	expect_invite(call, CARRIES(IAM), IF_PRESENT("ofci", IS("ofci.segmentation", NO)), rest);
	expect_never_carried(call, SGM);
	isup_tolerate(call, ACM);
	expect_silence(call);
	expect_ringing_and_answer_on_isup(call);
}
