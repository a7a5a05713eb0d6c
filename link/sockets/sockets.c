#include "link/sockets/sockets.h"

#include <errno.h>
#include <netinet/sctp.h>
#include <netinet/tcp.h>
#include <signal.h>
#include <string.h>
#include <sys/select.h>
#include <unistd.h>

enum {
	BACKLOG = 16,
};

static void switch_on(int fd, int level, int option)
{
	const int on = true;

	setsockopt(fd, level, option, &on, sizeof(on));
}

static void send_at_once(int fd, const struct endpoints *endpoints)
{
	switch_on(fd, endpoints->sctp ? IPPROTO_SCTP : IPPROTO_TCP,
	          endpoints->sctp ? SCTP_NODELAY : TCP_NODELAY);
}

/* SCTP takes its addresses packed end to end. */
static struct buffer *packed(const struct address *first, struct text_list more_hosts)
{
	struct buffer *addresses = buffer_new(NULL);

	buffer_add(addresses, (struct bytes){ (const uint8_t *)first, address_size(first) });
	EACH(host, more_hosts.items, more_hosts.count) {
		struct address address;

		address_parse_host(*host, address_port(first), &address);
		buffer_add(addresses, (struct bytes){ (const uint8_t *)&address, address_size(&address) });
	}
	return addresses;
}

static bool bind_local(int fd, const struct endpoints *endpoints)
{
	if (!endpoints->more_local_hosts.count)
		return bind(fd, &endpoints->local.any, address_size(&endpoints->local)) == 0;

	struct buffer *addresses = packed(&endpoints->local, endpoints->more_local_hosts);
	const int result = sctp_bindx(fd, (struct sockaddr *)addresses->data,
	                              (int)endpoints->more_local_hosts.count + 1, SCTP_BINDX_ADD_ADDR);

	talloc_free(addresses);
	return result == 0;
}

static bool start_connecting(int fd, const struct endpoints *endpoints)
{
	if (!endpoints->more_remote_hosts.count)
		return connect(fd, &endpoints->remote.any, address_size(&endpoints->remote)) == 0 ||
		       errno == EINPROGRESS;

	struct buffer *addresses = packed(&endpoints->remote, endpoints->more_remote_hosts);
	const bool started = sctp_connectx(fd, (struct sockaddr *)addresses->data,
	                                   (int)endpoints->more_remote_hosts.count + 1, NULL) == 0 ||
	                     errno == EINPROGRESS;

	talloc_free(addresses);
	return started;
}

static int open_socket(const struct endpoints *endpoints, bool listening, struct problem *problem)
{
	const struct address *address = listening ? &endpoints->local : &endpoints->remote;
	const int fd = socket(address->any.sa_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK,
	                      endpoints->sctp ? IPPROTO_SCTP : IPPROTO_TCP);

	/* Neither OpenSSL nor sctp_sendmsg can be told not to raise it. */
	signal(SIGPIPE, SIG_IGN);
	if (fd >= 0) {
		switch_on(fd, SOL_SOCKET, SO_REUSEADDR);
		send_at_once(fd, endpoints);
		if ((!address_is_set(&endpoints->local) || bind_local(fd, endpoints)) &&
		    (listening ? listen(fd, BACKLOG) == 0 : start_connecting(fd, endpoints)))
			return fd;
	}
	problem_set(problem, "%s", strerror(errno));
	if (fd >= 0)
		close(fd);
	return -1;
}

int socket_dial(const struct endpoints *endpoints, struct problem *problem)
{
	return open_socket(endpoints, false, problem);
}

int socket_listen(const struct endpoints *endpoints, struct problem *problem)
{
	return open_socket(endpoints, true, problem);
}

int socket_accept(int listening, struct endpoints *endpoints)
{
	socklen_t size = sizeof(endpoints->remote);
	const int fd = accept4(listening, &endpoints->remote.any, &size, SOCK_CLOEXEC | SOCK_NONBLOCK);

	if (fd >= FD_SETSIZE)
		close(fd);
	if (fd < 0 || fd >= FD_SETSIZE)
		return -1;
	send_at_once(fd, endpoints);
	return fd;
}

int socket_error(int fd)
{
	int error = 0;
	socklen_t size = sizeof(error);

	return getsockopt(fd, SOL_SOCKET, SO_ERROR, &error, &size) == 0 ? error : errno;
}
