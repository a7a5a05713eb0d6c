/* The tester as the called party. */
#include "framework/sip/leg.h"
#include "tests/support/caller.h"

#define TEXT_REFUSED "m=text 0 RTP/AVP 98\r\nm=audio 47110 RTP/AVP 0\r\n"

static struct call *invited_call(struct test *t, const char *required)
{
	struct call *call = call_from_isup(t);
	struct sipmsg *invite = request_of(call, "INVITE", 7, "first");

	headers_add(invite->headers, "Record-Route", "<sip:near;lr>, <sip:far;lr>");
	if (required)
		headers_add(invite->headers, "Require", required);
	script_set_sdp(invite, "m=audio 5004 RTP/AVP 18 0");
	script_deliver(call, invite);
	script_deliver(call, invite);
	sip_expect_request(call, "INVITE");
	return call;
}

static void answered_and_cleared(struct test *t)
{
	struct call *call = invited_call(t, NULL);

	ck_assert_uint_eq(script_sent_count(call, "100"), 2);
	sip_respond(call, 180, WITH_SDP);
	sip_respond(call, 200);
	ck_assert(bytes_equal(script_sent(call, "180")->body, script_sent(call, "200")->body));
	assert_contains(sent_body(call, "200"), "RTP/AVP 0\r\n");
	script_deliver(call, request_after(call, "200", "ACK", 7, "ack"));
	sip_expect_request(call, "ACK");
	sip_send(call, "BYE");

	const struct sipmsg *bye = script_sent(call, "BYE");

	ck_assert_str_eq(bye->uri, "sip:gateway@192.0.2.1");
	ck_assert_str_eq(headers_get(bye->headers, "Route"), "<sip:near;lr>");
	ck_assert_str_eq(headers_get(bye->headers, "Call-ID"), "1");
	ck_assert_str_eq(headers_get(bye->headers, "To"), "<tel:+1>;tag=gateway");
	ck_assert_str_eq(headers_get(bye->headers, "From"),
	                 headers_get(script_sent(call, "200")->headers, "To"));
	expect_silence(call);
}

static void acknowledge(struct call *call, const char *rack)
{
	struct sipmsg *prack = request_after(call, "180", "PRACK", 8, "prack");

	headers_add(prack->headers, "RAck", rack);
	script_deliver(call, prack);
	sip_expect_request(call, "PRACK");
}

static void reliable_when_required(struct test *t)
{
	struct call *call = invited_call(t, "100rel");

	sip_respond(call, 180, WITH_SDP);
	ck_assert_str_eq(headers_get(script_sent(call, "180")->headers, "RSeq"), "1");
	acknowledge(call, "1  7 INVITE");
	sip_respond(call, 200);
	ck_assert_uint_eq(script_sent(call, "200")->body.size, 0);
}

static void audio_follows_an_answer_in_prack(struct test *t)
{
	struct call *call = call_from_isup(t);
	struct address gateway;
	enum companding law = A_LAW;
	struct sipmsg *invite = request_of(call, "INVITE", 7, "first");

	headers_add(invite->headers, "Supported", "100rel");
	script_deliver(call, invite);
	sip_expect_request(call, "INVITE");
	sip_respond(call, 180, RELIABLY, MEDIA("audio RTP/AVP 8 0"));
	ck_assert(!sip_leg_audio(call->sip, &gateway, &law));

	struct sipmsg *prack = request_after(call, "180", "PRACK", 8, "prack");

	headers_add(prack->headers, "RAck", "1 7 INVITE");
	script_set_sdp(prack, "m=audio 5006 RTP/AVP 0");
	script_deliver(call, prack);
	ck_assert_uint_eq(script_sent(call, "200/PRACK")->body.size, 0);
	ck_assert(sip_leg_audio(call->sip, &gateway, &law));
	ck_assert_int_eq(address_port(&gateway), 5006);
	ck_assert_int_eq(law, MU_LAW);
}

static void prack_overtaken(struct test *t)
{
	struct call *call = call_from_isup(t);
	struct sipmsg *invite = request_of(call, "INVITE", 7, "first");

	/* With no Record-Route, since any proxy may reorder requests. */
	headers_add(invite->headers, "Require", "100rel");
	script_set_sdp(invite, "m=audio 5004 RTP/AVP 0");
	script_deliver(call, invite);
	sip_expect_request(call, "INVITE");
	sip_respond(call, 180);
	script_deliver(call, request_after(call, "180", "UPDATE", 9, "update"));
	acknowledge(call, "1 7 INVITE");
	expect_silence(call);
	sip_respond(call, 200);
	assert_contains(text_join(scratch, t->result.notes, "\n"), "PRACK with CSeq 8 came after CSeq 9");
}

