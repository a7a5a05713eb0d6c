/*
 * The library is set up as a client of libosmo-netif, whatever the link does. The stand-ins here and in
 * sigtran_*.c keep that client from opening a socket, and take and give its frames.
 */
#include "link/m3ua/stack.h"

#include "link/m3ua/sigtran.h"
#include "link/stand_in.h"

#include <osmocom/core/logging.h>
#include <osmocom/sigtran/mtp_sap.h>
#include <osmocom/vty/vty.h>
#include <stdio.h>
#include <string.h>

#define NAME "peer"

struct stack {
	struct stack_user *user;
	struct osmo_ss7_instance *instance;
	struct osmo_ss7_asp *asp;
	struct osmo_stream_cli *client;
	int (*on_connected)(struct osmo_stream_cli *client);
};

static struct stack *current;

STAND_IN int osmo_stream_cli_open(struct osmo_stream_cli *cli)
{
	current->client = cli;
	return 0;
}

STAND_IN void osmo_stream_cli_set_connect_cb(struct osmo_stream_cli *cli,
                                             int (*connect_cb)(struct osmo_stream_cli *cli))
{
	(void)cli;
	current->on_connected = connect_cb;
}

STAND_IN bool osmo_stream_cli_is_connected(struct osmo_stream_cli *cli)
{
	return current && cli == current->client;
}

STAND_IN void osmo_stream_cli_send(struct osmo_stream_cli *cli, struct msgb *msg)
{
	(void)cli;
	current->user->transmit(current->user, (struct bytes){ msgb_data(msg), msgb_length(msg) });
	msgb_free(msg);
}

static int on_primitive(struct osmo_prim_hdr *header, void *context)
{
	(void)context;
	if (header->primitive == OSMO_MTP_PRIM_TRANSFER)
		current->user->deliver(current->user,
		                       (struct bytes){ msgb_l2(header->msg), msgb_l2len(header->msg) });
	msgb_free(header->msg);
	return 0;
}

static void start_library(void)
{
	/* No categories and no target: the library's log would only repeat our own reports. */
	static const struct log_info silent;
	static struct vty_app_info application = { .name = "mgcftest", .go_parent_cb = osmo_ss7_vty_go_parent };

	if (application.tall_ctx)
		return;
	application.tall_ctx = memory_scope(NULL);
	log_init(&silent, application.tall_ctx);
	osmo_ss7_init();
	vty_init(&application);
	osmo_ss7_vty_init_sg(application.tall_ctx);
}

bool stack_takes_initiative(const struct ss7_settings *settings)
{
	return settings->role == SS7_ROLE_ASP ||
	       (settings->role == SS7_ROLE_IPSP && !address_is_set(&settings->listen));
}

/*
 * The library's configuration language is the one way to set it up that both versions have. It has no IPSP,
 * which in a single exchange acts as one of the other two. The addresses are never used, but are looked up if
 * missing. While an AS recovers, the library withholds the NTFY that an ASP waits for, so recovery is as short
 * as can be.
 */
static char *configuration(TALLOC_CTX *owner, const struct ss7_settings *settings)
{
	static const char *const traffic_modes[] = {
		[TRAFFIC_MODE_UNSTATED] = "no traffic-mode",
		[TRAFFIC_OVERRIDE] = "traffic-mode override",
		[TRAFFIC_LOADSHARE] = "traffic-mode loadshare",
		[TRAFFIC_BROADCAST] = "traffic-mode broadcast",
	};

	return text_format(owner,
	                   "cs7 instance 0\n"
	                   " point-code format 24\n"
	                   " point-code %ld\n"
	                   " asp " NAME " 0 0 m3ua\n"
	                   "  local-ip 127.0.0.1\n"
	                   "  remote-ip 127.0.0.1\n"
	                   "  role %s\n"
	                   "  sctp-role client\n"
	                   " as " NAME " m3ua\n"
	                   "  asp " NAME "\n"
	                   "  %s\n"
	                   "  recovery-timeout 1\n"
	                   "  routing-key %ld %ld\n"
	                   " route-table system\n"
	                   "  update route %ld %d linkset " NAME "\n",
	                   settings->local_point_code, stack_takes_initiative(settings) ? "asp" : "sg",
	                   traffic_modes[settings->traffic_mode], settings->routing_context,
	                   settings->local_point_code, settings->remote_point_code, HIGHEST_POINT_CODE);
}

static void configure(struct stack *stack, const struct ss7_settings *settings)
{
	char *text = configuration(stack, settings);
	FILE *file = memory_checked(fmemopen(text, strlen(text), "r"));
	const int result = vty_read_config_filep(file, NULL);

	/* The settings have been checked, so this would be a version of the library that we do not know. */
	OSMO_ASSERT(result == 0);
	fclose(file);
	talloc_free(text);
	stack->instance = osmo_ss7_instance_find(0);
	stack->asp = osmo_ss7_asp_find_by_name(stack->instance, NAME);
}

static int destroy_stack(struct stack *stack)
{
	current = NULL;
	osmo_ss7_instance_destroy(stack->instance);
	return 0;
}

struct stack *stack_new(TALLOC_CTX *owner, const struct ss7_settings *settings, struct stack_user *user)
{
	/* Both ISUP and BICC, so that the wrong one can be reported. */
	static const uint8_t services[] = { SERVICE_ISUP, SERVICE_BICC, SERVICE_SCCP };
	struct stack *stack = NEW(owner, struct stack);

	start_library();
	stack->user = user;
	current = stack;
	configure(stack, settings);
	talloc_set_destructor(stack, destroy_stack);

	struct osmo_ss7_user *user_part = sigtran_user_new(stack->instance, on_primitive);

	EACH(service, services, COUNT_OF(services))
		osmo_ss7_user_register(stack->instance, *service, user_part);
	return stack;
}

void stack_ask_for_service(struct stack *stack)
{
	stack->on_connected(stack->client);
}

void stack_reset(struct stack *stack)
{
	osmo_ss7_asp_restart(stack->asp);
}

bool stack_is_active(const struct stack *stack)
{
	return osmo_ss7_asp_active(stack->asp);
}

void stack_receive(struct stack *stack, struct bytes frame)
{
	sigtran_feed(stack->client, frame);
}

bool stack_send(struct stack *stack, const struct ss7_transfer *transfer)
{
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
	return osmo_ss7_user_mtp_xfer_req(stack->instance, primitive) == 0;
}
