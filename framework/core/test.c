#include "framework/core/test.h"

#include "framework/core/coroutine.h"
#include "framework/core/demand.h"
#include "framework/core/match.h"

/* Beyond this, a timer of the gateway's may have expired while it waited for the tester. */
#define LONGEST_HARMLESS_STALL SECOND

enum {
	NOTE_LIMIT = 20,
};

static struct test *running;

static void worsen(struct test *t, enum verdict verdict, struct finding finding, const char *reason)
{
	t->woken = true;
	t->gathering = false;
	if (verdict <= t->result.verdict)
		return;
	t->finding = finding;
	t->result.offending_frame = finding.frame;
	t->result.differences = finding.differences;
	t->result.verdict = verdict;
	t->result.reason = text_printable(t, reason);
	t->result.source = t->in_postamble ? NULL : text_format(t, "%s:%d", t->where.file, t->where.line);
}

bool test_in_preamble(const struct test *t)
{
	return t->preamble_depth || !t->body_begun;
}

void test_begin_body(struct test *t, bool is_stimulus)
{
	if (t->preamble_depth || t->body_begun)
		return;
	t->body_begun = true;
	t->first_stimulus = is_stimulus ? clock_now() : 0;
}

void body_begins(struct test *t)
{
	test_begin_body(t, false);
}

/* The finding stays that of the first message. The later ones add to its differences and to the reason. */
static void add_differences(struct test *t, struct finding finding, const char *reason)
{
	EACH(difference, finding.differences.items, finding.differences.count) {
		struct difference *added = PUSH(t, t->result.differences.items, t->result.differences.count);

		*added = *difference;
		if (finding.frame != t->finding.frame && finding.received &&
		    !text_equal(added->field, "message"))
			added->field = text_format(t, "%s: %s", finding.received, added->field);
	}
	for (size_t i = 0; finding.frame == t->finding.frame && i < finding.fields.count; i++)
		text_list_add(t, &t->finding.fields, finding.fields.items[i]);
	t->finding.differences = t->result.differences;
	t->result.reason = text_format(t, "%s; %s", t->result.reason, text_printable(t, reason));
}

static void blame_gateway(struct test *t, struct finding finding, const char *reason)
{
	const usec_t stalled = bench_stalled_so_far(t->bench) - t->stalled_before;
	const bool excused = stalled > LONGEST_HARMLESS_STALL && t->result.verdict == VERDICT_SKIPPED;

	t->stalled |= excused;
	if (excused)
		worsen(t, VERDICT_ERROR, finding,
		       text_format(t, "the tester stalled for %s, which may be the cause of this: %s",
		                   duration_text(t, stalled), reason));
	else if (test_in_preamble(t))
		worsen(t, VERDICT_INCONC, finding, text_format(t, "preamble: %s", reason));
	else
		worsen(t, VERDICT_FAIL, finding, reason);
}

static void run_body(struct test *t)
{
	if (setjmp(t->abandon_body) != 0)
		return;
	t->definition->run(t, t->row->table_index);
	test_leave_if_decided(t);
	t->body_ran = true;
	if (t->tap && t->tap->body_ends)
		t->tap->body_ends(t->tap, t);
	demands_linger(t);
	if (t->unobserved)
		inconclusive_at(t->where, t, "%s", t->unobserved);
	if (t->observations == 0)
		test_broken(t, "the case checked nothing outside its preamble");
	worsen(t, VERDICT_PASS, (struct finding){ 0 }, "");
}

static void run_row(void)
{
	struct test *t = running;
	struct wire_tap *tap = t->tap;

	run_body(t);
	watch_release(t);
	if (t->result.verdict == VERDICT_PASS)
		t->result.source = NULL;
	t->gathering = false;
	t->in_postamble = true;
	t->tap = NULL;
	if (tap)
		tap->finish(tap);
	postamble_run(t);
	demands_judge_clearing(t);
	watch_finish(t);
	t->result.duration = clock_now() - t->started;
}

struct test *test_new(struct bench *bench, const struct test_case *definition, const struct row *row,
                      struct wire_tap *tap)
{
	struct test *t = NEW(bench, struct test);

	t->bench = bench;
	t->pixit = bench->pixit;
	t->definition = definition;
	t->row = row;
	t->tap = tap;
	t->result.name = row->name;
	t->where = (struct source_line){ definition->file, definition->line };
	t->coroutine = coroutine_new(t, run_row);
	t->started = clock_now();
	t->stalled_before = bench->stalled;
	t->woken = true;
	return t;
}

