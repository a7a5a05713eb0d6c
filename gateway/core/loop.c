#include "gateway/core/loop.h"

#include "base/clock.h"
#include "link/stand_in.h"

#include <errno.h>
#include <osmocom/core/select.h>
#include <osmocom/core/timer.h>
#include <signal.h>
#include <sofia-sip/su_time.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/signalfd.h>
#include <unistd.h>

enum {
	LONGEST_SLEEP_MS = 1000,
};

struct stop_watch {
	struct osmo_fd watch;
	bool signalled;
};

/* In place of sofia-sip's, which would let transactions time out when the time of day is set. */
STAND_IN void su_time(su_time_t *tv)
{
	const usec_t now = clock_now();

	*tv = (su_time_t){ SU_TIME_EPOCH + (unsigned long)(now / SECOND), (unsigned long)(now % SECOND) };
}

static sigset_t stop_signals(void)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	return signals;
}

void loop_catch_signals(void)
{
	const sigset_t signals = stop_signals();

	sigprocmask(SIG_BLOCK, &signals, NULL);
}

static int on_signal(struct osmo_fd *watch, unsigned what)
{
	(void)what;
	((struct stop_watch *)watch)->signalled = true;
	return 0;
}

/* It has done its work by ending sofia-sip's wait. */
static int on_osmocom_ready(su_root_magic_t *magic, su_wait_t *wait, su_wakeup_arg_t *argument)
{
	(void)magic, (void)wait, (void)argument;
	return 0;
}

/* A closed descriptor leaves the epoll set by itself and its number may come back, so nothing is cached. */
static void mirror_descriptors(int epoll, fd_set *mirrored)
{
	fd_set readable;
	fd_set writable;
	fd_set exceptional;

	FD_ZERO(&readable);
	FD_ZERO(&writable);
	FD_ZERO(&exceptional);

	const int highest = osmo_fd_fill_fds(&readable, &writable, &exceptional);

	for (int fd = 0; fd <= highest; fd++) {
		struct epoll_event event = { .events = (FD_ISSET(fd, &readable) ? EPOLLIN : 0) |
			                               (FD_ISSET(fd, &writable) ? EPOLLOUT : 0) };

		if (event.events) {
			if (epoll_ctl(epoll, EPOLL_CTL_MOD, fd, &event) != 0)
				epoll_ctl(epoll, EPOLL_CTL_ADD, fd, &event);
			FD_SET(fd, mirrored);
		} else if (FD_ISSET(fd, mirrored)) {
			epoll_ctl(epoll, EPOLL_CTL_DEL, fd, NULL);
			FD_CLR(fd, mirrored);
		}
	}
}

bool loop_run(su_root_t *root, struct problem *problem)
{
	const sigset_t signals = stop_signals();
	const int epoll = epoll_create1(EPOLL_CLOEXEC);
	struct stop_watch stop = { 0 };
	fd_set mirrored;
	su_wait_t wait;

	osmo_fd_setup(&stop.watch, signalfd(-1, &signals, SFD_CLOEXEC), OSMO_FD_READ, on_signal, NULL, 0);
	if (epoll < 0 || stop.watch.fd < 0 || osmo_fd_register(&stop.watch) != 0 ||
	    su_wait_create(&wait, epoll, SU_WAIT_IN) != 0)
		return PROBLEM(problem, "cannot set up the event loop: %s", strerror(errno));

	const int registration = su_root_register(root, &wait, on_osmocom_ready, NULL, 0);

	FD_ZERO(&mirrored);
	while (!stop.signalled) {
		mirror_descriptors(epoll, &mirrored);
		osmo_timers_prepare();

		const int nearest = osmo_timers_nearest_ms();

		su_root_step(root, nearest < 0 || nearest > LONGEST_SLEEP_MS ? LONGEST_SLEEP_MS : nearest);
		osmo_select_main(true);
	}
	su_root_deregister(root, registration);
	osmo_fd_close(&stop.watch);
	close(epoll);
	return true;
}
