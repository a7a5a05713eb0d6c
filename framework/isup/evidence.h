#pragma once

#include "framework/core/bench.h"
#include "link/ss7_link.h"

/* A message on the SS7 link, as evidence. */
struct frame bench_ss7_frame(TALLOC_CTX *owner, const struct bench *bench, const struct ss7_transfer *transfer);

/* All of such a frame but its bytes. */
struct frame bench_blank_ss7_frame(const struct bench *bench, bool outgoing);
