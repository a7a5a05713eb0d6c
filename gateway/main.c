#include "base/version.h"
#include "gateway/completion/completion.h"
#include "gateway/core/control.h"
#include "gateway/core/loop.h"
#include "gateway/incoming/call.h"
#include "gateway/outgoing/call.h"

#include <sofia-sip/su.h>
#include <stdio.h>
#include <unistd.h>

enum exit_status {
	EXIT_STOPPED = 0,
	EXIT_USAGE = 2,
	EXIT_TROUBLE = 3,
};

enum {
	/* With --free-ports, so that gateways side by side do not use up one another's RTP ports. */
	MEDIA_RANGES = 16,
	MEDIA_RANGE_SIZE = 512,
	/* 127.100.0.0 */
	FIRST_OWN_ADDRESS = 0x7f640000,
};

static const char usage[] =
	"Usage: mgcftest-gateway [OPTION...] CONFIGURATION.json\n"
	"       mgcftest-gateway --control SOCKET ACTION [circuit=NUMBER]\n"
	"       mgcftest-gateway --describe | --version | --help\n\n"
	"Runs the reference gateway until SIGINT or SIGTERM. It prints \"ready\" and its "
	"addresses when it has started.\n\n"
	"  --free-ports              listen on free ports, not on those of the configuration\n"
	"  --next-hop ADDRESS        in place of sip.next_hop\n"
	"  --sip-i-next-hop ADDRESS  in place of sip_i.next_hop\n"
	"  --control-socket PATH     in place of control.socket\n"
	"  --set KEY=VALUE           change a setting, as in timers.T7=30s; may be repeated\n"
	"  --control                 ask a running gateway for an action, and print its answer\n"
	"  --describe                print the configuration's settings in Markdown\n";

static enum exit_status complain(enum exit_status status, const struct problem *problem)
{
	char *printable = text_printable(NULL, problem->text);

	fprintf(stderr, "mgcftest-gateway: %s\n", printable);
	talloc_free(printable);
	return status;
}

static void receive_outside_dialogs(struct request_handler *handler, nta_incoming_t *transaction,
                                    struct received *request)
{
	struct gateway *gateway = OWNER_OF(handler, struct gateway, outside_dialogs);

	if (request->sip->sip_to->a_tag || request->method == sip_method_cancel)
		agent_finish(transaction, STATUS_NO_SUCH_TRANSACTION, NULL);
	else if (request->method == sip_method_invite && request->sip->sip_replaces)
		agent_replace_dialog(gateway->agent, transaction, request);
	else if (request->method == sip_method_invite)
		incoming_receive_invite(gateway, transaction, request);
	else if (request->method == sip_method_subscribe && gateway->config->options.ims_services &&
	         gateway->transactions)
		completion_receive_subscribe(gateway, transaction, request);
	else
		agent_dismiss(transaction);
}

static struct gateway *gateway_new(TALLOC_CTX *owner, const struct config *config, TALLOC_CTX *call_owner)
{
	struct gateway *gateway = NEW(owner, struct gateway);

	gateway->config = config;
	gateway->call_owner = call_owner;
	gateway->outside_dialogs.receive = receive_outside_dialogs;
	gateway->from_trunk.seized = outgoing_receive_iam;
	return gateway;
}

static bool open_sides(struct gateway *gateway, su_root_t *root, struct problem *problem)
{
	const struct config *config = gateway->config;

	gateway->agent = agent_open(gateway, root, config, &gateway->outside_dialogs, problem);
	gateway->trunk = gateway->agent ? trunk_open(gateway, config, &gateway->from_trunk, problem) : NULL;
	gateway->bearer = gateway->trunk ? bearer_open(gateway, config, problem) : NULL;
	return gateway->bearer && (!config->control.socket || control_open(gateway, problem));
}

/* SIP-I in place of SS7 is a second gateway, of profile C, back to back with the first. Gives "NAME=ADDRESS",
 * or NULL. */
static const char *open_isup_side(struct gateway *gateway, su_root_t *root, struct problem *problem)
{
	const struct config *config = gateway->config;

	if (!config->over_sip_i) {
		completion_open(gateway);
		return text_format(
			gateway, "ss7=%s",
			address_text(gateway, address_is_set(&config->ss7.listen)
		                                      ? ss7_link_listen_address(trunk_link(gateway->trunk))
		                                      : &config->ss7.connect));
	}

	struct gateway *relay = gateway_new(gateway, config_of_relay(gateway, config), gateway->call_owner);

	if (!open_sides(relay, root, problem)) {
		problem_prefix(problem, "sip_i");
		return NULL;
	}
	ss7_loops_join(trunk_link(gateway->trunk), trunk_link(relay->trunk));
	return text_format(gateway, "sip_i=%s", address_text(gateway, &relay->agent->address));
}

static bool serve(struct gateway *gateway, su_root_t *root, struct problem *problem)
{
	const char *isup_side =
		open_sides(gateway, root, problem) ? open_isup_side(gateway, root, problem) : NULL;

	if (!isup_side)
		return false;
	printf("ready sip=%s %s", address_text(gateway, &gateway->agent->address), isup_side);
	if (bearer_address(gateway->bearer))
		printf(" bearer=%s", address_text(gateway, bearer_address(gateway->bearer)));
	putchar('\n');
	fflush(stdout);
	return loop_run(root, problem);
}

