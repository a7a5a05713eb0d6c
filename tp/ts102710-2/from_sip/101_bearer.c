/* Sending of the IAM: the bearer and the Q.931 elements, from the SDP and from PSTN XML. */
#include "tp/ts102710-2/suite.h"

/* An offer has one of the three. */
struct offer {
	const char *payload_type;
	const char *dynamic_encoding;
	const char *fax_transport;
};

struct offer_row {
	const char *name;
	struct offer offer;
	long expected;
};

#define ERRATUM_FAX_ON_TCP \
	"The table calls T.38 over TCP tcptl, which gateways also know as tcp. The case tries each name, and " \
	"is inconclusive where both are refused as unsupported media, as TP_101_010 allows."

static struct call *call_with_offer(struct test *t, struct term offer)
{
	struct call *call = call_new(t);

	sip_invite(call, offer);
	return call;
}

static bool media_are_refused(struct call *call)
{
	return next_to_speak(call) == PCO_SIP && look_back(call, "failure", ONE_OF("status", 415, 488, 606));
}

static struct call *call_with_fax_on_tcp(struct test *t)
{
	struct call *call = call_with_offer(t, offer_fax("tcptl"));

	if (!media_are_refused(call))
		return call;
	note(t, "the gateway refuses the transport tcptl, so it is offered tcp");
	call = call_with_offer(t, offer_fax("tcp"));
	require(t, !media_are_refused(call), "the gateway does not support T.38 over TCP, and so sends no IAM");
	return call;
}

static struct call *invite_with(struct test *t, struct offer offer)
{
	if (offer.payload_type)
		return call_with_offer(t, MEDIA(format("audio RTP/AVP %s", offer.payload_type)));
	if (offer.dynamic_encoding)
		return call_with_offer(t, offer_dynamic(offer.dynamic_encoding));
	return text_equal(offer.fax_transport, "tcptl") ? call_with_fax_on_tcp(t)
	                                                : call_with_offer(t, offer_fax(offer.fax_transport));
}

/* Table 6.1.1.1-2 */
static const struct offer_row medium_rows[] = {
	{ "VA_01", { .payload_type = "0" }, MEDIUM_3_1_KHZ },
	{ "VA_02", { .dynamic_encoding = "PCMU/8000" }, MEDIUM_3_1_KHZ },
	{ "VA_03", { .payload_type = "8" }, MEDIUM_3_1_KHZ },
	{ "VA_04", { .dynamic_encoding = "PCMA/8000" }, MEDIUM_3_1_KHZ },
	{ "VA_05", { .dynamic_encoding = "CLEARMODE/8000" }, MEDIUM_64K_UNRESTRICTED },
	{ "VA_06", { .fax_transport = "udptl" }, MEDIUM_3_1_KHZ },
	{ "VA_07", { .fax_transport = "tcptl" }, MEDIUM_3_1_KHZ },
};

TP_ROWS(TP_101_024, medium_rows,
        .title = "The offer gives the transmission medium requirement",
        .clause = "7.2.3.1.2.5",
        .erratum = ERRATUM_FAX_ON_TCP,
        .broken_by = "set tmr to 0 in IAM")
{
	isup_expect(invite_with(t, row->offer), IAM, IS("tmr", row->expected));
}

/* Table 6.1.1.1-3 */
static const struct offer_row service_rows[] = {
	{ "VA_01", { .dynamic_encoding = "CLEARMODE/8000" }, CAPABILITY_UNRESTRICTED },
	{ "VA_02", { .fax_transport = "udptl" }, CAPABILITY_3_1_KHZ },
	{ "VA_03", { .fax_transport = "tcptl" }, CAPABILITY_3_1_KHZ },
};

TP_ROWS(TP_101_025, service_rows,
        .title = "The offer gives the user service information, if any is sent",
        .clause = "7.2.3.1.2.5",
        .erratum = ERRATUM_FAX_ON_TCP,
        .broken_by = "set usi.transfer_capability to 0 in IAM")
{
	const long also_allowed =
		row->expected == CAPABILITY_UNRESTRICTED ? CAPABILITY_UNRESTRICTED_WITH_TONES : row->expected;
	const struct message *iam =
		isup_expect(invite_with(t, row->offer), IAM,
	                    IF_PRESENT("usi", ONE_OF("usi.transfer_capability", row->expected, also_allowed)));

	if (message_meets(iam, ABSENT("usi")))
		note(t, "the gateway sends no user service information");
}

/* Table 6.1.1.1-4 */
static const struct offer_row fax_rows[] = {
	{ "VA_01", { .fax_transport = "udptl" }, HLC_FAX_GROUP_2_3 },
	{ "VA_02", { .fax_transport = "tcptl" }, HLC_FAX_GROUP_2_3 },
};

TP_ROWS(TP_101_026, fax_rows,
        .title = "A T.38 offer gives the high layer compatibility of a fax",
        .clause = "7.2.3.1.2.5",
        .erratum = "The purpose asks for the high layer compatibility, while table 6.1.1.1-4 calls it "
                   "optional. The case accepts an IAM without one, and notes it. " ERRATUM_FAX_ON_TCP,
        .broken_by = "set atp.hlc.characteristics to 1 in IAM; set uti.characteristics to 1 in IAM")
{
	const struct message *iam =
		isup_expect(invite_with(t, row->offer), IAM,
	                    IF_PRESENT("atp.hlc", IS("atp.hlc.characteristics", row->expected)),
	                    IF_PRESENT("uti", IS("uti.characteristics", row->expected)));

	if (message_meets(iam, ALL(ABSENT("atp.hlc"), ABSENT("uti"))))
		note(t, "the gateway sends no high layer compatibility");
}

