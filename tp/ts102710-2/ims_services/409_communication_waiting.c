#include "tp/ts102710-2/service_steps/ringing.h"
#include "tp/ts102710-2/suite.h"

#define CW "PICS 6.3.1/2 AND PICS 6.3.2/8"
#define ALERTS_AS_WAITING HAS("Alert-Info.uri", WAITING_URN)
#define NOTIFIED_AS_WAITING HAS("notification", format("%d", NOTIFICATION_CALL_IS_WAITING))

TP(TP_409_001,
   .title = "An ACM for a waiting call gives a 180 that says so",
   .clause = "7.5.12",
   .selection = CW,
   .broken_by = "remove Alert-Info from 180")
{
	acm_gives_ringing(preamble_iam_received(t), WAITING, ALERTS_AS_WAITING);
}

TP(TP_409_002,
   .title = "A CPG for a waiting call gives a 180 that says so",
   .clause = "7.5.12",
   .selection = CW,
   .broken_by = "remove Alert-Info from 180")
{
	cpg_gives_ringing(preamble_iam_received(t), WAITING, ALERTS_AS_WAITING);
}

TP(TP_409_003,
   .title = "A 180 for a waiting call gives an ACM that says so",
   .clause = "7.5.12",
   .selection = CW,
   .broken_by = "remove notification from ACM")
{
	ringing_gives_acm(preamble_invited(t), ALERTS_AS_WAITING, NOTIFIED_AS_WAITING);
}

TP(TP_409_004,
   .title = "After an early ACM, a 180 for a waiting call gives a CPG that says so",
   .clause = "7.5.12",
   .selection = CW,
   .waits_for = TIMER(Tiw2),
   .broken_by = "remove notification from CPG")
{
	ringing_gives_cpg(preamble_invited(t), ALERTS_AS_WAITING, NOTIFIED_AS_WAITING);
}
