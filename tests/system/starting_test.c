/* Runs that cannot start or get no call through, and what a run does to the files in its folder. */
#include "tests/support/disguise.h"

#define RUN(folder, ...) MGCFTEST("run", "--reference=isup", "--out", folder, __VA_ARGS__)

static const char *file_in(const char *folder, const char *name)
{
	return text_format(scratch, "%s/%s", folder, name);
}

static void put_own_file(const char *folder, const char *name)
{
	const char *path = file_in(folder, name);
	struct problem problem;

	assert_done(folder_create(path_beside(scratch, path, "."), &problem) &&
	                    file_write(path, bytes_of_text("mine"), &problem),
	            problem);
}

START_TEST(a_run_stops_when_no_call_gets_through_and_can_be_resumed)
{
	struct lab *lab = lab_new("isup");
	json_t *routes = json_incref(json_object_get(lab->gateway, _i ? "sip_routes" : "routes"));

	json_object_set(lab->gateway, _i ? "sip_routes" : "routes",
	                parse_json("[{\"prefix\": \"44\", \"routable_length\": 7, \"full_length\": 12}]"));
	lab_start_gateway(lab);

	const struct outcome stopped = LAB_RUN(lab, _i ? "TP_207_001" : "TP_107_002", "-j", "4");

	assert_status(stopped, 3);
	assert_contains(stopped.err, _i ? "calls from ISUP to SIP do not" : "calls from SIP to ISUP do not");
	assert_contains(strstr(stopped.err, "mgcftest doctor"), "--resume");
	assert_contains(stopped.out, "Rows:  0 pass, 0 fail, 0 inconc");
	lab_stop_gateway(lab);
	json_object_set(lab->gateway, _i ? "sip_routes" : "routes", routes);
	lab_start_gateway(lab);

	const struct outcome resumed = MGCFTEST("run", "--resume", lab->folder);

	assert_status(resumed, 0);
	lab_stop_gateway(lab);
}

START_TEST(a_resumed_run_goes_on_though_no_call_gets_through)
{
	const char *folder = workspace_path("blocked");

	ck_assert_int_eq(RUN(folder, "TP_107_002", "-j", "4", "--set", "numbers.isup_side=55xxx12345", "--set",
	                     "timers.response=300ms")
	                         .status,
	                 3);

	const struct outcome resumed = MGCFTEST("run", "--resume", folder, "-j", "60");

	assert_status(resumed, 1);
	assert_contains(resumed.out, "52 inconc, 0 error");
	assert_contains(resumed.err, "mgcftest doctor");
}

START_TEST(a_few_calls_on_other_routes_do_not_hide_an_unrouted_range)
{
	const struct outcome outcome =
		RUN(workspace_path("unrouted"), "TP_101_015", "TP_101_032", "TP_107_002", "-j", "4", "--set",
	            "numbers.isup_side=55xxx12345", "--set", "timers.response=300ms");

	assert_status(outcome, 3);
	assert_contains(outcome.out, "PASS ts102710-2/TP_101_032");
	assert_contains(outcome.err, "not even a plain one");
}

/* The calls of the first eight rows are refused, which alone would suggest that none gets through. */
static void misdial_first_calls(struct sipmsg *message)
{
	static struct text_list calls;
	const char *call = headers_get(message->headers, "Call-ID");

	if (calls.count < 8 && !text_list_has(calls, call))
		text_list_add(scratch, &calls, text_copy(scratch, call));
	if (message->method && text_list_has(calls, call))
		message->uri = "sip:+4955@ims.example.net;user=phone";
	sip_to_gateway(message);
}

START_TEST(a_gateway_that_passes_a_plain_call_is_tested_to_the_end)
{
	struct lab *lab = lab_new("isup");

	disguise_start(lab, &(struct disguise){ .testers_sip = misdial_first_calls });

	const struct outcome outcome = LAB_RUN(lab, "TP_107_002", "-j", "8");

	assert_status(outcome, 1);
	assert_contains(outcome.out, "Rows:  44 pass, 0 fail, 8 inconc, 0 error");
	ck_assert_ptr_null(strstr(outcome.err, "doctor"));
	lab_stop_gateway(lab);
}

