#include "framework/prove/default_timers.h"

#include "base/file.h"

#include <sys/param.h>

/* Far beyond every wait of the tester's, a timer's length changes nothing but how long the proof takes. */
#define LONGEST_TIMER (11 * SECOND)

enum {
	/* With more, the tolerance of the shortest timers would be less than a stall that goes unnoticed. */
	SCALE = 2,
};

enum holder {
	TESTER,
	/* The PIXIT states it, and the reference gateway has a setting of the same name */
	GATEWAY,
};

#define DURATION(key, holder) \
	{ \
#key, offsetof(struct pixit, key), holder \
	}

static const struct duration {
	const char *key;
	size_t offset;
	enum holder holder;
} durations[] = {
	DURATION(timers.response, TESTER), DURATION(timers.silence, TESTER), DURATION(bearer.listen, TESTER),
	DURATION(timers.T2, TESTER),       DURATION(timers.T4, GATEWAY),     DURATION(timers.T6, GATEWAY),
	DURATION(timers.T7, GATEWAY),      DURATION(timers.T8, GATEWAY),     DURATION(timers.T9, GATEWAY),
	DURATION(timers.T33, GATEWAY),     DURATION(timers.Tiw1, GATEWAY),   DURATION(timers.Tiw2, GATEWAY),
	DURATION(timers.Tiw3, GATEWAY),    DURATION(timers.TTIR1, GATEWAY),
};

static usec_t *duration_in(struct pixit *pixit, const struct duration *duration)
{
	return (usec_t *)((char *)pixit + duration->offset);
}

static struct pixit *read_with_defaults(TALLOC_CTX *owner, const struct target *target, struct problem *problem)
{
	struct text_list unset = { 0 };

	text_list_add(owner, &unset, "timers.tolerance=null");
	EACH(duration, durations, COUNT_OF(durations))
		text_list_add(owner, &unset, text_format(owner, "%s=null", duration->key));
	return pixit_read(owner, path_beside(owner, target->gateway_configuration, "pixit.json"), unset,
	                  problem);
}

bool target_scale_default_timers(TALLOC_CTX *owner, struct target *target, struct problem *problem)
{
	struct pixit *pixit = NEW(owner, struct pixit);
	struct pixit *defaults = read_with_defaults(owner, target, problem);

	if (!defaults)
		return false;
	*pixit = *target->pixit;
	target->pixit = pixit;
	pixit->timers.tolerance = defaults->timers.tolerance;
	EACH(duration, durations, COUNT_OF(durations)) {
		const usec_t usual = *duration_in(defaults, duration);
		const usec_t scaled = MIN(usual / SCALE, LONGEST_TIMER);

		/* A timer that the profile does not state is one that its gateway may not run at all. */
		if (duration->holder == GATEWAY && *duration_in(pixit, duration) == usual)
			continue;
		*duration_in(pixit, duration) = scaled;
		if (duration->holder == GATEWAY)
			text_list_add(pixit, &target->gateway_settings,
			              text_format(pixit, "%s=%lldms", duration->key,
			                          (long long)(scaled / MILLISECOND)));
	}
	return true;
}
