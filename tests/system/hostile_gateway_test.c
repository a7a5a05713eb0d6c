/* A gateway that restarts, floods, loses messages or keeps circuits, and a tester that is held up. */
#include "base/address.h"
#include "codecs/isup/isup.h"
#include "codecs/m3ua.h"
#include "tests/support/proxy.h"

#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <unistd.h>

enum {
	FLOOD_SIZE = 20000,
	FLOOD_BURST = 20,
	RELAY_TURN_LIMIT = 100000,
};

static struct address address_at(const struct lab *lab, int port)
{
	struct address address;

	ck_assert(address_parse_host(lab->host, (uint16_t)port, &address));
	return address;
}

START_TEST(after_a_restart_in_mid_call_the_later_cases_are_unharmed)
{
	struct lab *lab = lab_new("isup");

	lab_set_on_both(lab, "timers.T9", "\"9min\"");
	lab_start_gateway(lab);

	const struct process tester =
		lab_start_tester(lab, ARGUMENTS("TP_101_001", "TP_110_006", "TP_110_002"));

	await_output(tester, "PASS ts102710-2/TP_101_001");
	lab_kill_gateway(lab);
	lab_start_gateway(lab);
	ck_assert_int_eq(process_wait(tester).status, 3);
	assert_verdict(lab, "TP_110_006", "error", "");
	assert_verdict(lab, "TP_110_002", "pass", "");
	ck_assert_int_eq(LAB_RUN(lab, "TP_105_001", "TP_210_011").status, 0);
	lab_stop_gateway(lab);
}

/* Requests that are nobody's, and noise, from the gateway's own host. */
static void flood(const struct lab *lab)
{
	const struct address tester = address_at(lab, LAB_TESTER_SIP_PORT);
	const struct address own = address_at(lab, 0);
	const int fd = socket(AF_INET, SOCK_DGRAM, 0);

	ck_assert_int_eq(bind(fd, &own.any, address_size(&own)), 0);
	for (unsigned i = 0; i < FLOOD_SIZE; i++) {
		const char *text =
			text_format(scratch,
		                    "%s sip:1@a SIP/2.0\r\nVia: SIP/2.0/UDP a;branch=z9hG4bK%u\r\nFrom: "
		                    "<sip:a@a>;tag=1\r\nTo: <sip:b@a>\r\nCall-ID: %u\r\nCSeq: 1 INVITE\r\n\r\n",
		                    i % 2 ? "INVITE" : "\xff\x01", i, i);

		sendto(fd, text, strlen(text), 0, &tester.any, address_size(&tester));
		if (i % FLOOD_BURST == 0)
			poll(NULL, 0, 2);
	}
}

START_TEST(a_flood_changes_no_verdict_and_fills_no_capture)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "timers.response", "\"20s\"");
	lab_set_on_both(lab, "timers.T7", "\"60s\"");
	lab_set_on_both(lab, "timers.T9", "\"5s\"");
	lab_set(lab->pixit, "timers.tolerance", "\"4s\"");
	lab_start_gateway(lab);

	const struct process tester =
		lab_start_tester(lab, ARGUMENTS("TP_101_001", "TP_110_006", "TP_110_002"));

	await_output(tester, "PASS ts102710-2/TP_101_001");
	flood(lab);

	const struct outcome outcome = process_wait(tester);
	const struct outcome shown = MGCFTEST("show", "TP_110_006", lab->folder);

	assert_status(outcome, 0);
	assert_contains(shown.out, "belongs to no call");
	assert_contains(shown.out, "REL");
	ck_assert_uint_lt(text_split(scratch, shown.out, "\n").count, 60);
	lab_stop_gateway(lab);
}

/* The datagrams are lost in a proxy, which hides the rows that have a 500 or a 503. */
static void assert_passed_or_hidden(const json_t *test_case)
{
	const json_t *rows = json_object_get(test_case, "rows");

	ck_assert_uint_gt(json_array_size(rows), 0);
	for (size_t i = 0; i < json_array_size(rows); i++)
		if (!text_equal(json_text(json_array_get(rows, i), "verdict"), "pass"))
			assert_contains(json_text(json_array_get(rows, i), "reason"), "a 503 becomes a 500");
}

/* These cases rest on no unreliable 18x, whose loss nothing could repair. */
START_TEST(the_loss_of_every_tenth_datagram_changes_no_verdict)
{
	struct lab *lab = lab_new("isup");
	const int port = LAB_GATEWAY_SIP_PORT + 1;

	proxy_start(text_format(scratch, "%s:%d", lab->host, port),
	            json_text(json_object_get(lab->pixit, "sip"), "local"),
	            json_text(json_object_get(lab->pixit, "sip"), "sut"), true, 10);
	lab_set(lab->pixit, "sip.proxy", lab_address(lab, port));
	lab_set(lab->gateway, "sip.next_hop", lab_address(lab, port));
	lab_set(lab->pixit, "timers.response", "\"10s\"");
	lab_set_on_both(lab, "timers.T7", "\"60s\"");
	lab_set_on_both(lab, "timers.Tiw2", "\"60s\"");
	lab_start_gateway(lab);

	const struct outcome outcome = LAB_RUN(lab, "TP_107_002", "TP_207_001", "TP_206_011");
	const json_t *results = results_in(lab->folder);

	assert_status(outcome, 1);
	for (size_t i = 0; i < json_array_size(json_object_get(results, "cases")); i++)
		assert_passed_or_hidden(json_array_get(json_object_get(results, "cases"), i));
	lab_stop_gateway(lab);
}

