/* Each rule of the SIP monitor against a flow that breaks it, and a legal one that comes close. */
#include "framework/monitors/catalogue.h"
#include "tests/fuzz/sip_flow.h"
#include "tests/support/support.h"

#define STREAM "path stream\n"
#define PROXY "path proxy\n"
#define INVITED "A INVITE|sdp\n"
#define TRYING INVITED "B 100\n"
#define RINGING INVITED "B 180\n"
#define RELIABLE INVITED "B 183|rel=5|sdp\n"
#define EARLY RELIABLE "A PRACK\nB 200/PRACK\n"
#define ACCEPTED INVITED "B 200|sdp\n"
#define CALL ACCEPTED "A ACK\n"
#define TIMED "A INVITE|sdp|Supported: timer|Session-Expires: 1800"
#define SUBSCRIBED "A SUBSCRIBE|Event: conference;id=1|Expires: 60\n"
#define AUDIO "sdp=m=audio 4000 RTP/AVP 8"
#define HOLD AUDIO "^a=sendonly"
#define HELD AUDIO "^a=recvonly"
#define TWO_STREAMS AUDIO "^m=video 4002 RTP/AVP 31"
#define ONE_OF_TWO AUDIO "^m=video 0 RTP/AVP 31"
#define CURRENT AUDIO "^a=curr:qos local none^a=curr:qos remote none"
#define QOS(local, remote) CURRENT "^a=des:qos " local " local sendrecv^a=des:qos " remote " remote sendrecv"
#define WITH_QOS "A INVITE|Supported: 100rel, precondition|"
#define ROUTES "Record-Route: <sip:p1;lr>, <sip:p2;lr;x=1>"

