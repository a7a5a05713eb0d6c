#include "tp/steps/media.h"

#include "tp/steps/elements.h"

const struct audio_row audio_rows[] = {
	{ "speech", CAPABILITY_SPEECH },
	{ "audio", CAPABILITY_3_1_KHZ },
};

const struct message *expect_early_media_at(struct source_line where, struct call *call, int status)
{
	const struct message *response =
		sip_expect_response_at(where, sip_latest(call, "INVITE"), status, EARLY_MEDIA_AUTHORISED);

	expect_no_more_at(where, call, "18x", HAS("P-Early-Media", "recvonly", "inactive"));
	return response;
}

/* Each place of a list is judged alone, since a resource may follow what is none. */
void expect_media_resource_at(struct source_line where, struct call *call, int status)
{
	const struct message *response =
		sip_expect_response_at(where, sip_latest(call, "INVITE"), status, NAMES_MEDIA_RESOURCE);
	const struct term alert = TEXT_IS_NOT("Alert-Info.uri", "urn:alert:service:normal",
	                                      "urn:alert:service:call-waiting", "urn:alert:service:forward");
	const struct term info = LACKS("Call-Info.purpose", "call-completion");

	if (message_meets(response, ANY(nth(1, alert), nth(2, alert), ALL(PRESENT("Call-Info.uri"), info),
	                                nth(2, TEXT_IS_NOT("Call-Info.uri", "")))))
		return;
	expect_also_at(where, response, ALL(IF_PRESENT("Alert-Info.uri", alert), info));
}

struct term offer_dynamic(const char *encoding)
{
	return ALL(MEDIA("audio RTP/AVP 97"), ATTRIBUTE(format("rtpmap:97 %s", encoding)));
}

struct term offer_clearmode(void)
{
	return offer_dynamic("CLEARMODE/8000");
}

struct term offer_fax(const char *transport)
{
	/* A stream on TCP says who opens the connection (RFC 4145). */
	const struct term carriage = text_equal(transport, "udptl")
	                                     ? ATTRIBUTE("T38FaxRateManagement:transferredTCF")
	                                     : ALL(ATTRIBUTE("T38FaxRateManagement:localTCF"),
	                                           ATTRIBUTE("setup:active"), ATTRIBUTE("connection:new"));

	return ALL(MEDIA(format("image %s t38", transport)), ATTRIBUTE("T38FaxVersion:0"),
	           ATTRIBUTE("T38MaxBitRate:14400"), carriage);
}

struct term offer_with_fallback(enum transfer_capability audio)
{
	return ALL(MEDIA("audio RTP/AVP 97 8"), ATTRIBUTE("rtpmap:97 CLEARMODE/8000"),
	           ATTRIBUTE("rtpmap:8 PCMA/8000"), ELEMENT("xml.bc", a_law_bearer(XML, audio)),
	           ELEMENT("xml.bc", bearer(XML, CAPABILITY_UNRESTRICTED_WITH_TONES, LAYER1_H221_H242)));
}

enum transmission_medium audio_medium(enum transfer_capability audio)
{
	return audio == CAPABILITY_SPEECH ? MEDIUM_SPEECH : MEDIUM_3_1_KHZ;
}

enum transfer_capability audio_capability(enum transmission_medium audio)
{
	return audio == MEDIUM_SPEECH ? CAPABILITY_SPEECH : CAPABILITY_3_1_KHZ;
}

struct term iam_with_fallback(enum transfer_capability audio)
{
	return ALL(IS("tmr", MEDIUM_64K_PREFERRED), IS("tmr_prime", audio_medium(audio)),
	           IS("usi.transfer_capability", audio), IS("usi.coding_standard", CODING_ITU),
	           IS("usi_prime.transfer_capability", CAPABILITY_UNRESTRICTED_WITH_TONES),
	           IS("usi_prime.coding_standard", CODING_ITU));
}