static void prack_overtaken_on_a_connection(struct test *t)
{
	static struct sip_settings settings;

	settings = *t->bench->sip->settings;
	settings.transport = SIP_OVER_TCP;
	t->bench->sip->settings = &settings;
	prack_overtaken(t);
}

static void cseq_below_that_of_the_invite(struct test *t)
{
	struct call *call = invited_call(t, NULL);

	sip_respond(call, 180);
	script_deliver(call, request_after(call, "180", "UPDATE", 6, "update"));
	expect_silence(call);
}

static void prack_missing(struct test *t)
{
	struct call *call = invited_call(t, "100rel");

	sip_respond(call, 180);
	sip_respond(call, 200);
}

static void prack_for_something_else(struct test *t)
{
	struct call *call = invited_call(t, "100rel");

	sip_respond(call, 180);
	acknowledge(call, "2 7 INVITE");
	expect_silence(call);
}

static void cancelled(struct test *t)
{
	struct call *call = invited_call(t, NULL);

	script_deliver(call, request_of(call, "CANCEL", 7, "first"));
	sip_expect_request(call, "CANCEL");
	ck_assert_str_eq(headers_get(script_sent(call, "200/CANCEL")->headers, "To"),
	                 headers_get(script_sent(call, "487")->headers, "To"));
	script_deliver(call, request_after(call, "487", "ACK", 7, "first"));
	sip_expect_request(call, "ACK");
}

static void cancel_in_another_transaction(struct test *t)
{
	struct call *call = invited_call(t, NULL);

	script_deliver(call, request_of(call, "CANCEL", 7, "other"));
	ck_assert_ptr_null(script_sent(call, "487"));
	expect_silence(call);
}

static void ack_in_another_transaction(struct test *t)
{
	struct call *call = invited_call(t, NULL);

	sip_respond(call, 486);
	script_deliver(call, request_after(call, "486", "ACK", 7, "other"));
	expect_silence(call);
}

static void invite_for_no_call(struct test *t)
{
	struct call *call = call_from_isup(t);
	struct sipmsg *invite = request_of(call, "INVITE", 7, "first");

	invite->uri = "tel:+4912345";
	script_deliver(call, invite);
	sip_expect_request(call, "INVITE");
}

static void offer_with_no_stream(struct test *t)
{
	struct call *call = call_from_isup(t);
	struct sipmsg *invite = request_of(call, "INVITE", 7, "first");

	script_set_sdp(invite, "a=sendrecv");
	script_deliver(call, invite);
	sip_respond(call, 183, WITH_SDP, ATTRIBUTE("conf:qos remote sendrecv"));
}

static void call_id_within_another(struct test *t)
{
	struct call *call = invited_call(t, NULL);
	struct sipmsg *probe = request_of(call, "OPTIONS", 1, "probe");

	headers_set(probe->headers, "Call-ID", "112");
	script_deliver(call, probe);
	expect_silence(call);
}

static void text_before_audio(struct test *t)
{
	struct call *call = call_from_isup(t);
	struct sipmsg *invite = request_of(call, "INVITE", 7, "first");

	script_set_sdp(invite, "m=text 5002 RTP/AVP 98\r\na=rtpmap:98 t140/1000\r\nm=audio 5004 RTP/AVP 0");
	script_deliver(call, invite);
	sip_expect_request(call, "INVITE");
	sip_respond(call, 200);
	assert_contains(sent_body(call, "200"), TEXT_REFUSED);

	/* A refresh with no offer */
	script_deliver(call, request_after(call, "200", "ACK", 7, "ack"));
	script_deliver(call, request_after(call, "200", "INVITE", 8, "refresh"));
	ck_assert_str_eq(headers_get(script_sent(call, "200")->headers, "CSeq"), "8 INVITE");
	assert_contains(sent_body(call, "200"), TEXT_REFUSED);
}

static void tried_again_with_the_same_cseq(struct test *t)
{
	struct call *call = invited_call(t, NULL);
	struct sipmsg *second = request_of(call, "INVITE", 7, "second");

	headers_set(second->headers, "Call-ID", "2");
	script_set_sdp(second, "m=audio 5004 RTP/AVP 0");
	script_deliver(call, second);
	sip_refuse_earlier(call, 484);
	sip_expect_request(call, "INVITE");
	sip_respond(call, 200);

	struct sipmsg *ack = request_after(call, "200", "ACK", 7, "ack");

	headers_set(ack->headers, "Call-ID", "2");
	script_deliver(call, ack);
	script_deliver(call, request_after(call, "484", "ACK", 7, "first"));
	expect_silence(call);
}

