/* Puts each direction of a TCP connection in order, and cuts it into SIP or SIGTRAN messages. */
#include "codecs/packets/layers.h"
#include "codecs/sip/sipmsg.h"

#include <netinet/tcp.h>
#include <string.h>

enum {
	TCP_SIZE = 20,
	LONGEST_START_LINE = 1024,
	/* Further from what is expected, a segment is of another connection. */
	LARGEST_WINDOW = 1 << 24,
	TLS_FIRST_TYPE = 20,
	TLS_LAST_TYPE = 23,
	TLS_MAJOR_VERSION = 3,
};

struct segment {
	struct packet packet;
	uint32_t sequence;
	struct bytes bytes;
};

struct tcp_flow {
	struct ledger_entry entry;
	/* The latest that brought data. */
	struct packet packet;
	uint32_t next;
	/* The start of a message. */
	struct buffer *pending;
	/* What came early, in order. */
	struct segment *held;
	size_t held_count;
	/* What the other end has acknowledged, and the frame in which that last rose. */
	bool is_acknowledged;
	uint32_t acknowledged;
	size_t acknowledging_frame;
	bool has_sip;
	bool has_sigtran;
	/* What is pending follows something that was no message. */
	bool is_astray;
	/* NULL unless something is known to be missing. */
	struct tcp_wait *wait;
};

/* A flow may fall silent with a gap in it, and its calls must learn of that before they are finished. */
struct tcp_wait {
	struct ledger_entry entry;
	struct tcp_flow *flow;
};

static void report_gap(struct unwrapper *unwrapper, const struct tcp_flow *flow, const struct packet *packet,
                       size_t since)
{
	if (flow->has_sigtran || flow->has_sip)
		unwrapper->sink->lost(unwrapper->sink, packet, flow->has_sip ? SIGNALLING_SIP : SIGNALLING_SS7,
		                      since);
}

/* One whose length cannot be told ends with its headers, and the rules then say what is wrong with it. */
static size_t sip_size(struct bytes rest)
{
	const size_t head = bytes_find(rest, "\r\n\r\n");
	size_t size = 0;

	if (sipmsg_size_in_stream(rest, &size))
		return size;
	return head < rest.size ? head + strlen("\r\n\r\n") : rest.size;
}

/* Gives how many octets it has used, or 0 to wait for more. */
static size_t take_message(struct unwrapper *unwrapper, struct tcp_flow *flow, struct bytes rest,
                           bool *has_skipped)
{
	struct packet whole = flow->packet;
	size_t size = flow->has_sip ? 0 : sigtran_size(rest);

	whole.missing = 0;
	if (size) {
		if (size > rest.size)
			return 0;
		flow->has_sigtran = true;
		flow->is_astray = false;
		unwrap_sigtran(unwrapper, whole, bytes_slice(rest, 0, size));
		return size;
	}
	if (rest.data[0] == '\r' || rest.data[0] == '\n')
		return 1;
	if (starts_as_sip(rest)) {
		flow->has_sip = true;
		flow->is_astray = false;
		if ((size = sip_size(rest)))
			unwrapper->sink->sip(unwrapper->sink, &whole, bytes_slice(rest, 0, size), true);
		return size;
	}
	size = bytes_find(rest, "\n");
	if (size == rest.size && (size < SIGTRAN_HEADER_SIZE ||
	                          (size < LONGEST_START_LINE && rest.data[0] >= 'A' && rest.data[0] <= 'z')))
		return 0;
	*has_skipped = flow->is_astray = true;
	return size;
}

/* The rest of the pending message will never come. */
static void abandon_pending(struct unwrapper *unwrapper, struct tcp_flow *flow)
{
	const struct bytes pending = buffer_bytes(flow->pending);
	struct packet cut = flow->packet;

	cut.missing = 1;
	if (starts_as_sip(pending))
		unwrapper->sink->sip(unwrapper->sink, &cut, pending, true);
	else if (flow->has_sigtran && sigtran_size(pending))
		unwrap_sigtran(unwrapper, cut, pending);
	else if (flow->packet.missing)
		count_unread(unwrapper, &cut, UNREAD_CUT);
	else if (pending.size && !flow->is_astray)
		count_unread(unwrapper, &cut, "TCP segments that are neither SIP nor SIGTRAN");
	buffer_resize(flow->pending, 0);
	flow->packet.missing = 0;
	flow->is_astray = true;
}

