/* The gateway's timers, read from the cases that wait for their expiry. */
#include "framework/probe/readings.h"

#include <stdlib.h>
#include <sys/param.h>

/* What comes sooner answers the last message, and has waited for nothing. */
#define SHORTEST_TIMER (300 * MILLISECOND)
/* A delay of the link or of the gateway is no part of its setting. */
#define FINEST_STEP (100 * MILLISECOND)
/* Enough to order events, where nothing is judged. */
#define SHORT_SILENCE (200 * MILLISECOND)
#define LONG_WAIT (20 * SECOND)
#define WIDE_TOLERANCE 0.1

enum {
	/* A reading is rounded to whole seconds from so many steps on. */
	STEPS_FOR_WHOLE_SECONDS = 100,
	SILENCES_IN_A_TIMER = 5,
};

/* Beyond the greatest value that Q.764, Q.118 or TS 29.163 allows. */
static const struct timer {
	const char *name;
	size_t offset;
	usec_t longest;
} timers[] = {
	{ "T6", TIMER(T6), 135 * SECOND },      { "T7", TIMER(T7), 60 * SECOND },
	{ "T8", TIMER(T8), 30 * SECOND },       { "T9", TIMER(T9), 200 * SECOND },
	{ "T33", TIMER(T33), 30 * SECOND },     { "Tiw1", TIMER(Tiw1), 30 * SECOND },
	{ "Tiw2", TIMER(Tiw2), 30 * SECOND },   { "Tiw3", TIMER(Tiw3), 30 * SECOND },
	{ "TTIR1", TIMER(TTIR1), 10 * SECOND },
};

static usec_t value_in(const struct pixit *pixit, const struct timer *timer)
{
	return *(const usec_t *)((const char *)pixit + timer->offset);
}

void widen_timers(struct pixit *pixit)
{
	EACH(timer, timers, COUNT_OF(timers))
		*(usec_t *)((char *)pixit + timer->offset) = MAX(timer->longest, value_in(pixit, timer));
	pixit->timers.tolerance = (struct tolerance){ .fraction = WIDE_TOLERANCE };
	pixit->timers.settle = pixit->timers.settle ? pixit->timers.settle : pixit->timers.silence;
	pixit->timers.silence = MIN(pixit->timers.silence, SHORT_SILENCE);
}

void plan_timers(struct answer_sheet *sheet)
{
	for (const struct timer_sign *sign = sheet->questionnaire->timers; sign->name; sign++)
		if (sheet_evaluate(sheet, sign->given) != TRUTH_FALSE)
			logbook_entry(sheet->logbook, sign->row);
}

static const struct seen_message *expiry_in(const struct observation *observation,
                                            const struct timer_sign *sign)
{
	EACH(message, observation->messages, observation->message_count)
		if (message->delay >= 0 && seen_message_is(message, sign->messages))
			return message;
	return NULL;
}

static bool is_blurred(const struct observation *observation, const struct seen_message *expiry,
                       const struct pixit *given)
{
	return 2 * observation->stalled > MAX(pixit_tolerance(given, expiry->delay), FINEST_STEP);
}

bool row_is_spoiled(const struct answer_sheet *sheet, const struct observation *observation,
                    const struct pixit *given)
{
	const bool is_doubtful =
		observation->verdict == VERDICT_ERROR || (observation->job.runs_once && observation->disturbed);

	for (const struct timer_sign *sign = sheet->questionnaire->timers; sign->name; sign++) {
		const struct seen_message *expiry = case_of_rows(sign->row) == observation->job.definition
		                                            ? expiry_in(observation, sign)
		                                            : NULL;

		if (expiry)
			return is_blurred(observation, expiry, given);
	}
	return is_doubtful && observation->duration < LONG_WAIT;
}

static usec_t rounded(usec_t delay)
{
	const usec_t step = delay >= STEPS_FOR_WHOLE_SECONDS * FINEST_STEP ? SECOND : FINEST_STEP;

	return (delay + step / 2) / step * step;
}

static json_t *json_of_duration(TALLOC_CTX *owner, usec_t duration)
{
	return json_string(text_format(owner, "%gs", (double)duration / SECOND));
}

static bool has_calls(const struct logbook *logbook, const struct observation *observation)
{
	return !(observation->starts_on_isup ? logbook->no_calls_from_isup : logbook->no_calls_from_sip);
}

/* 0 if the row does not show it. */
static usec_t measure(struct answer_sheet *sheet, const struct timer_sign *sign, const struct pixit *given,
                      struct evidence *evidence)
{
	const struct observation *observation = logbook_entry(sheet->logbook, sign->row);

	if (!observation)
		return 0;

	const char *flaw = observation_flaw(sheet->logbook, observation);
	const struct seen_message *expiry =
		has_calls(sheet->logbook, observation) ? expiry_in(observation, sign) : NULL;

	*evidence =
		(struct evidence){ observation, flaw ? flaw : observation->reason, expiry ? expiry->frame : 0 };
	if (!expiry)
		return 0;
	evidence->text =
		text_format(sheet, "%s came after %s", expiry->name, duration_text(sheet, expiry->delay));
	if (is_blurred(observation, expiry, given))
		evidence->text = text_format(sheet, "%s, but the tester was stalled for %s", evidence->text,
		                             duration_text(sheet, observation->stalled));
	else if (expiry->delay - observation->stalled < SHORTEST_TIMER)
		evidence->text = text_format(sheet, "%s, so no timer ran", evidence->text);
	else
		return rounded(expiry->delay);
	return 0;
}

static usec_t read_timer(struct answer_sheet *sheet, const struct timer *timer, const struct pixit *given,
                         struct reading_list *readings)
{
	struct evidence evidence = { 0 };
	usec_t value = 0;

	for (const struct timer_sign *sign = sheet->questionnaire->timers; sign->name && !value; sign++)
		if (text_equal(sign->name, timer->name) && sheet_evaluate(sheet, sign->given) != TRUTH_FALSE)
			value = measure(sheet, sign, given, &evidence);
	if (!evidence.text)
		return 0;

	struct reading *reading = readings_add(sheet, readings, text_format(sheet, "timers.%s", timer->name),
	                                       value ? json_of_duration(sheet, value) : NULL, evidence);

	reading->confirms_given =
		value && 2 * llabs(value - value_in(given, timer)) <= pixit_tolerance(given, value);
	return value;
}

void read_timers(struct answer_sheet *sheet, const struct pixit *given, struct reading_list *readings)
{
	usec_t silence = given->timers.silence;

	EACH(timer, timers, COUNT_OF(timers)) {
		const usec_t value = read_timer(sheet, timer, given, readings);

		if (value && timer->offset != TIMER(TTIR1))
			silence = MIN(silence, value / SILENCES_IN_A_TIMER);
	}
	/* Cases keep silent while a timer of the gateway runs, and are inconclusive if that could expire. */
	if (silence < given->timers.silence)
		readings_add(sheet, readings, "timers.silence", json_of_duration(sheet, silence),
		             (struct evidence){ .text = "a fifth of the shortest timer, so that the cases' "
		                                        "silences fit into it" });
}
