/* Frames through the filter and on into libosmo-sigtran, over a connection of our own on loopback. */
#include "link/ss7_link.h"
#include "tests/fuzz/targets.h"

#include <errno.h>
#include <osmocom/core/select.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
	TURN_LIMIT = 64,
	FRAME_HEAD = 3,
	HOSTS = 250,
};

static void ignore(struct ss7_user *user, const struct ss7_transfer *transfer)
{
	(void)user;
	(void)transfer;
}

static void let_it_read(void)
{
	for (unsigned turn = 0; turn < TURN_LIMIT && osmo_select_main(true) > 0; turn++)
		continue;
}

static struct bytes as_frames(TALLOC_CTX *scratch, struct bytes input)
{
	struct buffer *frames = buffer_new(scratch);

	while (input.size >= FRAME_HEAD) {
		const size_t size =
			input.data[2] < input.size - FRAME_HEAD ? input.data[2] : input.size - FRAME_HEAD;

		buffer_add_big_endian(frames, 0x0100, 2);
		buffer_add(frames, bytes_slice(input, 0, 2));
		buffer_add_big_endian(frames, M3UA_HEADER_SIZE + size, 4);
		buffer_add(frames, bytes_slice(input, FRAME_HEAD, size));
		input = bytes_from(input, FRAME_HEAD + size);
	}
	return buffer_bytes(frames);
}

static _Noreturn void give_up(const char *cause)
{
	fprintf(stderr, "not a finding; the connection could not be set up: %s\n", cause);
	abort();
}

void feed_m3ua_link(TALLOC_CTX *scratch, struct bytes input)
{
	static unsigned feeds;
	struct ss7_settings settings = { .transport = SS7_TCP,
		                         .routing_context = 1,
		                         .local_point_code = 1,
		                         .remote_point_code = 2,
		                         .network_indicator = NETWORK_NATIONAL };
	struct ss7_user user = { ignore };
	struct problem problem;

	if (input.size == 0)
		return;
	settings.role = input.data[0] % (SS7_ROLE_IPSP + 1);
	/* One address would run out of ports, with those that the library closes. */
	address_parse_host(text_format(scratch, "127.99.0.%u", 1 + feeds++ % HOSTS), 0, &settings.listen);

	struct ss7_link *link = ss7_link_open(scratch, &settings, &user, &problem);

	if (!link)
		give_up(problem.text);

	const struct bytes frames = as_frames(scratch, bytes_from(input, 1));
	const int peer = socket(AF_INET, SOCK_STREAM, 0);

	/* libFuzzer's alarm may interrupt the call, and the connection is then made all the same. */
	if (connect(peer, &ss7_link_listen_address(link)->any, address_size(&settings.listen)) != 0 &&
	    errno != EINTR)
		give_up(strerror(errno));
	/* A reset in place of a close leaves no port waiting. */
	setsockopt(peer, SOL_SOCKET, SO_LINGER, &(struct linger){ .l_onoff = true }, sizeof(struct linger));
	send(peer, frames.data, frames.size, MSG_NOSIGNAL | MSG_DONTWAIT);
	let_it_read();
	close(peer);
	let_it_read();
	talloc_free(link);
}
