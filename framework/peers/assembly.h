/* Puts the PCOs together on a bench. */
#pragma once

#include "framework/core/bench.h"

/* Binds the SIP sockets. The gateway's addresses in the PIXIT may still change until bench_connect. */
struct bench *bench_open(TALLOC_CTX *owner, const struct pixit *pixit, struct problem *problem);

/* Starts the SS7 link, without waiting for it. */
bool bench_connect(struct bench *bench, struct problem *problem);
