/* The reference gateway as a child process. */
#pragma once

#include "framework/core/bench.h"

#include <sys/types.h>

struct reference_gateway {
	/* The caller may give these, as KEY=VALUE, in place of those of the configuration. */
	struct text_list settings;
	pid_t pid;
	/* These two are NULL if it has no control socket. */
	const char *folder;
	const char *socket;
};

/* Starts it on free loopback ports, and writes those into the PIXIT. */
bool reference_start(struct reference_gateway *gateway, const char *configuration, const struct bench *bench,
                     struct pixit *pixit, struct problem *problem);

/* Fails if it had crashed or does not end well. */
bool reference_stop(struct reference_gateway *gateway, struct problem *problem);
