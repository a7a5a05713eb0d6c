#include "base/version.h"
#include "gateway/core/loop.h"
#include "gateway/incoming/call.h"

#include <sofia-sip/su.h>
#include <stdio.h>

enum exit_status {
	EXIT_STOPPED = 0,
	EXIT_USAGE = 2,
	EXIT_TROUBLE = 3,
};

static const char usage[] = "Usage: mgcftest-gateway [--free-ports] CONFIGURATION.json\n"
			    "       mgcftest-gateway --describe | --version | --help\n\n"
			    "Runs the reference gateway until SIGINT or SIGTERM. It prints \"ready\" and its "
			    "addresses when it has started.\n\n"
			    "  --free-ports  listen on free ports, not on those of the configuration\n"
			    "  --describe    print the configuration's settings in Markdown\n";

static enum exit_status complain(enum exit_status status, const struct problem *problem)
{
	char *printable = text_printable(NULL, problem->text);

	fprintf(stderr, "mgcftest-gateway: %s\n", printable);
	talloc_free(printable);
	return status;
}

static bool serve(struct gateway *gateway, su_root_t *root, struct problem *problem)
{
	const struct config *config = gateway->config;

	gateway->outside_dialogs.receive = incoming_receive_outside_dialog;
	gateway->agent = agent_open(gateway, root, &config->sip.listen, &gateway->outside_dialogs, problem);
	gateway->trunk = gateway->agent ? trunk_open(gateway, config, problem) : NULL;
	if (!gateway->trunk)
		return false;

	const struct address *ss7 = address_is_set(&config->ss7.listen)
	                                    ? ss7_link_listen_address(trunk_link(gateway->trunk))
	                                    : &config->ss7.connect;

	printf("ready sip=%s ss7=%s\n", address_text(gateway, &gateway->agent->address),
	       address_text(gateway, ss7));
	fflush(stdout);
	return loop_run(root, problem);
}

static enum exit_status run(const struct config *config)
{
	struct gateway *gateway = NEW(NULL, struct gateway);
	struct problem problem;

	loop_catch_signals();
	su_init();

	su_root_t *root = memory_checked(su_root_create(NULL));

	su_root_threading(root, false);
	gateway->config = config;
	gateway->call_owner = memory_scope(gateway);

	const bool served = serve(gateway, root, &problem);

	talloc_free(gateway->call_owner);
	talloc_free(gateway);
	su_root_destroy(root);
	su_deinit();
	return served ? EXIT_STOPPED : complain(EXIT_TROUBLE, &problem);
}

static enum exit_status run_file(TALLOC_CTX *owner, const char *path, bool free_ports)
{
	struct problem problem;
	struct config *config = config_read(owner, path, &problem);

	if (!config)
		return complain(EXIT_USAGE, &problem);
	if (free_ports) {
		address_set_port(&config->sip.listen, 0);
		address_set_port(&config->ss7.listen, 0);
	}
	return run(config);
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
	} else if (*last != '-' && (argc == 2 || (argc == 3 && text_equal(argv[1], "--free-ports")))) {
		status = run_file(out, last, argc == 3);
	} else {
		fputs(usage, stderr);
		status = EXIT_USAGE;
	}
	talloc_free(out);
	return (int)status;
}
