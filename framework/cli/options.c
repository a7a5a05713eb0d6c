/* Reading a command line. */
#include "framework/cli/command.h"
#include "framework/core/executor.h"

#include <getopt.h>
#include <stdio.h>
#include <string.h>

enum {
	REPEAT_LIMIT = 10000,
};

const struct option_help all_options[] = {
	{ OPTION_REFERENCE, optional_argument, "reference", "--reference[=PROFILE]",
	  "test the reference gateway; without PROFILE, each case gets a set-up that suits it" },
	{ OPTION_PICS, required_argument, "pics", "--pics FILE",
	  "the PICS, which says what the gateway supports and so selects the cases" },
	{ OPTION_PIXIT, required_argument, "pixit", "--pixit FILE",
	  "the PIXIT, which has the gateway's addresses, numbers and timers" },
	{ OPTION_WHERE, required_argument, "where", "--where EXPR",
	  "choose cases by their PICS items, as in 'PICS 6.2.1/5 AND NOT PICS 6.2.1/9'" },
	{ OPTION_EXCLUDE, required_argument, "exclude", "--exclude SELECTOR",
	  "leave these cases or rows out; may be repeated" },
	{ OPTION_SET, required_argument, "set", "--set KEY=VALUE",
	  "change a PIXIT setting or a PICS item, as in timers.T7=30s or 6.2.1/5=no; may be repeated" },
	{ OPTION_HEADER, required_argument, "set", "--set report.KEY=TEXT",
	  "set the test report's number, lab, client, gateway, engineer, manager, test_dates, date, "
	  "lab_comments or client_comments; may be repeated" },
	{ OPTION_RESUME, no_argument, "resume", "--resume", "go on with the campaign in the results folder" },
	{ OPTION_RERUN, required_argument, "rerun", "--rerun DIR",
	  "run the rows that did not pass in those results" },
	{ OPTION_REPEAT, required_argument, "repeat", "--repeat N",
	  "run each row N times, and name those whose verdict varies" },
	{ OPTION_FAIL_FAST, no_argument, "fail-fast", "--fail-fast",
	  "stop at the first row that does not pass" },
	{ OPTION_EXPECT, required_argument, "expect", "--expect FILE",
	  "fail only if the verdicts differ from this list of known failures, or earlier results" },
	{ OPTION_SHARD, required_argument, "shard", "--shard I/N",
	  "divide the cases into N parts, and take part I" },
	{ OPTION_LANES, required_argument, "lanes", "-j, --lanes N",
	  "run up to N rows at once (default: 64, or what the PIXIT allows)" },
	{ OPTION_OUT, required_argument, "out", "--out DIR", "the results folder (default: results)" },
	{ OPTION_MERGED_OUT, required_argument, "out", "--out DIR",
	  "write a copy of the results, or the merge of several, there (default: rewrite them in place)" },
	{ OPTION_DRAFT_OUT, required_argument, "out", "--out DIR",
	  "the folder for the drafts and their evidence" },
	{ OPTION_WHOLE_MESSAGES, no_argument, "verbose", "--verbose", "print each message in full" },
	{ OPTION_FROM, required_argument, "from", "--from sip|isup",
	  "the side that the call starts on (default: sip)" },
	{ OPTION_VERBOSE, no_argument, "verbose", "--verbose",
	  "print every row that does not pass, and each finding with its whole table and a ladder" },
	{ OPTION_JSON, no_argument, "json", "--json", "print JSON" },
	{ OPTION_HTML, required_argument, "html", "--html FILE",
	  "also write the findings and ladders as a page" },
	{ OPTION_CIC, required_argument, "cic", "--cic none|isup|bicc",
	  "the kind of circuit code that the message starts with (default: isup)" },
	{ OPTION_STATED, no_argument, "stated", "--stated",
	  "inject only the faults that `show` lists under Broken by" },
	{ OPTION_ONLY, required_argument, "only", "--only KIND",
	  "try only this kind of fault or variation, such as routes or crg; may be repeated" },
	{ OPTION_CAPTURES, required_argument, "captures", "--captures DIR",
	  "keep the capture of each trial that goes wrong" },
	{ OPTION_SUITE, required_argument, "suite", "--suite SUITE",
	  "the suite to prepare for (default: ts102710-2)" },
	{ OPTION_CSV, no_argument, "csv", "--csv", "write the PICS as a table for a spreadsheet" },
	{ OPTION_RESULTS, required_argument, "results", "--results DIR",
	  "also print the verdicts and ladders in those results" },
	{ OPTION_LOAD, required_argument, "load", "--load FILE.so",
	  "add a suite that was built outside the tree; may be repeated" },
	{ OPTION_HELP, no_argument, "help", "-h, --help", "print this help" },
	{ 0 },
};

