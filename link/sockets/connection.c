#include "link/sockets/connection.h"

#include "link/alarm.h"
#include "link/sockets/sockets.h"
#include "link/sockets/tls.h"

#include <errno.h>
#include <netinet/sctp.h>
#include <osmocom/core/select.h>
#include <string.h>
#include <unistd.h>

#define LONGEST_OPENING (10 * SECOND)

enum {
	READ_SIZE = 16384,
	/* So that a flood cannot starve the timers. */
	READS_PER_TURN = 16,
	/* A peer that takes nothing for this long is gone. */
	QUEUE_LIMIT = 16384,
	ACCEPTED_LIMIT = 64,
};

enum state {
	DIALLING,
	SHAKING_HANDS,
	OPEN,
	CLOSING,
};

struct piece {
	struct bytes rest;
	const uint8_t *allocation;
	uint16_t stream;
	uint32_t protocol;
};

struct connection {
	struct osmo_fd watch;
	struct connection_user *user;
	/* NULL if it was dialled. */
	struct listener *listener;
	enum state state;
	bool sctp;
	bool paused;
	size_t read_limit;
	struct address peer;
	struct tls_session *tls;
	struct buffer *unconsumed;
	struct piece *queue;
	size_t queued;
	bool failed;
	struct problem end;
	struct alarm *farewell;
};

struct listener {
	struct osmo_fd watch;
	struct connection_user *user;
	struct endpoints endpoints;
	size_t accepted;
};

static void say_farewell(struct connection *connection)
{
	if (connection->state != CLOSING)
		problem_set(&connection->end, "the connection did not open in time");
	connection->user->closed(connection->user, connection, connection->end.text,
	                         connection->failed || connection->queued > 0);
	talloc_free(connection);
}

void connection_close(struct connection *connection, const char *reason)
{
	if (connection->state == CLOSING)
		return;
	connection->state = CLOSING;
	connection->watch.when = 0;
	problem_set(&connection->end, "%s", reason);
	alarm_start(connection->farewell, 0);
}

static void close_after(struct connection *connection, ssize_t result, const char *reason)
{
	connection->failed |= result == IO_FAILED;
	connection_close(connection, reason);
}

/* As tls_read and tls_write give it. */
static ssize_t result_of(ssize_t size, struct problem *problem)
{
	if (size < 0 && (errno == EAGAIN || errno == EINTR))
		return 0;
	if (size <= 0)
		problem_set(problem, "%s", size ? strerror(errno) : "the other end closed the connection");
	return size ? size : IO_CLOSED;
}

static ssize_t write_some(const struct connection *connection, const struct piece *piece,
                          struct problem *problem)
{
	const int fd = connection->watch.fd;

	if (connection->tls)
		return tls_write(connection->tls, piece->rest, problem);
	if (connection->sctp)
		return result_of(sctp_sendmsg(fd, piece->rest.data, piece->rest.size, NULL, 0,
		                              htonl(piece->protocol), 0, piece->stream, 0, 0),
		                 problem);
	return result_of(send(fd, piece->rest.data, piece->rest.size, MSG_NOSIGNAL), problem);
}

static void choose_events(struct connection *connection)
{
	if (connection->state == OPEN)
		connection->watch.when =
			(connection->paused ? 0 : OSMO_FD_READ) | (connection->queued ? OSMO_FD_WRITE : 0);
}

static void flush(struct connection *connection)
{
	struct problem problem;

	while (connection->state == OPEN && connection->queued) {
		struct piece *piece = connection->queue;
		const ssize_t written = write_some(connection, piece, &problem);

		if (written < 0)
			close_after(connection, written, problem.text);
		if (written <= 0)
			break;
		piece->rest = bytes_from(piece->rest, (size_t)written);
		if (piece->rest.size == 0) {
			talloc_free((uint8_t *)piece->allocation);
			ERASE(connection->queue, connection->queued, 0);
		}
	}
	choose_events(connection);
}

void connection_pause(struct connection *connection, bool paused)
{
	connection->paused = paused;
	choose_events(connection);
}

void connection_limit_reads(struct connection *connection, size_t limit)
{
	connection->read_limit = limit < READ_SIZE ? limit : 0;
}

void connection_send(struct connection *connection, struct bytes bytes, uint16_t stream, uint32_t protocol)
{
	if (connection->queued == QUEUE_LIMIT) {
		connection_close(connection, "the other end takes no more data");
		return;
	}

	const struct bytes copy = bytes_copy(connection, bytes);

	*PUSH(connection, connection->queue, connection->queued) =
		(struct piece){ copy, copy.data, stream, protocol };
	flush(connection);
}

static void hand_over(struct connection *connection)
{
	struct buffer *unconsumed = connection->unconsumed;
	size_t start = 0;

	for (size_t taken = 1; taken && start < unconsumed->size && connection->state == OPEN; start += taken)
		taken = connection->user->received(connection->user, connection,
		                                   bytes_from(buffer_bytes(unconsumed), start));
	memmove(unconsumed->data, unconsumed->data + start, unconsumed->size - start);
	buffer_resize(unconsumed, unconsumed->size - start);
}