START_TEST(a_run_that_cannot_start_leaves_the_last_results)
{
	struct lab *lab = lab_new("isup");

	ck_assert_int_eq(RUN(lab->folder, "TP_101_001").status, 0);
	lab_set(lab->pixit, "timers.link", "\"10ms\"");
	if (_i)
		lab_set(lab->pixit, "sip.local", lab_address(lab, LAB_GATEWAY_SIP_PORT));
	if (_i)
		lab_start_gateway(lab);

	const struct outcome outcome = LAB_RUN(lab, "TP_101_002");

	assert_status(outcome, 3);
	assert_contains(strstr(outcome.err, "mgcftest doctor"), "still holds the results");
	assert_verdict(lab, "TP_101_001", "pass", "");
	ck_assert(!file_exists(file_in(lab->folder, "earlier")));
	if (_i)
		lab_stop_gateway(lab);
}

START_TEST(a_disk_with_no_room_for_the_plan_leaves_the_last_results)
{
	const char *folder = workspace_path("full");

	ck_assert_int_eq(RUN(folder, "TP_101_001").status, 0);

	const struct outcome outcome = process_wait(
		process_start(ARGUMENTS("prlimit", "--fsize=2000", path_beside_program(scratch, "mgcftest"),
	                                "run", "--reference=isup", "--out", folder, "TP_101_002")));

	assert_status(outcome, 3);
	assert_contains(outcome.err, "File too large");
	ck_assert_ptr_nonnull(case_named(results_in(folder), "TP_101_001"));
	ck_assert(!file_exists(file_in(folder, "earlier")));
}

static const char *const names_in_the_way[] = { "report.html", "results.json", "journal.jsonl", "results.csv",
	                                        "evidence/ts102710-2/TP_101_001.pcapng" };

START_TEST(a_file_in_the_way_is_neither_moved_nor_overwritten)
{
	const char *folder = workspace_path("mine");
	const char *name = names_in_the_way[_i];

	put_own_file(folder, name);

	const struct outcome outcomes[] = { RUN(folder, "TP_101_001"),
		                            MGCFTEST("report", "tests/fixtures/results-format-1", "--out",
		                                     folder) };

	EACH(outcome, outcomes, COUNT_OF(outcomes)) {
		assert_status(*outcome, 2);
		assert_contains(outcome->err, text_format(scratch, "%s is in the way", name));
	}
	ck_assert_str_eq(read_text(file_in(folder, name)), "mine");
}

START_TEST(only_earlier_results_are_set_aside)
{
	const char *folder = workspace_path("a [lab] *");
	const char *const own[] = { "notes.txt", "evidence/photo.jpg", "evidence/ts102710-2/trace.pcapng",
		                    "earlier/1/plan" };

	EACH(name, own, COUNT_OF(own))
		put_own_file(folder, *name);
	ck_assert_int_eq(RUN(folder, "TP_101_001").status, 0);
	ck_assert_int_eq(RUN(folder, "TP_101_002").status, 0);
	EACH(name, own, COUNT_OF(own))
		ck_assert_str_eq(read_text(file_in(folder, *name)), "mine");
	ck_assert(!file_exists(file_in(folder, "evidence/ts102710-2/TP_101_001.pcapng")));
	assert_contains(MGCFTEST("show", "TP_101_001", file_in(folder, "earlier/2")).out, "IAM ---");
	ck_assert(file_exists(file_in(folder, "earlier/2/links/isup.pcapng")));
}

SUITE_OF("Starting")
{
	tcase_add_loop_test(tests, a_run_stops_when_no_call_gets_through_and_can_be_resumed, 0, 2);
	tcase_add_test(tests, a_resumed_run_goes_on_though_no_call_gets_through);
	tcase_add_test(tests, a_few_calls_on_other_routes_do_not_hide_an_unrouted_range);
	tcase_add_test(tests, a_gateway_that_passes_a_plain_call_is_tested_to_the_end);
	tcase_add_loop_test(tests, a_run_that_cannot_start_leaves_the_last_results, 0, 2);
	tcase_add_test(tests, a_disk_with_no_room_for_the_plan_leaves_the_last_results);
	ADD_TABLE_TEST(tests, a_file_in_the_way_is_neither_moved_nor_overwritten, names_in_the_way);
	tcase_add_test(tests, only_earlier_results_are_set_aside);
}
