/* Rows are grouped by their cause, and the set-up is suspected only where the results point at it. */
#include "reports/findings/findings.h"
#include "tests/support/lab.h"

#define HOP_FACTOR_3 "--set", "values.hop_counter_factor=3"

static struct results *results;

static void begin_results(void)
{
	results = results_new(scratch, workspace_path("none"));
}

/* A case of one row. A NULL field gives it no difference. */
static struct row_result *add_case(const char *selection, enum verdict verdict, const char *reason,
                                   struct difference difference)
{
	struct row_result *row = NEW(results, struct row_result);
	const char *id = text_format(results, "TP_%03zu", results->case_count);

	row->name = ONLY_ROW;
	row_add_run(results, row,
	            &(struct row_result){ .verdict = verdict,
	                                  .reason = reason,
	                                  .differences = { &difference, difference.field != NULL } });
	*PUSH(results, results->cases, results->case_count) =
		(struct case_result){ "s", id, "", "TS 1", "2.3", selection, .rows = row, .row_count = 1 };
	return row;
}

static const struct {
	enum verdict verdict;
	const char *reasons[2];
	struct difference differences[2];
	const char *summary;
} alike[] = {
	{ VERDICT_FAIL,
	  { "SIP 486 response: Reason.cause is absent, expected 17", "SIP BYE: Reason is absent" },
	  { { "Reason.cause", "17", "absent" }, { "Reason", "present", "absent" } },
	  "The gateway leaves Reason out of the SIP response and SIP BYE." },
	{ VERDICT_FAIL,
	  { "ISUP IAM: cpc is 10, expected 1", "ISUP IAM: cpc is 10, expected 2" },
	  { { "cpc", "1", "10" }, { "cpc", "2", "10" } },
	  "In the ISUP IAM, cpc is 10 in all these rows, where 2 other values are expected." },
	{ VERDICT_INCONC,
	  { "preamble: no SIP 181 response within 2 s",
	    "preamble: no SIP 181 response within 2 s; the gateway sent x" },
	  { { "message", "SIP 181 response", "none" }, { "message", "SIP 181 response", "none" } },
	  "The preamble does not reach its state: the gateway sends no SIP 181 response where one is due." },
	{ VERDICT_FAIL,
	  { "ISUP REL with cause 16, expected ISUP ANM", "ISUP REL with cause 31, expected ISUP ANM" },
	  { { "message", "ISUP ANM", "ISUP REL with cause 16" },
	    { "message", "ISUP ANM", "ISUP REL with cause 31" } },
	  "The gateway sends the ISUP REL where the ISUP ANM is due." },
	{ VERDICT_FAIL,
	  { "ISUP REL after 12.01 s, before the expiry of T7 (20 s +/- 2 s)",
	    "no ISUP REL at the expiry of T7 (20 s +/- 2 s), but after 30 s" },
	  { { "message", "none before the expiry of T7 (20 s +/- 2 s)", "ISUP REL" },
	    { "message", "ISUP REL", "none" } },
	  "The timer T7 does not expire within 20 s +/- 2 s." },
	{ VERDICT_INCONC,
	  { "the case needs numbers.longest in the PIXIT",
	    "there is no operator: add operator.mode to the PIXIT" },
	  { { 0 } },
	  "The PIXIT does not give these cases what they need in numbers.longest and operator.mode." },
	{ VERDICT_INCONC,
	  { "the 180 carries no ACM, so isup.type cannot be seen",
	    "the 183 carries no ACM, so isup.type cannot be seen" },
	  { { 0 } },
	  "The purpose was not observed: the 180 carries no ACM, so isup.type cannot be seen." },
	{ VERDICT_ERROR,
	  { "circuit 4 is lost", "circuit 17 is lost" },
	  { { 0 } },
	  "The tester could not judge: circuit 4 is lost." },
};

