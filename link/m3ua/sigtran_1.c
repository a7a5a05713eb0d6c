/* libosmo-sigtran 1.6 is told that its socket is readable, and then reads it with sctp_recvmsg. */
#include "link/m3ua/sigtran.h"

#if SIGTRAN_MAJOR == 1

#include "link/stand_in.h"

#include <netinet/sctp.h>
#include <string.h>

static int (*on_readable)(struct osmo_stream_cli *client);
static struct bytes waiting;

struct osmo_ss7_user *sigtran_user_new(struct osmo_ss7_instance *instance, osmo_prim_cb on_primitive)
{
	struct osmo_ss7_user *user = NEW(instance, struct osmo_ss7_user);

	*user = (struct osmo_ss7_user){ .inst = instance, .name = "user part", .prim_cb = on_primitive };
	return user;
}

STAND_IN void osmo_stream_cli_set_read_cb(struct osmo_stream_cli *cli,
                                          int (*read_cb)(struct osmo_stream_cli *cli))
{
	(void)cli;
	on_readable = read_cb;
}

/* Nothing else in the programs calls this. `len` is more than M3UA_FRAME_LIMIT. */
STAND_IN int
sctp_recvmsg(int s, void *msg, size_t len, struct sockaddr *from,
             socklen_t *fromlen, // NOLINT(readability-non-const-parameter): the prototype is libsctp's
             struct sctp_sndrcvinfo *sinfo, int *msg_flags)
{
	(void)s, (void)len, (void)from, (void)fromlen;
	memcpy(msg, waiting.data, waiting.size);
	*sinfo = (struct sctp_sndrcvinfo){ .sinfo_stream = SIGTRAN_STREAM,
		                           .sinfo_ppid = htonl(SIGTRAN_PAYLOAD_PROTOCOL) };
	*msg_flags = MSG_EOR;
	return (int)waiting.size;
}

void sigtran_feed(struct osmo_stream_cli *client, struct bytes frame)
{
	waiting = frame;
	on_readable(client);
}

#endif
