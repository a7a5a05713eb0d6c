/* Tries a lab's set-up: all of it, or one call. Both print as they go, and leave their messages in the
 * recorder. */
#pragma once

#include "framework/peers/plain_call.h"
#include "framework/peers/recorder.h"
#include "reports/evidence/ladder.h"

struct health {
	size_t failures;
	size_t warnings;
};

/* A step that fails is printed with what was sent, what came back and where to look. Only the steps that need
 * it are then left out. */
struct health doctor_examine(const struct pixit *pixit, struct recorder *recorder);

enum call_outcome {
	CALL_ANSWERED,
	CALL_FAILED,
	/* The link or the circuits were not ready, or the program was stopped */
	CALL_NOT_PLACED,
};

/* Draws the call's ladder as it happens. */
enum call_outcome doctor_call(const struct pixit *pixit, enum direction direction, struct callee callee,
                              enum ladder_detail detail, struct recorder *recorder);