static bool starts_as_tls(struct bytes bytes)
{
	return bytes.size > 1 && bytes.data[0] >= TLS_FIRST_TYPE && bytes.data[0] <= TLS_LAST_TYPE &&
	       bytes.data[1] == TLS_MAJOR_VERSION;
}

/* The segment starts at or before the next octet. */
static void append(struct unwrapper *unwrapper, struct tcp_flow *flow, const struct segment *segment)
{
	const size_t known = flow->next - segment->sequence;
	const size_t size = segment->bytes.size + segment->packet.missing;
	const struct bytes fresh = bytes_from(segment->bytes, known);
	bool has_skipped = false;

	if (known >= size) {
		count_unread(unwrapper, &segment->packet, "TCP segments seen before");
		return;
	}
	if (flow->is_astray && (starts_as_sip(fresh) || sigtran_size(fresh)))
		buffer_resize(flow->pending, 0);
	flow->next += (uint32_t)(size - known);
	flow->packet = segment->packet;
	buffer_add(flow->pending, fresh);

	struct bytes rest = buffer_bytes(flow->pending);

	for (size_t used = 0; rest.size && (used = take_message(unwrapper, flow, rest, &has_skipped));)
		rest = bytes_from(rest, used);
	if (rest.size)
		memmove(flow->pending->data, rest.data, rest.size);
	buffer_resize(flow->pending, rest.size);
	if (has_skipped)
		count_unread(unwrapper, &segment->packet,
		             starts_as_tls(fresh) ? "TCP segments encrypted with TLS"
		             : flow->has_sip      ? "TCP segments with part of a message whose start is missing"
		                                  : "TCP segments that are neither SIP nor SIGTRAN");
	if (segment->packet.missing) {
		abandon_pending(unwrapper, flow);
		report_gap(unwrapper, flow, &segment->packet, segment->packet.frame);
	}
}

/* `filler` is the packet that has let them through, and so completes their messages; or NULL. */
static void release_held(struct unwrapper *unwrapper, struct tcp_flow *flow, const struct packet *filler)
{
	while (flow->held_count && serial_distance(flow->held[0].sequence, flow->next) <= 0) {
		struct segment segment = flow->held[0];

		if (filler) {
			segment.packet.frame = filler->frame;
			segment.packet.time = filler->time;
		}
		ERASE(flow->held, flow->held_count, 0);
		append(unwrapper, flow, &segment);
		talloc_free((uint8_t *)segment.bytes.data);
	}
}

static void skip_gap(struct unwrapper *unwrapper, struct tcp_flow *flow)
{
	count_unread(unwrapper, &flow->held[0].packet, "gaps in TCP streams");
	abandon_pending(unwrapper, flow);
	flow->next = flow->held[0].sequence;
	flow->has_sip = flow->has_sip || starts_as_sip(flow->held[0].bytes);
	/* What is missing was sent after the last that came in order. */
	report_gap(unwrapper, flow, &flow->held[0].packet, flow->packet.frame + 1);
	release_held(unwrapper, flow, NULL);
}

/* What the other end has acknowledged will not be sent again. */
static void skip_hopeless_gaps(struct unwrapper *unwrapper, struct tcp_flow *flow)
{
	while (flow->held_count && (flow->held_count > PIECE_LIMIT ||
	                            (flow->acknowledging_frame &&
	                             serial_distance(flow->acknowledged, flow->held[0].sequence) >= 0)))
		skip_gap(unwrapper, flow);
}

static void hold(struct tcp_flow *flow, struct segment segment)
{
	size_t at = flow->held_count;

	segment.bytes = bytes_copy(flow, segment.bytes);
	*PUSH(flow, flow->held, flow->held_count) = segment;
	for (; at && serial_distance(flow->held[at - 1].sequence, segment.sequence) > 0; at--)
		flow->held[at] = flow->held[at - 1];
	flow->held[at] = segment;
}

/* A FIN takes one number. */
static bool lacks_acknowledged_data(const struct tcp_flow *flow)
{
	return flow->acknowledging_frame && serial_distance(flow->acknowledged, flow->next) > 1;
}

static void review_wait(struct unwrapper *unwrapper, struct tcp_flow *flow, usec_t now)
{
	if (!flow->held_count && !lacks_acknowledged_data(flow)) {
		TALLOC_FREE(flow->wait);
	} else if (!flow->wait) {
		flow->wait = LEDGER_ADD(flow, &unwrapper->tcp_waits, struct tcp_wait, (struct bytes){ 0 }, now);
		flow->wait->flow = flow;
	}
}

