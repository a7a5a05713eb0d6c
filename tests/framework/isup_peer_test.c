/* The tester as an exchange: what it answers, absorbs and joins, and what a case can still ask of it. */
#include "framework/isup/circuits.h"
#include "tests/support/script.h"

#define PLAIN_ACM "06 1614 00"
#define SEGMENTED_ACM "06 1614 01 290104 00"
#define SGM_WITH_UUI "38 01 380190 2002 0041 00"
#define ANY_FRJ "21 02 0200 028290"
#define PLAIN_INR "03 0100 00"

/* What the tester has sent on circuit 1, from the type on and in hex, each after a space. */
static struct buffer *replies;

static void keep_reply(struct ss7_user *user, const struct ss7_transfer *transfer)
{
	(void)user;
	buffer_printf(replies, " %s", bytes_to_hex(scratch, bytes_from(transfer->payload, 2)));
}

static void gateway_sends(struct test *t, const char *messages)
{
	const struct text_list list = text_split(scratch, messages, ",");

	EACH(message, list.items, list.count)
		bench_deliver(t->bench, PCO_ISUP, hex(text_format(scratch, "0100 %s", *message)));
}

/* Gives what the tester has sent since the last time. */
static const char *sent_by_tester(struct test *t)
{
	bench_drain(t->bench);

	const char *sent = text_copy(scratch, buffer_text(replies) + (replies->size > 0));

	buffer_resize(replies, 0);
	return sent;
}

static struct call *call_on_loop(struct test *t)
{
	static struct ss7_user gateway = { keep_reply };
	struct pixit *pixit = (struct pixit *)pixit_of(t);
	struct isup_pco *pco = t->bench->isup;
	struct problem problem;

	replies = buffer_new(scratch);
	talloc_free(pco->link);
	pixit->ss7.protocol = SS7_LOOP;
	pixit->isup.tolerated[225] = true;
	pco->link = ss7_link_open(pco, &pixit->ss7, &pco->user, &problem);
	ss7_loops_join(pco->link, ss7_link_open(pco, &pixit->ss7, &gateway, &problem));
	return call_new(t);
}

static struct call *outgoing_call(struct test *t)
{
	struct call *call = call_on_loop(t);

	isup_send(call, IAM, TEXT("calling.digits", "12"));
	sent_by_tester(t);
	return call;
}

/* Each comes before an ACM, unless it has one. */
static const struct {
	const char *messages;
	const char *replies;
	const char *note;
} harmless[] = {
	{ "31 0102", "", "CRG" },
	{ "2f 0200 0382e332", "", "CFN with cause 99" },
	{ "2f 0205 0382e332 f00100 00", "", "CFN" },
	{ "32 00", "", "NRM" },
	{ "33 01 380190 00", "", "FAC" },
	{ "2d 0200 020041", "", "USR" },
	{ "41 01 7804 8380c001 00", "", "APM" },
	{ ANY_FRJ, "", "FRJ" },
	{ "f0 01 380188 00", "", "unknown_240" },
	{ "f0 01 380190 00", "", "unknown_240" },
	{ "f0 01 38018c 00", "2f02000384e1f0", "unknown_240" },
	{ "f0 00", "2f02000384e1f0", "unknown_240" },
	{ "f0 aabbcc", "2f02000384e1f0", "unknown_240" },
	{ "e1 01 380182 00", "", "unknown_225" },
	{ "03 0900 00", "042300010a0303132109010a00", "INR" },
	{ "36 01 3b0101 00", "37010a030313213c010138019039023cc000", "IDR" },
	{ "1f 02 01 2a0140 00", "210202040284c52a012100", "FAR" },
	{ "40 01 430107 440100 00", "4001440101430107380190390444c043c000", "LOP" },
	{ "2a 010101", "2b02030101020003", "CQM" },
	{ "06 1614 01 f00100 00", "2f02000384e3f0", "unknown parameter 240" },
	{ "06 1614 01 f00100 3902f0c0 00", "", "unknown parameter 240" },
	{ "06 1614 01 f00100 f10100 3904f090f194 00", "2f02000384e3f1", "unknown parameter 241" },
	{ "03 0100 01 f00100 3902f08c 00", "2f02000384eef0", "INR" },
	{ SEGMENTED_ACM, "", "did not come" },
};

