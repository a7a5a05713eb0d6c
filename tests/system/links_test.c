/* The ways to reach a gateway, other than that of the profiles. SCTP is in `make interop`. */
#include "base/address.h"
#include "tests/support/proxy.h"

#include <signal.h>
#include <unistd.h>

/* Each side opens, answers, cancels and ends a call. */
#define BOTH_DIRECTIONS \
	"TP_101_001", "TP_105_001", "TP_106_00[12]", "TP_107_001", "TP_201_003", "TP_208_001", "TP_209_00[26]"

static void assert_calls_work(struct lab *lab)
{
	lab_start_gateway(lab);

	const struct outcome outcome = LAB_RUN(lab, BOTH_DIRECTIONS);

	assert_status(outcome, 0);
	lab_stop_gateway(lab);
}

static const struct {
	const char *keys[2];
	const char *values[2];
} shared_settings[] = {
	{ { "ss7.protocol" }, { "\"m2pa\"" } },
	{ { "ss7.protocol", "ss7.point_code_bits" }, { "\"m2pa\"", "24" } },
	{ { "ss7.protocol", "ss7.link_code" }, { "\"m2pa\"", "9" } },
	{ { "ss7.role", "ss7.routing_context" }, { "\"ipsp\"", "0" } },
	{ { "ss7.traffic_mode", "ss7.heartbeat" }, { "\"loadshare\"", "\"2s\"" } },
	{ { "sip.transport" }, { "\"tcp\"" } },
};

START_TEST(calls_work_on_every_link)
{
	struct lab *lab = lab_new("isup");

	for (size_t i = 0; i < 2 && shared_settings[_i].keys[i]; i++)
		lab_set_on_both(lab, shared_settings[_i].keys[i], shared_settings[_i].values[i]);
	assert_calls_work(lab);
}

static const char *free_ipv6_address(int type)
{
	const int fd = socket(AF_INET6, type | SOCK_CLOEXEC, 0);
	struct address address;

	ck_assert(address_parse("[::1]:0", &address));
	ck_assert_int_eq(bind(fd, &address.any, address_size(&address)), 0);
	ck_assert(address_of_socket(fd, &address));
	close(fd);
	return text_format(scratch, "\"%s\"", address_text(scratch, &address));
}

static bool has_ipv6_loopback(void)
{
	const struct sockaddr_in6 loopback = { .sin6_family = AF_INET6, .sin6_addr = IN6ADDR_LOOPBACK_INIT };
	const int fd = socket(AF_INET6, SOCK_DGRAM, 0);
	const bool bound = fd >= 0 && bind(fd, (const struct sockaddr *)&loopback, sizeof(loopback)) == 0;

	if (fd >= 0)
		close(fd);
	return bound;
}

START_TEST(calls_work_on_ipv6)
{
	struct lab *lab = lab_new("isup");
	const char *tester = free_ipv6_address(_i ? SOCK_STREAM : SOCK_DGRAM);
	const char *gateway = free_ipv6_address(_i ? SOCK_STREAM : SOCK_DGRAM);

	lab_set_on_both(lab, "sip.transport", _i ? "\"tcp\"" : "\"udp\"");
	lab_set(lab->pixit, "sip.local", tester);
	lab_set(lab->pixit, "sip.sut", gateway);
	lab_set(lab->gateway, "sip.listen", gateway);
	lab_set(lab->gateway, "sip.next_hop", tester);
	json_object_del(lab->pixit, "bearer");
	assert_calls_work(lab);
}

START_TEST(calls_work_through_a_proxy)
{
	struct lab *lab = lab_new("isup");
	const int port = LAB_GATEWAY_SIP_PORT + 1;

	proxy_start(text_format(scratch, "%s:%d", lab->host, port),
	            json_text(json_object_get(lab->pixit, "sip"), "local"),
	            json_text(json_object_get(lab->pixit, "sip"), "sut"), _i, 0);
	lab_set(lab->pixit, "sip.proxy", lab_address(lab, port));
	lab_set(lab->gateway, "sip.next_hop", lab_address(lab, port));
	assert_calls_work(lab);
}

/* One self-signed certificate serves both ends, and as the authority. */
static struct lab *with_certificate(struct lab *lab, const char *names)
{
	const char *folder = workspace_path("certificates");
	const char *agent = text_format(scratch, "%s/agent.pem", folder);
	struct problem problem;
	const struct outcome made = process_wait(process_start(
		ARGUMENTS("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256",
	                  "-nodes", "-keyout", "-", "-subj", "/CN=test", "-addext",
	                  text_format(scratch, "subjectAltName=%s", names))));

