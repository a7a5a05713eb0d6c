#include "tests/support/disguise.h"

#include "base/address.h"
#include "codecs/m3ua.h"

#include <netinet/tcp.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <unistd.h>

enum {
	/* Each party is impersonated this far above its own port. */
	STAND_IN_OFFSET = 2,
	MESSAGE_LIMIT = 20000,
	DATAGRAM_LIMIT = 16384,
};

enum party {
	TESTER,
	GATEWAY,
	PARTY_COUNT,
};

struct sip_side {
	int ports[PARTY_COUNT];
	/* By the party that sends to it. */
	int sockets[PARTY_COUNT];
	void (*hooks[PARTY_COUNT])(struct sipmsg *message);
};

static const struct lab *lab;
static struct sip_side sides[2];
static const struct sip_side *side_in_hand;
static int link_sockets[PARTY_COUNT] = { -1, -1 };
static struct ss7_transfer transfer_in_hand;
static uint32_t routing_context;

static struct address address_at(int port)
{
	struct address address;

	ck_assert(address_parse_host(lab->host, (uint16_t)port, &address));
	return address;
}

static int socket_at(int type, int port)
{
	const int fd = socket(AF_INET, type | SOCK_CLOEXEC, 0);
	const struct address address = address_at(port);

	ck_assert_int_eq(bind(fd, &address.any, address_size(&address)), 0);
	return fd;
}

static struct bytes replaced(struct bytes whole, const char *old, const char *new)
{
	struct buffer *result = buffer_new(scratch);

	while (whole.size) {
		const bool found = bytes_start_with(whole, old);

		buffer_add(result, found ? bytes_of_text(new) : bytes_slice(whole, 0, 1));
		whole = bytes_from(whole, found ? strlen(old) : 1);
	}
	return buffer_bytes(result);
}

void rewrite_body(struct sipmsg *message, const char *old, const char *new)
{
	message->body = replaced(message->body, old, new);
}

static struct bytes with_port(struct bytes message, int old, int new)
{
	message = replaced(message, text_format(scratch, "%s:%d", lab->host, old),
	                   text_format(scratch, "%s:%d", lab->host, new));
	return replaced(message, text_format(scratch, "rport=%d", old), text_format(scratch, "rport=%d", new));
}

/* The receiver knows itself by its own port, and the other party by its stand-in's. */
static void send_sip(enum party receiver, struct sipmsg *message)
{
	const int own = side_in_hand->ports[receiver];
	const int other = side_in_hand->ports[!receiver];
	const struct address target = address_at(own);
	const struct bytes bytes =
		with_port(with_port(sipmsg_encode(scratch, message), own + STAND_IN_OFFSET, own), other,
	                  other + STAND_IN_OFFSET);

	sendto(side_in_hand->sockets[receiver], bytes.data, bytes.size, 0, &target.any, address_size(&target));
}

void sip_to_tester(struct sipmsg *message)
{
	send_sip(TESTER, message);
}

void sip_to_gateway(struct sipmsg *message)
{
	send_sip(GATEWAY, message);
}

static void relay_sip(const struct sip_side *side, enum party sender)
{
	uint8_t datagram[DATAGRAM_LIMIT];
	struct problem problem;
	const ssize_t size = recv(side->sockets[sender], datagram, sizeof(datagram), 0);
	struct sipmsg *message =
		size > 0 ? sipmsg_parse(scratch, bytes_copy(scratch, (struct bytes){ datagram, (size_t)size }),
	                                &problem)
			 : NULL;

	side_in_hand = side;
	if (message && side->hooks[sender])
		side->hooks[sender](message);
	else if (message)
		send_sip(sender == TESTER ? GATEWAY : TESTER, message);
}

static void send_frame(enum party receiver, struct bytes frame)
{
	if (send(link_sockets[receiver], frame.data, frame.size, MSG_NOSIGNAL) < 0)
		_exit(0);
}

static void send_isup_bytes(struct bytes payload)
{
	struct ss7_transfer transfer = transfer_in_hand;

	transfer.payload = payload;
	send_frame(TESTER, m3ua_write_data(scratch, &transfer, routing_context));
}

void isup_to_tester(const struct isup_message *message)
{
	struct problem problem;
	struct bytes payload;

	assert_done(isup_encode(scratch, message, CIC_ISUP, &payload, &problem), problem);
	send_isup_bytes(payload);
}

void raw_isup_to_tester(const struct isup_message *beside, const char *octets)
{
	struct buffer *payload = buffer_new(scratch);

	buffer_add_little_endian(payload, beside->cic, sizeof(uint16_t));
	buffer_add(payload, hex(octets));
	send_isup_bytes(buffer_bytes(payload));
}

static void receive_more(enum party sender, struct buffer *frame, size_t size)
{
	const size_t had = frame->size;

	buffer_resize(frame, size);
	if (size > had && recv(link_sockets[sender], frame->data + had, size - had, MSG_WAITALL) <= 0)
		_exit(0);
}

