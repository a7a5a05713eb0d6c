/* The SIP PCO as a peer, and its checks of every message. */
#include "framework/sip/sip_pco.h"
#include "tests/support/script.h"

#include <string.h>

static const char *sent_header(const struct call *call, const char *name, const char *header)
{
	ck_assert_msg(script_sent(call, name) != NULL, "no %s was sent", name);
	return headers_get(script_sent(call, name)->headers, header);
}

static struct sipmsg *reliable(const struct call *call, int status, const char *tag, const char *rseq)
{
	struct sipmsg *response = script_response(call, "INVITE", status, tag);

	headers_add(response->headers, "Require", "100rel");
	headers_add(response->headers, "RSeq", rseq);
	return response;
}

static struct call *answered_call(struct test *t)
{
	struct call *call = call_new(t);

	sip_invite(call);
	script_deliver(call, script_response(call, "INVITE", 200, "a"));
	sip_expect_response(call, 200);
	return call;
}

static void forked_call(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	(void)index;
	sip_invite(call, HEADER("Supported", "100rel"));
	script_deliver(call, reliable(call, 180, "a", "5"));
	script_deliver(call, reliable(call, 180, "b", "90"));
	sip_expect_response(call, 180, TEXT("To.tag", "a"));
	ck_assert_uint_eq(sip_dialog_count(call), 2);
	ck_assert_str_eq(sent_header(call, "PRACK", "RAck"), "90 1 INVITE");
	ck_assert_str_eq(script_sent(call, "PRACK")->uri, "sip:b@192.0.2.1");

	script_deliver(call, script_response(call, "INVITE", 200, "b"));
	script_deliver(call, script_response(call, "INVITE", 200, "a"));
	sip_expect_response(call, 200, TEXT("To.tag", "b"));
	expect_silence(call);
	ck_assert_uint_eq(script_sent_count(call, "ACK"), 2);
	assert_contains(sent_header(call, "BYE", "To"), "tag=a");
	ck_assert_uint_eq(sip_dialog_count(call), 1);
}

static void reliable_responses_in_order(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	(void)index;
	sip_invite(call, HEADER("Supported", "100rel"));
	script_deliver(call, reliable(call, 183, "a", "5"));
	script_deliver(call, reliable(call, 183, "a", "5"));
	script_deliver(call, reliable(call, 181, "a", "7"));
	ck_assert_str_eq(sent_header(call, "PRACK", "RAck"), "5 1 INVITE");
	script_deliver(call, reliable(call, 180, "a", "6"));
	sip_expect_response(call, 180);
	ck_assert_str_eq(sent_header(call, "PRACK", "RAck"), "6 1 INVITE");
}

static void one_count_across_early_dialogs(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	(void)index;
	sip_invite(call, HEADER("Supported", "100rel"));
	script_deliver(call, reliable(call, 183, "a", "5"));
	script_deliver(call, reliable(call, 183, "b", "6"));
	script_deliver(call, reliable(call, 180, "a", "7"));
	sip_expect_response(call, 180);
	ck_assert_str_eq(sent_header(call, "PRACK", "RAck"), "7 1 INVITE");
}

static long audio_port(const struct call *call, enum companding expected)
{
	struct address gateway;
	enum companding law = A_LAW;

	ck_assert(sip_leg_audio(call->sip, &gateway, &law));
	ck_assert_int_eq(law, expected);
	return address_port(&gateway);
}

static void audio_follows_the_latest_answer(struct test *t, size_t index)
{
	struct call *call = answered_call(t);

	(void)index;
	sip_send(call, "UPDATE", WITH_SDP);

	struct sipmsg *accepted = script_response(call, "UPDATE", 200, "a");
	struct sipmsg *ack = script_request(call, "ACK", 1, "a");

	script_set_sdp(accepted, "m=audio 5006 RTP/AVP 8");
	script_deliver(call, accepted);
	ck_assert_int_eq(audio_port(call, A_LAW), 5006);
	script_deliver(call, script_request(call, "INVITE", 1, "a"));
	script_set_sdp(ack, "m=audio 5008 RTP/AVP 8");
	script_deliver(call, ack);
	ck_assert_int_eq(audio_port(call, A_LAW), 5008);
}

