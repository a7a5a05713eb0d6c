/*
 * SIP over UDP. The socket is our own, not sofia-sip's tport, because evidence needs the exact bytes of every
 * datagram, garbage included, and a verdict needs to know when the kernel has dropped one.
 */
#include "framework/sip/transport.h"

#include <errno.h>
#include <osmocom/core/select.h>
#include <string.h>
#include <unistd.h>

enum {
	LARGEST_DATAGRAM = 65535,
	RECEIVE_BUFFER_WISH = 4 * 1024 * 1024,
	/* So that a flood cannot starve the timers. */
	READS_PER_TURN = 64,
};

struct udp_socket {
	struct sip_transport transport;
	struct osmo_fd watch;
	uint32_t dropped;
	uint8_t datagram[LARGEST_DATAGRAM];
};

static void report_error(const struct udp_socket *udp, int error)
{
	struct msghdr ignored = { 0 };

	while (recvmsg(udp->watch.fd, &ignored, MSG_ERRQUEUE | MSG_DONTWAIT) >= 0)
		continue;
	transport_report_unreachable(&udp->transport, EVERY_PATH, strerror(error));
}

static sip_path path_from(const struct sip_settings *settings, const struct address *source)
{
	const bool from_proxy =
		address_equal(source, &settings->proxy) || !address_same_host(source, &settings->sut);

	return from_proxy ? NEXT_HOP : STRAIGHT_TO_GATEWAY;
}

static void notice_drops(struct udp_socket *udp, struct msghdr *header)
{
	for (struct cmsghdr *control = CMSG_FIRSTHDR(header); control; control = CMSG_NXTHDR(header, control)) {
		const uint32_t before = udp->dropped;

		if (control->cmsg_level == SOL_SOCKET && control->cmsg_type == SO_RXQ_OVFL)
			memcpy(&udp->dropped, CMSG_DATA(control), sizeof(udp->dropped));
		if (udp->dropped != before)
			udp->transport.user->failed(
				udp->transport.user, EVERY_PATH,
				"the tester's SIP socket overflowed and lost messages; use fewer lanes");
	}
}

static bool receive_one(struct udp_socket *udp)
{
	_Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(uint32_t))];
	struct iovec space = { udp->datagram, sizeof(udp->datagram) };
	struct address source = { 0 };
	struct msghdr header = {
		.msg_name = &source,
		.msg_namelen = sizeof(source),
		.msg_iov = &space,
		.msg_iovlen = 1,
		.msg_control = control,
		.msg_controllen = sizeof(control),
	};
	const ssize_t size = recvmsg(udp->watch.fd, &header, MSG_DONTWAIT);

	if (size < 0) {
		if (errno != EAGAIN && errno != EINTR)
			report_error(udp, errno);
		return false;
	}
	notice_drops(udp, &header);
	udp->transport.user->received(udp->transport.user, (struct bytes){ udp->datagram, (size_t)size },
	                              &source, path_from(udp->transport.settings, &source));
	return true;
}

static int on_readable(struct osmo_fd *watch, unsigned what)
{
	struct udp_socket *udp = OWNER_OF(watch, struct udp_socket, watch);

	(void)what;
	for (unsigned i = 0; i < READS_PER_TURN && receive_one(udp); i++)
		continue;
	return 0;
}

static int close_socket(struct udp_socket *udp)
{
	osmo_fd_close(&udp->watch);
	return 0;
}

static void set_option(int fd, int level, int option, int value)
{
	setsockopt(fd, level, option, &value, sizeof(value));
}

static sip_path send_on_path(struct sip_transport *transport, struct bytes bytes, sip_path path)
{
	const struct udp_socket *udp = OWNER_OF(transport, struct udp_socket, transport);
	const struct address *peer =
		path == NEXT_HOP ? sip_next_hop(transport->settings) : &transport->settings->sut;

	/* A full buffer is a lost datagram, which SIP mends by retransmission. */
	if (sendto(udp->watch.fd, bytes.data, bytes.size, 0, &peer->any, address_size(peer)) < 0 &&
	    errno != EAGAIN && errno != ENOBUFS)
		report_error(udp, errno);
	return path;
}

struct sip_transport *udp_open(TALLOC_CTX *owner, struct sip_transport base, struct problem *problem)
{
	const struct address *local = &base.local;
	struct udp_socket *udp = NEW(owner, struct udp_socket);
	const int fd = socket(local->any.sa_family, SOCK_DGRAM | SOCK_CLOEXEC, 0);

	udp->transport = base;
	udp->transport.send = send_on_path;
	if (fd < 0 || bind(fd, &local->any, address_size(local)) != 0 ||
	    !address_of_socket(fd, &udp->transport.local)) {
		const char *cause = strerror(errno);

		problem_set(problem, "cannot use %s (%s.local): %s", address_text(udp, local),
		            base.settings->section, cause);
		if (fd >= 0)
			close(fd);
		talloc_free(udp);
		return NULL;
	}
	set_option(fd, SOL_SOCKET, SO_RCVBUF, RECEIVE_BUFFER_WISH);
	set_option(fd, SOL_SOCKET, SO_RXQ_OVFL, true);
	if (address_is_ipv6(local))
		set_option(fd, IPPROTO_IPV6, IPV6_RECVERR, true);
	else
		set_option(fd, IPPROTO_IP, IP_RECVERR, true);
	osmo_fd_setup(&udp->watch, fd, OSMO_FD_READ, on_readable, NULL, 0);
	osmo_fd_register(&udp->watch);
	talloc_set_destructor(udp, close_socket);
	return &udp->transport;
}
