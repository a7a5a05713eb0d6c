/* What differs between the versions of libosmo-sigtran. The Makefile sets SIGTRAN_MAJOR, which picks one file.
 */
#pragma once

#include "base/bytes.h"

#include <osmocom/core/msgb.h>
#include <osmocom/netif/stream.h>
#include <osmocom/sigtran/osmo_ss7.h>

enum {
	SIGTRAN_PAYLOAD_PROTOCOL = 3,
	/* The library refuses DATA on stream 0, and takes any frame on this one. */
	SIGTRAN_STREAM = 1,
};

/* It is freed with the instance. */
struct osmo_ss7_user *sigtran_user_new(struct osmo_ss7_instance *instance, osmo_prim_cb on_primitive);

/* Lets the library read that frame, as if from the client's socket. */
void sigtran_feed(struct osmo_stream_cli *client, struct bytes frame);
