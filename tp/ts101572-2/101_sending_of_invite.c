/*
 * ETSI TS 101 572-2, as far as its text is at hand. Clause numbers are those of 3GPP TS 29.235. The ISUP side
 * is SIP-I: an IAM is the INVITE that carries it, and a COT the UPDATE that confirms the preconditions.
 */
#define SUITE "ts101572-2"

#include "framework/case.h"
#include "tp/steps/preconditions.h"

TP(TP_101_001,
   .title = "An INVITE gives an INVITE that carries an IAM",
   .clause = "7.2.1",
   .broken_by = "drop IAM")
{
	struct call *call = call_new(t);

	sip_invite(call);
	isup_expect(call, IAM);
}

TP(TP_101_002,
   .title = "With preconditions, the ISUP IAM goes at once and announces a check, and the UPDATE is passed on",
   .clause = "7.2.4",
   .selection = "PICS 6.1.1/1 AND PICS 6.2.1/1 AND PICS 6.2.1/2",
   .broken_by = "set nci.continuity_check to 0 in IAM; drop COT")
{
	preconditions_with_cot(t, USER_PART_ISUP, PRECONDITIONS_SUPPORTED);
}

TP(TP_101_003,
   .title = "With preconditions, the ISUP IAM waits for the UPDATE",
   .clause = "7.2.4",
   .selection = "PICS 6.1.1/1 AND PICS 6.2.1/1 AND NOT PICS 6.2.1/2",
   .broken_by = "add IAM after 183; change nci.continuity_check in IAM")
{
	preconditions_before_iam(t, USER_PART_ISUP, PRECONDITIONS_SUPPORTED);
}

TP(TP_101_006,
   .title = "With preconditions, the BICC IAM goes at once and announces a COT, and the UPDATE is passed on",
   .clause = "7.2.4",
   .selection = "PICS 6.1.1/2 AND PICS 6.2.1/1 AND PICS 6.2.1/2",
   .erratum = "The printed selection ends in the words BICC support. The case takes them for a remark on PICS "
              "6.1.1/2.",
   .broken_by = "set nci.continuity_check to 0 in IAM; drop COT")
{
	preconditions_with_cot(t, USER_PART_BICC, PRECONDITIONS_SUPPORTED);
}

TP(TP_101_007,
   .title = "With preconditions, the BICC IAM waits for the UPDATE",
   .clause = "7.2.4",
   .selection = "PICS 6.1.1/2 AND PICS 6.2.1/1 AND NOT PICS 6.2.1/2",
   .erratum = "The text at hand breaks off in its second sentence. The rest follows TP_101_003, whose "
              "selection differs only in BICC, and the purpose of the same number in TS 102 710-2.",
   .broken_by = "add IAM after 183; change nci.continuity_check in IAM")
{
	preconditions_before_iam(t, USER_PART_BICC, PRECONDITIONS_SUPPORTED);
}
