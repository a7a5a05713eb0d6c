#include "link/ss7_link.h"

#include "link/shim.h"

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

enum {
	LINK_SELECTION_MASK = 0xf,
	/* The frame's header, routing context and routing label. */
	DATA_OVERHEAD = 32,
	ROUTING_CONTEXT_ERROR = 0x19,
};

struct ss7_link {
	const struct ss7_settings *settings;
	struct ss7_user *user;
	struct address listening;
	struct osmo_ss7_instance *instance;
	struct osmo_ss7_as *as;
	struct osmo_ss7_asp *asp;
	struct osmo_xua_server *server;
	struct osmo_ss7_user mtp_user;
};

static void start_library(void)
{
	/* No categories and no target: the library's log would only repeat our own reports. */
	static const struct log_info silent;
	static TALLOC_CTX *library;

	if (library)
		return;
	library = memory_scope(NULL);
	/* It does not free what is still queued on a connection that closes. */
	msgb_talloc_ctx_init(library, 0);
	signal(SIGPIPE, SIG_IGN);
	log_init(&silent, library);
	osmo_ss7_init();
}

static int on_primitive(struct osmo_prim_hdr *header, void *context)
{
	struct ss7_link *link = context;
	struct ss7_transfer transfer = shim.label;

	if (header->primitive == OSMO_MTP_PRIM_TRANSFER) {
		transfer.payload = (struct bytes){ msgb_l2(header->msg), msgb_l2len(header->msg) };
		link->user->receive(link->user, &transfer);
	}
	msgb_free(header->msg);
	return 0;
}

static int close_link(struct ss7_link *link)
{
	/* The layer manager would answer the closing of its connection by opening another. */
	link->asp->lm = NULL;
	if (link->asp->lm_priv)
		osmo_fsm_inst_term(link->asp->lm_priv, OSMO_FSM_TERM_REQUEST, NULL);
	if (link->asp->server)
		osmo_stream_srv_destroy(link->asp->server);
	link->asp->xua_server = NULL;
	if (link->server)
		osmo_ss7_xua_server_destroy(link->server);
	osmo_ss7_instance_destroy(link->instance);
	return 0;
}

static bool check_sctp(struct problem *problem)
{
	const int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, IPPROTO_SCTP);

	if (fd < 0)
		return PROBLEM(
			problem,
			"this machine has no SCTP (%s); load the kernel's sctp module, or set ss7.transport to "
			"\"tcp\" at both ends",
			strerror(errno));
	close(fd);
	return true;
}

static void set_peer(struct osmo_ss7_asp *asp, struct osmo_ss7_asp_peer *peer, const struct address *address)
{
	const char *host = address_host(asp, address);

	osmo_ss7_asp_peer_set_hosts(peer, asp, &host, 1);
	peer->port = address_port(address);
}

static bool start_listening(struct ss7_link *link, struct problem *problem)
{
	const struct address *wanted = &link->settings->listen;

	link->server = memory_checked(osmo_ss7_xua_server_create(
		link->instance, OSMO_SS7_ASP_PROT_M3UA, address_port(wanted), address_host(link, wanted)));
	if (osmo_ss7_xua_server_bind(link->server) < 0 ||
	    !address_of_socket(osmo_stream_srv_link_get_ofd(link->server->server)->fd, &link->listening)) {
		const char *cause = strerror(errno);

		return PROBLEM(problem, "cannot listen on %s (ss7.listen): %s", address_text(link, wanted),
		               cause);
	}
	link->asp->cfg.is_server = true;
	set_peer(link->asp, &link->asp->cfg.local, &link->listening);
	return true;
}

static void prepare_to_connect(struct ss7_link *link)
{
	const struct address any = { .any.sa_family = link->settings->connect.any.sa_family };

	set_peer(link->asp, &link->asp->cfg.local, &any);
	set_peer(link->asp, &link->asp->cfg.remote, &link->settings->connect);
}

static void configure(struct ss7_link *link)
{
	const struct ss7_settings *settings = link->settings;

	link->instance = memory_checked(osmo_ss7_instance_find_or_create(NULL, 0));
	link->instance->cfg.primary_pc = (uint32_t)settings->local_point_code;
	link->instance->cfg.network_indicator = (uint8_t)settings->network_indicator;
	osmo_ss7_instance_set_pc_fmt(link->instance, 8, 8, 8);

	link->as = memory_checked(osmo_ss7_as_find_or_create(link->instance, AS_NAME, OSMO_SS7_ASP_PROT_M3UA));
	link->as->cfg.routing_key.context = (uint32_t)settings->routing_context;
	link->as->cfg.routing_key.pc = link->instance->cfg.primary_pc;
	osmo_ss7_route_create(link->instance->rtable_system, (uint32_t)settings->remote_point_code,
	                      HIGHEST_POINT_CODE, AS_NAME);

	link->asp = memory_checked(
		osmo_ss7_asp_find_or_create(link->instance, ASP_NAME, 0, 0, OSMO_SS7_ASP_PROT_M3UA));
	link->asp->cfg.role = settings->role == SS7_ROLE_ASP ? OSMO_SS7_ASP_ROLE_ASP : OSMO_SS7_ASP_ROLE_SG;
	link->asp->cfg.quirks = OSMO_SS7_ASP_QUIRK_NO_NOTIFY;
	osmo_ss7_as_add_asp(link->as, ASP_NAME);

	/* Both, so that the wrong one can be reported. */
	link->mtp_user = (struct osmo_ss7_user){ link->instance, "user part", on_primitive, link };
	osmo_ss7_user_register(link->instance, SERVICE_ISUP, &link->mtp_user);
	osmo_ss7_user_register(link->instance, SERVICE_BICC, &link->mtp_user);
}

