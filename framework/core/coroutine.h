/* A function with a stack of its own, which can pause. */
#pragma once

#include "base/memory.h"

#include <stdbool.h>

struct coroutine;

struct coroutine *coroutine_new(TALLOC_CTX *owner, void (*function)(void));

/* Runs it until it pauses or returns. True once it has returned. */
bool coroutine_resume(struct coroutine *coroutine);

/* From within a coroutine: goes back to whoever resumed it. */
void coroutine_pause(void);
