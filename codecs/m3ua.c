#include "codecs/m3ua.h"

#include <limits.h>

enum {
	POINT_CODE_BITS = 24,
	VERSION = 1,
	PARAMETER_HEADER_SIZE = 4,
	ROUTING_LABEL_SIZE = 12,
	ALIGNMENT = 4,
};

/* The class and the type. */
enum frame_kind {
	KIND_ERROR = 0x0000,
	KIND_DATA = 0x0101,
	KIND_DUNA = 0x0201,
	KIND_DAVA = 0x0202,
	KIND_DRST = 0x0206,
	KIND_BEAT = 0x0303,
	KIND_ASP_UP_ACK = 0x0304,
};

enum parameter_tag {
	TAG_INFO_STRING = 0x0004,
	TAG_ROUTING_CONTEXT = 0x0006,
	TAG_DIAGNOSTIC = 0x0007,
	TAG_HEARTBEAT_DATA = 0x0009,
	TAG_ERROR_CODE = 0x000c,
	TAG_AFFECTED_POINT_CODE = 0x0012,
	TAG_ROUTING_KEY = 0x0207,
	TAG_DEREGISTRATION_RESULT = 0x0209,
	TAG_SERVICE_INDICATORS = 0x020c,
	TAG_PROTOCOL_DATA = 0x0210,
	TAG_LAST_STANDARD = 0x0213,
};

const uint8_t m3ua_heartbeat[] = {
	VERSION, 0, KIND_BEAT >> CHAR_BIT, (uint8_t)KIND_BEAT, 0, 0, 0, M3UA_HEADER_SIZE,
};

