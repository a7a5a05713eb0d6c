/* A gateway that is absent, silent, talks nonsense or dies: the run ends, and says why. */
#include "base/address.h"
#include "tests/support/lab.h"

#include <signal.h>
#include <sys/socket.h>
#include <unistd.h>

static int bound_socket(const struct lab *lab, int type, int port)
{
	const int fd = socket(AF_INET, type | SOCK_CLOEXEC, 0);
	struct address address;

	ck_assert(address_parse(text_format(scratch, "%s:%d", lab->host, port), &address));
	ck_assert_int_eq(bind(fd, &address.any, address_size(&address)), 0);
	ck_assert(type == SOCK_DGRAM || listen(fd, 1) == 0);
	return fd;
}

static void assert_unreachable(const struct lab *lab, struct outcome outcome, const char *cause)
{
	assert_status(outcome, 3);
	assert_contains(outcome.err, cause);
	assert_verdict(lab, "TP_101_001", "error", cause);
}

START_TEST(a_refused_link_is_status_3)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "timers.link", "\"200ms\"");
	assert_unreachable(lab, LAB_RUN(lab, "TP_101_001"), "(ss7.connect) accepts no connection");
}

static const struct {
	const char *bytes;
	const char *cause;
} link_answers[] = {
	{ "", "the other end is silent" },
	{ "485454502f312e3120343030", "sent garbage" },
	{ "01000101 7fffffff", "sent garbage" },
	{ "01000101 00000010 02100008 00000001", "no routing label" },
	{ "01000000 00000010 000c0008 00000019", "M3UA error 25; check ss7.routing_context" },
};

START_TEST(a_link_that_does_not_speak_m3ua_is_status_3)
{
	struct lab *lab = lab_new("isup");
	const int listener = bound_socket(lab, SOCK_STREAM, LAB_SS7_PORT);
	const struct bytes answer = hex(link_answers[_i].bytes);

	lab_set(lab->pixit, "timers.link", "\"3s\"");

	const struct process tester = lab_start_tester(lab, ARGUMENTS("TP_101_001"));

	ck_assert_int_eq(write(accept(listener, NULL, NULL), answer.data, answer.size), answer.size);
	assert_unreachable(lab, process_wait(tester), link_answers[_i].cause);
}

static const struct {
	const char *key;
	const char *value;
	const char *cause;
} link_mistakes[] = {
	{ "ss7.sut_point_code", "9", "check the point codes" },
	{ "ss7.user_part", "\"bicc\"", "ss7.user_part" },
	{ "ss7.routing_context", "9", "check ss7.routing_context" },
};

START_TEST(a_link_that_is_set_up_wrongly_names_the_setting)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, link_mistakes[_i].key, link_mistakes[_i].value);
	lab_set(lab->pixit, "timers.link", "\"3s\"");
	lab_start_gateway(lab);
	assert_unreachable(lab, LAB_RUN(lab, "TP_101_001"), link_mistakes[_i].cause);
	lab_stop_gateway(lab);
}

START_TEST(sctp_works_or_is_said_to_be_missing)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "ss7.transport", "\"sctp\"");
	lab_set(lab->gateway, "ss7.transport", "\"sctp\"");
	if (socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, IPPROTO_SCTP) < 0) {
		assert_unreachable(lab, LAB_RUN(lab, "TP_101_001"), "this machine has no SCTP");
		return;
	}
	lab_start_gateway(lab);
	ck_assert_int_eq(LAB_RUN(lab, "TP_101_001").status, 0);
	lab_stop_gateway(lab);
}

/* The link is the real gateway's, and SIP goes to another port. */
static struct lab *lab_with_sip_elsewhere(void)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "sip.sut", lab_address(lab, LAB_GATEWAY_SIP_PORT + 1));
	lab_start_gateway(lab);
	return lab;
}