/* Both flows begin with `start`. The notation is that of sip_flow.h. */
static const struct example {
	const char *rule;
	const char *start;
	const char *breach;
	const char *near_miss;
} examples[] = {
	/* NOLINTBEGIN(bugprone-suspicious-missing-comma): flows are joined on purpose */
	{ "sip.message-syntax", "A OPTIONS|", "Call-ID:=>Call-ID", "Call-ID:=>i  :^ " },
	{ "sip.start-line", "A OPTIONS|", "SIP/2.0^=>sip/2.0^", "SIP/2.0/UDP=>sip/2.0/udp" },
	{ "sip.start-line", INVITED, "B 180|180 Ringing^=>180^", "B 180|Ringing^=>^" },
	{ "sip.line-ends", "A OPTIONS|", "call^=>call$", "OPTIONS sip=>^OPTIONS sip" },
	{ "sip.mandatory-header", "", "A INVITE|-Max-Forwards", INVITED "B 100|-Contact" },
	{ "sip.core-header-syntax", "A OPTIONS|", "CSeq: 1 INFO", "CSeq: 001   OPTIONS" },
	{ "sip.core-header-syntax", "A OPTIONS|", "+To: <sip:b>", "To: \"x, <y>\" <sip:b>" },
	{ "sip.content-length", "A INVITE|sdp|", "Content-Length: 999", "-Content-Length" },
	{ "sip.content-length", STREAM, "A OPTIONS|-Content-Length", "A OPTIONS" },
	{ "sip.content-type", "A INVITE|", "sdp|-Content-Type", "Content-Type: application/sdp" },
	{ "sip.body-syntax", "A INVITE|sdp|", "t=0 0^=>", "v=0=>zipped|Content-Encoding: gzip" },
	{ "sip.header-syntax", "A OPTIONS|", "Supported: timer 100rel", "Supported:" },
	{ "sip.header-syntax", "A OPTIONS|", "Max-Forwards: 256", "Max-Forwards: 255" },
	{ "sip.header-syntax", INVITED "B 503|", "Retry-After: soon", "Retry-After: 5 (soon);duration=9" },
	{ "sip.single-header", "A OPTIONS|", "+Expires: 1|+Expires: 1", "+Allow: INFO|+Allow: OPTIONS" },
	{ "sip.header-parameter-once", "A OPTIONS|", "Reason: SIP;cause=200;CAUSE=200",
	  "Reason: SIP;cause=200;text=\";cause=200\"" },
	{ "sip.cseq-range", "A INVITE|", "CSeq: 2147483648 INVITE", "CSeq: 2147483647 INVITE" },
	{ "sip.via-branch", "A OPTIONS|", "z9hG4bK=>abc", "z9hG4bK1=>z9hG4bK.x-1;rport" },
	{ "sip.via-protocol", STREAM "A OPTIONS|", "/TCP=>/UDP", "/2.0/TCP=> / 2.0 / TLS" },
	{ "sip.from-tag", "A INVITE|", ";tag=a=>", ";tag=a=> ; TAG = a" },
	{ "sip.refusal-header", INVITED, "B 405", "B 405|Allow: OPTIONS" },
	{ "sip.refusal-header", INVITED, "B 415", "B 415|Accept-Encoding: identity" },
	{ "sip.allow", "A INVITE|", "Allow: INVITE, ACK, BYE", "Allow: INVITE, ACK, BYE|+Allow: CANCEL" },

	{ "sip.uri-syntax", "A INVITE|", "uri=sip:*21#@b.example", "uri=sip:*21%23@[2001:db8::1]:5060;lr" },
	{ "sip.uri-syntax", "A INVITE|", "P-Asserted-Identity: <sip:@a.example>", "uri=urn:service:sos" },
	{ "sip.uri-syntax", "A INVITE|", "uri=sip:b.example:70000",
	  "History-Info: <sip:a@b?Reason=SIP%3Bcause%3D302&Privacy=history>;index=1" },
	{ "sip.uri-brackets", "A INVITE|", "Refer-To: sip:c@d?Subject=x", "Refer-To: <sip:c@d?Subject=x>" },
	{ "sip.request-uri-parts", "A INVITE|", "uri=sip:b@b.example?Subject=x", "uri=sip:b?c@b.example" },
	{ "sip.uri-parameter-once", "A INVITE|", "uri=sip:+49;npdi;npdi@b;user=phone",
	  "uri=sip:+49;x@b;user=phone;x" },
	{ "sip.telephone-number", "A INVITE|", "uri=sip:+4930F@b;user=phone",
	  "uri=sip:+49-(30).1@b;user=phone" },
	{ "sip.telephone-number", "A INVITE|", "uri=tel:+030123", "uri=sip:anonymous@b;user=phone" },
	{ "sip.phone-context", "A INVITE|", "uri=tel:030123",
	  "P-Asserted-Identity: tel:030123;phone-context=+49" },
	{ "sip.identity-uris", "A INVITE|P-Asserted-Identity: <sip:a@b>, ", "<sips:a@b>",
	  "\"A, B\" <tel:+49>" },
	{ "sip.privacy-values", "A INVITE|", "Privacy: none;id", "Privacy: header;id;critical" },
	{ "sip.reason-syntax", CALL "A BYE|", "Reason: Q.850;cause=128", "Reason: Q.850 ;cause=127" },
	{ "sip.reason-syntax", CALL "A BYE|", "Reason: Q.850;text=user busy",
	  "Reason: Q.850;text=\"user busy\"" },
	{ "sip.reason-once", CALL "A BYE|Reason: Q.850;cause=16|", "+Reason: q.850;cause=17",
	  "+Reason: SIP;cause=200" },
	{ "sip.reason-once", "A INVITE|History-Info: <sip:a@b?Reason=SIP%3Bcause%3D486&Reason=",
	  "SIP%3Bcause%3D603>;index=1", "Q.850%3Bcause%3D17>;index=1" },
	{ "sip.history-index", "A INVITE|History-Info: <sip:a@b>;", "index=1..2", "index=1.2;mp=1" },

	{ "sip.branch-unique", INVITED, "A OPTIONS|z9hG4bK2=>z9hG4bK1", "A again" },
	{ "sip.branch-unique", ACCEPTED, "A ACK|z9hG4bK2=>z9hG4bK1", "A ACK\nB again\nA again" },
	{ "sip.response-match", INVITED "B 180|", "CSeq: 2 INVITE", "z9hG4bK=>Z9HG4BK" },
	{ "sip.response-match", INVITED "B 180|", "Call-ID: CALL", "Call-ID:=>i:" },
	{ "sip.response-via", "A INVITE|+Via: SIP/2.0/UDP c;branch=z9hG4bKc;rport\nB 180|", "UDP c;=>UDP d;",
	  ";rport=>;received=192.0.2.9;rport=5" },
	{ "sip.response-parties", INVITED "B 180|", "+4930123=>+4930124",
	  "To: <sip:+4930123@b.example=>To: \"B\" <sip:%2B4930123@B.example" },
	{ "sip.to-tag", INVITED, "B 486|;tag=b=>", "B 100" },
	{ "sip.timestamp", "A INVITE|Timestamp: 54\n", "B 100", "B 100|Timestamp: 54 0.1" },
	{ "sip.one-final-response", CALL, "B 486", "B again" },
	{ "sip.one-final-response", INVITED "B 486\n", "B 200|sdp", "B 200|tag=c|sdp" },
	{ "sip.provisional-after-final", ACCEPTED, "wait 600\nB 180", "B 180" },
	{ "sip.provisional-after-final", STREAM RINGING "B 486\n", "B 183", "" },
	{ "sip.unoffered-extension", "A INVITE|sdp|", "-Supported\nB 180|rel=1",
	  "-Supported|Require: 100rel\nB 180|rel=1" },

	{ "sip.cancel-match", TRYING, "A CANCEL|CSeq: 2 CANCEL", "A CANCEL" },
	{ "sip.cancel-uri", RINGING "A CANCEL|", "uri=sip:b.example", "uri=sip:+4930123@B.EXAMPLE;user=phone" },
	{ "sip.cancel-headers", RINGING "A CANCEL|", "phone>^Call=>phone>;tag=b^Call",
	  "Reason: Q.850;cause=31" },
	{ "sip.cancel-headers", "A INVITE|Route: <sip:p;lr>\nB 100\n", "A CANCEL|-Route", "A CANCEL" },
	{ "sip.cancel-before-provisional", INVITED, "A CANCEL", "B 100\nB 200|sdp\nA CANCEL" },
	{ "sip.ack-match", RINGING, "A ACK", "B 486\nA ACK" },
	{ "sip.ack-match", ACCEPTED, "A ACK|tag=b=>tag=c", "B 200|tag=c|sdp\nA ACK" },
	{ "sip.ack-match", INVITED "B 486\n", "A ACK|z9hG4bK1=>z9hG4bK2", "A ACK\nB again\nA again" },
	{ "sip.ack-of-failure", INVITED "B 486\n", "A ACK|uri=sip:b.example", "A ACK" },
	{ "sip.require-in-cancel-or-ack", "A INVITE|sdp|Require: timer\nB 100\n", "A CANCEL|Require: timer",
	  "B 200|sdp\nA ACK|Require: timer" },

	{ "sip.contact", INVITED, "B 180|-Contact", "B 180\nB 183|-Contact" },
	{ "sip.contact", "A INVITE|", "Contact: <tel:+49>", "Contact: sip:a.example;expires=5" },
	{ "sip.secure-contact", "A INVITE|uri=sips:b.example", "", "|Contact: <sips:a.example>" },
	{ "sip.record-route", "A INVITE|sdp|" ROUTES "\nB 200|sdp|", ";x=1=>",
	  "<sip:p1=><sip:p0;lr>, <sip:p1" },
	{ "sip.dialog-match", CALL, "B BYE|tag=a=>tag=c", "B BYE|tag=a=>tag=A" },
	{ "sip.dialog-match", "", STREAM INVITED "B 180|lost\nB INFO", INVITED "B 180|lost\nB INFO" },
	{ "sip.dialog-parties", "A INVITE|sdp", "\nB 180\nB INFO|+4930123=>+4930999",
	  "|Supported: from-change\nB 180\nB INFO|+4930123=>+4930999" },
	{ "sip.dialog-target", RINGING "B 200|sdp|Contact: <sip:new>\n", "A ACK", "A BYE\nA ACK|uri=sip:new" },
	{ "sip.dialog-target", CALL "A UPDATE|Contact: <sip:new>\n", "B 200/UPDATE\nB BYE", "B BYE" },
	{ "sip.dialog-route", INVITED "B 200|sdp|" ROUTES "\nA ACK|", "Route: <sip:p1;lr>, <sip:p2;lr;x=1>",
	  "Route: <sip:p2;x=1;lr>|+Route: <sip:p1;lr>" },
	{ "sip.dialog-route", "A INVITE|Record-Route: <sip:strict>\nB 180\n", "B INFO|Route: <sip:strict>",
	  "B INFO|uri=sip:strict|Route: <sip:a.example>" },
	{ "sip.cseq-order", CALL "A INFO|CSeq: 3 INFO\n", "A INFO|CSeq: 3 INFO", "A INFO|CSeq: 2 INFO" },
	{ "sip.cseq-order", STREAM CALL "A INFO|CSeq: 3 INFO\n", "A INFO|CSeq: 2 INFO", "B INFO" },

	{ "sip.bye-in-early-dialog", RINGING, "B BYE", "A BYE" },
	{ "sip.bye-awaits-ack", ACCEPTED, "B BYE", "wait 32000\nB BYE\nA ACK" },
	{ "sip.ack-before-bye", ACCEPTED "A BYE\n", "A ACK", "B again\nA ACK" },
	{ "sip.ack-before-bye", STREAM, ACCEPTED "A BYE", RINGING "B 200|sdp\nA BYE\nA ACK" },
	{ "sip.ack-before-bye", "", RINGING "A CANCEL\nB 200|sdp\nA BYE\nA ACK",
	  PROXY ACCEPTED "A BYE\nA ACK" },
	{ "sip.request-after-end", CALL "A BYE\n", "A UPDATE", "B BYE" },
	{ "sip.request-after-end", CALL "A BYE\n", "B 200/BYE\nA BYE",
	  "B 407/BYE|Proxy-Authenticate: Digest\nA BYE" },
	{ "sip.overlapping-invite", CALL "A INVITE\n", "A INVITE", "B INVITE" },
	{ "sip.invite-glare", CALL "B INVITE|sdp\nA INVITE|sdp\n", "B 200|sdp", "B 491\nA ACK\nA 491\nB ACK" },

	{ "sip.reliable-if-required", "A INVITE|sdp|Require: 100rel\n", "B 180", "B 100" },
	{ "sip.misplaced-100rel", CALL, "A UPDATE|Require: 100rel", "A INVITE|Require: 100rel" },
	{ "sip.rseq", INVITED, "B 180|rel=1|-RSeq", "B 180|rel=2147483647" },
	{ "sip.rseq", INVITED, "B 180|rel=2147483648", "B 180|rel=1" },
	{ "sip.rseq-order", STREAM EARLY, "B 180|rel=7", "B 183|tag=c|rel=6\nB 180|tag=b|rel=7" },
	{ "sip.rseq-order", EARLY, "B 180|rel=5", "B 181|rel=7\nB 180|rel=6" },
	{ "sip.reliable-awaits-prack", RELIABLE, "B 180|rel=6", "B again\nB 180|tag=c|rel=9" },
	{ "sip.acceptance-awaits-prack", INVITED, "B 183|rel=5|sdp\nB 200", "B 183|rel=5\nB 200|sdp\nA PRACK" },
	{ "sip.rack", EARLY "B 180|rel=6\nB 181|rel=7\n", "A PRACK|RAck: 8 1 INVITE",
	  "A PRACK|RAck: 6  1 INVITE" },

	{ "sip.min-se-value", "A INVITE|", "Min-SE: 89", "Min-SE: 90" },
	{ "sip.min-se-in-response", TIMED "\n", "B 200|sdp|Min-SE: 90", "B 422|Min-SE: 3600" },
	{ "sip.session-interval", TIMED "|", "Min-SE: 1801", "Min-SE: 1800" },
	{ "sip.session-interval", TIMED "\nB 200|sdp|", "Session-Expires: 1801;refresher=uas",
	  "Session-Expires: 90;refresher=uas" },
	{ "sip.refresher", TIMED "\nB 200|sdp", "|Session-Expires: 1800", "" },
	{ "sip.refresher", TIMED ";refresher=uac\nB 200|sdp|Require: timer|",
	  "Session-Expires: 900;refresher=uas", "Session-Expires: 900;refresher=uac" },
	{ "sip.timer-required", TIMED "\nB 200|sdp|", "Session-Expires: 900;refresher=uac",
	  "Session-Expires: 900;refresher=uas" },
	{ "sip.min-se-after-422", TIMED "\nB 422|Min-SE: 1800\nA ACK\n" TIMED, "", "|Min-SE: 1800" },
	{ "sip.event-headers", SUBSCRIBED "B 200/SUBSCRIBE|Expires: 60\nB NOTIFY|Event: conference;id=1", "",
	  "|Subscription-State: active" },
	{ "sip.event-expires", SUBSCRIBED "B 200/SUBSCRIBE|", "Expires: 61", "Expires: 59" },
	{ "sip.event-package", SUBSCRIBED "B 200/SUBSCRIBE|lost\nB NOTIFY|Subscription-State: active|",
	  "Event: conference", "Event: conference;x;id=1" },

	{ "sip.ack-missing", ACCEPTED, "wait 2000", "wait 1000" },
	{ "sip.ack-missing", INVITED "B 486\nwait 2000\n", "", "A ACK" },
	{ "sip.prack-missing", RELIABLE, "wait 2000\nB 486\nA ACK", "B 486\nA ACK\nwait 2000" },
	{ "sip.response-missing", CALL "A BYE\nwait 2000\n", "", "A again\nB 200/BYE" },
	{ "sip.response-missing", TRYING, "A CANCEL\nB 200/CANCEL\nwait 2000", "wait 60000" },
	{ "sip.bye-refused", CALL "A BYE\nB 481/BYE\n", "", "B BYE" },
	{ "sip.cancel-refused", RINGING "A CANCEL\nB 481/CANCEL\n", "B 487", "B 200|sdp" },
	{ "sip.prack-refused", INVITED "B 180|rel=1\nA PRACK\nB 481/PRACK\n", "B 200|sdp", "B 486" },

	{ "sdp.line-order", "A INVITE|", AUDIO "^a=ptime:20^b=AS:64",
	  AUDIO "^b=AS:64^a=ptime:20|t=0 0=>t=1 2^r=1 1 0^t=3 4" },
	{ "sdp.line-syntax", "A INVITE|sdp|", "IP4 192=>IP6 192", "IP4 192.0.2.1=>IP6 host.example" },
	{ "sdp.line-syntax", "A INVITE|sdp|", "- 7 1=>- 9223372036854775808 1",
	  "- 7 1=>- 9223372036854775807 1" },
	{ "sdp.payload-types", "A INVITE|", AUDIO " 101",
	  AUDIO " 18^m=audio 0 RTP/AVP 101^m=image 4 udptl t38" },
	{ "sdp.ptime", "A INVITE|", AUDIO "^a=ptime:0", AUDIO "^a=ptime:2.5" },
	{ "sdp.one-direction", "A INVITE|", HOLD "^a=inactive", HOLD "|t=0 0=>t=0 0^a=inactive" },
	{ "sdp.answer-missing", INVITED, "B 183|sdp\nB 200", "B 183|rel=1|sdp\nA PRACK\nB 200" },
	{ "sdp.answer-missing", "A INVITE\n", "B 200|sdp\nA ACK",
	  "B 183|rel=1|sdp\nA PRACK|sdp\nB 200/PRACK\nB 200\nA ACK" },
	{ "sdp.answer-missing", RELIABLE "A PRACK|" HOLD "\n", "B 200/PRACK", "B 200/PRACK|" HELD },
	{ "sdp.offer-missing", "A INVITE\n", "B 180|rel=1", "B 180" },
	{ "sdp.offer-while-open", INVITED, "B 183|sdp\nA UPDATE|" HOLD, "B 183|sdp\nA UPDATE" },
	{ "sdp.offer-while-open", CALL "A UPDATE|" HOLD "\n", "A UPDATE|sdp", "B UPDATE|" HOLD },
	{ "sdp.offer-glare", CALL "B UPDATE|" HOLD "\nA UPDATE|" HOLD "\n", "B 200/UPDATE|" HELD,
	  "B 491/UPDATE" },
	{ "sdp.answer-streams", "A INVITE|" TWO_STREAMS "\nB 200|", "sdp", ONE_OF_TWO },
	{ "sdp.answer-disabled-stream", "A INVITE|" ONE_OF_TWO "\nB 200|", TWO_STREAMS, ONE_OF_TWO },
	{ "sdp.answer-formats",
	  "A INVITE|" AUDIO " 96^a=rtpmap:96 telephone-event/8000\nB 200|sdp=m=audio 2 RTP/AVP ",
	  "0 96^a=rtpmap:96 telephone-event/8000", "0 97^a=rtpmap:97 pcma/8000/1" },
	{ "sdp.answer-transport", INVITED "B 200|sdp|", "RTP/AVP=>RTP/SAVP", "RTP/AVP=>RTP/AVPF" },
	{ "sdp.answer-direction", CALL "A INVITE|" HOLD "\nB 200|", "sdp", AUDIO "^a=inactive" },
	{ "sdp.answer-time", "A INVITE|sdp|t=0 0=>t=5 0\nB 200|sdp", "", "|t=0 0=>t=5 0" },
	{ "sdp.answer-origin", INVITED "B 200|IP4 b.example=>IP4 a.example|", HELD, "sdp" },
	{ "sdp.answer-changed", INVITED "B 183|sdp\nB 200|sdp|4000=>4002", "", "|tag=c" },
	{ "sdp.answer-changed", EARLY "A UPDATE|" HOLD "\nB 200/UPDATE|" HELD "\nB 200|", AUDIO "^a=inactive",
	  HELD },
	{ "sdp.origin-kept", CALL "B UPDATE|" HOLD, "|- 7 2=>- 8 2", "" },
	{ "sdp.version-raised", CALL "B UPDATE|", HOLD "|- 7 2=>- 7 1", "sdp" },
	{ "sdp.version-raised", CALL "B UPDATE|" HOLD "\n", "A 200/UPDATE|" HELD "\nB UPDATE|sdp|- 7 3=>- 7 2",
	  "A 488/UPDATE\nB UPDATE|" HELD "|- 7 3=>- 7 2" },
	{ "sdp.version-step", CALL "B UPDATE|" HOLD, "|- 7 2=>- 7 3", "\nA 488/UPDATE\nB UPDATE|" HELD },
	{ "sdp.streams-kept", CALL "A UPDATE|" TWO_STREAMS "\n", "B 200/UPDATE|" ONE_OF_TWO "\nA UPDATE|sdp",
	  "B 488/UPDATE\nA UPDATE|sdp" },
	{ "sdp.payload-type-kept",
	  "A INVITE|" AUDIO " 96^a=rtpmap:96 AMR/8000\nB 200|sdp\nA ACK\nA UPDATE|" AUDIO,
	  " 96^a=rtpmap:96 CLEARMODE/8000", " 97^a=rtpmap:97 AMR/8000" },
	{ "sdp.precondition-syntax", WITH_QOS QOS("mandatory", "none"), "^a=conf:qos remote both",
	  "^a=conf:other remote recv" },
	{ "sdp.precondition-lines", WITH_QOS, CURRENT "^a=des:qos mandatory local sendrecv",
	  AUDIO "^a=curr:qos e2e none^a=des:qos optional e2e send^a=des:qos none e2e recv" },
	{ "sdp.precondition-strength", WITH_QOS QOS("mandatory", "none") "\nB 183|rel=1|",
	  QOS("mandatory", "optional"), QOS("optional", "mandatory") },
	{ "sdp.precondition-strength", WITH_QOS QOS("mandatory", "none"), "|Require: precondition\nB 200|sdp",
	  "\nB 200|sdp" },
	{ "sip.precondition-unmet",
	  WITH_QOS QOS("mandatory", "none") "\nB 183|rel=1|" QOS("none", "mandatory") "\nA PRACK", "\nB 200",
	  "|" QOS("mandatory", "none") "|7 1=>7 2|local none=>local sendrecv\nB 200/PRACK|" QOS(
		  "none", "mandatory") "\nB 200" },
	{ "sdp.precondition-tags", "A INVITE|" QOS("mandatory", "none"), "", "|Require: precondition" },
	/* NOLINTEND(bugprone-suspicious-missing-comma) */
};

