#include "codecs/sip/envelope.h"
#include "codecs/sip/sip_fields.h"
#include "tests/support/support.h"

#define ENVELOPE \
	"Via: SIP/2.0/UDP 192.0.2.1;branch=z9hG4bK1\r\nFrom: <sip:a@example.net>;tag=1\r\n" \
	"To: <sip:b@example.net>;tag=2\r\nCall-ID: c\r\nCSeq: 7 INVITE\r\n"

#define SDP_HEAD "v=0\r\no=- 1 1 IN IP4 192.0.2.1\r\ns=-\r\nc=IN IP4 192.0.2.1\r\nt=0 0\r\n"

static struct field_list *fields_or_problem(struct bytes bytes, struct problem *problem)
{
	const struct sipmsg *message = sipmsg_parse(scratch, bytes, problem);
	struct envelope envelope;
	struct bytes body;

	if (!message || !envelope_read(scratch, message, &envelope, problem) ||
	    !sipmsg_bounded_body(message, &body, problem))
		return NULL;

	const struct content *content = content_read(scratch, message->headers, body, problem);

	return content ? sipmsg_fields(scratch, message, content) : NULL;
}

/* In `rest`, ~ stands for a NUL. */
static struct bytes response_with(const char *rest)
{
	char *text = text_format(scratch, "SIP/2.0 183 Session Progress\r\n" ENVELOPE "%s", rest);
	const struct bytes bytes = bytes_of_text(text);

	for (size_t i = 0; i < bytes.size; i++)
		if (text[i] == '~')
			text[i] = '\0';
	return bytes;
}

#define XML_BODY(xml) "c: application/vnd.etsi.pstn+xml\r\n\r\n" xml
#define SDP_BODY(media) "c: application/sdp\r\n\r\n" SDP_HEAD media

/* A REL whose diagnostic is NUL, LF and CR. */
#define ISUP_PART "\x0c\x02~\x05\x80\x91~\n\r"

