/* The rules in a whole run: until the call is cleared, and waived. */
#include "tests/support/disguise.h"

/* Calls from ISUP, which the postamble refuses or ends with a BYE. */
#define REFUSED_CALL "TP_201_001"
#define ANSWERED_CALL "TP_205_001"

static void never_acknowledge(struct sipmsg *message)
{
	if (!text_equal(message->method, "ACK"))
		sip_to_tester(message);
}

static void clear_with_a_faulty_header(struct sipmsg *message)
{
	if (strstr(headers_get(message->headers, "CSeq"), "BYE"))
		headers_add(message->headers, "Expires", "never");
	sip_to_tester(message);
}

static const char *file_of(const struct lab *lab, const char *name)
{
	return read_text(text_format(scratch, "%s/%s", lab->folder, name));
}

START_TEST(an_ack_that_never_comes_fails_the_row)
{
	struct lab *lab = lab_new("isup");

	disguise_start(lab, &(struct disguise){ .gateways_sip = never_acknowledge });
	LAB_RUN(lab, REFUSED_CALL);
	assert_verdict(lab, REFUSED_CALL, "fail", "it never had an ACK (rule sip.ack-missing");
	lab_kill_gateway(lab);
}

START_TEST(a_breach_in_the_postamble_fails_the_row)
{
	struct lab *lab = lab_new("isup");

	disguise_start(lab, &(struct disguise){ .gateways_sip = clear_with_a_faulty_header });
	LAB_RUN(lab, ANSWERED_CALL);
	assert_verdict(lab, ANSWERED_CALL, "fail", "(rule sip.header-syntax");
	lab_kill_gateway(lab);
}

START_TEST(a_waived_breach_is_a_note_and_every_report_lists_the_waivers)
{
	static const char *const reports[] = { "results.json", "report.html", "test-report.html", "junit.xml",
		                               "results.csv" };
	struct lab *lab = lab_new("isup");

	disguise_start(lab, &(struct disguise){ .gateways_sip = clear_with_a_faulty_header });

	const struct outcome waived =
		LAB_RUN(lab, ANSWERED_CALL, "--set", "waive=[\"sip.header-syntax\", \"sip.rack\"]");

	/* The one that was not broken is listed too. */
	assert_status(waived, 0);
	assert_contains(waived.out, "sip.rack");
	EACH(report, reports, COUNT_OF(reports))
		assert_contains(file_of(lab, *report), "sip.rack");
	assert_contains(file_of(lab, "results.json"), "waived: SIP");
	lab_kill_gateway(lab);
}

START_TEST(the_rules_are_described_and_a_misspelt_waiver_is_refused)
{
	const struct outcome refused =
		LAB_RUN(lab_new("isup"), ANSWERED_CALL, "--set", "waive=[\"sip.cancel-url\"]");

	assert_contains(MGCFTEST("describe", "rules").out, "| `sip.cancel-uri` | RFC 3261 9.1 |");
	assert_status(refused, 2);
	assert_contains(refused.err, "the nearest is sip.cancel-uri");
}

SUITE_OF("Rules in a run")
{
	tcase_add_test(tests, an_ack_that_never_comes_fails_the_row);
	tcase_add_test(tests, a_breach_in_the_postamble_fails_the_row);
	tcase_add_test(tests, a_waived_breach_is_a_note_and_every_report_lists_the_waivers);
	tcase_add_test(tests, the_rules_are_described_and_a_misspelt_waiver_is_refused);
}
