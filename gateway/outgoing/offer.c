/* The SDP offer for an IAM's bearer, and its preconditions (RFC 3312, segmented). */
#include "gateway/outgoing/call.h"

#define G722_PAYLOAD_TYPE "9"
#define CLEARMODE_PAYLOAD_TYPE "97"
#define AMR_PAYLOAD_TYPE "98"

bool outgoing_is_digital(const struct outgoing_call *call)
{
	return fields_number(call->iam, "tmr") == MEDIUM_64K_UNRESTRICTED;
}

bool outgoing_is_fax(const struct outgoing_call *call)
{
	return fields_number(call->iam, "tmr") == MEDIUM_3_1_KHZ &&
	       fields_number(call->iam, "atp.hlc.characteristics") == HLC_FAX_GROUP_2_3;
}

bool outgoing_states_resources(const struct outgoing_call *call)
{
	return call->awaits_cot || call->config->options.own_resources != RESOURCES_UNSTATED;
}

static enum law law_of(const struct outgoing_call *call)
{
	const long stated = fields_number(call->iam, "usi.layer1_protocol");

	if (stated == LAYER1_G711_A_LAW || stated == LAYER1_G711_MU_LAW)
		return stated == LAYER1_G711_A_LAW ? LAW_A : LAW_MU;
	return call->config->options.law;
}

static void add_audio_codecs(const struct outgoing_call *call, struct sdp_body *offer,
                             struct sdp_stream *stream)
{
	const bool sip_i = call->config->options.sip_i;

	if (sip_i && fields_number(call->iam, "usi.transfer_capability") == CAPABILITY_UNRESTRICTED_WITH_TONES)
		media_add_codec(offer, stream, G722_PAYLOAD_TYPE, "G722/8000");
	else if (outgoing_is_digital(call) || fields_number(call->iam, "tmr") == MEDIUM_64K_PREFERRED)
		media_add_codec(offer, stream, CLEARMODE_PAYLOAD_TYPE, "CLEARMODE/8000");
	if (outgoing_is_digital(call))
		return;
	media_add_g711(offer, stream, law_of(call));
	if (!sip_i)
		media_add_codec(offer, stream, AMR_PAYLOAD_TYPE, "AMR/8000");
}

static struct sdp_body *plain_offer(TALLOC_CTX *owner, struct outgoing_call *call)
{
	const bool fax = outgoing_is_fax(call);
	struct sdp_body *offer = media_description(owner, &call->media);
	struct sdp_stream *stream = sdp_body_add_stream(offer, fax ? "image" : "audio", call->media.port,
	                                                fax ? "udptl" : "RTP/AVP");

	if (call->config->options.sip_i)
		sdp_body_add_line(offer, stream, "b=AS:64");
	if (fax) {
		text_list_add(offer, &stream->formats, "t38");
		sdp_body_add_line(offer, stream, "a=T38FaxRateManagement:transferredTCF");
	} else {
		add_audio_codecs(call, offer, stream);
	}
	return offer;
}

struct sdp_body *outgoing_offer(TALLOC_CTX *owner, struct outgoing_call *call)
{
	struct sdp_body *offer = plain_offer(owner, call);
	const bool ready = !call->awaits_cot && call->config->options.own_resources == RESOURCES_READY;

	if (outgoing_states_resources(call))
		media_add_preconditions(offer, offer->streams, ready ? "sendrecv" : "none", "none", "none");
	return media_remember(&call->media, offer);
}

struct sdp_body *outgoing_confirmation(TALLOC_CTX *owner, const struct branch *branch)
{
	struct sdp_body *offer = plain_offer(owner, branch->call);
	const bool callee_ready = text_list_has(branch->answer->streams[0].lines, "a=curr:qos local sendrecv");

	media_add_preconditions(offer, offer->streams, "sendrecv", callee_ready ? "sendrecv" : "none",
	                        "mandatory");
	if (branch->call->media.holding)
		sdp_body_add_line(offer, offer->streams, "a=sendonly");
	return offer;
}