static void read_waiting(struct connection *connection)
{
	/* No smaller than a TLS record, so that none is left half read where select cannot see it. */
	static uint8_t space[READ_SIZE];
	const size_t room = connection->read_limit ? connection->read_limit : sizeof(space);
	const unsigned reads = connection->read_limit ? 1 : READS_PER_TURN;
	struct problem problem;

	for (unsigned i = 0; i < reads && connection->state == OPEN && !connection->paused; i++) {
		const ssize_t size = connection->tls
		                             ? tls_read(connection->tls, space, room, &problem)
		                             : result_of(read(connection->watch.fd, space, room), &problem);

		if (size < 0)
			close_after(connection, size, problem.text);
		if (size <= 0)
			return;
		buffer_add(connection->unconsumed, (struct bytes){ space, (size_t)size });
		hand_over(connection);
	}
}

static void shake_hands(struct connection *connection)
{
	struct problem problem;
	const enum tls_progress progress =
		connection->tls ? tls_shake_hands(connection->tls, &problem) : TLS_DONE;

	connection->watch.when = progress == TLS_WANTS_TO_WRITE ? OSMO_FD_WRITE : OSMO_FD_READ;
	if (progress == TLS_FAILED || progress == TLS_CLOSED) {
		close_after(connection, progress == TLS_FAILED ? IO_FAILED : IO_CLOSED, problem.text);
	} else if (progress == TLS_DONE) {
		connection->state = OPEN;
		alarm_stop(connection->farewell);
		connection->user->opened(connection->user, connection);
	}
}

static int on_ready(struct osmo_fd *watch, unsigned what)
{
	struct connection *connection = OWNER_OF(watch, struct connection, watch);
	const int error = connection->state == DIALLING ? socket_error(watch->fd) : 0;

	if (error)
		connection_close(connection, strerror(error));
	if (connection->state == DIALLING)
		connection->state = SHAKING_HANDS;
	if (connection->state == SHAKING_HANDS)
		shake_hands(connection);
	if (what & OSMO_FD_READ)
		read_waiting(connection);
	flush(connection);
	return 0;
}

static int destroy_connection(struct connection *connection)
{
	TALLOC_FREE(connection->tls);
	osmo_fd_close(&connection->watch);
	if (connection->listener)
		connection->listener->accepted--;
	return 0;
}

/* `fd` may be -1, for one that has already failed. */
static struct connection *new_connection(TALLOC_CTX *owner, int fd, const struct endpoints *endpoints,
                                         struct connection_user *user)
{
	struct connection *connection = NEW(owner, struct connection);

	connection->user = user;
	connection->sctp = endpoints->sctp;
	connection->peer = endpoints->remote;
	connection->unconsumed = buffer_new(connection);
	connection->farewell = ALARM_NEW(connection, say_farewell);
	alarm_start(connection->farewell, LONGEST_OPENING);
	osmo_fd_setup(&connection->watch, fd, OSMO_FD_WRITE, on_ready, NULL, 0);
	if (fd >= 0)
		osmo_fd_register(&connection->watch);
	talloc_set_destructor(connection, destroy_connection);
	return connection;
}

struct connection *connection_dial(TALLOC_CTX *owner, const struct endpoints *endpoints,
                                   struct connection_user *user)
{
	struct problem problem;
	const int fd = socket_dial(endpoints, &problem);
	struct connection *connection = new_connection(owner, fd, endpoints, user);

	if (fd < 0)
		connection_close(connection, problem.text);
	else if (endpoints->tls)
		connection->tls = tls_session_new(connection, endpoints->tls, fd, &endpoints->remote);
	return connection;
}

const struct address *connection_peer(const struct connection *connection)
{
	return &connection->peer;
}

bool connection_is_open(const struct connection *connection)
{
	return connection->state == OPEN;
}

static int on_caller(struct osmo_fd *watch, unsigned what)
{
	struct listener *listener = OWNER_OF(watch, struct listener, watch);
	struct endpoints endpoints = listener->endpoints;
	const int fd = socket_accept(watch->fd, &endpoints);

	(void)what;
	if (fd >= 0 && listener->accepted == ACCEPTED_LIMIT)
		close(fd);
	if (fd < 0 || listener->accepted == ACCEPTED_LIMIT)
		return 0;

	struct connection *connection = new_connection(listener, fd, &endpoints, listener->user);

	connection->listener = listener;
	listener->accepted++;
	if (endpoints.tls)
		connection->tls = tls_session_new(connection, endpoints.tls, fd, NULL);
	return 0;
}

static int destroy_listener(struct listener *listener)
{
	talloc_free_children(listener);
	osmo_fd_close(&listener->watch);
	return 0;
}

struct listener *listener_open(TALLOC_CTX *owner, const struct endpoints *endpoints,
                               struct connection_user *user, struct problem *problem)
{
	const int fd = socket_listen(endpoints, problem);

	if (fd < 0)
		return NULL;

	struct listener *listener = NEW(owner, struct listener);

	listener->user = user;
	listener->endpoints = *endpoints;
	address_of_socket(fd, &listener->endpoints.local);
	osmo_fd_setup(&listener->watch, fd, OSMO_FD_READ, on_caller, NULL, 0);
	osmo_fd_register(&listener->watch);
	talloc_set_destructor(listener, destroy_listener);
	return listener;
}

const struct address *listener_address(const struct listener *listener)
{
	return &listener->endpoints.local;
}
