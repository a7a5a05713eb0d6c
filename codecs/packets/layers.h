/* What the layers of packets.h share. Each takes its own header off, and calls the next. */
#pragma once

#include "base/ledger.h"
#include "codecs/packets/packets.h"

/* How long a piece that is out of order may be waited for. */
#define PIECE_PATIENCE (3 * SECOND)
#define FLOW_LIFETIME (600 * SECOND)

enum {
	FLOW_LIMIT = 4096,
	PIECE_LIMIT = 128,
	SIGTRAN_HEADER_SIZE = 8,
};

struct unwrapper {
	struct packet_sink *sink;
	struct ledger datagrams;
	struct ledger tcp_flows;
	struct ledger tcp_waits;
	struct ledger sctp_flows;
	struct ledger sctp_routes;
	/* Of the latest MTP3 label that could be told. */
	unsigned point_code_bits;
	/* How many IP headers of the present frame have been taken off. */
	unsigned depth;
};

struct flow_key {
	struct endpoint source;
	struct endpoint destination;
};

struct flow_key flow_key_of(const struct address *source, const struct address *destination);

/* Four or sixteen octets. The port stays. */
void set_host(struct address *address, struct bytes host);

/* The two ports with which UDP, TCP and SCTP start. */
void set_ports(struct packet *packet, struct bytes header);

/* How far `a` is after `b`, for numbers that wrap. */
int32_t serial_distance(uint32_t a, uint32_t b);

void count_unread(struct unwrapper *unwrapper, const struct packet *packet, const char *what, ...)
	PRINTF_LIKE(3);

/* For a header that is not all there, or that contradicts itself. */
void count_broken(struct unwrapper *unwrapper, const struct packet *packet, const char *protocol);

void report_loss(struct unwrapper *unwrapper, const struct packet *packet, enum signalling signalling);

/* Whether a SIP message starts here. It may be cut short or malformed. */
bool starts_as_sip(struct bytes bytes);

/* The stated size of the M3UA, M2PA or M2UA message that starts here, or 0 if none does. */
size_t sigtran_size(struct bytes bytes);

void unwrap_ethernet(struct unwrapper *unwrapper, struct packet packet, struct bytes frame);
void unwrap_ether_type(struct unwrapper *unwrapper, struct packet packet, unsigned type, struct bytes payload);
void unwrap_ip(struct unwrapper *unwrapper, struct packet packet, struct bytes datagram);
void unwrap_ip_payload(struct unwrapper *unwrapper, struct packet packet, unsigned protocol,
                       struct bytes payload);
void unwrap_tcp(struct unwrapper *unwrapper, struct packet packet, struct bytes bytes);
void unwrap_sctp(struct unwrapper *unwrapper, struct packet packet, struct bytes bytes);
void unwrap_sigtran(struct unwrapper *unwrapper, struct packet packet, struct bytes message);
void unwrap_mtp2(struct unwrapper *unwrapper, struct packet packet, struct bytes unit);
void unwrap_mtp3(struct unwrapper *unwrapper, struct packet packet, struct bytes message);

struct fragment {
	uint32_t identification;
	unsigned protocol;
	size_t offset;
	bool is_last;
	struct bytes bytes;
};

void unwrap_fragment(struct unwrapper *unwrapper, struct packet packet, const struct fragment *fragment);

/* Each gives up on what has been idle for too long at that time. */
void fragments_expire(struct unwrapper *unwrapper, usec_t now);
void tcp_expire(struct unwrapper *unwrapper, usec_t now);
void sctp_expire(struct unwrapper *unwrapper, usec_t now);