	assert_status(made, 0);
	assert_done(folder_create(folder, &problem) && file_write(agent, bytes_of_text(made.out), &problem) &&
	                    file_write(text_format(scratch, "%s/cafile.pem", folder),
	                               bytes_of_text(strstr(made.out, "-----BEGIN CERT")), &problem),
	            problem);
	lab_set_on_both(lab, "sip.transport", "\"tls\"");
	lab_set(lab->gateway, "sip.certificates", text_format(scratch, "\"%s\"", folder));
	lab_set(lab->pixit, "tls.certificate", text_format(scratch, "\"%s\"", agent));
	lab_set(lab->pixit, "tls.ca", text_format(scratch, "\"%s/cafile.pem\"", strrchr(folder, '/') + 1));
	return lab;
}

static struct lab *lab_with_tls(void)
{
	struct lab *lab = lab_new("isup");

	return with_certificate(
		lab, text_format(scratch, "IP:%s,DNS:mgcf.example.net,DNS:%s", lab->host, lab->host));
}

static const struct {
	const char *names;
	int status;
} sip_domains[] = {
	{ "URI:sip:mgcf.example.net", 0 },
	{ "URI:sip:mgcf.example.net.example.org", 3 },
	{ "URI:sip:mgcf.example.net:x@example.org", 3 },
	{ "URI:https://mgcf.example.net", 3 },
};

START_TEST(a_certificate_may_name_a_sip_domain)
{
	struct lab *lab = with_certificate(lab_new("isup"), sip_domains[_i].names);

	lab_set(lab->pixit, "tls.name", "\"mgcf.example.net\"");
	lab_start_gateway(lab);

	const struct outcome outcome = LAB_RUN(lab, "TP_101_001");

	assert_status(outcome, sip_domains[_i].status);
	lab_stop_gateway(lab);
}

START_TEST(calls_work_on_tls)
{
	assert_calls_work(lab_with_tls());
}

static const struct {
	const char *keys[2];
	const char *values[2];
	int status;
	const char *reason;
} trust[] = {
	{ { "tls.name" }, { "\"mgcf.example.net\"" }, 0, "" },
	{ { "tls.name" }, { "\"other.example.net\"" }, 3, "its certificate is refused: hostname mismatch" },
	{ { "tls.ca" }, { NULL }, 3, "its certificate is refused: self-signed certificate" },
	{ { "tls.ca", "tls.verify" }, { NULL, "false" }, 0, "" },
	{ { "tls.ca" }, { "\"missing.pem\"" }, 2, "missing.pem (tls.ca): No such file" },
};

START_TEST(certificates_are_checked_unless_the_pixit_says_not)
{
	struct lab *lab = lab_with_tls();

	for (size_t i = 0; i < 2 && trust[_i].keys[i]; i++)
		lab_set(lab->pixit, trust[_i].keys[i], trust[_i].values[i]);
	lab_start_gateway(lab);

	const struct outcome outcome = LAB_RUN(lab, "TP_101_001");

	assert_status(outcome, trust[_i].status);
	assert_contains(text_format(scratch, "%s%s", outcome.out, outcome.err), trust[_i].reason);
	lab_stop_gateway(lab);
}

START_TEST(the_campaign_goes_on_when_an_m2pa_link_returns)
{
	struct lab *lab = lab_new("isup");

	lab_set_on_both(lab, "ss7.protocol", "\"m2pa\"");
	lab_set_on_both(lab, "timers.T7", "\"10min\"");
	lab_start_gateway(lab);

	/* The exclusive case can start only when the one that waits for T7 has ended. */
	const struct process tester =
		lab_start_tester(lab, ARGUMENTS("TP_110_005", "TP_101_001", "TP_110_002"));

	await_output(tester, "PASS ts102710-2/TP_101_001");
	lab_kill_gateway(lab);
	lab_start_gateway(lab);

	const struct outcome outcome = process_wait(tester);

	assert_status(outcome, 3);
	assert_contains(outcome.err, "--resume");
	assert_verdict(lab, "TP_110_005", "error", "the SS7 link was lost");
	assert_verdict(lab, "TP_110_002", "pass", "");
	lab_stop_gateway(lab);
}