START_TEST(a_closed_sip_port_is_an_error)
{
	struct lab *lab = lab_with_sip_elsewhere();

	ck_assert_int_eq(LAB_RUN(lab, "TP_101_001").status, 3);
	assert_verdict(lab, "TP_101_001", "error", "(sip.sut): Connection refused");
	lab_stop_gateway(lab);
}

START_TEST(silence_or_garbage_on_sip_gives_verdicts)
{
	struct lab *lab = lab_with_sip_elsewhere();
	const int fd = bound_socket(lab, SOCK_DGRAM, LAB_GATEWAY_SIP_PORT + 1);
	const struct process tester = lab_start_tester(lab, ARGUMENTS("TP_101_001", "TP_105_001"));
	struct address source;
	socklen_t size = sizeof(source);
	uint8_t datagram[2000];

	ck_assert_int_gt(recvfrom(fd, datagram, sizeof(datagram), 0, &source.any, &size), 0);
	for (int round = 0; round < _i * 20; round++) {
		EACH(octet, datagram, COUNT_OF(datagram))
			*octet = (uint8_t)seeded_random(256);
		sendto(fd, datagram, 1 + seeded_random(sizeof(datagram)), 0, &source.any, size);
	}
	ck_assert_int_eq(process_wait(tester).status, 1);
	assert_verdict(lab, "TP_101_001", "fail", _i ? "bytes that are not SIP" : "no ISUP IAM within 2 s");
	assert_verdict(lab, "TP_105_001", "inconc", "preamble: no ISUP IAM");
	lab_stop_gateway(lab);
}

/* Leaves TP_110_006 ringing, and TP_110_002 waiting for its turn. */
static struct process start_long_run(struct lab *lab)
{
	lab_set(lab->gateway, "timers.T9", "\"9min\"");
	lab_set(lab->pixit, "timers.T9", "\"9min\"");
	lab_set(lab->pixit, "timers.link", "\"3s\"");
	lab_start_gateway(lab);

	const struct process tester =
		lab_start_tester(lab, ARGUMENTS("TP_101_001", "TP_110_002", "TP_110_006"));

	await_output(tester, "PASS ts102710-2/TP_101_001");
	return tester;
}

START_TEST(a_gateway_that_dies_gives_errors)
{
	struct lab *lab = lab_new("isup");
	const struct process tester = start_long_run(lab);

	kill(lab->gateway_process.pid, SIGKILL);
	ck_assert_int_eq(process_wait(tester).status, 3);
	assert_verdict(lab, "TP_101_001", "pass", "");
	assert_verdict(lab, "TP_110_006", "error", "");
	assert_verdict(lab, "TP_110_002", "error", "not run: the SS7 link did not come up");
}

START_TEST(an_interrupt_clears_the_calls_and_writes_the_reports)
{
	struct lab *lab = lab_new("isup");
	const struct process tester = start_long_run(lab);

	kill(tester.pid, SIGINT);
	ck_assert_int_eq(process_wait(tester).status, 3);
	assert_verdict(lab, "TP_110_006", "error", "interrupted");
	assert_verdict(lab, "TP_110_002", "error", "not run: the run was interrupted");
	ck_assert_ptr_null(
		strstr(read_text(text_format(scratch, "%s/results.json", lab->folder)), "postamble:"));
	lab_stop_gateway(lab);
}

SUITE_OF("Broken gateways")
{
	tcase_add_test(tests, a_refused_link_is_status_3);
	ADD_TABLE_TEST(tests, a_link_that_does_not_speak_m3ua_is_status_3, link_answers);
	ADD_TABLE_TEST(tests, a_link_that_is_set_up_wrongly_names_the_setting, link_mistakes);
	tcase_add_test(tests, sctp_works_or_is_said_to_be_missing);
	tcase_add_test(tests, a_closed_sip_port_is_an_error);
	tcase_add_loop_test(tests, silence_or_garbage_on_sip_gives_verdicts, 0, 2);
	tcase_add_test(tests, a_gateway_that_dies_gives_errors);
	tcase_add_test(tests, an_interrupt_clears_the_calls_and_writes_the_reports);
}
