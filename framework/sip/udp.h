/*
 * SIP over UDP. The socket is our own, not sofia-sip's tport, because evidence needs the exact bytes of every
 * datagram, garbage included, and a verdict needs to know when the kernel has dropped one.
 */
#pragma once

#include "base/address.h"
#include "base/bytes.h"

struct udp_socket;

/* Embed this in whatever owns the socket. */
struct udp_user {
	void (*received)(struct udp_user *user, struct bytes bytes, const struct address *source);
	/* The peer cannot be reached, or datagrams from it were lost in this machine. */
	void (*failed)(struct udp_user *user, const char *reason);
};

/* `peer` is kept, not copied. */
struct udp_socket *udp_open(TALLOC_CTX *owner, const struct address *local, const struct address *peer,
                            struct udp_user *user, struct problem *problem);

/* With the port that the socket was given if it asked for 0. */
const struct address *udp_local_address(const struct udp_socket *udp);

/* Always to the peer. */
void udp_send(struct udp_socket *udp, struct bytes bytes);
