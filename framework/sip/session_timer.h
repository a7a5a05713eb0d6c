/* Session timers (RFC 4028). The tester asks for none, agrees to any, and refreshes where that falls to it. */
#pragma once

#include "framework/sip/leg.h"

#define TIMER_TAG "timer"

/* Adds to a 2xx what accepts the request's timer, if it has one. */
void session_timer_accept(const struct sipmsg *request, struct sipmsg *response);

/* Follows a 2xx to an INVITE or UPDATE of either end. */
void session_timer_follow(struct sip_leg *leg, struct dialog *dialog, const struct sipmsg *response,
                          bool tester_asked);

/* Adds the dialog's running timer to an INVITE or UPDATE of the tester's, which would otherwise end it. */
void session_timer_restate(const struct dialog *dialog, struct sipmsg *request);

/* Tries the refresh again after a 491. */
void session_timer_retry(const struct dialog *dialog);
