/* A timer on libosmocore's event loop that stops when its owner is freed. */
#pragma once

#include "base/clock.h"

struct alarm;

/* Typed by ALARM_NEW. */
typedef void alarm_handler(void *subject);

struct alarm *alarm_new(TALLOC_CTX *subject, alarm_handler *handler);

/* `subject` owns the alarm and is handed to `handler`, whose type is checked by a call that is never made. */
#define ALARM_NEW(subject, handler) \
	(false ? (handler)(subject) : (void)0, alarm_new(subject, (alarm_handler *)(handler)))

void alarm_start(struct alarm *alarm, usec_t delay);
void alarm_stop(struct alarm *alarm);
bool alarm_is_running(const struct alarm *alarm);
