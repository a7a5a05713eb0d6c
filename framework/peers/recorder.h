/* A capture of a bench as a whole: every frame of the SS7 link as it is on the wire, and the rows' SIP. */
#pragma once

#include "framework/core/bench.h"

struct recorder;

/* It must outlive the bench that it follows, since a link takes its leave as it is freed. */
struct recorder *recorder_new(TALLOC_CTX *owner);

/* `next` is shown the rows' messages too, and may be NULL. */
void recorder_follow_rows(struct recorder *recorder, struct bench *bench, struct onlooker *next);

/* Right after bench_connect, it misses nothing. */
void recorder_follow_link(struct recorder *recorder, struct bench *bench);
void recorder_leave_link(const struct bench *bench);

const struct capture *recorder_capture(const struct recorder *recorder);
