/* M3UA by libosmo-sigtran, whose state is global: a process has one such link open at a time. */
#include "link/alarm.h"
#include "link/m3ua/shim.h"
#include "link/sigtran.h"
#include "link/ss7_carrier.h"

#include <errno.h>
#include <osmocom/core/logging.h>
#include <osmocom/core/select.h>
#include <osmocom/netif/stream.h>
#include <osmocom/sigtran/mtp_sap.h>
#include <osmocom/sigtran/osmo_ss7.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#define AS_NAME "peer"
#define ASP_NAME "peer-process"
/* How long a second caller waits, while the peer is asked whether it is still there. */
#define CALLER_WAIT (2 * SECOND)

enum {
	UNANSWERED_BEATS_LIMIT = 2,
	/* The frame's header, routing context and routing label. */
	DATA_OVERHEAD = 32,
	TRAFFIC_MODE_ERROR = 0x05,
	ROUTING_CONTEXT_ERROR = 0x19,
};

struct m3ua_link {
	struct ss7_link base;
	struct alarm *heart;
	struct osmo_ss7_instance *instance;
	struct osmo_ss7_as *as;
	struct osmo_ss7_asp *asp;
	struct osmo_xua_server *server;
	struct osmo_ss7_user mtp_user;
	/* The library's own handler for its listening socket. */
	int (*admit_caller)(struct osmo_fd *listener, unsigned what);
	/* 0 while no caller waits. */
	usec_t caller_came;
	struct alarm *caller_wait;
};

static const struct m3ua_link *m3ua_of(const struct ss7_link *link)
{
	return OWNER_OF(link, const struct m3ua_link, base);
}

static int on_primitive(struct osmo_prim_hdr *header, void *context)
{
	struct m3ua_link *link = context;
	struct ss7_transfer transfer = shim.label;

	if (header->primitive == OSMO_MTP_PRIM_TRANSFER) {
		transfer.payload = (struct bytes){ msgb_l2(header->msg), msgb_l2len(header->msg) };
		ss7_link_deliver(&link->base, &transfer);
	}
	msgb_free(header->msg);
	return 0;
}

static int close_link(struct m3ua_link *link)
{
	/* The layer manager would answer the closing of its connection by opening another. */
	link->asp->lm = NULL;
	if (link->asp->lm_priv)
		osmo_fsm_inst_term(link->asp->lm_priv, OSMO_FSM_TERM_REQUEST, NULL);
	if (link->asp->server)
		SIGTRAN(osmo_stream_srv_destroy)(link->asp->server);
	link->asp->xua_server = NULL;
	if (link->server)
		SIGTRAN(osmo_ss7_xua_server_destroy)(link->server);
	SIGTRAN(osmo_ss7_instance_destroy)(link->instance);
	return 0;
}

static struct text_list hosts_of(TALLOC_CTX *owner, const struct address *first, struct text_list more)
{
	struct text_list hosts = { 0 };

	text_list_add(owner, &hosts, address_host(owner, first));
	EACH(host, more.items, more.count)
		text_list_add(owner, &hosts, *host);
	return hosts;
}

static void set_peer(struct osmo_ss7_asp *asp, struct osmo_ss7_asp_peer *peer, const struct address *address,
                     struct text_list more_hosts)
{
	const struct text_list hosts = hosts_of(asp, address, more_hosts);

	SIGTRAN(osmo_ss7_asp_peer_set_hosts)(peer, asp, hosts.items, hosts.count);
	peer->port = address_port(address);
}

static void send_heartbeat(struct ss7_link *link)
{
	struct msgb *message = memory_checked(msgb_alloc(M3UA_HEADER_SIZE, "heartbeat"));

	memcpy(msgb_put(message, M3UA_HEADER_SIZE), m3ua_heartbeat, M3UA_HEADER_SIZE);
	SIGTRAN(osmo_ss7_asp_send)(m3ua_of(link)->asp, message);
}

static struct osmo_fd *listener_of(const struct m3ua_link *link)
{
	return SIGTRAN(osmo_stream_srv_link_get_ofd)(link->server->server);
}

