/* The user messages of SCTP (RFC 9260): bundled, in pieces, or sent again on another path. */
#include "codecs/packets/layers.h"

enum {
	SCTP_SIZE = 12,
	CHUNK_HEADER_SIZE = 4,
	DATA_HEADER_SIZE = 16,
	CHUNK_DATA = 0,
	CHUNK_SACK = 3,
	CHUNK_INTERLEAVED_DATA = 64,
	DATA_ENDS = 1,
	DATA_BEGINS = 2,
	/* So many chunks back, one is still known when it comes again. */
	REMEMBERED_CHUNKS = 1024,
};

enum payload_protocol {
	PAYLOAD_UNSTATED = 0,
	PAYLOAD_M2UA = 2,
	PAYLOAD_M3UA = 3,
	PAYLOAD_M2PA = 5,
};

/* With no hosts, since an association may have several. */
struct association_key {
	uint16_t source_port;
	uint16_t destination_port;
	uint32_t tag;
};

struct chunk {
	struct packet packet;
	uint32_t sequence;
	uint32_t protocol;
	uint8_t flags;
	struct bytes bytes;
};

struct chunk_trace {
	uint32_t sequence;
	uint32_t digest;
};

/* One direction of an association. */
struct sctp_flow {
	struct ledger_entry entry;
	struct chunk_trace seen[REMEMBERED_CHUNKS];
	uint32_t highest;
	/* Up to here, each chunk has been seen or reported as missing. */
	uint32_t checked;
	/* The latest whose number skipped some. */
	struct packet leap;
	size_t frame_before_leap;
	size_t frame_of_highest;
	bool has_sip;
	/* Of messages that are not yet whole, in order. */
	struct chunk *pieces;
	size_t piece_count;
};

/* Which flow last went between two addresses: an acknowledgement does not bear its tag. */
struct sctp_route {
	struct ledger_entry entry;
	struct association_key association;
};

static void report_gap(struct unwrapper *unwrapper, const struct sctp_flow *flow, const struct packet *packet,
                       size_t since)
{
	unwrapper->sink->lost(unwrapper->sink, packet, flow->has_sip ? SIGNALLING_SIP : SIGNALLING_SS7, since);
}

static void deliver(struct unwrapper *unwrapper, struct sctp_flow *flow, const struct chunk *chunk)
{
	/* The socket interface leaves this number's byte order to the program, and some get it wrong. */
	const bool is_unsure =
		chunk->protocol == PAYLOAD_UNSTATED || chunk->protocol == __builtin_bswap32(PAYLOAD_M3UA);

	if (chunk->protocol == PAYLOAD_M2UA || chunk->protocol == PAYLOAD_M3UA ||
	    chunk->protocol == PAYLOAD_M2PA || (is_unsure && sigtran_size(chunk->bytes))) {
		unwrap_sigtran(unwrapper, chunk->packet, chunk->bytes);
	} else if (starts_as_sip(chunk->bytes)) {
		flow->has_sip = true;
		unwrapper->sink->sip(unwrapper->sink, &chunk->packet, chunk->bytes, true);
	} else {
		count_unread(unwrapper, &chunk->packet, "SCTP messages of payload protocol %u",
		             chunk->protocol);
	}
}

static void drop_pieces(struct sctp_flow *flow, size_t first, size_t count)
{
	while (count--) {
		talloc_free((uint8_t *)flow->pieces[first].bytes.data);
		ERASE(flow->pieces, flow->piece_count, first);
	}
}

static void abandon_pieces(struct unwrapper *unwrapper, struct sctp_flow *flow)
{
	EACH(piece, flow->pieces, flow->piece_count) {
		count_unread(unwrapper, &piece->packet, "pieces of SCTP messages that are not whole");
		report_gap(unwrapper, flow, &piece->packet, piece->packet.frame);
	}
	drop_pieces(flow, 0, flow->piece_count);
}

