/* --load, with libraries that are compiled here as a lab would. */
#include "tests/support/support.h"

#define NAMED(name) "#undef SUITE\n#define SUITE \"" name "\"\n"
#define SUITE_WITH(members) "DECLARE_SUITE(.document = \"D\", .base_standard = \"B\", " members ")\n"
#define CASE_WITH(members) "TP(OWN_1, .title = \"T\", .clause = \"1\", " members ") { call_new(t); }\n"
#define OWN_ITEMS "static const struct pics_item items[] = { { \"1/1\", \"has it\" }, { 0 } };\n"
#define GOOD_SUITE SUITE_WITH(".selected_by = \"ts102710-2\"")
#define GOOD_CASE CASE_WITH("")

/* The suite is "own" unless the source says otherwise. */
static const char *library_of(const char *name, const char *source)
{
	const char *whole = text_format(scratch, NAMED("own") "#include <framework/case.h>\n%s", source);

	return compile_library(name, write_bytes("suite.c", bytes_of_text(whole)));
}

static void assert_refused(struct outcome outcome, const char *path, const char *cause)
{
	assert_status(outcome, 2);
	assert_contains(outcome.err, text_format(scratch, "--load %s: ", path));
	assert_contains(outcome.err, cause);
	ck_assert_str_eq(outcome.out, "");
}

START_TEST(the_example_runs_and_its_results_ask_for_it)
{
	const char *library = compile_library("acme.so", "docs/examples/suite/acme.c");
	const char *folder = workspace_path("results");
	const struct outcome run = MGCFTEST("run", "--load", library, "--reference", "acme", "--out", folder);
	const struct outcome without = MGCFTEST("show", "ACME_100_001", folder);

	assert_status(run, 0);
	assert_contains(run.out, "PASS acme/ACME_100_001");
	assert_status(without, 2);
	assert_contains(without.err, "give its library with --load");
}

START_TEST(a_suite_may_have_its_own_items)
{
	const char *library = library_of("own.so", OWN_ITEMS SUITE_WITH(".items = items")
	                                                   CASE_WITH(".selection = \"PICS 1/1\""));
	const char *pics = write_json("pics.json", "{ 'suite': 'own', 'items': { '1/1': false } }");

	assert_contains(MGCFTEST("list", "--load", library, "--pics", pics).out,
	                "own/OWN_1  T  [skipped: PICS 1/1 is false]");
}

static const struct {
	const char *path;
	const char *cause;
} wrong_files[] = {
	{ "no-such-suite.so", "No such file" },
	{ "docs/examples/suite/acme.c", "cannot be loaded as a shared library" },
	{ "docs", "Is a directory" },
	/* Not the system's library of that name. */
	{ "libm.so.6", "No such file" },
};

START_TEST(what_is_no_library_is_refused)
{
	assert_refused(MGCFTEST("list", "--load", wrong_files[_i].path), wrong_files[_i].path,
	               wrong_files[_i].cause);
}

