/* What a proxy hides is `inconc`, and all else keeps its verdict. */
#include "framework/sip/leg.h"
#include "tests/support/caller.h"

static void refused(struct test *t, int status, int expected)
{
	struct call *call = call_new(t);

	sip_invite(call);
	script_deliver(call, script_response(call, "INVITE", status, "a"));
	sip_expect_response(call, expected);
}

static void got_500_for_503(struct test *t)
{
	refused(t, 500, 503);
}

static void got_500_for_500(struct test *t)
{
	refused(t, 500, 500);
}

static void got_500_for_486(struct test *t)
{
	refused(t, 500, 486);
}

static void got_486_for_486(struct test *t)
{
	refused(t, 486, 486);
}

static void got_408_for_408(struct test *t)
{
	refused(t, 408, 408);
}

static void cancel_with(struct test *t, struct term terms)
{
	struct call *call = call_new(t);

	sip_invite(call);
	script_deliver(call, script_response(call, "INVITE", 180, "a"));
	sip_expect_response(call, 180);
	sip_send(call, "CANCEL", terms);
}

static void sent_plain_cancel(struct test *t)
{
	cancel_with(t, ANYTHING);
}

static void sent_cancel_with_reason(struct test *t)
{
	cancel_with(t, REASON_Q850(17));
}

static void sent_max_forwards(struct test *t)
{
	struct call *call = call_new(t);

	sip_invite(call, IS("Max-Forwards", 9));
	script_deliver(call, script_response(call, "INVITE", 180, "a"));
	sip_expect_response(call, 180);
}

static struct call *receive_invite(struct call *call, bool by_proxy, struct term terms)
{
	struct sipmsg *invite = request_of(call, "INVITE", 1, "first");

	if (by_proxy)
		headers_add(invite->headers, "Via", "SIP/2.0/UDP 192.0.2.7;branch=z9hG4bKgateway");
	script_deliver(call, invite);
	sip_expect_request(call, "INVITE", terms);
	return call;
}

static struct call *invited(struct test *t, bool by_proxy, struct term terms)
{
	return receive_invite(call_from_isup(t), by_proxy, terms);
}

static void sent_503(struct test *t)
{
	sip_respond(invited(t, true, ANYTHING), 503);
}

static void sent_503_past_the_proxy(struct test *t)
{
	sip_respond(invited(t, false, ANYTHING), 503);
}

static void got_max_forwards(struct test *t)
{
	invited(t, true, IS("Max-Forwards", 71));
}

static void withheld_the_100(struct test *t)
{
	struct call *call = call_from_isup(t);

	call_take_over(call, REFLEX_TRYING);
	receive_invite(call, true, ANYTHING);
}

static void cancelled(struct test *t, const char *reason, struct term terms)
{
	struct call *call = invited(t, true, ANYTHING);
	struct sipmsg *cancel = request_of(call, "CANCEL", 1, "first");

	if (reason)
		headers_add(cancel->headers, "Reason", reason);
	script_deliver(call, cancel);
	sip_expect_request(call, "CANCEL", terms);
}

static void got_cancel_with_its_reason(struct test *t)
{
	cancelled(t, "Q.850;cause=17", REASON_Q850(17));
}

static void got_cancel_without_its_reason(struct test *t)
{
	cancelled(t, NULL, REASON_Q850(17));
}

static void got_cancel_as_bare_as_due(struct test *t)
{
	cancelled(t, NULL, ABSENT("Reason"));
}

static const struct script {
	void (*body)(struct test *t);
	enum verdict direct;
	enum verdict behind_proxy;
	const char *reason;
} scripts[] = {
	{ got_500_for_503, VERDICT_FAIL, VERDICT_INCONC, "a 503 becomes a 500" },
	{ got_500_for_500, VERDICT_PASS, VERDICT_INCONC, "a 503 becomes a 500" },
	{ got_500_for_486, VERDICT_FAIL, VERDICT_FAIL, "expected 486" },
	{ got_486_for_486, VERDICT_PASS, VERDICT_PASS, "" },
	{ got_408_for_408, VERDICT_PASS, VERDICT_INCONC, "may be the proxy's own" },
	{ sent_plain_cancel, VERDICT_PASS, VERDICT_PASS, "" },
	{ sent_cancel_with_reason, VERDICT_PASS, VERDICT_INCONC, "a CANCEL of its own" },
	{ sent_max_forwards, VERDICT_PASS, VERDICT_INCONC, "Max-Forwards falls" },
	{ sent_503, VERDICT_PASS, VERDICT_INCONC, "would not get the tester's 503" },
	{ sent_503_past_the_proxy, VERDICT_PASS, VERDICT_PASS, "" },
	{ withheld_the_100, VERDICT_PASS, VERDICT_INCONC, "the proxy's own 100" },
	{ got_max_forwards, VERDICT_FAIL, VERDICT_INCONC, "Max-Forwards falls" },
	{ got_cancel_with_its_reason, VERDICT_PASS, VERDICT_PASS, "" },
	{ got_cancel_without_its_reason, VERDICT_FAIL, VERDICT_INCONC, "a CANCEL of its own" },
	{ got_cancel_as_bare_as_due, VERDICT_PASS, VERDICT_INCONC, "a CANCEL of its own" },
};

static void run_directly(struct test *t, size_t index)
{
	scripts[index].body(t);
}

static void run_behind_proxy(struct test *t, size_t index)
{
	static struct sip_settings settings;

	settings = *t->bench->sip->settings;
	settings.proxy = settings.sut;
	t->bench->sip->settings = &settings;
	scripts[index].body(t);
}

START_TEST(with_no_proxy_nothing_is_excused)
{
	const struct row_result result = script_run(run_directly, (size_t)_i);

	assert_result(result, scripts[_i].direct, "");
}

START_TEST(behind_a_proxy_only_what_it_hides_is_inconclusive)
{
	const struct row_result result = script_run(run_behind_proxy, (size_t)_i);

	assert_result(result, scripts[_i].behind_proxy, scripts[_i].reason);
}

SUITE_OF("SIP proxy")
{
	ADD_TABLE_TEST(tests, with_no_proxy_nothing_is_excused, scripts);
	ADD_TABLE_TEST(tests, behind_a_proxy_only_what_it_hides_is_inconclusive, scripts);
}
