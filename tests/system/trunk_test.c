/* The tester on trunks with other roles and circuits than the profiles', and the state that it leaves them in.
 */
#include "codecs/isup/values.h"
#include "tests/support/lab.h"

static const struct {
	const char *tester_role;
	const char *gateway_role;
	bool tester_listens;
	const char *routing_context;
} link_arrangements[] = {
	{ "\"asp\"", "\"sg\"", false, "0" },
	{ "\"asp\"", "\"sg\"", true, "7" },
	{ "\"sg\"", "\"asp\"", false, "7" },
	{ "\"sg\"", "\"asp\"", true, "0" },
};

START_TEST(either_end_may_be_the_asp_and_either_may_listen)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "ss7.role", link_arrangements[_i].tester_role);
	lab_set(lab->gateway, "ss7.role", link_arrangements[_i].gateway_role);
	lab_set_on_both(lab, "ss7.routing_context", link_arrangements[_i].routing_context);
	lab_set(lab->pixit, "timers.link", "\"60s\"");
	if (link_arrangements[_i].tester_listens) {
		lab_set(lab->pixit, "ss7.connect", NULL);
		lab_set(lab->pixit, "ss7.listen", lab_address(lab, LAB_SS7_PORT));
		lab_set(lab->gateway, "ss7.listen", NULL);
		lab_set(lab->gateway, "ss7.connect", lab_address(lab, LAB_SS7_PORT));
	}
	lab_start_gateway(lab);

	const struct outcome outcome = LAB_RUN(lab, "TP_105_001", "TP_107_001");

	assert_status(outcome, 0);
	lab_stop_gateway(lab);
}

static const struct {
	const char *cics;
	/* Of the cases that need two circuits side by side. */
	const char *group_verdict;
} odd_circuits[] = {
	{ "\"7\"", "inconc" },
	{ "\"1-15,17-31\"", "pass" },
	{ "\"1,3,40-41\"", "pass" },
};

START_TEST(any_set_of_circuits_and_a_single_number_will_do)
{
	struct lab *lab = lab_new("isup");

	lab_set_on_both(lab, "ss7.cics", odd_circuits[_i].cics);
	lab_set(lab->gateway, "ss7.outgoing_cics", NULL);
	lab_set(lab->pixit, "ss7.tester_cics", NULL);
	json_object_del(lab->gateway, "bearer");
	json_object_del(lab->pixit, "bearer");
	lab_set(lab->pixit, "numbers.isup_side", "\"3012345678\"");
	lab_set(lab->pixit, "numbers.sip_side", "\"8987654321\"");
	lab_start_gateway(lab);
	LAB_RUN(lab, "TP_101_035", "TP_106_00[1-6]", "TP_108_009", "TP_110_002", "TP_208_001", "TP_210_016");
	assert_verdict(lab, "TP_101_035", "inconc", "set numbers.routing_number");
	assert_verdict(lab, "TP_106_004", "pass", "");
	assert_verdict(lab, "TP_108_009", odd_circuits[_i].group_verdict, "");
	assert_verdict(lab, "TP_110_002", "pass", "");
	assert_verdict(lab, "TP_208_001", "pass", "");
	assert_verdict(lab, "TP_210_016", odd_circuits[_i].group_verdict, "");

	/* The gateway is as it was: nothing is left blocked or busy. */
	lab_set(lab->pixit, "ss7.reset_at_start", "false");
	ck_assert_int_eq(LAB_RUN(lab, "TP_106_001").status, 0);
	lab_stop_gateway(lab);
}

START_TEST(circuits_are_reset_after_a_hardware_block)
{
	const char *folder = workspace_path("results");

	ck_assert_int_eq(MGCFTEST("run", "--reference", "TP_210_016", "--out", folder).status, 0);

	const struct outcome read = process_wait(process_start(
		ARGUMENTS("tshark", "-T", "fields", "-e", "isup.message_type", "-Y",
	                  "isup && frame.comment == \"postamble\"", "-r",
	                  text_format(scratch, "%s/evidence/ts102710-2/TP_210_016.pcapng", folder))));

	assert_status(read, 0);
	ck_assert_str_eq(read.out, text_format(scratch, "%d\n%d\n%d\n%d\n", CGU, GRS, CGUA, GRA));
}

SUITE_OF("Trunks")
{
	ADD_TABLE_TEST(tests, either_end_may_be_the_asp_and_either_may_listen, link_arrangements);
	ADD_TABLE_TEST(tests, any_set_of_circuits_and_a_single_number_will_do, odd_circuits);
	tcase_add_test(tests, circuits_are_reset_after_a_hardware_block);
}