START_TEST(each_breach_is_found_and_no_near_miss)
{
	struct buffer *wrong = buffer_new(scratch);

	EACH(example, examples, COUNT_OF(examples)) {
		const char *found = sip_flow_report(scratch, example->start, example->breach);
		const char *imagined = sip_flow_report(scratch, example->start, example->near_miss);

		if (!strstr(found, text_format(scratch, "%s by ", example->rule)))
			buffer_printf(wrong, "%s is not found in \"%s\", but: %s\n", example->rule,
			              example->breach, found);
		if (*imagined)
			buffer_printf(wrong, "a near miss of %s gives: %s\n", example->rule, imagined);
	}
	ck_assert_msg(!wrong->size, "%.3500s", buffer_text(wrong));
}

START_TEST(every_rule_has_an_example)
{
	const struct text_list names = rule_names(scratch);
	struct text_list shown = { 0 };

	EACH(example, examples, COUNT_OF(examples))
		text_list_add(scratch, &shown, example->rule);
	EACH(name, names.items, names.count)
		if (text_after(*name, "sip.") || text_after(*name, "sdp."))
			ck_assert_msg(text_list_has(shown, *name), "%s has no example", *name);
}

START_TEST(what_never_came_is_blamed_on_the_end_that_owed_it)
{
	ck_assert_str_eq(sip_flow_report(scratch, ACCEPTED, "wait 2000"),
	                 "sip.ack-missing by A: it never had an ACK");
	ck_assert_str_eq(sip_flow_report(scratch, CALL, "A BYE\nwait 2000"),
	                 "sip.response-missing by B: it never had a response");
}

