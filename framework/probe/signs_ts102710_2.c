/* The signs for TS 102 710-2, and for TS 101 572-2, which has the same items. */
#include "framework/probe/signs.h"

#define ISUP "6.1.1/1"
#define BICC "6.1.1/2"
#define PSTN_XML "6.2.1/5"
#define EARLY_MEDIA "6.2.1/9"
#define PSTN_SERVICES "6.3.1/1"
#define IMS_SERVICES "6.3.1/2"
#define IDENTITY "6.3.2/1"
#define DIVERSION "6.3.2/5"
#define HOLD "6.3.2/9"

#define OFFER "INVITE or UPDATE"
#define ESCAPED_REASONS "History-Info.e1.reason,History-Info.second_last.reason,History-Info.last.reason"

#define NATIONAL_EVENT \
	.yes = { PASSED }, .no = { VALUE("CPG", "event.indicator", EVENT_PROGRESS), \
		                   VALUE("CPG", "event.indicator", EVENT_ALERTING) }

#define TAKES_NO_OVERLAP .no = { NUMBER_REFUSED }, .no_suffices = true, .holds_on_sip_i = true
#define HOLDS(offer) \
	.yes = { LISTED(offer, "sdp.m1.direction", "sendonly"), \
		 LISTED(offer, "sdp.m1.direction", "inactive") }, \
	.no = { MISSED(offer) }
#define SUPPORTS_FROM_CHANGE .yes = { LISTED("INVITE", "Supported", "from-change") }, .no = { CAME("INVITE") }

/* For a service whose interworking is to leave it out: all that can be seen is that the gateway does so. */
#define LEFT_OUT .yes = { PASSED }, .given = PSTN_SERVICES

