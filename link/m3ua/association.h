/* The one connection that carries M3UA: it cuts the bytes into frames, vets them, and keeps the heartbeat. */
#pragma once

#include "link/ss7_carrier.h"

struct association;

/* Embed this in whatever owns the association. */
struct association_user {
	void (*began)(struct association_user *user);
	/* A frame as it was on the wire, which has passed m3ua_frame_check. */
	void (*received)(struct association_user *user, struct bytes frame);
	void (*ended)(struct association_user *user);
	/* Only an active peer is asked before a second caller takes its place. */
	bool (*is_active)(const struct association_user *user);
};

struct association *association_open(TALLOC_CTX *owner, struct ss7_link *link, struct association_user *user,
                                     struct problem *problem);

bool association_is_connected(const struct association *association);

/* 0 if nothing has come yet. */
usec_t association_last_heard(const struct association *association);

/* Why the latest connection ended; NULL if a frame has come since. */
const char *association_loss(const struct association *association);

/* These three need a connection. */
void association_send(struct association *association, struct bytes frame);
void association_send_heartbeat(struct association *association);
void association_drop(struct association *association, const char *reason);

void association_limit_reads(struct association *association, size_t limit);
