/* Campaigns that are cut short, resumed, repeated, split and compared. */
#include "tests/support/lab.h"

#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

/* With this, TP_101_033 fails in both of its rows. */
#define WRONG_FACTOR "--set", "values.hop_counter_factor=3"
#define RUN(folder, ...) MGCFTEST("run", "--reference=isup", "--out", workspace_path(folder), __VA_ARGS__)

static const char *const report_names[] = { "results.json", "junit.xml", "results.csv", "report.html",
	                                    "test-report.html" };

static const char *file_in(const char *folder, const char *name)
{
	return text_format(scratch, "%s/%s", folder, name);
}

static size_t count_in(const char *text, const char *part)
{
	size_t count = 0;

	for (; (text = strstr(text, part)); text++)
		count++;
	return count;
}

static const json_t *first_row(const char *folder, const char *id)
{
	return json_array_get(json_object_get(case_named(results_in(folder), id), "rows"), 0);
}

/* The gateway goes on after the tester has gone, and its T9 is short enough to wait for once. */
START_TEST(a_run_that_was_ended_goes_on_where_it_stopped)
{
	struct lab *lab = lab_new("isup");

	lab_start_gateway(lab);

	const struct process tester =
		lab_start_tester(lab, ARGUMENTS("TP_101_001", "TP_110_002", "TP_110_006"));

	await_output(tester, "PASS ts102710-2/TP_101_001");
	kill(tester.pid, _i ? SIGINT : SIGKILL);
	process_wait(tester);
	ck_assert_int_eq(MGCFTEST("report", lab->folder).status, 0);
	assert_verdict(lab, "TP_101_001", "pass", "");
	assert_verdict(lab, "TP_110_002", "error", "not run");

	const struct outcome resumed = _i ? MGCFTEST("run", "--resume", lab->folder)
	                                  : LAB_RUN(lab, "TP_101_001", "TP_110_002", "TP_110_006", "--resume");

	assert_status(resumed, 0);
	ck_assert_ptr_null(strstr(resumed.out, "TP_101_001"));
	assert_contains(resumed.out, "Cases: 3 pass");
	ck_assert(!file_exists(file_in(lab->folder, "earlier")));
	lab_stop_gateway(lab);
}

START_TEST(a_full_disk_stops_the_run_and_loses_nothing)
{
	const char *folder = workspace_path("full");
	struct stat whole;

	ck_assert_int_eq(RUN("whole", "TP_107_002").status, 0);
	ck_assert_int_eq(stat(file_in(workspace_path("whole"), "journal.jsonl"), &whole), 0);

	const struct outcome stopped = process_wait(process_start(
		ARGUMENTS("prlimit", text_format(scratch, "--fsize=%ld", (long)whole.st_size - 3000),
	                  path_beside_program(scratch, "mgcftest"), "run", "--reference=isup", "--out", folder,
	                  "TP_107_002")));

	assert_status(stopped, 3);
	assert_contains(stopped.err, "journal.jsonl: File too large");
	assert_contains(stopped.err, "--resume");
	ck_assert_ptr_null(strstr(stopped.out, "report.html"));
	ck_assert_int_eq(MGCFTEST("run", "--resume", "--out", folder).status, 0);
	ck_assert_uint_eq(count_in(read_text(file_in(folder, "journal.jsonl")), "\"run\":"), 52);
}

START_TEST(a_torn_last_line_is_passed_over_and_any_other_is_named)
{
	const char *folder = workspace_path("torn");
	const char *path = file_in(folder, "journal.jsonl");
	struct problem problem;

	ck_assert_int_eq(RUN("torn", "TP_101_001").status, 0);

	const char *journal = read_text(path);

	ck_assert_int_eq(truncate(path, strstr(journal, "\"run\":") - journal), 0);
	unlink(file_in(folder, "results.json"));
	assert_contains(MGCFTEST("report", folder).out, "1 error");
	ck_assert_int_eq(MGCFTEST("run", "--resume", folder).status, 0);
	assert_contains(MGCFTEST("report", folder).out, "Cases: 1 pass");
	assert_done(file_write(path, bytes_of_text(text_format(scratch, "%s{oops\n", journal)), &problem),
	            problem);
	assert_contains(MGCFTEST("report", folder).err, "journal.jsonl:5: not valid JSON");
}

