/* Sending of 18x: the 183, and what it carries. */
#include "tp/ts102710-2/suite.h"

#define ERRATUM_CASE_A \
	"The parameter values give the ACM of case A no access transport. The case follows the text, which " \
	"does."

static void early_acm_reports(struct test *t, struct term parameters, enum progress_description description)
{
	struct call *call = preamble_iam_received(t);

	isup_stimulus(call, ACM, NO_CALLEE_STATUS, parameters);
	sip_expect_response(call, 183, progress_for_indicators(description));
}

/* The ACM before it tells of another kind of callee, so that its own 183 cannot pass for the CPG's. */
static void cpg_reports(struct test *t, enum progress_event event, struct term parameters,
                        enum progress_description description)
{
	struct call *call = preamble_iam_received(t);

	preamble_proceeding(call, callee_unlike(description));
	isup_stimulus(call, CPG, EVENT(event), parameters);
	sip_expect_response(call, 183, progress_for_indicators(description));
}

#define ALREADY_AUTHORISED "the gateway authorised early media on the ACM, so the CPG had nothing to add"

/* False if the gateway lets an earlier authorisation stand, as RFC 5009 allows. */
static bool in_band_event_authorises_early_media(struct call *call)
{
	preamble_proceeding(call);
	expect_silence(call);

	const bool already_authorised = look_back(call, "183", EARLY_MEDIA_AUTHORISED);

	isup_send(call, CPG, EVENT(EVENT_IN_BAND));
	if (already_authorised && !look_ahead(call, response, "183", PRESENT("P-Early-Media")))
		return false;
	expect_early_media(call, 183);
	return true;
}

TP(TP_104_005,
   .title = "The 183 names the gateway's own media in Call-Info or Alert-Info",
   .clause = "7.2.3.1.4A",
   .selection = "PICS 6.2.1/10",
   .erratum = ERRATUM_EARLY_MEDIA,
   .broken_by = "remove Call-Info from 183; drop 183")
{
	struct call *call = preamble_iam_received(t, SUPPORTS_EARLY_MEDIA);

	isup_stimulus(call, ACM, NO_CALLEE_STATUS, callee_beyond_isup());
	expect_media_resource(call, 183);
}

TP(TP_104_019,
   .title = "An early ACM gives no response when the INVITE has no P-Early-Media",
   .clause = "7.2.3.1.4A",
   .selection = "NOT PICS 6.2.1/5 AND NOT PICS 6.2.1/9",
   .broken_by = "add 183 after sent ACM; add 180 after sent ACM")
{
	struct call *call = preamble_audio_iam_received(t, ABSENT("P-Early-Media"));

	isup_stimulus(call, ACM, NO_CALLEE_STATUS);
	expect_silence_but(call, NOT_EVEN_183);
}

TP(TP_104_020,
   .title = "An early ACM gives a 183 that authorises early media",
   .clause = "7.2.3.1.4A",
   .selection = "PICS 6.2.1/9",
   .broken_by = "remove P-Early-Media from 183; set P-Early-Media to inactive in 183")
{
	struct call *call = preamble_audio_iam_received(t, SUPPORTS_EARLY_MEDIA);

	/* The purpose leaves the other indicators open; beyond ISUP, tones in the band are to be expected. */
	isup_stimulus(call, ACM, NO_CALLEE_STATUS, callee_beyond_isup());
	expect_early_media(call, 183);
}

TP(TP_104_021,
   .title = "On an audio call, the in-band event gives a 183 that authorises early media",
   .clause = "7.2.3.1.4A",
   .selection = "PICS 6.2.1/9",
   .erratum = "The flow has the CPG with no ACM before it. The case sends an early ACM first, as TP_104_030 "
              "does, and follows the flow in a second call if that ACM has already authorised early media.",
   .broken_by = "remove P-Early-Media from 183; set P-Early-Media to inactive in 183")
{
	if (in_band_event_authorises_early_media(preamble_audio_iam_received(t, SUPPORTS_EARLY_MEDIA)))
		return;

	struct call *call = preamble_audio_iam_received(t, SUPPORTS_EARLY_MEDIA);

	break_rule_on_purpose(t, "isup.progress-before-acm");
	isup_stimulus(call, CPG, EVENT(EVENT_IN_BAND));
	require(t, look_ahead(call, response, "183"),
	        ALREADY_AUTHORISED "; and it ignores a CPG before the ACM");
	expect_early_media(call, 183);
}

