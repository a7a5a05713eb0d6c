/* Which verdict a row gets, and with what words. */
#include "framework/prove/fault.h"
#include "tests/support/script.h"

static struct call *invited(struct test *t)
{
	struct call *call = call_new(t);

	sip_invite(call);
	return call;
}

static void refuse(struct call *call, int status, const char *reason)
{
	struct sipmsg *response = script_response(call, "INVITE", status, "a");

	if (reason)
		headers_add(response->headers, "Reason", reason);
	script_deliver(call, response);
}

static void wrong_status(struct call *call)
{
	refuse(call, 480, NULL);
	sip_expect_response(call, 486);
}

static void wrong_field(struct call *call)
{
	refuse(call, 486, "Q.850;cause=16");
	sip_expect_response(call, 486, REASON_Q850(CAUSE_USER_BUSY));
}

static void one_of_two_values_wrong(struct call *call)
{
	/* The monitor would find it first. */
	text_list_add(scratch, (struct text_list *)&pixit_of(call->test)->waive, "sip.reason-once");
	refuse(call, 486, "Q.850;cause=17, Q.850;cause=16");
	sip_expect_response(call, 486, REASON_Q850(CAUSE_USER_BUSY));
}

static void hostile_text(struct call *call)
{
	refuse(call, 486, "Q.850;cause=\x1b[2J\xff");
	sip_expect_response(call, 486, REASON_Q850(CAUSE_USER_BUSY));
}

static void missing_message(struct call *call)
{
	refuse(call, 503, "Q.850;cause=41");
	isup_expect(call, IAM);
}

static void unexpected_message(struct call *call)
{
	refuse(call, 180, NULL);
	refuse(call, 181, NULL);
	sip_expect_response(call, 181);
}

static void early_183_is_no_answer(struct call *call)
{
	refuse(call, 183, NULL);
	expect_silence(call);
	sip_expect_response(call, 183);
}

static void early_183_is_allowed(struct call *call)
{
	refuse(call, 183, NULL);
	refuse(call, 180, NULL);
	sip_expect_response(call, 180);
}

static void broken_silence(struct call *call)
{
	refuse(call, 180, NULL);
	expect_silence(call);
}

static void failed_preamble(struct call *call)
{
	preamble_begin(test_of(call));
	wrong_status(call);
}

static void only_a_preamble(struct call *call)
{
	preamble_begin(test_of(call));
	early_183_is_allowed(call);
	preamble_end(test_of(call));
}

static void misspelt_field(struct call *call)
{
	refuse(call, 180, NULL);
	sip_expect_response(call, 180, ABSENT("tmr_prim"));
}

static void garbage_with_the_call_id(struct call *call)
{
	const char *call_id = headers_get(script_sent(call, "INVITE")->headers, "Call-ID");

	bench_deliver(test_of(call)->bench, PCO_SIP, bytes_of_text(format("\x01\x02 %s", call_id)));
	sip_expect_response(call, 180);
}

static void flood(struct call *call)
{
	for (int i = 0; i <= CALL_MESSAGE_LIMIT; i++)
		refuse(call, 183, NULL);
	expect_silence(call);
}

static void stall_during_a_timer(struct call *call)
{
	timer_started(call);
	test_of(call)->bench->stalled += pixit_of(test_of(call))->timers.T7;
	refuse(call, 484, NULL);
	expect_expiry(call, T7);
}

static void stall_too_short_to_explain_an_early_expiry(struct call *call)
{
	timer_started(call);
	test_of(call)->bench->stalled += MILLISECOND;
	refuse(call, 484, NULL);
	expect_expiry(call, T7);
}

/* A PCO finds this breach within the turn that the stall held up. */
static void breach_just_after_a_stall(struct call *call)
{
	test_of(call)->bench->turn_ended -= 2 * SECOND;
	garbage_with_the_call_id(call);
}