START_TEST(only_the_same_campaign_is_resumed)
{
	assert_contains(RUN("same", "--resume").err, "there is no campaign");
	ck_assert_int_eq(RUN("same", "TP_101_001").status, 0);
	assert_contains(RUN("same", "TP_101_002", "--resume").err, "another choice of rows");
	assert_contains(RUN("same", WRONG_FACTOR, "--resume").err, "its PICS or its PIXIT has changed");
	ck_assert_int_eq(RUN("same", "--resume").status, 0);
}

START_TEST(two_runs_do_not_share_a_folder)
{
	const struct process first =
		process_start(ARGUMENTS("mgcftest", "run", "--reference=isup", "--out", workspace_path("one"),
	                                "TP_101_001", "TP_110_006", "--repeat", "100"));

	while (!file_exists(file_in(workspace_path("one"), "evidence")))
		usleep(10000);
	assert_contains(RUN("one", "TP_101_001").err, "another run is writing");
	kill(first.pid, SIGINT);
	ck_assert_int_eq(process_wait(first).status, 3);
}

START_TEST(report_writes_the_same_reports_anew)
{
	const char *folder = workspace_path("anew");
	const char *before[COUNT_OF(report_names)];

	ck_assert_int_eq(RUN("anew", WRONG_FACTOR, "TP_101_03*").status, 1);
	for (size_t i = 0; i < COUNT_OF(report_names); i++) {
		before[i] = read_text(file_in(folder, report_names[i]));
		unlink(file_in(folder, report_names[i]));
	}
	ck_assert_int_eq(MGCFTEST("report", folder).status, 0);
	for (size_t i = 0; i < COUNT_OF(report_names); i++)
		ck_assert_msg(text_equal(before[i], read_text(file_in(folder, report_names[i]))), "%s differs",
		              report_names[i]);
}

START_TEST(a_rerun_takes_what_did_not_pass_and_merges_back)
{
	ck_assert_int_eq(RUN("first", WRONG_FACTOR, "TP_101_001", "TP_101_033").status, 1);
	/* With no gateway named, it is the same one, wrong factor and all. */
	assert_contains(
		MGCFTEST("run", "--rerun", workspace_path("first"), "--out", workspace_path("again")).out,
		"Rows:  0 pass, 2 fail");
	assert_contains(RUN("again", "--rerun", workspace_path("again")).out, "Rows:  2 pass, 0 fail");
	assert_contains(RUN("third", "--rerun", workspace_path("again")).err, "nothing to run");
	assert_contains(MGCFTEST("report", workspace_path("first"), workspace_path("again"), "--out",
	                         workspace_path("both"))
	                        .out,
	                "Rows:  3 pass");
	assert_contains(read_text(file_in(workspace_path("both"), "test-report-annex.html")),
	                "an earlier run gave fail");
	assert_contains(read_text(file_in(workspace_path("both"), "test-report.html")),
	                "bettered by a later run<td>2");
}

START_TEST(results_of_others_run_no_command)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "timers.link", "\"10ms\"");
	lab_set(lab->pixit, "operator.mode", "\"command\"");
	lab_set(lab->pixit, "operator.command", "[\"true\"]");
	ck_assert_int_eq(LAB_RUN(lab, "TP_101_001").status, 3);
	assert_contains(MGCFTEST("run", "--resume", lab->folder).err, "runs a command");
}

