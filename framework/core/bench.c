#include "framework/core/bench.h"

#include "framework/core/test.h"
#include "framework/isup/isup_pco.h"
#include "framework/sip/sip_pco.h"
#include "framework/tcap/tcap_pco.h"

#include <osmocom/core/select.h>

/* The loop never sleeps longer, so a turn that takes much longer shows a stall. */
#define LONGEST_SLEEP (50 * MILLISECOND)
#define STALL_THRESHOLD (100 * MILLISECOND)

#define PROBE_POLL_INTERVAL (5 * MILLISECOND)
#define SILENT_LINK "the other end has fallen silent, and answers no heartbeat or link test"

enum {
	DRAIN_TURN_LIMIT = 4096,
	/* So that a flood does not push a row's own messages out of its capture. */
	STRAY_FRAME_LIMIT = 10,
};

static void on_wake_up(struct bench *bench)
{
	(void)bench;
}

struct bench *bench_open(TALLOC_CTX *owner, const struct pixit *pixit, struct problem *problem)
{
	struct bench *bench = NEW(owner, struct bench);

	bench->pixit = pixit;
	bench->turn_ended = clock_now();
	bench->wake_up = ALARM_NEW(bench, on_wake_up);
	bench->sip = sip_pco_open(bench, &pixit->sip, problem);
	if (bench->sip && pixit->over_sip_i)
		bench->sip_i = sip_pco_open(bench, &pixit->sip_i, problem);
	if (pixit->over_sip_i ? bench->sip_i : bench->sip)
		return bench;
	talloc_free(bench);
	return NULL;
}

bool bench_connect(struct bench *bench, struct problem *problem)
{
	bench->isup = isup_pco_open(bench, problem);
	bench->tcap = bench->isup && !bench->sip_i ? tcap_pco_open(bench) : NULL;
	bench->turn_ended = clock_now();
	return bench->isup;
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
	if (pco == PCO_SIP)
		sip_pco_deliver(bench->sip, bytes);
	else if (pco == PCO_ISUP)
		isup_pco_deliver(bench->isup, bytes);
	else
		tcap_pco_deliver(bench->tcap, bytes);
}

/* The M3UA framing is written anew for the capture, and the far end of a connection is shown as port 0. */
struct frame bench_ss7_frame(TALLOC_CTX *owner, const struct bench *bench, const struct ss7_transfer *transfer)
{
	const struct pixit *pixit = bench->pixit;
	const bool listening = address_is_set(&pixit->ss7.listen);
	const bool outgoing = transfer->dpc != pixit->ss7.local_point_code;
	struct address tester =
		listening ? *ss7_link_listen_address(isup_pco_link(bench->isup)) : pixit->sip.local;
	struct address gateway = listening ? pixit->sip.sut : pixit->ss7.connect;

	address_set_port(listening ? &gateway : &tester, 0);
	return (struct frame){
		.protocol = FRAME_M3UA,
		.outgoing = outgoing,
		.isup_side = true,
		.source = outgoing ? tester : gateway,
		.destination = outgoing ? gateway : tester,
		.bytes = m3ua_write_data(owner, transfer, (uint32_t)pixit->ss7.routing_context),
	};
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
			test_record(*test, frame, "belongs to no call");
	}
	talloc_free(text);
}

void bench_require_links(struct test *t)
{
	const struct bench *bench = t->bench;
	const usec_t response = bench->pixit->timers.response;
	const usec_t since = clock_now() - response / 2;
	const struct patience patience = test_patience(t, response);
	struct ss7_link *link = bench->isup ? isup_pco_link(bench->isup) : NULL;

	sip_pco_check_connection(bench->sip);
	if (bench->sip_i)
		sip_pco_check_connection(bench->sip_i);
	if (!link || !ss7_link_is_up(link) || ss7_link_last_heard(link) > since)
		return;
	ss7_link_probe(link);
	while (ss7_link_last_heard(link) <= since) {
		if (!test_poll_patiently(t, &patience, PROBE_POLL_INTERVAL)) {
			ss7_link_drop(link, SILENT_LINK);
			test_broken(t, "the SS7 link was lost: " SILENT_LINK);
		}
	}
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
