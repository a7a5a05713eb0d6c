/* A link in this process, with the test as the other end. */
#include "link/alarm.h"
#include "link/sccp_point.h"
#include "tests/support/support.h"

#include <osmocom/core/select.h>
#include <unistd.h>

#define PATIENCE (20 * SECOND)

#define ASP_UP "01000301 00000008"
#define ASP_UP_ACK "01000304 00000008"
#define ASP_ACTIVE "01000401 00000010 00060008 00000001"
#define ASP_ACTIVE_ACK "01000403 00000010 00060008 00000001"
#define NOTIFY "01000001 00000008"
#define BEAT "01000303 00000008"
#define BEAT_ACK "01000306 00000008"
/* An RSC, with that message length and without its one octet of padding. */
#define RESET(length) "01000101 000000" length " 00060008 00000001 02100013 00000002 00000001 05020001 010012"

static struct ss7_settings settings = { .transport = SS7_TCP,
	                                .routing_context = 1,
	                                .local_point_code = 1,
	                                .remote_point_code = 2,
	                                .network_indicator = NETWORK_NATIONAL };
static unsigned received;

static void count(struct ss7_user *user, const struct ss7_transfer *transfer)
{
	(void)user;
	received += bytes_equal(transfer->payload, hex("010012"));
}

static struct ss7_link *open_link(void)
{
	static struct ss7_user user = { count };
	struct problem problem;

	ck_assert(address_parse("127.0.0.1:0", &settings.listen));

	struct ss7_link *link = ss7_link_open(scratch, &settings, &user, &problem);

	assert_done(link != NULL, problem);
	return link;
}

static void give_up(TALLOC_CTX *waiting)
{
	ck_abort_msg("waited in vain for %s", (const char *)waiting);
}

#define AWAIT(condition) \
	({ \
		TALLOC_CTX *waiting = text_copy(scratch, #condition); \
		alarm_start(ALARM_NEW(waiting, give_up), PATIENCE); \
		while (!(condition)) \
			osmo_select_main(false); \
		talloc_free(waiting); \
	})

static int dial(const struct ss7_link *link)
{
	const struct address *address = ss7_link_listen_address(link);
	const int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

	ck_assert_int_eq(connect(fd, &address->any, address_size(address)), 0);
	return fd;
}

static void say(int fd, const char *frames)
{
	const struct bytes bytes = hex(frames);

	ck_assert_int_eq(send(fd, bytes.data, bytes.size, MSG_NOSIGNAL), (ssize_t)bytes.size);
}

/* By the version, the class and the type alone. */
static bool has_come(int fd, const char *frame)
{
	uint8_t all[1024];
	const ssize_t size = recv(fd, all, sizeof(all), MSG_DONTWAIT | MSG_PEEK);

	return size > 0 && memmem(all, (size_t)size, hex(frame).data, sizeof(uint32_t));
}

static bool is_closed(int fd)
{
	uint8_t octet = 0;

	return recv(fd, &octet, 1, MSG_DONTWAIT) == 0;
}

static int bring_up(const struct ss7_link *link)
{
	const int peer = dial(link);

	if (settings.role == SS7_ROLE_ASP) {
		AWAIT(has_come(peer, ASP_UP));
		say(peer, ASP_UP_ACK);
		AWAIT(has_come(peer, ASP_ACTIVE));
		say(peer, ASP_ACTIVE_ACK);
	} else {
		say(peer, ASP_UP ASP_ACTIVE);
		AWAIT(has_come(peer, ASP_ACTIVE_ACK));
	}
	AWAIT(ss7_link_is_up(link));
	return peer;
}

static const enum ss7_role roles[] = { SS7_ROLE_ASP, SS7_ROLE_SG, SS7_ROLE_IPSP };

START_TEST(a_stray_caller_does_not_replace_a_peer_that_answers)
{
	settings.role = roles[_i];

	const struct ss7_link *link = open_link();
	const int peer = bring_up(link);
	const int stray = dial(link);

	AWAIT(has_come(peer, BEAT));
	say(peer, BEAT_ACK);
	AWAIT(is_closed(stray));
	ck_assert(ss7_link_is_up(link));
	say(peer, RESET("24") "00");
	AWAIT(received == 1);
}

/* Neither the first caller, which never speaks, nor the peer's old connection is ever closed. */
START_TEST(a_peer_replaces_a_silent_caller_and_its_own_dead_connection)
{
	settings.role = roles[_i];

	const struct ss7_link *link = open_link();

	dial(link);
	AWAIT(ss7_link_is_connected(link));
	bring_up(link);
	say(bring_up(link), RESET("24") "00");
	AWAIT(received == 1);
}

/* RFC 4666 4.3.4.5. The answer to the heartbeat marks the end of that to ASP Up. */
START_TEST(a_peer_that_returns_is_notified_at_once)
{
	settings.role = SS7_ROLE_SG;

	const struct ss7_link *link = open_link();

	close(bring_up(link));
	AWAIT(!ss7_link_is_connected(link));

	const int peer = dial(link);

	say(peer, ASP_UP BEAT);
	AWAIT(has_come(peer, BEAT_ACK));
	ck_assert(has_come(peer, NOTIFY));
}

/* RFC 4666 3.1.4 */
START_TEST(a_length_may_leave_out_the_padding)
{
	settings.role = SS7_ROLE_SG;
	say(bring_up(open_link()), RESET("23") "00" RESET("23") RESET("24") "00");
	AWAIT(received == 3);
}

/* Subsystem 11 is ours. */
static const struct {
	long point_code_bits;
	const char *called;
	bool accepted;
} addresses[] = {
	{ 14, "42 0b", true },       { 14, "42 0c", false },       { 14, "43 0100 0b", true },
	{ 14, "43 0b0b 0c", false }, { 24, "43 010203 0b", true }, { 24, "43 0b0b0b 0c", false },
	{ 14, "10 0c120494", true }, { 14, "43 01", true },
};

START_TEST(sccp_data_for_another_subsystem_is_refused)
{
	static const struct sccp_settings ours = { .local_subsystem = 11 };
	struct sccp_message message = {
		.type = SCCP_UDT, .called = hex(addresses[_i].called), .calling = hex("420b"), .data = hex("00")
	};
	struct problem problem;

	settings.protocol = SS7_LOOP;
	settings.point_code_bits = addresses[_i].point_code_bits;
	ck_assert_int_eq(sccp_point_read(sccp_point_open(scratch, open_link(), &ours, NULL),
	                                 sccp_write(scratch, &message), &message, &problem),
	                 addresses[_i].accepted);
}

SUITE_OF("SS7 link")
{
	ADD_TABLE_TEST(tests, a_stray_caller_does_not_replace_a_peer_that_answers, roles);
	ADD_TABLE_TEST(tests, a_peer_replaces_a_silent_caller_and_its_own_dead_connection, roles);
	tcase_add_test(tests, a_peer_that_returns_is_notified_at_once);
	tcase_add_test(tests, a_length_may_leave_out_the_padding);
	ADD_TABLE_TEST(tests, sccp_data_for_another_subsystem_is_refused, addresses);
}
