/* Which rows start when, and that running them side by side changes no verdict. */
#include "framework/core/schedule.h"
#include "tests/support/lab.h"

static struct pixit *reference_pixit(void)
{
	struct problem problem;
	struct pixit *pixit = pixit_read(scratch, path_beside_program(scratch, "profiles/isup/pixit.json"),
	                                 (struct text_list){ 0 }, &problem);

	assert_done(pixit != NULL, problem);
	return pixit;
}

START_TEST(the_longest_waits_start_first_and_exclusive_rows_last)
{
	const struct test_case cases[] = {
		{ .id = "gateway", .exclusive = FOR_WHOLE_GATEWAY },
		{ .id = "groups", .exclusive = FOR_CIRCUIT_GROUPS },
		{ .id = "far_down_a_table" },
		{ .id = "short" },
		{ .id = "T7", .waits_for = TIMER(T7) },
		{ .id = "also_short" },
		{ .id = "T9", .waits_for = TIMER(T9) },
	};
	struct pixit *pixit = reference_pixit();
	const struct row first_row = { 0 };
	const struct row late_row = { .table_index = 40 };
	struct job_list jobs = { 0 };
	struct text_list ids = { 0 };

	pixit->timers.T7 = 20 * SECOND;
	pixit->timers.T9 = 90 * SECOND;
	EACH(definition, cases, COUNT_OF(cases))
		*PUSH(scratch, jobs.items, jobs.count) =
			(struct job){ .definition = definition, .row = &first_row };
	jobs.items[2].row = &late_row;

	const struct job **order = schedule_order(scratch, pixit, jobs);

	EACH(job, order, jobs.count)
		text_list_add(scratch, &ids, (*job)->definition->id);
	ck_assert_str_eq(text_join(scratch, ids, " "),
	                 "T9 T7 short also_short far_down_a_table groups gateway");
}

static const struct {
	size_t circuits;
	size_t tester_circuits;
	const char *numbers;
	size_t wanted;
	size_t lanes;
} capacities[] = {
	{ 120, 120, "30xxx1", 64, 64 }, { 30, 30, "30xxx1", 64, 25 }, { 30, 18, "30xxx1", 64, 10 },
	{ 120, 120, "30x1", 64, 5 },    { 1, 1, "301", 64, 1 },
};

START_TEST(the_circuits_and_the_numbers_cap_the_lanes)
{
	struct pixit *pixit = reference_pixit();

	pixit->ss7.cics.count = capacities[_i].circuits;
	pixit->tester_cics.count = capacities[_i].tester_circuits;
	pixit->numbers.isup_side = capacities[_i].numbers;
	ck_assert_uint_eq(schedule_lanes(pixit, capacities[_i].wanted), capacities[_i].lanes);
}

static const struct test_case short_case = { .id = "short" };
static const struct test_case long_case = { .id = "T9", .waits_for = TIMER(T9) };
static const struct test_case group_case = { .id = "group", .exclusive = FOR_CIRCUIT_GROUPS };
static const struct test_case gateway_case = { .id = "gateway", .exclusive = FOR_WHOLE_GATEWAY };

static struct pixit *pixit_with_long_t9(void)
{
	struct pixit *pixit = reference_pixit();

	pixit->timers.T9 = 9000 * SECOND;
	return pixit;
}

static bool holds_back_beside(size_t count, const struct test_case *definition, usec_t awaiting_since)
{
	struct test running = { .definition = definition, .awaiting_since = awaiting_since };
	struct bench bench = { .pixit = pixit_with_long_t9() };

	while (bench.test_count < count)
		*PUSH(scratch, bench.tests, bench.test_count) = &running;
	return schedule_next_start(&bench) != 0;
}

START_TEST(only_rows_that_await_an_answer_hold_the_next_one_back)
{
	/* In the future, so that it is still recent however slowly this runs. */
	const usec_t just_now = clock_now() + 3600 * SECOND;

	ck_assert(!holds_back_beside(7, &short_case, just_now));
	ck_assert(holds_back_beside(8, &short_case, just_now));
	ck_assert(!holds_back_beside(63, &short_case, clock_now() - SECOND));
	ck_assert(!holds_back_beside(63, &short_case, 0));
	ck_assert(holds_back_beside(1, &long_case, just_now));
	ck_assert(!holds_back_beside(1, &long_case, 0));
}

static const struct {
	const struct test_case *next;
	const struct test_case *running;
	usec_t seconds_left;
	struct track_record record;
	bool fits;
} neighbourhoods[] = {
	{ &group_case, &long_case, 6000, .fits = true },
	{ &group_case, &long_case, 2000, .fits = false },
	{ &group_case, &long_case, 6000, { .a_row_failed = true }, false },
	{ &group_case, &short_case, 6000, .fits = false },
	{ &group_case, &group_case, 1, { .a_row_failed = true }, true },
	{ &group_case, &group_case, 1, { .a_group_row_did_not_pass = true }, false },
	{ &group_case, &gateway_case, 1, .fits = false },
	{ &gateway_case, &long_case, 6000, .fits = false },
	{ &long_case, &group_case, 1, .fits = false },
	{ &short_case, &long_case, 1, .fits = true },
};

