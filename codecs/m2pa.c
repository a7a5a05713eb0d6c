#include "codecs/m2pa.h"

enum {
	VERSION = 1,
	MESSAGE_CLASS = 11,
	TYPE_USER_DATA = 1,
	TYPE_LINK_STATUS = 2,
	COMMON_HEADER_SIZE = 8,
	FIELD_SIZE = 4,
	/* Q.2210 allows 4,091 octets. */
	FRAME_LIMIT = 4200,
	SERVICE_MASK = 0x0f,
	NETWORK_SHIFT = 6,
	LINK_SELECTION_MASK = 0x0f,
	LINK_SELECTION_BITS = 4,
};

bool m2pa_read(struct bytes bytes, struct m2pa_frame *frame, size_t *size, struct problem *problem)
{
	*size = 0;
	if (bytes.size < COMMON_HEADER_SIZE)
		return true;

	const uint8_t type = bytes.data[3];
	const size_t stated = read_big_endian(bytes.data + FIELD_SIZE, FIELD_SIZE);

	if (bytes.data[0] != VERSION || bytes.data[2] != MESSAGE_CLASS ||
	    (type != TYPE_USER_DATA && type != TYPE_LINK_STATUS))
		return PROBLEM(problem, "it does not start as M2PA does; check ss7.protocol");
	if (stated < M2PA_HEADER_SIZE + (type == TYPE_LINK_STATUS ? FIELD_SIZE : 0) || stated > FRAME_LIMIT)
		return PROBLEM(problem, "its M2PA length is %zu", stated);
	if (bytes.size < stated)
		return true;

	const struct bytes data = bytes_slice(bytes, M2PA_HEADER_SIZE, stated - M2PA_HEADER_SIZE);

	*size = stated;
	*frame = (struct m2pa_frame){
		.backward_sequence =
			read_big_endian(bytes.data + COMMON_HEADER_SIZE, FIELD_SIZE) & M2PA_SEQUENCE_MASK,
		.forward_sequence = read_big_endian(bytes.data + COMMON_HEADER_SIZE + FIELD_SIZE, FIELD_SIZE) &
		                    M2PA_SEQUENCE_MASK,
	};
	if (type == TYPE_LINK_STATUS)
		frame->status = (enum m2pa_status)read_big_endian(data.data, FIELD_SIZE);
	else if (data.size)
		/* The first octet is a priority that only Japan uses. */
		frame->message = bytes_from(data, 1);
	return true;
}

struct bytes m2pa_write(TALLOC_CTX *owner, const struct m2pa_frame *frame)
{
	const uint8_t start[] = { VERSION, 0, MESSAGE_CLASS,
		                  frame->status ? TYPE_LINK_STATUS : TYPE_USER_DATA };
	const size_t lead = frame->status ? FIELD_SIZE : frame->message.size > 0;
	struct buffer *out = buffer_new(owner);

	buffer_add(out, (struct bytes){ start, sizeof(start) });
	buffer_add_big_endian(out, M2PA_HEADER_SIZE + lead + frame->message.size, FIELD_SIZE);
	buffer_add_big_endian(out, frame->backward_sequence, FIELD_SIZE);
	buffer_add_big_endian(out, frame->forward_sequence, FIELD_SIZE);
	buffer_add_big_endian(out, frame->status, lead);
	buffer_add(out, frame->message);
	return buffer_bytes(out);
}

static size_t label_size(unsigned point_code_bits)
{
	return (2 * point_code_bits + LINK_SELECTION_BITS + 7) / 8;
}

bool mtp3_read(struct bytes message, unsigned point_code_bits, struct ss7_transfer *transfer)
{
	const uint32_t mask = (UINT32_C(1) << point_code_bits) - 1;

	if (message.size < 1 + label_size(point_code_bits))
		return false;

	const uint64_t label = read_little_endian(message.data + 1, label_size(point_code_bits));

	*transfer = (struct ss7_transfer){
		.dpc = label & mask,
		.opc = label >> point_code_bits & mask,
		.link_selection = label >> 2 * point_code_bits & LINK_SELECTION_MASK,
		.service = message.data[0] & SERVICE_MASK,
		.network = message.data[0] >> NETWORK_SHIFT,
		.payload = bytes_from(message, 1 + label_size(point_code_bits)),
	};
	return true;
}

struct bytes mtp3_write(TALLOC_CTX *owner, const struct ss7_transfer *transfer, unsigned point_code_bits)
{
	struct buffer *out = buffer_new(owner);

	buffer_add_octet(out, (unsigned)transfer->network << NETWORK_SHIFT | transfer->service);
	buffer_add_little_endian(out,
	                         transfer->dpc | (uint64_t)transfer->opc << point_code_bits |
	                                 (uint64_t)transfer->link_selection << 2 * point_code_bits,
	                         label_size(point_code_bits));
	buffer_add(out, transfer->payload);
	return buffer_bytes(out);
}
