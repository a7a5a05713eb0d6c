#include "tp/ts102710-2/service_steps/ringing.h"
#include "tp/ts102710-2/suite.h"

#define CW "PICS 6.3.1/1 AND PICS 6.3.2/7"

#define NOT_WAITING LACKS("Alert-Info.uri", WAITING_URN)
#define SAYS_WAITING "set Alert-Info.uri to " WAITING_URN " in 180"

static void expect_waiting_discarded(struct call *call)
{
	expect_discarded(call, PCO_SIP, WAITING_URN);
	expect_never(call, PCO_SIP, HAS("body.type", "application/vnd.3gpp.cw+xml"));
	expect_answerable(call);
}

TP(TP_307_001,
   .title = "An ACM for a waiting call gives a plain 180",
   .clause = "7.4.9",
   .selection = CW,
   .erratum = ERRATUM_LATER_MESSAGES,
   .broken_by = SAYS_WAITING)
{
	struct call *call = preamble_iam_received(t);

	acm_gives_ringing(call, WAITING, NOT_WAITING);
	expect_waiting_discarded(call);
}

TP(TP_307_002,
   .title = "A CPG for a waiting call gives a plain 180",
   .clause = "7.4.9",
   .selection = CW,
   .erratum = "The parameter values name a 183, which the flow does not show. It may come or not. "
              ERRATUM_LATER_MESSAGES,
   .broken_by = SAYS_WAITING)
{
	struct call *call = preamble_in_band(t, ANYTHING);

	alerting_gives_ringing(call, WAITING, NOT_WAITING);
	expect_waiting_discarded(call);
}
