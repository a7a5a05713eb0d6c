/* A timer on libosmocore's event loop that stops when its owner is freed. */
#pragma once

#include "base/clock.h"

struct alarm;

/* Typed by ALARM_NEW. */
typedef void alarm_handler(void *subject);

struct alarm *alarm_new(TALLOC_CTX *subject, alarm_handler *handler);

/* `subject` owns the alarm and is handed to `handler`, which takes a pointer of that type. */
#define ALARM_NEW(subject, handler) \
	((void)sizeof((handler)(subject), 0), alarm_new(subject, (alarm_handler *)(handler)))

void alarm_start(struct alarm *alarm, usec_t delay);
void alarm_stop(struct alarm *alarm);
bool alarm_is_running(const struct alarm *alarm);
