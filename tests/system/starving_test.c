/* A gateway that lacks the CPU is not a gateway that fails to answer. */
#include "framework/core/neighbours.h"
#include "tests/support/lab.h"

#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/* A child that works for so much CPU time, writes one byte, and then sleeps. */
static pid_t start_working(clock_t milliseconds, int output)
{
	const pid_t pid = fork();

	if (pid != 0)
		return pid;
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	for (const clock_t began = clock(); clock() - began < milliseconds * (CLOCKS_PER_SEC / 1000);)
		continue;
	if (write(output, "!", 1) == 1)
		pause();
	_exit(EXIT_FAILURE);
}

static const struct {
	clock_t milliseconds;
	bool is_awaited;
} workloads[] = { { 30, true }, { 600000, false } };

START_TEST(a_process_is_awaited_until_it_rests_or_has_had_its_share)
{
	TALLOC_CTX *owner = memory_scope(scratch);
	int ends[2];
	char byte = 0;

	ck_assert_int_eq(pipe2(ends, O_NONBLOCK), 0);

	const pid_t pid = start_working(workloads[_i].milliseconds, ends[1]);

	neighbours_watch(owner, pid);
	ck_assert(neighbours_await_rest());
	ck_assert_int_eq(read(ends[0], &byte, 1) == 1, workloads[_i].is_awaited);
	kill(pid, SIGKILL);
	waitpid(pid, NULL, 0);
	ck_assert(neighbours_await_rest());
	talloc_free(owner);
	ck_assert(!neighbours_await_rest());
}

/*
 * The gateway shares one CPU, at a low priority, with a process that is hard at work. It is allowed a
 * millisecond for each answer, so a tester that went by the clock alone would fail it.
 */
START_TEST(a_starved_gateway_does_not_fail)
{
	struct lab *lab = lab_new("isup");
	cpu_set_t one;

	lab_set(lab->pixit, "timers.response", "\"1ms\"");
	lab_set(lab->pixit, "timers.silence", "\"1ms\"");
	lab_start_gateway(lab);

	const pid_t hog = start_working(3000, -1);

	CPU_ZERO(&one);
	CPU_SET((size_t)sched_getcpu(), &one);
	ck_assert_int_eq(sched_setaffinity(hog, sizeof(one), &one), 0);
	ck_assert_int_eq(sched_setaffinity(lab->gateway_process.pid, sizeof(one), &one), 0);
	ck_assert_int_eq(
		setpriority(PRIO_PROCESS, (id_t)lab->gateway_process.pid, getpriority(PRIO_PROCESS, 0) + 10),
		0);

	const struct outcome outcome = LAB_RUN(lab, "TP_101_001", "TP_207_015", "TP_208_00[12]");

	kill(hog, SIGKILL);
	assert_status(outcome, 0);
	lab_kill_gateway(lab);
}

START_TEST(a_wrong_process_number_is_named)
{
	setenv(NEIGHBOURS_VARIABLE, "1,yate", true);
	assert_contains(LAB_RUN(lab_new("isup"), "TP_101_001").err, NEIGHBOURS_VARIABLE ": \"yate\" is not");
}

SUITE_OF("Starved gateways")
{
	ADD_TABLE_TEST(tests, a_process_is_awaited_until_it_rests_or_has_had_its_share, workloads);
	tcase_add_test(tests, a_starved_gateway_does_not_fail);
	tcase_add_test(tests, a_wrong_process_number_is_named);
}
