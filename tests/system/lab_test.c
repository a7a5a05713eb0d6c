/* Verdicts on gateways that break a purpose, or are not what their PICS and PIXIT say. */
#include "tests/support/lab.h"

#include <libxml/parser.h>
#include <libxml/xpath.h>

/* Runs the case. On a machine that stalls the tester, the right verdict is that it cannot tell. */
static void assert_fails_on_time(struct lab *lab, const char *id, const char *reason)
{
	if (strstr(LAB_RUN(lab, id).out, "the tester stalled"))
		assert_verdict(lab, id, "error", "the tester stalled");
	else
		assert_verdict(lab, id, "fail", reason);
}

/* The two values are so far apart that no machine's speed decides. */
static const struct {
	const char *id;
	const char *timer;
	const char *in_gateway;
	const char *in_pixit;
	const char *reason;
} wrong_timers[] = {
	{ "TP_110_005", "timers.T7", "\"100ms\"", "\"60s\"", "before the expiry of T7 (60 s +/- 6 s)" },
	{ "TP_110_006", "timers.T9", "\"60s\"", "\"200ms\"", "no ISUP REL at the expiry of T9" },
};

START_TEST(timers_are_judged_early_and_late)
{
	struct lab *lab = lab_new("isup");
	const char *id = wrong_timers[_i].id;

	lab_set_on_both(lab, "timers.T7", "\"60s\"");
	lab_set(lab->gateway, wrong_timers[_i].timer, wrong_timers[_i].in_gateway);
	lab_set(lab->pixit, wrong_timers[_i].timer, wrong_timers[_i].in_pixit);
	lab_set(lab->pixit, "timers.tolerance", "\"10%\"");
	lab_start_gateway(lab);
	assert_fails_on_time(lab, id, wrong_timers[_i].reason);
	lab_stop_gateway(lab);
}

/* The gateway has no length for this number, and so waits for Ti/w1, which is within timers.response. */
START_TEST(an_invite_that_waits_for_tiw1_does_not_pass_for_a_prompt_one)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "numbers.known_length", "\"69xxx54321\"");
	lab_start_gateway(lab);
	assert_fails_on_time(lab, "TP_201_010", "no SIP INVITE before the expiry of Tiw1");
	lab_stop_gateway(lab);
}

START_TEST(the_acm_of_tiw2_does_not_pass_for_that_of_a_response)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->gateway, "options.pstn_xml", "false");
	lab_set(lab->gateway, "options.early_media", "false");
	lab_set(lab->pixit, "timers.response", "\"5s\"");
	lab_start_gateway(lab);
	LAB_RUN(lab, "TP_203_023", "TP_203_027");
	assert_verdict(lab, "TP_203_027", "fail", "before the expiry of Tiw2");
	assert_verdict(lab, "TP_203_023", "pass", "");
	lab_stop_gateway(lab);
}

static double count_in_junit(const struct lab *lab, const char *path)
{
	xmlDoc *document =
		xmlReadFile(text_format(scratch, "%s/junit.xml", lab->folder), NULL, XML_PARSE_NONET);

	ck_assert_ptr_nonnull(document);

	xmlXPathContext *context = xmlXPathNewContext(document);
	xmlXPathObject *result =
		xmlXPathEval((const xmlChar *)text_format(scratch, "count(%s)", path), context);
	const double count = result->floatval;

	xmlXPathFreeObject(result);
	xmlXPathFreeContext(context);
	xmlFreeDoc(document);
	return count;
}

START_TEST(a_gateway_that_lacks_what_its_pics_claims_is_reported)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->gateway, "options.pstn_xml", "false");
	lab_set(lab->pixit, "numbers.no_fallback", NULL);
	lab_start_gateway(lab);

	const struct outcome outcome =
		LAB_RUN(lab, "TP_101_00[16]", "TP_101_027:HLC_VA_2", "TP_101_032:speech");

	assert_status(outcome, 1);
	assert_contains(outcome.out, "FAIL ts102710-2/TP_101_027:HLC_VA_2  XML high layer compatibility goes "
	                             "into the IAM's access transport\n"
	                             "     TS 29.163 clause 7.2.3.1.2.5, tp/ts102710-2/from_sip/101_bearer.c:");
	assert_contains(
		outcome.out,
		text_format(scratch,
	                    "\n     ISUP IAM: atp.hlc.characteristics is absent, expected 4 (fax group 2/3)\n"
	                    "     %s/evidence/ts102710-2/TP_101_027.HLC_VA_2.pcapng\n",
	                    lab->folder));
	assert_contains(outcome.out, "Cases: 1 pass, 1 fail, 1 inconc, 0 error, 1 skipped");
	assert_verdict(lab, "TP_101_006", "skipped", "PICS 6.1.1/2 is false");
	assert_verdict(lab, "TP_101_032", "inconc", "set numbers.no_fallback in the PIXIT");
	ck_assert(count_in_junit(lab, "//testcase[not(failure or error or skipped)]") == 1);
	ck_assert(count_in_junit(lab, "//testcase[@name='TP_101_032:speech']/failure[@type='inconc']") == 1);
	ck_assert(count_in_junit(lab, "//testsuite[@tests=4 and @failures=2 and @skipped=1 and @errors=0]") ==
	          1);
	lab_stop_gateway(lab);
}

