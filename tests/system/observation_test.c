/* Cases about what the caller hears: with a converter, with an operator, and with neither. */
#include "tests/support/lab.h"

#define CASES_THAT_LISTEN "TP_203_002", "TP_203_006", "TP_203_008", "TP_203_009", "TP_204_010"

static const char *results_text(const struct lab *lab)
{
	return read_text(text_format(scratch, "%s/results.json", lab->folder));
}

START_TEST(unobserved_cases_check_their_signalling_and_never_pass)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "bearer.circuits", NULL);
	lab_set(lab->gateway, "options.early_media", "false");
	lab_start_gateway(lab);
	LAB_RUN(lab, "TP_203_002", "TP_203_005");
	assert_verdict(lab, "TP_203_002", "inconc", "add bearer.circuits or operator.mode to the PIXIT");
	assert_verdict(lab, "TP_203_005", "fail", "obci.in_band is absent");
	lab_stop_gateway(lab);
}

static const struct {
	bool in_gateway;
	const char *key;
	const char *value;
	const char *id;
	const char *verdict;
	const char *reason;
} changes[] = {
	{ true, "options.play_alert_info", "false", "TP_203_008", "fail",
	  "carries ringing tone, expected the announcement" },
	{ true, "options.play_call_info", "false", "TP_206_014", "fail",
	  "carries the tester's tone from SIP, expected" },
	{ true, "options.play_error_info", "false", "TP_207_012", "fail", "carries no call any more" },
	{ true, "options.silence_on_progress", "false", "TP_203_009", "fail",
	  "carries ringing tone, expected silence" },
	{ true, "media.ringing_hz", "600", "TP_203_002", "inconc", "check bearer.ringing_hz" },
	{ true, "bearer.cics", "\"1\"", "TP_203_002", "inconc", "no steady G.711 RTP" },
	{ true, "bearer.cics", "\"1\"", "TP_203_004", "inconc", "no steady G.711 RTP" },
	{ false, "bearer.announcement_url", NULL, "TP_203_008", "inconc", "add bearer.announcement_url" },
	{ false, "bearer.law", "\"mu\"", "TP_203_002", "pass", "" },
	{ false, "bearer.tone_hz", "2000", "TP_203_006", "pass", "" },
	{ false, "numbers.pstn_transit", NULL, "TP_203_004", "inconc", "needs numbers.pstn_transit" },
};

START_TEST(what_is_heard_decides_the_verdict)
{
	struct lab *lab = lab_new("isup");

	lab_set(changes[_i].in_gateway ? lab->gateway : lab->pixit, changes[_i].key, changes[_i].value);
	lab_start_gateway(lab);
	LAB_RUN(lab, changes[_i].id);
	assert_verdict(lab, changes[_i].id, changes[_i].verdict, changes[_i].reason);
	lab_stop_gateway(lab);
}

/* The gateway stands as its own proxy, so that sip.sut can be another host than its SDP names. */
START_TEST(the_tone_goes_only_to_a_host_of_the_pixit)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "sip.proxy", lab_address(lab, LAB_GATEWAY_SIP_PORT));
	lab_set(lab->pixit, "sip.sut", "\"127.0.0.1:9\"");
	if (_i)
		lab_set(lab->pixit, "bearer.media_hosts", text_format(scratch, "[\"%s\"]", lab->host));
	lab_start_gateway(lab);
	LAB_RUN(lab, "TP_203_006");
	assert_verdict(lab, "TP_203_006", _i ? "pass" : "inconc", _i ? "" : "add it to bearer.media_hosts");
	lab_stop_gateway(lab);
}

START_TEST(cases_take_turns_on_one_audible_circuit)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "bearer.circuits",
	        text_format(scratch, "[{ \"cics\": \"130\", \"converter\": %s, \"local\": %s }]",
	                    lab_address(lab, LAB_BEARER_PORT + 2), lab_address(lab, LAB_BEARER_PORT - 2)));
	lab_start_gateway(lab);

	const struct outcome outcome = LAB_RUN(lab, CASES_THAT_LISTEN);

	assert_status(outcome, 0);
	assert_contains(results_text(lab), "circuit 130 carried the announcement");
	lab_stop_gateway(lab);
}

START_TEST(an_operator_command_listens_through_the_control_socket)
{
	struct lab *lab = lab_new("isup");
	const char *socket = lab_operate_gateway(lab);

	lab_set(lab->pixit, "bearer.circuits", NULL);
	lab_start_gateway(lab);

	const struct outcome outcome = LAB_RUN(lab, CASES_THAT_LISTEN);
	const struct outcome refused = process_wait(
		process_start(ARGUMENTS("mgcftest-gateway", "--control", socket, "listen", "circuit=999")));
	const struct outcome link_down =
		process_wait(process_start(ARGUMENTS("mgcftest-gateway", "--control", socket, "send-upt")));

	assert_status(outcome, 0);
	assert_contains(results_text(lab), "operator: listen circuit=");
	assert_status(refused, 3);
	assert_contains(refused.err, "there is no such circuit");
	ck_assert_str_eq(link_down.out, "cannot\n");
	lab_stop_gateway(lab);
	ck_assert(!file_exists(socket));
}

START_TEST(an_operator_who_hears_something_else_fails_the_case)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "bearer.circuits", NULL);
	lab_set(lab->pixit, "operator.mode", "\"command\"");
	lab_set(lab->pixit, "operator.command", "[\"printf\", \"silence\\\\n%s%s\"]");
	lab_start_gateway(lab);
	LAB_RUN(lab, "TP_203_002");
	assert_verdict(lab, "TP_203_002", "fail", "carries silence, says the operator, expected ringing tone");
	lab_stop_gateway(lab);
}

SUITE_OF("Bearer and operator")
{
	tcase_add_test(tests, unobserved_cases_check_their_signalling_and_never_pass);
	ADD_TABLE_TEST(tests, what_is_heard_decides_the_verdict, changes);
	tcase_add_loop_test(tests, the_tone_goes_only_to_a_host_of_the_pixit, 0, 2);
	tcase_add_test(tests, cases_take_turns_on_one_audible_circuit);
	tcase_add_test(tests, an_operator_command_listens_through_the_control_socket);
	tcase_add_test(tests, an_operator_who_hears_something_else_fails_the_case);
}
