/* IPv4, IPv6, UDP, and the tunnels in which a mirror port sends its copies. Checksums are not checked, since a
 * network card often fills them in after the capture. */
#include "codecs/packets/layers.h"

#include <net/ethernet.h>
#include <netinet/ip.h>

enum {
	IPV4_SIZE = 20,
	IPV6_SIZE = 40,
	EXTENSION_UNIT = 8,
	UDP_SIZE = 8,
	TUNNEL_LIMIT = 4,
	GRE_WORD = 4,
	GRE_CHECKSUM = 0x80,
	GRE_KEY = 0x20,
	GRE_SEQUENCE = 0x10,
	ETHER_TYPE_BRIDGED = 0x6558,
	ETHER_TYPE_ERSPAN = 0x88be,
	ERSPAN_SIZE = 8,
	VXLAN_PORT = 4789,
	VXLAN_SIZE = 8,
	SCTP_TUNNEL_PORT = 9899,
	DNS_PORT = 53,
	RTP_VERSION = 2,
	/* Less of a datagram does not show whether it is SIP. */
	TELLING_SIZE = 16,
};

/* Cuts off a link's padding, and notes how much of the stated size is not there. */
static struct bytes bounded(struct packet *packet, struct bytes bytes, size_t stated)
{
	packet->missing = stated > bytes.size ? stated - bytes.size : 0;
	return bytes_slice(bytes, 0, stated);
}

static bool uses_port(const struct packet *packet, uint16_t port)
{
	return address_port(&packet->source) == port || address_port(&packet->destination) == port;
}

static void unwrap_udp(struct unwrapper *unwrapper, struct packet packet, struct bytes datagram)
{
	if (datagram.size < UDP_SIZE) {
		count_broken(unwrapper, &packet, "UDP");
		return;
	}

	const size_t stated = read_big_endian(datagram.data + 4, 2);
	const struct bytes payload =
		bytes_from(stated < UDP_SIZE ? datagram : bounded(&packet, datagram, stated), UDP_SIZE);

	set_ports(&packet, datagram);
	if (starts_as_sip(payload)) {
		unwrapper->sink->sip(unwrapper->sink, &packet, payload, false);
	} else if (address_port(&packet.destination) == VXLAN_PORT) {
		unwrap_ethernet(unwrapper, packet, bytes_from(payload, VXLAN_SIZE));
	} else if (uses_port(&packet, SCTP_TUNNEL_PORT)) {
		unwrap_sctp(unwrapper, packet, payload);
	} else if (uses_port(&packet, DNS_PORT)) {
		count_unread(unwrapper, &packet, "DNS datagrams");
	} else if (payload.size && payload.data[0] >> 6 == RTP_VERSION) {
		count_unread(unwrapper, &packet, "UDP datagrams that look like RTP or RTCP");
	} else if (packet.missing && payload.size < TELLING_SIZE) {
		count_unread(unwrapper, &packet, UNREAD_CUT);
		report_loss(unwrapper, &packet, SIGNALLING_SIP);
	} else {
		count_unread(unwrapper, &packet,
		             bytes_are_blank(payload) ? "keep-alives" : "UDP datagrams that are not SIP");
	}
}

static void unwrap_gre(struct unwrapper *unwrapper, struct packet packet, struct bytes bytes)
{
	if (bytes.size < GRE_WORD) {
		count_broken(unwrapper, &packet, "GRE");
		return;
	}

	const unsigned type = (unsigned)read_big_endian(bytes.data + 2, 2);
	const size_t words =
		1 + (size_t)__builtin_popcount(bytes.data[0] & (GRE_CHECKSUM | GRE_KEY | GRE_SEQUENCE));
	const struct bytes payload = bytes_from(bytes, words * GRE_WORD);

	if (type == ETHER_TYPE_BRIDGED)
		unwrap_ethernet(unwrapper, packet, payload);
	else if (type == ETHER_TYPE_ERSPAN)
		unwrap_ethernet(unwrapper, packet,
		                bytes_from(payload, bytes.data[0] & GRE_SEQUENCE ? ERSPAN_SIZE : 0));
	else
		unwrap_ether_type(unwrapper, packet, type, payload);
}

static bool is_extension(unsigned protocol)
{
	return protocol == IPPROTO_HOPOPTS || protocol == IPPROTO_ROUTING || protocol == IPPROTO_DSTOPTS ||
	       protocol == IPPROTO_AH;
}

