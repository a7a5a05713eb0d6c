/* One M2PA link (RFC 4165): its connection, its alignment and its sequence numbers. */
#pragma once

#include "codecs/m2pa.h"
#include "link/ss7_carrier.h"

struct m2pa;

/* Embed this in whatever owns the link. */
struct m2pa_user {
	void (*service_changed)(struct m2pa_user *user, bool in_service);
	void (*receive)(struct m2pa_user *user, struct bytes message);
};

/* Connects or listens, and does so again whenever the connection is lost. */
struct m2pa *m2pa_open(TALLOC_CTX *owner, struct ss7_link *ss7, struct m2pa_user *user,
                       struct problem *problem);

bool m2pa_is_connected(const struct m2pa *link);

/* Why it is not in service; NULL if it is, or if there is just no connection. */
const char *m2pa_trouble(const struct m2pa *link);

/* Dropped unless the link is in service. */
void m2pa_send(struct m2pa *link, struct bytes message);

/* It must be connected. */
void m2pa_drop(struct m2pa *link, const char *reason);
