/* The G.711 law in the answer, after Q.1912.5 itself. */
#include "tp/ts186002-3/steps/offers.h"
#include "tp/ts186002-3/suite.h"

#define ERRATUM_ITU \
	"The selection also needs NOT PICS 1/9: TP101021 lets such a gateway keep mu-law in its answer."
#define ERRATUM_DEFERRED \
	"The selection prints PICS 4/1, as for the purposes that demand the IAM at once. It is NOT PICS 4/1 " \
	"here, as in TP101026."

static struct term a_law_alone(void)
{
	return ALL(HAS("sdp.m1.encoding", "PCMA/8000"), LACKS("sdp.m1.encoding", "PCMU/8000"));
}

static struct term mu_law_alone(void)
{
	return ALL(HAS("sdp.m1.encoding", "PCMU/8000"), LACKS("sdp.m1.encoding", "PCMA/8000"));
}

static const struct negotiation a_law_network = { offer_of_both_laws, a_law_alone, LAYER1_G711_A_LAW };
static const struct negotiation mu_law_network = { offer_of_both_laws, mu_law_alone, LAYER1_G711_MU_LAW };

TP(TP101001,
   .title = "The answer drops mu-law, and the IAM goes at once",
   .clause = "6.1.2 (i,1)",
   .selection = NO_PRECONDITIONS " AND NOT PICS 1/6 AND NOT PICS 1/9",
   .erratum = ERRATUM_ITU,
   .broken_by = "set sdp.m1.format to 0 in 18x; drop IAM")
{
	iam_goes_at_once(t, &a_law_network, A_LAW_OR_NO_USI);
}

TP(TP101002,
   .title = "With preconditions supported, the answer drops mu-law, and the BICC IAM announces a COT",
   .clause = "6.1.2 (i,2ai)",
   .selection = PRECONDITIONS " AND PICS 1/4 AND NOT PICS 1/6 AND PICS 4/1 AND NOT PICS 1/9",
   .erratum = ERRATUM_ITU,
   .broken_by = "set sdp.m1.format to 0 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_BICC, TAGS_SUPPORTED, &a_law_network, A_LAW_OR_NO_USI);
}

TP(TP101003,
   .title = "With preconditions required, the answer drops mu-law, and the BICC IAM announces a COT",
   .clause = "6.1.2 (i,2ai)",
   .selection = PRECONDITIONS " AND PICS 1/4 AND NOT PICS 1/6 AND PICS 4/1 AND NOT PICS 1/9",
   .erratum = ERRATUM_ITU,
   .broken_by = "set sdp.m1.format to 0 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_BICC, TAGS_REQUIRED, &a_law_network, A_LAW_OR_NO_USI);
}

TP(TP101004,
   .title = "With preconditions supported, the answer drops mu-law, and the ISUP IAM announces a COT",
   .clause = "6.1.2 (i,2aii)",
   .selection = PRECONDITIONS " AND PICS 1/5 AND NOT PICS 1/6 AND PICS 4/1 AND NOT PICS 1/9",
   .erratum = ERRATUM_ITU,
   .broken_by = "set sdp.m1.format to 0 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_ISUP, TAGS_SUPPORTED, &a_law_network, A_LAW_OR_NO_USI);
}

TP(TP101005,
   .title = "With preconditions required, the answer drops mu-law, and the ISUP IAM announces a COT",
   .clause = "6.1.2 (i,2aii)",
   .selection = PRECONDITIONS " AND PICS 1/5 AND NOT PICS 1/6 AND PICS 4/1 AND NOT PICS 1/9",
   .erratum = ERRATUM_ITU,
   .broken_by = "set sdp.m1.format to 0 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_ISUP, TAGS_REQUIRED, &a_law_network, A_LAW_OR_NO_USI);
}

TP(TP101006,
   .title = "With preconditions supported, the answer drops mu-law, and the IAM waits for them",
   .clause = "6.1.2 (i,2b)",
   .selection = PRECONDITIONS " AND NOT PICS 1/6 AND NOT PICS 4/1 AND NOT PICS 1/9",
   .erratum = ERRATUM_ITU " " ERRATUM_DEFERRED,
   .broken_by = "set sdp.m1.format to 0 in 183; add IAM after 183")
{
	iam_is_deferred(t, TAGS_SUPPORTED, &a_law_network, A_LAW_OR_NO_USI);
}

