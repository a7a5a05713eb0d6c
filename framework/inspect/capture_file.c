/*
 * libpcap refuses a pcapng file whose interfaces differ in link type or snapshot length, as those of a merged
 * capture do. So it reads through a filter, which shows it each interface as the same and remembers the truth.
 */
#include "framework/inspect/capture_file.h"

#include "base/text.h"
#include "reports/evidence/pcapng.h"

#include <errno.h>
#include <pcap/pcap.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

enum {
	MAGIC_SIZE = 4,
	PCAP_MAGIC_PREFIX = 0xa1b2,
	BLOCK_OLD_PACKET = 2,
	BLOCK_SIMPLE_PACKET = 3,
	/* The type, the length, and what the filter needs of the body. */
	BLOCK_HEAD_SIZE = 16,
	BLOCK_BODY_OFFSET = 8,
	UNKNOWN_LINK = 0xffff,
	READ_AHEAD = 128 * 1024,
};

struct capture_stream {
	gzFile file;
	pcap_t *pcap;
	size_t frame_count;
	bool is_pcapng;
	bool is_big_endian;
	uint8_t head[BLOCK_HEAD_SIZE];
	/* What libpcap has still to get of the present block: from `head`, and from the file. */
	struct bytes head_left;
	size_t body_left;
	unsigned *link_types;
	size_t interface_count;
	/* Of the packet in the present block. */
	unsigned link_type;
};

static bool starts_pcapng(struct bytes bytes)
{
	return bytes.size >= MAGIC_SIZE && read_big_endian(bytes.data, MAGIC_SIZE) == BLOCK_SECTION;
}

bool bytes_start_a_capture(struct bytes bytes)
{
	return starts_pcapng(bytes) ||
	       (bytes.size >= MAGIC_SIZE && (read_big_endian(bytes.data, 2) == PCAP_MAGIC_PREFIX ||
	                                     read_little_endian(bytes.data + 2, 2) == PCAP_MAGIC_PREFIX));
}

static size_t read_file(gzFile file, uint8_t *out, size_t size)
{
	return gzfread(out, 1, size, file);
}

bool file_is_a_capture(const char *path)
{
	gzFile file = gzopen(path, "rbe");
	uint8_t magic[MAGIC_SIZE];

	if (!file)
		return false;

	const bool is_capture =
		bytes_start_a_capture((struct bytes){ magic, read_file(file, magic, sizeof(magic)) });

	gzclose(file);
	return is_capture;
}

static size_t head_number(const struct capture_stream *stream, size_t offset, size_t octets)
{
	return (stream->is_big_endian ? read_big_endian : read_little_endian)(stream->head + offset, octets);
}

static void filter_block(struct capture_stream *stream)
{
	if (starts_pcapng(stream->head_left)) {
		stream->is_big_endian = read_big_endian(stream->head + BLOCK_BODY_OFFSET, 4) == BYTE_ORDER_MARK;
		stream->interface_count = 0;
	}

	const size_t type = head_number(stream, 0, 4);
	const size_t interface = type == BLOCK_SIMPLE_PACKET ? 0
	                                                     : head_number(stream, BLOCK_BODY_OFFSET,
	                                                                   type == BLOCK_OLD_PACKET ? 2 : 4);

	if (type == BLOCK_INTERFACE) {
		*PUSH(stream, stream->link_types, stream->interface_count) =
			(unsigned)head_number(stream, BLOCK_BODY_OFFSET, 2);
		memset(stream->head + BLOCK_BODY_OFFSET, 0, BLOCK_HEAD_SIZE - BLOCK_BODY_OFFSET);
	}
	stream->link_type = interface < stream->interface_count ? stream->link_types[interface] : UNKNOWN_LINK;
}

/* `known` octets of it are in `head` already. */
static void begin_block(struct capture_stream *stream, size_t known)
{
	size_t size = known + read_file(stream->file, stream->head + known, BLOCK_OVERHEAD - known);

	stream->head_left = (struct bytes){ stream->head, size };
	if (size < BLOCK_OVERHEAD ||
	    (!starts_pcapng(stream->head_left) && head_number(stream, 4, 4) < BLOCK_HEAD_SIZE))
		return;
	size += read_file(stream->file, stream->head + size, BLOCK_HEAD_SIZE - size);
	stream->head_left.size = size;
	filter_block(stream);
	stream->body_left = head_number(stream, 4, 4) > size ? head_number(stream, 4, 4) - size : 0;
}

