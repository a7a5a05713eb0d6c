#include "tp/steps/failures.h"
#include "tp/ts102710-2/suite.h"

TP(TP_318_001,
   .title = "A REL that rejects an anonymous call gives 433",
   .clause = "7.4.23",
   .broken_by = "set status to 480 in failure")
{
	struct call *call = preamble_iam_received(t, TEXT("From.uri", "sip:anonymous@anonymous.invalid"),
	                                          HEADER("Privacy", "id"));

	isup_stimulus(call, REL, CAUSE(CAUSE_ANONYMITY_REJECTED));
	sip_expect_response(call, 433);
	isup_expect(call, RLC);
}

TP(TP_318_002,
   .title = "A 433 gives a REL that rejects an anonymous call",
   .clause = "7.4.23",
   .broken_by = "set cause.value to 21 in REL")
{
	struct call *call = preamble_invited(t, IS("calling.presentation", PRESENTATION_RESTRICTED));

	refuse(call, 433, ANYTHING);
	isup_expect(call, REL, CAUSE(CAUSE_ANONYMITY_REJECTED));
}
