/* One running row: its verdict, its evidence, and how it waits. */
#pragma once

#include "framework/core/bench.h"
#include "framework/core/registry.h"
#include "framework/core/tap.h"
#include "framework/core/watch.h"
#include "reports/results.h"

#include <setjmp.h>

enum {
	/* Messages beyond this are not kept as evidence. */
	CAPTURE_FRAME_LIMIT = 2000,
};

/* What a verdict was about. Parts that do not apply are NULL or empty. */
struct finding {
	/* Message names, as in sipmsg_name and isup_type_name. `awaited` may be a pattern. */
	const char *awaited;
	const char *received;
	struct text_list fields;
	/* As in struct row_result. */
	size_t frame;
	struct difference_list differences;
};

/* Where a row stands with its group message. */
enum group_turn {
	TURN_NOT_TAKEN,
	/* It waits for another row to leave one of the group's circuits */
	TURN_OBSTRUCTED,
	/* Its postamble may still reset the whole group */
	TURN_TAKEN,
};

struct test {
	struct bench *bench;
	const struct test_case *definition;
	const struct row *row;
	/* The bench's, unless the row has shortened its silences. */
	const struct pixit *pixit;
	/* May be NULL. */
	struct wire_tap *tap;
	struct call **calls;
	size_t call_count;

	/* The verdict stays `skipped` until something earns another. */
	struct row_result result;
	struct finding finding;
	struct watch watch;
	struct capture capture;
	/* The latest frames from the gateway, counted from 1: on the SIP side, and on the ISUP side. */
	size_t latest_frames[2];
	usec_t latest_frame_read;
	/* Another row may have got in its way, so it runs again alone unless it passes. */
	bool disturbed;
	enum group_turn group_turn;
	/* It could not judge a timer, because the tester was stalled. */
	bool stalled;
	/* The first message during the row that belonged to no call. */
	const char *stray;
	size_t stray_count;
	/* How many checks the test body has passed. */
	size_t observations;
	/* Why a check had to be left out, or NULL. The row then cannot pass. */
	const char *unobserved;

	struct demand *demands;
	size_t demand_count;

	unsigned preamble_depth;
	bool body_begun;
	/* When the body sent its first stimulus; 0 if it began with an expectation, or has not begun. */
	usec_t first_stimulus;
	/* The body has run to its end. */
	bool body_ran;
	/* It has failed on a field, and only looks for more differences now. */
	bool gathering;
	bool in_postamble;
	struct source_line where;

	struct coroutine *coroutine;
	jmp_buf abandon_body;
	usec_t started;
	usec_t stalled_before;
	usec_t deadline;
	/* Since when it has been waiting for the gateway; 0 while it only lets time pass. */
	usec_t awaiting_since;
	/* Something has happened that the row may be waiting for. */
	bool woken;
};

struct test *test_new(struct bench *bench, const struct test_case *definition, const struct row *row,
                      struct wire_tap *tap);

/* Runs the row until it must wait. True once it has ended, postamble and all. */
bool test_resume(struct test *t);

/* The row whose code is running now. */
struct test *test_running(void);

/* In a preamble, or before the body has begun: what would be a `fail` is `inconc`. */
bool test_in_preamble(const struct test *t);

/* A step that begins the body, unless it is in a preamble or that has happened already. */
void test_begin_body(struct test *t, bool is_stimulus);

/* Does not return if the row has its verdict. For steps that must not follow a failed one. */
void test_leave_if_decided(struct test *t);

/* Ends the row as `error` if the terms name a field that no message can have. */
void test_require_known_fields(struct test *t, const struct term *terms);

/* Waits until the row is woken; false if the deadline passed first. Does not return if the row was interrupted.
 */
bool test_wait(struct test *t, usec_t deadline);

/* A wait for the gateway, which does not count the time that the tester was stalled. */
struct patience {
	usec_t deadline;
	usec_t stalled_before;
};

struct patience test_patience(const struct test *t, usec_t duration);
bool test_wait_patiently(struct test *t, const struct patience *patience);

/* The same for an expectation, which goes on waiting while the row only gathers differences. */
bool test_await_message(struct test *t, const struct patience *patience);

/* The same for what does not wake the row: returns after `interval` at the latest. */
bool test_poll_patiently(struct test *t, const struct patience *patience, usec_t interval);

/* The row goes on, and ends as `inconc` with the first such reason unless it finds something worse. */
void test_unobserved(struct test *t, const char *reason, ...) PRINTF_LIKE(2);

/* `comment` may be NULL; the bytes are copied. */
void test_record(struct test *t, const struct frame *frame, const char *comment);

/* The gateway broke the flow: `fail`, or `inconc` in a preamble. Called by the row itself. */
_Noreturn void test_fail(struct test *t, struct finding finding, const char *reason, ...) PRINTF_LIKE(3);

/* As test_fail for a wrong field, but in the body it returns, so that further differences are found. */
void test_differs(struct test *t, struct finding finding, const char *reason);

/* As test_fail for a message that the preamble left over: always `inconc`. */
_Noreturn void test_left_over(struct test *t, struct finding finding, const char *reason);

/* Fails a row whose body has ended, for a demand that was made at that line. */
void test_blame(struct test *t, struct source_line where, struct finding finding, const char *reason);

/* Ends the row as `error` if the tester has been stalled during it. */
void test_require_steady_clock(struct test *t);

/* The case or the tester is at fault: `error`. Called by the row itself. */
_Noreturn void test_broken(struct test *t, const char *reason, ...) PRINTF_LIKE(2);

/* From a PCO: a message broke a rule that holds for all. As test_fail when the row next runs; a note in the
 * postamble. */
void test_violation(struct test *t, const char *message, const char *field, const char *reason, ...)
	PRINTF_LIKE(4);

/* The same for a monitor's finding, in the postamble too. A note if the row already has such a verdict. */
void test_breach(struct test *t, struct finding finding, const char *reason);

/* From outside the row: worsens the verdict, and sends the row to its postamble. */
void test_interrupt(struct test *t, enum verdict verdict, const char *reason, ...) PRINTF_LIKE(3);

/* Clears every call and leaves the circuits idle and unblocked. */
void postamble_run(struct test *t);