TP(TP_104_022,
   .title = "An early ACM with in-band information gives progress 8 in a 183",
   .clause = "7.2.3.1.4A",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove xml from 183; set xml.pi.description to 1 in 183")
{
	early_acm_reports(t, ALL(callee_isdn(), IN_BAND), PROGRESS_IN_BAND);
}

TP(TP_104_023,
   .title = "An early ACM that was not ISUP all the way gives progress 1 in a 183",
   .clause = "7.2.3.1.4A",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove xml from 183; set xml.pi.description to 2 in 183")
{
	early_acm_reports(t, callee_beyond_isup(), PROGRESS_NOT_END_TO_END_ISDN);
}

TP(TP_104_024,
   .title = "An early ACM from a non-ISDN access gives progress 2 in a 183",
   .clause = "7.2.3.1.4A",
   .selection = "PICS 6.2.1/5",
   .broken_by = "drop 183; set xml.pi.description to 7 in 183")
{
	early_acm_reports(t, callee_not_isdn(), PROGRESS_DESTINATION_NOT_ISDN);
}

TP(TP_104_025,
   .title = "An early ACM from an ISDN access gives progress 7 in a 183",
   .clause = "7.2.3.1.4A",
   .selection = "PICS 6.2.1/5",
   .broken_by = "drop 183; set xml.pi.description to 2 in 183")
{
	early_acm_reports(t, callee_isdn(), PROGRESS_DESTINATION_ISDN);
}

TP(TP_104_026,
   .title = "A progress CPG with in-band information gives progress 8 in a 183",
   .clause = "7.2.3.1.4A",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove xml from 183; set xml.pi.description to 1 in 183")
{
	cpg_reports(t, EVENT_PROGRESS, IN_BAND, PROGRESS_IN_BAND);
}

TP(TP_104_027,
   .title = "A progress CPG that was not ISUP all the way gives progress 1 in a 183",
   .clause = "7.2.3.1.4A",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove xml from 183; set xml.pi.description to 7 in 183")
{
	cpg_reports(t, EVENT_PROGRESS, callee_beyond_isup(), PROGRESS_NOT_END_TO_END_ISDN);
}

TP(TP_104_028,
   .title = "A progress CPG from a non-ISDN access gives progress 2 in a 183",
   .clause = "7.2.3.1.4A",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove xml from 183; set xml.pi.description to 7 in 183")
{
	cpg_reports(t, EVENT_PROGRESS, callee_not_isdn(), PROGRESS_DESTINATION_NOT_ISDN);
}

TP(TP_104_029,
   .title = "A progress CPG from an ISDN access gives progress 7 in a 183",
   .clause = "7.2.3.1.4A",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove xml from 183; set xml.pi.description to 2 in 183")
{
	cpg_reports(t, EVENT_PROGRESS, callee_isdn(), PROGRESS_DESTINATION_ISDN);
}

TP(TP_104_030,
   .title = "The in-band event gives a 183 that authorises early media",
   .clause = "7.2.3.1.4A",
   .selection = "PICS 6.2.1/5 AND PICS 6.2.1/9",
   .erratum = "The purpose demands P-Early-Media but is selected by PSTN XML alone. The case adds PICS "
              "6.2.1/9, and its INVITE says that it supports the header, as in TP_104_021.",
   .broken_by = "remove P-Early-Media from 183; set P-Early-Media to inactive in 183")
{
	require(t, in_band_event_authorises_early_media(preamble_iam_received(t, SUPPORTS_EARLY_MEDIA)),
	        ALREADY_AUTHORISED);
}

TP(TP_104_031,
   .title = "An in-band CPG from a non-ISDN access gives progress 2 in a 183",
   .clause = "7.2.3.1.4A",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove xml from 183; set xml.pi.description to 8 in 183")
{
	cpg_reports(t, EVENT_IN_BAND, callee_not_isdn(), PROGRESS_DESTINATION_NOT_ISDN);
}

TP(TP_104_032,
   .title = "An in-band CPG from an ISDN access gives progress 7 in a 183",
   .clause = "7.2.3.1.4A",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove xml from 183; set xml.pi.description to 8 in 183")
{
	cpg_reports(t, EVENT_IN_BAND, callee_isdn(), PROGRESS_DESTINATION_ISDN);
}

TP_ROWS(TP_104_033, progress_rows,
        .title = "A progress indicator in an early ACM or a CPG goes into a 183",
        .clause = "7.2.3.1.4",
        .selection = "PICS 6.2.1/5",
        .variants = "A B",
        .broken_by = "remove xml.pi from 183; set xml.pi.description to 6 in 183")
{
	struct call *call =
		event_comes_with(t, EVENT_PROGRESS, progress_from(ATP, LOCATION_REMOTE_PUBLIC, row->value));

	sip_expect_response(call, 183, progress(XML, row->value));
}

TP_ROWS(TP_104_034, high_layer_rows,
        .title = "High layer compatibility in an early ACM or a CPG goes into a 183",
        .clause = "7.2.3.1.4",
        .selection = "PICS 6.2.1/5",
        .variants = "A B",
        .erratum = ERRATUM_CASE_A,
        .broken_by = "remove xml.hlc from 183; change xml.hlc.characteristics in 183")
{
	struct call *call = event_comes_with(t, EVENT_PROGRESS, high_layer(ATP, row->value));

	sip_expect_response(call, 183, high_layer(XML, row->value));
}

TP_ROWS(TP_104_035, low_layer_rows,
        .title = "Low layer compatibility in an early ACM or a CPG goes into a 183",
        .clause = "7.2.3.1.4",
        .selection = "PICS 6.2.1/5",
        .variants = "A B",
        .erratum = ERRATUM_CASE_A " " ERRATUM_LOW_LAYER_IN_18X,
        .broken_by = "remove xml.llc from 183; change xml.llc.transfer_capability in 183")
{
	struct call *call = event_comes_with(t, EVENT_PROGRESS, low_layer(ATP, row->value));

	sip_expect_response(call, 183, low_layer(XML, row->value));
}

TP_ROWS(TP_104_036, backward_bearer_rows,
        .title = "Bearer capability in an early ACM or a CPG goes into a 183",
        .clause = "7.2.3.1.4",
        .selection = "PICS 6.2.1/5",
        .variants = "A B",
        .erratum = ERRATUM_CASE_A " One line of the purpose has the subscriber free in the ACM, which would "
                   "give a 180. The case follows the rest of it, with no indication.",
        .broken_by = "remove xml.bc from 183; change xml.bc.transfer_capability in 183")
{
	struct call *call = event_comes_with(t, EVENT_PROGRESS, a_law_bearer(ATP, row->value));

	sip_expect_response(call, 183, a_law_bearer(XML, row->value));
}