/* The operator hears the ringing once, and silence from then on. */
START_TEST(a_repeat_names_the_unstable_and_keeps_the_worst)
{
	struct lab *lab = lab_new("isup");

	json_object_del(lab->pixit, "bearer");
	lab_set(lab->pixit, "operator.mode", "\"command\"");
	lab_set(lab->pixit, "operator.command",
	        text_format(scratch,
	                    "[\"sh\", \"-c\", \"mkdir $0 2>&- && echo ringing || echo silence\", \"%s\"]",
	                    workspace_path("asked")));
	lab_start_gateway(lab);

	const struct outcome outcome = LAB_RUN(lab, "TP_101_001", "TP_203_002", "--repeat", "3");

	assert_status(outcome, 1);
	assert_contains(outcome.out, "UNSTABLE ts102710-2/TP_203_002");
	ck_assert_uint_eq(count_in(outcome.out, "UNSTABLE"), 1);
	ck_assert_int_eq(json_integer_value(json_object_get(
				 json_object_get(first_row(lab->folder, "TP_101_001"), "runs"), "pass")),
	                 3);
	assert_verdict(lab, "TP_203_002", "fail", "");
	lab_stop_gateway(lab);
}

START_TEST(fail_fast_leaves_the_rest_inconclusive_and_resumable)
{
	const char *folder = workspace_path("fast");
	const struct outcome outcome =
		RUN("fast", WRONG_FACTOR, "TP_101_033", "TP_110_002", "TP_110_006", "--fail-fast");

	assert_status(outcome, 1);
	assert_contains(json_text(first_row(folder, "TP_110_002"), "reason"), "not run: --fail-fast");
	ck_assert_str_eq(json_text(first_row(folder, "TP_110_006"), "verdict"), "inconc");
	assert_contains(MGCFTEST("run", "--resume", folder).out, "Cases: 2 pass, 1 fail, 0 inconc");
}

static const struct {
	const char *list;
	int status;
	const char *words;
} lists[] = {
	{ "# ticket 7\r\nTP_101_033 fail # the factor\r\n", 0, "2 as expected, 0 changed" },
	{ "TP_101_033:few_hops\nts102710-2/TP_101_033:many_hops\nTP_107_002", 0, "2 as expected" },
	{ "TP_101_033:few_hops", 1, "CHANGED ts102710-2/TP_101_033:many_hops  is fail" },
	{ "TP_101_033 inconc", 1, "2 changed" },
	{ "TP_101_033\nTP_101_001", 1, "CHANGED ts102710-2/TP_101_001  passes" },
	{ "\nTP_101_933", 2, "known.txt:2: TP_101_933 matches no case" },
	{ "TP_101_033 pass", 2, "known.txt:1: expected a selector" },
};

START_TEST(with_known_failures_only_a_change_fails)
{
	const struct outcome outcome = RUN("known", WRONG_FACTOR, "TP_101_001", "TP_101_033", "--expect",
	                                   write_bytes("known.txt", bytes_of_text(lists[_i].list)));

	assert_status(outcome, lists[_i].status);
	assert_contains(lists[_i].status == 2 ? outcome.err : outcome.out, lists[_i].words);
}

START_TEST(earlier_results_serve_as_known_failures_and_are_compared)
{
	const char *bad = workspace_path("bad");
	const char *good = workspace_path("good");

	ck_assert_int_eq(RUN("bad", WRONG_FACTOR, "TP_101_001", "TP_101_033").status, 1);
	ck_assert_int_eq(RUN("bad", WRONG_FACTOR, "TP_101_001", "TP_101_033", "--fail-fast", "--expect",
	                     file_in(bad, "results.json"))
	                         .status,
	                 0);
	ck_assert_int_eq(RUN("good", "TP_101_033", "--expect", bad).status, 1);

	const struct outcome better = MGCFTEST("diff", bad, good);
	const struct outcome worse = MGCFTEST("diff", good, bad);

	assert_status(better, 0);
	assert_contains(better.out, "0 worse, 2 better, 0 new and passing, 1 no longer run");
	assert_status(worse, 1);
	assert_contains(worse.out, "TP_101_033:few_hops  pass -> fail\n     ISUP IAM: hop_counter is");
}