static void offer_in_a_response_is_answered(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	(void)index;
	sip_invite(call, ABSENT("sdp"));

	struct sipmsg *accepted = script_response(call, "INVITE", 200, "a");

	script_set_sdp(accepted, "m=video 5002 RTP/AVP 31\r\nm=audio 5004 RTP/AVP 0 8\r\na=sendonly");
	headers_add(accepted->headers, "Record-Route", "<sip:one.example.net;lr>, <sip:two.example.net;lr>");
	script_deliver(call, accepted);
	sip_expect_response(call, 200);
	assert_contains(bytes_to_text(scratch, script_sent(call, "ACK")->body),
	                "m=video 0 RTP/AVP 31\r\nm=audio 47110 RTP/AVP 8\r\na=recvonly");
	ck_assert_str_eq(sent_header(call, "ACK", "Route"), "<sip:two.example.net;lr>");
}

static void offer_in_a_reliable_response_is_answered(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	(void)index;
	sip_invite(call, ABSENT("sdp"), HEADER("Supported", "100rel"));

	struct sipmsg *ringing = reliable(call, 180, "a", "5");

	script_set_sdp(ringing, "m=video 5002 RTP/AVP 31\r\nm=audio 5006 RTP/AVP 18 0");
	script_deliver(call, ringing);
	sip_expect_response(call, 180);
	assert_contains(bytes_to_text(scratch, script_sent(call, "PRACK")->body), "m=audio 47110 RTP/AVP 0");
	ck_assert_int_eq(audio_port(call, MU_LAW), 5006);
}

static void audio_follows_an_offer_in_the_200(struct test *t, size_t index)
{
	struct call *call = call_new(t);
	struct address gateway;
	enum companding law = A_LAW;

	(void)index;
	call_take_over(call, REFLEX_ACK);
	sip_invite(call, ABSENT("sdp"));
	script_deliver(call, script_response(call, "INVITE", 200, "a"));
	sip_expect_response(call, 200);
	ck_assert(!sip_leg_audio(call->sip, &gateway, &law));
	sip_send(call, "ACK");
	ck_assert_int_eq(audio_port(call, A_LAW), 5004);
}

static void refreshes_and_probes_are_answered(struct test *t, size_t index)
{
	struct call *call = answered_call(t);
	struct sipmsg *refresh = script_request(call, "INVITE", 1, "a");

	(void)index;
	script_set_sdp(refresh, "m=audio 5004 RTP/AVP 8");
	headers_add(refresh->headers, "Supported", "timer");
	headers_add(refresh->headers, "Session-Expires", "90");
	script_deliver(call, refresh);
	script_deliver(call, script_request(call, "ACK", 1, "a"));
	script_deliver(call, script_request(call, "OPTIONS", 2, "a"));
	script_deliver(call, script_request(call, "UPDATE", 3, "a"));
	expect_silence(call);
	ck_assert_str_eq(sent_header(call, "200", "Session-Expires"), "90;refresher=uac");
	ck_assert(script_sent(call, "200/OPTIONS") && script_sent(call, "200/UPDATE"));
}

static void a_case_takes_reflexes_over(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	(void)index;
	call_take_over(call, REFLEX_PRACK | REFLEX_ACK | REFLEX_RESPONSES);
	sip_invite(call, HEADER("Supported", "100rel"));
	script_deliver(call, reliable(call, 180, "a", "5"));
	sip_expect_response(call, 180);
	ck_assert_ptr_null(script_sent(call, "PRACK"));
	sip_send(call, "PRACK");
	ck_assert_str_eq(sent_header(call, "PRACK", "RAck"), "5 1 INVITE");

	script_deliver(call, script_response(call, "INVITE", 200, "a"));
	sip_expect_response(call, 200);
	ck_assert_ptr_null(script_sent(call, "ACK"));
	sip_send(call, "ACK");
	ck_assert_str_eq(sent_header(call, "ACK", "CSeq"), "1 ACK");

	script_deliver(call, script_request(call, "INFO", 1, "a"));
	sip_expect_request(call, "INFO");
	script_deliver(call, script_request(call, "OPTIONS", 2, "a"));
	sip_respond(call, 415);
	script_deliver(call, script_request(call, "INFO", 1, "a"));
	ck_assert(script_sent_count(call, "415/INFO") == 2 && !script_sent(call, "200/INFO"));
}

static void an_unanswered_invite_is_repeated(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	(void)index;
	sip_invite(call);
	while (script_sent_count(call, "INVITE") < 2)
		expect_silence(call);
}