static void meets_harmless_message(struct test *t, size_t index)
{
	struct call *call = outgoing_call(t);

	gateway_sends(t, harmless[index].messages);
	if (!text_after(harmless[index].messages, "06")) {
		expect_silence(call);
		gateway_sends(t, PLAIN_ACM);
	}
	isup_expect(call, ACM);
	ck_assert_str_eq(sent_by_tester(t), harmless[index].replies);
	assert_contains(text_join(scratch, t->result.notes, "; "), harmless[index].note);
}

START_TEST(a_harmless_message_is_answered_and_noted)
{
	const struct row_result result = script_run(meets_harmless_message, (size_t)_i);

	assert_result(result, VERDICT_PASS, "");
}

static void told_to_release(struct test *t)
{
	struct call *call = outgoing_call(t);

	gateway_sends(t, "f0 01 380182 00");
	ck_assert_str_eq(sent_by_tester(t), "0c02000384e1f0");
	isup_expect(call, ACM);
}

static void told_to_discard_the_acm(struct test *t)
{
	struct call *call = outgoing_call(t);

	gateway_sends(t, "06 1614 01 f00100 3902f088 00");
	isup_expect(call, ANM);
}

static void released_with_an_unknown_parameter(struct test *t)
{
	struct call *call = outgoing_call(t);

	gateway_sends(t, "0c 0204 028090 f00100 3902f086 00");
	isup_expect(call, REL);
	ck_assert_str_eq(sent_by_tester(t), "1001120384e3f000");
}

static void queried_when_busy_and_blocked(struct test *t)
{
	struct call *call = outgoing_call(t);

	gateway_sends(t, PLAIN_ACM ",13");
	isup_send(call, BLO);
	sent_by_tester(t);
	gateway_sends(t, "2a 010100");
	ck_assert_str_eq(sent_by_tester(t), "2b02030100010b");
	isup_expect(call, ACM);
}

static void confused_on_an_idle_circuit(struct test *t)
{
	struct call *call = call_on_loop(t);

	gateway_sends(t, "f0 00, 2a 010100");
	ck_assert_str_eq(sent_by_tester(t), "2f02000384e1f0 2b02030100010c");
	expect_silence(call);
}

static void joins_an_sgm(struct test *t)
{
	struct call *call = outgoing_call(t);

	gateway_sends(t, SEGMENTED_ACM ",31 00," SGM_WITH_UUI);
	isup_expect(call, ACM, TEXT("uui", "0041"), IS("obci.segmentation", NO), ABSENT("mci"));
	expect_no(call, "SGM");
}

static void keeps_the_order_when_the_sgm_is_lost(struct test *t)
{
	struct call *call = outgoing_call(t);

	gateway_sends(t, SEGMENTED_ACM ",09 00");
	isup_expect(call, ACM, IS("obci.segmentation", YES));
	isup_expect(call, ANM);
}

static void shows_the_parts_when_asked(struct test *t)
{
	struct call *call = outgoing_call(t);

	isup_take_over(call, SGM);
	gateway_sends(t, SEGMENTED_ACM "," SGM_WITH_UUI);
	isup_expect(call, ACM, IS("obci.segmentation", YES), ABSENT("uui"));
	isup_expect(call, SGM, PRESENT("uui"));
}

/* The action indicator is cut in three. The tester acknowledges the first segment. */
static void joins_the_bearer_control_of_an_iam(struct test *t)
{
	struct call *call = call_on_loop(t);

	gateway_sends(t, "01 0000000a00 0206 0403100310 7807 8581 4287 0000 01 00");
	ck_assert_str_eq(sent_by_tester(t), "410178058581c00000380190390278c000");
	gateway_sends(t, "41 01 7808 8581 0187 0000 8291 00, 41 01 7807 8581 0087 0000 02 00");
	isup_expect(call, IAM, IS("bat.action", BEARER_CONNECT_FORWARD));
	expect_no(call, "APM");
}

static void answers_a_request_itself(struct test *t)
{
	struct call *call = outgoing_call(t);

	isup_take_over(call, INR);
	gateway_sends(t, PLAIN_INR);
	ck_assert_str_eq(sent_by_tester(t), "");
	expect_silence(call);
}

static void forbids_what_came(struct test *t)
{
	struct call *call = outgoing_call(t);

	gateway_sends(t, "31 00," PLAIN_ACM);
	isup_expect(call, ACM);
	isup_forbid(call, CRG);
}

