/* The frames of a pcap or pcapng file, gzipped or not, read one at a time through libpcap. */
#pragma once

#include "codecs/packets/packets.h"

struct captured_frame {
	unsigned link_type;
	struct packet packet;
	/* Valid until the next frame is read. */
	struct bytes bytes;
};

enum capture_progress {
	CAPTURE_GOES_ON,
	CAPTURE_ENDS,
	CAPTURE_BREAKS_OFF,
};

/* "-" is standard input. Freeing it closes the file. */
struct capture_stream *capture_stream_open(TALLOC_CTX *owner, const char *path, struct problem *problem);

enum capture_progress capture_stream_next(struct capture_stream *stream, struct captured_frame *frame,
                                          struct problem *problem);

/* By their first octets. */
bool bytes_start_a_capture(struct bytes bytes);
bool file_is_a_capture(const char *path);
