/* doctor and call. */
#include "framework/doctor/doctor.h"

#include "framework/cli/command.h"
#include "framework/core/stop.h"
#include "reports/store/folder.h"

#include <stdio.h>
#include <string.h>

enum {
	LONGEST_NUMBER = 24,
};

/* What was found stands whether or not the capture can be kept. */
static void keep_capture(struct invocation *invocation, const char *stem, const struct recorder *recorder)
{
	struct problem problem;

	if (recorder_capture(recorder)->count == 0)
		return;

	const char *path = folder_add_capture(invocation, invocation->out ? invocation->out : DEFAULT_FOLDER,
	                                      stem, recorder_capture(recorder), &problem);

	if (path) {
		printf("The capture is in %s\n", text_printable(invocation, path));
		return;
	}
	problem_prefix(&problem, "warning: the capture is lost");
	complain(EXIT_TROUBLE, &problem);
}

static bool read_files(struct invocation *invocation, struct target_list *targets, struct problem *problem)
{
	struct pick_list picks = { 0 };
	size_t selected = 0;

	if (!targets_from_files(invocation, invocation->pics, invocation->pixit, invocation->overrides, targets,
	                        problem) ||
	    (invocation->pics && !invocation_picks(invocation, *targets, &picks, problem)))
		return false;
	print_warnings(*targets);
	EACH(pick, picks.items, picks.count)
		selected += pick->target != NULL;
	if (invocation->pics)
		printf("ok    The files are valid, and select %zu of %zu cases\n", selected, picks.count);
	else
		puts("ok    The PIXIT is valid");
	return true;
}

static void print_health(struct health health)
{
	if (stop_reason())
		puts("The check was interrupted.");
	else if (health.failures)
		printf("The set-up does not work yet: %zu step%s failed.\n", health.failures,
		       health.failures == 1 ? "" : "s");
	else
		printf("The set-up works.%s\n",
		       health.warnings ? " What the warnings name may still cost verdicts." : "");
}

static enum exit_status doctor(struct invocation *invocation)
{
	struct problem problem = { "doctor takes --pixit FILE, with or without --pics FILE, and no operand" };
	struct recorder *recorder = recorder_new(invocation);
	struct target_list targets = { 0 };

	if (!invocation->pixit || invocation->operands.count || !read_files(invocation, &targets, &problem))
		return complain_of_files(targets, &problem);
	stop_on_signals();

	const struct health health = doctor_examine(targets.items[0].pixit, recorder);

	print_health(health);
	keep_capture(invocation, "doctor", recorder);
	return health.failures || stop_reason() ? EXIT_TROUBLE : EXIT_ALL_PASSED;
}

const struct command doctor_command = {
	.name = "doctor",
	.operands = "--pixit FILE [--pics FILE]",
	.summary = "Check the files, the links, the circuits and the routes, step by step",
	.options = OPTION_PICS | OPTION_PIXIT | OPTION_SET | OPTION_LOAD | OPTION_OUT,
	.run = doctor,
};

static bool read_direction(const char *side, enum direction *direction, struct problem *problem)
{
	*direction = text_equal_any_case(side, "isup") ? FROM_ISUP : FROM_SIP;
	return !side || *direction == FROM_ISUP || text_equal_any_case(side, "sip") ||
	       PROBLEM(problem, "--from takes sip or isup, not \"%s\"", side);
}

/* A number of the gateway's own country is national, however it is written. */
static bool read_callee(TALLOC_CTX *owner, const char *written, const struct number_settings *numbers,
                        struct callee *callee, struct problem *problem)
{
	const char *number = text_join(owner, text_split(owner, written, " -"), "");
	const bool is_global = *number == '+';
	const bool is_abroad = is_global && !text_after(number + 1, numbers->country_code);
	const char *digits = number + is_global + (is_global && !is_abroad ? strlen(numbers->country_code) : 0);

	*callee = (struct callee){ digits, is_abroad ? "" : NULL };
	return (text_is_digits(digits) && strlen(digits) <= LONGEST_NUMBER) ||
	       PROBLEM(problem, "\"%s\" is neither a national number nor one with + and its country code",
	               written);
}

static enum exit_status call(struct invocation *invocation)
{
	static const enum exit_status statuses[] = { [CALL_ANSWERED] = EXIT_ALL_PASSED,
		                                     [CALL_FAILED] = EXIT_NOT_PASSED,
		                                     [CALL_NOT_PLACED] = EXIT_TROUBLE };
	struct problem problem = { "call takes --pixit FILE, and one number at most" };
	const struct text_list operands = invocation->operands;
	struct recorder *recorder = recorder_new(invocation);
	struct target_list targets = { 0 };
	enum direction direction = FROM_SIP;
	struct callee callee = { 0 };

	if (!invocation->pixit || operands.count > 1 ||
	    !read_direction(invocation->from, &direction, &problem) ||
	    !targets_from_files(invocation, NULL, invocation->pixit, invocation->overrides, &targets,
	                        &problem) ||
	    (operands.count &&
	     !read_callee(invocation, operands.items[0], &targets.items[0].pixit->numbers, &callee, &problem)))
		return complain_of_files(targets, &problem);
	print_warnings(targets);
	stop_on_signals();

	const enum ladder_detail detail =
		invocation->given & OPTION_WHOLE_MESSAGES ? WHOLE_MESSAGES : ARROWS_ONLY;
	const enum call_outcome outcome =
		doctor_call(targets.items[0].pixit, direction, callee, detail, recorder);

	if (outcome != CALL_ANSWERED && !stop_reason())
		puts(DOCTOR_ADVICE ".");
	keep_capture(invocation, "call", recorder);
	return statuses[outcome];
}

const struct command call_command = {
	.name = "call",
	.operands = "--pixit FILE [--from sip|isup] [--verbose] [NUMBER]",
	.summary = "Place one call through the gateway, and draw its messages as they pass",
	.options = OPTION_PIXIT | OPTION_FROM | OPTION_SET | OPTION_OUT | OPTION_WHOLE_MESSAGES,
	.run = call,
};