struct ss7_link *ss7_link_open(TALLOC_CTX *owner, const struct ss7_settings *settings, struct ss7_user *user,
                               struct problem *problem)
{
	if (settings->transport == SS7_SCTP && !check_sctp(problem))
		return NULL;

	struct ss7_link *link = NEW(owner, struct ss7_link);

	start_library();
	shim_reset(settings->transport == SS7_TCP);
	link->settings = settings;
	link->user = user;
	configure(link);
	talloc_set_destructor(link, close_link);
	if (!address_is_set(&settings->listen)) {
		prepare_to_connect(link);
	} else if (!start_listening(link, problem)) {
		talloc_free(link);
		return NULL;
	}
	if (settings->role == SS7_ROLE_ASP)
		osmo_ss7_asp_use_default_lm(link->asp, LOGL_DEBUG);
	osmo_ss7_asp_restart(link->asp);
	return link;
}

bool ss7_link_is_up(const struct ss7_link *link)
{
	return osmo_ss7_asp_active(link->asp);
}

static bool is_connected(const struct ss7_link *link)
{
	return link->asp->server || (link->asp->client && osmo_stream_cli_is_connected(link->asp->client));
}

const char *ss7_link_diagnosis(TALLOC_CTX *owner, const struct ss7_link *link)
{
	const struct ss7_settings *settings = link->settings;

	if (shim.trouble.text[0])
		return text_copy(owner, shim.trouble.text);
	if (shim.error_code)
		return text_format(owner, "the other end sent M3UA error %u; check %s", shim.error_code,
		                   shim.error_code == ROUTING_CONTEXT_ERROR
		                           ? "ss7.routing_context"
		                           : "ss7.role and ss7.routing_context");
	if (!is_connected(link) && link->server)
		return text_format(owner, "nothing connected to %s (ss7.listen)",
		                   address_text(owner, &link->listening));
	if (!is_connected(link))
		return text_format(owner, "%s (ss7.connect) accepts no connection",
		                   address_text(owner, &settings->connect));
	if (!ss7_link_is_up(link))
		return shim.heard_from_peer ? "connected, but M3UA did not become active; check ss7.role"
		                            : "connected, but the other end is silent; check ss7.role";
	if (shim.label.service && shim.label.dpc != settings->local_point_code)
		return text_format(owner, "the other end sends to point code %u; check ss7.local_point_code",
		                   shim.label.dpc);
	return "M3UA is active; check the point codes, ss7.network_indicator, ss7.user_part and ss7.cics";
}

const struct address *ss7_link_listen_address(const struct ss7_link *link)
{
	return &link->listening;
}

static uint8_t service_of(const struct ss7_settings *settings)
{
	return settings->user_part == USER_PART_BICC ? SERVICE_BICC : SERVICE_ISUP;
}

struct ss7_transfer ss7_outgoing(const struct ss7_settings *settings, uint32_t cic, struct bytes payload)
{
	return (struct ss7_transfer){
		.opc = (uint32_t)settings->local_point_code,
		.dpc = (uint32_t)settings->remote_point_code,
		.service = service_of(settings),
		.network = (uint8_t)settings->network_indicator,
		.link_selection = cic & LINK_SELECTION_MASK,
		.payload = payload,
	};
}

bool ss7_label_check(const struct ss7_settings *settings, const struct ss7_transfer *transfer,
                     struct problem *problem)
{
	if (transfer->opc != settings->remote_point_code)
		return PROBLEM(problem, "an SS7 message from point code %u, not %ld", transfer->opc,
		               settings->remote_point_code);
	if (transfer->network != settings->network_indicator)
		return PROBLEM(problem, "an SS7 message with network indicator %u; check ss7.network_indicator",
		               transfer->network);
	if (transfer->service != service_of(settings))
		return PROBLEM(problem, "an SS7 message with service indicator %u; check ss7.user_part",
		               transfer->service);
	return true;
}

bool ss7_link_send(struct ss7_link *link, const struct ss7_transfer *transfer)
{
	if (!ss7_link_is_up(link) || transfer->payload.size > M3UA_FRAME_LIMIT - DATA_OVERHEAD)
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
	return osmo_ss7_user_mtp_xfer_req(link->instance, primitive) == 0;
}

void ss7_link_limit_reads(struct ss7_link *link, size_t limit)
{
	shim.read_limit = link->settings->transport == SS7_TCP ? limit : 0;
}