START_TEST(a_call_whose_start_is_missing_breaks_no_rule)
{
	const char *flow = "A INVITE|sdp|lost\nB 200|-Contact\nA ACK\nB BYE|Max-Forwards: 999";

	ck_assert_str_eq(sip_flow_report(scratch, "path partial\n", flow), "");
	assert_contains(sip_flow_report(scratch, "", flow), "sip.response-match by B");
	assert_contains(sip_flow_report(scratch, "path partial\n" INVITED, "B 200"), "sdp.answer-missing by B");
}

START_TEST(overlap_invites_may_share_a_tag)
{
	ck_assert_str_eq(sip_flow_report(scratch, INVITED "B 484\nA ACK\n",
	                                 "A INVITE|sdp|uri=sip:+49301234@b\nB 183|rel=1|sdp\nA PRACK\n"
	                                 "B 200/PRACK\nB 200\nA ACK\nB BYE\nA 200/BYE\nwait 9000"),
	                 "");
}

START_TEST(an_endless_call_stops_growing)
{
	struct buffer *flow = buffer_new(scratch);

	for (int i = 0; i < 300; i++)
		buffer_printf(flow, "A INFO\nB 200/INFO\n");
	buffer_printf(flow, "A BYE\nB 200/BYE|Expires: x\nwait 9000");
	ck_assert_str_eq(sip_flow_report(scratch, CALL, buffer_text(flow)),
	                 "sip.header-syntax by B: Expires is malformed: \"x\"");
}

SUITE_OF("SIP rules")
{
	tcase_add_test(tests, each_breach_is_found_and_no_near_miss);
	tcase_add_test(tests, every_rule_has_an_example);
	tcase_add_test(tests, what_never_came_is_blamed_on_the_end_that_owed_it);
	tcase_add_test(tests, a_call_whose_start_is_missing_breaks_no_rule);
	tcase_add_test(tests, overlap_invites_may_share_a_tag);
	tcase_add_test(tests, an_endless_call_stops_growing);
}
