#include "tp/ts102710-2/suite.h"

/* Case A answers with ANM, after an ACM with the `alerting` terms. Case B answers with CON. */
static void answer(struct call *call, struct term alerting, struct term parameters)
{
	const bool alerts_first = variant_is(test_of(call), "A");

	if (alerts_first)
		preamble_progress(call, 180, CALLEE_FREE, alerting);
	isup_stimulus(call, alerts_first ? ANM : CON, parameters);
}

static struct call *answer_with(struct test *t, struct term parameters)
{
	struct call *call = preamble_iam_received(t);

	answer(call, ANYTHING, parameters);
	return call;
}

/* An ACM tells of another kind of callee, so that the 200 cannot pass by repeating the 180. */
static void answer_reports(struct test *t, struct term parameters, enum progress_description description)
{
	struct call *call = preamble_iam_received(t);

	answer(call, callee_unlike(description), parameters);
	sip_expect_response(call, 200, progress_for_indicators(description));
}

static void answer_reports_bearer(struct test *t, enum transmission_medium medium, struct term parameters,
                                  enum transfer_capability capability)
{
	struct call *call = preamble_iam_meets(t, offer_with_fallback(audio_capability(medium)),
	                                       iam_with_fallback(audio_capability(medium)));

	answer(call, ANYTHING, ALL(IS("tmu", medium), parameters));
	sip_expect_response(call, 200, xml_bearer_is(capability));
}

TP(TP_105_001,
   .title = "ANM gives 200",
   .clause = "7.2.3.1.5",
   .broken_by = "drop 200; set status to 480 in 200")
{
	struct call *call = preamble_ringing(t);

	isup_stimulus(call, ANM);
	sip_expect_response(call, 200);
}

TP(TP_105_002,
   .title = "CON gives 200",
   .clause = "7.2.3.1.5",
   .broken_by = "drop 200; set status to 480 in 200")
{
	struct call *call = preamble_iam_received(t);

	isup_stimulus(call, CON);
	sip_expect_response(call, 200);
}

TP_ROWS(TP_105_003, progress_rows,
        .title = "A progress indicator in ANM or CON goes into the 200",
        .clause = "7.2.3.1.5",
        .selection = "PICS 6.2.1/5",
        .variants = "A B",
        .broken_by = "remove xml.pi from 200; set xml.pi.description to 6 in 200")
{
	struct call *call = answer_with(t, progress_from(ATP, LOCATION_REMOTE_PUBLIC, row->value));

	sip_expect_response(call, 200, progress(XML, row->value));
}

TP_ROWS(TP_105_004, high_layer_rows,
        .title = "High layer compatibility in ANM or CON goes into the 200",
        .clause = "7.2.3.1.5",
        .selection = "PICS 6.2.1/5",
        .variants = "A B",
        .broken_by = "remove xml.hlc from 200; change xml.hlc.characteristics in 200")
{
	struct call *call = answer_with(t, high_layer(ATP, row->value));

	sip_expect_response(call, 200, high_layer(XML, row->value));
}

struct layered_row {
	const char *name;
	enum transfer_capability capability;
	/* 0 where the element has no layer 1 octet. */
	enum layer1_protocol protocol;
};

/* Table 6.1.1.5-3 */
static const struct layered_row layered_low_layer_rows[] = {
	{ "ITC_VA_1", CAPABILITY_SPEECH, LAYER1_G711_A_LAW },
	{ "ITC_VA_2", CAPABILITY_3_1_KHZ, LAYER1_G711_A_LAW },
	{ "ITC_VA_3", CAPABILITY_UNRESTRICTED, 0 },
	{ "ITC_VA_4", CAPABILITY_UNRESTRICTED_WITH_TONES, LAYER1_H223_H245 },
};

TP_ROWS(TP_105_005, layered_low_layer_rows,
        .title = "Low layer compatibility in ANM or CON goes into the 200",
        .clause = "7.2.3.1.5",
        .selection = "PICS 6.2.1/5",
        .variants = "A B",
        .broken_by = "remove xml.llc from 200; change xml.llc.transfer_capability in 200; "
                     "set xml.llc.layer1_protocol to 2 in 200")
{
	struct call *call = answer_with(t, ALL(low_layer(ATP, row->capability),
	                                       row->protocol ? layer1("atp.llc", row->protocol) : ANYTHING));

	sip_expect_response(call, 200, low_layer(XML, row->capability),
	                    row->protocol ? layer1("xml.llc", row->protocol)
	                                  : ALL(ABSENT("xml.llc.layer1_identification"),
	                                        ABSENT("xml.llc.layer1_protocol")));
}