static const struct {
	void (*steps)(struct call *call);
	enum verdict verdict;
	const char *reason;
} flows[] = {
	{ wrong_status, VERDICT_FAIL,
	  "SIP response: status is 480 (Temporarily Unavailable), expected 486 (Busy Here)" },
	{ wrong_field, VERDICT_FAIL,
	  "SIP 486 response: Reason.cause is 16 (normal clearing), expected 17 (user busy)" },
	{ one_of_two_values_wrong, VERDICT_FAIL,
	  "Reason.cause is 17 (user busy), 16 (normal clearing), expected 17" },
	{ hostile_text, VERDICT_FAIL, "cause=\\x1b[2J\\xff" },
	{ missing_message, VERDICT_FAIL,
	  "no ISUP IAM within 10 ms; the gateway sent SIP 503 response with cause 41 (temporary failure)" },
	{ unexpected_message, VERDICT_FAIL, "status is 180" },
	{ early_183_is_no_answer, VERDICT_FAIL, "no SIP 183 response" },
	{ early_183_is_allowed, VERDICT_PASS, "" },
	{ broken_silence, VERDICT_FAIL, "SIP 180 response, which is not expected at this point" },
	{ failed_preamble, VERDICT_INCONC, "preamble: SIP response: status is 480" },
	{ only_a_preamble, VERDICT_ERROR, "checked nothing" },
	{ misspelt_field, VERDICT_ERROR, "no message has a field tmr_prim" },
	{ garbage_with_the_call_id, VERDICT_FAIL, "SIP message: it is malformed" },
	{ flood, VERDICT_FAIL, "more than 256 messages" },
	{ stall_during_a_timer, VERDICT_ERROR, "the tester stalled" },
	{ stall_too_short_to_explain_an_early_expiry, VERDICT_FAIL, "before the expiry of T7" },
	{ breach_just_after_a_stall, VERDICT_ERROR, "the tester stalled" },
};

static void run_flow(struct test *t, size_t index)
{
	flows[index].steps(invited(t));
}

START_TEST(a_flow_gets_its_verdict)
{
	const struct row_result result = script_run(run_flow, (size_t)_i);

	assert_result(result, flows[_i].verdict, flows[_i].reason);
}

static const struct {
	const char *fault;
	enum verdict verdict;
	const char *awaited;
	const char *received;
	const char *field;
	bool explained;
} findings[] = {
	{ "drop failure", VERDICT_FAIL, "486", NULL, NULL, true },
	{ "drop failure", VERDICT_FAIL, "RLC", NULL, NULL, false },
	{ "drop failure", VERDICT_INCONC, "486", NULL, NULL, false },
	{ "drop failure", VERDICT_PASS, NULL, NULL, NULL, false },
	{ "remove Reason from failure", VERDICT_FAIL, "486", "486", "Reason.cause", true },
	{ "remove Reason from failure", VERDICT_FAIL, "486", "486", "To.tag", false },
	{ "change tmr in IAM", VERDICT_FAIL, "IAM", "IAM", "tmr_prime", false },
	{ "add 180 after sent ACM", VERDICT_FAIL, NULL, "180", NULL, true },
	{ "add 180 after sent ACM", VERDICT_FAIL, NULL, "180", "CSeq", false },
};

START_TEST(a_fault_is_caught_only_for_its_own_reason)
{
	struct test t = { .result.verdict = findings[_i].verdict,
		          .finding = { findings[_i].awaited, findings[_i].received, { 0 } } };
	struct fault_list faults = { 0 };
	struct problem problem;

	if (findings[_i].field)
		text_list_add(scratch, &t.finding.fields, findings[_i].field);
	assert_done(faults_parse(scratch, findings[_i].fault, &faults, &problem), problem);
	ck_assert_int_eq(fault_explains(&faults.items[0], &t), findings[_i].explained);
}

static const char *const misspelt_faults[] = {
	"drop",    "drop IAM now", "set tmr in IAM", "set tmr to in IAM", "remove tmx from IAM",
	"add 180", "lose IAM"
};

START_TEST(a_misspelt_fault_is_refused)
{
	struct fault_list faults = { 0 };
	struct problem problem;

	ck_assert(!faults_parse(scratch, misspelt_faults[_i], &faults, &problem));
}

SUITE_OF("Verdicts")
{
	ADD_TABLE_TEST(tests, a_flow_gets_its_verdict, flows);
	ADD_TABLE_TEST(tests, a_fault_is_caught_only_for_its_own_reason, findings);
	ADD_TABLE_TEST(tests, a_misspelt_fault_is_refused, misspelt_faults);
}