static void join(struct unwrapper *unwrapper, struct sctp_flow *flow, struct chunk chunk)
{
	size_t first = flow->piece_count;

	chunk.bytes = bytes_copy(flow, chunk.bytes);
	*PUSH(flow, flow->pieces, flow->piece_count) = chunk;

	struct chunk *pieces = flow->pieces;

	for (; first && serial_distance(pieces[first - 1].sequence, chunk.sequence) > 0; first--)
		pieces[first] = pieces[first - 1];
	pieces[first] = chunk;

	size_t last = first;

	while (!(pieces[first].flags & DATA_BEGINS) && first &&
	       pieces[first - 1].sequence + 1 == pieces[first].sequence)
		first--;
	while (!(pieces[last].flags & DATA_ENDS) && last + 1 < flow->piece_count &&
	       pieces[last].sequence + 1 == pieces[last + 1].sequence)
		last++;
	if (!(pieces[first].flags & DATA_BEGINS) || !(pieces[last].flags & DATA_ENDS))
		return;

	struct buffer *whole = buffer_new(flow);

	chunk.packet.missing = 0;
	for (size_t i = first; i <= last && !chunk.packet.missing; i++) {
		buffer_add(whole, pieces[i].bytes);
		chunk.packet.missing = pieces[i].packet.missing;
	}
	drop_pieces(flow, first, last - first + 1);
	chunk.bytes = buffer_bytes(whole);
	deliver(unwrapper, flow, &chunk);
	talloc_free(whole);
}

static struct sctp_flow *flow_for(struct unwrapper *unwrapper, const struct chunk *chunk, uint32_t tag)
{
	const struct packet *packet = &chunk->packet;
	const struct association_key key = { address_port(&packet->source), address_port(&packet->destination),
		                             tag };
	const struct flow_key addresses = flow_key_of(&packet->source, &packet->destination);
	struct sctp_flow *flow = LEDGER_FIND(&unwrapper->sctp_flows, struct sctp_flow, KEY_OF(key));
	struct sctp_route *route = LEDGER_FIND(&unwrapper->sctp_routes, struct sctp_route, KEY_OF(addresses));

	if (!flow) {
		flow = LEDGER_ADD(unwrapper, &unwrapper->sctp_flows, struct sctp_flow, KEY_OF(key),
		                  packet->time);
		flow->highest = flow->checked = chunk->sequence;
	}
	if (!route)
		route = LEDGER_ADD(unwrapper, &unwrapper->sctp_routes, struct sctp_route, KEY_OF(addresses),
		                   packet->time);
	route->association = key;
	ledger_touch(&unwrapper->sctp_flows, &flow->entry, packet->time);
	ledger_touch(&unwrapper->sctp_routes, &route->entry, packet->time);
	return flow;
}

static void take_data(struct unwrapper *unwrapper, const struct chunk *chunk, uint32_t tag)
{
	struct sctp_flow *flow = flow_for(unwrapper, chunk, tag);
	struct chunk_trace *trace = &flow->seen[chunk->sequence % REMEMBERED_CHUNKS];
	const uint32_t digest = packet_digest(chunk->bytes);
	const int32_t lead = serial_distance(chunk->sequence, flow->highest);
	const bool is_whole = chunk->flags & DATA_BEGINS && chunk->flags & DATA_ENDS;

	if (trace->sequence == chunk->sequence && trace->digest == digest) {
		count_unread(unwrapper, &chunk->packet, "SCTP chunks seen before");
		return;
	}
	/* It was sent before some that were seen earlier. */
	if (lead < 0 && is_whole && flow->leap.frame && trace->sequence != chunk->sequence)
		report_gap(unwrapper, flow, &flow->leap, flow->frame_before_leap + 1);
	*trace = (struct chunk_trace){ chunk->sequence, digest };
	if (lead > 1) {
		flow->leap = chunk->packet;
		flow->frame_before_leap = flow->frame_of_highest;
	}
	if (lead >= 0) {
		flow->highest = chunk->sequence;
		flow->frame_of_highest = chunk->packet.frame;
	}
	if (flow->piece_count && (flow->piece_count > PIECE_LIMIT ||
	                          flow->pieces[0].packet.time < chunk->packet.time - PIECE_PATIENCE))
		abandon_pieces(unwrapper, flow);
	if (is_whole)
		deliver(unwrapper, flow, chunk);
	else
		join(unwrapper, flow, *chunk);
}