static void (*const good_flows[])(struct test *t, size_t index) = {
	forked_call,
	reliable_responses_in_order,
	one_count_across_early_dialogs,
	audio_follows_the_latest_answer,
	offer_in_a_response_is_answered,
	offer_in_a_reliable_response_is_answered,
	audio_follows_an_offer_in_the_200,
	refreshes_and_probes_are_answered,
	a_case_takes_reflexes_over,
	an_unanswered_invite_is_repeated,
};

START_TEST(the_pco_is_a_good_peer)
{
	const struct row_result result = script_run(good_flows[_i], 0);

	assert_result(result, VERDICT_PASS, "");
}

enum offer_mark {
	SAME_ORIGIN,
	NEW_VERSION,
	NEW_VERSION_AND_TIMER,
};

/* Who holds, in order; then the gateway's offer. */
static const struct reoffer {
	const char *holders;
	/* NULL for a re-INVITE with no offer. */
	const char *direction;
	enum offer_mark mark;
	bool is_refresh;
	/* In the tester's 200. */
	const char *reply;
} reoffers[] = {
	{ "gateway", "sendonly", SAME_ORIGIN, true, "recvonly" },
	{ "gateway", "sendonly", NEW_VERSION_AND_TIMER, true, "recvonly" },
	{ "gateway", NULL, SAME_ORIGIN, true, "sendrecv" },
	{ "tester", "recvonly", SAME_ORIGIN, true, "sendonly" },
	{ "tester", "sendrecv", NEW_VERSION_AND_TIMER, true, "sendonly" },
	{ "tester", NULL, SAME_ORIGIN, true, "sendonly" },
	{ "tester gateway", "inactive", SAME_ORIGIN, true, "inactive" },
	{ "tester gateway", "sendonly", NEW_VERSION_AND_TIMER, true, "inactive" },
	{ "", "sendonly", NEW_VERSION_AND_TIMER, false, "recvonly" },
	{ "", "sendonly", SAME_ORIGIN, false, "recvonly" },
	{ "gateway", "sendonly", NEW_VERSION, false, "recvonly" },
	{ "gateway", "sendrecv", NEW_VERSION_AND_TIMER, false, "sendrecv" },
	{ "tester", "inactive", NEW_VERSION_AND_TIMER, false, "inactive" },
	{ "tester gateway", "recvonly", NEW_VERSION_AND_TIMER, false, "sendonly" },
};

static struct sipmsg *with_direction(struct sipmsg *message, const char *direction)
{
	if (direction)
		script_set_sdp(message, text_format(scratch, "m=audio 5004 RTP/AVP 8\r\na=%s", direction));
	return message;
}

static struct call *held_call(struct test *t, struct text_list holders)
{
	struct call *call = answered_call(t);
	const bool by_tester = text_list_has(holders, "tester");

	if (by_tester) {
		struct request *hold = sip_send(call, "UPDATE", OFFER_DIRECTION("sendonly"));

		script_deliver(call, with_direction(script_response(call, "UPDATE", 200, "a"), "recvonly"));
		sip_expect_response_to(hold, 200);
	}
	if (text_list_has(holders, "gateway")) {
		script_deliver(call, with_direction(script_request(call, "UPDATE", 1, "a"),
		                                    by_tester ? "inactive" : "sendonly"));
		sip_expect_request(call, "UPDATE");
	}
	return call;
}

static void offer_during_silence(struct test *t, size_t index)
{
	const struct reoffer *reoffer = &reoffers[index];
	struct call *call = held_call(t, text_split(scratch, reoffer->holders, " "));
	struct sipmsg *invite = with_direction(script_request(call, "INVITE", 2, "a"), reoffer->direction);

	if (reoffer->mark != SAME_ORIGIN)
		invite->body = bytes_of_text(text_format(
			scratch, "v=0\r\no=- 1 2%s", strstr(bytes_to_text(scratch, invite->body), " IN IP4")));
	if (reoffer->mark == NEW_VERSION_AND_TIMER)
		headers_add(invite->headers, "Session-Expires", "90");
	script_deliver(call, invite);
	assert_contains(bytes_to_text(scratch, script_sent(call, "200")->body), reoffer->reply);
	expect_silence(call);
}

START_TEST(only_a_refresh_is_passed_over_and_none_lifts_a_hold)
{
	const struct row_result result = script_run(offer_during_silence, (size_t)_i);

	if (reoffers[_i].is_refresh)
		assert_result(result, VERDICT_PASS, "");
	else
		assert_result(result, VERDICT_FAIL, "SIP INVITE, which is not expected");
}

