/* An operator's own mapping of causes and statuses, in a whole run. */
#include "tests/support/lab.h"

#define OWN_TABLE "the lab's own table"

static const char *file_of(const struct lab *lab, const char *name)
{
	return read_text(text_format(scratch, "%s/%s", lab->folder, name));
}

static void name_table(json_t *file, const char *key, const char *name, const char *lines)
{
	lab_set(file, key, text_format(scratch, "\"%s\"", write_bytes(name, bytes_of_text(lines))));
}

static const struct {
	const char *profile;
	const char *key;
	const char *lines;
	const char *id;
	const char *row;
	const char *verdict;
} followed[] = {
	{ "isup", "tables.cause_to_status", "17,600", "TP_107_002", "VA_06", "inconc" },
	{ "isup", "tables.cause_to_status", "17,486", "TP_107_002", "VA_06", "pass" },
	{ "isup", "tables.cause_to_status", "17,600", "TP_107_002", "VA_07", "pass" },
	{ "isup", "tables.cause_to_status", "cause,status,condition\n21,480,user", "TP_107_002", "VA_10",
	  "inconc" },
	{ "isup", "tables.status_to_cause", "486,34", "TP_207_001", "VA_28", "inconc" },
	{ "c-isup", "tables.cause_to_status", "17,600", "TP108001", "VA_8", "inconc" },
	{ "sip-i-isup", "tables.cause_to_status", "17,600", "DERIVED_107_002", "VA_06", "pass" },
};

START_TEST(a_row_that_follows_the_table_passes_unless_a_value_of_etsi_is_replaced)
{
	static const char *const reports[] = { "results.json", "report.html", "test-report.html", "junit.xml",
		                               "results.csv" };
	const bool is_replaced = text_equal(followed[_i].verdict, "inconc");
	struct lab *lab = lab_new(followed[_i].profile);

	name_table(lab->gateway, followed[_i].key, "own.csv", followed[_i].lines);
	name_table(lab->pixit, followed[_i].key, "own.csv", followed[_i].lines);
	lab_start_gateway(lab);

	const struct outcome outcome =
		LAB_RUN(lab, text_format(scratch, "%s:%s", followed[_i].id, followed[_i].row));

	assert_verdict(lab, followed[_i].id, followed[_i].verdict, is_replaced ? followed[_i].key : "");
	ck_assert_int_eq(strstr(outcome.out, "Note:  The PIXIT replaces values") != NULL, is_replaced);
	/* The markup escapes the apostrophe. */
	EACH(report, reports, COUNT_OF(reports))
		ck_assert_msg((strstr(file_of(lab, *report), "s own table") != NULL) == is_replaced, "%s",
		              *report);
	lab_kill_gateway(lab);
}

START_TEST(a_gateway_that_ignores_the_table_fails_and_the_table_is_on_record)
{
	struct lab *lab = lab_new("isup");

	name_table(lab->pixit, "tables.cause_to_status", "own.csv", "17,600");
	lab_start_gateway(lab);
	LAB_RUN(lab, "TP_107_002:VA_06");
	assert_verdict(lab, "TP_107_002", "fail", "600");
	assert_contains(file_of(lab, "results.csv"),
	                OWN_TABLE ": line 1 of tables.cause_to_status gives 600 for 17, where ETSI has 486");
	assert_contains(file_of(lab, "results.json"),
	                "6be865fac658819a5656d490dab5d0a2c2b76da83e45f8ac4714ae5e49034010");
	lab_kill_gateway(lab);
}

START_TEST(a_faulty_table_stops_the_run)
{
	struct lab *lab = lab_new("isup");

	name_table(lab->pixit, "tables.status_to_cause", "own.csv", "486,17\n486,34");

	const struct outcome refused = LAB_RUN(lab, "TP_207_001");

	assert_status(refused, 2);
	assert_contains(refused.err, "own.csv:2: status 486 gives 34 here, but 17 in line 1");
}

SUITE_OF("Own tables in a run")
{
	ADD_TABLE_TEST(tests, a_row_that_follows_the_table_passes_unless_a_value_of_etsi_is_replaced, followed);
	tcase_add_test(tests, a_gateway_that_ignores_the_table_fails_and_the_table_is_on_record);
	tcase_add_test(tests, a_faulty_table_stops_the_run);
}
