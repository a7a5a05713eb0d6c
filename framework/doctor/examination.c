#include "framework/doctor/examination.h"

#include "framework/core/stop.h"
#include "framework/doctor/exchange.h"
#include "framework/peers/assembly.h"
#include "framework/peers/plain_call.h"

#include <stdio.h>
#include <string.h>

/* The row that a step runs as. */
struct step_row {
	struct row row;
	struct examination *examination;
};

void examination_print(const char *label, const char *text, ...)
{
	va_list arguments;

	va_start(arguments, text);
	char *line = text_vformat(NULL, text, arguments);
	va_end(arguments);

	printf("%-6s%s\n", label, text_printable(line, line));
	fflush(stdout);
	talloc_free(line);
}

void examination_fail(struct examination *examination, const char *name, const char *cause,
                      struct text_list exchange, const char *settings)
{
	examination->failures++;
	examination_print("FAIL", "%s: %s", name, cause);
	EACH(line, exchange.items, exchange.count)
		examination_print("", "%s", *line);
	examination_print("", "look at:   %s", settings);
}

/* False if that has been warned of before. */
static bool warn_once(struct examination *examination, const char *subject, const char *text)
{
	if (text_list_has(examination->warned, subject))
		return false;
	text_list_add(examination, &examination->warned, text_copy(examination, subject));
	examination_print("warn", "%s", text);
	return true;
}

static void warn_of_breach(struct examination *examination, const struct test *t, const char *breach)
{
	EACH(rule, t->result.waived_rules.items, t->result.waived_rules.count) {
		if (!strstr(breach, text_format(examination, "(rule %s,", *rule)) ||
		    text_list_has(pixit_of(t)->waive, *rule) || !warn_once(examination, *rule, breach))
			continue;
		examination_print(
			"", "Rows that meet this will not pass, unless the PIXIT has \"waive\": [\"%s\"].",
			*rule);
	}
}

static void print_notes(struct examination *examination, const struct test *t)
{
	EACH(text, t->result.notes.items, t->result.notes.count) {
		const char *breach = text_after(*text, WAIVED_NOTE);
		const char *quirk = text_after(*text, QUIRK_NOTE);

		if (breach)
			warn_of_breach(examination, t, breach);
		else if (quirk)
			warn_once(examination, quirk, quirk);
		else if (!examination->step_done && !text_after(*text, "postamble"))
			examination_print("note", "%s", *text);
	}
}

static void report_failure(struct examination *examination, const struct test *t, const char *name,
                           const char *settings)
{
	examination_fail(examination, name, t->result.reason,
	                 examination->is_watched ? (struct text_list){ 0 } : exchange_lines(examination, t),
	                 settings);
}

static void on_step_ended(struct job_observer *observer, const struct job *job, const struct test *t)
{
	struct examination *examination = OWNER_OF(observer, struct examination, observer);
	const struct step *step = examination->step;

	(void)job;
	examination->was_answered = exchange_has_answer(t);
	if (stop_reason())
		return;
	if (exchange_leaves_the_circuits(t)) {
		if (!examination->left_the_circuits)
			report_failure(examination, t, KEEPS_TO_CIRCUITS,
			               "ss7.cics, which must list the whole trunk group");
		examination->left_the_circuits = true;
	} else if (!examination->step_done) {
		report_failure(examination, t, step->name, exchange_advice(examination, t, step->settings));
	} else if (t->result.verdict != VERDICT_PASS) {
		warn_once(examination, t->result.reason, t->result.reason);
	}
	print_notes(examination, t);
}

static void run_step(struct test *t, size_t index)
{
	struct examination *examination = OWNER_OF(t->row, const struct step_row, row)->examination;

	(void)index;
	body_begins(t);
	examination->step->run(t, examination->step);
	test_leave_if_decided(t);
	t->observations++;
	examination->step_done = true;
}

bool examination_try(struct examination *examination, struct step *step)
{
	static const struct test_case definition = {
		.id = "doctor", .exclusive = FOR_WHOLE_GATEWAY, .file = __FILE__, .run = run_step
	};
	const struct step_row row = { .row.name = ONLY_ROW, .examination = examination };

	examination->step = step;
	examination->step_done = false;
	if (!stop_reason())
		executor_run_alone(examination->bench,
		                   &(struct job){ .definition = &definition, .row = &row.row },
		                   &examination->observer);
	examination->step = NULL;
	return examination->step_done;
}

bool examination_check(struct examination *examination, struct step *step)
{
	const bool works = examination_try(examination, step);

	if (works)
		examination_print("ok", "%s", step->name);
	return works;
}

struct examination *examination_new(TALLOC_CTX *owner, struct recorder *recorder)
{
	struct examination *examination = NEW(owner, struct examination);

	examination->observer.ended = on_step_ended;
	examination->recorder = recorder;
	return examination;
}

bool examination_open_sip(struct examination *examination, const struct pixit *pixit, struct onlooker *onlooker)
{
	struct problem problem;

	examination->bench = bench_open(examination, pixit, &problem);
	if (!examination->bench) {
		examination_fail(examination, "The tester listens for SIP", problem.text,
		                 (struct text_list){ 0 },
		                 pixit->over_sip_i ? "sip.local, sip_i.local and tls" : "sip.local and tls");
		return false;
	}
	examination->bench->overlooks_breaches = true;
	examination->is_watched = onlooker;
	recorder_follow_rows(examination->recorder, examination->bench, onlooker);
	return true;
}

bool examination_open_link(struct examination *examination)
{
	struct bench *bench = examination->bench;
	struct problem problem;

	if (!bench_connect(bench, &problem)) {
		examination_fail(examination, "The association is made", problem.text, (struct text_list){ 0 },
		                 address_is_set(&bench->pixit->ss7.listen) ? "ss7.transport and ss7.listen"
		                                                           : "ss7.transport and ss7.connect");
		return false;
	}
	recorder_follow_link(examination->recorder, bench);
	return true;
}
