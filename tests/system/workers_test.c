/* A campaign whose profiles of the reference gateway run side by side, each in a worker process. */
#include "tests/support/lab.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

/* A row of the profile `isup` that fails with the wrong factor, and one of `c-isup` that waits for T9. */
#define TWO_PROFILES "ts102710-2/TP_101_033:few_hops", "ts186002-3/TP109008"
#define WRONG_FACTOR "--set", "values.hop_counter_factor=3"
#define ENDLESSLY "--repeat", "10000"
#define START(folder, ...) \
	process_start(ARGUMENTS("mgcftest", "run", "--reference", "--out", workspace_path(folder), __VA_ARGS__))
#define MANY_ROWS "ts102710-2/TP_107_002", "ts101572-2/DERIVED_107_002"

static const char *outcome_of(const char *folder, const char *id, const char *key)
{
	return json_text(case_named(results_in(workspace_path(folder)), id), key);
}

START_TEST(the_results_are_those_of_one_row_at_a_time)
{
	const char *const lanes[] = { "1", "64" };

	EACH(count, lanes, COUNT_OF(lanes)) {
		const struct outcome outcome =
			process_wait(START(*count, WRONG_FACTOR, "*_101_03*", "TP1010*", "-j", *count));

		assert_status(outcome, 1);
		assert_contains(outcome.out, "FAIL ts102710-2/TP_101_033:few_hops");
		assert_contains(outcome.out, "PASS ts186002-3/TP101001");
		assert_contains(MGCFTEST("show", "ts102710-2/TP_101_033", workspace_path(*count)).out,
		                "<== offending");
	}
	assert_contains(MGCFTEST("diff", workspace_path("1"), workspace_path("64")).out,
	                "0 worse, 0 better, 0 new and passing, 0 no longer run");
}

START_TEST(a_failure_in_one_profile_stops_the_others)
{
	const struct outcome outcome =
		process_wait(START("fast", WRONG_FACTOR, TWO_PROFILES, ENDLESSLY, "--fail-fast"));

	assert_status(outcome, 1);
	ck_assert_str_eq(outcome.err, "");
	ck_assert_str_eq(outcome_of("fast", "TP_101_033", "verdict"), "fail");
}

START_TEST(a_signal_to_the_parent_stops_every_worker)
{
	const struct process run = START("cut", WRONG_FACTOR, TWO_PROFILES, ENDLESSLY);

	await_output(run, "FAIL");
	kill(run.pid, SIGINT);

	const struct outcome outcome = process_wait(run);

	assert_status(outcome, 3);
	assert_contains(outcome.err, "the run was interrupted");
	ck_assert_str_eq(outcome_of("cut", "TP_101_033", "verdict"), "fail");
}

START_TEST(a_worker_that_dies_is_named)
{
	const struct process run = START("died", WRONG_FACTOR, TWO_PROFILES, ENDLESSLY);

	await_output(run, "FAIL");

	const struct text_list workers = text_split(
		scratch, read_text(text_format(scratch, "/proc/%d/task/%d/children", run.pid, run.pid)), " ");

	ck_assert_uint_eq(workers.count, 2);
	EACH(worker, workers.items, workers.count)
		kill((pid_t)strtol(*worker, NULL, 10), SIGKILL);

	const struct outcome outcome = process_wait(run);

	assert_status(outcome, 3);
	assert_contains(outcome.err, "a worker process died: Killed");
}

START_TEST(evidence_that_cannot_be_written_stops_the_run_until_it_is_resumed)
{
	const char *folder = workspace_path("blocked");
	const char *obstacle = text_format(scratch, "%s/evidence/ts101572-2", folder);
	struct problem problem;

	/* A campaign with nothing but its plan, and a file where a folder of captures belongs. */
	ck_assert_int_eq(process_wait(START("blocked", MANY_ROWS)).status, 0);

	const char *path = text_format(scratch, "%s/journal.jsonl", folder);
	const char *journal = read_text(path);

	ck_assert_int_eq(truncate(path, strstr(journal, "\"run\":") - journal), 0);
	ck_assert_int_eq(rename(obstacle, workspace_path("captures")), 0);
	assert_done(file_write(obstacle, bytes_of_text(""), &problem), problem);

	const struct outcome stopped = MGCFTEST("run", "--resume", folder);

	assert_status(stopped, 3);
	assert_contains(stopped.err, "evidence/ts101572-2");
	ck_assert_int_eq(unlink(obstacle), 0);

	const struct outcome resumed = MGCFTEST("run", "--resume", folder);

	assert_status(resumed, 0);
}

/* One address would not have enough ports for all their circuits. */
START_TEST(many_gateways_find_free_ports_at_once)
{
	struct process gateways[24];

	EACH(gateway, gateways, COUNT_OF(gateways))
		*gateway = process_start(ARGUMENTS("mgcftest-gateway", "--free-ports",
		                                   path_beside_program(scratch, "profiles/isup/gateway.json")));
	EACH(gateway, gateways, COUNT_OF(gateways))
		await_output(*gateway, "ready");
	EACH(gateway, gateways, COUNT_OF(gateways))
		kill(gateway->pid, SIGTERM);
}

SUITE_OF("Workers")
{
	tcase_add_test(tests, many_gateways_find_free_ports_at_once);
	tcase_add_test(tests, the_results_are_those_of_one_row_at_a_time);
	tcase_add_test(tests, a_failure_in_one_profile_stops_the_others);
	tcase_add_test(tests, a_signal_to_the_parent_stops_every_worker);
	tcase_add_test(tests, a_worker_that_dies_is_named);
	tcase_add_test(tests, evidence_that_cannot_be_written_stops_the_run_until_it_is_resumed);
}
