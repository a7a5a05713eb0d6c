/* The commands of mgcftest, and what they share. */
#pragma once

#include "framework/campaign/targets.h"
#include "reports/results.h"

#include <jansson.h>

#define DEFAULT_FOLDER "results"
#define DOCTOR_ADVICE "`mgcftest doctor` checks the set-up, and names the settings to look at"

enum exit_status {
	EXIT_ALL_PASSED = 0,
	EXIT_NOT_PASSED = 1,
	EXIT_USAGE = 2,
	EXIT_TROUBLE = 3,
};

enum {
	SHARD_LIMIT = 1000,
};

enum option_id {
	OPTION_REFERENCE = 1 << 0,
	OPTION_PICS = 1 << 1,
	OPTION_PIXIT = 1 << 2,
	OPTION_WHERE = 1 << 3,
	OPTION_LANES = 1 << 4,
	OPTION_OUT = 1 << 5,
	OPTION_JSON = 1 << 6,
	OPTION_CIC = 1 << 7,
	OPTION_STATED = 1 << 8,
	OPTION_CAPTURES = 1 << 9,
	OPTION_HELP = 1 << 10,
	OPTION_HTML = 1 << 30,
	OPTION_SUITE = 1 << 11,
	OPTION_EXCLUDE = 1 << 12,
	OPTION_RESUME = 1 << 13,
	OPTION_RERUN = 1 << 14,
	OPTION_REPEAT = 1 << 15,
	OPTION_FAIL_FAST = 1 << 16,
	OPTION_SET = 1 << 17,
	OPTION_EXPECT = 1 << 18,
	OPTION_SHARD = 1 << 19,
	OPTION_RESULTS = 1 << 20,
	OPTION_LOAD = 1 << 21,
	OPTION_CSV = 1 << 22,
	OPTION_ONLY = 1 << 23,
	OPTION_FROM = 1 << 24,
	OPTION_MERGED_OUT = 1 << 25,
	OPTION_DRAFT_OUT = 1 << 26,
	OPTION_WHOLE_MESSAGES = 1 << 27,
	OPTION_VERBOSE = 1 << 28,
	OPTION_HEADER = 1 << 29,
};

/* An option that was not given is NULL or 0. It owns all that its command allocates. */
struct invocation {
	unsigned given;
	const char *profile;
	const char *pics;
	const char *pixit;
	const char *where;
	const char *out;
	const char *cic;
	const char *suite;
	const char *rerun;
	const char *expect;
	const char *from;
	size_t lanes;
	size_t repeat;
	size_t shard;
	size_t shard_count;
	struct text_list excluded;
	struct text_list overrides;
	struct text_list libraries;
	struct text_list kinds;
	struct text_list operands;
};

struct command {
	const char *name;
	const char *operands;
	const char *summary;
	unsigned options;
	enum exit_status (*run)(struct invocation *invocation);
};

extern const struct command run_command;
extern const struct command list_command;
extern const struct command show_command;
extern const struct command decode_command;
extern const struct command inspect_command;
extern const struct command prove_command;
extern const struct command describe_command;
extern const struct command init_command;
extern const struct command doctor_command;
extern const struct command call_command;
extern const struct command probe_command;
extern const struct command report_command;
extern const struct command diff_command;

/* Ends with NULL. */
extern const struct command *const commands[];

struct option_help {
	enum option_id id;
	int argument;
	const char *name;
	const char *spelling;
	const char *meaning;
};

/* Ends with a NULL name. */
extern const struct option_help all_options[];

bool command_takes(const struct command *command, enum option_id id);

/* `argv` starts at the command's name. */
struct invocation *invocation_parse(const struct command *command, int argc, char **argv,
                                    struct problem *problem);
void command_print_help(const struct command *command);

/* Prints the problem on standard error and gives `status`. */
enum exit_status complain(enum exit_status status, const struct problem *problem);

/* The same with EXIT_USAGE, and after the problem every other mistake that the targets' files have. */
enum exit_status complain_of_files(struct target_list targets, const struct problem *problem);

/* Prints the value on standard output and frees it. */
void print_json(json_t *value);

/* The picks that the operands, --exclude and --where ask for; and the same, each with its target if there are
 * any. */
bool invocation_choose(struct invocation *invocation, struct target_list targets, struct pick_list *picks,
                       struct problem *problem);
bool invocation_picks(struct invocation *invocation, struct target_list targets, struct pick_list *picks,
                      struct problem *problem);

/* Fails if the results have a suite that is not loaded. */
bool results_check_suites(const struct results *results, struct problem *problem);

/* The suite of the one PICS, or NULL. */
const char *suite_of(struct target_list targets);

/* Warns on standard error of answers that exclude each other, and of settings that are likely mistakes. */
void print_warnings(struct target_list targets);

/* Fails if no pick has a target. */
bool picks_check_runnable(struct pick_list picks, struct problem *problem);

/* The manual page of mgcftest in roff, and its completion for bash. */
void describe_manual(struct buffer *out);
void describe_completion(struct buffer *out);
