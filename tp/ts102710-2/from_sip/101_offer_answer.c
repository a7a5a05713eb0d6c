/* Sending of the IAM: the SDP of the call, and the first response. */
#include "tp/ts102710-2/suite.h"

#define VIDEO MEDIA("video RTP/AVP 31")

#define ERRATUM_ANSWER_IN_200 \
	"The parameter values have the answer in a 180 or 183. The text does not say where, and the case " \
	"accepts the 200 too."

/* The purposes print A-law as an example, which a gateway of a mu-law network does not have. */
static const char *supported_format(const struct test *t)
{
	const struct media_settings *media = &pixit_of(t)->media;
	const bool offers_mu_law_alone =
		text_list_has(media->codecs, "PCMU/8000") && !text_list_has(media->codecs, "PCMA/8000");
	const bool lacks_a_law =
		media_is_unsupported(media, "PCMA/8000") && !media_is_unsupported(media, "PCMU/8000");

	return offers_mu_law_alone || lacks_a_law ? "0" : "8";
}

static struct term supported_audio(const struct test *t)
{
	return ALL(TEXT("sdp.m1.media", "audio"), IS_NOT("sdp.m1.port", 0), TEXT("sdp.m1.proto", "RTP/AVP"),
	           HAS("sdp.m1.format", supported_format(t)));
}

/* With 100rel on offer, so that a gateway that answers only reliably can do so before the 200. */
static struct call *call_up_to_acm(struct test *t, struct term offer)
{
	struct call *call = call_new(t);

	sip_invite(call, SUPPORTS_100REL, offer);
	expect_call_set_up(call);
	isup_send(call, ACM, CALLEE_FREE);
	return call;
}

static void answer_call(struct call *call, struct term acceptance)
{
	expect_silence_but(call, ANY_PROVISIONAL);
	isup_send(call, ANM);
	sip_expect_response(call, 200, acceptance);
}

/* The answer that binds is the first to be sent reliably. One in an unreliable 18x only announces it. */
static void offer_gets_answer(struct test *t, struct term offer, struct term answer)
{
	struct call *call = call_up_to_acm(t, offer);

	if (!look_ahead(call, response, "18x", WITH_SDP))
		note(t, "no provisional response has an answer, so it is due in the 200");
	else if (message_meets(sip_expect_response(call, ANY_18X, WHEN(WITH_SDP), answer),
	                       HAS("Require", "100rel")))
		return;
	answer_call(call, ANYTHING);
	expect_answer(call, answer);
}

TP(TP_101_010,
   .title = "An offer of video alone is refused with 488",
   .clause = "7.2.3.1.1",
   .broken_by = "set status to 415 in 488; add IAM after 100")
{
	struct call *call = call_new(t);

	sip_invite(call, VIDEO);
	sip_expect_response(call, 488);
	expect_silence(call);
}

TP(TP_101_011,
   .title = "Video beside audio is refused with port 0, and the call goes on",
   .clause = "7.2.3.1.1",
   .erratum = ERRATUM_ANSWER_IN_200,
   .broken_by = "set sdp.m2.port to 5004 in 18x; set sdp.m1.port to 0 in 18x")
{
	offer_gets_answer(t, ALL(MEDIA(format("audio RTP/AVP %s", supported_format(t))), VIDEO),
	                  ALL(supported_audio(t), TEXT("sdp.m2.media", "video"), IS("sdp.m2.port", 0)));
}

TP(TP_101_012,
   .title = "A codec that the gateway lacks is left out of the answer",
   .clause = "7.2.3.1.1",
   .erratum = ERRATUM_ANSWER_IN_200,
   .broken_by = "set sdp.m1.format to 7 in 18x")
{
	const char *type = format("%ld", pixit_of(t)->media.unsupported_payload_type);
	const char *encoding = pixit_of(t)->media.unsupported_encoding;

	offer_gets_answer(
		t,
		ALL(MEDIA(format("audio RTP/AVP %s %s", type, supported_format(t))),
	            ATTRIBUTE(format("rtpmap:%s %s", type, encoding))),
		ALL(supported_audio(t), LACKS("sdp.m1.format", type), LACKS("sdp.m1.encoding", encoding)));
}

TP(TP_101_013,
   .title = "An INVITE with no offer gets one in the first reliable response",
   .clause = "7.2.3.1.1",
   .erratum = "The flow has the offer in a reliable 18x, while the purpose asks for it in the first reliable "
              "response, which may be the 200. The case accepts each and notes the second.",
   .broken_by = "remove sdp from 18x")
{
	struct call *call = call_up_to_acm(t, ABSENT("sdp"));

	if (look_ahead(call, response, "18x", HAS("Require", "100rel"))) {
		sip_expect_response(call, ANY_18X, WHEN(HAS("Require", "100rel")), supported_audio(t));
		sip_expect_response_to(sip_latest(call, "PRACK"), 200);
		return;
	}
	note(t, "the gateway sends no reliable provisional response, so the offer is due in the 200");
	answer_call(call, supported_audio(t));
}

TP(TP_101_014,
   .title = "The first provisional response has a To tag",
   .clause = "7.2.3.1.1",
   .broken_by = "remove To.tag from 18x")
{
	struct call *call = call_new(t);

	sip_invite(call);
	expect_call_set_up(call);
	isup_send(call, ACM, CALLEE_FREE);
	/* With the selector, a first 183 is judged, and not passed over for a later response. */
	sip_expect_response(call, ANY_18X, WHEN(PRESENT("status")), PRESENT("To.tag"));
}
