/* Sending of 18x: the 181. */
#include "tp/ts102710-2/suite.h"

/* The flows have a 180 or a 183 for the ACM. */
#define ACM_VARIANTS "alerting proceeding"

static struct call *cpg_tells_of_diversion(struct test *t, struct term invite)
{
	struct call *call = preamble_iam_received(t, invite);

	if (variant_is(t, "alerting"))
		preamble_progress(call, 180, CALLEE_FREE);
	else
		preamble_proceeding(call);
	isup_stimulus(call, CPG, EVENT(EVENT_PROGRESS), diverting(call), IN_BAND);
	return call;
}

TP(TP_104_037,
   .title = "An ACM that tells of a diversion gives 181",
   .clause = "7.2.3.1.4B",
   .broken_by = "set status to 183 in 181; drop 181")
{
	struct call *call = preamble_iam_received(t);

	isup_stimulus(call, ACM, NO_CALLEE_STATUS, diverting(call));
	sip_expect_response(call, 181);
}

TP(TP_104_038,
   .title = "With in-band information, the 181 for an ACM authorises early media",
   .clause = "7.2.3.1.4B",
   .selection = "PICS 6.2.1/9",
   .erratum = "The parameter values leave out the in-band indicator that the purpose names, and the INVITE's "
              "P-Early-Media. The case sends both.",
   .broken_by = "remove P-Early-Media from 181; set P-Early-Media to inactive in 181")
{
	struct call *call = preamble_iam_received(t, SUPPORTS_EARLY_MEDIA);

	isup_stimulus(call, ACM, NO_CALLEE_STATUS, diverting(call), IN_BAND);
	expect_early_media(call, 181);
}

TP(TP_104_040,
   .title = "A CPG that tells of a diversion gives 181",
   .clause = "7.2.3.1.4B",
   .variants = ACM_VARIANTS,
   .former_row = "main",
   .broken_by = "set status to 183 in 181; drop 181")
{
	sip_expect_response(cpg_tells_of_diversion(t, ANYTHING), 181);
}

TP(TP_104_041,
   .title = "With in-band information, the 181 for a CPG authorises early media",
   .clause = "7.2.3.1.4B",
   .selection = "PICS 6.2.1/9",
   .erratum = "The parameter values leave out the in-band indicator that the purpose names, and have the "
              "INVITE authorise early media. The case sends the indicator, and its INVITE says supported, as "
              "RFC 5009 has it.",
   .variants = ACM_VARIANTS,
   .former_row = "main",
   .broken_by = "remove P-Early-Media from 181; set P-Early-Media to inactive in 181")
{
	expect_early_media(cpg_tells_of_diversion(t, ALL(SUPPORTS_100REL, SUPPORTS_EARLY_MEDIA)), 181);
}