static void refresh_then_retrieval(struct test *t, size_t index)
{
	struct call *call = held_call(t, text_split(scratch, "gateway", " "));

	(void)index;
	script_deliver(call, with_direction(script_request(call, "UPDATE", 2, "a"), "sendonly"));
	script_deliver(call, with_direction(script_request(call, "UPDATE", 3, "a"), "sendrecv"));
	sip_expect_request(call, "UPDATE", TEXT("sdp.m1.direction", "sendrecv"));
	expect_silence(call);
}

START_TEST(a_retrieval_reaches_the_case_past_a_refresh)
{
	const struct row_result result = script_run(refresh_then_retrieval, 0);

	assert_result(result, VERDICT_PASS, "");
}

struct breach {
	/* A status, or a method for a request in the dialog. */
	const char *message;
	const char *header;
	/* NULL removes the header. */
	const char *value;
	const char *reason;
};

static const struct breach breaches[] = {
	{ "180", "Via", NULL, "SIP 180 response: Via is missing" },
	{ "180", "Via", "SIP/2.0/UDP 192.0.2.1;branch=z9hG4bKother", "branch is not that of any request" },
	{ "180", "From", "<sip:a@example.net>;tag=other", "From tag is not that of the request" },
	{ "180", "To", "<sip:b@example.net>", "but the request had" },
	{ "180", "To", "<sip:b@", "To is malformed" },
	{ "180", "CSeq", "2 INVITE", "CSeq is not that of the request" },
	{ "180", "Require", "gruu", "which the INVITE did not offer" },
	{ "200", "Contact", NULL, "Contact is missing" },
	{ "200", "Content-Type", NULL, "no Content-Type" },
	{ "200", "Content-Type", "text/plain", "no SDP answer" },
	{ "200", "m", "m=audio 5004 RTP/AVP 0", "none of the offered audio formats" },
	{ "200", "m", "m=audio 5004 RTP/AVP 8\r\nm=video 0 RTP/AVP 31", "has 2 streams, the offer had 1" },
	{ "BYE", "Max-Forwards", NULL, "SIP BYE: Max-Forwards is missing" },
	{ "BYE", "CSeq", "9 INFO", "CSeq names the method INFO" },
	{ "BYE", "CSeq", "4 BYE", "CSeq is no higher" },
	{ "BYE", "From", "<sip:b@example.net>;tag=other", "From tag is not that of any dialog" },
	{ "BYE", "To", "<sip:a@example.net>", "To tag is not that of the dialog" },
	{ "BYE", "Via", "SIP/2.0/UDP 192.0.2.1", "Via has no branch" },
};

static void deliver_with_breach(struct call *call, struct sipmsg *message, const struct breach *breach)
{
	if (text_equal(breach->header, "m"))
		script_set_sdp(message, breach->value);
	else if (breach->value)
		headers_set(message->headers, breach->header, breach->value);
	else
		headers_remove(message->headers, breach->header);
	script_deliver(call, message);
}

static void message_with_breach(struct test *t, size_t index)
{
	const struct breach *breach = &breaches[index];
	long status = 0;

	if (text_to_number(breach->message, &status)) {
		struct call *call = call_new(t);

		sip_invite(call);
		deliver_with_breach(call, script_response(call, "INVITE", (int)status, "a"), breach);
		sip_expect_response(call, (int)status);
		return;
	}

	struct call *call = answered_call(t);

	script_deliver(call, script_request(call, "OPTIONS", 4, "a"));
	deliver_with_breach(call, script_request(call, breach->message, 9, "a"), breach);
	sip_expect_request(call, breach->message);
}

START_TEST(every_message_is_checked_for_the_basics)
{
	const struct row_result result = script_run(message_with_breach, (size_t)_i);

	assert_result(result, VERDICT_FAIL, breaches[_i].reason);
}

SUITE_OF("SIP PCO")
{
	ADD_TABLE_TEST(tests, the_pco_is_a_good_peer, good_flows);
	ADD_TABLE_TEST(tests, only_a_refresh_is_passed_over_and_none_lifts_a_hold, reoffers);
	tcase_add_test(tests, a_retrieval_reaches_the_case_past_a_refresh);
	ADD_TABLE_TEST(tests, every_message_is_checked_for_the_basics, breaches);
}
