#include "reports/evidence/capture.h"

#include "reports/evidence/pcapng.h"

#include <stdio.h>

static const struct {
	const char *dissector;
	enum port_type port_type;
} protocols[] = {
	[FRAME_SIP] = { "sip", PORT_UDP },
	[FRAME_SIP_ON_TCP] = { "sip", PORT_TCP },
	[FRAME_M3UA] = { "m3ua", PORT_SCTP },
	[FRAME_M2PA] = { "m2pa", PORT_SCTP },
};

static void add_padded(struct buffer *out, struct bytes bytes)
{
	buffer_add(out, bytes);
	buffer_resize(out, pcapng_padded(out->size));
}

static void add_block(struct buffer *out, enum block_type type, const struct buffer *body)
{
	buffer_add_little_endian(out, type, 4);
	buffer_add_little_endian(out, body->size + BLOCK_OVERHEAD, 4);
	buffer_add(out, buffer_bytes(body));
	buffer_add_little_endian(out, body->size + BLOCK_OVERHEAD, 4);
}

static void add_option(struct buffer *body, unsigned code, struct bytes value)
{
	buffer_add_little_endian(body, code, 2);
	buffer_add_little_endian(body, value.size, 2);
	add_padded(body, value);
}

static void add_tag(struct buffer *pdu, enum pdu_tag tag, struct bytes value)
{
	buffer_add_big_endian(pdu, tag, 2);
	buffer_add_big_endian(pdu, pcapng_padded(value.size), 2);
	add_padded(pdu, value);
}

static void add_number_tag(struct buffer *pdu, enum pdu_tag tag, uint32_t number)
{
	const uint32_t big_endian = htonl(number);

	add_tag(pdu, tag, (struct bytes){ (const uint8_t *)&big_endian, sizeof(big_endian) });
}

static void add_host_tag(struct buffer *pdu, const struct address *address, enum pdu_tag ipv4,
                         enum pdu_tag ipv6)
{
	if (address_is_ipv6(address))
		add_tag(pdu, ipv6,
		        (struct bytes){ address->v6.sin6_addr.s6_addr, sizeof(address->v6.sin6_addr) });
	else
		add_number_tag(pdu, ipv4, ntohl(address->v4.sin_addr.s_addr));
}

static void add_frame(struct buffer *out, const struct frame *frame)
{
	struct buffer *body = buffer_new(out);
	struct buffer *pdu = buffer_new(body);
	const uint8_t flags[4] = { frame->outgoing ? FLAG_OUTBOUND : FLAG_INBOUND };

	add_tag(pdu, TAG_DISSECTOR, bytes_of_text(protocols[frame->protocol].dissector));
	add_host_tag(pdu, &frame->source, TAG_IPV4_SOURCE, TAG_IPV6_SOURCE);
	add_host_tag(pdu, &frame->destination, TAG_IPV4_DESTINATION, TAG_IPV6_DESTINATION);
	add_number_tag(pdu, TAG_PORT_TYPE, protocols[frame->protocol].port_type);
	add_number_tag(pdu, TAG_SOURCE_PORT, address_port(&frame->source));
	add_number_tag(pdu, TAG_DESTINATION_PORT, address_port(&frame->destination));
	add_tag(pdu, TAG_END, (struct bytes){ 0 });
	buffer_add(pdu, frame->bytes);

	buffer_add_little_endian(body, frame->isup_side, 4);
	buffer_add_little_endian(body, (uint64_t)frame->wall_time >> 32, 4);
	buffer_add_little_endian(body, (uint64_t)frame->wall_time, 4);
	buffer_add_little_endian(body, pdu->size, 4);
	buffer_add_little_endian(body, pdu->size, 4);
	add_padded(body, buffer_bytes(pdu));
	add_option(body, OPTION_PACKET_FLAGS, (struct bytes){ flags, sizeof(flags) });
	if (frame->comment)
		add_option(body, OPTION_COMMENT, bytes_of_text(frame->comment));
	buffer_add_little_endian(body, 0, 4);
	add_block(out, BLOCK_PACKET, body);
	talloc_free(body);
}

static void add_interface(struct buffer *out, const char *name)
{
	struct buffer *body = buffer_new(out);

	/* No snapshot length. */
	buffer_add_little_endian(body, LINK_EXPORTED_PDU, 8);
	add_option(body, OPTION_INTERFACE_NAME, bytes_of_text(name));
	buffer_add_little_endian(body, 0, 4);
	add_block(out, BLOCK_INTERFACE, body);
}

struct bytes capture_to_pcapng(TALLOC_CTX *owner, const struct capture *capture)
{
	struct buffer *out = buffer_new(owner);
	struct buffer *section = buffer_new(out);

	/* Version 1.0, of unstated length. */
	buffer_add_little_endian(section, BYTE_ORDER_MARK, 4);
	buffer_add_little_endian(section, 1, 4);
	buffer_add_little_endian(section, UINT64_MAX, 8);
	add_block(out, BLOCK_SECTION, section);

	add_interface(out, "SIP side");
	add_interface(out, "ISUP side");

	EACH(frame, capture->frames, capture->count)
		add_frame(out, frame);
	return buffer_bytes(out);
}

bool capture_file_is_ours(const char *path)
{
	FILE *file = fopen(path, "rbe");

	if (!file)
		return false;

	TALLOC_CTX *scratch = memory_scope(NULL);
	const struct bytes opening = capture_to_pcapng(scratch, &(struct capture){ 0 });
	uint8_t *start = NEW_ARRAY(scratch, uint8_t, opening.size);
	const bool ours = bytes_equal((struct bytes){ start, fread(start, 1, opening.size, file) }, opening);

	fclose(file);
	talloc_free(scratch);
	return ours;
}
