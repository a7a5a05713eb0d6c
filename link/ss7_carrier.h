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
	/* May be NULL. */
	struct ss7_observer *observer;
	struct address listening;
	/* Why the latest attempt to connect failed; empty if it did not. */
	struct problem refusal;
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
	/* The latest M3UA DATA of that direction on the wire. NULL for a carrier that has none. */
	struct bytes (*latest_data)(const struct ss7_link *link, bool outgoing);
};

/* `base` has the settings and the user. */
struct ss7_link *m3ua_link_open(TALLOC_CTX *owner, struct ss7_link base, struct problem *problem);
struct ss7_link *m2pa_link_open(TALLOC_CTX *owner, struct ss7_link base, struct problem *problem);
struct ss7_link *loop_link_open(TALLOC_CTX *owner, struct ss7_link base);

/* In octets, as management messages and SCCP addresses have it. */
size_t ss7_point_code_size(const struct ss7_settings *settings);

/* Puts into words that the far point code lacks a user part, as `message` has said with that cause. */
void ss7_explain_missing_user_part(const struct ss7_settings *settings, const char *message, unsigned service,
                                   unsigned cause, struct problem *explanation);

/* Shows a frame to the observer. */
void ss7_link_show(const struct ss7_link *link, struct bytes frame, bool outgoing);

/* Hands a received message to its user. */
void ss7_link_deliver(const struct ss7_link *link, const struct ss7_transfer *transfer);
