#include "link/back_off.h"

#define FIRST_PAUSE (250 * MILLISECOND)
#define LONGEST_PAUSE (4 * SECOND)
#define STEADY (10 * SECOND)

usec_t back_off_next(struct back_off *back_off, usec_t now)
{
	if (!back_off->pause || now - back_off->last_attempt >= STEADY)
		back_off->pause = FIRST_PAUSE;
	else if (back_off->pause < LONGEST_PAUSE)
		back_off->pause *= 2;
	back_off->last_attempt = now + back_off->pause;
	return back_off->pause;
}
