#include "gateway/core/control.h"

#include "link/alarm.h"

#include <errno.h>
#include <osmocom/core/select.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#define REFUSAL "error: "
/* So that a message which was sent before the request has been acted on. */
#define SETTLING_TIME (100 * MILLISECOND)
#define LISTENING_STEP (20 * MILLISECOND)
#define SHORTEST_SILENCE (2 * SECOND)

enum {
	LONGEST_LINE = 256,
	BACKLOG = 64,
	CLIENT_TIMEOUT_MS = 60000,
};

struct control {
	struct osmo_fd watch;
	struct gateway *gateway;
};

struct session {
	struct osmo_fd watch;
	struct gateway *gateway;
	uint32_t cic;
	usec_t listening_since;
	struct alarm *ear;
};

static const char *const sound_words[] = {
	[SOURCE_NOTHING] = "silence",
	[SOURCE_RINGING] = "ringing",
	[SOURCE_ANNOUNCEMENT] = "announcement",
	[SOURCE_SIP] = "tone",
};

static void answer(struct session *session, const char *text)
{
	send(session->watch.fd, text, strlen(text), MSG_NOSIGNAL | MSG_DONTWAIT);
	talloc_free(session);
}

static void listen_on(struct session *session)
{
	const enum source heard =
		bearer_heard(session->gateway->bearer, session->cic, session->listening_since);
	const usec_t longest = session->gateway->config->media.ringing_off + SHORTEST_SILENCE;

	if (heard != SOURCE_NOTHING || clock_now() - session->listening_since > longest)
		answer(session, sound_words[heard]);
	else
		alarm_start(session->ear, LISTENING_STEP);
}

static const char *perform(const char *name, struct circuit *circuit)
{
	static const struct {
		const char *name;
		bool (*perform)(struct circuit *circuit);
	} actions[] = {
		{ "send-upt", circuit_test_user_part },
		{ "block", circuit_block },
		{ "unblock", circuit_unblock },
		{ "set-up-bearer", circuit_bearer_came_up },
		{ "fail-resources", circuit_lose_resources },
	};

	EACH(action, actions, COUNT_OF(actions))
		if (text_equal(action->name, name))
			return action->perform(circuit) ? "done" : "cannot";
	return REFUSAL "the actions are listen, send-upt, block, unblock, set-up-bearer and fail-resources";
}

static void act(struct session *session, struct text_list words)
{
	const struct circuit_set *cics = &session->gateway->config->ss7.cics;
	long cic = cics->cics[0];

	if (words.count == 0 || words.count > 2 ||
	    (words.count == 2 && !text_to_number(text_after(words.items[1], "circuit="), &cic))) {
		answer(session, REFUSAL "expected an action, and circuit=NUMBER at most");
	} else if (cic > UINT32_MAX || !circuit_set_has(cics, (uint32_t)cic)) {
		answer(session, REFUSAL "there is no such circuit");
	} else if (text_equal(words.items[0], "listen")) {
		session->cic = (uint32_t)cic;
		session->listening_since = clock_now() + SETTLING_TIME;
		osmo_fd_read_disable(&session->watch);
		listen_on(session);
	} else {
		answer(session, perform(words.items[0], trunk_circuit(session->gateway->trunk, (uint32_t)cic)));
	}
}

static int on_request(struct osmo_fd *watch, unsigned what)
{
	struct session *session = OWNER_OF(watch, struct session, watch);
	char line[LONGEST_LINE + 1] = "";

	(void)what;
	if (recv(watch->fd, line, LONGEST_LINE, MSG_DONTWAIT) > 0)
		act(session, text_split(session, line, " \n"));
	else
		talloc_free(session);
	return 0;
}

static int close_session(struct session *session)
{
	osmo_fd_close(&session->watch);
	return 0;
}

static int on_connection(struct osmo_fd *watch, unsigned what)
{
	struct control *control = OWNER_OF(watch, struct control, watch);
	const int fd = accept4(watch->fd, NULL, NULL, SOCK_CLOEXEC);

	(void)what;
	if (fd >= FD_SETSIZE)
		close(fd);
	if (fd < 0 || fd >= FD_SETSIZE)
		return 0;

	struct session *session = NEW(control, struct session);

	session->gateway = control->gateway;
	session->ear = ALARM_NEW(session, listen_on);
	osmo_fd_setup(&session->watch, fd, OSMO_FD_READ, on_request, NULL, 0);
	osmo_fd_register(&session->watch);
	talloc_set_destructor(session, close_session);
	return 0;
}

static int close_control(struct control *control)
{
	osmo_fd_close(&control->watch);
	unlink(control->gateway->config->control.socket);
	return 0;
}

/* The file takes the socket's mode, which keeps other users out. */
static bool serve_on(int fd, const struct sockaddr *address, socklen_t size)
{
	return fchmod(fd, S_IRUSR | S_IWUSR) == 0 && bind(fd, address, size) == 0 && listen(fd, BACKLOG) == 0;
}

/* -1, with errno set, if that cannot be done. */
static int unix_socket(const char *path, bool as_server)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	const struct sockaddr *any = (const struct sockaddr *)&address;

	errno = ENAMETOOLONG;
	if (strlen(path) >= sizeof(address.sun_path))
		return -1;
	memcpy(address.sun_path, path, strlen(path));

	const int fd = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0);

	if (fd < 0 || (as_server ? serve_on(fd, any, sizeof(address)) : connect(fd, any, sizeof(address)) == 0))
		return fd;

	const int error = errno;

	close(fd);
	errno = error;
	return -1;
}

bool control_open(struct gateway *gateway, struct problem *problem)
{
	const char *path = gateway->config->control.socket;
	const int fd = unix_socket(path, true);

	if (fd < 0)
		return PROBLEM(problem, "cannot listen on %s (control.socket): %s", path, strerror(errno));

	struct control *control = NEW(gateway->call_owner, struct control);

	control->gateway = gateway;
	osmo_fd_setup(&control->watch, fd, OSMO_FD_READ, on_connection, NULL, 0);
	osmo_fd_register(&control->watch);
	talloc_set_destructor(control, close_control);
	return true;
}

const char *control_request(TALLOC_CTX *owner, const char *path, struct text_list words,
                            struct problem *problem)
{
	const char *request = text_format(owner, "%s\n", text_join(owner, words, " "));
	struct pollfd watch = { .fd = unix_socket(path, false), .events = POLLIN };
	char line[LONGEST_LINE + 1] = "";

	if (watch.fd < 0) {
		problem_set(problem, "cannot reach %s: %s", path, strerror(errno));
		return NULL;
	}

	const bool answered = send(watch.fd, request, strlen(request), MSG_NOSIGNAL) > 0 &&
	                      poll(&watch, 1, CLIENT_TIMEOUT_MS) == 1 &&
	                      recv(watch.fd, line, LONGEST_LINE, 0) > 0;

	close(watch.fd);
	if (answered && !text_after(line, REFUSAL))
		return text_copy(owner, line);
	problem_set(problem, "%s", answered ? text_after(line, REFUSAL) : "the gateway did not answer");
	return NULL;
}
