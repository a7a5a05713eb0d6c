#include "gateway/core/config.h"

#include <string.h>

#define AT(member, kind) .key = #member, .type = (kind), .offset = offsetof(struct config, member)
#define IN_ROUTE(member, kind) .key = #member, .type = (kind), .offset = offsetof(struct route, member)

enum {
	LONGEST_NUMBER = 15,
	LONGEST_URI = 200,
};

static const struct setting route_table[] = {
	{ IN_ROUTE(prefix, SETTING_TEXT), REQUIRED, "The start of the numbers, with their country code.",
	  MADE_OF(digits_alphabet, LONGEST_NUMBER) },
	{ IN_ROUTE(routable_length, SETTING_INTEGER), REQUIRED,
	  "With overlap, the digits needed before the call is sent on.", BETWEEN(1, LONGEST_NUMBER) },
	{ IN_ROUTE(full_length, SETTING_INTEGER), REQUIRED, "The digits of a complete number.",
	  BETWEEN(1, LONGEST_NUMBER) },
	{ IN_ROUTE(fallback, SETTING_FLAG), "true", "The network beyond can do bearer fallback." },
	{ 0 },
};

static const struct setting sip_table[] = {
	{ AT(sip.listen, SETTING_ADDRESS), REQUIRED, "Where SIP is taken, on UDP." },
	{ 0 },
};

static const struct setting table[] = {
	{ .key = "ss7.remote_point_code",
	  SETTING_INTEGER,
	  offsetof(struct config, ss7.remote_point_code),
	  REQUIRED,
	  "The point code of the exchange.",
	  BETWEEN(0, HIGHEST_POINT_CODE) },
	{ .key = "ss7.outgoing_cics",
	  SETTING_CIRCUITS,
	  offsetof(struct config, outgoing_cics),
	  UNSET,
	  "The circuits that the gateway may seize. With none, all of them." },
	{ AT(country_code, SETTING_TEXT), REQUIRED, "The country of the ISUP network.",
	  MADE_OF(digits_alphabet, 3) },
	{ AT(routes, SETTING_LIST), REQUIRED, "The numbers that go to the ISUP side. The longest prefix wins.",
	  .members = route_table, .item_size = sizeof(struct route) },
	{ AT(options.preconditions, SETTING_CHOICE), "\"none\"",
	  "Until SIP preconditions are met: announce a COT, or hold the IAM back.",
	  CHOICES("none", "cot", "defer") },
	{ AT(options.overlap, SETTING_CHOICE), "\"none\"", "How further digits come from SIP.",
	  CHOICES("none", "info", "invite") },
	{ AT(options.portability, SETTING_CHOICE), "\"none\"", "How a ported number is signalled.",
	  CHOICES("none", "directory_number", "concatenated", "routing_number") },
	{ AT(options.portability_status, SETTING_FLAG), "false",
	  "Send number portability forward information." },
	{ AT(options.carrier_routing, SETTING_FLAG), "false", "Map the cic and dai URI parameters." },
	{ AT(options.pstn_xml, SETTING_FLAG), "false", "Read and write PSTN XML bodies." },
	{ AT(options.teleservice_information, SETTING_FLAG), "false",
	  "Also send high layer compatibility as user teleservice information." },
	{ AT(options.digital_calls_are_isdn, SETTING_FLAG), "false",
	  "Mark 64 kbit/s calls as ISDN all the way." },
	{ AT(options.early_media, SETTING_FLAG), "false", "Support P-Early-Media." },
	{ AT(options.media_resource, SETTING_TEXT), UNSET,
	  "Offered in Alert-Info or Call-Info in place of in-band tones.", MADE_OF(uri_alphabet, LONGEST_URI) },
	{ AT(options.hop_counter_factor, SETTING_REAL), UNSET,
	  "Max-Forwards is divided by this. With none, no hop counter is sent.", BETWEEN(1, 8) },
	{ AT(options.repeat_attempt, SETTING_FLAG), "false",
	  "Try another circuit when RSC comes before any backward message." },
	{ AT(media.port, SETTING_INTEGER), "48110", "The RTP port in the gateway's SDP. No media flows.",
	  BETWEEN(1024, 65000) },
	{ AT(timers.T1, SETTING_DURATION), "\"15s\"", "Between repeats of an unanswered REL." },
	{ AT(timers.T5, SETTING_DURATION), "\"5min\"",
	  "From the first REL until the circuit is reset instead." },
	{ AT(timers.T7, SETTING_DURATION), "\"20s\"", "The wait for ACM or CON." },
	{ AT(timers.T9, SETTING_DURATION), "\"90s\"", "The wait for the answer." },
	{ AT(timers.digits, SETTING_DURATION), "\"15s\"",
	  "The wait for enough digits, or for preconditions, before the IAM." },
	{ 0 },
};

#define PARTS(config) \
	{ \
		{ sip_table, config }, { ss7_settings_table, &(config)->ss7 }, \
		{ \
			table, config \
		} \
	}

static bool check(struct config *config, struct problem *problem)
{
	if (address_is_wildcard(&config->sip.listen))
		return PROBLEM(problem, "sip.listen: give the address that peers reach, not a wildcard");
	if (config->outgoing_cics.count == 0)
		config->outgoing_cics = config->ss7.cics;
	EACH(cic, config->outgoing_cics.cics, config->outgoing_cics.count)
		if (!circuit_set_has(&config->ss7.cics, *cic))
			return PROBLEM(problem, "ss7.outgoing_cics: circuit %u is not in ss7.cics", *cic);
	return ss7_settings_check(&config->ss7, problem);
}

struct config *config_read(TALLOC_CTX *owner, const char *path, struct problem *problem)
{
	struct config *config = NEW(owner, struct config);
	const struct settings_part parts[] = PARTS(config);

	if (!settings_read_file(config, path, parts, COUNT_OF(parts), problem))
		return NULL;
	if (check(config, problem))
		return config;
	problem_prefix(problem, "%s", path);
	return NULL;
}

const struct route *config_route(const struct config *config, const char *number)
{
	const struct route *routes = config->routes.items;
	const struct route *best = NULL;

	EACH(route, routes, config->routes.count)
		if (text_after(number, route->prefix) &&
		    (!best || strlen(route->prefix) > strlen(best->prefix)))
			best = route;
	return best;
}

bool config_could_route(const struct config *config, const char *number)
{
	const struct route *routes = config->routes.items;

	EACH(route, routes, config->routes.count)
		if (text_after(number, route->prefix) || text_after(route->prefix, number))
			return true;
	return false;
}

void config_describe(struct buffer *out)
{
	struct config unused;
	const struct settings_part parts[] = PARTS(&unused);

	settings_describe(parts, COUNT_OF(parts), out);
}
