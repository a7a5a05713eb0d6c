#include "tp/ts102710-2/service_steps/completion.h"
#include "tp/ts102710-2/suite.h"

TP(TP_309_001,
   .title = "A busy callee's 486 does not offer call completion",
   .clause = "7.4.11",
   .selection = "PICS 6.3.1/1 AND PICS 6.3.2/10",
   .broken_by = OFFERS_CALL_COMPLETION "486")
{
	struct call *call = preamble_iam_received(t);

	isup_stimulus(call, REL, CAUSE(CAUSE_USER_BUSY), CCBS_POSSIBLE);
	sip_expect_response(call, 486, NO_CALL_COMPLETION);
	isup_expect(call, RLC);
	expect_no_completion_offered(call);
}
