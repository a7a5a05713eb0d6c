#include "framework/core/bench.h"

#include "framework/core/test.h"

#include <osmocom/core/select.h>

/* The loop never sleeps longer, so a turn that takes much longer shows a stall. */
#define LONGEST_SLEEP (50 * MILLISECOND)
#define STALL_THRESHOLD (100 * MILLISECOND)

enum {
	DRAIN_TURN_LIMIT = 4096,
	/* So that a flood does not push a row's own messages out of its capture. */
	STRAY_FRAME_LIMIT = 10,
};

static void on_wake_up(struct bench *bench)
{
	(void)bench;
}

struct bench *bench_new(TALLOC_CTX *owner, const struct pixit *pixit, const struct peers *peers)
{
	struct bench *bench = NEW(owner, struct bench);

	bench->pixit = pixit;
	bench->peers = peers;
	bench->turn_ended = clock_now();
	bench->wake_up = ALARM_NEW(bench, on_wake_up);
	return bench;
}

void bench_turn(struct bench *bench, usec_t deadline)
{
	const usec_t left = deadline - clock_now();
	const usec_t sleep = left < 0 ? 0 : left > LONGEST_SLEEP ? LONGEST_SLEEP : left;

	if (sleep)
		alarm_start(bench->wake_up, sleep);
	osmo_select_main(sleep == 0);

	const usec_t now = clock_now();
	const usec_t excess = now - bench->turn_ended - sleep;

	if (excess > STALL_THRESHOLD) {
		bench->stalled += excess;
		bench->stall_began = bench->turn_ended;
		bench->stall_ended = now;
	}
	bench->turn_ended = now;
}

usec_t bench_stalled_so_far(const struct bench *bench)
{
	const usec_t excess = clock_now() - bench->turn_ended - LONGEST_SLEEP;

	return bench->stalled + (excess > STALL_THRESHOLD ? excess : 0);
}

bool bench_read_late(const struct bench *bench, usec_t read)
{
	return bench->stalled && read >= bench->stall_began && read <= bench->stall_ended + STALL_THRESHOLD;
}

void bench_drain(struct bench *bench)
{
	alarm_stop(bench->wake_up);
	for (unsigned turn = 0; turn < DRAIN_TURN_LIMIT && osmo_select_main(true) > 0; turn++)
		continue;
}

void bench_deliver(struct bench *bench, enum pco pco, struct bytes bytes)
{
	bench->peers->deliver(bench, pco, bytes);
}

void bench_stray(struct bench *bench, const struct frame *frame, const char *what, ...)
{
	va_list arguments;

	va_start(arguments, what);
	char *text = text_vformat(bench, what, arguments);
	va_end(arguments);

	EACH(test, bench->tests, bench->test_count) {
		if (!(*test)->stray)
			(*test)->stray = text_copy(*test, text);
		if ((*test)->stray_count++ < STRAY_FRAME_LIMIT)
			test_record(*test, frame, STRAY_COMMENT);
	}
	talloc_free(text);
}

void bench_abort_tests(struct bench *bench, const char *reason)
{
	EACH(test, bench->tests, bench->test_count) {
		if ((*test)->in_postamble && (*test)->result.verdict == VERDICT_FAIL)
			note(*test, "postamble: %s", reason);
		else
			test_interrupt(*test, VERDICT_ERROR, "%s", reason);
	}
}
