/*
 * The gateway's processes, where they share the tester's machine. One that wants the CPU and does not get it
 * has not failed to answer, so the tester waits for it, and that time counts as a stall of the tester's own.
 */
#pragma once

#include "base/memory.h"
#include "base/problem.h"

#include <sys/types.h>

#define NEIGHBOURS_VARIABLE "MGCFTEST_GATEWAY_PIDS"

/* Watches the process's first thread for as long as `owner` lives. Does nothing if there is no such process. */
void neighbours_watch(TALLOC_CTX *owner, pid_t pid);

/* The same for those that the environment names, with spaces or commas between them. */
bool neighbours_watch_named(TALLOC_CTX *owner, struct problem *problem);

/*
 * Returns when each has done all that it can do, or has had its share of the CPU and is still at work. False if
 * none is watched.
 */
bool neighbours_await_rest(void);
