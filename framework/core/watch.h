/* Joins the monitors to a running row: what a breach of a rule means for its verdict. */
#pragma once

#include "framework/monitors/rule.h"

#define TESTER_END END_A
#define GATEWAY_END END_B

/* Set in the environment, it holds the tester to the rules against any gateway, as against the reference. */
#define STRICT_VARIABLE "MGCFTEST_STRICT"

/* How the note on a breach of a waived rule starts. */
#define WAIVED_NOTE "waived: "

struct test;

/* For a monitor that has rules about what never came. Embed this in its owner. */
struct watch_closer {
	void (*close)(struct watch_closer *closer, const struct passage *end);
	struct watch_closer *next;
};

/* A member of the row. */
struct watch {
	struct breach_observer observer;
	/* The names of the rules that the case breaks on purpose. */
	struct text_list intended;
	/* The first other breach by the tester, in words; or NULL. */
	const char *testers_breach;
	/* NULL if there is none. */
	const struct withheld_breach *withheld;
	/* The body was being proved. Its postamble is not disguised as the body was, so the two may disagree.
	 */
	bool was_proved;
	struct watch_closer *closers;
};

/* For showing a monitor the message that the row has recorded last. `name` may be NULL. */
struct passage watch_passage(struct test *t, enum end sender, const char *name, const char *title);

void watch_add_closer(struct test *t, struct watch_closer *closer);

/* When the body has ended. */
void watch_release(struct test *t);

/* When the calls are cleared. Where the tester is held to the rules, its breach turns a pass into `error`. */
void watch_finish(struct test *t);
