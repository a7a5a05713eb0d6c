#include "tp/steps/elements.h"

const struct value_row progress_rows[] = {
	{ "PI_VA_1", PROGRESS_NOT_END_TO_END_ISDN }, { "PI_VA_2", PROGRESS_DESTINATION_NOT_ISDN },
	{ "PI_VA_3", PROGRESS_ORIGIN_NOT_ISDN },     { "PI_VA_4", PROGRESS_RETURNED_TO_ISDN },
	{ "PI_VA_5", PROGRESS_SERVICE_CHANGED },     { "PI_VA_6", PROGRESS_IN_BAND },
};

const struct value_row high_layer_rows[] = {
	{ "HLC_VA_1", HLC_TELEPHONY },
	{ "HLC_VA_2", HLC_FAX_GROUP_2_3 },
	{ "HLC_VA_3", HLC_FAX_GROUP_4_CLASS_1 },
	{ "HLC_VA_4", HLC_FAX_GROUP_4_CLASS_2_3 },
	{ "HLC_VA_5", HLC_VIDEOTEX_SYNTAX_BASED },
	{ "HLC_VA_6", HLC_VIDEOTEX_INTERWORKING },
	{ "HLC_VA_7", HLC_TELEX },
	{ "HLC_VA_8", HLC_FTAM },
	{ "HLC_VA_9", HLC_VIDEOTELEPHONY },
};

const struct value_row low_layer_rows[] = {
	{ "ITC_VA_1", CAPABILITY_SPEECH },
	{ "ITC_VA_2", CAPABILITY_3_1_KHZ },
	{ "ITC_VA_3", CAPABILITY_UNRESTRICTED },
	{ "ITC_VA_4", CAPABILITY_UNRESTRICTED_WITH_TONES },
};

const struct value_row backward_bearer_rows[] = {
	{ "ITC_VA_1", CAPABILITY_SPEECH },
	{ "ITC_VA_2", CAPABILITY_3_1_KHZ },
	{ "ITC_VA_3", CAPABILITY_UNRESTRICTED_WITH_TONES },
	{ "ITC_VA_4", CAPABILITY_UNRESTRICTED },
};

const struct medium_used_row medium_used_rows[] = {
	{ "VA_01", MEDIUM_SPEECH, CAPABILITY_SPEECH },
	{ "VA_02", MEDIUM_3_1_KHZ, CAPABILITY_SPEECH },
	{ "VA_03", MEDIUM_SPEECH, CAPABILITY_3_1_KHZ },
	{ "VA_04", MEDIUM_3_1_KHZ, CAPABILITY_3_1_KHZ },
};

static struct term field(const char *element, const char *name, long value)
{
	return IS(format("%s.%s", element, name), value);
}

struct term progress_from(const char *carrier, enum location location, long description)
{
	const char *element = format("%s.pi", carrier);

	return ELEMENT(element, field(element, "coding_standard", CODING_ITU),
	               field(element, "location", location), field(element, "description", description));
}

struct term progress(const char *carrier, long description)
{
	const char *element = format("%s.pi", carrier);

	return ELEMENT(element, field(element, "description", description),
	               field(element, "coding_standard", CODING_ITU));
}

struct term progress_described(long description)
{
	return ELEMENT("xml.pi", IS("xml.pi.description", description));
}

static struct term no_progress(enum progress_description description)
{
	return LACKS("xml.pi.description", format("%d", description));
}

