/* Connections on libosmocore's event loop: TCP, with or without TLS, and SCTP. They carry bytes, not messages.
 */
#pragma once

#include "base/address.h"
#include "base/bytes.h"
#include "base/text.h"

struct connection;
struct listener;
struct tls;

/* Embed this in whatever owns the connections. */
struct connection_user {
	/* Before any bytes of a connection that was dialled or accepted. */
	void (*opened)(struct connection_user *user, struct connection *connection);
	/* Gets all that has not been consumed yet, and says how much of it now is. */
	size_t (*received)(struct connection_user *user, struct connection *connection, struct bytes bytes);
	/* The connection is freed when this returns. `broken` if it failed, or ended with something unsent. */
	void (*closed)(struct connection_user *user, struct connection *connection, const char *reason,
	               bool broken);
};

struct endpoints {
	bool sctp;
	/* Where to listen, or to dial from; it need not be set for dialling. */
	struct address local;
	struct address remote;
	/* SCTP's further addresses, on the same ports. */
	struct text_list more_local_hosts;
	struct text_list more_remote_hosts;
	/* NULL for none. */
	struct tls *tls;
};

/* A failure comes later, through `closed`. Freeing a connection closes it with no call. */
struct connection *connection_dial(TALLOC_CTX *owner, const struct endpoints *endpoints,
                                   struct connection_user *user);

/* The connections that it accepts are its own. */
struct listener *listener_open(TALLOC_CTX *owner, const struct endpoints *endpoints,
                               struct connection_user *user, struct problem *problem);
const struct address *listener_address(const struct listener *listener);

const struct address *connection_peer(const struct connection *connection);

bool connection_is_open(const struct connection *connection);

/* Queues the bytes, also before the connection is open. The last two arguments count on SCTP alone. */
void connection_send(struct connection *connection, struct bytes bytes, uint16_t stream, uint32_t protocol);

/* A paused connection is not read, and so is not seen to close. */
void connection_pause(struct connection *connection, bool paused);

/* Reads at most so many bytes in a turn of the loop; 0 lifts the limit. Not for TLS or SCTP. */
void connection_limit_reads(struct connection *connection, size_t limit);

/* `closed` follows in the next turn of the loop. */
void connection_close(struct connection *connection, const char *reason);
