/* The test report gives a clean status only to a whole campaign, and its header can be set afterwards. */
#include "tests/support/lab.h"

#include <unistd.h>

#define CLEAN "has not been shown to be non-conforming"
#define INCOMPLETE "is given no conformance status, since the testing is incomplete"
#define RESERVED "only with the reservations below"

#define ROW(members) "{ 'name': 'a', 'verdict': " members " }"
#define PASSED ROW("'pass'")

/* The purpose A passes. These are the set-up's members, and the rest of the purpose B. */
static const struct {
	const char *setup;
	const char *second;
	const char *status;
	const char *words;
} campaigns[] = {
	{ "'selected': ['A', 'B']", "'rows': [" PASSED "]", CLEAN, "Run in all their rows<td>2" },
	{ "'selected': ['A', 'B', 'C']", "'rows': [" PASSED "]", INCOMPLETE, "Left out<td>1: C" },
	{ "'selected': ['A', 'B']", "'rows_in_all': 2, 'rows': [" PASSED "]", INCOMPLETE,
	  "only in part<td>1: B" },
	{ "'selected': ['A', 'B']", "'rows': [" ROW("'error'") "]", INCOMPLETE, "Left out<td>1: B" },
	{ "'selected': ['A'], 'undecided': ['B']", "'rows': [" ROW("'skipped'") "]", INCOMPLETE,
	  "PICS answer<td>1: B" },
	{ "'lab': 'L'", "'rows': [" PASSED "]", INCOMPLETE, "selects<td>not known" },
	{ "'selected': ['A', 'B']", "'rows': [" ROW("'inconc'") "]", "since some purposes are inconclusive",
	  "Inconclusive<td>1: B" },
	{ "'selected': ['A', 'B']", "'rows': [" ROW("'error', 'runs': { 'fail': 1, 'error': 1 }") "]",
	  "has been shown to be non-conforming", "failed in one run" },
	{ "'selected': ['A', 'B'], 'waived': ['sip.x']", "'rows': [" ROW("'pass', 'waived': ['sip.x']") "]",
	  RESERVED, "sip.x. The gateway broke a waived rule in 1 row." },
	{ "'selected': ['A', 'B'], 'observed': true", "'rows': [" PASSED "]", RESERVED,
	  "no statement of the supplier" },
	{ "'selected': ['A', 'B'], 'files': [{ 'role': '--set', 'path': '1/2=no' }]", "'rows': [" PASSED "]",
	  RESERVED, "PICS and PIXIT<td>1/2=no" },
	{ "'selected': ['A', 'B']", "'rows': [" ROW("'pass', 'notes': ['an earlier run gave fail: x']") "]",
	  RESERVED, "by a later run<td>1" },
	{ "'selected': ['A', 'B'], 'pics': [{ 'item': '1/2', 'remark': 'on trunk 2' }]", "'rows': [" PASSED "]",
	  CLEAN, "Remark:</b> on trunk 2" },
};

static const char *report_in(const char *folder)
{
	return read_text(text_format(scratch, "%s/test-report.html", folder));
}

START_TEST(the_status_is_no_better_than_the_testing)
{
	const char *folder = workspace_path("out");
	const char *path = write_json(
		"results.json",
		text_format(
			scratch,
			"{ 'format': 1, 'setups': [{ 'suite': 's', %s }], 'cases': [{ 'suite': 's', 'id': 'A', "
			"'rows': [" PASSED "] }, { 'suite': 's', 'id': 'B', %s }] }",
			campaigns[_i].setup, campaigns[_i].second));

	assert_status(MGCFTEST("report", path, "--out", folder), 0);
	assert_contains(report_in(folder), campaigns[_i].status);
	assert_contains(report_in(folder), campaigns[_i].words);
	ck_assert(text_equal(campaigns[_i].status, CLEAN) || !strstr(report_in(folder), CLEAN));
}

static json_int_t coverage_in(const char *folder, const char *key)
{
	return json_integer_value(json_object_get(json_object_get(results_in(folder), "coverage"), key));
}

START_TEST(coverage_counts_the_whole_suite_and_the_header_lasts)
{
	const char *folder = workspace_path("out");

	assert_status(MGCFTEST("run", "--reference=isup", "TP_101_001", "TP_101_033:few_hops", "--set",
	                       "report.lab=Lba", "--out", folder),
	              0);
	ck_assert_int_gt(coverage_in(folder, "selected"), 100);
	ck_assert_int_eq(coverage_in(folder, "run"), 1);
	assert_contains(report_in(folder), INCOMPLETE);

	const json_t *cases = json_object_get(results_in(folder), "cases");

	assert_status(MGCFTEST("report", folder, "--set", "report.lab=Lab", "--set",
	                       "report.client_comments=one\ntwo"),
	              0);
	assert_status(MGCFTEST("report", folder, "--set", "report.engineer=E"), 0);
	for (int with_journal = 1; with_journal >= 0; with_journal--) {
		assert_status(MGCFTEST("report", folder), 0);
		assert_contains(report_in(folder),
		                "Test laboratory<td>Lab\n<tr><th scope=row>Test engineer<td>E\n");
		assert_contains(report_in(folder), "<p>one</p>\n<p>two</p>");
		ck_assert_ptr_null(strstr(report_in(folder), "Lba"));
		ck_assert(json_equal(cases, json_object_get(results_in(folder), "cases")));
		unlink(text_format(scratch, "%s/journal.jsonl", folder));
	}

	const struct outcome refused = MGCFTEST("report", folder, "--set", "6.2.1/8=no");

	assert_status(refused, 2);
	assert_contains(refused.err, "only the test report's entries can be set");
}

SUITE_OF("Test report")
{
	ADD_TABLE_TEST(tests, the_status_is_no_better_than_the_testing, campaigns);
	tcase_add_test(tests, coverage_counts_the_whole_suite_and_the_header_lasts);
}
