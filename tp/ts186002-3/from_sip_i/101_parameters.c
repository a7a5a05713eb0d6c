/* What the IAM takes from the encapsulated one, and from the Request-URI. */
#include "tp/steps/media.h"
#include "tp/ts186002-3/steps/numbers.h"
#include "tp/ts186002-3/suite.h"

#define ERRATUM_OTHER_NUMBER \
	"The carried IAM has another number, which the purpose does not say: else its source would not show."

struct bearer_row {
	const char *name;
	enum transmission_medium medium;
	/* FIELD_NOT_THERE for no USI. */
	long capability;
};

static const struct bearer_row bearer_rows[] = {
	{ "VA_01", MEDIUM_SPEECH, CAPABILITY_SPEECH },
	{ "VA_02", MEDIUM_3_1_KHZ, CAPABILITY_3_1_KHZ },
	{ "VA_03", MEDIUM_64K_UNRESTRICTED, CAPABILITY_UNRESTRICTED },
	{ "VA_04", MEDIUM_SPEECH, FIELD_NOT_THERE },
	{ "VA_05", MEDIUM_3_1_KHZ, FIELD_NOT_THERE },
	{ "VA_06", MEDIUM_64K_UNRESTRICTED, FIELD_NOT_THERE },
};

struct teleservice_row {
	const char *name;
	enum high_layer_characteristics characteristics;
	enum transfer_capability capability;
};

static const struct teleservice_row teleservice_rows[] = {
	{ "VA_01", HLC_TELEPHONY, CAPABILITY_SPEECH },
	{ "VA_02", HLC_FAX_GROUP_2_3, CAPABILITY_3_1_KHZ },
	{ "VA_03", HLC_FAX_GROUP_4_CLASS_1, CAPABILITY_UNRESTRICTED },
	{ "VA_04", HLC_FAX_GROUP_4_CLASS_2_3, CAPABILITY_UNRESTRICTED },
	{ "VA_05", HLC_TELETEX_PROCESSABLE, CAPABILITY_UNRESTRICTED },
	{ "VA_06", HLC_TELETEX_BASIC, CAPABILITY_UNRESTRICTED },
	{ "VA_07", HLC_VIDEOTEX_SYNTAX_BASED, CAPABILITY_UNRESTRICTED },
	{ "VA_08", HLC_VIDEOTEX_INTERWORKING, CAPABILITY_UNRESTRICTED },
	{ "VA_09", HLC_TELEX, CAPABILITY_UNRESTRICTED },
	{ "VA_10", HLC_MESSAGE_HANDLING, CAPABILITY_UNRESTRICTED },
	{ "VA_11", HLC_OSI_APPLICATION, CAPABILITY_UNRESTRICTED },
	{ "VA_12", HLC_VIDEOTELEPHONY, CAPABILITY_UNRESTRICTED },
};

static void bearer_passes(struct test *t, bool digital, struct term carried, struct term iam)
{
	const struct term invite = digital ? ALL(offer_clearmode(), CARRIES(IAM)) : WITH_IAM;
	struct call *call = call_new(t);

	sip_invite(call, invite, carried);
	/* The law is that of the gateway's own network. */
	expect_call_set_up(call, iam, parts_as_sent(call, IAM, "atp.hlc"),
	                   message_meets(last_sent(call, "IAM"), PRESENT("usi"))
	                           ? UNCHANGED_BUT(last_sent(call, "IAM"), "usi", "usi.layer1_protocol")
	                           : ANYTHING);
	expect_ringing_and_answer_in_sip_i(call);
}

/* To and the IAM in the body each have another number, and the IAM allows an internal one. */
static void request_uri_gives_called_number(struct call *call, struct party called)
{
	invite_gives_iam(call,
	                 ALL(DIAL(called.global), retargeted(call),
	                     CALLED(call_take_number(call, pixit_of(test_of(call))->numbers.isup_side))),
	                 ALL(IS("called.nature", called.nature), IS("called.inn", INN_NOT_ALLOWED),
	                     IS("called.plan", PLAN_E164), DIGITS("called.digits", called.digits)));
}