static void relay_frame(const struct disguise *disguise, enum party sender)
{
	struct buffer *buffer = buffer_new(scratch);
	struct problem problem;
	size_t size = 0;

	receive_more(sender, buffer, M3UA_HEADER_SIZE);
	assert_done(m3ua_frame_size(buffer_bytes(buffer), &size, &problem), problem);
	receive_more(sender, buffer, size);

	const struct bytes frame = buffer_bytes(buffer);

	if (sender == TESTER || !disguise->gateways_isup || !m3ua_read_data(frame, &transfer_in_hand) ||
	    transfer_in_hand.service != SERVICE_ISUP) {
		send_frame(sender == TESTER ? GATEWAY : TESTER, frame);
		return;
	}

	struct isup_message *message = isup_decode(scratch, transfer_in_hand.payload, CIC_ISUP, &problem);

	assert_done(message != NULL, problem);
	m3ua_read_word(frame, M3UA_ROUTING_CONTEXT, &routing_context);
	disguise->gateways_isup(message);
}

static void join_link(int listener)
{
	const struct address gateway = address_at(LAB_SS7_PORT);
	const int on = 1;

	link_sockets[TESTER] = accept(listener, NULL, NULL);
	link_sockets[GATEWAY] = socket(AF_INET, SOCK_STREAM, 0);
	ck_assert_int_eq(connect(link_sockets[GATEWAY], &gateway.any, address_size(&gateway)), 0);
	EACH(fd, link_sockets, PARTY_COUNT)
		setsockopt(*fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof(on));
}

static _Noreturn void serve(const struct disguise *disguise, int listener)
{
	for (unsigned turn = 0; turn < MESSAGE_LIMIT; turn++) {
		const int sockets[][PARTY_COUNT] = { { sides[0].sockets[TESTER], sides[0].sockets[GATEWAY] },
			                             { sides[1].sockets[TESTER], sides[1].sockets[GATEWAY] },
			                             { link_sockets[TESTER], link_sockets[GATEWAY] },
			                             { link_sockets[TESTER] < 0 ? listener : -1, -1 } };
		struct pollfd watches[COUNT_OF(sockets) * PARTY_COUNT];

		for (size_t i = 0; i < COUNT_OF(watches); i++)
			watches[i] = (struct pollfd){ .fd = sockets[i / PARTY_COUNT][i % PARTY_COUNT],
				                      .events = POLLIN };
		poll(watches, COUNT_OF(watches), -1);
		for (size_t i = 0; i < COUNT_OF(watches); i++) {
			if (!watches[i].revents)
				continue;
			if (watches[i].fd == listener)
				join_link(listener);
			else if (i / PARTY_COUNT < COUNT_OF(sides))
				relay_sip(&sides[i / PARTY_COUNT], i % PARTY_COUNT);
			else
				relay_frame(disguise, i % PARTY_COUNT);
		}
	}
	_exit(0);
}

static void stand_between(const char *section, struct sip_side *side)
{
	side->sockets[TESTER] = socket_at(SOCK_DGRAM, side->ports[GATEWAY] + STAND_IN_OFFSET);
	side->sockets[GATEWAY] = socket_at(SOCK_DGRAM, side->ports[TESTER] + STAND_IN_OFFSET);
	lab_set(lab->pixit, text_format(scratch, "%s.sut", section),
	        lab_address(lab, side->ports[GATEWAY] + STAND_IN_OFFSET));
	lab_set(lab->gateway, text_format(scratch, "%s.next_hop", section),
	        lab_address(lab, side->ports[TESTER] + STAND_IN_OFFSET));
}

void disguise_start(struct lab *disguised, const struct disguise *disguise)
{
	int listener = -1;

	lab = disguised;
	sides[0] = (struct sip_side){ .ports = { LAB_TESTER_SIP_PORT, LAB_GATEWAY_SIP_PORT },
		                      .hooks = { disguise->testers_sip, disguise->gateways_sip } };
	sides[1] = (struct sip_side){ .ports = { LAB_TESTER_SIP_I_PORT, LAB_GATEWAY_SIP_I_PORT },
		                      .sockets = { -1, -1 },
		                      .hooks = { NULL, disguise->gateways_sip_i } };
	stand_between("sip", &sides[0]);
	if (json_object_get(lab->pixit, "sip_i")) {
		stand_between("sip_i", &sides[1]);
	} else {
		listener = socket_at(SOCK_STREAM, LAB_SS7_PORT + STAND_IN_OFFSET);
		ck_assert_int_eq(listen(listener, 1), 0);
		lab_set(lab->pixit, "ss7.connect", lab_address(lab, LAB_SS7_PORT + STAND_IN_OFFSET));
	}
	lab_start_gateway(disguised);
	if (fork() == 0) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		serve(disguise, listener);
	}
}
