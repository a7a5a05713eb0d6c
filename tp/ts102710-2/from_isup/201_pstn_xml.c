#include "tp/ts102710-2/suite.h"

TP_ROWS(TP_201_033, HIGH_LAYER_ROWS_WITHOUT_VIDEO,
        .title = "High layer compatibility in the IAM goes into the XML",
        .clause = "7.2.3.2.2.7",
        .selection = "PICS 6.2.1/5",
        .broken_by = "change xml.hlc.characteristics in INVITE; remove xml.hlc from INVITE")
{
	struct call *call = call_from_isup(t, high_layer(ATP, row->value));

	expect_invite(call, high_layer(XML, row->value));
}

TP_ROWS(TP_201_034, low_layer_rows,
        .title = "Low layer compatibility in the IAM goes into the XML",
        .clause = "7.2.3.2.2.7",
        .selection = "PICS 6.2.1/5",
        .erratum = ERRATUM_UNRESTRICTED("6.1.2.1-5"),
        .broken_by = "change xml.llc.transfer_capability in INVITE; remove xml.llc from INVITE")
{
	expect_invite(call_from_isup(t, low_layer(ATP, row->value)), low_layer(XML, row->value));
}

static const struct value_row service_rows[] = {
	{ "VA_01", CAPABILITY_SPEECH },
	{ "VA_02", CAPABILITY_3_1_KHZ },
	{ "VA_03", CAPABILITY_UNRESTRICTED },
};

TP_ROWS(TP_201_035, service_rows,
        .title = "User service information becomes the XML bearer capability",
        .clause = "7.2.3.2.2.7",
        .selection = "PICS 6.2.1/5",
        .broken_by = "change xml.bc.transfer_capability in INVITE; remove xml.bc from INVITE")
{
	expect_invite(call_from_isup(t, iam_with_service(row->value)), circuit_at_64k("xml.bc", row->value));
}

static const struct value_row teleservice_rows[] = {
	{ "VA_01", HLC_TELEPHONY },
	{ "VA_02", HLC_FAX_GROUP_2_3 },
	{ "VA_03", HLC_FAX_GROUP_4_CLASS_1 },
	{ "VA_04", HLC_FAX_GROUP_4_CLASS_2_3 },
	{ "VA_05", HLC_VIDEOTEX_SYNTAX_BASED },
	{ "VA_06", HLC_VIDEOTEX_INTERWORKING },
	{ "VA_07", HLC_TELEX },
	{ "VA_08", HLC_FTAM },
	{ "VA_09", HLC_VIDEOTELEPHONY },
};

TP_ROWS(TP_201_036, teleservice_rows,
        .title = "User teleservice information becomes the XML high layer compatibility",
        .clause = "7.2.3.2.2.7",
        .selection = "PICS 6.2.1/5 AND PICS 6.2.1/22",
        .broken_by = "change xml.hlc.characteristics in INVITE; remove xml.hlc from INVITE")
{
	struct call *call = call_from_isup(t, IS("uti.characteristics", row->value));

	expect_invite(call, high_layer(XML, row->value));
}

static const struct {
	const char *name;
	enum indicator isup_all_the_way;
	enum indicator isdn_access;
	enum progress_description description;
} origin_rows[] = {
	{ "VA_01", NO, NO, PROGRESS_NOT_END_TO_END_ISDN },
	{ "VA_02", YES, NO, PROGRESS_ORIGIN_NOT_ISDN },
	{ "VA_03", YES, YES, PROGRESS_ORIGIN_ISDN },
};

TP_ROWS(TP_201_037, origin_rows,
        .title = "The forward call indicators become an XML progress indicator",
        .clause = "7.2.3.2.2.8",
        .selection = "PICS 6.2.1/5",
        .broken_by = "change xml.pi.description in INVITE; remove xml.pi from INVITE")
{
	struct call *call = call_from_isup(t, IS("fci.isup_all_the_way", row->isup_all_the_way),
	                                   IS("fci.isdn_access", row->isdn_access));

	expect_invite(call, progress(XML, row->description), progress_for_indicators(row->description));
}

TP_ROWS(TP_201_038, progress_rows,
        .title = "A progress indicator in the IAM goes into the XML",
        .clause = "7.2.3.2.2.7",
        .selection = "PICS 6.2.1/5",
        .broken_by = "change xml.pi.description in INVITE; remove xml.pi from INVITE")
{
	struct call *call = call_from_isup(t, progress_from(ATP, LOCATION_USER, row->value));

	expect_invite(call, progress_from(XML, LOCATION_USER, row->value));
}