bool command_takes(const struct command *command, enum option_id id)
{
	return id == OPTION_HELP || command->options & id;
}

void command_print_help(const struct command *command)
{
	printf("Usage: mgcftest %s %s\n\n%s.\n\n", command->name, command->operands, command->summary);
	for (const struct option_help *option = all_options; option->name; option++)
		if (command_takes(command, option->id))
			printf("  %-23s %s\n", option->spelling, option->meaning);
}

static bool read_count(const char *text, long limit, size_t *count)
{
	long number = 0;

	*count = text_to_number(text, &number) && number <= limit ? (size_t)number : 0;
	return *count;
}

static bool read_shard(struct invocation *invocation, const char *value)
{
	const char *slash = strchr(value, '/');

	return slash && read_count(slash + 1, SHARD_LIMIT, &invocation->shard_count) &&
	       read_count(text_head(invocation, value, (size_t)(slash - value)), (long)invocation->shard_count,
	                  &invocation->shard);
}

static bool store(struct invocation *invocation, enum option_id id, const char *value, struct problem *problem)
{
	const struct {
		unsigned ids;
		const char **text;
		struct text_list *list;
	} places[] = {
		{ OPTION_REFERENCE, .text = &invocation->profile },
		{ OPTION_PICS, .text = &invocation->pics },
		{ OPTION_PIXIT, .text = &invocation->pixit },
		{ OPTION_WHERE, .text = &invocation->where },
		{ OPTION_OUT | OPTION_MERGED_OUT | OPTION_DRAFT_OUT | OPTION_CAPTURES | OPTION_RESULTS |
		          OPTION_HTML,
		  .text = &invocation->out },
		{ OPTION_SUITE, .text = &invocation->suite },
		{ OPTION_FROM, .text = &invocation->from },
		{ OPTION_CIC, .text = &invocation->cic },
		{ OPTION_RERUN, .text = &invocation->rerun },
		{ OPTION_EXPECT, .text = &invocation->expect },
		{ OPTION_EXCLUDE, .list = &invocation->excluded },
		{ OPTION_SET | OPTION_HEADER, .list = &invocation->overrides },
		{ OPTION_ONLY, .list = &invocation->kinds },
		{ OPTION_LOAD, .list = &invocation->libraries },
	};

	invocation->given |= id;
	EACH(place, places, COUNT_OF(places)) {
		if (place->ids & id && place->list)
			text_list_add(invocation, place->list, value);
		else if (place->ids & id)
			*place->text = value;
	}
	if (id == OPTION_LANES && !read_count(value, LANE_LIMIT, &invocation->lanes))
		return PROBLEM(problem, "-j takes a number of lanes from 1 to %d, not \"%s\"", LANE_LIMIT,
		               value);
	if (id == OPTION_REPEAT && !read_count(value, REPEAT_LIMIT, &invocation->repeat))
		return PROBLEM(problem, "--repeat takes a number from 1 to %d, not \"%s\"", REPEAT_LIMIT,
		               value);
	return id != OPTION_SHARD || read_shard(invocation, value) ||
	       PROBLEM(problem, "--shard takes I/N, with I from 1 to N and N up to %d, not \"%s\"", SHARD_LIMIT,
	               value);
}

static bool read_options(const struct command *command, struct invocation *invocation, int argc, char **argv,
                         struct problem *problem)
{
	struct option long_options[COUNT_OF(all_options)] = { 0 };
	size_t count = 0;

	for (const struct option_help *option = all_options; option->name; option++)
		if (command_takes(command, option->id))
			long_options[count++] =
				(struct option){ option->name, option->argument, NULL, (int)option->id };
	for (int found = 0;
	     (found = getopt_long(argc, argv, command_takes(command, OPTION_LANES) ? ":hj:" : ":h",
	                          long_options, NULL)) != -1;) {
		if (found == ':')
			return PROBLEM(problem, "%s needs a value", argv[optind - 1]);
		if (found == '?')
			return PROBLEM(problem, "%s has no option %s; see `mgcftest %s --help`", command->name,
			               text_after(argv[optind - 1], "--")
			                       ? argv[optind - 1]
			                       : text_format(invocation, "-%c", optopt),
			               command->name);
		if (!store(invocation,
		           found == 'j'   ? OPTION_LANES
		           : found == 'h' ? OPTION_HELP
		                          : (enum option_id)found,
		           optarg, problem))
			return false;
	}
	return true;
}

struct invocation *invocation_parse(const struct command *command, int argc, char **argv,
                                    struct problem *problem)
{
	struct invocation *invocation = NEW(NULL, struct invocation);

	if (!read_options(command, invocation, argc, argv, problem)) {
		talloc_free(invocation);
		return NULL;
	}
	for (int i = optind; i < argc; i++)
		text_list_add(invocation, &invocation->operands, argv[i]);
	return invocation;
}
