#include "framework/probe/probe.h"

#include "framework/monitors/catalogue.h"
#include "framework/probe/number_forms.h"
#include "reports/console.h"

#include <stdio.h>

/* Stand-ins for values that the cases demand of a PIXIT, and that do not change what is looked for. */
#define SOME_PREFIX "00"
/* With it, Max-Forwards gives a hop counter that fits its five bits at any factor. */
#define SOME_FACTOR 2

enum {
	/* The fewest that the overlap cases can leave out, so that a gateway is the most likely to route the
	 * rest. */
	FEWEST_OVERLAP_DIGITS = 2,
	RUNS_OF_A_SPOILED_ROW = 3,
	ROWS_PER_PROGRESS_LINE = 20,
};

struct probe {
	struct target_work work;
	const struct probe_request *request;
	struct probe_outcome *outcome;
	struct logbook *logbook;
};

static void say(const char *line)
{
	console_clear_progress();
	puts(line);
	fflush(stdout);
}

/* The long waits come last, and are named so that the quiet is not taken for a hang. */
static void show_progress(const struct logbook *logbook, const struct observation *ended)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	struct text_list waiting = { 0 };
	size_t done = 0;

	EACH(observation, logbook->all.items, logbook->all.count) {
		const struct test_case *definition = (*observation)->job.definition;

		if ((*observation)->verdict != VERDICT_SKIPPED)
			done++;
		else if (definition->waits_for)
			text_list_add(scratch, &waiting, definition->id);
	}

	const bool ends_a_wait = ended->job.definition->waits_for && ended->duration >= SECOND;

	if (waiting.count && (ends_a_wait || done + waiting.count == logbook->all.count))
		say(text_format(scratch, "%zu of %zu rows done; waiting for a timer in %s", done,
		                logbook->all.count, text_join(scratch, waiting, ", ")));
	else if (done % ROWS_PER_PROGRESS_LINE == 0)
		say(text_format(scratch, "%zu of %zu rows done", done, logbook->all.count));
	console_progress(done, logbook->all.count);
	talloc_free(scratch);
}

/* Nothing is judged, so a breach of a rule must not end a row before it has shown what it is run for. */
static void loosen(struct pixit *pixit)
{
	pixit->waive = rule_names(pixit);
	pixit->helper.mode = pixit->helper.mode == OPERATOR_PROMPT ? OPERATOR_NONE : pixit->helper.mode;
	pixit->values.hop_counter_factor = SOME_FACTOR;
	pixit->numbers.overlap_digits = FEWEST_OVERLAP_DIGITS;
	if (!pixit->numbers.international_prefix)
		pixit->numbers.international_prefix = SOME_PREFIX;
	/* If these are not of a known length, the case that needs such a number does not pass, and shows
	 * nothing. */
	if (!pixit->numbers.known_length)
		pixit->numbers.known_length = pixit->numbers.sip_side;
	widen_timers(pixit);
}

/*
 * Some cases ask the PICS what to send or expect, and would not start without an answer. An international
 * exchange shows its ways only on a call that crosses the border, which any other gateway takes too.
 */
static struct pics *assumed_pics(TALLOC_CTX *owner)
{
	static const char *const international[] = { "1/7", "1/8" };
	const struct text_list suites = proforma_suites(owner);
	struct pics *pics = NEW(owner, struct pics);

	EACH(suite, suites.items, suites.count)
		for (const struct pics_item *item = proforma_find(*suite)->items; item && item->id; item++)
			text_list_add(pics,
			              text_list_has(TEXT_LIST_OF(international), item->id) ? &pics->answers.yes
			                                                                   : &pics->answers.no,
			              item->id);
	return pics;
}

static const struct proforma *suite_shown(struct logbook *logbook, const struct pixit *pixit)
{
	const struct seen_message *invite = observation_find(logbook_entry(logbook, CALL_FROM_ISUP), "INVITE");

	if (pixit->over_sip_i)
		return &proforma_ts101572_2;
	return invite && fields_have(invite->fields, "isup.type") ? &proforma_ts186002_3 : &proforma_ts102710_2;
}

static bool place_first_calls(struct probe *probe, struct bench *bench, struct problem *problem)
{
	struct logbook *logbook = probe->logbook;
	const struct first_calls calls = { logbook, bench, probe->request->target->pixit,
		                           &probe->outcome->readings };

	say("Placing a call each way");
	if (!find_isup_form(&calls, problem))
		return false;

	const struct proforma *proforma =
		probe->request->proforma ? probe->request->proforma : suite_shown(logbook, bench->pixit);
	const char *from_sip = questionnaire_for(proforma)->call_from_sip;

	if (!find_sip_form(&calls, from_sip, problem))
		return false;
	if (logbook->no_calls_from_isup && logbook->no_calls_from_sip)
		return PROBLEM(problem,
		               "no call gets through, so nothing was written. From SIP: %s. From ISUP: %s. "
		               "mgcftest doctor checks the set-up step by step",
		               logbook_entry(logbook, from_sip)->reason,
		               logbook_entry(logbook, CALL_FROM_ISUP)->reason);
	if (logbook->no_calls_from_isup || logbook->no_calls_from_sip)
		say(text_format(logbook,
		                "No call from %s gets through, so what needs one stays open. mgcftest "
		                "doctor checks the set-up step by step.",
		                logbook->no_calls_from_sip ? "SIP" : "ISUP"));
	probe->outcome->sheet = sheet_new(logbook, proforma, bench->pixit);
	return true;
}

static bool forget_spoiled_rows(const struct probe *probe)
{
	bool any = false;

	EACH(each, probe->logbook->all.items, probe->logbook->all.count) {
		if (row_is_spoiled(probe->outcome->sheet, *each, probe->request->given)) {
			observation_forget(*each);
			any = true;
		}
	}
	return any;
}

static bool probe_on_bench(struct target_work *work, const struct target *target, struct bench *bench,
                           struct problem *problem)
{
	struct probe *probe = OWNER_OF(work, struct probe, work);
	struct logbook *logbook = probe->logbook;
	unsigned runs = 0;

	(void)target;
	if (!place_first_calls(probe, bench, problem))
		return false;

	struct answer_sheet *sheet = probe->outcome->sheet;

	sheet_plan(sheet);
	plan_timers(sheet);
	plan_hop_counter(sheet);
	say(text_format(logbook,
	                "Probing for %s with %zu rows. It takes as long as the gateway's longest timer.",
	                sheet->proforma->suite, logbook->all.count));
	logbook->progress = show_progress;
	do
		if (!logbook_run(logbook, bench, probe->request->lanes, problem))
			return false;
	while (++runs < RUNS_OF_A_SPOILED_ROW && forget_spoiled_rows(probe));
	console_clear_progress();
	return true;
}

bool probe_run(TALLOC_CTX *owner, const struct probe_request *request, struct probe_outcome *outcome,
               struct problem *problem)
{
	struct probe probe = { { .run = probe_on_bench }, request, outcome, NEW(owner, struct logbook) };
	struct target target = *request->target;

	target.pics = assumed_pics(owner);
	loosen(request->target->pixit);
	if (!target_visit(&target, &probe.work, problem))
		return false;
	read_hop_counter(outcome->sheet, &outcome->readings);
	sheet_conclude(outcome->sheet);
	read_timers(outcome->sheet, request->given, &outcome->readings);
	read_values(outcome->sheet, request->given, &outcome->readings);
	return true;
}
