/* The SDP offer for an IAM's bearer, and its preconditions (RFC 3312, segmented). */
#include "gateway/outgoing/call.h"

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

static void add_codec(struct sdp_body *offer, struct sdp_stream *stream, const char *type, const char *encoding)
{
	text_list_add(offer, &stream->formats, type);
	sdp_body_add_line(offer, stream, "a=rtpmap:%s %s", type, encoding);
}

static void add_audio_codecs(const struct outgoing_call *call, struct sdp_body *offer,
                             struct sdp_stream *stream)
{
	const long law = fields_number(call->iam, "usi.layer1_protocol");

	if (outgoing_is_digital(call) || fields_number(call->iam, "tmr") == MEDIUM_64K_PREFERRED)
		add_codec(offer, stream, CLEARMODE_PAYLOAD_TYPE, "CLEARMODE/8000");
	if (outgoing_is_digital(call))
		return;
	if (law != LAYER1_G711_MU_LAW)
		add_codec(offer, stream, "8", "PCMA/8000");
	if (law != LAYER1_G711_A_LAW)
		add_codec(offer, stream, "0", "PCMU/8000");
	add_codec(offer, stream, AMR_PAYLOAD_TYPE, "AMR/8000");
}

static void add_preconditions(struct sdp_body *offer, const char *local, const char *remote,
                              const char *remote_strength)
{
	sdp_body_add_line(offer, offer->streams, "a=curr:qos local %s", local);
	sdp_body_add_line(offer, offer->streams, "a=curr:qos remote %s", remote);
	sdp_body_add_line(offer, offer->streams, "a=des:qos mandatory local sendrecv");
	sdp_body_add_line(offer, offer->streams, "a=des:qos %s remote sendrecv", remote_strength);
}

static struct sdp_body *plain_offer(TALLOC_CTX *owner, struct outgoing_call *call)
{
	const bool fax = outgoing_is_fax(call);
	struct sdp_body *offer = media_description(owner, &call->media);
	struct sdp_stream *stream = sdp_body_add_stream(offer, fax ? "image" : "audio", call->media.port,
	                                                fax ? "udptl" : "RTP/AVP");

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

	if (call->awaits_cot)
		add_preconditions(offer, "none", "none", "none");
	return media_remember(&call->media, offer);
}

struct sdp_body *outgoing_confirmation(TALLOC_CTX *owner, const struct branch *branch)
{
	struct sdp_body *offer = plain_offer(owner, branch->call);
	const bool callee_ready = text_list_has(branch->answer->streams[0].lines, "a=curr:qos local sendrecv");

	add_preconditions(offer, "sendrecv", callee_ready ? "sendrecv" : "none", "mandatory");
	return offer;
}
