/* Joins the fragments of IP datagrams, in whatever order they come. */
#include "codecs/packets/layers.h"

#include <string.h>

enum {
	LARGEST_DATAGRAM = 65535,
	DATAGRAM_LIMIT = 512,
};

struct datagram_key {
	struct flow_key hosts;
	uint32_t identification;
	uint32_t protocol;
};

struct datagram {
	struct ledger_entry entry;
	/* That of its first fragment, or else of the first that was seen. */
	struct packet packet;
	unsigned protocol;
	struct buffer *content;
	/* An octet for each of the content, which is 1 once that has come. */
	struct buffer *arrived;
	/* 0 until the last fragment has come. */
	size_t size;
	/* It stays for a while after that, to know copies of its fragments by. */
	bool is_delivered;
};

static size_t unbroken_size(const struct datagram *datagram)
{
	return strlen(buffer_text(datagram->arrived));
}

static bool is_copy(const struct datagram *datagram, const struct fragment *fragment)
{
	return bytes_equal(bytes_slice(buffer_bytes(datagram->content), fragment->offset, fragment->bytes.size),
	                   fragment->bytes);
}

static void place(struct datagram *datagram, const struct fragment *fragment)
{
	const size_t end = fragment->offset + fragment->bytes.size;

	if (end > datagram->content->size) {
		buffer_resize(datagram->content, end);
		buffer_resize(datagram->arrived, end);
	}
	if (fragment->bytes.size) {
		memcpy(datagram->content->data + fragment->offset, fragment->bytes.data, fragment->bytes.size);
		memset(datagram->arrived->data + fragment->offset, 1, fragment->bytes.size);
	}
}

void unwrap_fragment(struct unwrapper *unwrapper, struct packet packet, const struct fragment *fragment)
{
	if (!fragment->offset && fragment->is_last) {
		unwrap_ip_payload(unwrapper, packet, fragment->protocol, fragment->bytes);
		return;
	}
	if (fragment->offset + fragment->bytes.size > LARGEST_DATAGRAM) {
		count_unread(unwrapper, &packet, "frames with malformed IP");
		return;
	}

	const struct datagram_key key = { { endpoint_of(&packet.source, false),
		                            endpoint_of(&packet.destination, false) },
		                          fragment->identification,
		                          fragment->protocol };
	struct datagram *datagram = LEDGER_FIND(&unwrapper->datagrams, struct datagram, KEY_OF(key));

	if (datagram && datagram->is_delivered && is_copy(datagram, fragment)) {
		count_unread(unwrapper, &packet, "copies of IP fragments");
		return;
	}
	if (datagram && datagram->is_delivered) {
		ledger_drop_key(&datagram->entry);
		datagram = NULL;
	}
	if (!datagram) {
		datagram =
			LEDGER_ADD(unwrapper, &unwrapper->datagrams, struct datagram, KEY_OF(key), packet.time);
		datagram->packet = packet;
		datagram->protocol = fragment->protocol;
		datagram->content = buffer_new(datagram);
		datagram->arrived = buffer_new(datagram);
	}
	if (!fragment->offset)
		datagram->packet = packet;
	if (fragment->is_last)
		datagram->size = fragment->offset + fragment->bytes.size + packet.missing;
	place(datagram, fragment);
	if (datagram->size && unbroken_size(datagram) >= datagram->size) {
		datagram->is_delivered = true;
		packet.missing = 0;
		unwrap_ip_payload(unwrapper, packet, datagram->protocol,
		                  bytes_slice(buffer_bytes(datagram->content), 0, datagram->size));
	}
}

/* Its start is passed on as a frame cut short, which mostly shows whose message it was. */
static void give_up(struct unwrapper *unwrapper, struct datagram *datagram)
{
	const size_t size = unbroken_size(datagram);
	struct packet packet = datagram->packet;

	ledger_drop_key(&datagram->entry);
	count_unread(unwrapper, &packet, "IP datagrams with a fragment missing");
	packet.missing = datagram->size > size ? datagram->size - size : 1;
	unwrapper->depth = 1;
	if (size)
		unwrap_ip_payload(unwrapper, packet, datagram->protocol,
		                  bytes_slice(buffer_bytes(datagram->content), 0, size));
	else
		report_loss(unwrapper, &packet,
		            datagram->protocol == IPPROTO_SCTP ? SIGNALLING_SS7 : SIGNALLING_SIP);
}

void fragments_expire(struct unwrapper *unwrapper, usec_t now)
{
	for (struct datagram *stale = NULL; (stale = LEDGER_STALE(&unwrapper->datagrams, struct datagram,
	                                                          now - PIECE_PATIENCE, DATAGRAM_LIMIT));) {
		if (!stale->is_delivered)
			give_up(unwrapper, stale);
		talloc_free(stale);
	}
}