static const struct sign signs[] = {
	/* Preconditions and continuity */
	{ "6.2.1/1", IMS("101_002"), AWAITS_PRECONDITIONS, .given = ISUP },
	{ "6.2.1/1", IMS("101_004"), AWAITS_PRECONDITIONS, .given = ISUP },
	{ "6.2.1/1", IMS("101_006"), AWAITS_PRECONDITIONS, .given = BICC },
	{ "6.2.1/1", IMS("101_008"), AWAITS_PRECONDITIONS, .given = BICC },
	{ "6.2.1/2", IMS("101_002"), ANNOUNCES_COT, .given = ISUP " AND 6.2.1/1" },
	{ "6.2.1/2", IMS("101_006"), ANNOUNCES_COT, .given = BICC " AND 6.2.1/1" },
	{ "6.2.1/3", IMS("201_003"), OFFERS_PRECONDITIONS },
	{ "6.2.1/4", IMS("201_003"), .yes = { MISSED("INVITE") }, .no = { CAME("INVITE") } },

	/* PSTN XML, and the bearer */
	{ PSTN_XML, IMS("201_033"), FIELD_IN("INVITE", "xml") },
	{ PSTN_XML, IMS("101_027"), .yes = { WITH("IAM", "atp.hlc") },
	  .no = { CAME("IAM"), VALUE("failure", "status", STATUS_UNSUPPORTED_MEDIA_TYPE) } },
	{ "6.2.1/6", IMS("101_021"), .yes = { VALUE("IAM", "fci.interworking", NO) },
	  .no = { VALUE("IAM", "fci.interworking", YES) } },
	{ "6.2.1/7", IMS("101_030"), FIELD_IN("IAM", "uti") },
	{ "6.2.1/18", IMS("203_017"), .yes = { VALUE("ACM", "bci.interworking", NO) },
	  .no = { VALUE("ACM", "bci.interworking", YES) } },
	{ "6.2.1/21", IMS("101_016"), .yes = { NUMBER_ENDED }, .no = { NUMBER_NOT_ENDED },
	  .control_row = IMS("101_001"), .control = NUMBER_NOT_ENDED },
	{ "6.2.1/22", IMS("201_036"), FIELD_IN("INVITE", "xml.hlc") },
	{ "6.2.3/3", CALL_FROM_ISUP, FIELD_IN("INVITE", "xml.sending_complete") },
	{ "6.2.4/2", IMS("203_014"),
	  .yes = { { SIGHT_VALUE, "INVITE", "sdp.m1.encoding", .text = "CLEARMODE/8000",
	             .in_preamble_too = true } },
	  .no = { { SIGHT_CAME, "INVITE,REL", .in_preamble_too = true } } },

	/* Early media and announcements */
	{ EARLY_MEDIA, IMS("201_032"), FIELD_IN("INVITE", "P-Early-Media") },
	{ EARLY_MEDIA, IMS("104_003"), FIELD_IN("18x", "P-Early-Media") },
	{ "6.2.1/10", IMS("104_004"), FIELD_IN("180", "Alert-Info,Call-Info") },
	{ "6.2.1/14", IMS("203_004"), .yes = { PASSED }, .no = { OTHER_SOUND }, .control_row = IMS("203_003"),
	  .control = PASSED },
	{ "6.2.1/15", IMS("203_008"), .yes = { PASSED }, .no = { OTHER_SOUND } },
	{ "6.2.1/17", IMS("203_009"), .yes = { PASSED }, .no = { OTHER_SOUND }, .given = EARLY_MEDIA },
	{ "6.2.1/19", IMS("206_014"), .yes = { PASSED }, .no = { OTHER_SOUND } },
	{ "6.2.1/20", IMS("207_012"), .yes = { PASSED }, .no = { OTHER_SOUND } },

	/* A missing calling number */
	{ "6.2.1/11", IMS("201_004"), .yes = { CAME("INR") }, .no = { CAME("INVITE"), CAME("REL") } },
	{ "6.2.1/12", IMS("201_005"), .yes = { CAME("REL") }, .no = { CAME("INVITE") }, .given = "6.2.1/11" },

	/* Portability and carriers */
	{ "6.2.2/1", IMS("101_035"), FIELD_IN("IAM", "called_directory") },
	{ "6.2.2/2", IMS("101_036"), .yes = { PASSED }, .no = { NUMBER_AS_DIALLED } },
	{ "6.2.2/3", IMS("101_037"), FIELD_IN("IAM", "routing_number") },
	{ "6.2.2/4", IMS("101_039"), FIELD_IN("IAM", "portability") },
	{ "6.2.2/6", IMS("101_041"), FIELD_IN("IAM", "tns") },
	{ "6.2.2/7", IMS("101_042"), FIELD_IN("IAM", "carrier_selection") },
	{ "6.2.2/8", IMS("101_041"), .yes = { PASSED }, .no = { WITHOUT("IAM", "tns") },
	  .proves_selection = true },
	{ "6.2.2/8", IMS("201_042"), FIELD_IN("INVITE", "request_uri.cic"), .proves_selection = true },
	{ "6.2.2/9", IMS("201_042A"), FIELD_IN("INVITE", "request_uri.dai"), .proves_selection = true },
	{ "6.2.2/9", IMS("101_042"), .no = { WITHOUT("IAM", "carrier_selection") } },

	/* Overlap */
	{ "6.2.3/1", IMS("103_001"), .yes = { CAME("SAM") }, .no = { MISSED("183"), MISSED("SAM") } },
	{ "6.2.3/1", IMS("201_016:B"), .yes = { WITH("INFO", "session_info") } },
	{ "6.2.3/1", IMS("103_001"), TAKES_NO_OVERLAP },
	{ "6.2.3/2", IMS("103_002"), .yes = { CAME("SAM") }, .no = { CAME("IAM"), MISSED("SAM") } },
	/* With overlap by INFO too, a 484 gives a new INVITE. */
	{ "6.2.3/2", IMS("201_017"), .yes = { PASSED }, .given = "NOT 6.2.3/1" },
	{ "6.2.3/2", IMS("103_001"), TAKES_NO_OVERLAP },

	/* Identities */
	{ IDENTITY, IMS("401_027"), FIELD_IN("INVITE", "P-Asserted-Identity") },
	{ IDENTITY, IMS("401_009"), .yes = { PASSED }, .no = { WITHOUT("IAM", "calling.digits") } },
	{ "6.3.3/1", IMS("401_001"), .yes = { VALUE("IAM", "calling.screening", SCREENING_NETWORK_PROVIDED) },
	  .given = "NOT 6.3.3/2" },
	{ "6.3.3/2", IMS("401_001"), FIELD_NOT_IN("IAM", "calling.digits") },
	{ "6.3.3/3", IMS("401_001"),
	  .yes = { VALUE("IAM", "calling.presentation", PRESENTATION_NOT_AVAILABLE) }, .no = { CAME("IAM") } },
	{ "6.3.3/4", IMS("401_001"),
	  .yes = { VALUE("IAM", "calling.presentation", PRESENTATION_RESTRICTED_BY_NETWORK) },
	  .no = { CAME("IAM") } },
	{ "6.3.3/5", IMS("401_007"), FIELD_NOT_IN("IAM", "generic_number"), .given = "6.3.3/2" },
	{ "6.3.3/6", IMS("401_014"), FIELD_NOT_IN("IAM", "generic_number"), .given = IDENTITY },
	{ "6.3.2/2", IMS("302_005"), FIELD_IN("ANM", "connected.digits") },
	{ "6.3.2/2", IMS("402_001"), SUPPORTS_FROM_CHANGE },
	{ "6.3.4/1", IMS("302_001"), .yes = { VALUE("IAM", "ofci.connected_line_request", YES) },
	  .no = { CAME("IAM") } },

	/* Diversion, whose form in an INVITE tells the two sets of services apart */
	{ DIVERSION, IMS("305_028"), FIELD_IN("INVITE", "History-Info") },
	{ DIVERSION, IMS("305_050"), .yes = { WITH("18x", "History-Info") },
	  .no = { CAME("18x"), MISSED("181") } },
	{ PSTN_SERVICES, IMS("305_028"), .yes = { WITH("INVITE", ESCAPED_REASONS) }, .no = { CAME("INVITE") },
	  .no_given = "6.3.2/8 AND 6.3.2/24" },
	{ IMS_SERVICES, IMS("305_028"), FIELD_IN("INVITE", "History-Info.last.cause") },
	{ IMS_SERVICES, IMS("402_001"), SUPPORTS_FROM_CHANGE,
	  .no_given = "NOT (6.3.2/3 OR 6.3.2/8 OR 6.3.2/23 OR 6.3.2/24 OR 6.3.9/1)" },
	{ "6.3.5/1", IMS("305_007"), NATIONAL_EVENT, .given = PSTN_SERVICES },
	{ "6.3.5/2", IMS("305_051"), FIELD_IN("181", ESCAPED_REASONS) },
	{ "6.3.5/3", IMS("403_007"), NATIONAL_EVENT, .given = IMS_SERVICES },

	/* Services of the IMS */
	{ "6.3.2/3", IMS("406_001"), .yes = { CAME("IDR") }, .no = { MISSED("IDR") },
	  .proves_selection = true },
	{ "6.3.2/8", IMS("409_003"), .yes = { PASSED }, .no = { WITHOUT("ACM", "notification") },
	  .proves_selection = true },
	{ "6.3.2/8", IMS("409_001"), .yes = { PASSED }, .proves_selection = true },
	{ "6.3.2/23", IMS("407_001"), .yes = { WITH("IAM", "cug") },
	  .no = { CAME("IAM"), VALUE("failure", "status", STATUS_UNSUPPORTED_MEDIA_TYPE) },
	  .proves_selection = true },
	{ "6.3.10/1", IMS("407_006"), FIELD_NOT_IN("INVITE", "cug_body"), .given = "6.3.2/23" },
	{ "6.3.2/24", IMS("408_004"), FIELD_IN("IAM", "ccss"), .proves_selection = true },
	{ "6.3.2/24", IMS("408_003"), .yes = { PASSED }, .no = { WITHOUT("failure", "Call-Info") },
	  .proves_selection = true },
	{ "6.3.9/1", IMS("404_002"), .yes = { CAME("SUBSCRIBE") }, .no = { MISSED("SUBSCRIBE") },
	  .proves_selection = true },

	/* Services of the PSTN and the ISDN */
	{ "6.3.2/4", IMS("304_001"), FIELD_IN("IAM", "atp.called_subaddress") },
	{ "6.3.2/4", IMS("304_007"), FIELD_IN("INVITE", "To.isub,request_uri.isub") },
	{ HOLD, IMS("308_001"), HOLDS(OFFER) },
	{ HOLD, IMS("308_002"), .yes = { WITH("CPG", "notification") }, .no = { MISSED("CPG") } },
	{ "6.3.6/1", IMS("308_018"), HOLDS("UPDATE"), .given = HOLD },
	{ "6.3.2/6", IMS("306_001"), .yes = { PASSED }, .no = { MISSED(OFFER) } },
	{ "6.3.2/12", IMS("311_001"), HOLDS(OFFER) },
	{ "6.3.2/13", IMS("312_003"), .yes = { PASSED }, .no = { MISSED(OFFER) }, .given = PSTN_SERVICES },
	{ "6.3.2/18", IMS("317_001"), FIELD_IN("IAM", "uui") },
	{ "6.3.2/18", IMS("317_004"), FIELD_IN("INVITE", "User-to-User") },
	{ "6.3.8/1", IMS("317_103"), .yes = { CAME("REL") }, .no = { CAME("INVITE") } },
	{ "6.3.7/2", IMS("316_005"), .yes = { WITH("FRJ", "remote_operations") }, .no = { MISSED("FRJ") },
	  .proves_selection = true },
	{ "6.3.7/1", IMS("316_001"), .yes = { PASSED }, .given = PSTN_SERVICES " AND NOT 6.3.7/2",
	  .proves_selection = true },
	{ "6.3.2/17", IMS("316_001"), LEFT_OUT },
	{ "6.3.2/7", IMS("307_001"), LEFT_OUT },
	{ "6.3.2/10", IMS("309_001"), LEFT_OUT },
	{ "6.3.2/11", IMS("310_001"), LEFT_OUT },
	{ "6.3.2/14", IMS("313_002"), LEFT_OUT, .no = { CAME("INVITE") } },
	{ "6.3.2/15", IMS("314_001"), LEFT_OUT },
	{ "6.3.2/16", IMS("315_001"), LEFT_OUT },
	{ 0 },
};

