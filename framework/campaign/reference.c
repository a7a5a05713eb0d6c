#include "framework/campaign/reference.h"

#include "base/file.h"
#include "framework/sip/sip_pco.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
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

static _Noreturn void become_gateway(struct text_list command, int output)
{
	/* Ctrl-C is for the tester, which then still needs the gateway to clear its calls. */
	setpgid(0, 0);
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	dup2(output, STDOUT_FILENO);
	execv(command.items[0], (char *const *)command.items);
	perror(command.items[0]);
	_exit(EXIT_NOT_EXECUTED);
}

static bool read_address(struct text_list words, const char *name, struct address *address)
{
	for (size_t i = 0; i + 1 < words.count; i++)
		if (text_equal(words.items[i], name))
			return address_parse(words.items[i + 1], address);
	return false;
}

/* The gateway writes one line: "ready", and then NAME=ADDRESS for each of its sides. */
static bool read_addresses(int input, struct pixit *pixit)
{
	struct pollfd watch = { .fd = input, .events = POLLIN };
	char line[256] = "";

	if (poll(&watch, 1, START_TIMEOUT_MS) != 1 || read(input, line, sizeof(line) - 1) <= 0)
		return false;

	const struct text_list words = text_split(pixit, line, " =\n");
	struct bearer_span *span = pixit->bearer.circuits.count ? pixit->bearer.circuits.items : NULL;

	return read_address(words, "sip", &pixit->sip.sut) &&
	       (!span || read_address(words, "bearer", &span->converter)) &&
	       (pixit->over_sip_i ? read_address(words, "sip_i", &pixit->sip_i.sut)
	                          : read_address(words, "ss7", &pixit->ss7.connect));
}

static void add_option(TALLOC_CTX *owner, struct text_list *command, const char *option, const char *value)
{
	text_list_add(owner, command, option);
	text_list_add(owner, command, value);
}

/* Where the profile has an operator, that is the gateway's control socket, in a folder of its own. */
static bool arrange_operator(struct reference_gateway *gateway, struct pixit *pixit, struct text_list *command,
                             struct problem *problem)
{
	char *folder = text_copy(pixit, P_tmpdir "/mgcftest-XXXXXX");
	struct text_list *asking = &pixit->helper.command;

	if (pixit->helper.mode != OPERATOR_COMMAND)
		return true;
	if (!mkdtemp(folder))
		return PROBLEM(problem, "cannot make a folder in " P_tmpdir ": %s", strerror(errno));
	gateway->folder = folder;
	gateway->socket = text_format(pixit, "%s/control", folder);
	add_option(pixit, command, "--control-socket", gateway->socket);
	*asking = (struct text_list){ 0 };
	text_list_add(pixit, asking, command->items[0]);
	add_option(pixit, asking, "--control", gateway->socket);
	return true;
}

bool reference_start(struct reference_gateway *gateway, const char *configuration, const struct bench *bench,
                     struct pixit *pixit, struct problem *problem)
{
	const char *program = path_beside_program(pixit, PROGRAM);
	struct text_list command = { 0 };
	int pipe_ends[2];

	pixit->faces_reference = true;
	add_option(pixit, &command, program, "--free-ports");
	add_option(pixit, &command, "--next-hop", sip_pco_address(bench->sip));
	if (bench->sip_i)
		add_option(pixit, &command, "--sip-i-next-hop", sip_pco_address(bench->sip_i));
	EACH(setting, gateway->settings.items, gateway->settings.count)
		add_option(pixit, &command, "--set", *setting);
	if (!arrange_operator(gateway, pixit, &command, problem))
		return false;
	add_option(pixit, &command, configuration, NULL);
	if (pipe2(pipe_ends, O_CLOEXEC) != 0)
		return PROBLEM(problem, "cannot start %s: %s", program, strerror(errno));
	gateway->pid = fork();
	if (gateway->pid == 0)
		become_gateway(command, pipe_ends[1]);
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
	if (gateway->folder) {
		unlink(gateway->socket);
		rmdir(gateway->folder);
	}

	if (WIFSIGNALED(status))
		return PROBLEM(problem, "the reference gateway died: %s", strsignal(WTERMSIG(status)));
	return WEXITSTATUS(status) == 0 ||
	       PROBLEM(problem, "the reference gateway ended with status %d", WEXITSTATUS(status));
}
