/* Runs the steps that exchange messages, each as a row of its own, and prints what they find. */
#pragma once

#include "framework/core/executor.h"
#include "framework/peers/recorder.h"

#define KEEPS_TO_CIRCUITS "The gateway keeps to the circuits of the PIXIT"

struct examination {
	struct job_observer observer;
	/* NULL until the SIP sockets are open. */
	struct bench *bench;
	struct recorder *recorder;
	/* The step that is running, and whether it has got to its end. */
	struct step *step;
	bool step_done;
	/* Whether the gateway sent anything in the latest step. */
	bool was_answered;
	/* Somebody watches the messages as they pass, so a failure need not list them. */
	bool is_watched;
	/* The gateway has seized a circuit that is not in ss7.cics, and that has been said. */
	bool left_the_circuits;
	size_t failures;
	/* The rules and the quirks that have been warned of, each once. */
	struct text_list warned;
};

/* Embed this in whatever a step needs to know, or finds out. */
struct step {
	/* As in "ok    <name>". */
	const char *name;
	/* Where to look if it fails, unless what came back says more. */
	const char *settings;
	void (*run)(struct test *t, struct step *step);
};

/* Freeing it closes the bench. The recorder must outlive it. */
struct examination *examination_new(TALLOC_CTX *owner, struct recorder *recorder);

/* These two print why they fail. Breaches of the rules are only warnings on that bench. */
bool examination_open_sip(struct examination *examination, const struct pixit *pixit,
                          struct onlooker *onlooker);
bool examination_open_link(struct examination *examination);

/* Runs the step once, and prints its warnings, and its failure. */
bool examination_try(struct examination *examination, struct step *step);

/* The same, and a step that works is printed too. */
bool examination_check(struct examination *examination, struct step *step);

/* `label` is "ok", "FAIL" and so on, or empty for a line that goes on with the one before. */
void examination_print(const char *label, const char *text, ...) PRINTF_LIKE(2);

/* Prints a failure that no step has found. `exchange` has what was sent and what came back. */
void examination_fail(struct examination *examination, const char *name, const char *cause,
                      struct text_list exchange, const char *settings);