START_TEST(known_failures_outlast_the_folder_that_they_came_from)
{
	const char *folder = workspace_path("own");

	ck_assert_int_eq(RUN("own", "TP_101_033").status, 0);
	ck_assert_int_eq(RUN("own", WRONG_FACTOR, "TP_101_033", "--expect", folder).status, 1);
	ck_assert_int_eq(MGCFTEST("run", "--resume", folder).status, 1);
	ck_assert_int_eq(RUN("own", WRONG_FACTOR, "TP_101_033", "--expect", folder, "--resume").status, 1);
}

static const char *results_with(const char *name, const char *verdict, const char *runs)
{
	return write_json(name,
	                  text_format(scratch,
	                              "{ 'format': 1, 'cases': [{ 'suite': 's', 'id': 'c', 'rows': [{ 'name': "
	                              "'main', 'verdict': '%s', 'reason': 'r', 'runs': { %s } }] }] }",
	                              verdict, runs));
}

START_TEST(a_row_that_did_not_run_or_broke_hides_no_failure)
{
	const char *failed = results_with("failed.json", "fail", "'fail': 1");
	const char *killed = results_with("killed.json", "error", "");

	assert_contains(MGCFTEST("diff", killed, failed).out, "Rows: 1 worse");
	assert_contains(MGCFTEST("diff", failed, killed).out, "Rows: 1 worse");
	assert_contains(MGCFTEST("diff", failed, results_with("fast.json", "inconc", "")).out,
	                "0 better, 0 new and passing, 1 no longer run");
	assert_contains(MGCFTEST("report", failed, results_with("broken.json", "error", "'error': 1"), "--out",
	                         workspace_path("kept"))
	                        .out,
	                "Cases: 0 pass, 1 fail");
	assert_contains(MGCFTEST("report", failed).err, "give another folder with --out");
}

START_TEST(an_interrupt_erases_no_failure_of_a_repeated_row)
{
	const char *folder = workspace_path("cut");
	const struct process run =
		process_start(ARGUMENTS("mgcftest", "run", "--reference=isup", "--out", folder, WRONG_FACTOR,
	                                "TP_101_033:few_hops", "--repeat", "10000"));
	const char *other = write_bytes("other", bytes_of_text("mine"));

	await_output(run, "FAIL");
	ck_assert_int_eq(symlink(other, file_in(folder, "junit.xml.part")), 0);
	kill(run.pid, SIGHUP);
	process_wait(run);
	ck_assert_str_eq(json_text(first_row(folder, "TP_101_033"), "verdict"), "fail");
	ck_assert_str_eq(read_text(other), "mine");
}

START_TEST(shards_merge_into_the_whole)
{
	const char *const shards[] = { "1/3", "2/3", "3/3" };

	ck_assert_int_eq(RUN("all", WRONG_FACTOR, "TP_101*", "--exclude", "TP_101_02*", "--exclude",
	                     "TP_101_033:few_hops")
	                         .status,
	                 1);
	EACH(shard, shards, COUNT_OF(shards))
		ck_assert_int_le(RUN(text_head(scratch, *shard, 1), WRONG_FACTOR, "TP_101*", "--exclude",
		                     "TP_101_02*", "--exclude", "TP_101_033:few_hops", "--shard", *shard)
		                         .status,
		                 1);
	ck_assert_int_eq(MGCFTEST("report", workspace_path("3"), workspace_path("1"), workspace_path("2"),
	                          "--out", workspace_path("merged"))
	                         .status,
	                 0);
	assert_contains(MGCFTEST("diff", workspace_path("all"), workspace_path("merged")).out,
	                "0 worse, 0 better, 0 new and passing, 0 no longer run");
	assert_contains(MGCFTEST("diff", workspace_path("all"), workspace_path("1")).out,
	                "Rows that are no longer run");
	assert_contains(MGCFTEST("show", "TP_101_033", workspace_path("merged")).out,
	                "IAM --------------->| <== offending");
	ck_assert_uint_eq(json_array_size(json_object_get(results_in(workspace_path("merged")), "setups")), 1);
	ck_assert_ptr_null(
		strstr(read_text(file_in(workspace_path("merged"), "results.json")), "\"id\": \"TP_101_02"));
	assert_contains(
		MGCFTEST("report", workspace_path("1"), workspace_path("2"), "--out", workspace_path("2")).err,
		"one of the parts");
	ck_assert_int_eq(RUN("empty", "TP_101_001", "--shard", "2/2").status, 0);
}