bool test_resume(struct test *t)
{
	running = t;

	const bool ended = coroutine_resume(t->coroutine);

	running = NULL;
	return ended;
}

struct test *test_running(void)
{
	return running;
}

void test_leave_if_decided(struct test *t)
{
	if (t->result.verdict != VERDICT_SKIPPED && !t->in_postamble)
		longjmp(t->abandon_body, 1);
}

static bool pause_row(struct test *t, usec_t deadline, bool for_message)
{
	if (!for_message || !t->gathering)
		test_leave_if_decided(t);
	t->deadline = deadline;
	t->woken = false;
	coroutine_pause();
	if (!t->gathering)
		test_leave_if_decided(t);
	return t->woken;
}

bool test_wait(struct test *t, usec_t deadline)
{
	return pause_row(t, deadline, false);
}

struct patience test_patience(const struct test *t, usec_t duration)
{
	return (struct patience){ clock_now() + duration, t->bench->stalled };
}

static bool pause_patiently(struct test *t, const struct patience *patience, bool for_message)
{
	const usec_t deadline = patience->deadline + t->bench->stalled - patience->stalled_before;

	/* By the clock of the event loop, which has by then accounted for any stall. */
	if (t->deadline == deadline && t->bench->turn_ended >= deadline)
		return false;
	t->awaiting_since = clock_now();
	pause_row(t, deadline, for_message);
	t->awaiting_since = 0;
	return true;
}

bool test_wait_patiently(struct test *t, const struct patience *patience)
{
	return pause_patiently(t, patience, false);
}

bool test_await_message(struct test *t, const struct patience *patience)
{
	return pause_patiently(t, patience, true);
}

bool test_poll_patiently(struct test *t, const struct patience *patience, usec_t interval)
{
	if (t->bench->turn_ended >= patience->deadline + t->bench->stalled - patience->stalled_before)
		return false;
	test_wait(t, clock_now() + interval);
	return true;
}

void test_record(struct test *t, const struct frame *frame, const char *comment)
{
	/* With SIP-I, the SIP messages are all that was on the wire. */
	if (t->capture.count == CAPTURE_FRAME_LIMIT || (frame->protocol == FRAME_M3UA && t->bench->sip_i))
		return;

	struct frame *kept = PUSH(t, t->capture.frames, t->capture.count);

	*kept = *frame;
	kept->bytes = bytes_copy(t, frame->bytes);
	kept->wall_time = clock_wall();
	kept->comment = comment;
	if (!frame->outgoing && !comment) {
		t->latest_frames[frame->isup_side] = t->capture.count;
		t->latest_frame_read = clock_now();
	}
	if (!comment && (t->in_postamble || t->preamble_depth))
		kept->comment = t->in_postamble ? POSTAMBLE_COMMENT : PREAMBLE_COMMENT;
	if (t->bench->onlooker)
		t->bench->onlooker->see(t->bench->onlooker, kept);
}

/* Declares `text`, formatted from the arguments that follow `last`. */
#define FORMAT_ARGUMENTS(text, owner, last) \
	va_list arguments; \
	va_start(arguments, last); \
	const char *text = text_vformat(owner, last, arguments); \
	va_end(arguments)

void test_fail(struct test *t, struct finding finding, const char *reason, ...)
{
	FORMAT_ARGUMENTS(text, t, reason);

	test_differs(t, finding, text);
	longjmp(t->abandon_body, 1);
}

void test_differs(struct test *t, struct finding finding, const char *reason)
{
	if (t->gathering && !t->preamble_depth) {
		add_differences(t, finding, reason);
		return;
	}
	test_leave_if_decided(t);
	blame_gateway(t, finding, reason);
	t->gathering = t->result.verdict == VERDICT_FAIL && !t->in_postamble;
	if (!t->gathering)
		longjmp(t->abandon_body, 1);
}

void test_left_over(struct test *t, struct finding finding, const char *reason)
{
	preamble_begin(t);
	test_fail(t, finding, "%s", reason);
}

void test_blame(struct test *t, struct source_line where, struct finding finding, const char *reason)
{
	const bool is_worse = t->result.verdict < VERDICT_FAIL;

	blame_gateway(t, finding, reason);
	if (is_worse)
		t->result.source = text_format(t, "%s:%d", where.file, where.line);
}

