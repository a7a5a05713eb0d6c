/* The INVITE's SDP. */
#include "tp/ts102710-2/suite.h"

#define MU_LAW_FORMAT "0"
#define A_LAW_FORMAT "8"

static struct term offers_audio(const char *encoding)
{
	return ALL(TEXT("sdp.m1.media", "audio"), TEXT("sdp.m1.proto", "RTP/AVP"),
	           HAS("sdp.m1.encoding", encoding));
}

static struct term offers_mu_law(void)
{
	return ALL(offers_audio("PCMU/8000"), HAS("sdp.m1.format", MU_LAW_FORMAT));
}

static struct term offers_fax_in(const char *stream)
{
	return ALL(TEXT(format("%s.proto", stream), "udptl", "tcp", "tcptl"),
	           HAS(format("%s.format", stream), "t38"));
}

TP(TP_201_023,
   .title = "A fallback call offers CLEARMODE and then audio, and has both bearers in its XML",
   .clause = "7.2.3.2.1.5",
   .selection = "PICS 6.2.1/5",
   .erratum = "The ISUP values give 64 kbit/s preferred as the TMR prime. It is the TMR, as in TP_205_009.",
   .variants = VOICE_VARIANTS,
   .broken_by = "set sdp.m1.encoding to PCMA/8000 in INVITE; remove xml.bc from INVITE")
{
	struct call *call =
		call_from_isup(t, fallback_iam(voice_capability(t)), high_layer(ATP, HLC_VIDEOTELEPHONY));

	expect_invite(
		call, TEXT("sdp.m1.media", "audio"), nth(1, TEXT("sdp.m1.encoding", "CLEARMODE/8000")),
		nth(2, TEXT_IS_NOT("sdp.m1.encoding", "CLEARMODE/8000", "telephone-event/8000", "CN/8000")),
		nth(1, IS("xml.bc.transfer_capability", voice_capability(t))),
		nth(2, IS("xml.bc.transfer_capability", CAPABILITY_UNRESTRICTED_WITH_TONES)),
		IS("xml.bc.coding_standard", CODING_ITU));
}

static const struct value_row medium_rows[] = {
	{ "VA_01", MEDIUM_SPEECH },
	{ "VA_02", MEDIUM_3_1_KHZ },
	{ "VA_03", MEDIUM_64K_UNRESTRICTED },
};

TP_ROWS(TP_201_026, medium_rows,
        .title = "The transmission medium decides the offer's codec",
        .clause = "7.2.3.2.2.2",
        .ss7_only = true,
        .erratum = "Table 6.1.2.1-1 lists G.711 alone for a voice call, while TP_201_027 demands AMR as well. "
                   "The case accepts further codecs.",
        .broken_by = "set sdp.m1.encoding to G722/8000 in INVITE; remove sdp from INVITE")
{
	struct call *call = call_from_isup(t, IS("tmr", row->value));

	expect_invite(call,
	              row->value == MEDIUM_64K_UNRESTRICTED ? offers_audio("CLEARMODE/8000") : offers_mu_law());
}

TP(TP_201_027,
   .title = "The offer for a voice call has AMR",
   .clause = "7.2.3.2.2.2",
   .variants = VOICE_VARIANTS,
   .ss7_only = true,
   .broken_by = "set sdp.m1.encoding to PCMA/8000 in INVITE")
{
	expect_invite(call_from_isup(t, iam_of_kind(voice_variant(t))), offers_audio("AMR/8000"));
}

/* The offer has that law, and has it before the other. */
static void law_gives_format(struct test *t, enum layer1_protocol law, const char *payload_type,
                             const char *encoding)
{
	struct call *call = call_from_isup(t, iam_with_service(CAPABILITY_SPEECH), layer1("usi", law));
	const struct message *invite =
		expect_invite(call, offers_audio(encoding), HAS("sdp.m1.format", payload_type));
	size_t place = 1;

	while (message_meets(invite, nth(place, TEXT_IS_NOT("sdp.m1.format", MU_LAW_FORMAT, A_LAW_FORMAT))))
		place++;
	expect_also(invite, nth(place, TEXT("sdp.m1.format", payload_type)));
}

TP(TP_201_028,
   .title = "User service information decides the offer's codec",
   .clause = "7.2.3.2.2.2",
   .variants = "VA_01 VA_02 VA_03",
   .ss7_only = true,
   .erratum = "Table 6.1.2.1-2 lists one codec alone, while TP_201_027 demands AMR as well. The case accepts "
              "further codecs, as long as the other G.711 law is not preferred.",
   .broken_by = "set sdp.m1.format to 9 in INVITE")
{
	if (variant_is(t, "VA_01"))
		law_gives_format(t, LAYER1_G711_MU_LAW, MU_LAW_FORMAT, "PCMU/8000");
	else if (variant_is(t, "VA_02"))
		law_gives_format(t, LAYER1_G711_A_LAW, A_LAW_FORMAT, "PCMA/8000");
	else
		expect_invite(call_from_isup(t, iam_of_kind(CALL_FAX)),
		              ANY(offers_fax_in("sdp.m1"), offers_fax_in("sdp.m2")));
}
