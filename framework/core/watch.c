#include "framework/api/rules.h"
#include "framework/core/test.h"
#include "framework/monitors/catalogue.h"

#include <stdlib.h>

static const char *breach_text(struct test *t, const struct rule_breach *breach)
{
	return text_format(t, "%s: %s (rule %s, %s)", breach->passage->title, breach->text, breach->rule->name,
	                   breach->rule->clause);
}

/* False if it was there already. */
static bool list_rule(struct test *t, struct text_list *names, const struct rule *rule)
{
	if (text_list_has(*names, rule->name))
		return false;
	text_list_add(t, names, rule->name);
	return true;
}

static void blame_tester(struct test *t, const struct rule_breach *breach)
{
	if (text_list_has(t->watch.intended, breach->rule->name) || t->watch.was_proved)
		return;

	const char *text = text_format(t, "the tester's own %s", breach_text(t, breach));

	note(t, "%s", text);
	if (!t->watch.testers_breach)
		t->watch.testers_breach = text;
}

/*
 * A row that stopped short of its purpose keeps its verdict. So does one that the tester has cleared against
 * the rules, since it may have provoked what followed.
 */
static bool counts_for_verdict(const struct test *t)
{
	return !t->in_postamble || (t->body_ran && !t->watch.testers_breach && !t->watch.was_proved);
}

/*
 * A breach that does not stop the row at once. In a preamble it waits to see whether the body repeats it, and
 * in a row that is being proved it waits so that the case's own checks are tried first.
 */
struct withheld_breach {
	const struct rule *rule;
	struct finding finding;
	const char *reason;
	struct source_line where;
	bool in_preamble;
};

static bool is_being_proved(const struct test *t)
{
	return t->tap && t->tap->tries_case_first;
}

static void withhold(struct test *t, const struct rule_breach *breach, struct finding finding)
{
	struct withheld_breach *withheld = NEW(t, struct withheld_breach);

	*withheld = (struct withheld_breach){ breach->rule, finding, breach_text(t, breach), t->where,
		                              test_in_preamble(t) };
	t->watch.withheld = withheld;
}

static bool is_retransmission(const struct test *t, size_t frame)
{
	for (size_t i = 0; i + 1 < frame; i++)
		if (bytes_equal(t->capture.frames[i].bytes, t->capture.frames[frame - 1].bytes))
			return true;
	return false;
}

/* Anything else that goes wrong after a faulty preamble may be a result of it, but the same habit again is not.
 */
static void judge_after_preamble(struct test *t, const struct rule_breach *breach, struct finding finding)
{
	if (test_in_preamble(t)) {
		if (list_rule(t, &t->result.broken_rules, breach->rule))
			note(t, "preamble: %s", breach_text(t, breach));
	} else if (text_list_has(t->result.broken_rules, breach->rule->name) &&
	           t->result.verdict == VERDICT_SKIPPED && !is_retransmission(t, finding.frame)) {
		note(t, "preamble: %s", t->watch.withheld->reason);
		t->watch.withheld = NULL;
		test_breach(t, finding, breach_text(t, breach));
	}
}

static void blame_gateway(struct test *t, const struct rule_breach *breach)
{
	const struct passage *passage = breach->passage;
	struct finding finding = { .received = passage->name ? text_copy(t, passage->name) : NULL,
		                   .frame = passage->frame };

	if (breach->field)
		text_list_add(t, &finding.fields, text_copy(t, breach->field));
	if (!counts_for_verdict(t)) {
		note(t, "postamble: %s", breach_text(t, breach));
	} else if (is_being_proved(t)) {
		if (!t->watch.withheld)
			withhold(t, breach, finding);
	} else if (t->watch.withheld) {
		judge_after_preamble(t, breach, finding);
	} else if (list_rule(t, &t->result.broken_rules, breach->rule)) {
		if (test_in_preamble(t) && t->result.verdict == VERDICT_SKIPPED)
			withhold(t, breach, finding);
		else
			test_breach(t, finding, breach_text(t, breach));
	}
}

static void on_breach(struct breach_observer *observer, const struct rule_breach *breach)
{
	struct test *t = OWNER_OF(observer, struct test, watch.observer);

	if (breach->passage->sender == TESTER_END)
		blame_tester(t, breach);
	else if (!t->bench->overlooks_breaches && !text_list_has(pixit_of(t)->waive, breach->rule->name))
		blame_gateway(t, breach);
	else if (list_rule(t, &t->result.waived_rules, breach->rule))
		note(t, WAIVED_NOTE "%s", breach_text(t, breach));
}

struct passage watch_passage(struct test *t, enum end sender, const char *name, const char *title)
{
	t->watch.observer.breached = on_breach;
	return (struct passage){ .sender = sender,
		                 .frame = t->capture.count < CAPTURE_FRAME_LIMIT ? t->capture.count : 0,
		                 .time = clock_now(),
		                 .name = name,
		                 .title = title,
		                 .observer = &t->watch.observer };
}

void watch_add_closer(struct test *t, struct watch_closer *closer)
{
	closer->next = t->watch.closers;
	t->watch.closers = closer;
}

void watch_release(struct test *t)
{
	const struct withheld_breach *breach = t->watch.withheld;

	t->watch.was_proved = is_being_proved(t);
	if (!breach || t->result.verdict == VERDICT_ERROR)
		return;
	if (t->watch.was_proved && t->result.verdict >= (breach->in_preamble ? VERDICT_INCONC : VERDICT_FAIL))
		return;
	/* The breach came first, so it takes the place of whatever the body went on to find. */
	t->result.verdict = VERDICT_SKIPPED;
	t->body_ran = false;
	t->where = breach->where;
	list_rule(t, &t->result.broken_rules, breach->rule);
	t->preamble_depth += breach->in_preamble;
	test_breach(t, breach->finding, breach->reason);
	t->preamble_depth -= breach->in_preamble;
}

void watch_finish(struct test *t)
{
	const struct passage end = watch_passage(t, GATEWAY_END, NULL, "");
	const bool strict = pixit_of(t)->faces_reference || getenv(STRICT_VARIABLE);

	for (struct watch_closer *closer = t->watch.closers; closer; closer = closer->next)
		closer->close(closer, &end);
	/* Any other verdict stands: the tester may only have echoed what the gateway did wrong. */
	if (strict && t->watch.testers_breach && t->result.verdict == VERDICT_PASS &&
	    !t->result.waived_rules.count)
		test_interrupt(t, VERDICT_ERROR, "%s", t->watch.testers_breach);
}

void break_rule_on_purpose(struct test *t, const char *name)
{
	struct problem problem;
	const struct rule *rule = rule_find(name, &problem);

	if (!rule)
		test_broken(t, "%s", problem.text);
	list_rule(t, &t->watch.intended, rule);
}