/*
 * The library would let any caller take the peer's place. But a port check looks just like a peer that has
 * restarted with its old connection still open here, and only the old connection's answer tells them apart.
 */
static int on_caller(struct osmo_fd *listener, unsigned what)
{
	/* The library keeps no pointer of ours but that of the user part. */
	const struct osmo_xua_server *server = SIGTRAN(osmo_stream_srv_link_get_data)(listener->data);
	struct m3ua_link *link = server->inst->user[SERVICE_ISUP]->priv;
	const bool active = SIGTRAN(osmo_ss7_asp_active)(link->asp);

	if (active && !link->caller_came) {
		link->caller_came = clock_now();
		send_heartbeat(&link->base);
		osmo_fd_read_disable(listener);
		alarm_start(link->caller_wait, CALLER_WAIT);
		return 0;
	}

	const bool peer_answered = active && shim.last_heard >= link->caller_came;

	link->caller_came = 0;
	if (peer_answered)
		return close(accept4(listener->fd, NULL, NULL, SOCK_CLOEXEC));
	/* The library would close the old connection too, but leave its ASP active. */
	SIGTRAN(osmo_ss7_asp_disconnect)(link->asp);
	return link->admit_caller(listener, what);
}

static void end_caller_wait(struct m3ua_link *link)
{
	osmo_fd_read_enable(listener_of(link));
}

static bool start_listening(struct m3ua_link *link, struct problem *problem)
{
	const struct address *wanted = &link->base.settings->listen;
	const struct text_list hosts = hosts_of(link, wanted, link->base.settings->more_local_hosts);

	link->server = memory_checked(SIGTRAN(osmo_ss7_xua_server_create)(
		link->instance, OSMO_SS7_ASP_PROT_M3UA, address_port(wanted), address_host(link, wanted)));
	SIGTRAN(osmo_ss7_xua_server_set_local_hosts)(link->server, hosts.items, hosts.count);
	if (SIGTRAN(osmo_ss7_xua_server_bind)(link->server) < 0 ||
	    !address_of_socket(listener_of(link)->fd, &link->base.listening)) {
		const char *cause = strerror(errno);

		return PROBLEM(problem, "cannot listen on %s (ss7.listen): %s", address_text(link, wanted),
		               cause);
	}
	link->asp->cfg.is_server = true;
	link->caller_wait = ALARM_NEW(link, end_caller_wait);
	link->admit_caller = listener_of(link)->cb;
	listener_of(link)->cb = on_caller;

	/* With several addresses, the socket names only one of them. */
	const uint16_t port = address_port(&link->base.listening);

	link->base.listening = *wanted;
	address_set_port(&link->base.listening, port);
	set_peer(link->asp, &link->asp->cfg.local, &link->base.listening,
	         link->base.settings->more_local_hosts);
	return true;
}

static void prepare_to_connect(struct m3ua_link *link)
{
	const struct ss7_settings *settings = link->base.settings;
	const struct address any = { .any.sa_family = settings->connect.any.sa_family };

	set_peer(link->asp, &link->asp->cfg.local,
	         address_is_set(&settings->connect_from) ? &settings->connect_from : &any,
	         settings->more_local_hosts);
	set_peer(link->asp, &link->asp->cfg.remote, &settings->connect, settings->more_remote_hosts);
}

static const enum osmo_ss7_asp_role roles[] = {
	[SS7_ROLE_ASP] = OSMO_SS7_ASP_ROLE_ASP,
	[SS7_ROLE_SG] = OSMO_SS7_ASP_ROLE_SG,
	[SS7_ROLE_IPSP] = OSMO_SS7_ASP_ROLE_IPSP,
};

static const enum osmo_ss7_as_traffic_mode traffic_modes[] = {
	[TRAFFIC_MODE_UNSTATED] = OSMO_SS7_AS_TMOD_OVERRIDE,
	[TRAFFIC_OVERRIDE] = OSMO_SS7_AS_TMOD_OVERRIDE,
	[TRAFFIC_LOADSHARE] = OSMO_SS7_AS_TMOD_LOADSHARE,
	[TRAFFIC_BROADCAST] = OSMO_SS7_AS_TMOD_BCAST,
};

