#include "pixit/sections/observation.h"

#include <stdlib.h>

#define IN_SPAN(member, kind) .key = #member, .type = (kind), .offset = offsetof(struct bearer_span, member)
#define IN_BEARER(member, kind) \
	.key = "bearer." #member, .type = (kind), .offset = offsetof(struct bearer_settings, member)
#define IN_OPERATOR(member, kind) \
	.key = "operator." #member, .type = (kind), .offset = offsetof(struct operator_settings, member)

enum {
	LONGEST_URL = 200,
	/* A frame of 20 ms does not tell closer tones apart. */
	LEAST_DISTANCE_HZ = 100,
};

static const struct setting span_table[] = {
	{ IN_SPAN(cics, SETTING_CIRCUITS), REQUIRED, "The circuits, in rising order." },
	{ IN_SPAN(converter, SETTING_ADDRESS), REQUIRED,
	  "The converter's RTP endpoint for the first of them. Each next circuit has the port two higher." },
	{ IN_SPAN(local, SETTING_ADDRESS), UNSET,
	  "Where the converter sends the first circuit's RTP, and so on. With none, it must answer to the "
	  "source of the tester's RTP." },
	{ 0 },
};

const struct setting bearer_settings_table[] = {
	{ IN_BEARER(circuits, SETTING_LIST), UNSET, "The circuits that the tester can hear.",
	  .members = span_table, .item_size = sizeof(struct bearer_span) },
	{ IN_BEARER(media_hosts, SETTING_WORDS), UNSET,
	  "The hosts besides that of sip.sut that the gateway's SDP may name. The tester sends RTP to no "
	  "other." },
	{ IN_BEARER(law, SETTING_CHOICE), "\"a\"", "The G.711 law of what the tester sends to a converter.",
	  CHOICES("a", "mu") },
	{ IN_BEARER(ringing_hz, SETTING_INTEGER), "425", "The gateway's ringing tone.", VOICE_BAND },
	{ IN_BEARER(ringing_second_hz, SETTING_INTEGER), UNSET, "Its second frequency, if it has two.",
	  VOICE_BAND },
	{ IN_BEARER(tone_hz, SETTING_INTEGER), "1020", "The tone that the tester sends from the SIP side.",
	  VOICE_BAND },
	{ IN_BEARER(announcement_url, SETTING_TEXT), UNSET,
	  "A URL for which the gateway plays an announcement.", MADE_OF(uri_alphabet, LONGEST_URL) },
	{ IN_BEARER(announcement_hz, SETTING_INTEGER), "1400",
	  "The tone that this announcement consists of, for half a second at least.", VOICE_BAND },
	{ IN_BEARER(listen, SETTING_DURATION), "\"6s\"",
	  "How long the tester listens. It must be longer than the pause in the ringing tone." },
	{ 0 },
};

const struct setting operator_settings_table[] = {
	{ IN_OPERATOR(mode, SETTING_CHOICE), "\"none\"", "Who does and sees what the tester cannot.",
	  CHOICES("none", "prompt", "command") },
	{ IN_OPERATOR(command, SETTING_WORDS), UNSET,
	  "The program and its first arguments. The action and its values are added to them." },
	{ IN_OPERATOR(timeout, SETTING_DURATION), "\"1min\"", "The longest wait for an answer." },
	{ 0 },
};

static bool ports_fit(const struct address *first, size_t circuits)
{
	return address_port(first) && !address_is_wildcard(first) &&
	       address_port(first) + 2 * (circuits - 1) <= UINT16_MAX;
}

static bool check_span(const struct bearer_settings *bearer, size_t index, const struct address *host,
                       const struct circuit_set *cics, struct problem *problem)
{
	const struct bearer_span *spans = bearer->circuits.items;
	const struct bearer_span *span = &spans[index];
	const bool has_local = address_is_set(&span->local);

	if (!ports_fit(&span->converter, span->cics.count) ||
	    (has_local && !ports_fit(&span->local, span->cics.count)))
		return PROBLEM(problem, "give a host, and a port that leaves room for %zu circuits",
		               span->cics.count);
	if (address_is_ipv6(&span->converter) != address_is_ipv6(has_local ? &span->local : host))
		return PROBLEM(problem, "converter and %s must both be IPv4 or both IPv6",
		               has_local ? "local" : "sip.local");
	EACH(cic, span->cics.cics, span->cics.count) {
		if (!circuit_set_has(cics, *cic))
			return PROBLEM(problem, "circuit %u is not in ss7.cics", *cic);
		EACH(earlier, spans, index)
			if (circuit_set_has(&earlier->cics, *cic))
				return PROBLEM(problem, "circuit %u is in an earlier entry too", *cic);
	}
	return true;
}

static bool are_close(long one, long other)
{
	return labs(one - other) < LEAST_DISTANCE_HZ;
}

bool bearer_settings_check(const struct bearer_settings *bearer, const struct address *host,
                           const struct circuit_set *cics, struct problem *problem)
{
	const long ringing[] = { bearer->ringing_hz, bearer->ringing_second_hz };
	bool too_close = are_close(bearer->tone_hz, bearer->announcement_hz);
	struct address parsed;

	for (size_t i = 0; i < bearer->circuits.count; i++)
		if (!check_span(bearer, i, host, cics, problem))
			return PROBLEM_IN(problem, "bearer.circuits: entry %zu", i + 1);
	EACH(name, bearer->media_hosts.items, bearer->media_hosts.count)
		if (!address_parse_host(*name, 0, &parsed))
			return PROBLEM(problem,
			               "bearer.media_hosts: \"%s\" is not a numeric address without a port",
			               *name);
	EACH(hertz, ringing, COUNT_OF(ringing))
		too_close |= are_close(*hertz, bearer->tone_hz) || are_close(*hertz, bearer->announcement_hz);
	return !too_close || PROBLEM(problem,
	                             "bearer.ringing_hz, bearer.tone_hz and bearer.announcement_hz must be at "
	                             "least %d Hz apart",
	                             LEAST_DISTANCE_HZ);
}

bool operator_settings_check(const struct operator_settings *settings, struct problem *problem)
{
	if (settings->mode == OPERATOR_COMMAND && settings->command.count == 0)
		return PROBLEM(problem, "operator.command is missing: give the program and its arguments");
	if (settings->mode != OPERATOR_COMMAND && settings->command.count)
		return PROBLEM(problem, "operator.command is given, but operator.mode is not \"command\"");
	return true;
}

bool bearer_has_media_host(const struct bearer_settings *bearer, const struct address *address)
{
	struct address listed;

	EACH(name, bearer->media_hosts.items, bearer->media_hosts.count)
		if (address_parse_host(*name, 0, &listed) && address_same_host(&listed, address))
			return true;
	return false;
}

static void advance(struct address *address, size_t circuits)
{
	if (address_is_set(address))
		address_set_port(address, (uint16_t)(address_port(address) + 2 * circuits));
}

bool bearer_of_circuit(const struct bearer_settings *bearer, uint32_t cic, struct bearer_span *found)
{
	const struct bearer_span *spans = bearer->circuits.items;

	EACH(span, spans, bearer->circuits.count) {
		const size_t index = circuit_set_index(&span->cics, cic);

		if (index == span->cics.count)
			continue;
		*found = (struct bearer_span){ { &span->cics.cics[index], 1 }, span->converter, span->local };
		advance(&found->converter, index);
		advance(&found->local, index);
		return true;
	}
	return false;
}
