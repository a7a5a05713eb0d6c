#include "link/alarm.h"

#include <osmocom/core/timer.h>

struct alarm {
	struct osmo_timer_list timer;
};

static int stop_when_freed(struct alarm *alarm)
{
	alarm_stop(alarm);
	return 0;
}

struct alarm *alarm_new(TALLOC_CTX *subject, alarm_handler *handler)
{
	struct alarm *alarm = NEW(subject, struct alarm);

	osmo_timer_setup(&alarm->timer, handler, subject);
	talloc_set_destructor(alarm, stop_when_freed);
	return alarm;
}

void alarm_start(struct alarm *alarm, usec_t delay)
{
	osmo_timer_schedule(&alarm->timer, (int)(delay / SECOND), (int)(delay % SECOND));
}

void alarm_stop(struct alarm *alarm)
{
	osmo_timer_del(&alarm->timer);
}

bool alarm_is_running(const struct alarm *alarm)
{
	return alarm->timer.active;
}
