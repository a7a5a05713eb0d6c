/* A subscription that the gateway makes (RFC 6665). It is not refreshed. */
#pragma once

#include "gateway/core/gateway.h"

/* Embed this in whatever wants the notifications. */
struct subscriber_user {
	/* NULL while there is no subscription. */
	struct subscriber *subscriber;
	/* If the NOTIFY ends the subscription, `subscriber` is NULL by then. */
	void (*notified)(struct subscriber_user *user, const struct received *notify);
	/* May be NULL. */
	void (*refused)(struct subscriber_user *user, int status);
};

/* The outline has the URI, To and Event. Every later request gets `uri_parameters` too. */
void subscriber_start(struct gateway *gateway, struct subscriber_user *user, const char *from,
                      struct outline *subscribe, const char *uri_parameters);

/* Sends a PUBLISH in the dialog, which replaces the one before. */
void subscriber_publish(const struct subscriber_user *user, struct outline *publish);

/* Unsubscribes, if there is a subscription. The user hears no more. */
void subscriber_stop(struct subscriber_user *user);
