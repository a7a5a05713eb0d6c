/* Takes the signalling messages out of captured frames, through whatever links and transports carry them. */
#pragma once

#include "base/address.h"
#include "base/clock.h"
#include "codecs/m3ua.h"

/* Where and when something was seen. A link with no IP leaves the addresses unset. */
struct packet {
	/* From 1 */
	size_t frame;
	usec_t time;
	struct address source;
	struct address destination;
	/* How many octets at its end were not captured. */
	size_t missing;
};

enum signalling {
	SIGNALLING_SIP,
	SIGNALLING_SS7,
};

/* What had to wait for a missing piece comes late, with the number of an earlier frame. */
struct packet_sink {
	void (*sip)(struct packet_sink *sink, const struct packet *packet, struct bytes message,
	            bool is_on_stream);
	/* ISUP or BICC */
	void (*ss7)(struct packet_sink *sink, const struct packet *packet, const struct ss7_transfer *transfer);
	/* From the frame `since` up to this packet, messages between its hosts may be missing or out of order.
	 */
	void (*lost)(struct packet_sink *sink, const struct packet *packet, enum signalling signalling,
	             size_t since);
	/* `what` is in the plural: "ARP frames". */
	void (*unread)(struct packet_sink *sink, size_t frame, const char *what);
};

#define UNREAD_CUT "frames cut short"

/* The host of an address and, if wanted, its port: as a key. */
struct endpoint {
	uint8_t host[16];
	uint16_t port;
};

struct endpoint endpoint_of(const struct address *address, bool with_port);

/* Equal for equal bytes, and seldom otherwise. */
uint32_t packet_digest(struct bytes bytes);

struct unwrapper *unwrapper_new(TALLOC_CTX *owner, struct packet_sink *sink);

/* `link_type` is numbered as in capture files. */
void unwrap_frame(struct unwrapper *unwrapper, unsigned link_type, struct packet packet, struct bytes frame);

/* Gives up on all that waits for a missing piece. */
void unwrapper_finish(struct unwrapper *unwrapper);
