#include "tests/support/script.h"

#include <fcntl.h>
#include <unistd.h>

static const struct {
	enum operator_mode mode;
	enum verdict verdict;
	/* Separated by |, or what the person types. */
	const char *command;
	const char *reason;
} operators[] = {
	{ OPERATOR_NONE, VERDICT_INCONC, "", "add operator.mode to the PIXIT" },
	{ OPERATOR_COMMAND, VERDICT_PASS, "printf| Done\\r\\nmore\\n%s", "" },
	{ OPERATOR_COMMAND, VERDICT_INCONC, "printf|cannot\\n%s", "the operator cannot do \"send-upt\"" },
	{ OPERATOR_COMMAND, VERDICT_INCONC, "echo|$(echo done);",
	  "the answer \"$(echo done); send-upt\" is none of" },
	{ OPERATOR_COMMAND, VERDICT_INCONC, "printf|\\033[2J\\n%s", "\\x1b[2J" },
	{ OPERATOR_COMMAND, VERDICT_INCONC, "false", "ended with status 1" },
	{ OPERATOR_COMMAND, VERDICT_INCONC, "/no/such/program", "cannot run /no/such/program" },
	{ OPERATOR_COMMAND, VERDICT_INCONC, "yes", "no answer within" },
	{ OPERATOR_PROMPT, VERDICT_PASS, "what?\ndone\n", "" },
	{ OPERATOR_PROMPT, VERDICT_INCONC, "what?\n", "the standard input has ended" },
};

static void ask_for_upt(struct test *t, size_t index)
{
	const char *command = operators[index].command;

	((struct pixit *)pixit_of(t))->helper = (struct operator_settings){
		operators[index].mode,
		text_split(t, command, "|"),
		text_equal(command, "yes") ? 50 * MILLISECOND : 60 * SECOND,
	};
	operator_do(t, "send-upt", "Make the gateway send UPT.");
	expect_silence(call_new(t));
}

START_TEST(only_a_clear_answer_lets_the_case_go_on)
{
	const char *screen = write_bytes("screen", bytes_of_text(""));

	dup2(open(write_bytes("typed", bytes_of_text(operators[_i].command)), O_RDONLY), STDIN_FILENO);
	dup2(open(screen, O_WRONLY), STDERR_FILENO);

	const struct row_result result = script_run(ask_for_upt, (size_t)_i);

	assert_result(result, operators[_i].verdict, operators[_i].reason);
	if (result.verdict == VERDICT_PASS)
		ck_assert_str_eq(result.notes.items[0], "operator: send-upt: done");
	if (operators[_i].mode == OPERATOR_PROMPT)
		assert_contains(read_text(screen), "Make the gateway send UPT.\nType one of: done cannot");
}

SUITE_OF("Operator")
{
	ADD_TABLE_TEST(tests, only_a_clear_answer_lets_the_case_go_on, operators);
}
