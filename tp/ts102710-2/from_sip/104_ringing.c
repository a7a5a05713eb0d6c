/* Sending of 18x: the 180, and what it carries. */
#include "tp/ts102710-2/suite.h"

#define ERRATUM_183 \
	"Case B shows a 183 for the ACM, which TP_104_033 does not show for the same ACM. The case accepts " \
	"each."

static void alerting_reports(struct test *t, struct term parameters, enum progress_description description)
{
	struct call *call = preamble_iam_received(t);

	isup_stimulus(call, ACM, CALLEE_FREE, parameters);
	sip_expect_response(call, 180, progress_for_indicators(description));
}

TP(TP_104_001,
   .title = "ACM with the subscriber free gives 180",
   .clause = "7.2.3.1.4",
   .broken_by = "set status to 183 in 180; drop 180")
{
	struct call *call = preamble_iam_received(t);

	isup_stimulus(call, ACM, CALLEE_FREE);
	sip_expect_response(call, 180);
}

TP(TP_104_002,
   .title = "CPG with the alerting event gives 180",
   .clause = "7.2.3.1.4",
   .broken_by = "drop 180; set status to 183 in 180")
{
	struct call *call = preamble_iam_received(t);

	preamble_proceeding(call);
	isup_stimulus(call, CPG, EVENT(EVENT_ALERTING));
	sip_expect_response(call, 180);
}

TP(TP_104_003,
   .title = "The 180 for an ACM authorises early media",
   .clause = "7.2.3.1.4",
   .selection = "PICS 6.2.1/9",
   .erratum = "The flow shows a PRACK, but an INVITE that only supports 100rel leaves that to the gateway. "
              "The case accepts each.",
   .broken_by = "remove P-Early-Media from 180; set P-Early-Media to inactive in 180")
{
	struct call *call = preamble_audio_iam_received(t, SUPPORTS_100REL, SUPPORTS_EARLY_MEDIA);

	isup_stimulus(call, ACM, CALLEE_FREE);

	if (message_meets(expect_early_media(call, 180), HAS("Require", "100rel")))
		sip_expect_response_to(sip_latest(call, "PRACK"), 200);
}

TP(TP_104_004,
   .title = "The 180 names the gateway's own media in Call-Info or Alert-Info",
   .clause = "7.2.3.1.4",
   .selection = "PICS 6.2.1/10",
   .broken_by = "remove Alert-Info from 180")
{
	struct call *call = preamble_iam_received(t);

	isup_stimulus(call, ACM, CALLEE_FREE);
	expect_media_resource(call, 180);
}

TP_ROWS(TP_104_006, progress_rows,
        .title = "A progress indicator in the alerting ACM or CPG goes into the 180",
        .clause = "7.2.3.1.4",
        .selection = "PICS 6.2.1/5",
        .variants = "A B",
        .erratum = ERRATUM_183,
        .broken_by = "remove xml.pi from 180; set xml.pi.description to 6 in 180")
{
	struct call *call =
		event_comes_with(t, EVENT_ALERTING, progress_from(ATP, LOCATION_REMOTE_PUBLIC, row->value));

	sip_expect_response(call, 180, progress(XML, row->value));
}

TP_ROWS(TP_104_007, high_layer_rows,
        .title = "High layer compatibility in the alerting ACM or CPG goes into the 180",
        .clause = "7.2.3.1.4",
        .selection = "PICS 6.2.1/5",
        .variants = "A B",
        .erratum = ERRATUM_183,
        .broken_by = "remove xml.hlc from 180; change xml.hlc.characteristics in 180")
{
	struct call *call = event_comes_with(t, EVENT_ALERTING, high_layer(ATP, row->value));

	sip_expect_response(call, 180, high_layer(XML, row->value));
}

TP_ROWS(TP_104_008, low_layer_rows,
        .title = "Low layer compatibility in the alerting ACM or CPG goes into the 180",
        .clause = "7.2.3.1.4",
        .selection = "PICS 6.2.1/5",
        .variants = "A B",
        .erratum = ERRATUM_183 " " ERRATUM_LOW_LAYER_IN_18X,
        .broken_by = "remove xml.llc from 180; change xml.llc.transfer_capability in 180")
{
	struct call *call = event_comes_with(t, EVENT_ALERTING, low_layer(ATP, row->value));

	sip_expect_response(call, 180, low_layer(XML, row->value));
}

TP_ROWS(TP_104_009, backward_bearer_rows,
        .title = "Bearer capability in the alerting ACM or CPG goes into the 180",
        .clause = "7.2.3.1.4",
        .selection = "PICS 6.2.1/5",
        .variants = "A B",
        .erratum = ERRATUM_183 " The flow calls its second case C; it is the case B of the parameter values.",
        .broken_by = "remove xml.bc from 180; change xml.bc.transfer_capability in 180")
{
	struct call *call = event_comes_with(t, EVENT_ALERTING, a_law_bearer(ATP, row->value));

	sip_expect_response(call, 180, a_law_bearer(XML, row->value));
}

TP(TP_104_010,
   .title = "An alerting ACM that was not ISUP all the way gives progress 1 in the 180",
   .clause = "7.2.3.1.4",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove xml from 180; set xml.pi.description to 2 in 180")
{
	alerting_reports(t, callee_beyond_isup(), PROGRESS_NOT_END_TO_END_ISDN);
}

TP(TP_104_011,
   .title = "An alerting ACM from a non-ISDN access gives progress 2 in the 180",
   .clause = "7.2.3.1.4",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove xml from 180; set xml.pi.description to 7 in 180")
{
	alerting_reports(t, callee_not_isdn(), PROGRESS_DESTINATION_NOT_ISDN);
}

TP(TP_104_012,
   .title = "An alerting ACM from an ISDN access gives progress 7 in the 180",
   .clause = "7.2.3.1.4",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove xml from 180; set xml.pi.description to 2 in 180")
{
	alerting_reports(t, callee_isdn(), PROGRESS_DESTINATION_ISDN);
}

TP(TP_104_013,
   .title = "An alerting ACM with in-band information gives progress 8 in the 180",
   .clause = "7.2.3.1.4",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove xml from 180; set xml.pi.description to 1 in 180")
{
	alerting_reports(t, IN_BAND, PROGRESS_IN_BAND);
}
