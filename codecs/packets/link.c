/* The link layers, as tcpdump.org numbers and describes them. */
#include "codecs/packets/layers.h"

#include <net/ethernet.h>
#include <string.h>

enum link_type {
	LINK_BSD_LOOPBACK = 0,
	LINK_ETHERNET = 1,
	/* What libpcap calls raw IP on Linux, and on OpenBSD */
	LINK_RAW_IN_LIBPCAP = 12,
	LINK_RAW_ON_OPENBSD = 14,
	LINK_RAW = 101,
	LINK_OPENBSD_LOOPBACK = 108,
	LINK_COOKED = 113,
	LINK_MTP2_WITH_HEADER = 139,
	LINK_MTP2 = 140,
	LINK_MTP3 = 141,
	LINK_IPV4 = 228,
	LINK_IPV6 = 229,
	LINK_SCTP = 248,
	LINK_EXPORTED = 252,
	LINK_COOKED_2 = 276,
};

enum {
	WORD_SIZE = 4,
	COOKED_SIZE = 16,
	COOKED_2_SIZE = 20,
	PPPOE_SIZE = 8,
	PPP_IPV4 = 0x21,
	PPP_IPV6 = 0x57,
	ETHER_TYPE_OUTER_VLAN = 0x88a8,
	ETHER_TYPE_OLD_OUTER_VLAN = 0x9100,
	ETHER_TYPE_MPLS = 0x8847,
	ETHER_TYPE_PPPOE = 0x8864,
};

enum exported_tag {
	EXPORTED_END = 0,
	EXPORTED_DISSECTOR = 12,
	EXPORTED_IPV4_SOURCE = 20,
	EXPORTED_IPV4_DESTINATION = 21,
	EXPORTED_IPV6_SOURCE = 22,
	EXPORTED_IPV6_DESTINATION = 23,
	EXPORTED_PORT_TYPE = 24,
	EXPORTED_SOURCE_PORT = 25,
	EXPORTED_DESTINATION_PORT = 26,
};

enum {
	EXPORTED_ON_TCP = 2,
};

static void unwrap_mpls(struct unwrapper *unwrapper, struct packet packet, struct bytes rest)
{
	for (bool is_bottom = false; !is_bottom && rest.size >= WORD_SIZE; rest = bytes_from(rest, WORD_SIZE))
		is_bottom = rest.data[2] & 1;
	unwrap_ip(unwrapper, packet, rest);
}

static bool is_ip_in_pppoe(struct bytes payload)
{
	const uint64_t protocol =
		payload.size >= PPPOE_SIZE ? read_big_endian(payload.data + PPPOE_SIZE - 2, 2) : 0;

	return protocol == PPP_IPV4 || protocol == PPP_IPV6;
}

void unwrap_ether_type(struct unwrapper *unwrapper, struct packet packet, unsigned type, struct bytes payload)
{
	while (type == ETHERTYPE_VLAN || type == ETHER_TYPE_OUTER_VLAN || type == ETHER_TYPE_OLD_OUTER_VLAN) {
		if (payload.size < WORD_SIZE) {
			count_broken(unwrapper, &packet, "VLAN tags");
			return;
		}
		type = (unsigned)read_big_endian(payload.data + 2, 2);
		payload = bytes_from(payload, WORD_SIZE);
	}
	if (type == ETHERTYPE_IP || type == ETHERTYPE_IPV6)
		unwrap_ip(unwrapper, packet, payload);
	else if (type == ETHER_TYPE_MPLS)
		unwrap_mpls(unwrapper, packet, payload);
	else if (type == ETHER_TYPE_PPPOE && is_ip_in_pppoe(payload))
		unwrap_ip(unwrapper, packet, bytes_from(payload, PPPOE_SIZE));
	else if (type == ETHERTYPE_ARP)
		count_unread(unwrapper, &packet, "ARP frames");
	else if (type <= ETHERMTU)
		count_unread(unwrapper, &packet, "LLC frames");
	else
		count_unread(unwrapper, &packet, "frames of EtherType 0x%04x", type);
}

static void unwrap_typed(struct unwrapper *unwrapper, struct packet packet, struct bytes frame,
                         size_t type_offset, size_t header_size)
{
	if (frame.size < header_size)
		count_broken(unwrapper, &packet, "link headers");
	else
		unwrap_ether_type(unwrapper, packet, (unsigned)read_big_endian(frame.data + type_offset, 2),
		                  bytes_from(frame, header_size));
}