static const struct {
	const char *rest;
	const char *field;
	const char *value;
} readings[] = {
	{ "\r\n", "To.tag", "2" },
	{ "reason :\r\n\tSIP;cause=486;text=\"a,b\" ,\r\n q.850 ; CAUSE = 017\r\n\r\n", "Reason.cause", "17" },
	{ "Reason: Q.850;text=\"cause=1;\";cause=\"34\"\r\n\r\n", "Reason.cause", "34" },
	{ "Reason: SIP;cause=486\r\n\r\n", "Reason.cause", NULL },
	{ "Reason.cause: 17\r\n\r\n", "Reason.cause", NULL },
	{ "status: 200\r\n\r\n", "status", "183" },
	{ "k: 100rel\r\n\r\n", "Supported", "100rel" },
	{ "ALERT-INFO: \"<no>\" <http://example.net/a,b;c>;d\r\n\r\n", "Alert-Info.uri",
	  "http://example.net/a,b;c" },
	{ SDP_BODY("m=audio 5004 RTP/AVP 97\r\na=rtpmap:97 pcma/8000/1\r\n"), "sdp.m1.encoding", "pcma/8000" },
	{ SDP_BODY("a=sendonly\nm=audio 5004/2 RTP/AVP 8\n"), "sdp.m1.direction", "sendonly" },
	{ SDP_BODY("m=audio 5004 RTP/AVP 8\r\nm=video 0 RTP/AVP 31\r\n"), "sdp.m2.port", "0" },
	{ SDP_BODY("m=audio 5004 RTP/AVP 8\r\nb=RR:800\r\n"), "sdp.m1.bandwidth.RR", "800" },
	{ SDP_BODY("m=audio 5004 RTP/AVP 8\r\na=des:qos  mandatory remote  sendrecv\r\n"), "sdp.m1.des.remote",
	  "mandatory sendrecv" },
	{ XML_BODY("<PSTN xmlns='" PSTN_XML_NAMESPACE "'><SendingCompleteIndication/></PSTN>"),
	  "xml.sending_complete", "" },
	{ "Content-Type:application/isup;version=spirou;base=itu-t92+\r\n\r\n" ISUP_PART, "cause.diagnostic",
	  "000a0d" },
	{ "c: Multipart/Mixed; BOUNDARY=\"a b\"\r\n\r\npreamble\r\n--a b\r\nContent-Length: "
	  "9\r\ncontent-type:APPLICATION/ISUP\r\n\r\n" ISUP_PART "\r\n--a b \r\n\r\n--a bc\r\n--a b--",
	  "cause.diagnostic", "000a0d" },
	{ "c: multipart/mixed;boundary=b\r\n\r\n--b\nContent-Type: application/isup\n\n" ISUP_PART "\n--b--\n",
	  "cause.diagnostic", "000a0d" },
	{ "c: multipart/mixed;boundary=b\r\n\r\n--b\r\nc: "
	  "multipart/alternative;boundary=c\r\n\r\n--c\r\n" SDP_BODY("") "\r\n--c--\r\n--b--",
	  "sdp.streams", "0" },
	/* A datagram may have more than Content-Length says. */
	{ "l: 0\r\nSubject: padded\r\n\r\nabc", "Subject", "padded" },
	/* Parts with no content, and with no headers either. */
	{ "c: multipart / mixed;boundary=b\r\n\r\n--b\r\nc: text/plain\r\n\r\n--b\r\n\r\n--b\r\n" SDP_BODY(
		  "") "\r\n--b--",
	  "sdp.streams", "0" },
	{ "c: application / sdp\r\n\r\n" SDP_HEAD "m=audio 5004 RTP/AVP 4\r\n", "sdp.m1.encoding",
	  "G723/8000" },
	/* These pass through sofia-sip's parser. */
	{ "m: \"a \\\" <b>\" "
	  "<sip:+1;x=y@[2001:db8::1]:5060;lr>;+sip.instance=\"<urn:a>\";+g.3gpp.icsi-ref=\"urn%3Aa\"\r\n\r\n",
	  "Contact.icsi", "urn:a" },
	{ "Record-Route: <sip:a;lr> , \"b\" <sip:b;lr>;c\r\nRSeq: 4294967295\r\nl: 00\r\n\r\n",
	  "Record-Route.uri", "sip:a;lr" },
};

START_TEST(legal_spellings_give_the_same_field)
{
	struct problem problem;
	const struct field_list *fields = fields_or_problem(response_with(readings[_i].rest), &problem);

	assert_done(fields != NULL, problem);
	ck_assert_pstr_eq(fields_text(fields, readings[_i].field), readings[_i].value);
}

#define NESTED(boundary, inner) \
	"c: multipart/mixed;boundary=" boundary "\r\n\r\n--" boundary "\r\n" inner "\r\n--" boundary "--"

static const struct {
	const char *rest;
	const char *problem;
} refusals[] = {
	{ "", "no blank line" },
	{ "no colon\r\n\r\n", "neither a header" },
	{ "Subject: a~b\r\n\r\n", "NUL" },
	{ "CSeq: 8 INVITE\r\n\r\n", "CSeq is there more than once" },
	{ "RSeq: soon\r\n\r\n", "RSeq is malformed" },
	{ "l: 5\r\nc: text/plain\r\n\r\nabc", "Content-Length is 5, but the body has 3" },
	{ "\r\nabc", "no Content-Type" },
	{ SDP_BODY("m=audio many RTP/AVP 8\r\n"), "is not a medium, a port" },
	{ "c: application/sdp\r\n\r\nv=0\r\n", "no o= line" },
	{ "c: multipart/mixed\r\n\r\nabc", "no boundary" },
	{ "c: multipart/mixed;boundary=b\r\n\r\n--b\r\n\r\nabc", "no closing boundary" },
	{ NESTED("b", "Content-Type: application/isup"), "body part 1: no blank line" },
	{ NESTED("a", NESTED("b", NESTED("c", NESTED("d", NESTED("e", "\r\nx"))))), "nested more than 4 deep" },
	{ XML_BODY("<Other/>"), "root element" },
};

