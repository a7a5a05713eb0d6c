#include "tests/support/link_peer.h"

#include "link/alarm.h"

#include <netinet/tcp.h>
#include <osmocom/core/select.h>
#include <sys/ioctl.h>

#define PATIENCE (20 * SECOND)

struct ss7_settings link_settings = { .transport = SS7_TCP,
	                              .routing_context = 1,
	                              .point_code_bits = 14,
	                              .local_point_code = 1,
	                              .remote_point_code = 2,
	                              .adjacent_point_code = 2,
	                              .network_indicator = NETWORK_NATIONAL };
unsigned resets_received;

static void count(struct ss7_user *user, const struct ss7_transfer *transfer)
{
	(void)user;
	resets_received += bytes_equal(transfer->payload, hex(RESET_CIRCUIT));
}

struct ss7_link *open_link(void)
{
	static struct ss7_user user = { count };
	struct problem problem;

	if (!address_is_set(&link_settings.connect))
		ck_assert(address_parse("127.0.0.1:0", &link_settings.listen));

	struct ss7_link *link = ss7_link_open(scratch, &link_settings, &user, &problem);

	assert_done(link != NULL, problem);
	return link;
}

static void give_up(TALLOC_CTX *condition)
{
	ck_abort_msg("waited in vain for %s", (const char *)condition);
}

TALLOC_CTX *limit_the_wait(const char *condition)
{
	TALLOC_CTX *limit = text_copy(scratch, condition);

	alarm_start(ALARM_NEW(limit, give_up), PATIENCE);
	return limit;
}

static void wake(TALLOC_CTX *turn)
{
	(void)turn;
}

/* The peer's sockets are not on the loop, so a turn must end by itself. */
void run_the_link(void)
{
	TALLOC_CTX *turn = memory_scope(scratch);

	alarm_start(ALARM_NEW(turn, wake), 10 * MILLISECOND);
	osmo_select_main(false);
	talloc_free(turn);
}

int dial(const struct ss7_link *link)
{
	const struct address *address = ss7_link_listen_address(link);
	const int peer = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

	ck_assert_int_eq(connect(peer, &address->any, address_size(address)), 0);
	setsockopt(peer, IPPROTO_TCP, TCP_NODELAY, &(int){ true }, sizeof(int));
	return peer;
}

int bring_up_m3ua(const struct ss7_link *link)
{
	const int peer = dial(link);

	if (link_settings.role == SS7_ROLE_ASP) {
		hear_m3ua(peer, ASP_UP);
		say_m3ua(peer, ASP_UP_ACK);
		hear_m3ua(peer, ASP_ACTIVE CONTEXT("01"));
		say_m3ua(peer, ASP_ACTIVE_ACK CONTEXT("01"));
	} else {
		say_m3ua(peer, ASP_UP);
		hear_m3ua(peer, ASP_UP_ACK);
		say_m3ua(peer, ASP_ACTIVE CONTEXT("01"));
		hear_m3ua(peer, ASP_ACTIVE_ACK CONTEXT("01"));
	}
	hear_no_more(peer);
	ck_assert(ss7_link_is_up(link));
	return peer;
}

bool is_closed(int peer)
{
	uint8_t octet = 0;

	return recv(peer, &octet, 1, MSG_DONTWAIT) == 0;
}

void say(int peer, struct bytes bytes)
{
	ck_assert_int_eq(send(peer, bytes.data, bytes.size, MSG_NOSIGNAL), (ssize_t)bytes.size);
}

static size_t unread(int peer)
{
	int size = 0;

	ioctl(peer, FIONREAD, &size);
	return (size_t)size;
}

static void take(int peer, struct buffer *frame, size_t size)
{
	const size_t start = frame->size;

	AWAIT(unread(peer) >= size - start);
	buffer_resize(frame, size);
	if (size > start)
		ck_assert_int_eq(recv(peer, frame->data + start, size - start, 0), (ssize_t)(size - start));
}

struct bytes next_frame(int peer)
{
	struct buffer *frame = buffer_new(scratch);

	take(peer, frame, M3UA_HEADER_SIZE);
	take(peer, frame, read_big_endian(frame->data + M3UA_WORD_SIZE, M3UA_WORD_SIZE));
	return buffer_bytes(frame);
}

struct bytes m3ua(const char *frame)
{
	return hex(text_format(scratch, "0100 %.4s %08zx %s", frame, M3UA_HEADER_SIZE + hex(frame).size - 2,
	                       frame + 4));
}

void say_m3ua(int peer, const char *frame)
{
	say(peer, m3ua(frame));
}

void hear_m3ua(int peer, const char *frame)
{
	struct bytes heard = next_frame(peer);

	while (m3ua_kind_of(heard) == M3UA_NTFY)
		heard = next_frame(peer);
	ck_assert_str_eq(bytes_to_hex(scratch, heard), bytes_to_hex(scratch, m3ua(frame)));
}

void hear_no_more(int peer)
{
	say_m3ua(peer, BEAT);
	hear_m3ua(peer, BEAT_ACK);
}
