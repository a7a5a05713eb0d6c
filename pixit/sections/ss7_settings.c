#include "pixit/sections/ss7_settings.h"

#include "codecs/isup/isup.h"

#include <limits.h>

#define SS7(name, kind) .key = "ss7." #name, .type = (kind), .offset = offsetof(struct ss7_settings, name)

enum {
	ITU_BITS = 14,
	ITU_POINT_BITS = 3,
	LONG_BITS = 24,
	MOST_FURTHER_HOSTS = 7,
};

const struct setting ss7_settings_table[] = {
	{ SS7(protocol, SETTING_CHOICE), "\"m3ua\"", "The adaptation layer.", CHOICES("m3ua", "m2pa") },
	{ SS7(transport, SETTING_CHOICE), "\"sctp\"", "What it runs on.", CHOICES("sctp", "tcp") },
	{ SS7(role, SETTING_CHOICE), "\"asp\"",
	  "The M3UA role of this end. Of two IPSPs, the one that connects begins the single exchange.",
	  CHOICES("asp", "sg", "ipsp") },
	{ SS7(connect, SETTING_ADDRESS), UNSET, "Where the other end listens. Give this or `listen`." },
	{ SS7(listen, SETTING_ADDRESS), UNSET, "Where this end waits for the other to connect." },
	{ SS7(connect_from, SETTING_ADDRESS), UNSET,
	  "The source of the connection, where the other end insists on one." },
	{ SS7(more_local_hosts, SETTING_WORDS), UNSET,
	  "For SCTP multi-homing: further IP addresses beside `listen` or `connect_from`." },
	{ SS7(more_remote_hosts, SETTING_WORDS), UNSET,
	  "For SCTP multi-homing: further IP addresses beside `connect`." },
	{ SS7(routing_context, SETTING_INTEGER), "0", "The M3UA routing context; 0 for none.",
	  BETWEEN(0, UINT32_MAX) },
	{ SS7(asp_identifier, SETTING_IDENTIFIER), UNSET,
	  "The M3UA ASP Identifier of this end, where the other end demands one. An SG sends none.",
	  BETWEEN(0, UINT32_MAX) },
	{ SS7(network_appearance, SETTING_IDENTIFIER), UNSET,
	  "The M3UA Network Appearance. It is sent in every DATA, and DATA with another is refused. With none, "
	  "any is accepted.",
	  BETWEEN(0, UINT32_MAX) },
	{ SS7(traffic_mode, SETTING_CHOICE), "\"none\"",
	  "The M3UA traffic mode to ask for, or as an SG to insist on.",
	  CHOICES("none", "override", "loadshare", "broadcast") },
	{ SS7(heartbeat, SETTING_DURATION), UNSET,
	  "Send an M3UA BEAT this often, and drop the link when two in a row get no answer. The other end's "
	  "are always answered." },
	{ SS7(link_code, SETTING_INTEGER), "0", "M2PA: the signalling link code.", BETWEEN(0, 15) },
	{ SS7(adjacent_point_code, SETTING_POINT_CODE), UNSET,
	  "M2PA: the point code of a transfer point at the far end of the link, if there is one." },
	{ SS7(point_code_bits, SETTING_INTEGER), "14",
	  "14, for point codes written as 3-8-3 bits, or 24, for 8-8-8.", BETWEEN(14, 24) },
	{ SS7(network_indicator, SETTING_CHOICE), "\"national\"", "The network indicator of every message.",
	  CHOICES("international", "international_spare", "national", "national_spare") },
	{ SS7(local_point_code, SETTING_POINT_CODE), REQUIRED, "The point code of this end." },
	{ SS7(user_part, SETTING_CHOICE), "\"isup\"", "What the link carries.", CHOICES("isup", "bicc") },
	{ SS7(cics, SETTING_CIRCUITS), REQUIRED, "Every circuit between the two ends." },
	{ 0 },
};