/* The first call leaves the bench as at the end of its row, and the second has its number. */
static void repeated_after_its_row(struct test *t, const char *method)
{
	struct call *ended = call_from_isup(t);
	struct sipmsg *request = request_of(ended, method, 7, "first");

	script_deliver(ended, request);
	ck_assert_uint_eq(ended->message_count, 1);
	sip_leg_clear(ended->sip, false);
	t->call_count = 0;

	struct call *call = call_new(t);

	call->sip_side_number = ended->sip_side_number;
	call->isup = ended->isup;
	script_deliver(call, request);
	ck_assert_uint_eq(call->message_count, 0);
	expect_silence(call);
	headers_set(request->headers, "Call-ID", "2");
	script_deliver(call, request);
	sip_expect_request(call, method);
}

static void invite_of_an_ended_row(struct test *t)
{
	repeated_after_its_row(t, "INVITE");
}

static void subscribe_of_an_ended_row(struct test *t)
{
	repeated_after_its_row(t, "SUBSCRIBE");
}

static void publish_of_an_ended_row(struct test *t)
{
	repeated_after_its_row(t, "PUBLISH");
}

static void subscribe_left_to_the_postamble(struct test *t)
{
	struct call *call = call_new(t);

	script_deliver(call, request_of(call, "SUBSCRIBE", 7, "first"));
	sip_expect_request(call, "SUBSCRIBE");
	sip_leg_unsubscribe(call->sip);
	ck_assert_uint_eq(script_sent_count(call, "480/SUBSCRIBE"), 1);
}

static sip_path latest_path;

static sip_path note_path(struct sip_transport *transport, struct bytes bytes, sip_path path)
{
	(void)transport, (void)bytes;
	latest_path = path;
	return path;
}

static void deliver_on(const struct call *call, struct sipmsg *request, sip_path path)
{
	call->sip->path = path;
	script_deliver(call, request);
}

static void requests_on_two_connections(struct test *t)
{
	struct call *call = call_from_isup(t);

	t->bench->sip->transport->send = note_path;
	deliver_on(call, request_of(call, "INVITE", 7, "first"), 1);
	sip_expect_request(call, "INVITE");
	sip_respond(call, 180);
	deliver_on(call, request_after(call, "180", "UPDATE", 8, "update"), 2);
	ck_assert_uint_eq(latest_path, 2);
	sip_respond(call, 200);
	ck_assert_uint_eq(latest_path, 1);
}

static const struct {
	void (*body)(struct test *t);
	enum verdict verdict;
	const char *reason;
} scripts[] = {
	{ answered_and_cleared, VERDICT_PASS, "" },
	{ reliable_when_required, VERDICT_PASS, "" },
	{ audio_follows_an_answer_in_prack, VERDICT_PASS, "" },
	{ prack_overtaken, VERDICT_PASS, "" },
	{ prack_overtaken_on_a_connection, VERDICT_FAIL, "SIP PRACK: CSeq is no higher" },
	{ cseq_below_that_of_the_invite, VERDICT_FAIL, "SIP UPDATE: CSeq is no higher" },
	{ prack_missing, VERDICT_FAIL, "no SIP PRACK" },
	{ prack_for_something_else, VERDICT_FAIL, "names no reliable response" },
	{ cancelled, VERDICT_PASS, "" },
	{ cancel_in_another_transaction, VERDICT_FAIL, "SIP CANCEL: the Via branch" },
	{ ack_in_another_transaction, VERDICT_FAIL, "SIP ACK: the Via branch" },
	{ invite_for_no_call, VERDICT_FAIL, "a SIP INVITE for tel:+4912345, which is no call's" },
	{ offer_with_no_stream, VERDICT_INCONC, "no stream that the tester can accept" },
	{ call_id_within_another, VERDICT_PASS, "" },
	{ text_before_audio, VERDICT_PASS, "" },
	{ tried_again_with_the_same_cseq, VERDICT_PASS, "" },
	{ invite_of_an_ended_row, VERDICT_PASS, "" },
	{ subscribe_of_an_ended_row, VERDICT_PASS, "" },
	{ publish_of_an_ended_row, VERDICT_PASS, "" },
	{ subscribe_left_to_the_postamble, VERDICT_PASS, "" },
	{ requests_on_two_connections, VERDICT_PASS, "" },
};

static void run_script(struct test *t, size_t index)
{
	scripts[index].body(t);
}

START_TEST(the_callee_follows_sip_and_notices_who_does_not)
{
	const struct row_result result = script_run(run_script, (size_t)_i);

	assert_result(result, scripts[_i].verdict, scripts[_i].reason);
}

SUITE_OF("Callee")
{
	ADD_TABLE_TEST(tests, the_callee_follows_sip_and_notices_who_does_not, scripts);
}