void unwrap_ethernet(struct unwrapper *unwrapper, struct packet packet, struct bytes frame)
{
	unwrap_typed(unwrapper, packet, frame, ETHER_HDR_LEN - ETHER_TYPE_LEN, ETHER_HDR_LEN);
}

static bool names(struct bytes value, const char *dissector)
{
	return value.size && bytes_start_with(value, dissector) &&
	       strnlen((const char *)value.data, value.size) == strlen(dissector);
}

/* Wireshark's exported PDUs, which our own captures are. */
static void unwrap_exported(struct unwrapper *unwrapper, struct packet packet, struct bytes rest)
{
	struct bytes dissector = { 0 };
	bool is_on_stream = false;

	for (uint64_t tag = EXPORTED_DISSECTOR; tag != EXPORTED_END;) {
		if (rest.size < WORD_SIZE || read_big_endian(rest.data + 2, 2) > rest.size - WORD_SIZE) {
			count_broken(unwrapper, &packet, "PDU tags");
			return;
		}

		const struct bytes value = bytes_slice(rest, WORD_SIZE, read_big_endian(rest.data + 2, 2));
		const uint16_t number =
			value.size == WORD_SIZE ? (uint16_t)read_big_endian(value.data, WORD_SIZE) : 0;

		tag = read_big_endian(rest.data, 2);
		rest = bytes_from(rest, WORD_SIZE + value.size);
		if (tag == EXPORTED_DISSECTOR)
			dissector = value;
		else if (tag == EXPORTED_IPV4_SOURCE || tag == EXPORTED_IPV6_SOURCE)
			set_host(&packet.source, value);
		else if (tag == EXPORTED_IPV4_DESTINATION || tag == EXPORTED_IPV6_DESTINATION)
			set_host(&packet.destination, value);
		else if (tag == EXPORTED_SOURCE_PORT)
			address_set_port(&packet.source, number);
		else if (tag == EXPORTED_DESTINATION_PORT)
			address_set_port(&packet.destination, number);
		else if (tag == EXPORTED_PORT_TYPE)
			is_on_stream = number == EXPORTED_ON_TCP;
	}
	if (names(dissector, "sip") || starts_as_sip(rest))
		unwrapper->sink->sip(unwrapper->sink, &packet, rest, is_on_stream);
	else if (names(dissector, "m3ua") || names(dissector, "m2pa") || names(dissector, "m2ua"))
		unwrap_sigtran(unwrapper, packet, rest);
	else if (names(dissector, "mtp3"))
		unwrap_mtp3(unwrapper, packet, rest);
	else if (names(dissector, "ip") || names(dissector, "ipv6"))
		unwrap_ip(unwrapper, packet, rest);
	else
		count_unread(unwrapper, &packet, "exported PDUs of other protocols");
}

void unwrap_frame(struct unwrapper *unwrapper, unsigned link_type, struct packet packet, struct bytes frame)
{
	fragments_expire(unwrapper, packet.time);
	tcp_expire(unwrapper, packet.time);
	sctp_expire(unwrapper, packet.time);
	unwrapper->depth = 0;
	switch (link_type) {
	case LINK_ETHERNET:
		unwrap_ethernet(unwrapper, packet, frame);
		break;
	case LINK_COOKED:
		unwrap_typed(unwrapper, packet, frame, COOKED_SIZE - 2, COOKED_SIZE);
		break;
	case LINK_COOKED_2:
		unwrap_typed(unwrapper, packet, frame, 0, COOKED_2_SIZE);
		break;
	case LINK_BSD_LOOPBACK:
	case LINK_OPENBSD_LOOPBACK:
		unwrap_ip(unwrapper, packet, bytes_from(frame, WORD_SIZE));
		break;
	case LINK_RAW:
	case LINK_RAW_IN_LIBPCAP:
	case LINK_RAW_ON_OPENBSD:
	case LINK_IPV4:
	case LINK_IPV6:
		unwrap_ip(unwrapper, packet, frame);
		break;
	case LINK_SCTP:
		unwrap_sctp(unwrapper, packet, frame);
		break;
	case LINK_MTP2_WITH_HEADER:
		unwrap_mtp2(unwrapper, packet, bytes_from(frame, WORD_SIZE));
		break;
	case LINK_MTP2:
		unwrap_mtp2(unwrapper, packet, frame);
		break;
	case LINK_MTP3:
		unwrap_mtp3(unwrapper, packet, frame);
		break;
	case LINK_EXPORTED:
		unwrap_exported(unwrapper, packet, frame);
		break;
	default:
		count_unread(unwrapper, &packet, "frames of link type %u", link_type);
	}
}
