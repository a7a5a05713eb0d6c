#include "link/dialler.h"

#include "link/alarm.h"
#include "link/back_off.h"

struct dialler {
	struct connection_user connection_user;
	struct connection_user *user;
	struct ss7_link *link;
	struct endpoints endpoints;
	bool has_opened;
	struct back_off back_off;
	struct alarm *redial;
};

static void dial(struct dialler *dialler)
{
	dialler->has_opened = false;
	connection_dial(dialler, &dialler->endpoints, &dialler->connection_user);
}

static void on_opened(struct connection_user *user, struct connection *connection)
{
	struct dialler *dialler = OWNER_OF(user, struct dialler, connection_user);

	dialler->has_opened = true;
	dialler->link->refusal.text[0] = '\0';
	dialler->user->opened(dialler->user, connection);
}

static size_t on_received(struct connection_user *user, struct connection *connection, struct bytes bytes)
{
	const struct dialler *dialler = OWNER_OF(user, struct dialler, connection_user);

	return dialler->user->received(dialler->user, connection, bytes);
}

static void on_closed(struct connection_user *user, struct connection *connection, const char *reason,
                      bool broken)
{
	struct dialler *dialler = OWNER_OF(user, struct dialler, connection_user);

	if (dialler->has_opened)
		dialler->user->closed(dialler->user, connection, reason, broken);
	else
		problem_set(&dialler->link->refusal, "%s", reason);
	alarm_start(dialler->redial, back_off_next(&dialler->back_off, clock_now()));
}

static bool start_listening(TALLOC_CTX *owner, struct ss7_link *link, const struct endpoints *endpoints,
                            struct connection_user *user, struct problem *problem)
{
	const struct listener *listener = listener_open(owner, endpoints, user, problem);

	if (!listener)
		return PROBLEM_IN(problem, "cannot listen on %s (ss7.listen)",
		                  address_text(owner, &endpoints->local));
	/* With several addresses, the socket names only one of them. */
	link->listening = endpoints->local;
	address_set_port(&link->listening, address_port(listener_address(listener)));
	return true;
}

bool dialler_start(TALLOC_CTX *owner, struct ss7_link *link, struct connection_user *user,
                   struct problem *problem)
{
	const struct ss7_settings *settings = link->settings;
	const bool listens = address_is_set(&settings->listen);
	const struct endpoints endpoints = {
		.sctp = settings->transport == SS7_SCTP,
		.local = listens ? settings->listen : settings->connect_from,
		.remote = settings->connect,
		.more_local_hosts = settings->more_local_hosts,
		.more_remote_hosts = settings->more_remote_hosts,
	};

	if (listens)
		return start_listening(owner, link, &endpoints, user, problem);

	struct dialler *dialler = NEW(owner, struct dialler);

	dialler->connection_user = (struct connection_user){ on_opened, on_received, on_closed };
	dialler->user = user;
	dialler->link = link;
	dialler->endpoints = endpoints;
	dialler->redial = ALARM_NEW(dialler, dial);
	dial(dialler);
	return true;
}
