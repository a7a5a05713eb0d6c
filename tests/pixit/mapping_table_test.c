/* Tables of causes and statuses, as people save them. */
#include "pixit/reading/mapping_table.h"
#include "tests/support/support.h"

static bool read_table(const char *text, enum mapping_direction direction, struct mapping_table *table,
                       struct problem *problem)
{
	struct source_list sources = { 0 };

	return source_add(scratch, "own.csv", bytes_of_text(text), &sources, problem) &&
	       mapping_table_read(scratch, sources.items, direction, table, problem);
}

static const char *const alike[] = {
	"17,600\n21,403",
	"Ours\n17;600;busy, 2 times\r\n\r\n21;403\r\n",
	"\xef\xbb\xbf"
	"Cause\tStatus\n17\t600\n21\t403\n",
	"Cause to status,2024\n,\nNo.,SIP status,Cause name,Q.850 "
	"cause\n1,600,busy,17\n2,403,rejected,21\n,,,\n",
	"cause;status;remark\n17,0;600,0;occup\xe9\n# 18;480\nNormal class\ncause;status\n021;403.00\n17;600\n",
	"\"Cause\",\"Status\"\n\"17 (user busy)\", 600 Busy Everywhere\n21,403 Forbidden\n",
};

START_TEST(a_table_is_read_however_it_was_saved)
{
	struct mapping_table table = { 0 };
	struct problem problem;

	assert_done(read_table(alike[_i], CAUSE_TO_STATUS, &table, &problem), problem);
	ck_assert_uint_eq(table.count, 2);
	ck_assert_int_eq(mapping_table_find(&table, 17, MAPPED_ALWAYS)->to, 600);
	ck_assert_int_eq(mapping_table_find(&table, 21, MAPPED_ALWAYS)->to, 403);
}

static const struct {
	const char *text;
	const char *problem;
} refused[] = {
	{ "", "own.csv:1: no line has one cause and one status" },
	{ "17,600\n17,486", "own.csv:2: cause 17 gives 486 here, but 600 in line 1" },
	{ "38-47,503\n17,600", "own.csv:1: \"38-47\" is not one cause" },
	{ "17,600\n21,403 or 603", "own.csv:2: \"403 or 603\" is not one status" },
	{ "17,600\n1 2,404", "own.csv:2: \"1 2\" is not one cause" },
	{ "17,600\n1.000,404", "own.csv:2: \"1.000\" is not one cause" },
	{ "17,600\ndefault,500", "own.csv:2: \"default\" is not one cause" },
	{ "default,500\n17,600", "own.csv:1: \"default\" is not one cause" },
	{ "Cause,Status\n16,\n17,600", "own.csv:2: the status is missing" },
	{ "#N/A,486\n17,600", "own.csv:1: \"#N/A\" is not one cause" },
	{ "17,600\n#REF!,486", "own.csv:2: \"#REF!\" is not one cause" },
	{ "600,17", "own.csv:1: \"600\" is no cause, which is from 1 to 127" },
	{ "17,200", "own.csv:1: \"200\" is no status" },
	{ "1,17,600", "own.csv:1: there are more than two numbers" },
	{ "Cause,Old status,New status\n17,486,600", "own.csv:1: both \"Old status\" and \"New status\"" },
	{ "Cause,Status,Condition\n17,600,at night", "own.csv:2: \"at night\" is no condition" },
	{ "21,603,user", "own.csv:1: \"user\" needs a column that is headed Condition" },
	{ "17,600\n21,403,\"open\n22,410", "own.csv:2: a quotation mark is never closed" },
};

START_TEST(what_is_ambiguous_is_refused_with_its_line)
{
	struct problem problem;

	ck_assert(!read_table(refused[_i].text, CAUSE_TO_STATUS, &(struct mapping_table){ 0 }, &problem));
	assert_contains(problem.text, refused[_i].problem);
}

START_TEST(a_line_with_a_condition_wins_where_it_holds)
{
	struct mapping_table table = { 0 };
	struct problem problem;

	assert_done(read_table("Cause,Status,Condition\n21,403\n21,603,User\n34,486,CCBS possible\n",
	                       CAUSE_TO_STATUS, &table, &problem),
	            problem);
	ck_assert_int_eq(mapping_table_find(&table, 21, MAPPED_IF_FROM_USER)->to, 603);
	ck_assert_int_eq(mapping_table_find(&table, 21, MAPPED_IF_CCBS_POSSIBLE)->to, 403);
	ck_assert_int_eq(mapping_table_find(&table, 34, MAPPED_IF_CCBS_POSSIBLE)->to, 486);
	ck_assert_ptr_null(mapping_table_find(&table, 34, MAPPED_ALWAYS));
}

SUITE_OF("Mapping tables")
{
	ADD_TABLE_TEST(tests, a_table_is_read_however_it_was_saved, alike);
	ADD_TABLE_TEST(tests, what_is_ambiguous_is_refused_with_its_line, refused);
	tcase_add_test(tests, a_line_with_a_condition_wins_where_it_holds);
}