static void stop_waiting(struct unwrapper *unwrapper, struct tcp_flow *flow)
{
	TALLOC_FREE(flow->wait);
	while (flow->held_count)
		skip_gap(unwrapper, flow);
	if (!lacks_acknowledged_data(flow))
		return;

	struct packet gap = flow->packet;

	gap.frame = flow->acknowledging_frame;
	abandon_pending(unwrapper, flow);
	count_unread(unwrapper, &gap, "gaps in TCP streams");
	report_gap(unwrapper, flow, &gap, flow->packet.frame + 1);
	flow->next = flow->acknowledged;
}

static void close_flow(struct unwrapper *unwrapper, struct tcp_flow *flow)
{
	stop_waiting(unwrapper, flow);
	abandon_pending(unwrapper, flow);
	talloc_free(flow);
}

static void note_acknowledgement(struct unwrapper *unwrapper, const struct packet *packet, uint32_t number)
{
	const struct flow_key key = flow_key_of(&packet->destination, &packet->source);
	struct tcp_flow *flow = LEDGER_FIND(&unwrapper->tcp_flows, struct tcp_flow, KEY_OF(key));

	if (!flow || (flow->is_acknowledged && serial_distance(number, flow->acknowledged) <= 0))
		return;
	if (flow->is_acknowledged || number == flow->next)
		flow->acknowledging_frame = packet->frame;
	flow->is_acknowledged = true;
	flow->acknowledged = number;
	skip_hopeless_gaps(unwrapper, flow);
	review_wait(unwrapper, flow, packet->time);
}

static struct tcp_flow *flow_for(struct unwrapper *unwrapper, const struct segment *segment, bool opens)
{
	const struct flow_key key = flow_key_of(&segment->packet.source, &segment->packet.destination);
	struct tcp_flow *flow = LEDGER_FIND(&unwrapper->tcp_flows, struct tcp_flow, KEY_OF(key));
	const int32_t distance = flow ? serial_distance(segment->sequence, flow->next) : 0;

	if (flow && !(opens && distance) && distance < LARGEST_WINDOW && distance > -LARGEST_WINDOW) {
		ledger_touch(&unwrapper->tcp_flows, &flow->entry, segment->packet.time);
		return flow;
	}
	if (flow)
		close_flow(unwrapper, flow);
	flow = LEDGER_ADD(unwrapper, &unwrapper->tcp_flows, struct tcp_flow, KEY_OF(key), segment->packet.time);
	flow->packet = segment->packet;
	flow->next = segment->sequence;
	flow->pending = buffer_new(flow);
	return flow;
}

void unwrap_tcp(struct unwrapper *unwrapper, struct packet packet, struct bytes bytes)
{
	const size_t header = bytes.size >= TCP_SIZE ? (size_t)(bytes.data[12] >> 4) * 4 : 0;

	if (header < TCP_SIZE || header > bytes.size) {
		count_broken(unwrapper, &packet, "TCP");
		return;
	}
	set_ports(&packet, bytes);

	const uint8_t flags = bytes.data[13];
	const bool opens = flags & TH_SYN;
	const struct segment segment = { packet, (uint32_t)read_big_endian(bytes.data + 4, 4) + opens,
		                         bytes_from(bytes, header) };
	const bool has_data = (segment.bytes.size || packet.missing) && !(flags & TH_RST);

	if (flags & TH_ACK && !opens)
		note_acknowledgement(unwrapper, &packet, (uint32_t)read_big_endian(bytes.data + 8, 4));
	if (!has_data && !opens)
		return;

	struct tcp_flow *flow = flow_for(unwrapper, &segment, opens);

	if (!has_data)
		return;
	if (serial_distance(segment.sequence, flow->next) > 0) {
		hold(flow, segment);
		skip_hopeless_gaps(unwrapper, flow);
	} else {
		append(unwrapper, flow, &segment);
		release_held(unwrapper, flow, &packet);
	}
	review_wait(unwrapper, flow, packet.time);
}

void tcp_expire(struct unwrapper *unwrapper, usec_t now)
{
	for (struct tcp_wait *over = NULL;
	     (over = LEDGER_STALE(&unwrapper->tcp_waits, struct tcp_wait, now - PIECE_PATIENCE, SIZE_MAX));)
		stop_waiting(unwrapper, over->flow);
	for (struct tcp_flow *stale = NULL;
	     (stale = LEDGER_STALE(&unwrapper->tcp_flows, struct tcp_flow, now - FLOW_LIFETIME, FLOW_LIMIT));)
		close_flow(unwrapper, stale);
}
