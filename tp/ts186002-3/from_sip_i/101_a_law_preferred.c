/* A-law in the answer, after EN 383 001. */
#include "tp/ts186002-3/steps/offers.h"
#include "tp/ts186002-3/suite.h"

static struct term a_law_first(void)
{
	return nth(1, TEXT("sdp.m1.encoding", "PCMA/8000"));
}

static struct term a_law_among(void)
{
	return HAS("sdp.m1.encoding", "PCMA/8000");
}

static const struct negotiation mu_law_offered_first = { offer_of_both_laws, a_law_first, LAYER1_G711_A_LAW };
static const struct negotiation a_law_offered = { offer_of_a_law, a_law_among, LAYER1_G711_A_LAW };

TP(TP101021,
   .title = "The answer prefers A-law, and the IAM goes at once",
   .clause = EN_383_001,
   .selection = NO_PRECONDITIONS " AND PICS 1/9 AND NOT PICS 1/6",
   .erratum = "The selection also needs NOT PICS 1/6, as in the next six purposes: TP101008 demands the "
              "opposite answer of such a gateway.",
   .broken_by = "set sdp.m1.format to 0 in 18x; drop IAM")
{
	iam_goes_at_once(t, &mu_law_offered_first, ANYTHING);
}

TP(TP101022,
   .title = "With preconditions supported, the answer prefers A-law, and the BICC IAM announces a COT",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/4 AND NOT PICS 1/6 AND PICS 4/1",
   .broken_by = "set sdp.m1.format to 0 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_BICC, TAGS_SUPPORTED, &mu_law_offered_first, A_LAW_OR_NO_USI);
}

TP(TP101023,
   .title = "With preconditions required, the answer prefers A-law, and the BICC IAM announces a COT",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/4 AND NOT PICS 1/6 AND PICS 4/1",
   .broken_by = "set sdp.m1.format to 0 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_BICC, TAGS_REQUIRED, &mu_law_offered_first, A_LAW_OR_NO_USI);
}

TP(TP101024,
   .title = "With preconditions supported, the answer prefers A-law, and the ISUP IAM announces a COT",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/5 AND NOT PICS 1/6 AND PICS 4/1",
   .broken_by = "set sdp.m1.format to 0 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_ISUP, TAGS_SUPPORTED, &mu_law_offered_first, A_LAW_OR_NO_USI);
}

TP(TP101025,
   .title = "With preconditions required, the answer prefers A-law, and the ISUP IAM announces a COT",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/5 AND NOT PICS 1/6 AND PICS 4/1",
   .broken_by = "set sdp.m1.format to 0 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_ISUP, TAGS_REQUIRED, &mu_law_offered_first, A_LAW_OR_NO_USI);
}

TP(TP101026,
   .title = "With preconditions supported, the answer prefers A-law, and the IAM waits for them",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/5 AND NOT PICS 1/6 AND NOT PICS 4/1",
   .broken_by = "set sdp.m1.format to 0 in 183; add IAM after 183")
{
	iam_is_deferred(t, TAGS_SUPPORTED, &mu_law_offered_first, ANYTHING);
}

TP(TP101027,
   .title = "With preconditions required, the answer prefers A-law, and the IAM waits for them",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/5 AND NOT PICS 1/6 AND NOT PICS 4/1",
   .broken_by = "set sdp.m1.format to 0 in 183; add IAM after 183")
{
	iam_is_deferred(t, TAGS_REQUIRED, &mu_law_offered_first, ANYTHING);
}

TP(TP101028,
   .title = "A-law alone is accepted, and the IAM goes at once",
   .clause = EN_383_001,
   .selection = NO_PRECONDITIONS " AND PICS 1/9 AND PICS 1/7",
   .broken_by = "set sdp.m1.format to 0 in 18x; drop IAM")
{
	iam_goes_at_once(t, &a_law_offered, ANYTHING);
}

TP(TP101029,
   .title = "With preconditions supported, A-law alone is accepted, and the BICC IAM announces a COT",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/4 AND NOT PICS 1/6 AND PICS 4/1",
   .broken_by = "set sdp.m1.format to 0 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_BICC, TAGS_SUPPORTED, &a_law_offered, A_LAW_OR_NO_USI);
}

TP(TP101030,
   .title = "With preconditions required, A-law alone is accepted, and the BICC IAM announces a COT",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/4 AND NOT PICS 1/6 AND PICS 4/1",
   .broken_by = "set sdp.m1.format to 0 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_BICC, TAGS_REQUIRED, &a_law_offered, A_LAW_OR_NO_USI);
}

TP(TP101031,
   .title = "With preconditions supported, A-law alone is accepted, and the ISUP IAM announces a COT",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/5 AND NOT PICS 1/6 AND PICS 4/1",
   .broken_by = "set sdp.m1.format to 0 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_ISUP, TAGS_SUPPORTED, &a_law_offered, A_LAW_OR_NO_USI);
}

TP(TP101032,
   .title = "With preconditions required, A-law alone is accepted, and the ISUP IAM announces a COT",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND PICS 1/5 AND NOT PICS 1/6 AND PICS 4/1",
   .broken_by = "set sdp.m1.format to 0 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_ISUP, TAGS_REQUIRED, &a_law_offered, A_LAW_OR_NO_USI);
}

TP(TP101033,
   .title = "With preconditions supported, A-law alone is accepted, and the IAM waits for them",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND NOT PICS 1/6 AND NOT PICS 4/1",
   .broken_by = "set sdp.m1.format to 0 in 183; add IAM after 183")
{
	iam_is_deferred(t, TAGS_SUPPORTED, &a_law_offered, ANYTHING);
}

TP(TP101034,
   .title = "With preconditions required, A-law alone is accepted, and the IAM waits for them",
   .clause = EN_383_001,
   .selection = PRECONDITIONS " AND PICS 1/9 AND NOT PICS 1/6 AND NOT PICS 4/1",
   .broken_by = "set sdp.m1.format to 0 in 183; add IAM after 183")
{
	iam_is_deferred(t, TAGS_REQUIRED, &a_law_offered, ANYTHING);
}
