#include "tp/steps/preconditions.h"
#include "tp/ts102710-2/suite.h"

#define PRECONDITIONS_REQUIRED ALL(HEADER("Require", "precondition"), SUPPORTS_100REL)

#define ERRATUM_SELECTION \
	"The purpose is about an IAM that has already gone, which a gateway without PICS 6.2.1/2 must " \
	"hold back (TP_101_003, TP_101_007). The case adds that item to the selection."

#define COT_FAULTS "add COT after IAM; drop COT; set continuity.successful to 0 in COT"

TP(TP_102_001,
   .title = "A successful COT follows once the preconditions are met",
   .clause = "7.2.3.1.3",
   .selection = "PICS 6.1.1/1 AND PICS 6.2.1/1 AND PICS 6.2.1/2 AND NOT PICS 6.2.1/4",
   .ss7_only = true,
   .erratum = ERRATUM_SELECTION " " ERRATUM_OWN_RESOURCES,
   .broken_by = COT_FAULTS)
{
	preconditions_with_cot(t, USER_PART_ISUP, PRECONDITIONS_REQUIRED);
}

TP(TP_102_002,
   .title = "BICC: a successful COT follows once the preconditions are met",
   .clause = "7.3.3.1.3",
   .selection = "PICS 6.1.1/2 AND PICS 6.2.1/1 AND PICS 6.2.1/2 AND NOT PICS 6.2.1/4",
   .ss7_only = true,
   .erratum = ERRATUM_SELECTION " " ERRATUM_OWN_RESOURCES,
   .broken_by = COT_FAULTS)
{
	preconditions_with_cot(t, USER_PART_BICC, PRECONDITIONS_REQUIRED);
}
