#include "link/alarm.h"

#include "link/stand_in.h"

#include <osmocom/core/timer.h>

struct alarm {
	struct osmo_timer_list timer;
};

/* In place of libosmocore's, which would let every timer expire or hang when the time of day is set. */
STAND_IN int osmo_gettimeofday(struct timeval *tv, struct timezone *tz)
{
	const usec_t now = clock_now();

	(void)tz;
	*tv = (struct timeval){ now / SECOND, now % SECOND };
	return 0;
}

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