TP(TP101007,
   .title = "With preconditions required, the answer drops mu-law, and the IAM waits for them",
   .clause = "6.1.2 (i,2b)",
   .selection = PRECONDITIONS " AND NOT PICS 1/6 AND NOT PICS 4/1 AND NOT PICS 1/9",
   .erratum = ERRATUM_ITU " " ERRATUM_DEFERRED,
   .broken_by = "set sdp.m1.format to 0 in 183; add IAM after 183")
{
	iam_is_deferred(t, TAGS_REQUIRED, &a_law_network, A_LAW_OR_NO_USI);
}

TP(TP101008,
   .title = "The answer drops A-law, and the IAM goes at once",
   .clause = "6.1.2 (i,1)",
   .selection = NO_PRECONDITIONS " AND PICS 1/6",
   .broken_by = "set sdp.m1.format to 8 in 18x; drop IAM")
{
	iam_goes_at_once(t, &mu_law_network, MU_LAW_USI);
}

TP(TP101009,
   .title = "With preconditions supported, the answer drops A-law, and the BICC IAM announces a COT",
   .clause = "6.1.2 (i,2ai)",
   .selection = PRECONDITIONS " AND PICS 1/4 AND PICS 1/6 AND PICS 4/1",
   .broken_by = "set sdp.m1.format to 8 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_BICC, TAGS_SUPPORTED, &mu_law_network, MU_LAW_USI);
}

TP(TP101010,
   .title = "With preconditions required, the answer drops A-law, and the BICC IAM announces a COT",
   .clause = "6.1.2 (i,2ai)",
   .selection = PRECONDITIONS " AND PICS 1/4 AND PICS 1/6 AND PICS 4/1",
   .broken_by = "set sdp.m1.format to 8 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_BICC, TAGS_REQUIRED, &mu_law_network, MU_LAW_USI);
}

TP(TP101011,
   .title = "With preconditions supported, the answer drops A-law, and the ISUP IAM announces a COT",
   .clause = "6.1.2 (i,2aii)",
   .selection = PRECONDITIONS " AND PICS 1/5 AND PICS 1/6 AND PICS 4/1",
   .broken_by = "set sdp.m1.format to 8 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_ISUP, TAGS_SUPPORTED, &mu_law_network, MU_LAW_USI);
}

TP(TP101012,
   .title = "With preconditions required, the answer drops A-law, and the ISUP IAM announces a COT",
   .clause = "6.1.2 (i,2aii)",
   .selection = PRECONDITIONS " AND PICS 1/5 AND PICS 1/6 AND PICS 4/1",
   .broken_by = "set sdp.m1.format to 8 in 183; set nci.continuity_check to 0 in IAM")
{
	iam_announces_cot(t, USER_PART_ISUP, TAGS_REQUIRED, &mu_law_network, MU_LAW_USI);
}

TP(TP101013,
   .title = "With preconditions supported, the answer drops A-law, and the IAM waits for them",
   .clause = "6.1.2 (i,2b)",
   .selection = PRECONDITIONS " AND PICS 1/6 AND NOT PICS 4/1",
   .erratum = ERRATUM_DEFERRED,
   .broken_by = "set sdp.m1.format to 8 in 183; add IAM after 183")
{
	iam_is_deferred(t, TAGS_SUPPORTED, &mu_law_network, MU_LAW_USI);
}

TP(TP101014,
   .title = "With preconditions required, the answer drops A-law, and the IAM waits for them",
   .clause = "6.1.2 (i,2b)",
   .selection = PRECONDITIONS " AND PICS 1/6 AND NOT PICS 4/1",
   .erratum = ERRATUM_DEFERRED,
   .broken_by = "set sdp.m1.format to 8 in 183; add IAM after 183")
{
	iam_is_deferred(t, TAGS_REQUIRED, &mu_law_network, MU_LAW_USI);
}
