/* What a breach of a rule does to a row. */
#include "tests/support/script.h"

#define RULE "sip.reason-syntax"

static struct sipmsg *progress(struct call *call, int status, const char *header, const char *value)
{
	struct sipmsg *response = script_response(call, "INVITE", status, "a");

	headers_add(response->headers, header, value);
	script_deliver(call, response);
	return response;
}

static struct sipmsg *faulty_progress(struct call *call, int status)
{
	return progress(call, status, "Reason", "Q.850;cause=999");
}

/* Gives the faulty message. */
static struct sipmsg *faulty_preamble(struct call *call)
{
	preamble_begin(call->test);
	sip_invite(call);

	struct sipmsg *ringing = faulty_progress(call, 180);

	sip_expect_response(call, 180);
	preamble_end(call->test);
	body_begins(call->test);
	return ringing;
}

static void in_the_body(struct call *call)
{
	sip_invite(call);
	faulty_progress(call, 180);
	sip_expect_response(call, 180);
}

static void waived(struct call *call)
{
	text_list_add(scratch, (struct text_list *)&pixit_of(call->test)->waive, RULE);
	in_the_body(call);
}

static void in_the_preamble_alone(struct call *call)
{
	faulty_preamble(call);
	progress(call, 181, "Subject", "legal");
	sip_expect_response(call, 181);
}

static void in_both(struct call *call)
{
	faulty_preamble(call);
	faulty_progress(call, 181);
	sip_expect_response(call, 181);
}

static void retransmitted_into_the_body(struct call *call)
{
	script_deliver(call, faulty_preamble(call));
	expect_silence(call);
}

static void followed_by_another_fault(struct call *call)
{
	faulty_preamble(call);
	progress(call, 181, "Expires", "never");
	sip_expect_response(call, 486);
}

static void by_the_tester(struct call *call)
{
	sip_invite(call, HEADER("Reason", "Q.850;cause=999"));
	progress(call, 180, "Subject", "legal");
	sip_expect_response(call, 180);
}

static void by_the_tester_on_purpose(struct call *call)
{
	break_rule_on_purpose(call->test, RULE);
	by_the_tester(call);
}

static const struct {
	void (*steps)(struct call *call);
	enum verdict verdict;
	const char *reason;
	/* NULL if no note may name the rule. */
	const char *note;
} flows[] = {
	{ in_the_body, VERDICT_FAIL, "(rule " RULE ", RFC 3326 2)", NULL },
	{ waived, VERDICT_PASS, "", "waived: SIP 180 response" },
	{ in_the_preamble_alone, VERDICT_INCONC, "preamble: SIP 180 response: Reason", NULL },
	{ in_both, VERDICT_FAIL, "SIP 181 response: Reason", "preamble: SIP 180 response" },
	{ retransmitted_into_the_body, VERDICT_INCONC, "preamble: SIP 180 response: Reason", NULL },
	{ followed_by_another_fault, VERDICT_INCONC, "preamble: SIP 180 response: Reason", NULL },
	{ by_the_tester, VERDICT_PASS, "", "the tester's own SIP INVITE" },
	{ by_the_tester_on_purpose, VERDICT_PASS, "", NULL },
};

static void run_flow(struct test *t, size_t index)
{
	flows[index].steps(call_new(t));
}

START_TEST(a_breach_counts_by_who_made_it_and_when)
{
	const struct row_result result = script_run(run_flow, (size_t)_i);
	const char *notes = text_join(scratch, result.notes, "\n");

	assert_result(result, flows[_i].verdict, flows[_i].reason);
	ck_assert_str_eq(text_join(scratch, result.broken_rules, " "),
	                 result.verdict == VERDICT_PASS ? "" : RULE);
	if (flows[_i].note)
		assert_contains(notes, flows[_i].note);
	else
		ck_assert_ptr_null(strstr(notes, RULE));
}

SUITE_OF("Breaches")
{
	ADD_TABLE_TEST(tests, a_breach_counts_by_who_made_it_and_when, flows);
}