static void forbids_what_comes(struct test *t)
{
	struct call *call = outgoing_call(t);

	isup_forbid(call, CRG);
	gateway_sends(t, "31 00");
	expect_silence(call);
}

static void is_about_the_answer_to_its_request(struct test *t)
{
	struct call *call = outgoing_call(t);

	isup_send(call, FAC);
	gateway_sends(t, ANY_FRJ);
	expect_silence(call);
}

static void adds_instructions_unless_told_otherwise(struct test *t)
{
	struct call *call = outgoing_call(t);

	isup_send(call, FAC, IS("notification", 1));
	ck_assert_str_eq(sent_by_tester(t), "33012c018138019039022cc000");
	isup_send(call, FAC, IS("notification", 1), WITHOUT_COMPATIBILITY_INFORMATION);
	ck_assert_str_eq(sent_by_tester(t), "33012c018100");
	isup_send(call, FAC, IS("notification", 1), TEXT("service_activation", "01"), IS("pci.parameter", 0x2c),
	          IS("pci.release_call", YES), IS("mci.release_call", YES));
	ck_assert_str_eq(sent_by_tester(t), "33012c018133010139042c8233c038018200");
	expect_silence(call);
}

static void queried_about_too_many(struct test *t)
{
	outgoing_call(t);
	gateway_sends(t, "2a 010120");
	ck_assert_str_eq(sent_by_tester(t), "");
}

static void answered_after_the_release(struct test *t)
{
	struct call *call = outgoing_call(t);

	gateway_sends(t, "0c 0200 028090");
	isup_expect(call, REL);
	gateway_sends(t, "09 00");
}

static void loses_its_circuit_to_another_call(struct test *t)
{
	struct call *call = outgoing_call(t);

	gateway_sends(t, PLAIN_ACM);
	isup_expect(call, ACM);
	gateway_sends(t, "01 0000000a00 0200 03031099");
}

static void gets_a_message_cut_short(struct test *t)
{
	outgoing_call(t);
	gateway_sends(t, "06 16");
}

static const struct {
	void (*body)(struct test *t);
	enum verdict verdict;
	const char *reason;
} scripts[] = {
	{ queried_about_too_many, VERDICT_FAIL, "rule isup.group-range" },
	{ answered_after_the_release, VERDICT_FAIL, "rule isup.no-call" },
	{ loses_its_circuit_to_another_call, VERDICT_FAIL, "rule isup.circuit-busy" },
	{ gets_a_message_cut_short, VERDICT_FAIL, "ISUP message: it is malformed" },
	{ told_to_release, VERDICT_INCONC, "release the call" },
	{ told_to_discard_the_acm, VERDICT_INCONC, "ACM with the unknown parameter 240" },
	{ released_with_an_unknown_parameter, VERDICT_PASS, "" },
	{ queried_when_busy_and_blocked, VERDICT_PASS, "" },
	{ confused_on_an_idle_circuit, VERDICT_PASS, "" },
	{ joins_an_sgm, VERDICT_PASS, "" },
	{ keeps_the_order_when_the_sgm_is_lost, VERDICT_PASS, "" },
	{ shows_the_parts_when_asked, VERDICT_PASS, "" },
	{ joins_the_bearer_control_of_an_iam, VERDICT_PASS, "" },
	{ answers_a_request_itself, VERDICT_FAIL, "INR, which is not expected" },
	{ forbids_what_came, VERDICT_FAIL, "CRG, which the purpose forbids" },
	{ forbids_what_comes, VERDICT_FAIL, "CRG, which the purpose forbids" },
	{ is_about_the_answer_to_its_request, VERDICT_FAIL, "FRJ" },
	{ adds_instructions_unless_told_otherwise, VERDICT_PASS, "" },
};

static void run_peer_script(struct test *t, size_t index)
{
	scripts[index].body(t);
}

START_TEST(the_peer_follows_its_procedures)
{
	const struct row_result result = script_run(run_peer_script, (size_t)_i);

	assert_result(result, scripts[_i].verdict, scripts[_i].reason);
}

SUITE_OF("ISUP peer")
{
	ADD_TABLE_TEST(tests, a_harmless_message_is_answered_and_noted, harmless);
	ADD_TABLE_TEST(tests, the_peer_follows_its_procedures, scripts);
}
