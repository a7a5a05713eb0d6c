#include "gateway/config/tables.h"

#define AT(member, kind) .key = #member, .type = (kind), .offset = offsetof(struct config, member)
#define IN(entry, member, kind) .key = #member, .type = (kind), .offset = offsetof(struct entry, member)

enum {
	LONGEST_NUMBER = 15,
	LONGEST_URI = 200,
};

static const struct setting route_table[] = {
	{ IN(route, prefix, SETTING_TEXT), REQUIRED, "The start of the numbers, with their country code.",
	  MADE_OF(digits_alphabet, LONGEST_NUMBER) },
	{ IN(route, routable_length, SETTING_INTEGER), REQUIRED,
	  "With overlap, the digits needed before the call is sent on.", BETWEEN(1, LONGEST_NUMBER) },
	{ IN(route, full_length, SETTING_INTEGER), REQUIRED, "The digits of a complete number.",
	  BETWEEN(1, LONGEST_NUMBER) },
	{ IN(route, fallback, SETTING_FLAG), "true", "The network beyond can do bearer fallback." },
	{ IN(route, user_groups, SETTING_FLAG), "true", "The network beyond has closed user groups." },
	{ 0 },
};

static const struct setting sip_route_table[] = {
	{ IN(route, prefix, SETTING_TEXT), REQUIRED, "The start of the numbers, with their country code.",
	  MADE_OF(digits_alphabet, LONGEST_NUMBER) },
	{ IN(route, routable_length, SETTING_INTEGER), REQUIRED,
	  "The fewest digits with which the call is sent on.", BETWEEN(1, LONGEST_NUMBER) },
	{ IN(route, full_length, SETTING_INTEGER), UNSET,
	  "The digits of a complete number. With none, its length is open.", BETWEEN(1, LONGEST_NUMBER) },
	{ IN(route, routing_number_length, SETTING_INTEGER), UNSET,
	  "With concatenation, how many of the first digits are a routing number.",
	  BETWEEN(1, LONGEST_NUMBER) },
	{ IN(route, overlap, SETTING_FLAG), "false", "Send the digits on as they come, by `options.overlap`." },
	{ IN(route, pstn_transit, SETTING_FLAG), "false",
	  "The route leads on to a PSTN, which gives the ringing tone." },
	{ 0 },
};

static const struct setting announcement_table[] = {
	{ IN(announcement, url, SETTING_TEXT), REQUIRED, "The URL, which is never fetched.",
	  MADE_OF(uri_alphabet, LONGEST_URI) },
	{ IN(announcement, hz, SETTING_INTEGER), REQUIRED, "The tone that is played for it.", VOICE_BAND },
	{ 0 },
};

#define SIDE(section, member, kind) \
	.key = section "." #member, .type = (kind), .offset = offsetof(struct sip_side, member)
#define SETTINGS_OF(section) \
	{ SIDE(section, transport, SETTING_CHOICE), "\"udp\"", "What it runs on.", \
	  CHOICES("udp", "tcp", "tls") }, \
		{ SIDE(section, listen, SETTING_ADDRESS), REQUIRED, "Where it is taken." }, \
		{ SIDE(section, certificates, SETTING_PATH), UNSET, \
		  "For TLS: a folder with `agent.pem`, the gateway's key and certificate, and `cafile.pem`, " \
		  "the authorities that it trusts." }, \
		{ SIDE(section, next_hop, SETTING_ADDRESS), UNSET, \
		  "Where the gateway's INVITEs go, if it sends any." }, \
	{ \
		SIDE(section, domain, SETTING_TEXT), "\"ims.example.net\"", \
			"The host part of the gateway's URIs.", MADE_OF(host_alphabet, LONGEST_HOST_NAME) \
	}
#define DISCARD_CHOICES CHOICES("never", "restricted", "always")

const struct setting config_sip_table[] = { SETTINGS_OF("sip"), { 0 } };
const struct setting config_sip_i_table[] = { SETTINGS_OF("sip_i"), { 0 } };

const struct setting config_sip_i_body_table[] = {
	{ .key = "sip_i.user_part",
	  SETTING_CHOICE,
	  offsetof(struct config, ss7.user_part),
	  "\"isup\"",
	  "What the bodies hold.",
	  CHOICES("isup", "bicc") },
	{ 0 },
};

