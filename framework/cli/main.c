#include "base/version.h"
#include "framework/cli/command.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

static const struct command *const commands[] = { &init_command,  &doctor_command,  &run_command,
	                                          &list_command,  &show_command,    &decode_command,
	                                          &prove_command, &describe_command };

static void print_usage(FILE *out)
{
	fputs("mgcftest tests a gateway between SIP and ISUP against ETSI's test purposes.\n\n", out);
	EACH(command, commands, COUNT_OF(commands))
		fprintf(out, "  mgcftest %s %s\n      %s.\n", (*command)->name, (*command)->operands,
		        (*command)->summary);
	fputs("  mgcftest COMMAND --help\n"
	      "  mgcftest --version\n\n"
	      "A selector is SUITE, SUITE/GLOB or SUITE/ID:ROW, such as ts102710-2/TP_107_002:VA_06.\n"
	      "Exit status: 0 all that ran passed; 1 a fail or inconc; 2 wrong usage or files, or nothing to "
	      "run;\n"
	      "3 an error, or the gateway cannot be reached.\n",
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
	else
		status = command->run(invocation);
	talloc_free(invocation);
	return status;
}

static enum exit_status dispatch(int argc, char **argv)
{
	const char *names[COUNT_OF(commands)];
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
	for (size_t i = 0; i < COUNT_OF(commands); i++) {
		if (text_equal(argv[1], commands[i]->name))
			return run(commands[i], argc - 1, argv + 1);
		names[i] = commands[i]->name;
	}
	problem_unknown_name(&problem, "command", argv[1], (struct text_list){ names, COUNT_OF(names) });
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
