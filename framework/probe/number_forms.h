/* The first call each way, in the forms of number that a PIXIT can choose, until one gets through. */
#pragma once

#include "framework/probe/readings.h"

struct first_calls {
	struct logbook *logbook;
	struct bench *bench;
	/* The bench's own, which is left with the forms that work. */
	struct pixit *pixit;
	struct reading_list *readings;
};

/* These fail only if the link does. The logbook notes a side from which no call gets through. */
bool find_isup_form(const struct first_calls *calls, struct problem *problem);

/* After the other. `row` is a basic call from SIP. */
bool find_sip_form(const struct first_calls *calls, const char *row, struct problem *problem);