/* A chunk that the other end has received, and we have not seen, is missing from the capture. */
static void take_acknowledgement(struct unwrapper *unwrapper, const struct packet *packet, uint32_t sequence)
{
	const struct flow_key addresses = flow_key_of(&packet->destination, &packet->source);
	const struct sctp_route *route =
		LEDGER_FIND(&unwrapper->sctp_routes, struct sctp_route, KEY_OF(addresses));
	struct sctp_flow *flow =
		route ? LEDGER_FIND(&unwrapper->sctp_flows, struct sctp_flow, KEY_OF(route->association))
		      : NULL;
	bool has_gap = false;

	if (!flow)
		return;
	if (serial_distance(sequence, flow->highest) > 0)
		sequence = flow->highest;
	if (serial_distance(flow->highest, flow->checked) > REMEMBERED_CHUNKS)
		flow->checked = flow->highest - REMEMBERED_CHUNKS;
	while (serial_distance(sequence, flow->checked) > 0) {
		flow->checked++;
		has_gap = has_gap || flow->seen[flow->checked % REMEMBERED_CHUNKS].sequence != flow->checked;
	}
	if (has_gap && flow->leap.frame) {
		count_unread(unwrapper, &flow->leap, "gaps in SCTP associations");
		report_gap(unwrapper, flow, &flow->leap, flow->frame_before_leap + 1);
	}
}

static void take_chunk(struct unwrapper *unwrapper, const struct packet *packet, struct bytes bytes,
                       uint32_t tag)
{
	const uint8_t type = bytes.data[0];

	if (type == CHUNK_DATA && bytes.size < DATA_HEADER_SIZE)
		count_broken(unwrapper, packet, "SCTP");
	else if (type == CHUNK_DATA)
		take_data(unwrapper,
		          &(struct chunk){
				  .packet = *packet,
				  .sequence = (uint32_t)read_big_endian(bytes.data + CHUNK_HEADER_SIZE, 4),
				  .protocol = (uint32_t)read_big_endian(bytes.data + DATA_HEADER_SIZE - 4, 4),
				  .flags = bytes.data[1],
				  .bytes = bytes_from(bytes, DATA_HEADER_SIZE) },
		          tag);
	else if (type == CHUNK_SACK && bytes.size >= CHUNK_HEADER_SIZE + 4)
		take_acknowledgement(unwrapper, packet,
		                     (uint32_t)read_big_endian(bytes.data + CHUNK_HEADER_SIZE, 4));
	else if (type == CHUNK_INTERLEAVED_DATA)
		count_unread(unwrapper, packet, "SCTP chunks of interleaved data");
}

void unwrap_sctp(struct unwrapper *unwrapper, struct packet packet, struct bytes bytes)
{
	if (bytes.size < SCTP_SIZE) {
		count_broken(unwrapper, &packet, "SCTP");
		return;
	}
	set_ports(&packet, bytes);

	const uint32_t tag = (uint32_t)read_big_endian(bytes.data + 4, 4);
	size_t offset = SCTP_SIZE;

	while (offset < bytes.size + packet.missing) {
		const struct bytes rest = bytes_from(bytes, offset);
		const size_t size = rest.size >= CHUNK_HEADER_SIZE ? read_big_endian(rest.data + 2, 2) : 0;
		struct packet part = packet;

		if (size < CHUNK_HEADER_SIZE || (size > rest.size && !packet.missing)) {
			count_broken(unwrapper, &packet, "SCTP");
			report_loss(unwrapper, &packet, SIGNALLING_SS7);
			return;
		}
		part.missing = size > rest.size ? size - rest.size : 0;
		take_chunk(unwrapper, &part, bytes_slice(rest, 0, size), tag);
		offset += m3ua_padded(size);
	}
}

void sctp_expire(struct unwrapper *unwrapper, usec_t now)
{
	for (struct sctp_flow *stale = NULL; (stale = LEDGER_STALE(&unwrapper->sctp_flows, struct sctp_flow,
	                                                           now - FLOW_LIFETIME, FLOW_LIMIT));) {
		abandon_pieces(unwrapper, stale);
		talloc_free(stale);
	}
	ledger_prune(&unwrapper->sctp_routes, now - FLOW_LIFETIME, FLOW_LIMIT);
}
