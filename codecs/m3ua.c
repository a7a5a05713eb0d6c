#include "codecs/m3ua.h"

#include <limits.h>

enum {
	POINT_CODE_BITS = 24,
	POINT_CODE_MASK = 0xffffff,
	VERSION = 1,
	PARAMETER_HEADER_SIZE = 4,
	ROUTING_LABEL_SIZE = 12,
};

size_t m3ua_padded(size_t size)
{
	return (size + M3UA_WORD_SIZE - 1) / M3UA_WORD_SIZE * M3UA_WORD_SIZE;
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

enum m3ua_kind m3ua_kind_of(struct bytes frame)
{
	return (enum m3ua_kind)read_big_endian(frame.data + 2, 2);
}

struct bytes m3ua_parameter(struct bytes frame, enum m3ua_tag tag)
{
	struct bytes rest = bytes_from(frame, M3UA_HEADER_SIZE);
	struct bytes value;
	uint64_t found = 0;

	while (take_parameter(&rest, &found, &value))
		if (found == tag)
			return value;
	return (struct bytes){ 0 };
}

bool m3ua_take_word(struct bytes *rest, uint32_t *word)
{
	if (rest->size < M3UA_WORD_SIZE)
		return false;
	*word = (uint32_t)read_big_endian(rest->data, M3UA_WORD_SIZE);
	*rest = bytes_from(*rest, M3UA_WORD_SIZE);
	return true;
}

bool m3ua_read_word(struct bytes frame, enum m3ua_tag tag, uint32_t *word)
{
	struct bytes value = m3ua_parameter(frame, tag);

	return m3ua_take_word(&value, word);
}

bool m3ua_lists_word(struct bytes frame, enum m3ua_tag tag, uint32_t wanted)
{
	struct bytes rest = m3ua_parameter(frame, tag);
	uint32_t word = 0;

	while (m3ua_take_word(&rest, &word))
		if (word == wanted)
			return true;
	return false;
}

/* The first octet of an entry is the number of low bits that are wild. */
bool m3ua_entry_covers(uint32_t entry, uint32_t point_code)
{
	const uint32_t wild_bits = entry >> POINT_CODE_BITS;

	return wild_bits >= POINT_CODE_BITS || ((entry ^ point_code) & POINT_CODE_MASK) >> wild_bits == 0;
}

static bool holds_words(uint64_t tag)
{
	return tag <= M3UA_LAST_STANDARD_TAG && tag != M3UA_INFO_STRING && tag != M3UA_DIAGNOSTIC &&
	       tag != M3UA_HEARTBEAT_DATA && tag != M3UA_SERVICE_INDICATORS && tag != M3UA_PROTOCOL_DATA;
}

/* libosmo-sigtran aborts on a number that is cut short. */
static bool check_parameters(struct bytes rest, bool nested, struct problem *problem)
{
	struct bytes value;
	uint64_t tag = 0;

	while (rest.size) {
		if (!take_parameter(&rest, &tag, &value))
			return PROBLEM(problem, "an M3UA parameter runs past the end of its frame");
		if (!nested && tag >= M3UA_ROUTING_KEY && tag <= M3UA_DEREGISTRATION_RESULT) {
			if (!check_parameters(value, true, problem))
				return false;
		} else if (holds_words(tag) && (value.size == 0 || value.size % M3UA_WORD_SIZE)) {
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
	if (m3ua_kind_of(frame) == M3UA_DATA &&
	    m3ua_parameter(frame, M3UA_PROTOCOL_DATA).size < ROUTING_LABEL_SIZE)
		return PROBLEM(problem, "M3UA DATA has no routing label");
	return true;
}

bool m3ua_read_data(struct bytes frame, struct ss7_transfer *transfer)
{
	const struct bytes data = m3ua_parameter(frame, M3UA_PROTOCOL_DATA);

	if (data.size < ROUTING_LABEL_SIZE || m3ua_kind_of(frame) != M3UA_DATA)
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

static void set_length(struct buffer *frame)
{
	frame->data[M3UA_HEADER_SIZE - 2] = (uint8_t)(frame->size >> CHAR_BIT);
	frame->data[M3UA_HEADER_SIZE - 1] = (uint8_t)frame->size;
}

struct buffer *m3ua_frame_new(TALLOC_CTX *owner, enum m3ua_kind kind)
{
	const uint8_t header[] = { VERSION, 0, kind >> CHAR_BIT, (uint8_t)kind, 0, 0, 0, M3UA_HEADER_SIZE };
	struct buffer *frame = buffer_new(owner);

	buffer_add(frame, (struct bytes){ header, sizeof(header) });
	return frame;
}

static void begin_parameter(struct buffer *frame, enum m3ua_tag tag, size_t size)
{
	buffer_add_big_endian(frame, tag, 2);
	buffer_add_big_endian(frame, PARAMETER_HEADER_SIZE + size, 2);
}

static void end_parameter(struct buffer *frame)
{
	buffer_resize(frame, m3ua_padded(frame->size));
	set_length(frame);
}

void m3ua_add(struct buffer *frame, enum m3ua_tag tag, struct bytes value)
{
	if (value.size == 0)
		return;
	begin_parameter(frame, tag, value.size);
	buffer_add(frame, value);
	end_parameter(frame);
}

void m3ua_add_word(struct buffer *frame, enum m3ua_tag tag, uint32_t word)
{
	begin_parameter(frame, tag, M3UA_WORD_SIZE);
	buffer_add_big_endian(frame, word, M3UA_WORD_SIZE);
	end_parameter(frame);
}

void m3ua_add_copy(struct buffer *frame, enum m3ua_tag tag, struct bytes source_frame)
{
	m3ua_add(frame, tag, m3ua_parameter(source_frame, tag));
}

struct bytes m3ua_write_data(TALLOC_CTX *owner, const struct ss7_transfer *transfer, uint32_t routing_context)
{
	const uint8_t label_end[] = { transfer->service, transfer->network, 0, transfer->link_selection };
	struct buffer *frame = m3ua_frame_new(owner, M3UA_DATA);

	if (routing_context)
		m3ua_add_word(frame, M3UA_ROUTING_CONTEXT, routing_context);
	begin_parameter(frame, M3UA_PROTOCOL_DATA, ROUTING_LABEL_SIZE + transfer->payload.size);
	buffer_add_big_endian(frame, transfer->opc, M3UA_WORD_SIZE);
	buffer_add_big_endian(frame, transfer->dpc, M3UA_WORD_SIZE);
	buffer_add(frame, (struct bytes){ label_end, sizeof(label_end) });
	buffer_add(frame, transfer->payload);
	end_parameter(frame);
	return buffer_bytes(frame);
}