/* Two sets that differ in each value, so that fixed ones cannot pass for those that were carried. */
static struct term caller_indicators(bool isdn)
{
	return ALL(IS("cpc", isdn ? CATEGORY_PAYPHONE : CATEGORY_PRIORITY), IS("fci.interworking", !isdn),
	           IS("fci.isup_all_the_way", isdn), IS("fci.isdn_access", isdn));
}

TP_ROWS(TP101015, bearer_rows,
        .title = "The category, the indicators and the bearer come from the encapsulated IAM",
        .clause = "6.1.3.2 to 6.1.3.5",
        .selection = "NOT PICS 1/9 AND " NO_PRECONDITIONS,
        .variants = "isdn interworked",
        .erratum = "The purpose that follows this one is headed P101016, which is no identifier. Its table "
                   "runs here as rows VA_01 to VA_06, and so under this selection, which has NOT PICS 1/9 "
                   "besides.",
        .broken_by = "change cpc in IAM; change fci.isdn_access in IAM; change tmr in IAM")
{
	const bool isdn = variant_is(t, "isdn");
	const bool digital = row->medium == MEDIUM_64K_UNRESTRICTED;
	const bool has_service = row->capability != FIELD_NOT_THERE;
	const long satellites = isdn ? SATELLITE_ONE : SATELLITE_TWO;
	const struct term kept = ALL(caller_indicators(isdn), IS("tmr", row->medium),
	                             digital ? ANYTHING : IS("nci.echo_control", YES));

	/* An exchange may count a satellite of its own. */
	bearer_passes(t, digital,
	              ALL(has_service ? iam_with_service(row->capability) : ANYTHING, kept,
	                  IS("nci.satellite", satellites)),
	              ALL(kept, has_service ? circuit_at_64k("usi", row->capability) : ANYTHING,
	                  ONE_OF("nci.satellite", satellites, SATELLITE_TWO)));
}

TP_ROWS(TP101017, teleservice_rows,
        .title = "The high layer compatibility comes from the encapsulated IAM",
        .clause = "6.1.3.5",
        .selection = NO_PRECONDITIONS,
        .broken_by = "remove atp.hlc from IAM")
{
	const struct term teleservice = high_layer(ATP, row->characteristics);

	bearer_passes(t, row->capability == CAPABILITY_UNRESTRICTED,
	              ALL(iam_with_service(row->capability), teleservice),
	              ALL(teleservice, IS("usi.transfer_capability", row->capability)));
}

TP(TP101018,
   .title = "The hop counter of the encapsulated IAM goes on, less one",
   .clause = "6.1.3.9",
   .selection = NO_PRECONDITIONS " AND PICS 4/3",
   .broken_by = "set hop_counter to 20 in IAM")
{
	invite_gives_iam(call_new(t), IS("hop_counter", SOME_HOPS), IS("hop_counter", SOME_HOPS - 1));
}

TP(TP101019,
   .title = "A home number in the Request-URI gives a national called number",
   .clause = "6.1.3.1",
   .selection = "PICS 1/9 AND " NO_PRECONDITIONS " AND NOT PICS 1/7",
   .erratum = ERRATUM_OTHER_NUMBER,
   .broken_by = "change called.nature in IAM; change called.inn in IAM")
{
	struct call *call = call_new(t);

	request_uri_gives_called_number(call, isup_side_party(call));
}

TP(TP101020,
   .title = "A foreign number in the Request-URI gives an international called number",
   .clause = "6.1.3.1",
   .selection = "PICS 1/9 AND " NO_PRECONDITIONS " AND PICS 1/7",
   .erratum = ERRATUM_OTHER_NUMBER,
   .broken_by = "change called.nature in IAM; change called.inn in IAM")
{
	struct call *call = call_new(t);

	request_uri_gives_called_number(call, foreign_callee(call));
}