static bool is_rlc(struct bytes frame)
{
	struct ss7_transfer transfer;

	return m3ua_read_data(frame, &transfer) && transfer.payload.size > 2 && transfer.payload.data[2] == RLC;
}

static _Noreturn void relay_all_but_rlc(int tester, int gateway)
{
	struct pollfd ends[] = { { tester, POLLIN, 0 }, { gateway, POLLIN, 0 } };
	uint8_t frame[M3UA_FRAME_LIMIT];
	struct problem problem;
	size_t size = 0;

	for (unsigned turn = 0; turn < RELAY_TURN_LIMIT && poll(ends, 2, -1) > 0; turn++) {
		const bool from_gateway = ends[1].revents;
		const int from = ends[from_gateway].fd;

		if (recv(from, frame, M3UA_HEADER_SIZE, MSG_PEEK | MSG_WAITALL) <= 0 ||
		    !m3ua_frame_size((struct bytes){ frame, M3UA_HEADER_SIZE }, &size, &problem) ||
		    recv(from, frame, size, MSG_WAITALL) <= 0)
			break;
		if (!from_gateway || !is_rlc((struct bytes){ frame, size }))
			send(ends[!from_gateway].fd, frame, size, MSG_NOSIGNAL);
	}
	_exit(0);
}

static void start_relay(const struct lab *lab, int port)
{
	const struct address own = address_at(lab, port);
	const struct address far = address_at(lab, LAB_SS7_PORT);
	const int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
	const int gateway = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

	ck_assert(bind(listener, &own.any, address_size(&own)) == 0 && listen(listener, 1) == 0 &&
	          connect(gateway, &far.any, address_size(&far)) == 0);
	if (fork() == 0) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		relay_all_but_rlc(accept(listener, NULL, NULL), gateway);
	}
}

START_TEST(a_gateway_that_never_sends_rlc_fails_only_where_one_is_due)
{
	struct lab *lab = lab_new("isup");

	lab_start_gateway(lab);
	start_relay(lab, LAB_SS7_PORT + 1);
	lab_set(lab->pixit, "ss7.connect", lab_address(lab, LAB_SS7_PORT + 1));
	ck_assert_int_eq(LAB_RUN(lab, "-j1", "TP_101_001", "TP_107_002:VA_01", "TP_208_001").status, 1);
	assert_verdict(lab, "TP_101_001", "inconc", "postamble");
	assert_verdict(lab, "TP_107_002", "fail", "no ISUP RLC");
	assert_verdict(lab, "TP_208_001", "pass", "");
	lab_stop_gateway(lab);
}

/* The gateway's T9, right or much too short, expires while the tester is stopped. It cannot tell which. */
START_TEST(a_timer_that_a_stall_hid_is_measured_again)
{
	struct lab *lab = lab_new("isup");

	lab_set(lab->pixit, "timers.T9", "\"8s\"");
	lab_set(lab->gateway, "timers.T9", _i ? "\"5s\"" : "\"8s\"");
	lab_start_gateway(lab);

	const struct process tester = lab_start_tester(lab, ARGUMENTS("TP_107_002:VA_01", "TP_110_006"));

	await_output(tester, "PASS ts102710-2/TP_107_002");
	kill(tester.pid, SIGSTOP);
	poll(NULL, 0, 10000);
	kill(tester.pid, SIGCONT);

	const int status = process_wait(tester).status;
	const char *results = read_text(text_format(scratch, "%s/results.json", lab->folder));

	assert_contains(results, "during a stall, an earlier run gave error: the tester stalled");
	/* A machine that is busy enough spoils the further runs too. */
	if (status == 3)
		assert_verdict(lab, "TP_110_006", "error", "the tester stalled");
	else
		assert_verdict(lab, "TP_110_006", _i ? "fail" : "pass", _i ? "before the expiry of T9" : "");
	lab_stop_gateway(lab);
}

SUITE_OF("Hostile gateways")
{
	tcase_add_test(tests, after_a_restart_in_mid_call_the_later_cases_are_unharmed);
	tcase_add_test(tests, a_flood_changes_no_verdict_and_fills_no_capture);
	tcase_add_test(tests, the_loss_of_every_tenth_datagram_changes_no_verdict);
	tcase_add_test(tests, a_gateway_that_never_sends_rlc_fails_only_where_one_is_due);
	tcase_add_loop_test(tests, a_timer_that_a_stall_hid_is_measured_again, 0, 2);
}