static void configure(struct m3ua_link *link)
{
	const struct ss7_settings *settings = link->base.settings;
	const uint32_t peer = (uint32_t)settings->remote_point_code;

	link->instance = memory_checked(SIGTRAN(osmo_ss7_instance_find_or_create)(NULL, 0));
	link->instance->cfg.primary_pc = (uint32_t)settings->local_point_code;
	link->instance->cfg.network_indicator = (uint8_t)settings->network_indicator;
	SIGTRAN(osmo_ss7_instance_set_pc_fmt)(link->instance, 8, 8, 8);

	link->as = memory_checked(
		SIGTRAN(osmo_ss7_as_find_or_create)(link->instance, AS_NAME, OSMO_SS7_ASP_PROT_M3UA));
	link->as->cfg.routing_key.context = (uint32_t)settings->routing_context;
	link->as->cfg.mode = traffic_modes[settings->traffic_mode];
	link->as->cfg.mode_set_by_vty = settings->traffic_mode != TRAFFIC_MODE_UNSTATED;
	/*
	 * While a lost peer is pending, the library leaves out the NTFY for which a new one waits before it
	 * asks to be active. Nothing is sent on a link that is down, so there is nothing to keep for it.
	 */
	link->as->cfg.recovery_timeout_msec = 0;
	link->as->cfg.routing_key.pc = link->instance->cfg.primary_pc;
	SIGTRAN(osmo_ss7_route_create)(link->instance->rtable_system, peer, HIGHEST_POINT_CODE, AS_NAME);

	link->asp = memory_checked(
		SIGTRAN(osmo_ss7_asp_find_or_create)(link->instance, ASP_NAME, 0, 0, OSMO_SS7_ASP_PROT_M3UA));
	link->asp->cfg.role = roles[settings->role];
	link->asp->cfg.quirks = OSMO_SS7_ASP_QUIRK_NO_NOTIFY;
	SIGTRAN(osmo_ss7_as_add_asp)(link->as, ASP_NAME);

	/* Both ISUP and BICC, so that the wrong one can be reported. */
	link->mtp_user = (struct osmo_ss7_user){ link->instance, "user part", on_primitive, link };
	SIGTRAN(osmo_ss7_user_register)(link->instance, SERVICE_ISUP, &link->mtp_user);
	SIGTRAN(osmo_ss7_user_register)(link->instance, SERVICE_BICC, &link->mtp_user);
	SIGTRAN(osmo_ss7_user_register)(link->instance, SERVICE_SCCP, &link->mtp_user);
}

static bool is_connected(const struct ss7_link *link)
{
	const struct osmo_ss7_asp *asp = m3ua_of(link)->asp;

	return asp->server || (asp->client && SIGTRAN(osmo_stream_cli_is_connected)(asp->client));
}

static bool is_up(const struct ss7_link *link)
{
	return SIGTRAN(osmo_ss7_asp_active)(m3ua_of(link)->asp) && !shim.peer_unavailable;
}

static const char *setting_for_error(uint32_t code)
{
	if (code == TRAFFIC_MODE_ERROR)
		return "ss7.traffic_mode";
	return code == ROUTING_CONTEXT_ERROR ? "ss7.routing_context" : "ss7.role and ss7.routing_context";
}

static const char *trouble(TALLOC_CTX *owner, const struct ss7_link *link)
{
	if (shim.trouble.text[0])
		return text_copy(owner, shim.trouble.text);
	if (shim.error_code)
		return text_format(owner, "the other end sent M3UA error %u; check %s", shim.error_code,
		                   setting_for_error(shim.error_code));
	if (!is_connected(link))
		return NULL;
	if (shim.peer_unavailable)
		return text_format(owner, "the signalling gateway cannot reach point code %u (DUNA)",
		                   shim.peer);
	if (!is_up(link))
		return shim.last_heard ? "connected, but M3UA did not become active; check ss7.role"
		                       : "connected, but the other end is silent; check ss7.role";
	if (shim.label.service && shim.label.dpc != link->settings->local_point_code)
		return text_format(owner, "the other end sends to point code %u; check ss7.local_point_code",
		                   shim.label.dpc);
	return NULL;
}

