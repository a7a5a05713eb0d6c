/* What the tester does on SIP without a case scripting it, as any user agent would. */
#include "framework/sip/session_timer.h"
#include "tests/support/caller.h"

#define AUDIO "m=audio 5004 RTP/AVP 8\r\n"
#define SEGMENTED(local) \
	AUDIO "a=curr:qos local " local "\r\na=curr:qos remote none\r\n" \
	      "a=des:qos mandatory local sendrecv\r\na=des:qos optional remote sendrecv"
#define END_TO_END(current) AUDIO "a=curr:qos e2e " current "\r\na=des:qos mandatory e2e sendrecv"

/* The header may be NULL. */
static struct call *invited(struct test *t, const char *media, const char *header, const char *value)
{
	struct call *call = call_from_isup(t);
	struct sipmsg *invite = request_of(call, "INVITE", 1, "first");

	headers_add(invite->headers, "Supported", "100rel, timer");
	if (header)
		headers_set(invite->headers, header, value);
	script_set_sdp(invite, media);
	script_deliver(call, invite);
	sip_expect_request(call, "INVITE");
	return call;
}

static struct call *answered(struct call *call)
{
	sip_respond(call, 200);
	script_deliver(call, request_after(call, "200", "ACK", 1, "ack"));
	return call;
}

/* The offer may be NULL. */
static void acknowledge_183(struct call *call, const char *offer)
{
	struct sipmsg *prack = request_after(call, "183", "PRACK", 2, "prack");

	headers_add(prack->headers, "RAck", "1 1 INVITE");
	if (offer) {
		script_set_sdp(prack, offer);
		prack->body = bytes_of_text(text_format(
			scratch, "v=0\r\no=- 1 2%s", strstr(bytes_to_text(scratch, prack->body), " IN IP4")));
	}
	script_deliver(call, prack);
}

static void required_preconditions(struct test *t)
{
	struct call *call = invited(t, SEGMENTED("none"), "Require", "precondition");

	sip_respond(call, 183);
	ck_assert(sipmsg_lists(script_sent(call, "183"), "Require", "100rel"));
	assert_contains(sent_body(call, "183"), "a=curr:qos local sendrecv\r\na=curr:qos remote none");
	assert_contains(sent_body(call, "183"), "a=conf:qos remote sendrecv");
	acknowledge_183(call, SEGMENTED("sendrecv"));
	assert_contains(sent_body(call, "200/PRACK"), "a=curr:qos remote sendrecv");
	sip_respond(call, 180);
	expect_silence(call);
}

static void end_to_end_preconditions(struct test *t)
{
	struct call *call = invited(t, END_TO_END("none"), "Require", "precondition");

	sip_respond(call, 183);
	assert_contains(sent_body(call, "183"), "a=curr:qos e2e send\r\n");
	assert_contains(sent_body(call, "183"), "a=conf:qos e2e recv");
}

static void no_ringing_before_the_resources(struct test *t)
{
	struct call *call = invited(t, SEGMENTED("none"), "Require", "precondition");

	sip_respond(call, 183);
	acknowledge_183(call, NULL);
	sip_respond(call, 180);
}

static void report_resources(struct call *call)
{
	ck_assert_ptr_null(script_sent(call, "180"));
	acknowledge_183(call, SEGMENTED("sendrecv"));
}

static void an_unscripted_183_comes_first(struct test *t)
{
	struct call *call = invited(t, SEGMENTED("none"), "Require", "precondition");

	alarm_start(ALARM_NEW(call, report_resources), 0);
	sip_respond(call, 180);
	assert_contains(sent_body(call, "183"), "a=conf:qos remote sendrecv");
	ck_assert_ptr_nonnull(script_sent(call, "180"));
}

static void precondition_failure(struct test *t)
{
	struct call *call = invited(t, SEGMENTED("none"), "Require", "precondition");

	sip_respond(call, 580);
	assert_contains(sent_body(call, "580"), "m=audio 0 ");
	assert_contains(sent_body(call, "580"), "a=des:qos failure local sendrecv");
}

static void refresh_keeps_the_version(struct test *t)
{
	struct call *call = answered(invited(t, AUDIO "a=sendrecv", "Session-Expires", "1800"));
	const char *answer = sent_body(call, "200");
	struct sipmsg *refresh = request_after(call, "200", "UPDATE", 2, "refresh");

	ck_assert_str_eq(sent_value(call, "200", "Session-Expires"), "1800;refresher=uac");
	ck_assert_str_eq(sent_value(call, "200", "Require"), "timer");
	script_set_sdp(refresh, AUDIO "a=sendrecv");
	script_deliver(call, refresh);
	ck_assert_str_eq(sent_body(call, "200/UPDATE"), answer);
}