START_TEST(a_gateway_that_rewrites_the_called_number_fails_only_for_that)
{
	struct lab *lab = lab_new("isup");

	json_object_set_new(lab->gateway, "country_code", json_string("4"));
	lab_start_gateway(lab);
	LAB_RUN(lab, "TP_101_015:national", "TP_101_024");
	assert_verdict(lab, "TP_101_015", "fail", "called.digits is 930");
	assert_verdict(lab, "TP_101_024", "pass", "");
	lab_stop_gateway(lab);
}

START_TEST(a_circuit_outside_the_pixit_is_inconclusive)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "ss7.cics", "\"129-320\"");
	lab_start_gateway(lab);
	LAB_RUN(lab, "TP_101_001");
	assert_verdict(lab, "TP_101_001", "inconc", "not in ss7.cics");
	lab_stop_gateway(lab);
}

START_TEST(the_pixit_chooses_between_purposes_that_disagree)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "values.rn_in_directory_number", "true");
	lab_set(lab->pixit, "values.con_from_isdn_access", "false");
	lab_start_gateway(lab);
	LAB_RUN(lab, "TP_101_035", "TP_206_010");
	assert_verdict(lab, "TP_101_035", "fail", "called_directory.digits");
	assert_verdict(lab, "TP_206_010", "fail", "bci.isdn_access");
	lab_stop_gateway(lab);
}

START_TEST(the_basic_call_needs_no_numbers_of_open_length_or_from_abroad)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "numbers.open_length", NULL);
	lab_set(lab->pixit, "numbers.sip_foreign", NULL);
	lab_set(lab->gateway, "timers.Tiw2", "\"300ms\"");
	lab_start_gateway(lab);
	LAB_RUN(lab, "TP_204_001", "TP_201_024");
	assert_verdict(lab, "TP_204_001", "pass", "");
	assert_verdict(lab, "TP_201_024", "pass", "");
	lab_stop_gateway(lab);
}

START_TEST(an_unprompted_acm_keeps_only_the_purposes_about_an_acm_from_passing)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->gateway, "options.immediate_acm", "true");
	lab_set(lab->pixit, "timers.silence", "\"500ms\"");
	lab_start_gateway(lab);
	LAB_RUN(lab, "TP_203_002", "TP_205_001", "TP_206_001", "TP_207_014", "TP_209_00[23]", "TP_211_003");
	assert_verdict(lab, "TP_203_002", "inconc", "ACM");
	assert_verdict(lab, "TP_205_001", "pass", "");
	assert_verdict(lab, "TP_206_001", "inconc", "ACM unprompted");
	assert_verdict(lab, "TP_207_014", "pass", "");
	assert_verdict(lab, "TP_209_002", "pass", "");
	assert_verdict(lab, "TP_209_003", "pass", "");
	assert_verdict(lab, "TP_211_003", "pass", "");
	lab_stop_gateway(lab);
}

SUITE_OF("Other gateways")
{
	tcase_add_test(tests, the_pixit_chooses_between_purposes_that_disagree);
	tcase_add_test(tests, the_basic_call_needs_no_numbers_of_open_length_or_from_abroad);
	tcase_add_test(tests, an_unprompted_acm_keeps_only_the_purposes_about_an_acm_from_passing);
	ADD_TABLE_TEST(tests, timers_are_judged_early_and_late, wrong_timers);
	tcase_add_test(tests, an_invite_that_waits_for_tiw1_does_not_pass_for_a_prompt_one);
	tcase_add_test(tests, the_acm_of_tiw2_does_not_pass_for_that_of_a_response);
	tcase_add_test(tests, a_gateway_that_lacks_what_its_pics_claims_is_reported);
	tcase_add_test(tests, a_gateway_that_rewrites_the_called_number_fails_only_for_that);
	tcase_add_test(tests, a_circuit_outside_the_pixit_is_inconclusive);
}
