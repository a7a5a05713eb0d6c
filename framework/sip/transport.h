/* The tester's SIP transport: UDP, TCP or TLS, straight to the gateway or through an outbound proxy. */
#pragma once

#include "pixit/pixit.h"

#include <limits.h>

/* The way by which a request came, and its responses must go back. */
typedef unsigned long sip_path;

/* To the proxy if there is one, and otherwise to the gateway. */
#define NEXT_HOP ((sip_path)0)

/* For the responses to a datagram that has bypassed the proxy. */
#define STRAIGHT_TO_GATEWAY ((sip_path)1)

/* Each connection has a path of its own, from this one up. */
#define FIRST_CONNECTION ((sip_path)2)

/* For a failure that cannot be pinned to one connection. */
#define EVERY_PATH ((sip_path)ULONG_MAX)

struct sip_transport;

/* Embed this in whatever owns the transport. */
struct transport_user {
	void (*received)(struct transport_user *user, struct bytes bytes, const struct address *source,
	                 sip_path path);
	/* Messages on that path cannot be sent, or may have been lost. */
	void (*failed)(struct transport_user *user, sip_path path, const char *reason);
};

/* Embed this as the first member of a transport's own state. */
struct sip_transport {
	const struct sip_settings *settings;
	const struct tls_settings *tls;
	struct transport_user *user;
	/* With the port that the socket was given if it asked for 0. */
	struct address local;
	/* Why some of the gateway's requests could not arrive, or NULL. */
	const char *handicap;
	/* Gives the path that it took, which is another where it has to choose or to open a connection. */
	sip_path (*send)(struct sip_transport *transport, struct bytes bytes, sip_path path);
	/* Reports a connection as failed if messages are still waiting for it to open. */
	void (*check)(const struct sip_transport *transport);
};

/* `base` has the settings, whose addresses are read anew for each message, and the user. */
struct sip_transport *transport_open(TALLOC_CTX *owner, struct sip_transport base, struct problem *problem);

/* Its parts, which bind to `base.local`. */
struct sip_transport *udp_open(TALLOC_CTX *owner, struct sip_transport base, struct problem *problem);
struct sip_transport *stream_open(TALLOC_CTX *owner, struct sip_transport base, struct problem *problem);

/* TCP or TLS. */
bool transport_is_stream(const struct sip_settings *settings, sip_path path);

/* Tells the user that the next hop cannot be reached on that path. */
void transport_report_unreachable(const struct sip_transport *transport, sip_path path, const char *cause);
