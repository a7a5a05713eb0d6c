/* Chooses the transport. Whoever takes UDP must take TCP on the same port, for large requests (RFC
 * 3261 18.2.1). */
#include "framework/sip/transport.h"

enum {
	/* A port that the kernel found free for UDP may be taken for TCP. */
	FREE_PORT_ATTEMPTS = 8,
};

struct udp_with_tcp {
	struct sip_transport transport;
	struct sip_transport *udp;
	/* NULL if the port is taken. */
	struct sip_transport *tcp;
};

bool transport_is_stream(const struct sip_settings *settings, sip_path path)
{
	return settings->transport != SIP_OVER_UDP || path >= FIRST_CONNECTION;
}

void transport_report_unreachable(const struct sip_transport *transport, sip_path path, const char *cause)
{
	const struct sip_settings *settings = transport->settings;
	char *peer = address_text(NULL, sip_next_hop(settings));
	struct problem reason;

	problem_set(&reason, "SIP does not reach %s (%s.%s): %s", peer, settings->section,
	            address_is_set(&settings->proxy) ? "proxy" : "sut", cause);
	talloc_free(peer);
	transport->user->failed(transport->user, path, reason.text);
}

static sip_path send_on_either(struct sip_transport *transport, struct bytes bytes, sip_path path)
{
	const struct udp_with_tcp *both = OWNER_OF(transport, struct udp_with_tcp, transport);
	struct sip_transport *chosen = path >= FIRST_CONNECTION ? both->tcp : both->udp;

	return chosen->send(chosen, bytes, path);
}

static void check_tcp(const struct sip_transport *transport)
{
	const struct udp_with_tcp *both = OWNER_OF(transport, const struct udp_with_tcp, transport);

	if (both->tcp)
		both->tcp->check(both->tcp);
}

static struct sip_transport *open_both(TALLOC_CTX *owner, struct sip_transport base, struct problem *problem)
{
	struct udp_with_tcp *both = NEW(owner, struct udp_with_tcp);

	both->udp = udp_open(both, base, problem);
	if (!both->udp) {
		talloc_free(both);
		return NULL;
	}
	base.local = both->udp->local;
	both->tcp = stream_open(both, base, problem);
	both->transport = base;
	both->transport.send = send_on_either;
	both->transport.check = check_tcp;
	if (!both->tcp)
		both->transport.handicap = text_format(
			both,
			"a request that is too large for UDP could not have arrived: on TCP, the tester %s",
			problem->text);
	return &both->transport;
}

struct sip_transport *transport_open(TALLOC_CTX *owner, struct sip_transport base, struct problem *problem)
{
	base.local = base.settings->local;
	if (base.settings->transport != SIP_OVER_UDP)
		return stream_open(owner, base, problem);

	struct sip_transport *transport = open_both(owner, base, problem);

	for (unsigned attempt = 1;
	     transport && transport->handicap && !address_port(&base.local) && attempt < FREE_PORT_ATTEMPTS;
	     attempt++) {
		talloc_free(transport);
		transport = open_both(owner, base, problem);
	}
	return transport;
}
