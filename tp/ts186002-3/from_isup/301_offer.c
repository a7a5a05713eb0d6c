/* The offer for the bearer of an IAM. */
#include "tp/ts186002-3/suite.h"

#define PCMA "PCMA/8000"
#define PCMU "PCMU/8000"
#define G722 "G722/8000"
#define CLEARMODE "CLEARMODE/8000"
#define AT_64_KBITS TEXT("sdp.m1.bandwidth.AS", "64")

static const struct value_row medium_rows[] = {
	{ "VA_01", MEDIUM_SPEECH },
	{ "VA_02", MEDIUM_3_1_KHZ },
	{ "VA_03", MEDIUM_64K_UNRESTRICTED },
};

struct service_row {
	const char *name;
	enum transmission_medium medium;
	/* FIELD_NOT_THERE for no USI. */
	long capability;
	/* 0 for none. */
	enum layer1_protocol law;
	bool fax;
};

static const struct service_row service_rows[] = {
	{ "VA_01", MEDIUM_SPEECH, CAPABILITY_SPEECH, .law = LAYER1_G711_MU_LAW },
	{ "VA_02", MEDIUM_SPEECH, CAPABILITY_SPEECH, .law = LAYER1_G711_A_LAW },
	{ "VA_03", MEDIUM_3_1_KHZ, .capability = FIELD_NOT_THERE },
	{ "VA_04", MEDIUM_3_1_KHZ, CAPABILITY_3_1_KHZ, .law = LAYER1_G711_MU_LAW },
	{ "VA_05", MEDIUM_3_1_KHZ, CAPABILITY_3_1_KHZ, .law = LAYER1_G711_A_LAW },
	{ "VA_06", MEDIUM_3_1_KHZ, CAPABILITY_3_1_KHZ, LAYER1_G711_A_LAW, .fax = true },
	{ "VA_07", MEDIUM_3_1_KHZ, CAPABILITY_3_1_KHZ, LAYER1_G711_A_LAW, .fax = true },
	{ "VA_08", MEDIUM_3_1_KHZ, CAPABILITY_3_1_KHZ, LAYER1_G711_MU_LAW, .fax = true },
	{ "VA_09", MEDIUM_3_1_KHZ, CAPABILITY_3_1_KHZ, LAYER1_G711_MU_LAW, .fax = true },
	{ "VA_10", MEDIUM_64K_UNRESTRICTED, .capability = CAPABILITY_UNRESTRICTED_WITH_TONES },
	{ "VA_11", MEDIUM_64K_UNRESTRICTED, .capability = CAPABILITY_UNRESTRICTED },
};

#define AUDIO_WITH(...) \
	ALL(TEXT("sdp.m1.media", "audio"), TEXT("sdp.m1.proto", "RTP/AVP"), \
	    HAS("sdp.m1.encoding", __VA_ARGS__), AT_64_KBITS)

/* Mu-law may have A-law beside it, but not the other way round. */
static struct term audio_in(bool mu_law)
{
	return mu_law ? AUDIO_WITH(PCMU) : ALL(AUDIO_WITH(PCMA), LACKS("sdp.m1.encoding", PCMU));
}

static struct term offer_for_medium(struct test *t, enum transmission_medium medium)
{
	if (medium == MEDIUM_SPEECH)
		return audio_in(pics_claims(t, "1/6"));
	return medium == MEDIUM_3_1_KHZ ? AUDIO_WITH(PCMA, PCMU) : AUDIO_WITH(G722, CLEARMODE);
}

static struct term offer_for_service(struct test *t, const struct service_row *row)
{
	const bool mu_law = row->law == LAYER1_G711_MU_LAW;

	if (row->fax)
		return ALL(TEXT("sdp.m1.media", "image"), TEXT("sdp.m1.proto", "udptl", "tcptl", "tcp"),
		           HAS("sdp.m1.format", "t38"), AT_64_KBITS);
	if (row->medium == MEDIUM_64K_UNRESTRICTED)
		return AUDIO_WITH(row->capability == CAPABILITY_UNRESTRICTED ? CLEARMODE : G722);
	return row->law && mu_law == pics_claims(t, "1/6") ? audio_in(mu_law) : AUDIO_WITH(PCMA, PCMU);
}

TP_ROWS(TP301026, medium_rows,
        .title = "With no user service information, the offer follows the medium",
        .clause = "7.1.1",
        .erratum = "Table 6 gives two offers each for speech and for 64 kbit/s. PICS 1/6 chooses the law for "
                   "speech; G.722 and CLEARMODE both pass.",
        .broken_by = "remove sdp.m1.bandwidth.AS from INVITE; set sdp.m1.encoding to G729/8000 in INVITE")
{
	iam_gives_invite(call_new(t), IS("tmr", row->value), offer_for_medium(t, row->value));
}

TP_ROWS(TP301027, service_rows,
        .title = "The offer follows the user service information",
        .clause = "7.1.1",
        .erratum = "Table 7 gives both udptl and tcptl for the same fax IAM, so either passes, and tcp too. Where the IAM "
                   "has the other law than the gateway's network (PICS 1/6), either law passes.",
        .broken_by = "remove sdp.m1.bandwidth.AS from INVITE; change sdp.m1.media in INVITE")
{
	const struct term service =
		row->capability == FIELD_NOT_THERE ? ANYTHING : circuit_at_64k("usi", row->capability);

	iam_gives_invite(call_new(t),
	                 ALL(IS("tmr", row->medium), service, row->law ? layer1("usi", row->law) : ANYTHING,
	                     row->fax ? high_layer(ATP, HLC_FAX_GROUP_2_3) : ANYTHING),
	                 offer_for_service(t, row));
}
