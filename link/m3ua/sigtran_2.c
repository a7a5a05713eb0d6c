/* libosmo-sigtran 2.1 is handed each frame that libosmo-netif has read. Only the public headers are used. */
#include "link/m3ua/sigtran.h"

#if SIGTRAN_MAJOR == 2

#include "link/stand_in.h"

#include <limits.h>
#include <osmocom/core/osmo_io.h>
#include <string.h>

static osmo_stream_cli_read_cb2_t on_frame;

struct osmo_ss7_user *sigtran_user_new(struct osmo_ss7_instance *instance, osmo_prim_cb on_primitive)
{
	struct osmo_ss7_user *user = memory_checked(osmo_ss7_user_create(instance, "user part"));

	osmo_ss7_user_set_prim_cb(user, on_primitive);
	return user;
}

STAND_IN void osmo_stream_cli_set_read_cb2(struct osmo_stream_cli *cli, osmo_stream_cli_read_cb2_t read_cb)
{
	(void)cli;
	on_frame = read_cb;
}

/* The library wants a descriptor that is not negative, to name it in its log. This one is never open. */
STAND_IN int osmo_stream_cli_get_fd(const struct osmo_stream_cli *cli)
{
	(void)cli;
	return INT_MAX;
}

/* The library sets the size of this one's buffers, and does no more with it. */
STAND_IN struct osmo_io_fd *osmo_stream_cli_get_iofd(const struct osmo_stream_cli *cli)
{
	static struct osmo_io_fd *idle;

	(void)cli;
	if (!idle)
		idle = memory_checked(osmo_iofd_setup(NULL, -1, "idle", OSMO_IO_FD_MODE_READ_WRITE,
		                                      &(struct osmo_io_ops){ 0 }, NULL));
	return idle;
}

void sigtran_feed(struct osmo_stream_cli *client, struct bytes frame)
{
	struct msgb *message = memory_checked(msgb_alloc((uint16_t)frame.size, "frame"));

	memcpy(msgb_put(message, (unsigned)frame.size), frame.data, frame.size);
	msgb_sctp_ppid(message) = SIGTRAN_PAYLOAD_PROTOCOL;
	msgb_sctp_stream(message) = SIGTRAN_STREAM;
	on_frame(client, (int)frame.size, message);
}

#endif
