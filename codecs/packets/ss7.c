/* From M3UA, M2PA, M2UA (RFC 3331) or MTP to a user part's message. One that is cut short is read as far as it
 * goes. */
#include "codecs/isup/isup.h"
#include "codecs/m2pa.h"
#include "codecs/packets/layers.h"

enum {
	SIGTRAN_VERSION = 1,
	LARGEST_SIGTRAN = 8192,
	LAST_CLASS = 11,
	M2UA_DATA = 0x0601,
	M2PA_DATA = 0x0b01,
	M2PA_LINK_STATUS = 0x0b02,
	/* The drafts of M3UA had an MTP3 message in it, as old captures still do. */
	M3UA_DRAFT_PROTOCOL_DATA = 0x0002,
	M2UA_PROTOCOL_DATA = 0x0300,
	/* The same, after an octet of priority */
	M2UA_TTC_PROTOCOL_DATA = 0x0301,
	PARAMETER_HEADER_SIZE = 4,
	M3UA_LABEL_SIZE = 12,
	MTP2_HEADER_SIZE = 3,
	MTP2_LENGTH_MASK = 0x3f,
	MTP2_LONGEST_STATUS = 2,
	MTP2_CHECK_SIZE = 2,
	LAST_MTP3_SERVICE = 2,
	NARROW_POINT_CODE = 14,
	WIDE_POINT_CODE = 24,
};

size_t sigtran_size(struct bytes bytes)
{
	if (bytes.size < SIGTRAN_HEADER_SIZE || bytes.data[0] != SIGTRAN_VERSION || bytes.data[1] ||
	    bytes.data[2] > LAST_CLASS)
		return 0;

	const size_t size = read_big_endian(bytes.data + 4, 4);

	return size >= SIGTRAN_HEADER_SIZE && size <= LARGEST_SIGTRAN ? size : 0;
}

static void count_lost(struct unwrapper *unwrapper, const struct packet *packet, const char *protocol)
{
	count_unread(unwrapper, packet, packet->missing ? UNREAD_CUT : "frames with malformed %s", protocol);
	report_loss(unwrapper, packet, SIGNALLING_SS7);
}

static bool is_for_calls(const struct ss7_transfer *transfer)
{
	return transfer->service == SERVICE_ISUP || transfer->service == SERVICE_BICC;
}

static void deliver(struct unwrapper *unwrapper, const struct packet *packet,
                    const struct ss7_transfer *transfer)
{
	if (is_for_calls(transfer))
		unwrapper->sink->ss7(unwrapper->sink, packet, transfer);
	else if (transfer->service == SERVICE_SCCP)
		count_unread(unwrapper, packet, "SCCP messages");
	else if (transfer->service <= LAST_MTP3_SERVICE)
		count_unread(unwrapper, packet, "MTP3 management and test messages");
	else
		count_unread(unwrapper, packet, "messages of MTP service indicator %u", transfer->service);
}

static bool reads_well(struct bytes message, unsigned point_code_bits)
{
	struct ss7_transfer transfer;
	struct problem problem;

	if (!mtp3_read(message, point_code_bits, &transfer) || !is_for_calls(&transfer))
		return false;

	struct isup_message *isup = isup_decode(
		NULL, transfer.payload, transfer.service == SERVICE_BICC ? CIC_BICC : CIC_ISUP, &problem);
	const bool is_sound = isup && !isup->opaque && !isup->trailer.size && isup_layout(isup->type);

	talloc_free(isup);
	return is_sound;
}

/* Nothing in a label says how wide its point codes are, so the message behind it must. */
void unwrap_mtp3(struct unwrapper *unwrapper, struct packet packet, struct bytes message)
{
	const unsigned other =
		unwrapper->point_code_bits == NARROW_POINT_CODE ? WIDE_POINT_CODE : NARROW_POINT_CODE;
	struct ss7_transfer transfer;

	if (!packet.missing && reads_well(message, other) && !reads_well(message, unwrapper->point_code_bits))
		unwrapper->point_code_bits = other;
	if (mtp3_read(message, unwrapper->point_code_bits, &transfer))
		deliver(unwrapper, &packet, &transfer);
	else
		count_lost(unwrapper, &packet, "MTP3");
}

/* Q.703 2.3.3: the length indicator stops at 63, and then does not show whether the check bits were captured.
 */
