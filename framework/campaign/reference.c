#include "framework/campaign/reference.h"

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#define PROGRAM "mgcftest-gateway"

enum {
	START_TIMEOUT_MS = 30000,
	STOP_TIMEOUT_MS = 30000,
	EXIT_NOT_EXECUTED = 127,
};

static _Noreturn void become_gateway(const char *program, const char *configuration, const char *tester,
                                     int output)
{
	/* Ctrl-C is for the tester, which then still needs the gateway to clear its calls. */
	setpgid(0, 0);
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	dup2(output, STDOUT_FILENO);
	execl(program, program, "--free-ports", "--next-hop", tester, configuration, (char *)NULL);
	perror(program);
	_exit(EXIT_NOT_EXECUTED);
}

/* The gateway writes one line: "ready sip=ADDRESS ss7=ADDRESS", with "bearer=ADDRESS" if it has one. */
static bool read_addresses(int input, struct pixit *pixit)
{
	struct pollfd watch = { .fd = input, .events = POLLIN };
	char line[256] = "";

	if (poll(&watch, 1, START_TIMEOUT_MS) != 1 || read(input, line, sizeof(line) - 1) <= 0)
		return false;

	const struct text_list words = text_split(pixit, line, " =\n");

	struct bearer_span *span = pixit->bearer.circuits.count ? pixit->bearer.circuits.items : NULL;

	if (span && (words.count != 7 || !address_parse(words.items[6], &span->converter)))
		return false;
	return words.count >= 5 && address_parse(words.items[2], &pixit->sip.sut) &&
	       address_parse(words.items[4], &pixit->ss7.connect);
}

bool reference_start(struct reference_gateway *gateway, const char *configuration, const char *tester,
                     struct pixit *pixit, struct problem *problem)
{
	const char *program = path_beside_program(pixit, PROGRAM);
	int pipe_ends[2];

	if (pipe2(pipe_ends, O_CLOEXEC) != 0)
		return PROBLEM(problem, "cannot start %s: %s", program, strerror(errno));
	gateway->pid = fork();
	if (gateway->pid == 0)
		become_gateway(program, configuration, tester, pipe_ends[1]);
	close(pipe_ends[1]);

	const bool ready = gateway->pid > 0 && read_addresses(pipe_ends[0], pixit);

	close(pipe_ends[0]);

	if (!ready && gateway->pid > 0)
		reference_stop(gateway, problem);
	return ready || PROBLEM(problem, "the reference gateway, %s, did not start", program);
}

bool reference_stop(struct reference_gateway *gateway, struct problem *problem)
{
	int status = 0;

	kill(gateway->pid, SIGTERM);
	for (unsigned waited = 0; waitpid(gateway->pid, &status, WNOHANG) == 0; waited++) {
		if (waited == STOP_TIMEOUT_MS)
			kill(gateway->pid, SIGKILL);
		poll(NULL, 0, 1);
	}
	if (WIFSIGNALED(status))
		return PROBLEM(problem, "the reference gateway died: %s", strsignal(WTERMSIG(status)));
	return WEXITSTATUS(status) == 0 ||
	       PROBLEM(problem, "the reference gateway ended with status %d", WEXITSTATUS(status));
}
