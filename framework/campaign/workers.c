#include "framework/campaign/workers.h"

#include "base/text.h"
#include "framework/core/stop.h"
#include "reports/store/results_json.h"

#include <errno.h>
#include <osmocom/core/select.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
	/* A worker mostly waits, but more would starve each other's timers. */
	WORKERS_PER_CPU = 3,
	WORKER_LIMIT = 8,
	/* A signal may come just before the wait begins. */
	LONGEST_WAIT_MS = 50,
	READ_SIZE = 16384,
};

struct worker {
	pid_t pid;
	int socket;
	/* The start of a line whose end has not come. */
	char *unread;
	bool told_to_stop;
};

struct crew {
	struct worker_task *task;
	struct worker workers[WORKER_LIMIT];
	size_t count;
	/* Empty while all is well. */
	struct problem trouble;
};

/* In a worker, its end of the socket. A line of JSON goes up for each message, and a reason to stop comes down.
 */
static struct osmo_fd parent;

size_t workers_cpu_count(void)
{
	cpu_set_t cpus;

	return sched_getaffinity(0, sizeof(cpus), &cpus) == 0 ? (size_t)CPU_COUNT(&cpus) : 1;
}

size_t workers_worth_running(void)
{
	return WORKERS_PER_CPU * workers_cpu_count();
}

static void send_line(json_t *entry)
{
	char *line = memory_checked(json_dumps(entry, JSON_COMPACT));
	const size_t size = strlen(line) + 1;

	json_decref(entry);
	line[size - 1] = '\n';
	for (size_t done = 0; done < size;) {
		const ssize_t sent = send(parent.fd, line + done, size - done, MSG_NOSIGNAL);

		if (sent < 0 && errno != EINTR && errno != EAGAIN)
			_exit(EXIT_FAILURE);
		if (sent < 0)
			poll(&(struct pollfd){ .fd = parent.fd, .events = POLLOUT }, 1, -1);
		else
			done += (size_t)sent;
	}
	free(line);
}

void workers_tell(json_t *message)
{
	send_line(json_pack("{s:o}", "message", message));
}

static int on_told_to_stop(struct osmo_fd *watch, unsigned what)
{
	static struct problem reason;

	(void)what;
	if (read(watch->fd, reason.text, sizeof(reason.text) - 1) <= 0)
		_exit(EXIT_FAILURE);
	osmo_fd_read_disable(watch);
	stop_request(reason.text);
	return 0;
}

static _Noreturn void become_worker(const struct crew *crew, size_t part, int socket)
{
	struct problem problem = { "a worker cannot listen to its parent" };

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	EACH(sibling, crew->workers, crew->count)
		close(sibling->socket);
	osmo_fd_setup(&parent, socket, OSMO_FD_READ, on_told_to_stop, NULL, 0);
	if (osmo_fd_register(&parent) != 0 || !crew->task->work(crew->task, part, &problem))
		send_line(json_pack("{s:o}", "problem", json_of_text(problem.text)));
	exit(EXIT_SUCCESS);
}

static void start_worker(struct crew *crew, size_t part)
{
	int ends[2] = { -1, -1 };
	pid_t pid = -1;

	fflush(NULL);
	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0)
		pid = fork();
	if (pid == 0) {
		close(ends[0]);
		become_worker(crew, part, ends[1]);
	}
	if (pid < 0) {
		problem_set(&crew->trouble, "cannot start a worker process: %s", strerror(errno));
		close(ends[0]);
	} else {
		crew->workers[crew->count++] = (struct worker){ pid, ends[0], text_copy(crew, ""), false };
	}
	close(ends[1]);
}

static void note_trouble(struct crew *crew, const char *text)
{
	if (!crew->trouble.text[0])
		problem_set(&crew->trouble, "%s", text);
}

static void hear_line(struct crew *crew, const char *line, size_t size)
{
	json_t *entry = json_loadb(line, size, 0, NULL);

	if (json_object_get(entry, "message"))
		crew->task->hear(crew->task, json_object_get(entry, "message"));
	else
		note_trouble(crew,
		             json_member_text(crew, entry, "problem", "a worker process was not understood"));
	json_decref(entry);
}

/* False once the worker has closed its end. */
static bool listen_to(struct crew *crew, struct worker *worker)
{
	char block[READ_SIZE];
	const ssize_t size = read(worker->socket, block, sizeof(block));

	if (size <= 0)
		return size < 0 && errno == EINTR;

	char *text = text_format(crew, "%s%.*s", worker->unread, (int)size, block);
	const char *line = text;

	for (const char *end = NULL; (end = strchr(line, '\n')); line = end + 1)
		hear_line(crew, line, (size_t)(end - line));
	talloc_free(worker->unread);
	worker->unread = text_copy(crew, line);
	talloc_free(text);
	return true;
}

static void reap(struct crew *crew, const struct worker *worker)
{
	int status = 0;

	close(worker->socket);
	while (waitpid(worker->pid, &status, 0) < 0 && errno == EINTR)
		continue;
	if (WIFSIGNALED(status))
		note_trouble(crew, text_format(crew, "a worker process died: %s", strsignal(WTERMSIG(status))));
	else if (WEXITSTATUS(status) != EXIT_SUCCESS)
		note_trouble(crew,
		             text_format(crew, "a worker process ended with status %d", WEXITSTATUS(status)));
}

static void attend(struct crew *crew)
{
	struct pollfd watches[WORKER_LIMIT];

	for (size_t i = 0; i < crew->count; i++) {
		struct worker *worker = &crew->workers[i];

		if (stop_reason() && !worker->told_to_stop)
			worker->told_to_stop =
				send(worker->socket, stop_reason(), strlen(stop_reason()), MSG_NOSIGNAL) > 0;
		watches[i] = (struct pollfd){ .fd = worker->socket, .events = POLLIN };
	}
	if (poll(watches, crew->count, LONGEST_WAIT_MS) <= 0)
		return;
	for (size_t i = crew->count; i-- > 0;) {
		if (watches[i].revents && !listen_to(crew, &crew->workers[i])) {
			reap(crew, &crew->workers[i]);
			crew->workers[i] = crew->workers[--crew->count];
		}
	}
}

bool workers_run(struct worker_task *task, size_t parts, size_t at_once, struct problem *problem)
{
	struct crew *crew = NEW(NULL, struct crew);
	size_t begun = 0;

	crew->task = task;
	do {
		while (begun < parts && crew->count < MIN(at_once, WORKER_LIMIT) && !crew->trouble.text[0] &&
		       !stop_reason())
			start_worker(crew, begun++);
		attend(crew);
	} while (crew->count || (begun < parts && !crew->trouble.text[0] && !stop_reason()));
	if (begun < parts && stop_reason())
		note_trouble(crew, stop_reason());

	const bool done = !crew->trouble.text[0] || PROBLEM(problem, "%s", crew->trouble.text);

	talloc_free(crew);
	return done;
}