void unwrap_mtp2(struct unwrapper *unwrapper, struct packet packet, struct bytes unit)
{
	if (unit.size < MTP2_HEADER_SIZE) {
		count_lost(unwrapper, &packet, "MTP2");
		return;
	}

	const size_t length = unit.data[2] & MTP2_LENGTH_MASK;
	const struct bytes rest = bytes_from(unit, MTP2_HEADER_SIZE);
	const struct bytes unchecked = bytes_slice(rest, 0, rest.size - MTP2_CHECK_SIZE);

	if (length <= MTP2_LONGEST_STATUS)
		count_unread(unwrapper, &packet, "MTP2 fill-in and status units");
	else if (length < MTP2_LENGTH_MASK)
		unwrap_mtp3(unwrapper, packet, bytes_slice(rest, 0, length));
	else
		unwrap_mtp3(unwrapper, packet,
		            reads_well(unchecked, unwrapper->point_code_bits) ? unchecked : rest);
}

/* Sets how much of the value is missing. Its data is NULL if there is none. */
static struct bytes find_parameter(struct bytes message, unsigned tag, struct packet *packet)
{
	for (struct bytes rest = bytes_from(message, SIGTRAN_HEADER_SIZE);
	     rest.size >= PARAMETER_HEADER_SIZE;) {
		const size_t size = read_big_endian(rest.data + 2, 2);

		if (size < PARAMETER_HEADER_SIZE || (size > rest.size && !packet->missing))
			break;
		if (read_big_endian(rest.data, 2) == tag) {
			packet->missing = size > rest.size ? size - rest.size : 0;
			return bytes_slice(rest, PARAMETER_HEADER_SIZE, size - PARAMETER_HEADER_SIZE);
		}
		rest = bytes_from(rest, m3ua_padded(size));
	}
	return (struct bytes){ 0 };
}

static void unwrap_m3ua_data(struct unwrapper *unwrapper, struct packet packet, struct bytes message)
{
	const struct bytes data = find_parameter(message, M3UA_PROTOCOL_DATA, &packet);
	const struct bytes draft =
		data.size ? (struct bytes){ 0 } : find_parameter(message, M3UA_DRAFT_PROTOCOL_DATA, &packet);

	if (draft.size)
		unwrap_mtp3(unwrapper, packet, draft);
	else if (data.size < M3UA_LABEL_SIZE)
		count_lost(unwrapper, &packet, "M3UA");
	else
		deliver(unwrapper, &packet,
		        &(struct ss7_transfer){ .opc = (uint32_t)read_big_endian(data.data, 4),
		                                .dpc = (uint32_t)read_big_endian(data.data + 4, 4),
		                                .service = data.data[8],
		                                .network = data.data[9],
		                                .payload = bytes_from(data, M3UA_LABEL_SIZE) });
}

static void unwrap_m2ua_data(struct unwrapper *unwrapper, struct packet packet, struct bytes message)
{
	struct bytes data = find_parameter(message, M2UA_PROTOCOL_DATA, &packet);

	if (!data.size)
		data = bytes_from(find_parameter(message, M2UA_TTC_PROTOCOL_DATA, &packet), 1);
	if (data.size)
		unwrap_mtp3(unwrapper, packet, data);
	else
		count_lost(unwrapper, &packet, "M2UA");
}

void unwrap_sigtran(struct unwrapper *unwrapper, struct packet packet, struct bytes message)
{
	const size_t size = sigtran_size(message);

	/* Some count the last padding without sending it. */
	if (!size || (size > m3ua_padded(message.size) && !packet.missing)) {
		count_lost(unwrapper, &packet, "SIGTRAN");
		return;
	}

	const unsigned kind = m3ua_kind_of(message);

	message = bytes_slice(message, 0, size);
	if (kind == M3UA_DATA)
		unwrap_m3ua_data(unwrapper, packet, message);
	else if (kind == M2UA_DATA)
		unwrap_m2ua_data(unwrapper, packet, message);
	else if (kind == M2PA_DATA && size > M2PA_HEADER_SIZE)
		unwrap_mtp3(unwrapper, packet, bytes_from(message, M2PA_HEADER_SIZE + 1));
	else if (kind == M2PA_DATA || kind == M2PA_LINK_STATUS)
		count_unread(unwrapper, &packet, "M2PA status messages and acknowledgements");
	else
		count_unread(unwrapper, &packet, "M3UA and M2UA management messages");
}