static enum exit_status run(const struct config *config)
{
	struct gateway *gateway = gateway_new(NULL, config, memory_scope(NULL));
	struct problem problem;

	loop_catch_signals();
	su_init();

	su_root_t *root = memory_checked(su_root_create(NULL));

	su_root_threading(root, false);

	const bool served = serve(gateway, root, &problem);

	talloc_free(gateway->call_owner);
	talloc_free(gateway);
	su_root_destroy(root);
	su_deinit();
	return served ? EXIT_STOPPED : complain(EXIT_TROUBLE, &problem);
}

static enum exit_status misused(void)
{
	fputs(usage, stderr);
	return EXIT_USAGE;
}

struct overrides {
	bool free_ports;
	struct address next_hop;
	struct address sip_i_next_hop;
	const char *control_socket;
	struct text_list settings;
};

static bool read_option(TALLOC_CTX *owner, struct overrides *overrides, const char *name, const char *value)
{
	if (text_equal(name, "--set")) {
		text_list_add(owner, &overrides->settings, value);
		return true;
	}
	if (text_equal(name, "--control-socket")) {
		overrides->control_socket = value;
		return true;
	}
	return (text_equal(name, "--next-hop") && address_parse(value, &overrides->next_hop)) ||
	       (text_equal(name, "--sip-i-next-hop") && address_parse(value, &overrides->sip_i_next_hop));
}

/* The circuits take a long run of ports, and one address has room for few such runs. */
static void move_to_own_loopback_address(struct address *address)
{
	if (address->any.sa_family == AF_INET && ntohl(address->v4.sin_addr.s_addr) == INADDR_LOOPBACK)
		address->v4.sin_addr.s_addr = htonl(FIRST_OWN_ADDRESS + (uint32_t)getpid());
}

static void override(struct config *config, const struct overrides *overrides)
{
	if (address_is_set(&overrides->next_hop))
		config->sip.next_hop = overrides->next_hop;
	if (address_is_set(&overrides->sip_i_next_hop))
		config->sip_i.next_hop = overrides->sip_i_next_hop;
	if (overrides->control_socket)
		config->control.socket = overrides->control_socket;
	if (!overrides->free_ports)
		return;
	address_set_port(&config->sip.listen, 0);
	address_set_port(&config->sip_i.listen, 0);
	address_set_port(&config->ss7.listen, 0);
	address_set_port(&config->bearer.listen, 0);
	move_to_own_loopback_address(&config->bearer.listen);
	if (config->media.port + (long)MEDIA_RANGES * MEDIA_RANGE_SIZE <= UINT16_MAX)
		config->media.port += (long)(getpid() % MEDIA_RANGES) * MEDIA_RANGE_SIZE;
}

/* The last of the arguments is the file. */
static enum exit_status run_file(TALLOC_CTX *owner, struct text_list arguments)
{
	struct overrides overrides = { 0 };
	struct problem problem;

	for (size_t i = 0; i + 1 < arguments.count; i++) {
		if (text_equal(arguments.items[i], "--free-ports"))
			overrides.free_ports = true;
		else if (++i + 1 == arguments.count ||
		         !read_option(owner, &overrides, arguments.items[i - 1], arguments.items[i]))
			return misused();
	}

	struct config *config =
		config_read(owner, arguments.items[arguments.count - 1], overrides.settings, &problem);

	if (!config)
		return complain(EXIT_USAGE, &problem);
	override(config, &overrides);
	return run(config);
}

static enum exit_status control(TALLOC_CTX *owner, const char *path, struct text_list words)
{
	struct problem problem;
	const char *answer = control_request(owner, path, words, &problem);

	if (!answer)
		return complain(EXIT_TROUBLE, &problem);
	puts(text_printable(owner, answer));
	return EXIT_STOPPED;
}

int main(int argc, char **argv)
{
	struct buffer *out = buffer_new(NULL);
	const char *last = argv[argc - 1];
	enum exit_status status = EXIT_STOPPED;

	if (argc == 2 && (text_equal(last, "--help") || text_equal(last, "-h"))) {
		fputs(usage, stdout);
	} else if (argc == 2 && text_equal(last, "--version")) {
		puts("mgcftest-gateway " MGCFTEST_VERSION);
	} else if (argc == 2 && text_equal(last, "--describe")) {
		config_describe(out);
		printf("# Reference gateway settings\n\nWritten by `mgcftest-gateway --describe`.\n\n%s",
		       buffer_text(out));
	} else if (argc > 3 && text_equal(argv[1], "--control")) {
		status = control(out, argv[2], (struct text_list){ (const char **)argv + 3, (size_t)argc - 3 });
	} else if (argc > 1 && *last != '-') {
		status = run_file(out, (struct text_list){ (const char **)argv + 1, (size_t)argc - 1 });
	} else {
		status = misused();
	}
	talloc_free(out);
	return (int)status;
}
