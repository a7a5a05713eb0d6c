/* Sending of the IAM: its indicators, the caller's category and the hop counter. */
#include "tp/ts102710-2/suite.h"

#include <math.h>

#define AUDIO_MEDIUM ONE_OF("tmr", MEDIUM_3_1_KHZ, MEDIUM_SPEECH)
#define DIGITAL_MEDIUM IS("tmr", MEDIUM_64K_UNRESTRICTED)

/* These purposes are about calls of a certain medium; that the offer gives it is TP_101_024's business. */
static const struct message *iam_for(struct test *t, struct term offer, struct term medium)
{
	struct call *call = call_new(t);

	sip_invite(call, offer);
	preamble_begin(t);

	const struct message *iam = isup_expect(call, IAM, medium);

	preamble_end(t);
	return iam;
}

/* What all four purposes on the forward call indicators ask for alike. */
static struct term forward_indicators(enum indicator isdn_all_the_way)
{
	return ALL(IS("fci.end_to_end_method", END_TO_END_NONE), IS("fci.end_to_end_information", NO),
	           IS("fci.isup_all_the_way", isdn_all_the_way), IS("fci.isup_preference", ISUP_NOT_REQUIRED),
	           IS("fci.isdn_access", isdn_all_the_way), IS("fci.sccp_method", NO_INDICATION));
}

/* The IAM, with all of TP_101_017 checked but echo control. */
static const struct message *iam_with_no_satellite(struct test *t, struct term offer, struct term medium)
{
	const struct message *iam = iam_for(t, offer, medium);

	expect_also(iam, IS("nci.satellite", SATELLITE_NONE),
	            ONE_OF("nci.continuity_check", CONTINUITY_NOT_REQUIRED, CONTINUITY_ON_THIS_CIRCUIT,
	                   CONTINUITY_ON_PREVIOUS_CIRCUIT));
	return iam;
}

static void fax_has_no_echo_control(struct test *t)
{
	const struct message *iam = iam_with_no_satellite(t, offer_fax("udptl"), AUDIO_MEDIUM);

	if (message_meets(iam, ANY(IS("atp.hlc.characteristics", HLC_FAX_GROUP_2_3),
	                           IS("uti.characteristics", HLC_FAX_GROUP_2_3))))
		expect_also(iam, IS("nci.echo_control", NO));
	else
		note(t, "the IAM has no high layer compatibility, and echo control is %ld",
		     message_number(iam, "nci.echo_control"));
}

TP(TP_101_017,
   .title = "Nature of connection: no satellite, and echo control for audio only",
   .clause = "7.2.3.1.2.2",
   .selection = "PICS 6.1.1/1",
   .variants = "audio clearmode fax",
   .erratum = "A fax call has the medium of audio, and its high layer compatibility is optional (TP_101_026). "
              "Without one, both rules on echo control apply; the case accepts each and notes which it saw.",
   .broken_by = "set nci.satellite to 1 in IAM; change nci.echo_control in IAM")
{
	require_user_part(t, USER_PART_ISUP);
	if (variant_is(t, "audio"))
		expect_also(iam_with_no_satellite(t, ANYTHING, AUDIO_MEDIUM), IS("nci.echo_control", YES));
	else if (variant_is(t, "clearmode"))
		expect_also(iam_with_no_satellite(t, offer_clearmode(), DIGITAL_MEDIUM),
		            IS("nci.echo_control", NO));
	else
		fax_has_no_echo_control(t);
}

TP(TP_101_018,
   .title = "BICC nature of connection: no satellite, and echo control included",
   .clause = "7.2.3.1.2.2",
   .selection = "PICS 6.1.1/2",
   .broken_by = "set nci.satellite to 1 in IAM; set nci.echo_control to 0 in IAM; "
                "set nci.continuity_check to 1 in IAM")
{
	struct call *call = call_new(t);

	require_user_part(t, USER_PART_BICC);
	sip_invite(call);
	isup_expect(call, IAM, IS("nci.satellite", SATELLITE_NONE),
	            ONE_OF("nci.continuity_check", BICC_NO_COT_EXPECTED, BICC_COT_EXPECTED),
	            IS("nci.echo_control", YES));
}

TP(TP_101_019,
   .title = "Forward call indicators of an audio call say that it was interworked",
   .clause = "7.2.3.1.2.3",
   .selection = "NOT PICS 6.2.1/5",
   .broken_by = "set fci.interworking to 0 in IAM; set fci.isdn_access to 1 in IAM")
{
	expect_also(iam_for(t, ANYTHING, AUDIO_MEDIUM), IS("fci.interworking", YES), forward_indicators(NO));
}

