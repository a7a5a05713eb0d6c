/*
 * Keeps the end that takes the initiative in service (RFC 4666 4.3.4). It stands in place of libosmo-sigtran's
 * layer manager, which ignores an acknowledgement that it did not ask for, and answers a NTFY by reconnecting.
 */
#pragma once

#include "link/m3ua/m3ua_link.h"

/* Belongs to the link's stack. */
struct activation *activation_new(struct m3ua_link *link);

/* False if the frame is for the stack as it is. */
bool activation_takes(struct activation *activation, struct bytes frame);

/* The ASP Active that is being sent. */
void activation_note_request(struct activation *activation, struct bytes frame);

/* Sends ASP Down, unless the other end has this one down already. */
void activation_take_leave(struct activation *activation);
