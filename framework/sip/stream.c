/* SIP over TCP and TLS. Requests go on one connection to the next hop, and responses on that of their request.
 */
#include "codecs/sip/sipmsg.h"
#include "framework/sip/transport.h"
#include "link/sockets/connection.h"
#include "link/sockets/tls.h"

#define KEEP_ALIVE "\r\n\r\n"
#define KEEP_ALIVE_ANSWER "\r\n"

struct open_connection {
	struct connection *connection;
	sip_path path;
	bool carried_messages;
};

struct stream_transport {
	struct sip_transport transport;
	struct connection_user connection_user;
	struct tls *tls;
	/* NULL until there is something to send, and after it has closed. */
	struct connection *dialled;
	sip_path dialled_path;
	struct open_connection *open;
	size_t open_count;
	sip_path next_path;
};

static sip_path send_on_path(struct sip_transport *transport, struct bytes bytes, sip_path path)
{
	struct stream_transport *stream = OWNER_OF(transport, struct stream_transport, transport);
	struct endpoints endpoints = { .local = transport->local,
		                       .remote = *sip_next_hop(transport->settings),
		                       .tls = stream->tls };

	EACH(open, stream->open, stream->open_count) {
		if (open->path == path) {
			connection_send(open->connection, bytes, 0, 0);
			return path;
		}
	}
	address_set_port(&endpoints.local, 0);
	if (!stream->dialled) {
		stream->dialled = connection_dial(stream, &endpoints, &stream->connection_user);
		stream->dialled_path = stream->next_path++;
	}
	connection_send(stream->dialled, bytes, 0, 0);
	return stream->dialled_path;
}

static void on_opened(struct connection_user *user, struct connection *connection)
{
	struct stream_transport *stream = OWNER_OF(user, struct stream_transport, connection_user);
	const sip_path path = connection == stream->dialled ? stream->dialled_path : stream->next_path++;

	*PUSH(stream, stream->open, stream->open_count) = (struct open_connection){ connection, path, false };
}

static size_t on_received(struct connection_user *user, struct connection *connection, struct bytes bytes)
{
	const struct stream_transport *stream = OWNER_OF(user, struct stream_transport, connection_user);
	struct transport_user *receiver = stream->transport.user;
	sip_path path = NEXT_HOP;
	size_t size = 0;

	if (bytes_start_with(bytes, KEEP_ALIVE)) {
		connection_send(connection, bytes_of_text(KEEP_ALIVE_ANSWER), 0, 0);
		return bytes_of_text(KEEP_ALIVE).size;
	}
	EACH(open, stream->open, stream->open_count) {
		if (open->connection == connection) {
			path = open->path;
			open->carried_messages = true;
		}
	}
	/* What has no known end is handed on whole, to be judged malformed; nothing after it can be trusted. */
	if (!sipmsg_size_in_stream(bytes, &size)) {
		size = bytes.size;
		connection_close(connection, "a message had no usable Content-Length");
	}
	if (size)
		receiver->received(receiver, bytes_slice(bytes, 0, size), connection_peer(connection), path);
	return size;
}

/* A peer may close a connection that it has no more use for, and open another. */
static void on_closed(struct connection_user *user, struct connection *connection, const char *reason,
                      bool broken)
{
	struct stream_transport *stream = OWNER_OF(user, struct stream_transport, connection_user);
	const bool was_dialled = connection == stream->dialled;
	/* A caller whose handshake fails may be the gateway. One that opens and says nothing is a port check.
	 */
	bool matters = was_dialled ||
	               address_same_host(connection_peer(connection), sip_next_hop(stream->transport.settings));
	sip_path path = was_dialled ? stream->dialled_path : EVERY_PATH;

	for (size_t i = stream->open_count; i-- > 0;) {
		if (stream->open[i].connection == connection) {
			matters = was_dialled || stream->open[i].carried_messages;
			path = stream->open[i].path;
			ERASE(stream->open, stream->open_count, i);
		}
	}
	if (was_dialled)
		stream->dialled = NULL;
	/* Only with TLS can a caller fail before the connection is open, and nobody knows for which call it
	 * came. */
	if (broken && matters && (path != EVERY_PATH || stream->tls))
		transport_report_unreachable(
			&stream->transport, path,
			was_dialled ? reason : text_format(connection, "on a connection from it, %s", reason));
}

static void check_dialled(const struct sip_transport *transport)
{
	const struct stream_transport *stream = OWNER_OF(transport, const struct stream_transport, transport);

	if (stream->dialled && !connection_is_open(stream->dialled))
		transport_report_unreachable(transport, stream->dialled_path, "the connection does not open");
}

struct sip_transport *stream_open(TALLOC_CTX *owner, struct sip_transport base, struct problem *problem)
{
	const struct sip_settings *settings = base.settings;
	struct stream_transport *stream = NEW(owner, struct stream_transport);

	stream->transport = base;
	stream->next_path = FIRST_CONNECTION;
	stream->transport.check = check_dialled;
	stream->transport.send = send_on_path;
	stream->connection_user = (struct connection_user){ on_opened, on_received, on_closed };
	if (settings->transport == SIP_OVER_TLS) {
		stream->tls = tls_new(stream, base.tls, problem);
		if (!stream->tls || !base.tls->certificate)
			return stream->tls ? &stream->transport : NULL;
	}

	const struct endpoints endpoints = { .local = base.local, .tls = stream->tls };
	const struct listener *listener = listener_open(stream, &endpoints, &stream->connection_user, problem);

	if (!listener) {
		problem_prefix(problem, "cannot use %s (%s.local)", address_text(stream, &base.local),
		               settings->section);
		return NULL;
	}
	stream->transport.local = *listener_address(listener);
	return &stream->transport;
}
