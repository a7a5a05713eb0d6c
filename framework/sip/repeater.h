/* Retransmission. */
#pragma once

#include "framework/sip/pco.h"

/* Sends the same bytes again at the intervals of RFC 3261, until it is stopped. On a connection, only 1xx and
 * 2xx. */
struct repeater {
	struct sip_leg *leg;
	struct alarm *alarm;
	struct bytes bytes;
	/* For a response, that of its request. */
	sip_path path;
	usec_t interval;
	bool capped;
};

struct repeater *repeater_new(struct sip_leg *leg);
void repeater_start(struct repeater *repeater, struct bytes bytes, bool capped);
void repeater_send_once(const struct repeater *repeater);
void repeater_stop(struct repeater *repeater);