static const struct deduction deductions[] = {
	{ PSTN_SERVICES, TRUTH_TRUE,
	  "NOT " IMS_SERVICES " AND (6.3.2/2 OR 6.3.2/4 OR 6.3.2/5 OR 6.3.2/6 OR 6.3.2/12 OR 6.3.2/18)",
	  "it interworks such a service, and not as the IMS has it" },
	PART_OF("6.2.1/7", PSTN_XML),
	PART_OF("6.2.1/21", PSTN_XML),
	PART_OF("6.2.1/22", PSTN_XML),
	PART_OF("6.2.1/16", EARLY_MEDIA),
	PART_OF("6.2.1/17", EARLY_MEDIA),
	PART_OF("6.2.2/5", "6.2.2/6 OR 6.2.2/7 OR 6.2.2/8 OR 6.2.2/9"),
	PART_OF("6.3.2/7", PSTN_SERVICES),
	PART_OF("6.3.2/10", PSTN_SERVICES),
	PART_OF("6.3.2/11", PSTN_SERVICES),
	PART_OF("6.3.2/13", PSTN_SERVICES),
	PART_OF("6.3.2/14", PSTN_SERVICES),
	PART_OF("6.3.2/20", IMS_SERVICES),
	{ "6.3.3/1", TRUTH_FALSE, "6.3.3/2", "it sends no digits" },
	PART_OF("6.3.3/6", IDENTITY),
	PART_OF("6.3.3/5", "6.3.3/2"),
	PART_OF("6.3.5/1", PSTN_SERVICES " AND " DIVERSION),
	PART_OF("6.3.5/2", DIVERSION),
	PART_OF("6.3.5/3", IMS_SERVICES " AND " DIVERSION),
	PART_OF("6.3.6/1", HOLD),
	PART_OF("6.3.10/1", "6.3.2/23"),
	{ 0 },
};

static const struct timer_sign timers[] = {
	{ "T7", IMS("110_005"), "REL,failure", NULL },
	{ "T9", IMS("110_006"), "REL,failure", NULL },
	{ "T8", IMS("211_002"), "REL,CANCEL", NULL },
	{ "T8", "ts186002-3/TP301009", "REL", ISUP },
	{ "T8", "ts186002-3/TP301019", "REL", BICC },
	{ "T33", IMS("201_007"), "REL", "6.2.1/11" },
	{ "Tiw1", IMS("201_011"), "INVITE,ACM", NULL },
	{ "Tiw2", IMS("203_007"), "ACM", NULL },
	{ "Tiw3", IMS("201_022"), "REL", "6.2.3/1 OR 6.2.3/2" },
	{ "TTIR1", IMS("402_006"), "ANM", IMS_SERVICES },
	{ 0 },
};

const struct questionnaire questionnaire_ts102710_2 = {
	.suite = "ts102710-2",
	.isup_item = ISUP,
	.bicc_item = BICC,
	.call_from_sip = IMS("101_001"),
	.signs = signs,
	.deductions = deductions,
	.timers = timers,
	.hop_counter_item = "6.2.1/8",
};