START_TEST(malformed_messages_name_their_cause)
{
	struct problem problem;

	ck_assert_ptr_null(fields_or_problem(response_with(refusals[_i].rest), &problem));
	assert_contains(problem.text, refusals[_i].problem);
}

START_TEST(no_cut_or_changed_byte_crashes_the_parsers)
{
	const struct bytes whole = response_with(readings[_i].rest);
	TALLOC_CTX *lasting = scratch;
	struct problem problem;
	size_t refused = 0;

	for (size_t at = 0; at < whole.size; at++) {
		scratch = memory_scope(lasting);

		uint8_t *changed = (uint8_t *)bytes_to_text(scratch, whole);

		changed[at] = (uint8_t)seeded_random(256);
		refused += !fields_or_problem(bytes_slice(whole, 0, at), &problem);
		refused += !fields_or_problem((struct bytes){ changed, whole.size }, &problem);
		talloc_free(scratch);
	}
	scratch = lasting;
	ck_assert_uint_gt(refused, strlen(ENVELOPE));
}

START_TEST(a_boundary_is_chosen_that_no_part_holds)
{
	const struct bytes tricky = bytes_of_text("\r\n--part-boundary--\r\n");
	struct header_list *headers = headers_new(scratch);
	struct mime_parts parts = { 0 };
	struct mime_parts again = { 0 };
	struct problem problem;

	mime_add(scratch, &parts, "application/octet-stream", NULL, tricky);
	mime_add(scratch, &parts, "application/octet-stream", NULL, hex("000d0a0d"));
	assert_done(mime_split(scratch, headers, mime_join(scratch, parts, headers), &again, &problem),
	            problem);
	ck_assert_uint_eq(again.count, 2);
	ck_assert(bytes_equal(again.items[0].content, tricky) &&
	          bytes_equal(again.items[1].content, hex("000d0a0d")));
}

START_TEST(a_contact_is_kept_as_it_was_written)
{
	struct problem problem;
	struct envelope envelope;
	const struct sipmsg *message = sipmsg_parse(
		scratch, response_with("m: \"a,b\" <sip:%2B1@h;x=%41>;q=1, <sip:c>\r\n\r\n"), &problem);

	assert_done(message && envelope_read(scratch, message, &envelope, &problem), problem);
	ck_assert_str_eq(envelope.contact, "sip:%2B1@h;x=%41");
}

START_TEST(a_value_cannot_add_a_header_line)
{
	struct sipmsg *message = sipmsg_new_request(scratch, "BYE", "sip:a@example.net");
	struct problem problem;

	ck_assert(!sipmsg_edit(message, content_new(scratch),
	                       &(struct field_edit){ "Subject", "a\r\nRoute: b", EDIT_LAST }, &problem));
	ck_assert(!sipmsg_edit(message, content_new(scratch),
	                       &(struct field_edit){ "request_uri", "a b", EDIT_LAST }, &problem));
}

START_TEST(printable_text_escapes_controls_and_broken_utf8)
{
	ck_assert_str_eq(
		text_printable(scratch,
	                       "a\x1b[2J\n\xc3\xa9\xc3(\xc2\x9b\xed\xa0\x80\xef\xbf\xbf\xf0\x9f\x98\x80"),
		"a\\x1b[2J\\x0a\xc3\xa9\\xc3(\\xc2\\x9b\\xed\\xa0\\x80\\xef\\xbf\\xbf\xf0\x9f\x98\x80");
}

SUITE_OF("SIP")
{
	ADD_TABLE_TEST(tests, legal_spellings_give_the_same_field, readings);
	ADD_TABLE_TEST(tests, malformed_messages_name_their_cause, refusals);
	ADD_TABLE_TEST(tests, no_cut_or_changed_byte_crashes_the_parsers, readings);
	tcase_add_test(tests, a_boundary_is_chosen_that_no_part_holds);
	tcase_add_test(tests, a_contact_is_kept_as_it_was_written);
	tcase_add_test(tests, a_value_cannot_add_a_header_line);
	tcase_add_test(tests, printable_text_escapes_controls_and_broken_utf8);
}