/* It never goes beyond one block, so the present block is always the one that libpcap is at. */
static ssize_t read_filtered(void *cookie, char *out, size_t room)
{
	struct capture_stream *stream = cookie;

	if (stream->is_pcapng && !stream->head_left.size && !stream->body_left)
		begin_block(stream, 0);

	const struct bytes head = bytes_slice(stream->head_left, 0, room);
	const size_t wanted = stream->is_pcapng && stream->body_left < room - head.size ? stream->body_left
	                                                                                : room - head.size;
	const size_t body = read_file(stream->file, (uint8_t *)out + head.size, wanted);

	memcpy(out, head.data, head.size);
	stream->head_left = bytes_from(stream->head_left, head.size);
	if (stream->is_pcapng)
		stream->body_left -= body;
	return (ssize_t)(head.size + body);
}

static int close_stream(struct capture_stream *stream)
{
	if (stream->pcap)
		pcap_close(stream->pcap);
	gzclose(stream->file);
	return 0;
}

/* What zlib met, or NULL. Its text starts with the path. */
static const char *read_error(const struct capture_stream *stream)
{
	int code = Z_OK;
	const char *text = gzerror(stream->file, &code);
	const char *cause = strrchr(text, ':');

	if (code == Z_OK)
		return NULL;
	return cause ? cause + strlen(": ") : text;
}

static bool start(struct capture_stream *stream, const char *path, struct problem *problem)
{
	char error[PCAP_ERRBUF_SIZE] = "";

	gzbuffer(stream->file, READ_AHEAD);
	stream->head_left = (struct bytes){ stream->head, read_file(stream->file, stream->head, MAGIC_SIZE) };
	if (!stream->head_left.size)
		return PROBLEM(problem, "cannot read %s: %s", path,
		               read_error(stream) ? read_error(stream) : "it is empty");
	if (!bytes_start_a_capture(stream->head_left))
		return PROBLEM(problem,
		               "%s is no pcap or pcapng file. `mgcftest decode` reads a single message, and "
		               "Wireshark's editcap converts other captures",
		               path);
	stream->is_pcapng = starts_pcapng(stream->head_left);
	if (stream->is_pcapng)
		begin_block(stream, MAGIC_SIZE);

	FILE *filtered =
		memory_checked(fopencookie(stream, "r", (cookie_io_functions_t){ .read = read_filtered }));

	stream->pcap = pcap_fopen_offline(filtered, error);
	if (stream->pcap)
		return true;
	fclose(filtered);
	return PROBLEM(problem, "cannot read %s: %s", path, error);
}

struct capture_stream *capture_stream_open(TALLOC_CTX *owner, const char *path, struct problem *problem)
{
	gzFile file = text_equal(path, "-") ? gzdopen(dup(STDIN_FILENO), "rb") : gzopen(path, "rbe");

	if (!file) {
		problem_set(problem, "cannot read %s: %s", path, strerror(errno));
		return NULL;
	}

	struct capture_stream *stream = NEW(owner, struct capture_stream);

	stream->file = file;
	talloc_set_destructor(stream, close_stream);
	if (start(stream, path, problem))
		return stream;
	talloc_free(stream);
	return NULL;
}

enum capture_progress capture_stream_next(struct capture_stream *stream, struct captured_frame *frame,
                                          struct problem *problem)
{
	struct pcap_pkthdr *header = NULL;
	const u_char *data = NULL;
	const int outcome = pcap_next_ex(stream->pcap, &header, &data);

	if (outcome == PCAP_ERROR_BREAK && !read_error(stream))
		return CAPTURE_ENDS;
	if (outcome != 1) {
		problem_set(problem, "the file is cut short or damaged after frame %zu: %s",
		            stream->frame_count,
		            read_error(stream) ? read_error(stream) : pcap_geterr(stream->pcap));
		return CAPTURE_BREAKS_OFF;
	}
	*frame = (struct captured_frame){
		.link_type = stream->is_pcapng ? stream->link_type : (unsigned)pcap_datalink(stream->pcap),
		.packet = { .frame = ++stream->frame_count,
		            .time = (uint32_t)header->ts.tv_sec * SECOND + (uint32_t)header->ts.tv_usec,
		            .missing = header->len > header->caplen ? header->len - header->caplen : 0 },
		.bytes = { data, header->caplen },
	};
	return CAPTURE_GOES_ON;
}
