#include "gateway/config/tables.h"

/* The half behind the gateway's own leaves all supervision to that one. */
#define NEVER_EXPIRES (SECOND * 60 * 60 * 24)

/* The first parts go only with `ss7`, and the last only with `sip_i`. */
#define PARTS(config) \
	{ ss7_settings_table, &(config)->ss7 }, { config_trunk_table, config }, \
		{ sccp_settings_table, &(config)->sccp }, { config_sip_table, &(config)->sip }, \
		{ config_table, config }, { provisioning_table, &(config)->provisioning }, \
		{ table_settings_table, &(config)->tables }, { config_sip_i_table, &(config)->sip_i }, \
		{ config_sip_i_body_table, config },

enum {
	SS7_PARTS = 3,
	SIP_I_PARTS = 2,
};

static bool check_side(const struct sip_side *side, const char *section, struct problem *problem)
{
	if (address_is_wildcard(&side->listen))
		return PROBLEM(problem, "%s.listen: give the address that peers reach, not a wildcard",
		               section);
	if (side->transport == SIP_OVER_TLS && !side->certificates)
		return PROBLEM(problem, "%s.certificates is missing: TLS needs it", section);
	return true;
}

static bool settle_loop(struct config *config, struct problem *problem)
{
	config->ss7.protocol = SS7_LOOP;
	config->ss7.cics = virtual_circuits(config);
	config->outgoing_cics = (struct circuit_set){ config->ss7.cics.cics, VIRTUAL_CIRCUITS_EACH_WAY };
	return check_side(&config->sip_i, "sip_i", problem) &&
	       (address_is_set(&config->sip_i.next_hop) || PROBLEM(problem, "sip_i.next_hop is missing"));
}

static bool check(struct config *config, struct problem *problem)
{
	if (!check_side(&config->sip, "sip", problem) || (config->over_sip_i && !settle_loop(config, problem)))
		return false;
	if (!provisioning_check(&config->provisioning, problem))
		return false;
	if (config->outgoing_cics.count == 0)
		config->outgoing_cics = config->ss7.cics;
	if (config->sip_routes.count && !address_is_set(&config->sip.next_hop))
		return PROBLEM(problem, "sip.next_hop is missing: sip_routes needs it");
	if (config->options.missing_caller >= MISSING_CALLER_PROVIDED && !config->options.provided_caller)
		return PROBLEM(problem, "options.provided_caller is missing: options.missing_caller needs it");
	if (address_is_set(&config->bearer.listen) != (config->bearer.cics.count > 0))
		return PROBLEM(problem, "bearer.listen and bearer.cics go together");
	if (config->bearer.cics.count > BEARER_CIRCUIT_LIMIT ||
	    address_port(&config->bearer.listen) + 2 * config->bearer.cics.count > UINT16_MAX)
		return PROBLEM(problem, "bearer.cics: there is no room for %zu circuits",
		               config->bearer.cics.count);
	return circuit_set_check_within(&config->outgoing_cics, "ss7.outgoing_cics", &config->ss7.cics,
	                                problem) &&
	       circuit_set_check_within(&config->bearer.cics, "bearer.cics", &config->ss7.cics, problem) &&
	       (config->over_sip_i || ss7_settings_settle(&config->ss7, "ss7.remote_point_code", problem));
}

struct config *config_read(TALLOC_CTX *owner, const char *path, struct text_list overrides,
                           struct problem *problem)
{
	struct config *config = NEW(owner, struct config);
	const struct settings_part parts[] = { PARTS(config) };

	json_t *root = json_file_read(config, path, &(struct source_list){ 0 }, problem);

	if (!root)
		return NULL;
	EACH(override, overrides.items, overrides.count) {
		if (!settings_override(root, *override, problem)) {
			problem_prefix(problem, "--set %s", *override);
			return NULL;
		}
	}
	config->over_sip_i = json_object_get(root, "sip_i");
	if (settings_read(config, root, config->over_sip_i ? parts + SS7_PARTS : parts,
	                  COUNT_OF(parts) - (config->over_sip_i ? SS7_PARTS : SIP_I_PARTS), problem) &&
	    check(config, problem) &&
	    table_settings_load(config, &config->tables, CAUSE_TO_STATUS, path, problem) &&
	    table_settings_load(config, &config->tables, STATUS_TO_CAUSE, path, problem))
		return config;
	problem_prefix(problem, "%s", path);
	return NULL;
}

struct config *config_of_relay(TALLOC_CTX *owner, const struct config *config)
{
	static struct route any_number = { .prefix = "", .routable_length = 1, .full_length = 1 };
	struct config *relay = NEW(owner, struct config);

	*relay = (struct config){
		.sip = config->sip_i,
		.ss7 = config->ss7,
		.outgoing_cics = { config->ss7.cics.cics + VIRTUAL_CIRCUITS_EACH_WAY,
		                   VIRTUAL_CIRCUITS_EACH_WAY },
		.country_code = config->country_code,
		.routes = { &any_number, 1 },
		.sip_routes = { &any_number, 1 },
		.longest_number = config->longest_number,
		.options = { .sip_i = SIP_I_RELAY,
		             .preconditions = PRECONDITIONS_WITH_COT,
		             .offer_preconditions = true },
		.media = config->media,
		.timers = config->timers,
	};
	relay->timers.T7 = relay->timers.T8 = relay->timers.T9 = relay->timers.Tiw2 = NEVER_EXPIRES;
	return relay;
}

void config_describe(struct buffer *out)
{
	struct config unused;
	const struct settings_part parts[] = { PARTS(&unused) };

	settings_describe(parts, COUNT_OF(parts), out);
}
