#include "tp/ts102710-2/service_steps/user_groups.h"
#include "tp/ts102710-2/suite.h"

#define CUG "PICS 6.3.1/1 AND PICS 6.3.2/14"

TP(TP_313_001,
   .title = "A group call with outgoing access goes on as an ordinary call",
   .clause = "7.4.16",
   .selection = CUG,
   .erratum = ERRATUM_ANSWERED,
   .broken_by = OFFERS_GROUP)
{
	group_is_dropped(t);
}

TP(TP_313_002,
   .title = "A group call without outgoing access is refused",
   .clause = "7.4.16",
   .selection = CUG,
   .erratum = ERRATUM_DIAGNOSTIC,
   .broken_by = "drop REL; add INVITE after sent IAM; change cause.diagnostic in REL")
{
	group_call_is_refused(t);
}
