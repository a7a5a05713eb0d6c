#include "link/m3ua/shim.h"

#include "link/sigtran.h"
#include "link/stand_in.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netinet/sctp.h>
#include <osmocom/core/msgb.h>
#include <osmocom/netif/stream.h>
#include <string.h>
#include <sys/stat.h>

enum {
	M3UA_PAYLOAD_PROTOCOL = 3,
	/* The library refuses DATA on stream 0. */
	DATA_STREAM = 1,
};

enum progress {
	FRAME_WHOLE,
	FRAME_PARTIAL,
	CONNECTION_OVER,
};

struct shim shim;

static struct {
	uint8_t data[M3UA_FRAME_LIMIT];
	size_t size;
	/* The padding that the frame before this one left out of its length, and may have sent all the same. */
	size_t padding;
	/* Tells a new connection from the old one that had the same descriptor. */
	ino_t socket;
} partial;

void shim_reset(bool over_tcp, uint32_t peer)
{
	shim = (struct shim){ .over_tcp = over_tcp, .peer = peer };
	partial.size = partial.padding = 0;
}

STAND_IN void osmo_stream_cli_set_proto(struct osmo_stream_cli *cli, uint16_t proto)
{
	SIGTRAN(osmo_stream_cli_set_proto)(cli, shim.over_tcp ? IPPROTO_TCP : proto);
}

STAND_IN void osmo_stream_srv_link_set_proto(struct osmo_stream_srv_link *link, uint16_t proto)
{
	SIGTRAN(osmo_stream_srv_link_set_proto)(link, shim.over_tcp ? IPPROTO_TCP : proto);
}

static struct msgb *without_empty_context(struct msgb *message)
{
	msgb_trim(message, (int)m3ua_drop_empty_context(msgb_data(message), msgb_length(message)));
	return message;
}

STAND_IN void osmo_stream_cli_send(struct osmo_stream_cli *cli, struct msgb *msg)
{
	SIGTRAN(osmo_stream_cli_send)(cli, without_empty_context(msg));
}

STAND_IN void osmo_stream_srv_send(struct osmo_stream_srv *conn, struct msgb *msg)
{
	SIGTRAN(osmo_stream_srv_send)(conn, without_empty_context(msg));
}

static ino_t identity_of(int fd)
{
	struct stat status;

	return fstat(fd, &status) == 0 ? status.st_ino : 0;
}

static enum progress read_up_to(int fd, size_t size)
{
	if (partial.size >= size)
		return FRAME_WHOLE;

	const size_t missing = size - partial.size;
	const size_t wanted = shim.read_limit && shim.read_limit < missing ? shim.read_limit : missing;
	const ssize_t got = recv(fd, partial.data + partial.size, wanted, MSG_DONTWAIT);

	if (got < 0 && (errno == EAGAIN || errno == EINTR))
		return FRAME_PARTIAL;
	if (got <= 0) {
		if (!shim.trouble.text[0])
			problem_set(&shim.trouble, "%s",
			            got ? strerror(errno) : "the other end closed the connection");
		return CONNECTION_OVER;
	}
	partial.size += (size_t)got;
	return partial.size == size ? FRAME_WHOLE : FRAME_PARTIAL;
}

static void note_garbage(void)
{
	problem_prefix(&shim.trouble, "the other end sent garbage");
}

static enum progress read_tcp_frame(int fd)
{
	size_t size = 0;

	if (partial.size && partial.socket != identity_of(fd))
		partial.size = 0;

	const enum progress header = read_up_to(fd, M3UA_HEADER_SIZE);

	if (header != FRAME_WHOLE)
		return header;
	if (partial.padding && partial.data[0] == 0) {
		partial.padding--;
		memmove(partial.data, partial.data + 1, --partial.size);
		return FRAME_PARTIAL;
	}
	if (!m3ua_frame_size((struct bytes){ partial.data, partial.size }, &size, &shim.trouble)) {
		note_garbage();
		return CONNECTION_OVER;
	}
	return read_up_to(fd, size);
}

/* A result of 0 or less would end the connection, so "nothing yet" is told as a notification of no interest. */
static int report_nothing(void *message, int *flags)
{
	const struct sctp_adaptation_event event = { .sai_type = SCTP_ADAPTATION_INDICATION,
		                                     .sai_length = sizeof(event) };

	memcpy(message, &event, sizeof(event));
	*flags = MSG_NOTIFICATION;
	return sizeof(event);
}

static int receive_from_tcp(int fd, void *message, size_t room, struct sctp_sndrcvinfo *info, int *flags)
{
	const enum progress progress = read_tcp_frame(fd);
	const size_t size = partial.size;

	if (progress == FRAME_PARTIAL) {
		partial.socket = identity_of(fd);
		return report_nothing(message, flags);
	}
	partial.size = 0;
	if (progress == CONNECTION_OVER || size > room)
		return -1;
	partial.padding = m3ua_padded(size) - size;
	memcpy(message, partial.data, size);
	*info = (struct sctp_sndrcvinfo){ .sinfo_stream = DATA_STREAM,
		                          .sinfo_ppid = htonl(M3UA_PAYLOAD_PROTOCOL) };
	*flags = MSG_EOR;
	return (int)size;
}

STAND_IN int sctp_recvmsg(int s, void *msg, size_t len, struct sockaddr *from, socklen_t *fromlen,
                          struct sctp_sndrcvinfo *sinfo, int *msg_flags)
{
	const int size = shim.over_tcp ? receive_from_tcp(s, msg, len, sinfo, msg_flags)
	                               : SIGTRAN(sctp_recvmsg)(s, msg, len, from, fromlen, sinfo, msg_flags);

	if (size <= 0 || *msg_flags & MSG_NOTIFICATION)
		return size;

	const struct bytes frame = { msg, (size_t)size };

	if (!m3ua_frame_check(frame, &shim.trouble)) {
		note_garbage();
		return -1;
	}
	shim.last_heard = clock_now();
	shim.unanswered_beats = 0;
	m3ua_read_availability(frame, shim.peer, &shim.peer_unavailable);
	shim.trouble.text[0] = '\0';
	if (m3ua_read_data(frame, &shim.label))
		shim.error_code = 0;
	m3ua_read_error(frame, &shim.error_code);
	shim.label.payload = (struct bytes){ 0 };
	return size;
}
