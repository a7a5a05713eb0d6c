/* Points in time and durations, in microseconds. */
#pragma once

#include "base/memory.h"

#include <stdbool.h>
#include <stdint.h>

typedef int64_t usec_t;

#define MILLISECOND ((usec_t)1000)
#define SECOND (1000 * MILLISECOND)

/* Never jumps; for timers. */
usec_t clock_now(void);

/* Since 1970; for records. */
usec_t clock_wall(void);

/* Reads "250ms", "1.5s" or "2min", up to a day. */
bool duration_parse(const char *text, usec_t *duration);
char *duration_text(TALLOC_CTX *owner, usec_t duration);