/* No gateway may ask for so short a timer, so the script sets it past the checks. */
static void the_tester_refreshes(struct test *t)
{
	struct call *call = answered(invited(t, AUDIO "a=sendrecv", "Session-Expires", "90;refresher=uas"));
	struct sipmsg *accepted = script_sent(call, "200");

	ck_assert_str_eq(sent_value(call, "200", "Session-Expires"), "90;refresher=uas");
	headers_set(accepted->headers, "Session-Expires", "1;refresher=uas");
	session_timer_follow(call->sip, leg_current_dialog(call->sip), accepted, false);
	while (!script_sent(call, "INVITE"))
		expect_silence(call);
	ck_assert_str_eq(sent_value(call, "INVITE", "Session-Expires"), "1;refresher=uac");
	ck_assert_str_eq(sent_body(call, "INVITE"), sent_body(call, "200"));
}

static void events_beside_the_codec(struct test *t)
{
	struct call *call = answered(
		invited(t, "m=audio 5004 RTP/AVP 101 8\r\na=rtpmap:101 telephone-event/8000", NULL, NULL));

	assert_contains(sent_body(call, "200"), " RTP/AVP 8 101\r\n");
}

static void clearmode_for_64_kbit(struct test *t)
{
	struct call *call = invited(t, "m=audio 5004 RTP/AVP 8 97\r\na=rtpmap:97 CLEARMODE/8000", NULL, NULL);

	call->sip->carried_medium = MEDIUM_64K_UNRESTRICTED;
	assert_contains(sent_body(answered(call), "200"), " RTP/AVP 97\r\n");
}

static void headers_of_a_callee(struct test *t)
{
	struct call *call = answered(
		invited(t, AUDIO "a=sendrecv", "P-Charging-Vector", "icid-value=7;orig-ioi=a.example"));

	assert_contains(sent_value(call, "200", "Supported"), "100rel");
	assert_contains(sent_value(call, "200", "P-Charging-Vector"),
	                "icid-value=7;orig-ioi=a.example;term-ioi=");
	script_deliver(call, request_after(call, "200", "MESSAGE", 2, "message"));
	assert_contains(sent_value(call, "405/MESSAGE", "Allow"), "INVITE");
}

static void headers_of_a_caller(struct test *t)
{
	struct call *call = call_new(t);

	sip_invite(call);
	assert_contains(sent_value(call, "INVITE", "Supported"), "timer");
	assert_contains(sent_value(call, "INVITE", "P-Charging-Vector"), "icid-value=");
	ck_assert_ptr_null(strcasestr(sent_value(call, "INVITE", "Accept"), "isup"));
	script_deliver(call, script_response(call, "INVITE", 486, "a"));
	sip_expect_response(call, 486);
}

static void alias_on_tls(struct test *t)
{
	static struct sip_settings settings;

	settings = *t->bench->sip->settings;
	settings.transport = SIP_OVER_TLS;
	t->bench->sip->settings = &settings;

	struct call *call = call_new(t);

	sip_invite(call);
	assert_contains(sent_value(call, "INVITE", "Via"), ";alias");
	script_deliver(call, script_response(call, "INVITE", 486, "a"));
	sip_expect_response(call, 486);
}

static void no_cancel_before_a_response(struct test *t)
{
	struct call *call = call_new(t);

	sip_invite(call);
	sip_leg_clear(call->sip, true);
	ck_assert_ptr_null(script_sent(call, "CANCEL"));
	script_deliver(call, script_response(call, "INVITE", 180, "a"));
	sip_expect_response(call, 180);
	sip_leg_clear(call->sip, false);
	ck_assert_ptr_nonnull(script_sent(call, "CANCEL"));
}

static void queued_before_ringing(struct test *t)
{
	struct call *call = call_new(t);

	sip_invite(call);
	script_deliver(call, script_response(call, "INVITE", 182, "a"));
	script_deliver(call, script_response(call, "INVITE", 180, "a"));
	sip_expect_response(call, 180);
}

static void a_refused_stream_stays_refused(struct test *t)
{
	struct call *call = call_new(t);

	sip_invite(call, MEDIA("audio RTP/AVP 8"), MEDIA("video RTP/AVP 31"));

	struct sipmsg *accepted = script_response(call, "INVITE", 200, "a");

	script_set_sdp(accepted, AUDIO "m=video 0 RTP/AVP 31");
	script_deliver(call, accepted);
	sip_expect_response(call, 200);
	sip_send(call, "UPDATE", MEDIA("audio RTP/AVP 8"), MEDIA("video RTP/AVP 31"));
	assert_contains(sent_body(call, "UPDATE"), "m=video 0 ");
}

