/* The connection under an SS7 link, and SCCP on it. */
#include "link/back_off.h"
#include "link/sccp_point.h"
#include "tests/support/link_peer.h"

#include <unistd.h>

/* An RSC, with that message length and without its one octet of padding. */
#define RESET(length) \
	"01000101 000000" length CONTEXT("01") " 02100013 00000002 00000001 05020001" RESET_CIRCUIT

static const enum ss7_role roles[] = { SS7_ROLE_ASP, SS7_ROLE_SG, SS7_ROLE_IPSP };

START_TEST(a_stray_caller_does_not_replace_a_peer_that_answers)
{
	link_settings.role = roles[_i];

	const struct ss7_link *link = open_link();
	const int peer = bring_up_m3ua(link);
	const int stray = dial(link);

	hear_m3ua(peer, BEAT);
	say_m3ua(peer, BEAT_ACK);
	AWAIT(is_closed(stray));
	ck_assert(ss7_link_is_up(link));
	say(peer, hex(RESET("24") "00"));
	AWAIT(resets_received == 1);
}

/* Neither the first caller, which never speaks, nor the peer's old connection is ever closed. */
START_TEST(a_peer_replaces_a_silent_caller_and_its_own_dead_connection)
{
	link_settings.role = roles[_i];

	const struct ss7_link *link = open_link();

	dial(link);
	AWAIT(ss7_link_is_connected(link));
	bring_up_m3ua(link);
	say(bring_up_m3ua(link), hex(RESET("24") "00"));
	AWAIT(resets_received == 1);
}

/* RFC 4666 4.3.4.5. The answer to the heartbeat marks the end of that to ASP Up. */
START_TEST(a_peer_that_returns_is_notified_at_once)
{
	link_settings.role = SS7_ROLE_SG;

	const struct ss7_link *link = open_link();

	close(bring_up_m3ua(link));
	AWAIT(!ss7_link_is_connected(link));

	const int peer = dial(link);

	say_m3ua(peer, ASP_UP);
	say_m3ua(peer, BEAT);
	hear_m3ua(peer, ASP_UP_ACK);
	ck_assert_int_eq(m3ua_kind_of(next_frame(peer)), M3UA_NTFY);
}

/* RFC 4666 3.1.4 */
START_TEST(a_length_may_leave_out_the_padding)
{
	link_settings.role = SS7_ROLE_SG;
	say(bring_up_m3ua(open_link()), hex(RESET("23") "00" RESET("23") RESET("24") "00"));
	AWAIT(resets_received == 3);
}

static const usec_t pauses[] = { 250 * MILLISECOND, 500 * MILLISECOND, SECOND,
	                         2 * SECOND,        4 * SECOND,        4 * SECOND };

START_TEST(the_pause_doubles_up_to_a_limit_and_starts_anew_after_a_steady_time)
{
	struct back_off back_off = { 0 };
	usec_t now = SECOND;

	EACH(pause, pauses, COUNT_OF(pauses)) {
		ck_assert_int_eq(back_off_next(&back_off, now), *pause);
		now += *pause;
	}
	ck_assert_int_eq(back_off_next(&back_off, now + 10 * SECOND), pauses[0]);
}

/* A slow machine can only lengthen what is measured. */
START_TEST(a_peer_that_hangs_up_is_called_again_after_a_pause)
{
	const int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
	struct address *address = &link_settings.connect;
	const usec_t start = clock_now();
	int peer = -1;

	ck_assert(address_parse("127.0.0.1:0", address) &&
	          bind(listener, &address->any, address_size(address)) == 0 && listen(listener, 1) == 0 &&
	          address_of_socket(listener, address));
	link_settings.protocol = _i ? SS7_M2PA : SS7_M3UA;
	open_link();
	for (int call = 0; call < 3; call++) {
		AWAIT((peer = accept4(listener, NULL, NULL, SOCK_CLOEXEC)) >= 0);
		next_frame(peer);
		close(peer);
	}
	ck_assert_int_ge(clock_now() - start, pauses[0] + pauses[1]);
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

	link_settings.protocol = SS7_LOOP;
	link_settings.point_code_bits = addresses[_i].point_code_bits;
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
	tcase_add_test(tests, the_pause_doubles_up_to_a_limit_and_starts_anew_after_a_steady_time);
	tcase_add_loop_test(tests, a_peer_that_hangs_up_is_called_again_after_a_pause, 0, 2);
	ADD_TABLE_TEST(tests, sccp_data_for_another_subsystem_is_refused, addresses);
}
