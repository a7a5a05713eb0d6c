/* The tester as it faces one gateway: the PCOs, the event loop and the rows that are running. */
#pragma once

#include "framework/core/peers.h"
#include "link/alarm.h"
#include "pixit/pics/pics.h"
#include "reports/evidence/capture.h"

#define STRAY_COMMENT "belongs to no call"

struct number_cursor;

/* Embed this in whatever follows the rows' messages as they pass. */
struct onlooker {
	void (*see)(struct onlooker *onlooker, const struct frame *frame);
};

struct bench {
	const struct pixit *pixit;
	/* NULL where there is none, as in `doctor`. */
	const struct pics *pics;
	const struct peers *peers;
	/* The core never looks into these. */
	struct sip_pco *sip;
	/* NULL unless ISUP travels inside SIP. */
	struct sip_pco *sip_i;
	struct isup_pco *isup;
	struct tcap_pco *tcap;
	struct test **tests;
	size_t test_count;
	struct number_cursor *cursors;
	size_t cursor_count;
	unsigned media_cursor;
	uint32_t circuit_cursor;
	/* The time for which the tester itself was not running. Waits grow with it. */
	usec_t stalled;
	/* When the latest stall began and ended. */
	usec_t stall_began;
	usec_t stall_ended;
	usec_t turn_ended;
	struct alarm *wake_up;
	/* May be NULL. */
	struct onlooker *onlooker;
	/* Every rule counts as waived, for a caller that only wants to know whether calls work. */
	bool overlooks_breaches;
};

struct bench *bench_new(TALLOC_CTX *owner, const struct pixit *pixit, const struct peers *peers);

/* One turn of the event loop, which waits until `deadline` at most. */
void bench_turn(struct bench *bench, usec_t deadline);

/* With the stall of this very turn, which is otherwise counted only at its end. */
usec_t bench_stalled_so_far(const struct bench *bench);

/* Whether a message that was read at that time may have been waiting since the latest stall began. */
bool bench_read_late(const struct bench *bench, usec_t read);

/* Handles all that has already arrived. */
void bench_drain(struct bench *bench);

/* Decodes bytes as if the gateway had sent them, past any wire tap. */
void bench_deliver(struct bench *bench, enum pco pco, struct bytes bytes);

/* A message that belongs to no call may explain why one is missing, so every running row keeps it as evidence.
 */
void bench_stray(struct bench *bench, const struct frame *frame, const char *what, ...) PRINTF_LIKE(3);

/* Ends every running row as `error`, but for those that have already failed. */
void bench_abort_tests(struct bench *bench, const char *reason);