void test_require_known_fields(struct test *t, const struct term *terms)
{
	const char *unknown = term_unknown_field(terms);

	if (unknown)
		test_broken(t, "no message has a field %s", unknown);
}

void test_broken(struct test *t, const char *reason, ...)
{
	FORMAT_ARGUMENTS(text, t, reason);

	/* After a failed step, the next may well lack what it builds on. */
	if (!t->gathering)
		worsen(t, VERDICT_ERROR, (struct finding){ 0 }, text);
	longjmp(t->abandon_body, 1);
}

void test_require_steady_clock(struct test *t)
{
	const usec_t stalled = t->bench->stalled - t->stalled_before;

	t->stalled = stalled;
	if (stalled)
		test_broken(t, "the tester stalled for %s, so it cannot judge the timer",
		            duration_text(t, stalled));
}

void inconclusive_at(struct source_line where, struct test *t, const char *reason, ...)
{
	FORMAT_ARGUMENTS(text, t, reason);

	t->where = where;
	worsen(t, VERDICT_INCONC, (struct finding){ 0 }, text);
	longjmp(t->abandon_body, 1);
}

void test_unobserved(struct test *t, const char *reason, ...)
{
	FORMAT_ARGUMENTS(text, t, reason);

	if (!t->unobserved)
		t->unobserved = text;
}

/* The latest from the gateway, if it came in this turn of the event loop. */
static size_t frame_in_hand(const struct test *t)
{
	const size_t latest = t->latest_frames[t->latest_frames[true] > t->latest_frames[false]];

	return t->latest_frame_read >= t->bench->turn_ended ? latest : 0;
}

void test_violation(struct test *t, const char *message, const char *field, const char *reason, ...)
{
	FORMAT_ARGUMENTS(text, t, reason);
	struct finding finding = { .received = message ? text_copy(t, message) : NULL,
		                   .frame = frame_in_hand(t) };

	if (field)
		text_list_add(t, &finding.fields, field);
	if (t->in_postamble)
		note(t, "postamble: %s", text);
	else
		blame_gateway(t, finding, text);
}

void test_breach(struct test *t, struct finding finding, const char *reason)
{
	const enum verdict before = t->result.verdict;

	blame_gateway(t, finding, reason);
	if (t->result.verdict == before)
		note(t, "%s", reason);
}

void test_interrupt(struct test *t, enum verdict verdict, const char *reason, ...)
{
	FORMAT_ARGUMENTS(text, t, reason);

	worsen(t, verdict, (struct finding){ 0 }, text);
}

void note(struct test *t, const char *text, ...)
{
	FORMAT_ARGUMENTS(formatted, t, text);
	const char *printable = text_printable(t, formatted);

	if (t->result.notes.count < NOTE_LIMIT && !text_list_has(t->result.notes, printable))
		text_list_add(t, &t->result.notes, printable);
}

const char *format(const char *pattern, ...)
{
	FORMAT_ARGUMENTS(text, running, pattern);

	return text;
}

const struct pixit *pixit_of(const struct test *t)
{
	return t->pixit;
}

void fit_silences_into(struct test *t, long count, usec_t timer)
{
	/* The steps between the silences get the time of one more. */
	const usec_t longest = (timer - pixit_tolerance(t->pixit, timer)) / (count + 1);

	if (longest <= 0 || longest >= t->pixit->timers.silence)
		return;

	struct pixit *own = NEW(t, struct pixit);

	*own = *t->pixit;
	own->timers.silence = longest;
	t->pixit = own;
	note(t, "the silences were shortened to %s, to end before the gateway's timer",
	     duration_text(t, longest));
}

bool pics_claims(struct test *t, const char *item)
{
	const struct pics *pics = t->bench->pics;

	require(t, pics && (text_list_has(pics->answers.yes, item) || text_list_has(pics->answers.no, item)),
	        "the case needs an answer to PICS %s", item);
	return text_list_has(pics->answers.yes, item);
}

bool variant_is(struct test *t, const char *name)
{
	if (!text_list_has(text_split(t, t->definition->variants ? t->definition->variants : "", " "), name))
		test_broken(t, "the case has no variant %s", name);
	return text_equal(t->row->variant, name);
}

void preamble_begin(struct test *t)
{
	t->preamble_depth++;
}

void preamble_end(struct test *t)
{
	t->preamble_depth--;
}