static bool settle_point_code(long *code, long bits, const char *key, struct problem *problem)
{
	const long zone = *code >> 2 * CHAR_BIT & UINT8_MAX;
	const long area = *code >> CHAR_BIT & UINT8_MAX;
	const long point = *code & UINT8_MAX;
	const bool in_itu_parts = *code & POINT_CODE_IN_PARTS && bits == ITU_BITS;

	*code = in_itu_parts ? (zone << CHAR_BIT | area) << ITU_POINT_BITS | point : *code & HIGHEST_POINT_CODE;
	if (*code >> bits || (in_itu_parts && point >> ITU_POINT_BITS))
		return PROBLEM(
			problem,
			"%s does not fit into 14 bits, as 3-8-3; for 8-8-8 set ss7.point_code_bits to 24", key);
	return true;
}

static bool check_hosts(const struct ss7_settings *settings, struct text_list hosts,
                        const struct address *first, const char *key, struct problem *problem)
{
	struct address address;

	if (hosts.count &&
	    (settings->transport != SS7_SCTP || !address_is_set(first) || address_is_wildcard(first)))
		return PROBLEM(problem, "%s needs SCTP, and a first address that is no wildcard", key);
	if (hosts.count > MOST_FURTHER_HOSTS)
		return PROBLEM(problem, "%s: give %d at most", key, MOST_FURTHER_HOSTS);
	EACH(host, hosts.items, hosts.count)
		if (!address_parse_host(*host, 0, &address) ||
		    address_is_ipv6(&address) != address_is_ipv6(first))
			return PROBLEM(problem, "%s: \"%s\" is not an IP address like the first, with no port",
			               key, *host);
	return true;
}

bool ss7_settings_check_ends(const struct ss7_settings *settings, struct problem *problem)
{
	const bool listens = address_is_set(&settings->listen);

	if (listens && address_is_set(&settings->connect_from))
		return PROBLEM(problem, "ss7.connect_from goes with ss7.connect, not with ss7.listen");
	if (address_is_set(&settings->connect) == listens)
		return PROBLEM(problem, "give either ss7.connect or ss7.listen");
	if (address_is_set(&settings->connect) && address_port(&settings->connect) == 0)
		return PROBLEM(problem, "ss7.connect: the port cannot be 0");
	return check_hosts(settings, settings->more_local_hosts,
	                   listens ? &settings->listen : &settings->connect_from, "ss7.more_local_hosts",
	                   problem) &&
	       check_hosts(settings, settings->more_remote_hosts, &settings->connect, "ss7.more_remote_hosts",
	                   problem);
}

bool ss7_settings_settle_point_codes(struct ss7_settings *settings, const char *remote_key,
                                     struct problem *problem)
{
	const long bits = settings->point_code_bits;

	if (bits != ITU_BITS && bits != LONG_BITS)
		return PROBLEM(problem, "ss7.point_code_bits: expected 14 or 24, found %ld", bits);
	if (!settle_point_code(&settings->local_point_code, bits, "ss7.local_point_code", problem) ||
	    !settle_point_code(&settings->remote_point_code, bits, remote_key, problem) ||
	    !settle_point_code(&settings->adjacent_point_code, bits, "ss7.adjacent_point_code", problem))
		return false;
	if (!settings->adjacent_point_code)
		settings->adjacent_point_code = settings->remote_point_code;
	return settings->local_point_code != settings->remote_point_code ||
	       PROBLEM(problem, "ss7.local_point_code: both ends have the point code %ld",
	               settings->local_point_code);
}

bool ss7_settings_check_circuits(const struct ss7_settings *settings, struct problem *problem)
{
	return settings->user_part != USER_PART_ISUP ||
	       settings->cics.cics[settings->cics.count - 1] <= ISUP_HIGHEST_CIC ||
	       PROBLEM(problem, "ss7.cics: ISUP has no circuit above %d", ISUP_HIGHEST_CIC);
}

bool ss7_settings_settle(struct ss7_settings *settings, const char *remote_key, struct problem *problem)
{
	return ss7_settings_settle_point_codes(settings, remote_key, problem) &&
	       ss7_settings_check_ends(settings, problem) && ss7_settings_check_circuits(settings, problem);
}

struct circuit_set virtual_circuits(TALLOC_CTX *owner)
{
	struct circuit_set set = { 0 };

	for (uint32_t cic = 1; cic <= 2 * VIRTUAL_CIRCUITS_EACH_WAY; cic++)
		*PUSH(owner, set.cics, set.count) = cic;
	return set;
}
