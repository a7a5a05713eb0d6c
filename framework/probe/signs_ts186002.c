/* The signs for TS 186 002 and TS 186 009, which number their items alike. */
#include "framework/probe/signs.h"

#define SIP_I(id) "ts186002-3/TP" id

#define BICC "1/4"
#define ISUP "1/5"
#define PRECONDITIONS "4/4"

#define AWAITS_COT .yes = { WITH("INVITE", PRECONDITION_LINES), MISSED("INVITE") }, .no = { CAME("INVITE") }
#define NATURE_BECOMES(names, field, changed, kept) \
	.yes = { VALUE(names, field, changed) }, .no = { VALUE(names, field, kept) }

/* A gateway that takes either law answers with the first that is offered, so only a preference for the second
 * shows its own. */
#define PREFERS(encoding) FIRST_TEXT("18x,200", "sdp.m1.encoding", encoding)

static const struct sign profile_c_signs[] = {
	{ "1/3", CALL_FROM_ISUP, .yes = { WITH("INVITE", "isup.type") } },
	{ "1/6", SIP_I("101017"), .yes = { PREFERS("PCMU") } },
	{ "1/6", SIP_I("101021"), .no = { PREFERS("PCMA") } },
	{ "1/7", SIP_I("401013"),
	  NATURE_BECOMES("IAM", "calling.nature", NATURE_INTERNATIONAL, NATURE_NATIONAL) },
	{ "1/8", SIP_I("401016"),
	  NATURE_BECOMES("INVITE", "calling.nature", NATURE_NATIONAL, NATURE_INTERNATIONAL) },

	/* Overlap */
	{ "3/1", SIP_I("302001"), .yes = { PASSED } },
	{ "3/2", IMS("201_017"), .yes = { PASSED } },
	{ "3/4", SIP_I("102001"), .yes = { CAME("SAM") }, .no = { NUMBER_REFUSED }, .proves_selection = true },

	/* Preconditions and continuity */
	{ PRECONDITIONS, SIP_I("101004"), AWAITS_PRECONDITIONS, .given = ISUP },
	{ PRECONDITIONS, SIP_I("101005"), AWAITS_PRECONDITIONS, .given = ISUP },
	{ PRECONDITIONS, SIP_I("101002"), AWAITS_PRECONDITIONS, .given = BICC },
	{ PRECONDITIONS, SIP_I("101003"), AWAITS_PRECONDITIONS, .given = BICC },
	{ "4/1", SIP_I("101004"), ANNOUNCES_COT, .given = ISUP " AND " PRECONDITIONS },
	{ "4/1", SIP_I("101002"), ANNOUNCES_COT, .given = BICC " AND " PRECONDITIONS },
	{ "4/2", IMS("201_003"), AWAITS_COT },
	{ "4/15", IMS("201_003"), OFFERS_PRECONDITIONS },

	/* Procedures */
	{ "4/3", SIP_I("301032"), .yes = { PASSED },
	  .no = { WITHOUT("INVITE", "hop_counter"), AS_SENT("INVITE", "hop_counter") } },
	{ "4/6", SIP_I("109001"), .yes = { CAME("IAM") }, .no = { CAME("failure") } },
	{ "4/9", IMS("203_007"), .yes = { AT_ONCE("ACM") }, .no = { DELAYED("ACM"), MISSED("ACM") } },
	{ "4/10", SIP_I("308005:*"), .no = { CAME("REL") } },
	{ "4/14", SIP_I("112002"), .yes = { DELAYED("REL,BYE") } },
	{ "4/19", SIP_I("101042"), .yes = { VALUE("failure", "status", STATUS_UNSUPPORTED_MEDIA_TYPE) },
	  .no = { CAME("IAM") } },
	{ "4/21", SIP_I("108007"), .yes = { CAME("IAM") }, .no = { CAME("failure") } },
	{ "4/22", SIP_I("313001"), .yes = { CAME("UPA") }, .no = { MISSED("UPA") } },

	/* An additional number never goes without the main one, so it tells nothing where that is discarded. */
	{ "6/8", SIP_I("401007"), FIELD_NOT_IN("IAM", "calling") },
	{ "6/4", SIP_I("402007"), FIELD_NOT_IN("IAM", "calling") },
	{ "6/7", SIP_I("401008"), FIELD_NOT_IN("IAM", "generic_number"), .yes_given = "NOT 6/8" },
	{ "6/5", SIP_I("402008"), FIELD_NOT_IN("IAM", "generic_number"), .yes_given = "NOT 6/4" },
	{ "6/6", SIP_I("401009"), FIELD_NOT_IN("IAM", "calling"), .yes_given = "NOT 6/8" },
	{ "7/3", SIP_I("403007"), FIELD_NOT_IN("ANM,CON", "connected") },
	{ "7/1", SIP_I("404004"), FIELD_NOT_IN("200", "connected") },
	{ "7/4", SIP_I("403008"), FIELD_NOT_IN("ANM,CON", "generic_number"), .yes_given = "NOT 7/3" },
	{ "7/2", SIP_I("404005"), FIELD_NOT_IN("200", "generic_number"), .yes_given = "NOT 7/3" },
	{ "7/5", SIP_I("403006"),
	  NATURE_BECOMES("ANM,CON", "connected.nature", NATURE_UNKNOWN, NATURE_INTERNATIONAL) },
	{ 0 },
};

