/* Sending of the IAM: when, with and without preconditions. */
#include "tp/steps/preconditions.h"
#include "tp/ts102710-2/suite.h"

#define PRECONDITIONS_REQUIRED HEADER("Require", "precondition, 100rel")

#define COT_FAULTS \
	"set nci.continuity_check to 0 in IAM; add COT after IAM; drop COT; set continuity.successful to 0 " \
	"in COT"
#define DEFERRAL_FAULTS "add IAM after 183; set nci.continuity_check to 2 in IAM"

TP(TP_101_001,
   .title = "INVITE gives an IAM",
   .clause = "7.2.3.1.1",
   .broken_by = "drop IAM")
{
	struct call *call = call_new(t);

	sip_invite(call);
	isup_expect(call, IAM);
}

TP(TP_101_002,
   .title = "Preconditions in Supported: the IAM goes at once and a COT follows the UPDATE",
   .clause = "7.2.3.1.1",
   .selection = "PICS 6.1.1/1 AND PICS 6.2.1/1 AND PICS 6.2.1/2",
   .erratum = ERRATUM_OWN_RESOURCES,
   .broken_by = COT_FAULTS)
{
	preconditions_with_cot(t, USER_PART_ISUP, PRECONDITIONS_SUPPORTED);
}

TP(TP_101_003,
   .title = "Preconditions in Supported: the IAM waits for the UPDATE",
   .clause = "7.2.3.1.1",
   .selection = "PICS 6.1.1/1 AND PICS 6.2.1/1 AND NOT PICS 6.2.1/2",
   .erratum = ERRATUM_OWN_RESOURCES,
   .broken_by = DEFERRAL_FAULTS)
{
	preconditions_before_iam(t, USER_PART_ISUP, PRECONDITIONS_SUPPORTED);
}

TP(TP_101_004,
   .title = "Preconditions in Require: the IAM goes at once and a COT follows the UPDATE",
   .clause = "7.2.3.1.1",
   .selection = "PICS 6.1.1/1 AND PICS 6.2.1/1 AND PICS 6.2.1/2",
   .ss7_only = true,
   .erratum = ERRATUM_OWN_RESOURCES,
   .broken_by = COT_FAULTS)
{
	preconditions_with_cot(t, USER_PART_ISUP, PRECONDITIONS_REQUIRED);
}

TP(TP_101_005,
   .title = "Preconditions in Require: the IAM waits for the UPDATE",
   .clause = "7.2.3.1.1",
   .selection = "PICS 6.1.1/1 AND PICS 6.2.1/1 AND NOT PICS 6.2.1/2",
   .ss7_only = true,
   .erratum = "The printed selection is that of TP_101_004, which demands the opposite. The case takes NOT "
              "PICS 6.2.1/2, as TP_101_003 does. " ERRATUM_OWN_RESOURCES,
   .broken_by = DEFERRAL_FAULTS)
{
	preconditions_before_iam(t, USER_PART_ISUP, PRECONDITIONS_REQUIRED);
}

TP(TP_101_006,
   .title = "BICC, preconditions in Supported: the IAM goes at once and a COT follows the UPDATE",
   .clause = "7.3.3.1.1",
   .selection = "PICS 6.1.1/2 AND PICS 6.2.1/1 AND PICS 6.2.1/2",
   .erratum = ERRATUM_OWN_RESOURCES,
   .broken_by = COT_FAULTS)
{
	preconditions_with_cot(t, USER_PART_BICC, PRECONDITIONS_SUPPORTED);
}

TP(TP_101_007,
   .title = "BICC, preconditions in Supported: the IAM waits for the UPDATE",
   .clause = "7.3.3.1.1",
   .selection = "PICS 6.1.1/2 AND PICS 6.2.1/1 AND NOT PICS 6.2.1/2",
   .erratum = ERRATUM_OWN_RESOURCES,
   .broken_by = DEFERRAL_FAULTS)
{
	preconditions_before_iam(t, USER_PART_BICC, PRECONDITIONS_SUPPORTED);
}

TP(TP_101_008,
   .title = "BICC, preconditions in Require: the IAM goes at once and a COT follows the UPDATE",
   .clause = "7.3.3.1.1",
   .selection = "PICS 6.1.1/2 AND PICS 6.2.1/1 AND PICS 6.2.1/2",
   .ss7_only = true,
   .erratum = ERRATUM_OWN_RESOURCES,
   .broken_by = COT_FAULTS)
{
	preconditions_with_cot(t, USER_PART_BICC, PRECONDITIONS_REQUIRED);
}

TP(TP_101_009,
   .title = "BICC, preconditions in Require: the IAM waits for the UPDATE",
   .clause = "7.3.3.1.1",
   .selection = "PICS 6.1.1/2 AND PICS 6.2.1/1 AND NOT PICS 6.2.1/2",
   .ss7_only = true,
   .erratum = "The printed selection is that of TP_101_008, which demands the opposite. The case takes NOT "
              "PICS 6.2.1/2, as TP_101_007 does. " ERRATUM_OWN_RESOURCES,
   .broken_by = DEFERRAL_FAULTS)
{
	preconditions_before_iam(t, USER_PART_BICC, PRECONDITIONS_REQUIRED);
}
