#include "tests/support/wire_frames.h"

static struct buffer *starting(const char *octets)
{
	struct buffer *out = buffer_new(scratch);

	buffer_add(out, hex(octets));
	return out;
}

static struct bytes ending(struct buffer *out, struct bytes payload)
{
	buffer_add(out, payload);
	return buffer_bytes(out);
}

struct bytes joined(struct bytes first, struct bytes second)
{
	struct buffer *out = buffer_new(scratch);

	buffer_add(out, first);
	return ending(out, second);
}

struct bytes in_udp(struct bytes payload)
{
	return ending(starting(text_format(scratch, "13c4 13c4 %04zx 0000", payload.size + 8)), payload);
}

struct bytes in_tcp(uint32_t sequence, uint32_t acknowledged, struct bytes payload)
{
	return ending(starting(text_format(scratch, "13c4 13c4 %08x %08x 5018 ffff 0000 0000", sequence,
	                                   acknowledged)),
	              payload);
}

struct bytes sctp_data(uint32_t sequence, unsigned protocol, unsigned flags, struct bytes payload)
{
	struct buffer *out = starting(text_format(scratch, "00%02x %04zx %08x 0001 0000 %08x", flags,
	                                          payload.size + 16, sequence, protocol));

	buffer_add(out, payload);
	buffer_resize(out, (out->size + 3) / 4 * 4);
	return buffer_bytes(out);
}

struct bytes in_sctp(unsigned tag, struct bytes chunks)
{
	return ending(starting(text_format(scratch, "0b59 0b59 %08x 00000000", tag)), chunks);
}

struct bytes ip_fragment(unsigned version, unsigned from, unsigned to, unsigned protocol, struct bytes payload,
                         size_t start, size_t end)
{
	const struct bytes part = bytes_slice(payload, start, end - start);
	const size_t more = end < payload.size;

	if (version == 4)
		return ending(
			starting(text_format(scratch, "4500 %04zx 0007 %04zx 40%02x 0000 c00002%02x c00002%02x",
		                             part.size + 20, more << 13 | start / 8, protocol, from, to)),
			part);
	return ending(starting(text_format(
			      scratch, "60000000 %04zx 2c40 20010db8%024x 20010db8%024x %02x00 %04zx 00000007",
			      part.size + 8, from, to, protocol, start | more)),
	              part);
}

struct bytes in_ipv4(unsigned from, unsigned to, unsigned protocol, struct bytes payload)
{
	return ip_fragment(4, from, to, protocol, payload, 0, payload.size);
}

struct wire_file *pcap_file(unsigned link_type)
{
	struct wire_file *file = NEW(scratch, struct wire_file);

	file->bytes = starting("d4c3b2a1 0200 0400 00000000 00000000 00000400");
	file->time = 1700000000 * SECOND;
	buffer_add_little_endian(file->bytes, link_type, 4);
	return file;
}

void add_cut_frame(struct wire_file *file, struct bytes frame, size_t kept)
{
	buffer_add_little_endian(file->bytes, (uint64_t)(file->time / SECOND), 4);
	buffer_add_little_endian(file->bytes, (uint64_t)(file->time % SECOND), 4);
	buffer_add_little_endian(file->bytes, kept, 4);
	buffer_add_little_endian(file->bytes, frame.size, 4);
	buffer_add(file->bytes, bytes_slice(frame, 0, kept));
	file->time += 100 * MILLISECOND;
}

void add_whole_frame(struct wire_file *file, struct bytes frame)
{
	add_cut_frame(file, frame, frame.size);
}
