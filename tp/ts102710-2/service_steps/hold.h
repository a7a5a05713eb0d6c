/* Steps for the services that reach SIP as the direction of the media. */
#pragma once

#include "tp/ts102710-2/service_steps/active_call.h"

#define ERRATUM_REINVITE \
	"The purpose prints a re-INVITE. An UPDATE passes too, as it does for the same change of the media " \
	"in TP_308_001."

#define NOTIFICATION(indicator) IS("notification", indicator)
#define STAYS_HELD "set sdp.m1.direction to sendonly in INVITE"

/* Takes an answered call on to where the ISUP side holds it. */
struct call *preamble_held(struct call *call);

/* The gateway's next offer has that direction. A re-INVITE must then be acknowledged. */
#define expect_offer(call, method, direction) expect_offer_at(HERE, call, method, direction)
const struct message *expect_offer_at(struct source_line where, struct call *call, const char *method,
                                      const char *direction);

/* For a body's last offer: the gateway makes no other that changes the direction again. */
void expect_direction_kept(struct call *call, const char *direction);

/* For a body's last CPG: neither it nor a later one has a notification that says something else of the same
 * service. */
void expect_notification_kept(struct call *call, enum notification notification);

/* After a silence, a CPG or FAC with the notification; then an offer with the direction, or nothing. */
void notify(struct call *call, enum isup_type type, enum notification notification);
void notification_gives_offer(struct call *call, enum isup_type type, enum notification notification,
                              const char *direction);
void notification_gives_last_offer(struct call *call, enum isup_type type, enum notification notification,
                                   const char *direction);
void notification_gives_nothing(struct call *call, enum isup_type type, enum notification notification);

/* After a silence, an offer with the direction; then its 200, and a CPG with the notification. */
void offer_gives_notification(struct call *call, const char *method, const char *direction,
                              enum notification notification);
void offer_gives_last_notification(struct call *call, const char *method, const char *direction,
                                   enum notification notification);
void hold_and_retrieve_from_sip(struct call *call, const char *method);