static const struct {
	const char *source;
	const char *cause;
} wrong_libraries[] = {
	{ GOOD_SUITE, "it adds no case" },
	{ GOOD_SUITE GOOD_CASE "void lost_step(void); void step(void) { lost_step(); }",
	  "undefined symbol: lost_step" },
	{ "#undef MGCFTEST_VERSION\n#define MGCFTEST_VERSION \"0.0.9\"\n" GOOD_SUITE GOOD_CASE,
	  "it was built for mgcftest 0.0.9" },
	{ NAMED("../own") GOOD_SUITE GOOD_CASE, "\"../own\", is taken or has more than letters" },
	{ NAMED("TS186002-3") GOOD_SUITE GOOD_CASE, "\"TS186002-3\", is taken" },
	{ NAMED("ts102710-2") GOOD_CASE, "OWN_1 is in ts102710-2, which no DECLARE_SUITE" },
	{ GOOD_CASE, "OWN_1 is in own, which no DECLARE_SUITE" },
	{ "DECLARE_SUITE(.selected_by = \"ts102710-2\")" GOOD_CASE, "own needs .document" },
	{ SUITE_WITH("") GOOD_CASE, "either .items or .selected_by" },
	{ SUITE_WITH(".selected_by = \"unheard-of\"") GOOD_CASE, "either .items or .selected_by" },
	{ OWN_ITEMS SUITE_WITH(".items = items, .selected_by = \"ts102710-2\"") GOOD_CASE,
	  "either .items or .selected_by" },
	{ OWN_ITEMS "static const struct pics_rule rules[] = { { \"NOT 1/2\", \"R\" }, { 0 } };" SUITE_WITH(
		  ".items = items, .rules = rules") GOOD_CASE,
	  "a rule of own: own has no item 1/2" },
	{ GOOD_SUITE "TP(OWN_1, .title = \"T\") { call_new(t); }", "OWN_1: it needs a .title and a .clause" },
	{ GOOD_SUITE CASE_WITH(".variants = \"A ../B\""), "OWN_1: a row's name has more than letters" },
	{ GOOD_SUITE CASE_WITH(".variants = \"A B A\""), "OWN_1: it has two rows named A" },
	{ GOOD_SUITE CASE_WITH(".selection = \"PICS 9/9\""), "OWN_1: ts102710-2 has no item 9/9" },
	{ GOOD_SUITE CASE_WITH(".selection = \"PICS 6.1.1/1 AND\""), "OWN_1: expected an item" },
};

START_TEST(a_wrong_library_is_refused_with_the_cause)
{
	const char *library = library_of("own.so", wrong_libraries[_i].source);

	assert_refused(MGCFTEST("list", "--load", library), library, wrong_libraries[_i].cause);
}

static const struct {
	const char *source;
	const char *cause;
} wrong_additions[] = {
	{ GOOD_CASE, "OWN_1: own has two such cases" },
	{ GOOD_SUITE GOOD_CASE, "\"own\", is taken" },
};

START_TEST(a_second_library_may_not_repeat_the_first)
{
	const char *first = library_of("first.so", GOOD_SUITE GOOD_CASE);
	const char *second = library_of("second.so", wrong_additions[_i].source);

	assert_refused(MGCFTEST("list", "--load", first, "--load", second), second, wrong_additions[_i].cause);
	assert_refused(MGCFTEST("list", "--load", first, "--load", first), first, "it is loaded already");
}

#define CASE_WITH_AN_ILLEGAL_INVITE(first_step) \
	GOOD_SUITE "TP(OWN_1, .title = \"T\", .clause = \"1\") { struct call *call = call_new(t); " first_step \
		   "sip_invite(call, TEXT(\"Reason\", \"Q.850;cause=999\")); isup_expect(call, IAM); }"

START_TEST(a_case_breaks_a_rule_only_on_purpose)
{
	const char *careless = library_of("careless.so", CASE_WITH_AN_ILLEGAL_INVITE(""));
	const char *deliberate =
		library_of("deliberate.so",
	                   CASE_WITH_AN_ILLEGAL_INVITE("break_rule_on_purpose(t, \"sip.reason-syntax\");"));
	const struct outcome breach =
		MGCFTEST("run", "--load", careless, "--reference=isup", "own", "--out", workspace_path("a"));
	const struct outcome intended =
		MGCFTEST("run", "--load", deliberate, "--reference=isup", "own", "--out", workspace_path("b"));

	assert_status(breach, 3);
	assert_contains(breach.out, "the tester's own SIP INVITE");
	assert_status(intended, 0);
}

SUITE_OF("Loading")
{
	tcase_add_test(tests, a_case_breaks_a_rule_only_on_purpose);
	tcase_add_test(tests, the_example_runs_and_its_results_ask_for_it);
	tcase_add_test(tests, a_suite_may_have_its_own_items);
	ADD_TABLE_TEST(tests, what_is_no_library_is_refused, wrong_files);
	ADD_TABLE_TEST(tests, a_wrong_library_is_refused_with_the_cause, wrong_libraries);
	ADD_TABLE_TEST(tests, a_second_library_may_not_repeat_the_first, wrong_additions);
}