size_t m3ua_padded(size_t size)
{
	return (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
}

bool m3ua_frame_size(struct bytes header, size_t *size, struct problem *problem)
{
	if (header.size < M3UA_HEADER_SIZE || header.data[0] != VERSION)
		return PROBLEM(problem, "it does not start as M3UA version %d does", VERSION);
	*size = read_big_endian(header.data + 4, 4);
	if (*size < M3UA_HEADER_SIZE || *size > M3UA_FRAME_LIMIT)
		return PROBLEM(problem, "its M3UA length is %zu, outside %d to %d", *size, M3UA_HEADER_SIZE,
		               M3UA_FRAME_LIMIT);
	return true;
}

static bool take_parameter(struct bytes *rest, uint64_t *tag, struct bytes *value)
{
	const size_t size = rest->size < PARAMETER_HEADER_SIZE ? 0 : read_big_endian(rest->data + 2, 2);

	if (size < PARAMETER_HEADER_SIZE || size > rest->size)
		return false;
	*tag = read_big_endian(rest->data, 2);
	*value = bytes_slice(*rest, PARAMETER_HEADER_SIZE, size - PARAMETER_HEADER_SIZE);
	*rest = bytes_from(*rest, m3ua_padded(size));
	return true;
}

static bool is_kind(struct bytes frame, enum frame_kind kind)
{
	return frame.size >= M3UA_HEADER_SIZE && read_big_endian(frame.data + 2, 2) == kind;
}

static struct bytes find_parameter(struct bytes frame, enum parameter_tag wanted)
{
	struct bytes rest = bytes_from(frame, M3UA_HEADER_SIZE);
	struct bytes value;
	uint64_t tag = 0;

	while (take_parameter(&rest, &tag, &value))
		if (tag == wanted)
			return value;
	return (struct bytes){ 0 };
}

static bool holds_words(uint64_t tag)
{
	return tag <= TAG_LAST_STANDARD && tag != TAG_INFO_STRING && tag != TAG_DIAGNOSTIC &&
	       tag != TAG_HEARTBEAT_DATA && tag != TAG_SERVICE_INDICATORS && tag != TAG_PROTOCOL_DATA;
}

/* libosmo-sigtran aborts on a number that is cut short. */
static bool check_parameters(struct bytes rest, bool nested, struct problem *problem)
{
	struct bytes value;
	uint64_t tag = 0;

	while (rest.size) {
		if (!take_parameter(&rest, &tag, &value))
			return PROBLEM(problem, "an M3UA parameter runs past the end of its frame");
		if (!nested && tag >= TAG_ROUTING_KEY && tag <= TAG_DEREGISTRATION_RESULT) {
			if (!check_parameters(value, true, problem))
				return false;
		} else if (holds_words(tag) && (value.size == 0 || value.size % ALIGNMENT)) {
			return PROBLEM(problem,
			               "the M3UA parameter 0x%04x has %zu bytes, which are no whole words",
			               (unsigned)tag, value.size);
		}
	}
	return true;
}

bool m3ua_frame_check(struct bytes frame, struct problem *problem)
{
	size_t size = 0;

	if (!m3ua_frame_size(frame, &size, problem))
		return false;
	if (m3ua_padded(size) != m3ua_padded(frame.size) || size > frame.size)
		return PROBLEM(problem, "its M3UA length is %zu, but it has %zu bytes", size, frame.size);
	if (!check_parameters(bytes_from(frame, M3UA_HEADER_SIZE), false, problem))
		return false;
	if (is_kind(frame, KIND_DATA) && find_parameter(frame, TAG_PROTOCOL_DATA).size < ROUTING_LABEL_SIZE)
		return PROBLEM(problem, "M3UA DATA has no routing label");
	return true;
}

bool m3ua_read_data(struct bytes frame, struct ss7_transfer *transfer)
{
	const struct bytes data = find_parameter(frame, TAG_PROTOCOL_DATA);

	if (!is_kind(frame, KIND_DATA) || data.size < ROUTING_LABEL_SIZE)
		return false;
	*transfer = (struct ss7_transfer){
		.opc = (uint32_t)read_big_endian(data.data, 4),
		.dpc = (uint32_t)read_big_endian(data.data + 4, 4),
		.service = data.data[8],
		.network = data.data[9],
		.link_selection = data.data[11],
		.payload = bytes_from(data, ROUTING_LABEL_SIZE),
	};
	return true;
}

bool m3ua_read_error(struct bytes frame, uint32_t *code)
{
	const struct bytes value = find_parameter(frame, TAG_ERROR_CODE);

	if (!is_kind(frame, KIND_ERROR) || value.size != sizeof(*code))
		return false;
	*code = (uint32_t)read_big_endian(value.data, value.size);
	return true;
}

void m3ua_read_availability(struct bytes frame, uint32_t point_code, bool *unavailable)
{
	const struct bytes affected = find_parameter(frame, TAG_AFFECTED_POINT_CODE);
	struct ss7_transfer data;

	if (is_kind(frame, KIND_ASP_UP_ACK) || (m3ua_read_data(frame, &data) && data.opc == point_code))
		*unavailable = false;
	if (!is_kind(frame, KIND_DUNA) && !is_kind(frame, KIND_DAVA) && !is_kind(frame, KIND_DRST))
		return;
	/* Each entry is the number of low bits that are wild, and a point code. */
	for (size_t at = 0; at + ALIGNMENT <= affected.size; at += ALIGNMENT)
		if (affected.data[at] >= POINT_CODE_BITS ||
		    (read_big_endian(affected.data + at + 1, 3) ^ point_code) >> affected.data[at] == 0)
			*unavailable = is_kind(frame, KIND_DUNA);
}

size_t m3ua_drop_empty_context(uint8_t *frame, size_t size)
{
	const struct bytes context = find_parameter((struct bytes){ frame, size }, TAG_ROUTING_CONTEXT);

	if (context.size != sizeof(uint32_t) || context.data + context.size != frame + size ||
	    read_big_endian(context.data, context.size) != 0)
		return size;
	size -= PARAMETER_HEADER_SIZE + context.size;
	frame[M3UA_HEADER_SIZE - 2] = (uint8_t)(size >> CHAR_BIT);
	frame[M3UA_HEADER_SIZE - 1] = (uint8_t)size;
	return size;
}

struct bytes m3ua_write_data(TALLOC_CTX *owner, const struct ss7_transfer *transfer, uint32_t routing_context)
{
	const size_t context_size = routing_context ? PARAMETER_HEADER_SIZE + sizeof(routing_context) : 0;
	const size_t data_size = PARAMETER_HEADER_SIZE + ROUTING_LABEL_SIZE + transfer->payload.size;
	const uint8_t label_end[] = { transfer->service, transfer->network, 0, transfer->link_selection };
	struct buffer *out = buffer_new(owner);

	buffer_add_little_endian(out, VERSION, 2);
	buffer_add_big_endian(out, KIND_DATA, 2);
	buffer_add_big_endian(out, M3UA_HEADER_SIZE + context_size + m3ua_padded(data_size), 4);
	if (routing_context) {
		buffer_add_big_endian(out, TAG_ROUTING_CONTEXT, 2);
		buffer_add_big_endian(out, context_size, 2);
		buffer_add_big_endian(out, routing_context, 4);
	}
	buffer_add_big_endian(out, TAG_PROTOCOL_DATA, 2);
	buffer_add_big_endian(out, data_size, 2);
	buffer_add_big_endian(out, transfer->opc, 4);
	buffer_add_big_endian(out, transfer->dpc, 4);
	buffer_add(out, (struct bytes){ label_end, sizeof(label_end) });
	buffer_add(out, transfer->payload);
	buffer_resize(out, m3ua_padded(out->size));
	return buffer_bytes(out);
}