static void assert_a_frozen_gateway_gives(struct lab *lab, const char *reason)
{
	lab_start_gateway(lab);

	const struct process tester = lab_start_tester(lab, ARGUMENTS("TP_110_005", "TP_101_001"));

	await_output(tester, "PASS ts102710-2/TP_101_001");
	kill(lab->gateway_process.pid, SIGSTOP);
	ck_assert_int_eq(process_wait(tester).status, 3);
	kill(lab->gateway_process.pid, SIGCONT);
	assert_verdict(lab, "TP_110_005", "error", reason);
	lab_stop_gateway(lab);
}

START_TEST(a_link_that_falls_silent_is_an_error_and_no_fail)
{
	struct lab *lab = lab_new("isup");

	lab_set_on_both(lab, "ss7.protocol", _i ? "\"m2pa\"" : "\"m3ua\"");
	lab_set(lab->gateway, "timers.T7", "\"10min\"");
	lab_set(lab->pixit, "timers.T7", "\"5s\"");
	assert_a_frozen_gateway_gives(lab, "has fallen silent");
}

START_TEST(a_handshake_that_is_never_answered_is_an_error_and_no_fail)
{
	struct lab *lab = lab_with_tls();
	const int deaf = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
	struct address address;

	ck_assert(address_parse_host(lab->host, LAB_GATEWAY_SIP_PORT + 1, &address));
	ck_assert(bind(deaf, &address.any, address_size(&address)) == 0 && listen(deaf, 1) == 0);
	lab_set(lab->pixit, "sip.sut", lab_address(lab, LAB_GATEWAY_SIP_PORT + 1));
	lab_start_gateway(lab);
	LAB_RUN(lab, "TP_101_001");
	assert_verdict(lab, "TP_101_001", "error", "the connection does not open");
	lab_stop_gateway(lab);
}

START_TEST(a_port_check_disturbs_no_link)
{
	struct lab *lab = lab_with_tls();
	const uint16_t ports[] = { LAB_SS7_PORT, LAB_TESTER_SIP_PORT };

	lab_set_on_both(lab, "ss7.protocol", _i ? "\"m2pa\"" : "\"m3ua\"");
	lab_start_gateway(lab);

	const struct process tester = lab_start_tester(lab, ARGUMENTS("TP_101_001", "TP_203_009"));

	await_output(tester, "PASS ts102710-2/TP_101_001");
	EACH(port, ports, COUNT_OF(ports)) {
		const int fd = socket(AF_INET, SOCK_STREAM, 0);
		struct address address;

		ck_assert(address_parse_host(lab->host, 0, &address) &&
		          bind(fd, &address.any, address_size(&address)) == 0);
		address_set_port(&address, *port);
		ck_assert_int_eq(connect(fd, &address.any, address_size(&address)), 0);
		close(fd);
	}

	const struct outcome outcome = process_wait(tester);

	assert_status(outcome, 0);
	lab_stop_gateway(lab);
}

START_TEST(a_peer_that_answers_no_heartbeat_is_dropped)
{
	struct lab *lab = lab_new("isup");

	lab_set_on_both(lab, "timers.T7", "\"10min\"");
	lab_set(lab->pixit, "ss7.heartbeat", "\"1s\"");
	assert_a_frozen_gateway_gives(lab, "does not answer heartbeats");
}

SUITE_OF("Links")
{
	ADD_TABLE_TEST(tests, calls_work_on_every_link, shared_settings);
	if (has_ipv6_loopback())
		tcase_add_loop_test(tests, calls_work_on_ipv6, 0, 2);
	tcase_add_loop_test(tests, calls_work_through_a_proxy, 0, 2);
	tcase_add_test(tests, calls_work_on_tls);
	ADD_TABLE_TEST(tests, a_certificate_may_name_a_sip_domain, sip_domains);
	ADD_TABLE_TEST(tests, certificates_are_checked_unless_the_pixit_says_not, trust);
	tcase_add_test(tests, the_campaign_goes_on_when_an_m2pa_link_returns);
	tcase_add_loop_test(tests, a_link_that_falls_silent_is_an_error_and_no_fail, 0, 2);
	tcase_add_test(tests, a_handshake_that_is_never_answered_is_an_error_and_no_fail);
	tcase_add_loop_test(tests, a_port_check_disturbs_no_link, 0, 2);
	tcase_add_test(tests, a_peer_that_answers_no_heartbeat_is_dropped);
}
