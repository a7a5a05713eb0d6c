/* Builds captures by hand: each function wraps bytes in one more header. Host n is 192.0.2.n or 2001:db8::n. */
#pragma once

#include "base/clock.h"
#include "tests/support/support.h"

struct bytes joined(struct bytes first, struct bytes second);

struct bytes in_udp(struct bytes payload);
struct bytes in_tcp(uint32_t sequence, uint32_t acknowledged, struct bytes payload);

/* `flags` is 3 for a whole message, 2 for its first piece and 1 for its last. */
struct bytes sctp_data(uint32_t sequence, unsigned protocol, unsigned flags, struct bytes payload);
struct bytes in_sctp(unsigned tag, struct bytes chunks);

/* The octets from `start` to `end` of the payload, which is a fragment unless they are all. */
struct bytes ip_fragment(unsigned version, unsigned from, unsigned to, unsigned protocol, struct bytes payload,
                         size_t start, size_t end);
struct bytes in_ipv4(unsigned from, unsigned to, unsigned protocol, struct bytes payload);

/* Frames are 100 ms apart. */
struct wire_file {
	struct buffer *bytes;
	usec_t time;
};

struct wire_file *pcap_file(unsigned link_type);
void add_whole_frame(struct wire_file *file, struct bytes frame);
void add_cut_frame(struct wire_file *file, struct bytes frame, size_t kept);