START_TEST(a_group_row_runs_beside_another_only_if_a_second_run_is_unlikely)
{
	struct bench bench = { .pixit = pixit_with_long_t9() };
	struct test running = { .bench = &bench,
		                .definition = neighbourhoods[_i].running,
		                .deadline = clock_now() + neighbourhoods[_i].seconds_left * SECOND };
	const struct job next = { .definition = neighbourhoods[_i].next };

	*PUSH(scratch, bench.tests, bench.test_count) = &running;
	ck_assert_int_eq(schedule_fits_beside(&bench, &next, neighbourhoods[_i].record),
	                 neighbourhoods[_i].fits);
}

/* Both ends seize from the same circuits, so that the groups get in each other's way. */
START_TEST(group_rows_pass_side_by_side)
{
	struct lab *lab = lab_new("isup");

	json_object_del(lab->pixit, "bearer");
	lab_set_on_both(lab, "ss7.cics", "\"1-30\"");
	lab_set(lab->pixit, "ss7.tester_cics", NULL);
	lab_set(lab->gateway, "ss7.outgoing_cics", NULL);
	lab_set(lab->gateway, "bearer.cics", "\"1-30\"");
	lab_start_gateway(lab);

	const struct outcome outcome = LAB_RUN(lab, "TP_108*", "TP_210*", "--repeat", "3");

	assert_status(outcome, 0);
	/* A row that another's group message hit would have run again. */
	ck_assert_ptr_null(
		strstr(read_text(text_format(scratch, "%s/journal.jsonl", lab->folder)), "SIP CANCEL"));
	lab_stop_gateway(lab);
}

/* With two circuits for the gateway, any group for a call covers the one on which T9 runs. */
START_TEST(circuit_groups_are_tested_beside_a_long_wait_unless_it_is_in_their_way)
{
	struct lab *lab = lab_new("isup");

	lab_set_on_both(lab, "timers.T9", "\"12s\"");
	lab_set(lab->pixit, "timers.tolerance", "\"2s\"");
	if (_i) {
		json_object_del(lab->pixit, "bearer");
		lab_set(lab->pixit, "ss7.cics", "\"1-2\"");
		lab_set(lab->pixit, "ss7.tester_cics", NULL);
		lab_set(lab->gateway, "ss7.outgoing_cics", "\"1-2\"");
	}
	lab_start_gateway(lab);

	const struct outcome outcome = LAB_RUN(lab, "TP_110_006", "TP_210_010");

	assert_status(outcome, 0);
	ck_assert(!_i || strstr(outcome.out, "TP_110_006") < strstr(outcome.out, "TP_210_010"));
	ck_assert(_i || strstr(outcome.out, "TP_110_006") > strstr(outcome.out, "TP_210_010"));
	lab_stop_gateway(lab);
}

/* The gateway's T9 is wrong, so the row that a group message disturbed fails when alone too. */
START_TEST(a_disturbed_row_runs_once_more_and_keeps_its_first_outcome)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->gateway, "timers.T9", "\"6s\"");
	lab_set(lab->pixit, "timers.T9", "\"60s\"");
	lab_start_gateway(lab);

	const struct outcome outcome = LAB_RUN(lab, "TP_110_006", "TP_210_010");

	assert_status(outcome, 1);
	assert_contains(outcome.out, "Rows:  1 pass, 1 fail");
	assert_verdict(lab, "TP_110_006", "fail", "T9");
	assert_contains(read_text(text_format(scratch, "%s/results.json", lab->folder)),
	                "beside other rows, a first run gave fail");
	lab_stop_gateway(lab);
}

START_TEST(verdicts_are_the_same_with_1_lane_and_with_64)
{
	const char *const lanes[] = { "1", "64" };

	EACH(count, lanes, COUNT_OF(lanes)) {
		const struct outcome outcome =
			MGCFTEST("run", "--reference=isup", "--set", "values.hop_counter_factor=3",
		                 "TP_101_0[23]*", "TP_106*", "TP_108*", "TP_201_03*", "TP_209*", "TP_312*",
		                 "-j", *count, "--out", workspace_path(*count));

		assert_status(outcome, 1);
	}

	const struct outcome compared = MGCFTEST("diff", workspace_path("1"), workspace_path("64"));

	assert_contains(compared.out, "0 worse, 0 better, 0 new and passing, 0 no longer run");
}

SUITE_OF("Schedule")
{
	tcase_add_test(tests, the_longest_waits_start_first_and_exclusive_rows_last);
	ADD_TABLE_TEST(tests, the_circuits_and_the_numbers_cap_the_lanes, capacities);
	tcase_add_test(tests, only_rows_that_await_an_answer_hold_the_next_one_back);
	ADD_TABLE_TEST(tests, a_group_row_runs_beside_another_only_if_a_second_run_is_unlikely, neighbourhoods);
	tcase_add_test(tests, group_rows_pass_side_by_side);
	tcase_add_loop_test(tests, circuit_groups_are_tested_beside_a_long_wait_unless_it_is_in_their_way, 0,
	                    2);
	tcase_add_test(tests, a_disturbed_row_runs_once_more_and_keeps_its_first_outcome);
	tcase_add_test(tests, verdicts_are_the_same_with_1_lane_and_with_64);
}