TP_ROWS(TP_101_027, high_layer_rows,
        .title = "XML high layer compatibility goes into the IAM's access transport",
        .clause = "7.2.3.1.2.5",
        .selection = "PICS 6.2.1/5",
        .broken_by = "remove atp.hlc from IAM; change atp.hlc.characteristics in IAM")
{
	isup_expect(call_with_offer(t, high_layer(XML, row->value)), IAM,
	            IS("atp.hlc.characteristics", row->value));
}

TP_ROWS(TP_101_028, low_layer_rows,
        .title = "XML low layer compatibility goes into the IAM's access transport",
        .clause = "7.2.3.1.2.5",
        .selection = "PICS 6.2.1/5",
        .erratum = ERRATUM_UNRESTRICTED("6.1.1.1-6"),
        .broken_by = "remove atp.llc from IAM; change atp.llc.transfer_capability in IAM")
{
	isup_expect(call_with_offer(t, low_layer(XML, row->value)), IAM,
	            IS("atp.llc.transfer_capability", row->value));
}

/* Table 6.1.1.1-7 */
static const struct value_row bearer_rows[] = {
	{ "ITC_VA_1", CAPABILITY_SPEECH },
	{ "ITC_VA_2", CAPABILITY_3_1_KHZ },
	{ "ITC_VA_3", CAPABILITY_UNRESTRICTED },
};

TP_ROWS(TP_101_029, bearer_rows,
        .title = "XML bearer capability becomes the user service information",
        .clause = "7.2.3.1.2.5",
        .selection = "PICS 6.2.1/5",
        .erratum = "The purpose's name also has the TMR, for which its text, values and table give nothing. "
                   "The case accepts the one that fits the XML, and the one that TP_101_024 gives for the offer.",
        .broken_by = "remove usi from IAM; change usi.transfer_capability in IAM; set tmr to 6 in IAM")
{
	struct call *call = call_new(t);

	/* The SDP agrees with the XML, so that the gateway has no cause to prefer one. */
	sip_invite(call, a_law_bearer(XML, row->value),
	           row->value == CAPABILITY_UNRESTRICTED ? offer_clearmode() : ANYTHING);
	isup_expect(call, IAM, IS("usi.transfer_capability", row->value),
	            row->value == CAPABILITY_UNRESTRICTED
	                    ? IS("tmr", MEDIUM_64K_UNRESTRICTED)
	                    : ONE_OF("tmr", audio_medium(row->value), MEDIUM_3_1_KHZ));
}

TP_ROWS(TP_101_030, high_layer_rows,
        .title = "XML high layer compatibility becomes user teleservice information",
        .clause = "7.2.3.1.2.5",
        .selection = "PICS 6.2.1/5 AND PICS 6.2.1/7",
        .erratum = "The printed selection lacks the space before AND.",
        .broken_by = "remove uti from IAM; change uti.characteristics in IAM")
{
	isup_expect(call_with_offer(t, high_layer(XML, row->value)), IAM,
	            IS("uti.characteristics", row->value));
}

TP_ROWS(TP_101_031, audio_rows,
        .title = "Two XML bearer capabilities give an IAM that allows fallback",
        .clause = "7.2.3.1.2.5a",
        .selection = "PICS 6.2.1/5",
        .broken_by = "remove tmr_prime from IAM; remove usi_prime from IAM; set tmr to 2 in IAM")
{
	isup_expect(call_with_offer(t, offer_with_fallback(row->capability)), IAM,
	            fallback_iam(row->capability));
}

TP_ROWS(TP_101_032, audio_rows,
        .title = "Towards a network with no fallback, the IAM has the audio bearer alone",
        .clause = "7.2.3.1.2.5a",
        .selection = "PICS 6.2.1/5",
        .erratum = "The purpose opens by repeating TP_101_031, whose prime parameters it then forbids. The "
                   "case follows the rest.",
        .broken_by = "set tmr to 6 in IAM; set tmr_prime to 0 in IAM; "
                     "set usi_prime.transfer_capability to 17 in IAM")
{
	struct call *call = call_new(t);

	sip_invite(call, dial_without_fallback(call), offer_with_fallback(row->capability));
	isup_expect(call, IAM, IS("tmr", audio_medium(row->capability)),
	            ONE_OF("usi.transfer_capability", CAPABILITY_SPEECH, CAPABILITY_3_1_KHZ),
	            ABSENT("tmr_prime"), ABSENT("usi_prime"));
}

TP_ROWS(TP_101_034, progress_rows,
        .title = "An XML progress indicator goes into the IAM's access transport",
        .clause = "7.2.3.1.2.10",
        .selection = "PICS 6.2.1/5",
        .broken_by = "remove atp.pi from IAM; change atp.pi.description in IAM")
{
	struct call *call = call_new(t);

	sip_invite(call, progress_from(XML, LOCATION_USER, row->value));
	isup_expect(call, IAM, carried_progress(row->value));
}