static const struct deduction profile_c_deductions[] = {
	PART_OF("4/1", PRECONDITIONS),
	PART_OF("7/5", "NOT 7/3"),
	{ 0 },
};

static const struct timer_sign profile_c_timers[] = {
	{ "T6", SIP_I("112002"), "REL,BYE", NULL },      { "T7", SIP_I("109007"), "REL,failure", NULL },
	{ "T9", SIP_I("109008"), "REL,failure", NULL },  { "T8", IMS("211_002"), "REL,CANCEL", NULL },
	{ "T8", SIP_I("301009"), "REL", ISUP },          { "T8", SIP_I("301019"), "REL", BICC },
	{ "Tiw1", SIP_I("301004"), "INVITE,ACM", NULL }, { "Tiw2", IMS("203_007"), "ACM", NULL },
	{ "Tiw3", IMS("201_022"), "REL", NULL },         { 0 },
};

const struct questionnaire questionnaire_ts186002_3 = {
	.suite = "ts186002-3",
	.isup_item = ISUP,
	.bicc_item = BICC,
	.call_from_sip = SIP_I("101019"),
	.signs = profile_c_signs,
	.deductions = profile_c_deductions,
	.timers = profile_c_timers,
};

/* Only the cases for the link's user part send anything, so one of each pair is enough for a no. */
static const struct sign plain_sip_signs[] = {
	{ PRECONDITIONS, IMS("101_004"), AWAITS_PRECONDITIONS, .no_suffices = true },
	{ PRECONDITIONS, IMS("101_008"), AWAITS_PRECONDITIONS, .no_suffices = true },
	{ "4/1", IMS("101_002"), ANNOUNCES_COT, .given = ISUP " AND " PRECONDITIONS },
	{ "4/1", IMS("101_006"), ANNOUNCES_COT, .given = BICC " AND " PRECONDITIONS },
	{ "4/5", IMS("308_017"),
	  .no = { { SIGHT_VALUE, "failure", "status", STATUS_BAD_EXTENSION, .in_preamble_too = true } } },
	{ "4/5", "ts186002-2/TP101001", .yes = { WITH("18x", "RSeq") } },
	{ "1/6", CALL_FROM_ISUP, .no = { FIRST_TEXT("INVITE", "sdp.m1.encoding", "PCMA") } },
	{ 0 },
};

static const struct deduction plain_sip_deductions[] = { PART_OF("4/1", PRECONDITIONS), { 0 } };

static const struct timer_sign plain_sip_timers[] = {
	{ "T7", IMS("110_005"), "REL,failure", NULL },
	{ "T9", IMS("110_006"), "REL,failure", NULL },
	{ "T8", IMS("211_002"), "REL,CANCEL", NULL },
	{ "T8", SIP_I("301009"), "REL", NULL },
	{ "T8", SIP_I("301019"), "REL", NULL },
	{ "Tiw1", IMS("201_011"), "INVITE,ACM", NULL },
	{ "Tiw2", IMS("203_007"), "ACM", NULL },
	{ "Tiw3", IMS("201_022"), "REL", NULL },
	{ 0 },
};

const struct questionnaire questionnaire_ts186002_2 = {
	.suite = "ts186002-2",
	.isup_item = ISUP,
	.bicc_item = BICC,
	.call_from_sip = IMS("101_001"),
	.signs = plain_sip_signs,
	.deductions = plain_sip_deductions,
	.timers = plain_sip_timers,
};

const struct questionnaire questionnaire_ts186009_2 = {
	.suite = "ts186009-2",
	.call_from_sip = IMS("101_001"),
	.signs = plain_sip_signs,
	.deductions = plain_sip_deductions,
	.timers = plain_sip_timers,
};