START_TEST(rows_of_one_cause_are_one_finding)
{
	begin_results();
	for (size_t i = 0; i < 2; i++)
		add_case("", alike[_i].verdict, alike[_i].reasons[i], alike[_i].differences[i]);
	add_case("", VERDICT_FAIL, "ISUP IAM: tmr is 0, expected 3", (struct difference){ "tmr", "3", "0" });

	const struct findings *findings = findings_of_results(scratch, results);

	ck_assert_uint_eq(findings->count, 2);
	ck_assert_uint_eq(findings->items[0].count, 2);
	ck_assert_str_eq(findings->items[0].summary, alike[_i].summary);
	ck_assert_str_eq(findings->items[0].clauses.items[0], "TS 1 clause 2.3");
	ck_assert_str_eq(findings->items[1].occurrences->label, "s/TP_002:main");
	ck_assert_uint_eq(findings->hints.count, 0);
}

START_TEST(a_rule_is_one_finding_with_its_own_clause)
{
	begin_results();
	for (size_t i = 0; i < 2; i++) {
		struct row_result *row =
			add_case("PICS 1/1", VERDICT_FAIL,
		                 i ? "SIP INFO: b (rule sip.x, RFC 1 2)" : "SIP BYE: a (rule sip.x, RFC 1 2)",
		                 (struct difference){ 0 });

		text_list_add(results, &row->broken_rules, "sip.x");
		text_list_add(results, &row->broken_rules, "sip.y");
	}

	const struct findings *findings = findings_of_results(scratch, results);

	ck_assert_uint_eq(findings->count, 1);
	ck_assert_str_eq(findings->items->summary, "The gateway breaks the rule sip.x, as in this SIP BYE: a.");
	ck_assert_str_eq(findings->items->clauses.items[0], "RFC 1 2");
	ck_assert_str_eq(findings->items->also->items->summary, "The gateway breaks the rule sip.y.");
	ck_assert_uint_eq(findings->hints.count, 0);
}

START_TEST(a_long_capture_keeps_only_its_first_breaches)
{
	struct findings *findings = findings_new(scratch);

	findings->occurrence_limit = 2;
	for (int i = 0; i < 5; i++)
		findings_add(findings,
		             (struct occurrence){ .symptom = symptom_of_breach(scratch, "r", "c", "t"),
		                                  .label = "frame" });
	findings_close(findings);
	ck_assert_uint_eq(findings->items->count, 5);
	ck_assert_uint_eq(findings->items->kept, 2);
}

START_TEST(many_rare_differences_of_one_message_are_joined)
{
	begin_results();
	for (int i = 0; i < 30; i++)
		add_case("", VERDICT_FAIL, "ISUP IAM: wrong",
		         (struct difference){ i < 20 ? text_format(scratch, "f%d", i) : "cpc", "1", "0" });

	const struct findings *findings = findings_of_results(scratch, results);

	ck_assert_uint_eq(findings->count, 2);
	ck_assert_uint_eq(findings->items[0].table_size, 20);
	assert_contains(findings->items[1].summary, "cpc is 0 where 1 is expected");
}

/* Four cases of the service 1/1, of which two cite its option 1/2, and six others. */
static const struct {
	int failing_of_service;
	int failing_others;
	size_t hints;
} shares[] = { { 4, 0, 1 }, { 4, 1, 1 }, { 1, 0, 0 }, { 4, 6, 0 } };

START_TEST(a_pics_item_is_suspected_only_if_its_cases_stand_out)
{
	const struct difference missing = { "x", "1", "absent" };

	begin_results();
	for (int i = 0; i < 4; i++)
		add_case(i < 2 ? "PICS 1/1 AND (PICS 1/2)" : "PICS 1/1",
		         i < shares[_i].failing_of_service ? VERDICT_FAIL : VERDICT_PASS, "m: x", missing);
	for (int i = 0; i < 6; i++)
		add_case("", i < shares[_i].failing_others ? VERDICT_FAIL : VERDICT_PASS, "m: x", missing);

	const struct text_list hints = findings_of_results(scratch, results)->hints;

	ck_assert_uint_eq(hints.count, shares[_i].hints);
	if (hints.count)
		assert_contains(hints.items[0], "PICS 1/1 selects 4 cases that ran, and 4 did not pass");
}

