/* The proof must itself be able to fail: here it meets cases that are lax, or too strict. */
#include "framework/case.h"
#include "framework/prove/proof.h"
#include "tests/support/support.h"
#include "tp/steps/from_isup.h"
#include "tp/steps/from_sip.h"

static void takes_any_iam(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	(void)index;
	sip_invite(call);
	isup_expect(call, IAM);
}

static void refuses_end_of_pulsing(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	(void)index;
	sip_invite(call);
	isup_expect(call, IAM, TEXT("called.digits", isup_side_number(call)));
}

static void allows_every_value(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	(void)index;
	sip_invite(call);
	isup_expect(call, IAM, IS("tmr", MEDIUM_3_1_KHZ), ONE_OF("nci.echo_control", NO, YES));
}

static void misses_a_second_identity(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	(void)index;
	isup_send(call, IAM);
	sip_expect_request(call, "INVITE",
	                   HAS("P-Asserted-Identity.number", global_number(call, isup_side_number(call))));
}

static void demands_one_route(struct test *t, size_t index)
{
	struct call *call = preamble_invited(t);

	(void)index;
	preamble_begin(t);
	sip_respond(call, 180);
	isup_expect(call, ACM);
	preamble_end(t);
	sip_respond(call, 200);
	isup_expect(call, ANM);
}

/* Seven silences are shorter than the profile's Ti/w2, and longer than the default one. */
static void dawdles(struct test *t, size_t index)
{
	struct call *call = preamble_invited(t);

	(void)index;
	body_begins(t);
	for (int i = 0; i < 7; i++)
		expect_silence(call);
}

static void checks_the_identity(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	(void)index;
	isup_send(call, IAM);
	sip_expect_request(call, "INVITE",
	                   TEXT("P-Asserted-Identity.number", global_number(call, isup_side_number(call))),
	                   TEXT("sdp.m1.direction", "sendrecv"));
}

static void discards_values(struct test *t, size_t index)
{
	struct call *call = call_new(t);
	const char *number = call_take_number(call, "77xxx98765");

	(void)index;
	sip_invite(call, TEXT("Subject", "confidential"));
	isup_expect(call, IAM);
	expect_discarded(call, PCO_ISUP, "confidential");
	expect_discarded(call, PCO_ISUP, number);
	expect_never(call, PCO_ISUP, ANY(PRESENT("uui"), PRESENT("redirecting")));
}

static void only_rings(struct test *t, size_t index)
{
	struct call *call = preamble_iam_received(t);

	(void)index;
	expect_no(call, "486");
	isup_send(call, ACM, IS("bci.called_party_status", SUBSCRIBER_FREE));
	sip_expect_response(call, 180);
	expect_no_more(call, "181");
}

static void compares_two_iams(struct test *t, size_t index)
{
	struct call *call = call_new(t);

	(void)index;
	sip_invite(call);

	const struct message *first = isup_expect(call, IAM);

	call = call_new(t);
	sip_invite(call);
	isup_expect(call, IAM, UNCHANGED(first, "fci"), UNCHANGED(first, "tmr"));
}

struct example {
	void (*body)(struct test *t, size_t index);
	const char *broken_by;
	const char *kind;
	/* A part of the flaw, for a weak case; how many faults a strong one gets. */
	const char *flaw;
	size_t faults;
};

static const struct example weak_cases[] = {
	{ takes_any_iam, NULL, "stated", "the case states no fault", 0 },
	{ takes_any_iam, "change tmr in IAM", "stated", "the fault \"change tmr in IAM\" gave pass", 0 },
	{ takes_any_iam, "drop BYE", "stated", "no stated fault applies to this row", 0 },
	{ allows_every_value, NULL, "values", "could not be made", 0 },
	{ refuses_end_of_pulsing, NULL, "parameters",
	  "the variation \"an end-of-pulsing digit\" (end-of-pulsing) gave fail", 0 },
	{ misses_a_second_identity, NULL, "contradictions",
	  "the fault \"contradict P-Asserted-Identity.number in INVITE\" gave pass", 0 },
	{ demands_one_route, NULL, "routes", "(acm-then-cpg) gave inconc", 0 },
	{ dawdles, NULL, "timers", "at the default timers gave fail: ISUP ACM", 0 },
};

static const struct example strong_cases[] = {
	{ checks_the_identity, .kind = "contradictions", .faults = 2 },
	{ checks_the_identity, .kind = "streams", .faults = 1 },
	{ discards_values, .kind = "leaks", .faults = 4 },
	{ only_rings, .kind = "absences", .faults = 1 },
	{ only_rings, .kind = "endings", .faults = 1 },
	{ compares_two_iams, .kind = "octets", .faults = 3 },
};

static const struct case_proof *prove_example(const struct example *example)
{
	struct test_case *definition = NEW(scratch, struct test_case);

	*definition = (struct test_case){ .suite = "ts102710-2",
		                          .id = "example",
		                          .file = __FILE__,
		                          .run = example->body,
		                          .broken_by = example->broken_by };

	struct pick pick = { .definition = definition, .rows = case_rows(scratch, definition) };
	const struct pick_list picks = { &pick, 1 };
	struct target_list targets = { 0 };
	struct text_list kinds = { 0 };
	struct proof_options options = { .lanes = 8 };
	struct problem problem;

	text_list_add(scratch, &kinds, example->kind);
	assert_done(targets_from_profiles(scratch, "isup", (struct text_list){ 0 }, &targets, &problem) &&
	                    targets_assign(scratch, targets, picks, &problem) &&
	                    kinds_choose(scratch, kinds, &options.kinds, &problem),
	            problem);

	const struct case_proof *proof = proof_run(scratch, targets, picks, &options, &problem);

	assert_done(proof != NULL, problem);
	return proof;
}

START_TEST(a_weak_case_is_not_proved)
{
	const struct case_proof *proof = prove_example(&weak_cases[_i]);

	ck_assert(proof->caught < proof->faults || proof->tolerated < proof->variations);
	assert_contains(text_join(scratch, proof->flaws, "\n"), weak_cases[_i].flaw);
}

START_TEST(a_kind_makes_its_own_faults_and_nothing_else)
{
	const struct case_proof *proof = prove_example(&strong_cases[_i]);

	ck_assert_str_eq(text_join(scratch, proof->flaws, "\n"), "");
	ck_assert_uint_eq(proof->caught, strong_cases[_i].faults);
	ck_assert_uint_eq(proof->variations, 0);
}

START_TEST(a_misspelt_kind_is_refused)
{
	const char *names[] = { "stated", "leeks" };
	struct kinds kinds;
	struct problem problem;

	ck_assert(!kinds_choose(scratch, TEXT_LIST_OF(names), &kinds, &problem));
	assert_contains(problem.text, "\"leeks\"; the nearest is \"leaks\"");
}

SUITE_OF("The proof")
{
	ADD_TABLE_TEST(tests, a_weak_case_is_not_proved, weak_cases);
	ADD_TABLE_TEST(tests, a_kind_makes_its_own_faults_and_nothing_else, strong_cases);
	tcase_add_test(tests, a_misspelt_kind_is_refused);
}
