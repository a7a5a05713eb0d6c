/* The operator PCO: a person at the terminal, or a command. Other rows go on while one waits for its answer. */
#include "framework/api/bearer.h"
#include "framework/api/isup.h"
#include "framework/core/test.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#define POLL_INTERVAL (10 * MILLISECOND)

enum {
	LONGEST_ANSWER = 200,
	READS_PER_TURN = 4096,
};

/* Freeing it ends a command that is still running, also when the row is interrupted. */
struct inquiry {
	struct test *test;
	struct patience patience;
	int input;
	/* 0 for a person, and once the command has ended. */
	pid_t command;
	char line[LONGEST_ANSWER + 1];
	size_t length;
	bool line_ended;
	bool input_ended;
	struct problem problem;
};

static int end_inquiry(struct inquiry *inquiry)
{
	if (inquiry->command) {
		kill(-inquiry->command, SIGKILL);
		waitpid(inquiry->command, NULL, 0);
	}
	if (inquiry->input != STDIN_FILENO)
		close(inquiry->input);
	return 0;
}

/* Keeps the first line. A person's next line is left for the next question; a command's is dropped. */
static void read_waiting(struct inquiry *inquiry)
{
	struct pollfd watch = { .fd = inquiry->input, .events = POLLIN };
	char character = 0;

	for (unsigned i = 0; i < READS_PER_TURN && !inquiry->input_ended && poll(&watch, 1, 0) == 1; i++) {
		inquiry->input_ended = read(inquiry->input, &character, 1) != 1;
		inquiry->line_ended |= inquiry->input_ended || character == '\n';
		if (!inquiry->line_ended && inquiry->length < LONGEST_ANSWER)
			inquiry->line[inquiry->length++] = character;
		if (inquiry->line_ended && inquiry->input == STDIN_FILENO)
			return;
	}
}

static bool wait_a_moment(struct inquiry *inquiry)
{
	return test_poll_patiently(inquiry->test, &inquiry->patience, POLL_INTERVAL) ||
	       PROBLEM(&inquiry->problem, "no answer within %s (operator.timeout)",
	               duration_text(inquiry, pixit_of(inquiry->test)->helper.timeout));
}

/* The answer in the action's own spelling, or NULL. */
static const char *known_answer(struct inquiry *inquiry, const struct operator_action *action)
{
	const struct text_list answers = text_split(inquiry->test, action->answers, " ");
	const char *given = text_trimmed(inquiry, inquiry->line, inquiry->length);

	EACH(answer, answers.items, answers.count)
		if (text_equal_any_case(*answer, given))
			return *answer;
	problem_set(&inquiry->problem, "the answer \"%s\" is none of: %s", given, action->answers);
	return NULL;
}

static const char *ask_person(struct inquiry *inquiry, const struct operator_action *action)
{
	const struct test *t = inquiry->test;
	const char *answer = NULL;

	/* What was typed before the question is no answer to it. */
	tcflush(STDIN_FILENO, TCIFLUSH);
	fflush(stdout);
	while (!answer && !inquiry->input_ended) {
		fprintf(stderr, "\n%s: %s\nType one of: %s\n> ", t->definition->id, action->wording,
		        action->answers);
		inquiry->length = 0;
		inquiry->line_ended = false;
		while (!inquiry->line_ended) {
			if (!wait_a_moment(inquiry))
				return NULL;
			read_waiting(inquiry);
		}
		answer = known_answer(inquiry, action);
	}
	if (!answer)
		problem_set(&inquiry->problem, "the standard input has ended");
	return answer;
}

/* In a process group of its own, so that what it has started ends with it. */
static int spawn(const struct text_list *words, int output, pid_t *pid)
{
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;

	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);

	const int error =
		posix_spawnp(pid, words->items[0], &files, &attributes, (char *const *)words->items, environ);

	posix_spawnattr_destroy(&attributes);
	posix_spawn_file_actions_destroy(&files);
	return error;
}

static bool start_command(struct inquiry *inquiry, const struct operator_action *action)
{
	const struct text_list command = pixit_of(inquiry->test)->helper.command;
	struct text_list words = { 0 };
	int ends[2];
	pid_t pid = 0;

	EACH(word, command.items, command.count)
		text_list_add(inquiry, &words, *word);
	text_list_add(inquiry, &words, action->name);
	EACH(value, action->values.items, action->values.count)
		text_list_add(inquiry, &words, *value);
	text_list_add(inquiry, &words, NULL);
	if (pipe2(ends, O_CLOEXEC) != 0)
		return PROBLEM(&inquiry->problem, "cannot make a pipe: %s", strerror(errno));

	const int error = spawn(&words, ends[1], &pid);

	close(ends[1]);
	inquiry->input = ends[0];
	inquiry->command = error ? 0 : pid;
	return !error || PROBLEM(&inquiry->problem, "cannot run %s (operator.command): %s", words.items[0],
	                         strerror(error));
}

static const char *ask_command(struct inquiry *inquiry, const struct operator_action *action)
{
	int status = 0;

	if (!start_command(inquiry, action))
		return NULL;
	while (inquiry->command) {
		if (!wait_a_moment(inquiry))
			return NULL;
		if (waitpid(inquiry->command, &status, WNOHANG) != 0)
			inquiry->command = 0;
		read_waiting(inquiry);
	}
	if (WIFSIGNALED(status))
		problem_set(&inquiry->problem, "operator.command died: %s", strsignal(WTERMSIG(status)));
	else if (WEXITSTATUS(status) != 0)
		problem_set(&inquiry->problem, "operator.command ended with status %d", WEXITSTATUS(status));
	else
		return known_answer(inquiry, action);
	return NULL;
}

const char *operator_ask(struct test *t, const struct operator_action *action)
{
	const struct operator_settings *settings = &pixit_of(t)->helper;
	const char *asked = format("%s%s%s", action->name, action->values.count ? " " : "",
	                           text_join(t, action->values, " "));

	test_leave_if_decided(t);
	if (settings->mode == OPERATOR_NONE) {
		test_unobserved(t, "there is no operator for \"%s\": add operator.mode to the PIXIT", asked);
		return NULL;
	}

	struct inquiry *inquiry = NEW(t, struct inquiry);

	inquiry->test = t;
	inquiry->patience = test_patience(t, settings->timeout);
	inquiry->input = STDIN_FILENO;
	talloc_set_destructor(inquiry, end_inquiry);

	const char *answer =
		settings->mode == OPERATOR_PROMPT ? ask_person(inquiry, action) : ask_command(inquiry, action);

	if (answer)
		note(t, "operator: %s: %s", asked, answer);
	else
		test_unobserved(t, "operator: %s: %s", asked, inquiry->problem.text);
	talloc_free(inquiry);
	return answer;
}

void operator_do_at(struct source_line where, struct test *t, struct call *call, const char *name,
                    const char *wording)
{
	struct operator_action action = { .name = name, .wording = wording, .answers = "done cannot" };

	t->where = where;
	test_begin_body(t, true);
	if (call) {
		action.wording = format("%s circuit %u.", wording, isup_circuit(call));
		text_list_add(t, &action.values, format("circuit=%u", isup_circuit(call)));
	}

	const char *answer = operator_ask(t, &action);

	if (!text_equal(answer, "done"))
		inconclusive_at(where, t, "%s",
		                answer ? format("the operator cannot do \"%s\"", name) : t->unobserved);
}