START_TEST(what_is_incomplete_or_mixed_says_so)
{
	const char *folder = workspace_path("some");
	const char *journal = file_in(folder, "journal.jsonl");

	ck_assert_int_eq(RUN("some", "TP_101_033:few_hops", "--shard", "1/2", "--repeat", "2").status, 0);
	assert_contains(read_text(file_in(folder, "test-report.html")), "Passed<td>0");
	assert_contains(read_text(file_in(folder, "test-report.html")), "1 of 2 rows");
	ck_assert_int_eq(RUN("other", "TP_101_001", "--set", "report.gateway=another").status, 0);

	const struct outcome merged =
		MGCFTEST("report", folder, workspace_path("other"), "--out", workspace_path("mixed"));

	assert_contains(merged.out, "Shard 2/2 is not among");
	assert_contains(read_text(file_in(workspace_path("mixed"), "test-report.html")),
	                "name different gateways");

	const char *text = read_text(journal);

	ck_assert_int_eq(truncate(journal, strchr(strstr(text, "\"run\":"), '\n') + 1 - text), 0);
	assert_contains(MGCFTEST("report", folder).err, "fewer runs than results.json");
	unlink(file_in(folder, "results.json"));
	assert_contains(MGCFTEST("report", folder).out, "fewer than the 2 times asked for: 1");
	assert_contains(MGCFTEST("run", "--resume", "nosuch").err, "no campaign in nosuch");
}

START_TEST(set_changes_a_pics_item_or_names_its_mistake)
{
	assert_contains(RUN("set", "TP_101_001", "TP_101_033", "--set", "PICS 6.2.1/8=No").out,
	                "1 pass, 0 fail, 0 inconc, 0 error, 1 skipped");
	assert_contains(RUN("set", "--set", "timers.T77=1s").err, "--set timers.T77=1s: unknown key");
	assert_contains(RUN("set", "--set", "timers.T7=soon").err,
	                "--set timers.T7=soon: timers.T7: expected a duration");
	assert_contains(RUN("set", "--set", "T7").err, "expected SECTION.NAME=VALUE");
}

SUITE_OF("Campaigns")
{
	tcase_add_loop_test(tests, a_run_that_was_ended_goes_on_where_it_stopped, 0, 2);
	tcase_add_test(tests, a_full_disk_stops_the_run_and_loses_nothing);
	tcase_add_test(tests, a_torn_last_line_is_passed_over_and_any_other_is_named);
	tcase_add_test(tests, only_the_same_campaign_is_resumed);
	tcase_add_test(tests, two_runs_do_not_share_a_folder);
	tcase_add_test(tests, report_writes_the_same_reports_anew);
	tcase_add_test(tests, a_rerun_takes_what_did_not_pass_and_merges_back);
	tcase_add_test(tests, results_of_others_run_no_command);
	tcase_add_test(tests, a_repeat_names_the_unstable_and_keeps_the_worst);
	tcase_add_test(tests, fail_fast_leaves_the_rest_inconclusive_and_resumable);
	ADD_TABLE_TEST(tests, with_known_failures_only_a_change_fails, lists);
	tcase_add_test(tests, earlier_results_serve_as_known_failures_and_are_compared);
	tcase_add_test(tests, known_failures_outlast_the_folder_that_they_came_from);
	tcase_add_test(tests, a_row_that_did_not_run_or_broke_hides_no_failure);
	tcase_add_test(tests, an_interrupt_erases_no_failure_of_a_repeated_row);
	tcase_add_test(tests, shards_merge_into_the_whole);
	tcase_add_test(tests, what_is_incomplete_or_mixed_says_so);
	tcase_add_test(tests, set_changes_a_pics_item_or_names_its_mistake);
}
