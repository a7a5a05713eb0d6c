#include "tp/ts102710-2/service_steps/ringing.h"
#include "tp/ts102710-2/suite.h"

#define CW "PICS 6.3.1/1 AND PICS 6.3.2/7"

#define NOT_WAITING LACKS("Alert-Info.uri", WAITING_URN)
#define SAYS_WAITING "set Alert-Info.uri to " WAITING_URN " in 180"

TP(TP_307_001,
   .title = "An ACM for a waiting call gives a plain 180",
   .clause = "7.4.9",
   .selection = CW,
   .broken_by = SAYS_WAITING)
{
	acm_gives_ringing(t, WAITING, NOT_WAITING);
}

TP(TP_307_002,
   .title = "A CPG for a waiting call gives a plain 180",
   .clause = "7.4.9",
   .selection = CW,
   .erratum = "The parameter values name a 183, which the flow does not show. It may come or not.",
   .broken_by = SAYS_WAITING)
{
	alerting_gives_ringing(preamble_in_band(t), WAITING, NOT_WAITING);
}
