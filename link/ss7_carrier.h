/* What M3UA and M2PA each provide to ss7_link.c. */
#pragma once

#include "link/ss7_link.h"

/* Embed this as the first member of the carrier's own state. */
struct ss7_link {
	const struct ss7_carrier *carrier;
	const struct ss7_settings *settings;
	struct ss7_user *user;
	/* May be NULL. */
	struct ss7_user *sccp_user;
	struct address listening;
};

struct ss7_carrier {
	bool (*is_connected)(const struct ss7_link *link);
	bool (*is_up)(const struct ss7_link *link);
	/* NULL if the carrier knows of nothing wrong but a missing connection. */
	const char *(*trouble)(TALLOC_CTX *owner, const struct ss7_link *link);
	bool (*send)(struct ss7_link *link, const struct ss7_transfer *transfer);
	usec_t (*last_heard)(const struct ss7_link *link);
	void (*probe)(struct ss7_link *link);
	void (*drop)(struct ss7_link *link, const char *reason);
};

/* `base` has the settings and the user. */
struct ss7_link *m3ua_link_open(TALLOC_CTX *owner, struct ss7_link base, struct problem *problem);
struct ss7_link *m2pa_link_open(TALLOC_CTX *owner, struct ss7_link base, struct problem *problem);
struct ss7_link *loop_link_open(TALLOC_CTX *owner, struct ss7_link base);

/* In octets, as management messages and SCCP addresses have it. */
size_t ss7_point_code_size(const struct ss7_settings *settings);

/* Hands a received message to its user. */
void ss7_link_deliver(const struct ss7_link *link, const struct ss7_transfer *transfer);