/* Table 6.1.1.5-4 */
static const struct layered_row layered_bearer_rows[] = {
	{ "ITC_VA_1", CAPABILITY_SPEECH, LAYER1_G711_A_LAW },
	{ "ITC_VA_2", CAPABILITY_3_1_KHZ, LAYER1_G711_A_LAW },
	{ "ITC_VA_3", CAPABILITY_UNRESTRICTED_WITH_TONES, LAYER1_H223_H245 },
};

TP_ROWS(TP_105_006, layered_bearer_rows,
        .title = "Bearer capability in ANM or CON goes into the 200",
        .clause = "7.2.3.1.5",
        .selection = "PICS 6.2.1/5",
        .variants = "A B",
        .broken_by = "remove xml.bc from 200; change xml.bc.transfer_capability in 200; "
                     "set xml.bc.layer1_protocol to 2 in 200")
{
	struct call *call = answer_with(t, bearer(ATP, row->capability, row->protocol));

	sip_expect_response(call, 200, bearer(XML, row->capability, row->protocol));
}

TP(TP_105_007,
   .title = "An answer that was not ISUP all the way gives progress 1 in the 200",
   .clause = "7.2.3.1.5",
   .selection = "PICS 6.2.1/5",
   .variants = "A B",
   .broken_by = "remove xml from 200; set xml.pi.description to 7 in 200")
{
	answer_reports(t, callee_beyond_isup(), PROGRESS_NOT_END_TO_END_ISDN);
}

TP(TP_105_008,
   .title = "An answer from a non-ISDN access gives progress 2 in the 200",
   .clause = "7.2.3.1.5",
   .selection = "PICS 6.2.1/5",
   .variants = "A B",
   .broken_by = "remove xml from 200; set xml.pi.description to 7 in 200")
{
	answer_reports(t, callee_not_isdn(), PROGRESS_DESTINATION_NOT_ISDN);
}

TP(TP_105_009,
   .title = "An answer from an ISDN access gives progress 7 in the 200",
   .clause = "7.2.3.1.5",
   .selection = "PICS 6.2.1/5",
   .variants = "A B",
   .broken_by = "remove xml from 200; set xml.pi.description to 2 in 200")
{
	answer_reports(t, callee_isdn(), PROGRESS_DESTINATION_ISDN);
}

TP(TP_105_010,
   .title = "An answer with in-band information gives progress 8 in the 200",
   .clause = "7.2.3.1.5",
   .selection = "PICS 6.2.1/5",
   .variants = "A B",
   .broken_by = "remove xml from 200; set xml.pi.description to 7 in 200")
{
	answer_reports(t, IN_BAND, PROGRESS_IN_BAND);
}

TP(TP_105_011,
   .title = "Speech as the medium used gives a speech bearer in the 200",
   .clause = "7.2.3.1.5",
   .selection = "PICS 6.2.1/5",
   .variants = "A B",
   .broken_by = "remove xml.bc from 200; set xml.bc.transfer_capability to 17 in 200")
{
	answer_reports_bearer(t, MEDIUM_SPEECH, ANYTHING, CAPABILITY_SPEECH);
}

TP(TP_105_012,
   .title = "3.1 kHz audio as the medium used gives that bearer in the 200",
   .clause = "7.2.3.1.5",
   .selection = "PICS 6.2.1/5",
   .variants = "A B",
   .broken_by = "remove xml.bc from 200; set xml.bc.transfer_capability to 0 in 200")
{
	answer_reports_bearer(t, MEDIUM_3_1_KHZ, ANYTHING, CAPABILITY_3_1_KHZ);
}

TP_ROWS(TP_105_013, medium_used_rows,
        .title = "Beside a medium used, it is the answer's bearer capability that goes into the 200",
        .clause = "7.2.3.1.5",
        .selection = "PICS 6.2.1/5",
        .variants = "A B",
        .erratum = "Table 6.1.1.5-5 is headed for 18x and ACM or CPG. The case applies it to the 200 and ANM "
                   "or CON, as the purpose does.",
        .broken_by = "remove xml.bc from 200; change xml.bc.transfer_capability in 200")
{
	answer_reports_bearer(t, row->medium, a_law_bearer(ATP, row->capability), row->capability);
}
