/* Runs the suites side by side, each with a Check runner in a process of its own. */
#include "base/clock.h"
#include "framework/campaign/workers.h"
#include "tests/support/support.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
/* Most suites only wait for timers. The sanitizers make them compute, and too many would starve each other. */
#ifdef __SANITIZE_ADDRESS__
	SUITES_PER_CPU = 2,
#else
	SUITES_PER_CPU = 5,
#endif
};

/* In memory that a suite's process shares with this one. */
struct tally {
	int passed;
	int failed;
};

struct suite_run {
	const char *name;
	suite_maker *make;
	enum suite_kind kind;
	Suite *suite;
	struct tally *tally;
	const char *log_path;
	const char *failures_path;
	pid_t pid;
	usec_t began;
};

static struct {
	struct suite_run *items;
	size_t count;
} runs;

void suite_register(const char *name, suite_maker *make, enum suite_kind kind)
{
	*PUSH(NULL, runs.items, runs.count) = (struct suite_run){ .name = name, .make = make, .kind = kind };
}

static void note_failure(const struct suite_run *run, const char *text)
{
	FILE *failures = memory_checked(fopen(run->failures_path, "ae"));

	fprintf(failures, "FAILED %s: %s\n", run->name, text);
	fclose(failures);
	run->tally->failed++;
}

static void run_suite(const struct suite_run *run)
{
	SRunner *runner = srunner_create(run->suite);

	if (run->kind == SUITE_ON_ONE_FIXTURE)
		srunner_set_fork_status(runner, CK_NOFORK);
	srunner_run_all(runner, CK_VERBOSE);

	TestResult **results = srunner_results(runner);

	EACH(result, results, (size_t)srunner_ntests_run(runner)) {
		if (tr_rtype(*result) == CK_PASS)
			run->tally->passed++;
		else
			note_failure(run, text_format(scratch, "%s:%d: %s", tr_lfile(*result), tr_lno(*result),
			                              tr_msg(*result)));
	}
	free(results);
	srunner_free(runner);
}

static void start(struct suite_run *run)
{
	run->began = clock_now();
	run->pid = fork();
	if (run->pid < 0)
		note_failure(run, "its process could not be started");
	if (run->pid != 0)
		return;

	const int log = open(run->log_path, O_WRONLY | O_APPEND | O_CLOEXEC);

	/* Check passes this signal on to the test that is running. */
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	dup2(log, STDOUT_FILENO);
	dup2(log, STDERR_FILENO);
	run_suite(run);
	exit(EXIT_SUCCESS);
}

static void print_file(const char *path)
{
	FILE *file = memory_checked(fopen(path, "re"));

	for (int character = 0; (character = fgetc(file)) != EOF;)
		putchar(character);
	fclose(file);
}

/* False if none was running. */
static bool finish_one(void)
{
	int status = 0;
	const pid_t pid = wait(&status);

	EACH(run, runs.items, runs.count) {
		if (pid < 0 || run->pid != pid)
			continue;
		print_file(run->log_path);
		printf("%s took %s\n\n", run->name, duration_text(scratch, clock_now() - run->began));
		if (status != 0)
			note_failure(run,
			             text_format(scratch, "its process ended with %s %d",
			                         WIFEXITED(status) ? "status" : "signal",
			                         WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status)));
	}
	return pid > 0;
}

/* The suites of tests/system/ are linked last and take longest, so the last start first. */
static void run_side_by_side(enum suite_kind kind)
{
	const size_t at_once = SUITES_PER_CPU * workers_cpu_count();
	size_t running = 0;

	for (size_t i = runs.count; i-- > 0;) {
		if (runs.items[i].kind != kind)
			continue;
		if (running == at_once)
			running -= finish_one();
		start(&runs.items[i]);
		running += runs.items[i].pid > 0;
	}
	while (finish_one())
		continue;
}

/* As Check would pick them. */
static void keep_chosen_suites(void)
{
	const char *suite_name = getenv("CK_RUN_SUITE");
	const char *case_name = getenv("CK_RUN_CASE");

	for (size_t i = runs.count; i-- > 0;) {
		const char *name = runs.items[i].name;

		/* A suite's one test case has the suite's name. */
		if ((suite_name && !text_equal(suite_name, name)) ||
		    (case_name && !text_equal(case_name, name)))
			ERASE(runs.items, runs.count, i);
	}
}

static void prepare(struct suite_run *run, size_t number)
{
	struct problem problem;

	run->suite = run->make();
	run->tally = mmap(NULL, sizeof(*run->tally), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	run->log_path = workspace_path(text_format(scratch, "log%zu", number));
	run->failures_path = workspace_path(text_format(scratch, "failures%zu", number));
	if (run->tally == MAP_FAILED || !file_write(run->log_path, bytes_of_text(""), &problem) ||
	    !file_write(run->failures_path, bytes_of_text(""), &problem)) {
		perror(run->log_path);
		exit(EXIT_FAILURE);
	}
}

int main(void)
{
	struct tally total = { 0 };

	setvbuf(stdout, NULL, _IOLBF, 0);
	workspace_create();
	keep_chosen_suites();
	for (size_t i = 0; i < runs.count; i++)
		prepare(&runs.items[i], i);
	/* One alone stays in this process, where a debugger finds it. */
	if (runs.count == 1) {
		run_suite(runs.items);
	} else {
		/* The campaigns of the first kind fill every core by themselves. */
		run_side_by_side(SUITE_ON_ONE_FIXTURE);
		run_side_by_side(SUITE_OF_FORKED_TESTS);
	}
	EACH(run, runs.items, runs.count) {
		print_file(run->failures_path);
		total.passed += run->tally->passed;
		total.failed += run->tally->failed;
	}
	workspace_remove();
	printf("%d passed, %d failed\n", total.passed, total.failed);
	return total.passed && !total.failed ? EXIT_SUCCESS : EXIT_FAILURE;
}