TP(TP_101_020,
   .title = "Forward call indicators of a 64 kbit/s call say that it was interworked",
   .clause = "7.2.3.1.2.3",
   .selection = "NOT PICS 6.2.1/5 AND NOT PICS 6.2.1/6",
   .broken_by = "set fci.interworking to 0 in IAM; set fci.isup_all_the_way to 1 in IAM")
{
	expect_also(iam_for(t, offer_clearmode(), DIGITAL_MEDIUM), IS("fci.interworking", YES),
	            forward_indicators(NO));
}

TP(TP_101_021,
   .title = "Forward call indicators of a 64 kbit/s call say ISDN all the way",
   .clause = "7.2.3.1.2.3",
   .selection = "PICS 6.2.1/6",
   .broken_by = "set fci.interworking to 1 in IAM; set fci.isdn_access to 0 in IAM")
{
	expect_also(iam_for(t, offer_clearmode(), DIGITAL_MEDIUM), IS("fci.interworking", NO),
	            forward_indicators(YES));
}

TP(TP_101_022,
   .title = "XML progress 6 makes the forward call indicators say ISDN access",
   .clause = "7.2.3.1.2.3",
   .selection = "PICS 6.2.1/5",
   .broken_by = "set fci.isdn_access to 0 in IAM; set fci.isup_all_the_way to 0 in IAM")
{
	struct call *call = call_new(t);

	sip_invite(call, progress_from(XML, LOCATION_LOCAL_PUBLIC, PROGRESS_ORIGIN_ISDN));
	isup_expect(call, IAM, forward_indicators(YES));
}

/* Table 6.1.1.1-1, whose rows have no names */
static const struct {
	const char *name;
	const char *cpc;
	const char *language;
	enum calling_category category;
} category_rows[] = {
	{ "operator_fr", "operator", "fr", CATEGORY_OPERATOR_FRENCH },
	{ "operator_en", "operator", "en", CATEGORY_OPERATOR_ENGLISH },
	{ "operator_de", "operator", "de", CATEGORY_OPERATOR_GERMAN },
	{ "operator_ru", "operator", "ru", CATEGORY_OPERATOR_RUSSIAN },
	{ "operator_es", "operator", "es", CATEGORY_OPERATOR_SPANISH },
	{ "ordinary", "ordinary", NULL, CATEGORY_ORDINARY },
	{ "test", "test", NULL, CATEGORY_TEST },
	{ "payphone", "payphone", NULL, CATEGORY_PAYPHONE },
	{ "cellular", "cellular", NULL, CATEGORY_MOBILE_AT_HOME },
	{ "cellular_roaming", "cellular-roaming", NULL, CATEGORY_MOBILE_ROAMING },
	{ "ieps", "IEPS", NULL, CATEGORY_IEPS },
};

TP_ROWS(TP_101_023, category_rows,
        .title = "The cpc parameter and the language give the calling party's category",
        .clause = "7.2.3.1.2.4",
        .erratum = "Table 6.1.1.1-1 is headed TP101032, but it is this purpose that cites it.",
        .broken_by = "change cpc in IAM")
{
	struct call *call = call_new(t);

	sip_invite(call,
	           HEADER("P-Asserted-Identity",
	                  format("<tel:%s;cpc=%s>", global_number(call, sip_side_number(call)), row->cpc)),
	           row->language ? HEADER("Accept-Language", row->language) : ABSENT("Accept-Language"));
	isup_expect(call, IAM, IS("cpc", row->category));
}

/* Two values, so that a constant cannot pass. */
static const struct value_row hop_rows[] = {
	{ "few_hops", 9 },
	{ "many_hops", 14 },
};

TP_ROWS(TP_101_033, hop_rows,
        .title = "Max-Forwards, scaled by a factor, becomes the hop counter",
        .clause = "7.2.3.1.2.9",
        .selection = "PICS 6.2.1/8",
        .broken_by = "remove hop_counter from IAM; set hop_counter to 31 in IAM")
{
	const double factor = pixit_of(t)->values.hop_counter_factor;
	const double forwards = ceil((double)row->value * fmax(factor, 1));
	struct call *call = call_new(t);

	sip_invite(call, IS("Max-Forwards", (long)forwards));

	const struct message *iam = isup_expect(call, IAM, PRESENT("hop_counter"));

	require(t, factor > 0,
	        "the hop counter is there, but to judge its value set values.hop_counter_factor in the PIXIT");

	const double hops = forwards / factor;
	const double after_own_hop = (forwards - 1) / factor;

	/* As in TP_201_030, it is open how to round, and whether the gateway counts its own hop first. */
	expect_also(iam, ONE_OF("hop_counter", (long)floor(hops), (long)ceil(hops), (long)floor(after_own_hop),
	                        (long)ceil(after_own_hop)));
}
