#include "base/clock.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

#define MINUTE (60 * SECOND)
#define LONGEST_DURATION (MINUTE * 60 * 24)

static usec_t read_clock(clockid_t id)
{
	struct timespec now;

	clock_gettime(id, &now);
	return now.tv_sec * SECOND + now.tv_nsec / 1000;
}

usec_t clock_now(void)
{
	return read_clock(CLOCK_MONOTONIC);
}

usec_t clock_wall(void)
{
	return read_clock(CLOCK_REALTIME);
}

bool duration_parse(const char *text, usec_t *duration)
{
	static const struct {
		const char *name;
		usec_t length;
	} units[] = { { "ms", MILLISECOND }, { "s", SECOND }, { "min", MINUTE } };
	char *unit = NULL;
	const double amount = strtod(text, &unit);

	if (unit == text || unit != text + strspn(text, DECIMAL_DIGITS "."))
		return false;
	unit += strspn(unit, " ");
	EACH(known, units, COUNT_OF(units)) {
		const double length = amount * (double)known->length;

		if (text_equal(unit, known->name) && length <= (double)LONGEST_DURATION) {
			*duration = (usec_t)length;
			return true;
		}
	}
	return false;
}

char *duration_text(TALLOC_CTX *owner, usec_t duration)
{
	const usec_t milliseconds = duration / MILLISECOND;

	if (duration < SECOND)
		return text_format(owner, "%ld ms", (long)milliseconds);
	return text_format(owner, "%.4g s", (double)milliseconds / 1000);
}