/* False if they are not all there. */
static bool skip_extensions(unsigned *protocol, struct bytes *rest)
{
	while (is_extension(*protocol)) {
		if (rest->size < EXTENSION_UNIT)
			return false;

		const size_t units = rest->data[1];
		const size_t size = *protocol == IPPROTO_AH ? (units + 2) * 4 : (units + 1) * EXTENSION_UNIT;

		*protocol = rest->data[0];
		*rest = bytes_from(*rest, size);
	}
	return true;
}

void unwrap_ip_payload(struct unwrapper *unwrapper, struct packet packet, unsigned protocol,
                       struct bytes payload)
{
	if (!skip_extensions(&protocol, &payload))
		count_broken(unwrapper, &packet, "IP extension headers");
	else if (protocol == IPPROTO_UDP)
		unwrap_udp(unwrapper, packet, payload);
	else if (protocol == IPPROTO_TCP)
		unwrap_tcp(unwrapper, packet, payload);
	else if (protocol == IPPROTO_SCTP)
		unwrap_sctp(unwrapper, packet, payload);
	else if (protocol == IPPROTO_IPIP || protocol == IPPROTO_IPV6)
		unwrap_ip(unwrapper, packet, payload);
	else if (protocol == IPPROTO_GRE)
		unwrap_gre(unwrapper, packet, payload);
	else if (protocol == IPPROTO_ICMP || protocol == IPPROTO_ICMPV6)
		count_unread(unwrapper, &packet, "ICMP packets");
	else if (protocol == IPPROTO_ESP)
		count_unread(unwrapper, &packet, "packets encrypted with IPsec");
	else
		count_unread(unwrapper, &packet, "packets of IP protocol %u", protocol);
}

static void unwrap_ipv4(struct unwrapper *unwrapper, struct packet packet, struct bytes datagram)
{
	const size_t header = (size_t)(datagram.data[0] & 0x0f) * 4;
	const size_t stated = read_big_endian(datagram.data + 2, 2);
	const uint64_t place = read_big_endian(datagram.data + 6, 2);

	set_host(&packet.source, bytes_slice(datagram, 12, 4));
	set_host(&packet.destination, bytes_slice(datagram, 16, 4));
	if (header < IPV4_SIZE || header > datagram.size || (stated && stated < header)) {
		count_broken(unwrapper, &packet, "IP");
		return;
	}

	/* A sender that leaves segmenting to its card may state no size. */
	const struct fragment fragment = {
		.identification = (uint32_t)read_big_endian(datagram.data + 4, 2),
		.protocol = datagram.data[9],
		.offset = (place & IP_OFFMASK) * EXTENSION_UNIT,
		.is_last = !(place & IP_MF),
		.bytes = bytes_from(stated ? bounded(&packet, datagram, stated) : datagram, header)
	};

	unwrap_fragment(unwrapper, packet, &fragment);
}

static void unwrap_ipv6(struct unwrapper *unwrapper, struct packet packet, struct bytes datagram)
{
	const size_t stated = read_big_endian(datagram.data + 4, 2);
	struct bytes rest =
		bytes_from(stated ? bounded(&packet, datagram, IPV6_SIZE + stated) : datagram, IPV6_SIZE);
	unsigned protocol = datagram.data[6];

	set_host(&packet.source, bytes_slice(datagram, 8, 16));
	set_host(&packet.destination, bytes_slice(datagram, 24, 16));
	if (!skip_extensions(&protocol, &rest) || (protocol == IPPROTO_FRAGMENT && rest.size < EXTENSION_UNIT))
		count_broken(unwrapper, &packet, "IP extension headers");
	else if (protocol != IPPROTO_FRAGMENT)
		unwrap_ip_payload(unwrapper, packet, protocol, rest);
	else
		unwrap_fragment(
			unwrapper, packet,
			&(struct fragment){ .identification = (uint32_t)read_big_endian(rest.data + 4, 4),
		                            .protocol = rest.data[0],
		                            .offset = read_big_endian(rest.data + 2, 2) / EXTENSION_UNIT *
		                                      EXTENSION_UNIT,
		                            .is_last = !(rest.data[3] & 1),
		                            .bytes = bytes_from(rest, EXTENSION_UNIT) });
}

void unwrap_ip(struct unwrapper *unwrapper, struct packet packet, struct bytes datagram)
{
	const unsigned version = datagram.size ? datagram.data[0] >> 4 : 0;

	if (++unwrapper->depth > TUNNEL_LIMIT)
		count_unread(unwrapper, &packet, "packets in too many tunnels");
	else if (version == 4 && datagram.size >= IPV4_SIZE)
		unwrap_ipv4(unwrapper, packet, datagram);
	else if (version == 6 && datagram.size >= IPV6_SIZE)
		unwrap_ipv6(unwrapper, packet, datagram);
	else
		count_broken(unwrapper, &packet, "IP");
}
