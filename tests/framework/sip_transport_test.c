/* The TCP listener beside UDP, and what the loss of a connection harms. */
#include "framework/sip/leg.h"
#include "tests/support/caller.h"

#include <unistd.h>

#define POLL_INTERVAL MILLISECOND
#define AWAIT(t, condition) \
	while (!(condition)) \
	test_wait(t, clock_now() + POLL_INTERVAL)

/* Gives the gateway's end of the connection. */
static int invite_on_tcp(struct call *call)
{
	struct test *t = call->test;
	const struct address *tester = &t->bench->sip->transport->local;
	const int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
	struct sipmsg *invite = request_of(call, "INVITE", 1, "first");

	headers_set(invite->headers, "Via", "SIP/2.0/TCP 127.0.0.1;branch=z9hG4bKfirst");

	const struct bytes bytes = sipmsg_encode(scratch, invite);

	/* The script's tap would swallow what comes from a socket. */
	t->tap = NULL;
	ck_assert_int_eq(connect(fd, &tester->any, address_size(tester)), 0);
	ck_assert_int_eq(write(fd, bytes.data, bytes.size), (ssize_t)bytes.size);
	AWAIT(t, look_back(call, "INVITE"));
	sip_expect_request(call, "INVITE");
	return fd;
}

static void reset(int fd)
{
	const struct linger at_once = { .l_onoff = true };

	ck_assert_int_eq(setsockopt(fd, SOL_SOCKET, SO_LINGER, &at_once, sizeof(at_once)), 0);
	close(fd);
}

static void answered_on_its_connection(struct test *t)
{
	struct call *call = call_from_isup(t);
	const int fd = invite_on_tcp(call);
	char received[sizeof("SIP/2.0 100")] = "";

	ck_assert_int_eq(recv(fd, received, sizeof(received) - 1, MSG_WAITALL), sizeof(received) - 1);
	ck_assert_str_eq(received, "SIP/2.0 100");
	EACH(frame, t->capture.frames, t->capture.count)
		ck_assert_int_eq(frame->protocol, FRAME_SIP_ON_TCP);
}

static void reset_during_its_transaction(struct test *t)
{
	reset(invite_on_tcp(call_from_isup(t)));
	AWAIT(t, t->result.verdict != VERDICT_SKIPPED);
}

static void reset_beside_another_call(struct test *t)
{
	struct call *call = call_from_isup(t);
	struct call *other = call_new(t);
	const int fd = invite_on_tcp(call);

	sip_invite(other);
	sip_respond(call, 486);

	struct sipmsg *ack = request_after(call, "486", "ACK", 1, "first");

	headers_set(ack->headers, "Via", headers_get(script_sent(call, "486")->headers, "Via"));
	script_deliver(call, ack);
	reset(fd);
	AWAIT(t, t->disturbed);
	script_deliver(other, script_response(other, "INVITE", 486, "a"));
	sip_expect_response(other, 486);
}

static const struct {
	void (*body)(struct test *t);
	enum verdict verdict;
	const char *reason;
} scripts[] = {
	{ answered_on_its_connection, VERDICT_PASS, "" },
	{ reset_during_its_transaction, VERDICT_ERROR, "on a connection from it" },
	{ reset_beside_another_call, VERDICT_PASS, "" },
};

static void run_script(struct test *t, size_t index)
{
	scripts[index].body(t);
}

START_TEST(tcp_stands_beside_udp_and_a_reset_harms_only_its_users)
{
	const struct row_result result = script_run(run_script, (size_t)_i);

	assert_result(result, scripts[_i].verdict, scripts[_i].reason);
}

START_TEST(udp_still_works_where_the_tcp_port_is_taken)
{
	struct sip_settings settings = { .section = "sip", .transport = SIP_OVER_UDP };
	const struct sip_transport base = { .settings = &settings };
	struct problem problem;

	ck_assert(address_parse("127.0.0.1:0", &settings.local));

	struct sip_transport *first = transport_open(scratch, base, &problem);
	const int taken = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

	ck_assert_ptr_null(first->handicap);
	settings.local = first->local;
	talloc_free(first);
	ck_assert(bind(taken, &settings.local.any, address_size(&settings.local)) == 0 &&
	          listen(taken, 1) == 0);
	assert_contains(transport_open(scratch, base, &problem)->handicap, "too large for UDP");
}

SUITE_OF("SIP transport")
{
	ADD_TABLE_TEST(tests, tcp_stands_beside_udp_and_a_reset_harms_only_its_users, scripts);
	tcase_add_test(tests, udp_still_works_where_the_tcp_port_is_taken);
}