static usec_t last_heard(const struct ss7_link *link)
{
	(void)link;
	return shim.last_heard;
}

/* Shutting the socket down lets the library end the association, and connect again, in its own way. */
static void drop(struct ss7_link *link, const char *reason)
{
	const struct osmo_ss7_asp *asp = m3ua_of(link)->asp;
	const struct osmo_fd *stream = asp->server ? SIGTRAN(osmo_stream_srv_get_ofd)(asp->server)
	                                           : SIGTRAN(osmo_stream_cli_get_ofd)(asp->client);

	problem_set(&shim.trouble, "%s", reason);
	shutdown(stream->fd, SHUT_RDWR);
}

static void beat(struct m3ua_link *link)
{
	alarm_start(link->heart, link->base.settings->heartbeat);
	if (is_connected(&link->base) && shim.unanswered_beats++ < UNANSWERED_BEATS_LIMIT) {
		send_heartbeat(&link->base);
		return;
	}
	ss7_link_drop(&link->base, "the other end does not answer heartbeats (ss7.heartbeat)");
	shim.unanswered_beats = 0;
}

static bool send_transfer(struct ss7_link *link, const struct ss7_transfer *transfer)
{
	if (transfer->payload.size > M3UA_FRAME_LIMIT - DATA_OVERHEAD)
		return false;

	struct msgb *message = memory_checked(msgb_alloc(M3UA_FRAME_LIMIT, "transfer"));
	struct osmo_mtp_prim *primitive = NEW(message, struct osmo_mtp_prim);

	osmo_prim_init(&primitive->oph, MTP_SAP_USER, OSMO_MTP_PRIM_TRANSFER, PRIM_OP_REQUEST, message);
	primitive->u.transfer = (struct osmo_mtp_transfer_param){
		.opc = transfer->opc,
		.dpc = transfer->dpc,
		.sls = transfer->link_selection,
		.sio = MTP_SIO(transfer->service, transfer->network),
	};
	message->l2h = msgb_put(message, (unsigned)transfer->payload.size);
	memcpy(message->l2h, transfer->payload.data, transfer->payload.size);
	return SIGTRAN(osmo_ss7_user_mtp_xfer_req)(m3ua_of(link)->instance, primitive) == 0;
}

struct ss7_link *m3ua_link_open(TALLOC_CTX *owner, struct ss7_link base, struct problem *problem)
{
	static const struct ss7_carrier carrier = { is_connected, is_up,          trouble, send_transfer,
		                                    last_heard,   send_heartbeat, drop };
	const struct ss7_settings *settings = base.settings;
	const bool connects = !address_is_set(&settings->listen);
	struct m3ua_link *link = NEW(owner, struct m3ua_link);

	signal(SIGPIPE, SIG_IGN);
	shim_reset(settings->transport == SS7_TCP, (uint32_t)settings->remote_point_code);
	link->base = base;
	link->base.carrier = &carrier;
	link->heart = ALARM_NEW(link, beat);
	configure(link);
	talloc_set_destructor(link, close_link);
	if (connects) {
		prepare_to_connect(link);
	} else if (!start_listening(link, problem)) {
		talloc_free(link);
		return NULL;
	}
	if (settings->role == SS7_ROLE_ASP || (settings->role == SS7_ROLE_IPSP && connects))
		SIGTRAN(osmo_ss7_asp_use_default_lm)(link->asp, LOGL_DEBUG);
	SIGTRAN(osmo_ss7_asp_restart)(link->asp);
	if (settings->heartbeat)
		alarm_start(link->heart, settings->heartbeat);
	return &link->base;
}

void ss7_link_limit_reads(struct ss7_link *link, size_t limit)
{
	shim.read_limit = link->settings->transport == SS7_TCP ? limit : 0;
}
