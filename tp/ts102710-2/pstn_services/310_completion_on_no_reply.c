#include "tp/ts102710-2/service_steps/completion.h"
#include "tp/ts102710-2/service_steps/ringing.h"
#include "tp/ts102710-2/suite.h"

#define CCNR "PICS 6.3.1/1 AND PICS 6.3.2/11"

TP(TP_310_001,
   .title = "An ACM that allows CCNR gives a plain 180",
   .clause = "7.4.12",
   .selection = CCNR,
   .erratum = ERRATUM_LATER_MESSAGES,
   .broken_by = OFFERS_CALL_COMPLETION "180; " OFFERS_CALL_COMPLETION "200")
{
	struct call *call = preamble_iam_received(t);

	acm_gives_ringing(call, ALL(CCNR_POSSIBLE, discardable("ccnr")), NO_CALL_COMPLETION);
	expect_no_completion_offered(call);
	expect_answerable(call);
}

TP(TP_310_002,
   .title = "A CPG that allows CCNR gives a plain 180",
   .clause = "7.4.12",
   .selection = CCNR,
   .erratum = ERRATUM_LATER_MESSAGES,
   .broken_by = OFFERS_CALL_COMPLETION "180; " OFFERS_CALL_COMPLETION "200")
{
	struct call *call = preamble_in_band(t, ANYTHING);

	alerting_gives_ringing(call, ALL(CCNR_POSSIBLE, discardable("ccnr")), NO_CALL_COMPLETION);
	expect_no_completion_offered(call);
	expect_answerable(call);
}