static void bytes_beyond_the_length(struct test *t)
{
	struct call *call = call_new(t);

	sip_invite(call);

	const struct bytes accepted = sipmsg_encode(scratch, script_response(call, "INVITE", 200, "a"));

	bench_deliver(t->bench, PCO_SIP,
	              bytes_of_text(text_format(scratch, "%sm=padding", bytes_to_text(scratch, accepted))));
	sip_expect_response(call, 200, IS("sdp.streams", 1));
	assert_contains(text_join(scratch, t->result.notes, "\n"), "beyond Content-Length");
}

static const struct {
	void (*body)(struct test *t);
	enum verdict verdict;
	const char *reason;
} scripts[] = {
	{ required_preconditions, VERDICT_PASS, "" },
	{ end_to_end_preconditions, VERDICT_PASS, "" },
	{ no_ringing_before_the_resources, VERDICT_INCONC, "did not report its preconditions as met" },
	{ an_unscripted_183_comes_first, VERDICT_PASS, "" },
	{ precondition_failure, VERDICT_PASS, "" },
	{ refresh_keeps_the_version, VERDICT_PASS, "" },
	{ the_tester_refreshes, VERDICT_PASS, "" },
	{ events_beside_the_codec, VERDICT_PASS, "" },
	{ clearmode_for_64_kbit, VERDICT_PASS, "" },
	{ headers_of_a_callee, VERDICT_PASS, "" },
	{ headers_of_a_caller, VERDICT_PASS, "" },
	{ alias_on_tls, VERDICT_PASS, "" },
	{ no_cancel_before_a_response, VERDICT_PASS, "" },
	{ queued_before_ringing, VERDICT_PASS, "" },
	{ a_refused_stream_stays_refused, VERDICT_PASS, "" },
	{ bytes_beyond_the_length, VERDICT_PASS, "" },
};

static void run_script(struct test *t, size_t index)
{
	scripts[index].body(t);
}

START_TEST(the_tester_behaves_as_a_user_agent)
{
	const struct row_result result = script_run(run_script, (size_t)_i);

	assert_result(result, scripts[_i].verdict, scripts[_i].reason);
}

static const struct {
	const char *sent_by;
	const char *answered;
} vias[] = {
	{ "192.0.2.1:5060;branch=z9hG4bK1", "192.0.2.1:5060;branch=z9hG4bK1" },
	{ "192.0.2.9;branch=z9hG4bK1", "192.0.2.9;branch=z9hG4bK1;received=192.0.2.1" },
	{ "mgcf.example.net;branch=z9hG4bK1", "mgcf.example.net;branch=z9hG4bK1;received=192.0.2.1" },
	{ "192.0.2.1;rport;branch=z9hG4bK1, SIP/2.0/UDP far;rport;branch=z9hG4bK2",
	  "192.0.2.1;branch=z9hG4bK1;received=192.0.2.1;rport=5555, SIP/2.0/UDP far;rport;branch=z9hG4bK2" },
};

static void invited_from_afar(struct test *t, size_t index)
{
	struct call *call = call_from_isup(t);
	struct sipmsg *invite = request_of(call, "INVITE", 1, "1");

	ck_assert(address_parse("192.0.2.1:5555", &call->sip->source));
	headers_set(invite->headers, "Via", text_format(scratch, "SIP/2.0/UDP %s", vias[index].sent_by));
	script_deliver(call, invite);
	sip_expect_request(call, "INVITE");
	ck_assert_str_eq(sent_value(call, "100", "Via"),
	                 text_format(scratch, "SIP/2.0/UDP %s", vias[index].answered));
}

START_TEST(a_response_says_where_its_request_came_from)
{
	const struct row_result result = script_run(invited_from_afar, (size_t)_i);

	assert_result(result, VERDICT_PASS, "");
}

static const char *const no_targets[] = { "*", "tel:+4930", "sip:", "sip:a b@192.0.2.1", "gateway" };

START_TEST(what_is_no_sip_uri_is_never_a_target_or_a_route)
{
	struct dialog *dialog = NEW(scratch, struct dialog);
	struct sipmsg *request = sipmsg_new_request(scratch, "INVITE", "sip:tester@192.0.2.2");

	headers_add(request->headers, "Record-Route",
	            text_format(scratch, "<%s>, <sip:far;lr>", no_targets[_i]));
	dialog_learn(dialog, request, "sip:gateway@192.0.2.1?Subject=x");
	dialog_learn(dialog, request, no_targets[_i]);
	dialog_take_route(dialog, request);
	ck_assert_str_eq(dialog->target, "sip:gateway@192.0.2.1");
	ck_assert_str_eq(text_join(scratch, dialog->route, ","), "<sip:far;lr>");
}

SUITE_OF("SIP manners")
{
	ADD_TABLE_TEST(tests, the_tester_behaves_as_a_user_agent, scripts);
	ADD_TABLE_TEST(tests, a_response_says_where_its_request_came_from, vias);
	ADD_TABLE_TEST(tests, what_is_no_sip_uri_is_never_a_target_or_a_route, no_targets);
}