static struct term no_progress_against(enum progress_description description)
{
	switch (description) {
	case PROGRESS_NOT_END_TO_END_ISDN:
		return ALL(no_progress(PROGRESS_ORIGIN_ISDN), no_progress(PROGRESS_DESTINATION_ISDN));
	case PROGRESS_DESTINATION_NOT_ISDN:
		return no_progress(PROGRESS_DESTINATION_ISDN);
	case PROGRESS_ORIGIN_NOT_ISDN:
		return no_progress(PROGRESS_ORIGIN_ISDN);
	case PROGRESS_ORIGIN_ISDN:
		return ALL(no_progress(PROGRESS_NOT_END_TO_END_ISDN), no_progress(PROGRESS_ORIGIN_NOT_ISDN));
	case PROGRESS_DESTINATION_ISDN:
		return ALL(no_progress(PROGRESS_NOT_END_TO_END_ISDN),
		           no_progress(PROGRESS_DESTINATION_NOT_ISDN));
	default:
		return ANYTHING;
	}
}

struct term progress_for_indicators(enum progress_description description)
{
	return ALL(progress_described(description), no_progress_against(description));
}

struct term carried_progress(long description)
{
	return ELEMENT("atp.pi", IS("atp.pi.description", description));
}

struct term high_layer(const char *carrier, long characteristics)
{
	const char *element = format("%s.hlc", carrier);

	return ALL(field(element, "characteristics", characteristics),
	           field(element, "coding_standard", CODING_ITU),
	           field(element, "interpretation", HLC_INTERPRETATION_FIRST),
	           field(element, "presentation_method", HLC_PRESENTATION_PROFILE));
}

struct term circuit_at_64k(const char *element, long capability)
{
	return ALL(field(element, "transfer_capability", capability),
	           field(element, "coding_standard", CODING_ITU), field(element, "transfer_mode", MODE_CIRCUIT),
	           field(element, "transfer_rate", RATE_64K));
}

struct term layer1(const char *element, enum layer1_protocol protocol)
{
	return ALL(field(element, "layer1_identification", LAYER_1),
	           field(element, "layer1_protocol", protocol));
}

struct term low_layer(const char *carrier, long capability)
{
	return circuit_at_64k(format("%s.llc", carrier), capability);
}

struct term bearer(const char *carrier, long capability, enum layer1_protocol protocol)
{
	const char *element = format("%s.bc", carrier);

	return ALL(circuit_at_64k(element, capability), layer1(element, protocol));
}

/* The interworking indicator stays clear, so that a gateway that reads it instead does not pass. */
static struct term callee(enum indicator isup_all_the_way, enum indicator isdn_access)
{
	return ALL(IS("bci.charge", CHARGE_YES), IS("bci.isup_all_the_way", isup_all_the_way),
	           IS("bci.isdn_access", isdn_access));
}

struct term callee_beyond_isup(void)
{
	return callee(NO, NO);
}

struct term callee_not_isdn(void)
{
	return callee(YES, NO);
}

struct term callee_isdn(void)
{
	return callee(YES, YES);
}

struct term callee_unlike(enum progress_description description)
{
	return description == PROGRESS_DESTINATION_ISDN ? callee_not_isdn() : callee_isdn();
}

struct term diverting(struct call *call)
{
	const char *new_destination = call_take_number(call, pixit_of(test_of(call))->numbers.isup_side);

	return ALL(IS("notification", NOTIFICATION_CALL_IS_DIVERTING),
	           IS("diversion.notification", DIVERSION_PRESENTED_WITH_NUMBER),
	           IS("diversion.reason", REDIRECTED_UNCONDITIONAL),
	           IS("redirection_number.nature", NATURE_NATIONAL), IS("redirection_number.plan", PLAN_E164),
	           TEXT("redirection_number.digits", new_destination));
}

struct term a_law_bearer(const char *carrier, long capability)
{
	return bearer(carrier, capability, LAYER1_G711_A_LAW);
}

struct term xml_bearer_is(enum transfer_capability capability)
{
	return ALL(IS("xml.bc.transfer_capability", capability), IS("xml.bc.coding_standard", CODING_ITU));
}

struct term discardable(const char *parameter)
{
	return ALL(IS("pci.parameter", catalogue_by_name(&isup_parameters, parameter)->code),
	           IS("pci.discard_parameter", YES));
}