const struct setting config_trunk_table[] = {
	{ .key = "ss7.remote_point_code",
	  SETTING_POINT_CODE,
	  offsetof(struct config, ss7.remote_point_code),
	  REQUIRED,
	  "The point code of the exchange." },
	{ .key = "ss7.outgoing_cics",
	  SETTING_CIRCUITS,
	  offsetof(struct config, outgoing_cics),
	  UNSET,
	  "The circuits that the gateway may seize. With none, all of them." },
	{ 0 },
};

const struct setting config_table[] = {
	{ AT(country_code, SETTING_TEXT), REQUIRED, "The country of the ISUP network.",
	  MADE_OF(digits_alphabet, 3) },
	{ AT(routes, SETTING_LIST), REQUIRED, "The numbers that go to the ISUP side. The longest prefix wins.",
	  .members = route_table, .item_size = sizeof(struct route) },
	{ AT(sip_routes, SETTING_LIST), UNSET, "The numbers that go to the SIP side. The longest prefix wins.",
	  .members = sip_route_table, .item_size = sizeof(struct route) },
	{ AT(longest_number, SETTING_INTEGER), "15",
	  "The most digits that a number can have, with its country code.", BETWEEN(1, LONGEST_NUMBER) },
	{ AT(options.preconditions, SETTING_CHOICE), "\"none\"",
	  "Until SIP preconditions are met: announce a COT, or hold the IAM back.",
	  CHOICES("none", "cot", "defer") },
	{ AT(options.overlap, SETTING_CHOICE), "\"none\"", "How further digits travel in SIP.",
	  CHOICES("none", "info", "invite") },
	{ AT(options.portability, SETTING_CHOICE), "\"none\"", "How a ported number is signalled.",
	  CHOICES("none", "directory_number", "concatenated", "routing_number") },
	{ AT(options.portability_status, SETTING_FLAG), "false",
	  "Send number portability forward information." },
	{ AT(options.carrier_routing, SETTING_FLAG), "false", "Map the cic and dai URI parameters." },
	{ AT(options.pstn_xml, SETTING_FLAG), "false", "Read and write PSTN XML bodies." },
	{ AT(options.teleservice_information, SETTING_FLAG), "false",
	  "Also map between high layer compatibility and user teleservice information." },
	{ AT(options.digital_calls_are_isdn, SETTING_FLAG), "false",
	  "Mark 64 kbit/s calls as ISDN all the way." },
	{ AT(options.early_media, SETTING_FLAG), "false", "Support P-Early-Media." },
	{ AT(options.media_resource, SETTING_TEXT), UNSET,
	  "Offered in Alert-Info or Call-Info in place of in-band tones.", MADE_OF(uri_alphabet, LONGEST_URI) },
	{ AT(options.hop_counter_factor, SETTING_REAL), UNSET,
	  "Max-Forwards is this many times the hop counter. With none, neither is mapped, and SIP-I counts no "
	  "hops.",
	  BETWEEN(1, 8) },
	{ AT(options.repeat_attempt, SETTING_FLAG), "false",
	  "Try another circuit when RSC comes before any backward message." },
	{ AT(options.offer_preconditions, SETTING_FLAG), "false",
	  "While a COT is awaited, send the INVITE with preconditions. Otherwise it is held back." },
	{ AT(options.calling_number, SETTING_CHOICE), "\"optional\"",
	  "For an IAM with no calling number: go on, ask with INR, or ask and reject the call without one.",
	  CHOICES("optional", "requested", "required") },
	{ AT(options.needs_instructions, SETTING_FLAG), "true",
	  "Take an ISUP message or parameter that is later than 1988 for unknown unless it has compatibility "
	  "information: discard it, and send CFN. A gateway that passes ISUP on into SIP-I never does." },
	{ AT(options.immediate_acm, SETTING_FLAG), "false",
	  "Send the ACM with the INVITE, which Q.1912.5 allows and TS 29.163 does not." },
	{ AT(options.bearer_notification, SETTING_FLAG), "false",
	  "On BICC, ask to be notified of a forward bearer that is not tunnelled." },
	{ AT(options.sending_complete, SETTING_FLAG), "false",
	  "Say in the PSTN XML when a number is complete." },
	{ AT(options.silence_on_progress, SETTING_FLAG), "false",
	  "Before alerting, a response that does not authorise early media stops the ringing tone." },
	{ AT(options.play_alert_info, SETTING_FLAG), "false", "Play what the Alert-Info of a 180 names." },
	{ AT(options.play_call_info, SETTING_FLAG), "false", "Play what the Call-Info of a re-INVITE names." },
	{ AT(options.play_error_info, SETTING_FLAG), "false", "Play what the Error-Info of a failure names." },
	{ AT(options.diversion, SETTING_CHOICE), "\"none\"",
	  "Map History-Info. In responses, the reason goes into a cause parameter or an escaped Reason. With "
	  "`ims`, it is a cause parameter in every message.",
	  CHOICES("none", "cause", "reason", "ims") },
	{ AT(options.forwarding_events, SETTING_FLAG), "false", "Use the national CPG events for forwarding." },
	{ AT(options.request_connected_line, SETTING_FLAG), "false",
	  "Ask for the connected number, and pass it on to SIP." },
	{ AT(options.reject_user_to_user, SETTING_FLAG), "false",
	  "Refuse explicit user-to-user services. Otherwise a request is ignored." },
	{ AT(options.reverse_charging, SETTING_CHOICE), "\"ignore\"",
	  "Ignore a request for reverse charging, or refuse it: that of an IAM in the answer or in a REL.",
	  CHOICES("ignore", "answer", "release") },
	{ AT(options.missing_caller, SETTING_CHOICE), "\"omit\"",
	  "The calling number of an INVITE that asserts none: none, not available, `provided_caller`, or that "
	  "as restricted by the network.",
	  CHOICES("omit", "unavailable", "provide", "provide_restricted") },
	{ AT(options.provided_caller, SETTING_TEXT), UNSET, "That number, with its country code.",
	  MADE_OF(digits_alphabet, LONGEST_NUMBER) },
	{ AT(options.additional_caller, SETTING_FLAG), "true",
	  "Send the number in From as an additional one, if it differs from the asserted one." },
	{ AT(options.additional_unasserted_caller, SETTING_FLAG), "true",
	  "Send it too where none is asserted." },
	{ AT(options.ims_services, SETTING_FLAG), "false",
	  "Interwork from-change, conference events, malicious call identification, call completion, call "
	  "waiting, and closed user groups from SIP." },
	{ AT(options.sip_user_groups, SETTING_FLAG), "false", "The SIP network has closed user groups." },
	{ AT(options.law, SETTING_CHOICE), "\"either\"",
	  "The G.711 law of the circuits. With `a`, mu-law is refused; with `mu`, it is preferred.",
	  CHOICES("either", "a", "mu") },
	{ AT(options.single_stream, SETTING_FLAG), "false", "Refuse an offer of several streams with 415." },
	{ AT(options.offer_early, SETTING_FLAG), "false",
	  "For an INVITE with no offer, make one in a reliable 183 before the call goes on." },
	{ AT(options.progress_at_once, SETTING_FLAG), "false",
	  "Answer the offer of every INVITE in a 183, before any backward message." },
	{ AT(options.require_reliability, SETTING_FLAG), "false",
	  "Require in every INVITE that provisional responses are reliable." },
	{ AT(options.avoid_reliability, SETTING_FLAG), "false",
	  "Send provisional responses reliably only where the INVITE requires it or the call needs it." },
	{ AT(options.own_resources, SETTING_CHOICE), "\"unstated\"",
	  "Offer preconditions even when no COT is awaited: as met already, or as met only in a later UPDATE.",
	  CHOICES("unstated", "ready", "reserving") },
	{ AT(options.check_own_circuit, SETTING_FLAG), "false",
	  "Announce a COT as a check of this circuit, not of a previous one. No tone is sent." },
	{ AT(options.redirect, SETTING_FLAG), "false",
	  "After a REL with cause 23, call the redirection number." },
	{ AT(options.sip_i, SETTING_CHOICE), "\"none\"",
	  "The SIP side is SIP-I, after Q.1912.5 profile C or after EN 383 001. Services then pass through, "
	  "and are not mapped.",
	  CHOICES("none", "itu", "etsi") },
	{ AT(options.exchange, SETTING_CHOICE), "\"national\"",
	  "SIP-I: the kind of exchange, for the format of numbers.",
	  CHOICES("national", "outgoing_international", "incoming_international") },
	{ AT(options.international_prefix, SETTING_TEXT), UNSET,
	  "SIP-I: put this before a foreign calling or connected number.", MADE_OF(digits_alphabet, 4) },
	{ AT(options.discard_calling, SETTING_CHOICE), "\"never\"",
	  "SIP-I: when to keep the calling number from the ISUP side.", DISCARD_CHOICES },
	{ AT(options.discard_additional_calling, SETTING_CHOICE), "\"never\"",
	  "The same for the additional one.", DISCARD_CHOICES },
	{ AT(options.discard_connected, SETTING_CHOICE), "\"never\"",
	  "SIP-I: when to discard the connected number.", DISCARD_CHOICES },
	{ AT(options.discard_additional_connected, SETTING_CHOICE), "\"never\"",
	  "The same for the additional one.", DISCARD_CHOICES },
	{ AT(options.omit_unavailable_caller, SETTING_FLAG), "false",
	  "SIP-I: leave out a calling number that is marked as not available." },
	{ AT(media.port, SETTING_INTEGER), "48110", "The first of 256 even RTP ports on the SIP side.",
	  BETWEEN(1024, 65000) },
	{ AT(media.ringing_hz, SETTING_INTEGER), "425", "The ringing tone.", VOICE_BAND },
	{ AT(media.ringing_on, SETTING_DURATION), "\"1s\"", "How long it sounds." },
	{ AT(media.ringing_off, SETTING_DURATION), "\"4s\"", "How long it pauses." },
	{ AT(media.announcements, SETTING_LIST), UNSET, "The URLs that the gateway can play.",
	  .members = announcement_table, .item_size = sizeof(struct announcement) },
	{ AT(bearer.listen, SETTING_ADDRESS), UNSET,
	  "The RTP endpoint of the first of `bearer.cics`. Each next one has the port two higher, and answers "
	  "to whoever sends to it first in a call." },
	{ AT(bearer.cics, SETTING_CIRCUITS), UNSET, "The circuits that have an endpoint, 512 at most." },
	{ AT(control.socket, SETTING_PATH), UNSET, "The control socket. With none, there is no such socket." },
	{ AT(timers.T1, SETTING_DURATION), "\"15s\"", "Between repeats of an unanswered REL." },
	{ AT(timers.T4, SETTING_DURATION), "\"5min\"", "Between repeats of an unanswered UPT." },
	{ AT(timers.T5, SETTING_DURATION), "\"5min\"",
	  "From the first REL until the circuit is reset instead." },
	{ AT(timers.T6, SETTING_DURATION), UNSET,
	  "SIP-I: the wait for the RES after a SUS from the network. With none, another exchange waits." },
	{ AT(timers.T7, SETTING_DURATION), "\"20s\"", "The wait for ACM or CON." },
	{ AT(timers.T9, SETTING_DURATION), "\"90s\"", "The wait for the answer." },
	{ AT(timers.T8, SETTING_DURATION), "\"10s\"", "The wait for the COT." },
	{ AT(timers.T33, SETTING_DURATION), "\"12s\"", "The wait for the INF." },
	{ AT(timers.T34, SETTING_DURATION), "\"2s\"", "The wait for an SGM." },
	{ AT(timers.sip_T4, SETTING_DURATION), "\"5s\"",
	  "T4 of RFC 3261: how long a datagram may linger, and so an ended transaction is kept." },
	{ AT(timers.Tiw1, SETTING_DURATION), "\"4s\"", "The wait for more digits of a routable number." },
	{ AT(timers.Tiw2, SETTING_DURATION), "\"4s\"", "From the INVITE until an ACM is sent anyway." },
	{ AT(timers.Tiw3, SETTING_DURATION), "\"4s\"", "The wait for more digits after a 404 or 484." },
	{ AT(timers.TTIR1, SETTING_DURATION), "\"2s\"", "The wait for the UPDATE with the callee's identity." },
	{ AT(timers.announcement, SETTING_DURATION), "\"15s\"",
	  "How long the announcement of a failure plays." },
	{ AT(timers.digits, SETTING_DURATION), "\"15s\"",
	  "The wait for enough digits to route a call, or for preconditions before the IAM." },
	{ 0 },
};
