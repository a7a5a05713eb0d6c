#include "tp/steps/call_kinds.h"

#include "tp/steps/media.h"

const struct value_row answer_bearer_rows[] = {
	{ "VA_01", CAPABILITY_SPEECH },
	{ "VA_02", CAPABILITY_3_1_KHZ },
};

const struct used_medium_row used_medium_rows[] = {
	{ "TMU_VA_01", CAPABILITY_SPEECH, MEDIUM_SPEECH },
	{ "TMU_VA_02", CAPABILITY_3_1_KHZ, MEDIUM_3_1_KHZ },
	{ "TMU_VA_03", CAPABILITY_UNRESTRICTED_WITH_TONES, FIELD_NOT_THERE },
	{ "TMU_VA_04", FIELD_NOT_THERE, MEDIUM_3_1_KHZ },
};

enum call_kind voice_variant(struct test *t)
{
	return variant_is(t, "speech") ? CALL_SPEECH : CALL_AUDIO;
}

enum transfer_capability voice_capability(struct test *t)
{
	return voice_variant(t) == CALL_SPEECH ? CAPABILITY_SPEECH : CAPABILITY_3_1_KHZ;
}

struct term a_law_service(enum transfer_capability audio)
{
	return ALL(circuit_at_64k("usi", audio), layer1("usi", LAYER1_G711_A_LAW));
}

struct term iam_with_service(enum transfer_capability capability)
{
	if (capability != CAPABILITY_SPEECH && capability != CAPABILITY_3_1_KHZ)
		return ALL(IS("tmr", MEDIUM_64K_UNRESTRICTED), circuit_at_64k("usi", capability));
	return ALL(IS("tmr", audio_medium(capability)), a_law_service(capability));
}

struct term iam_of_kind(enum call_kind kind)
{
	/* With the outgoing half of echo control there, only the kind of call can explain a missing incoming
	 * half. */
	const struct term echo_control = IS("nci.echo_control", YES);

	if (kind == CALL_FAX)
		return ALL(iam_with_service(CAPABILITY_3_1_KHZ), high_layer(ATP, HLC_FAX_GROUP_2_3),
		           echo_control);
	if (kind == CALL_DIGITAL || kind == CALL_DIGITAL_AS_ISDN)
		return iam_with_service(CAPABILITY_UNRESTRICTED);

	return ALL(IS("tmr", kind == CALL_SPEECH ? MEDIUM_SPEECH : MEDIUM_3_1_KHZ), echo_control);
}

struct term fallback_iam(enum transfer_capability audio)
{
	return ALL(iam_with_fallback(audio), a_law_service(audio),
	           circuit_at_64k("usi_prime", CAPABILITY_UNRESTRICTED_WITH_TONES),
	           layer1("usi_prime", LAYER1_H221_H242));
}

struct term answer_for(enum call_kind kind)
{
	return kind == CALL_DIGITAL || kind == CALL_DIGITAL_AS_ISDN ? ANSWER_WITH("CLEARMODE/8000") : WITH_SDP;
}

struct term backward_indicators(enum call_kind kind, long called_party_status)
{
	const bool isdn = kind == CALL_DIGITAL_AS_ISDN;

	return ALL(IS("bci.charge", CHARGE_YES), IS("bci.called_party_status", called_party_status),
	           IS("bci.called_party_category", NO_INDICATION), IS("bci.end_to_end_method", END_TO_END_NONE),
	           IS("bci.interworking", !isdn), IS("bci.end_to_end_information", NO),
	           IS("bci.isup_all_the_way", isdn), IS("bci.isdn_access", isdn),
	           IS("bci.echo_control", kind == CALL_SPEECH || kind == CALL_AUDIO));
}

struct term reaches_isdn_callee(void)
{
	return ALL(IS("bci.isup_all_the_way", YES), IS("bci.isdn_access", YES), IS("bci.interworking", NO));
}

void expect_progress_7_not_carried(struct call *call)
{
	expect_never(call, PCO_ISUP, HAS("atp.pi.description", format("%d", PROGRESS_DESTINATION_ISDN)));
}

struct term no_access_transport(const struct test *t)
{
	return ABSENT(pixit_of(t)->xml.pstn_spelling == PSTN_AS_IN_SCHEMA ? "atp.pi" : "atp");
}

struct term callee_progress(long description)
{
	return progress_from(XML, LOCATION_REMOTE_PUBLIC, description);
}

struct term answer_with_bearer(const struct used_medium_row *row)
{
	if (row->capability == FIELD_NOT_THERE)
		return ANYTHING;
	if (row->capability == CAPABILITY_UNRESTRICTED_WITH_TONES)
		return ALL(ANSWER_WITH("CLEARMODE/8000"), bearer(XML, row->capability, LAYER1_H221_H242));
	return a_law_bearer(XML, row->capability);
}

struct term medium_used(const struct used_medium_row *row)
{
	return row->medium == FIELD_NOT_THERE ? ABSENT("tmu") : IS("tmu", row->medium);
}
