/* The IAM's bearer: from PSTN XML if the INVITE has it, and from the SDP otherwise. */
#include "gateway/incoming/call.h"

static struct field_list *bearer_capability(const struct incoming_call *call, size_t index)
{
	return fields_occurrence(call->xml, call->xml, "xml.bc", index);
}

static enum transmission_medium medium_for(const struct field_list *capability)
{
	switch (fields_number(capability, "xml.bc.transfer_capability")) {
	case CAPABILITY_SPEECH:
		return MEDIUM_SPEECH;
	case CAPABILITY_3_1_KHZ:
		return MEDIUM_3_1_KHZ;
	default:
		return MEDIUM_64K_UNRESTRICTED;
	}
}

bool incoming_falls_back_here(const struct incoming_call *call)
{
	const struct route *route = served_route(&call->served);

	return bearer_capability(call, 1) && route && !route->fallback;
}

static void put_bearer_from_xml(struct incoming_call *call, struct isup_message *iam)
{
	const struct field_list *first = bearer_capability(call, 0);
	const struct field_list *preferred = bearer_capability(call, 1);

	xml_element_to_isup(first, "xml.bc", "usi", iam);
	call->fallback_to_report = incoming_falls_back_here(call);
	if (!preferred || call->fallback_to_report) {
		isup_put(iam, "tmr", medium_for(first));
		return;
	}
	isup_put(iam, "tmr", MEDIUM_64K_PREFERRED);
	isup_put(iam, "tmr_prime", medium_for(first));
	xml_element_to_isup(preferred, "xml.bc", "usi_prime", iam);
}

static void put_bearer_from_sdp(const struct incoming_call *call, struct isup_message *iam)
{
	const enum bearer_kind bearer = call->media.bearer;

	isup_put(iam, "tmr", bearer == BEARER_CLEARMODE ? MEDIUM_64K_UNRESTRICTED : MEDIUM_3_1_KHZ);
	if (bearer != BEARER_AUDIO)
		isup_put(iam, "usi.transfer_capability",
		         bearer == BEARER_CLEARMODE ? CAPABILITY_UNRESTRICTED : CAPABILITY_3_1_KHZ);
	if (bearer == BEARER_FAX && !fields_have(call->xml, "xml.hlc"))
		isup_put(iam, "atp.hlc.characteristics", HLC_FAX_GROUP_2_3);
}

void incoming_put_bearer(struct incoming_call *call, struct isup_message *iam)
{
	const struct field_list *high_layer = fields_occurrence(iam, call->xml, "xml.hlc", 0);

	if (bearer_capability(call, 0))
		put_bearer_from_xml(call, iam);
	else
		put_bearer_from_sdp(call, iam);
	xml_to_access_transport(call->xml, iam);
	if (high_layer && call->config->options.teleservice_information)
		xml_element_to_isup(high_layer, "xml.hlc", "uti", iam);
	if (high_layer && fields_number(high_layer, "xml.hlc.characteristics") == HLC_FAX_GROUP_2_3)
		isup_put(iam, "nci.echo_control", NO);
}
