#include "base/version.h"
#include "framework/campaign/loading.h"
#include "framework/cli/command.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static void print_usage(FILE *out)
{
	fputs("mgcftest tests a gateway between SIP and ISUP against ETSI's test purposes.\n\n", out);
	for (const struct command *const *command = commands; *command; command++)
		fprintf(out, "  mgcftest %s %s\n      %s.\n", (*command)->name, (*command)->operands,
		        (*command)->summary);
	fputs("  mgcftest COMMAND --help\n"
	      "  mgcftest --version\n\n"
	      "A PICS is a file that says what the gateway supports, and a PIXIT says how to reach it.\n"
	      "A case tests one purpose. It runs once for each of its rows, which are its sets of values.\n"
	      "A selector picks cases: SUITE, SUITE/GLOB or SUITE/ID:ROW, as in ts102710-2/TP_107_002:VA_06.\n"
	      "To see the tester at work with no gateway of your own, try `mgcftest run --reference`.\n\n"
	      "Exit status:\n"
	      "  0  Everything that ran has passed.\n"
	      "  1  A row has failed, or is inconclusive.\n"
	      "  2  The command line or a file is wrong, or there is nothing to run.\n"
	      "  3  The tester or a link has failed, or the gateway cannot be reached.\n",
	      out);
}

static enum exit_status run(const struct command *command, int argc, char **argv)
{
	struct problem problem;
	struct invocation *invocation = invocation_parse(command, argc, argv, &problem);
	enum exit_status status = EXIT_ALL_PASSED;

	if (!invocation)
		return complain(EXIT_USAGE, &problem);
	if (invocation->given & OPTION_HELP)
		command_print_help(command);
	else if (!suites_load(invocation->libraries, &problem))
		status = complain(EXIT_USAGE, &problem);
	else
		status = command->run(invocation);
	talloc_free(invocation);
	return status;
}

static enum exit_status dispatch(int argc, char **argv)
{
	struct text_list names = { 0 };
	struct problem problem;

	if (argc < 2) {
		print_usage(stderr);
		return EXIT_USAGE;
	}
	if (text_equal(argv[1], "--help") || text_equal(argv[1], "-h") || text_equal(argv[1], "help")) {
		print_usage(stdout);
		return EXIT_ALL_PASSED;
	}
	if (text_equal(argv[1], "--version")) {
		puts("mgcftest " MGCFTEST_VERSION);
		return EXIT_ALL_PASSED;
	}
	for (const struct command *const *command = commands; *command; command++)
		if (text_equal(argv[1], (*command)->name))
			return run(*command, argc - 1, argv + 1);
	for (const struct command *const *command = commands; *command; command++)
		text_list_add(NULL, &names, (*command)->name);
	problem_unknown_name(&problem, "command", argv[1], names);
	talloc_free(names.items);
	return complain(EXIT_USAGE, &problem);
}

int main(int argc, char **argv)
{
	const enum exit_status status = dispatch(argc, argv);
	struct problem problem;

	if (fflush(stdout) == 0 || errno == EPIPE)
		return (int)status;
	problem_set(&problem, "cannot write the output: %s", strerror(errno));
	return (int)complain(EXIT_TROUBLE, &problem);
}
