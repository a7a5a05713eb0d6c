#include "pixit/pics/pics.h"
#include "tests/support/support.h"

static const struct {
	const char *text;
	const char *problem;
} broken_pics[] = {
	{ "{ 'suite': 'ts102710-2', 'items': { '6.2.1-5': true } }",
	  "unknown item \"6.2.1-5\"; the nearest valid one is \"6.2.1/5\"" },
	{ "{ 'suite': 'ts102710-2', 'items': { '6.2.1/5': 1 } }",
	  "item 6.2.1/5: expected true or false, yes or no, or N/A, found \"1\"" },
	{ "{ 'suite': 'ts102710-2', 'items': { '6.2.1/5': true,\n'6.2.1/5': false } }",
	  ":2: duplicate key \"6.2.1/5\"" },
	{ "{ 'a key too long for jansson to name': 1, 'a key too long for jansson to name': 2 }",
	  "duplicate key \"a key too long for jansson to name\"" },
	{ "{ 'suite': 'ts102710-2', 'item': {} }", "the nearest valid one is \"items\"" },
	{ "{ 'suite': 'ts102710', 'items': {} }", "the nearest valid one is \"ts102710-2\"" },
	{ "{ 'items': {} }", "suite: expected one of" },
	{ "{ 'suite': 'ts102710-2',, }", ":1:27: not valid JSON" },
	{ "{ 'suite': '\x81' }", "save it as UTF-8" },
	{ "[]", "expected a JSON object" },
	{ "", "not valid JSON" },
};

START_TEST(a_mistake_in_a_pics_names_file_and_item)
{
	const char *path = write_json("pics.json", broken_pics[_i].text);
	struct problem problem;

	ck_assert_ptr_null(pics_read(scratch, path, &problem));
	assert_contains(problem.text, path);
	assert_contains(problem.text, broken_pics[_i].problem);
}

static const struct {
	const char *selection;
	const char *why_not;
	const char *problem;
} selections[] = {
	{ "", NULL, NULL },
	{ "PICS 6.1.1/1 AND NOT PICS 6.1.1/2", NULL, NULL },
	{ "PICS 6.1.1/1 OR PICS 6.1.1/1 AND PICS 6.1.1/2", NULL, NULL },
	{ "(PICS 6.1.1/1 OR PICS 6.1.1/1) AND PICS 6.1.1/2", "PICS 6.1.1/2 is false", NULL },
	{ "not 6.1.1/1 or(6.1.1/2)", "PICS 6.1.1/1 is true, PICS 6.1.1/2 is false", NULL },
	{ "NOT (PICS 6.1.1/1 AND NOT PICS 6.1.1/2)", "PICS 6.1.1/1 is true, PICS 6.1.1/2 is false", NULL },
	{ "PICS 6.1.1/2 AND PICS 6.2.1/5", "PICS 6.1.1/2 is false", NULL },
	{ "PICS 6.1.1/1 AND PICS 6.2.1/5", NULL, "no answer for item 6.2.1/5" },
	{ "NOT PICS 6.2.1/5", NULL, "no answer for item 6.2.1/5" },
	{ "PICS 6.1.1/1 AND", NULL, "expected an item such as PICS 6.2.1/5 at the end" },
	{ "(PICS 6.1.1/1", NULL, "closing bracket" },
	{ "PICS 6.1.1/1 PICS 6.1.1/2", NULL, "expected AND or OR at \"PICS 6.1.1/2\"" },
	{ "((((((((((((((((((((((((((((((((((((((((", NULL, "nested more than 32 deep" },
};

START_TEST(selection_follows_the_expression)
{
	struct problem problem;
	const struct pics *pics = pics_read(
		scratch,
		write_json("pics.json",
	                   "{ 'suite': 'ts102710-2', 'items': { '6.1.1/1': true, '6.1.1/2': false } }"),
		&problem);
	const char *why_not = NULL;
	const bool decided = pics_selects(scratch, pics, selections[_i].selection, &why_not, &problem);

	ck_assert_int_eq(decided, !selections[_i].problem);
	ck_assert_pstr_eq(why_not, selections[_i].why_not);
	if (!decided)
		assert_contains(problem.text, selections[_i].problem);
}

SUITE_OF("PICS")
{
	ADD_TABLE_TEST(tests, a_mistake_in_a_pics_names_file_and_item, broken_pics);
	ADD_TABLE_TEST(tests, selection_follows_the_expression, selections);
}