/* The gateway's own T7 is 3 s. */
static const char *const wrong_timers[] = { "timers.T7=1.5s", "timers.T7=6s" };

START_TEST(a_timer_with_another_value_is_measured)
{
	const struct outcome outcome = MGCFTEST("run", "--reference=isup", "TP_110_005", "--set",
	                                        wrong_timers[_i], "--out", workspace_path("timer"));

	assert_status(outcome, 1);
	assert_contains(outcome.out, "The timer T7 expires after 3");
	assert_contains(outcome.out, "set timers.T7 to 3");
}

static size_t count_of(const char *text, const char *part)
{
	size_t count = 0;

	for (; (text = strstr(text, part)); text++)
		count++;
	return count;
}

START_TEST(an_unrouted_range_is_named_and_its_rows_are_not_repeated)
{
	const char *folder = workspace_path("it's unrouted");
	const struct outcome outcome = MGCFTEST("run", "--reference=isup", "TP_201_001", "TP_101_023", "--set",
	                                        "numbers.isup_side=99xxx12345", "--out", folder);

	assert_contains(outcome.out, "No call from SIP to numbers.isup_side (99xxx12345) got through");
	ck_assert_uint_eq(count_of(outcome.out, "FAIL "), 4);
	assert_contains(outcome.out, "it'\\''s unrouted'\n");
	ck_assert_uint_ge(count_of(MGCFTEST("report", folder, "--verbose").out, "FAIL "), 10);
}

START_TEST(diff_names_the_findings_that_came_and_went)
{
	const char *good = workspace_path("good");
	const char *bad = workspace_path("bad");
	const char *other = workspace_path("other");

	assert_status(MGCFTEST("run", "--reference=isup", "TP_101_033", "--out", good), 0);
	assert_status(MGCFTEST("run", "--reference=isup", "TP_101_033", HOP_FACTOR_3, "--out", bad), 1);
	assert_status(MGCFTEST("run", "--reference=isup", "TP_101_001", "--out", other), 0);
	assert_contains(MGCFTEST("diff", good, bad).out,
	                "that came:\n  2 rows, fail: In the ISUP IAM, hop_counter");
	assert_contains(MGCFTEST("diff", bad, good).out,
	                "that went:\n  2 rows, fail: In the ISUP IAM, hop_counter");
	assert_contains(MGCFTEST("diff", bad, other).out, "not judged again:\n  2 rows");
	ck_assert_ptr_null(strstr(MGCFTEST("diff", bad, bad).out, "Findings"));

	const char *junit = read_text(text_format(scratch, "%s/junit.xml", bad));

	assert_contains(junit, "\">fail: ISUP IAM: hop_counter is 13");
	ck_assert(strstr(junit, " skipped=") > strstr(junit, "<testsuite "));
}

START_TEST(show_names_the_group_and_each_rows_values)
{
	const char *shown = MGCFTEST("show", "ts102710-2/TP_107_002").out;

	assert_contains(shown, "107, Call from SIP: receipt of a REL");
	assert_contains(shown, "VA_01: cause unallocated number, status 404\n");
}

SUITE_OF("Findings")
{
	ADD_TABLE_TEST(tests, rows_of_one_cause_are_one_finding, alike);
	tcase_add_test(tests, a_rule_is_one_finding_with_its_own_clause);
	tcase_add_test(tests, a_long_capture_keeps_only_its_first_breaches);
	tcase_add_test(tests, many_rare_differences_of_one_message_are_joined);
	ADD_TABLE_TEST(tests, a_pics_item_is_suspected_only_if_its_cases_stand_out, shares);
	ADD_TABLE_TEST(tests, a_timer_with_another_value_is_measured, wrong_timers);
	tcase_add_test(tests, an_unrouted_range_is_named_and_its_rows_are_not_repeated);
	tcase_add_test(tests, diff_names_the_findings_that_came_and_went);
	tcase_add_test(tests, show_names_the_group_and_each_rows_values);
}
