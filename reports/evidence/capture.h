/* The messages of one row, and their pcapng file. */
#pragma once

#include "base/address.h"
#include "base/bytes.h"
#include "base/clock.h"

#define PREAMBLE_COMMENT "preamble"
#define POSTAMBLE_COMMENT "postamble"

enum frame_protocol {
	FRAME_SIP,
	/* TLS too, as clear text */
	FRAME_SIP_ON_TCP,
	FRAME_M3UA,
	/* Only in the capture of a link as a whole */
	FRAME_M2PA,
};

struct frame {
	enum frame_protocol protocol;
	/* From the tester */
	bool outgoing;
	/* SS7, or the SIP that carries it */
	bool isup_side;
	usec_t wall_time;
	struct address source;
	struct address destination;
	struct bytes bytes;
	/* Shown beside the frame; may be NULL. */
	const char *comment;
};

struct capture {
	struct frame *frames;
	size_t count;
};

/* Link type 252, "exported PDU", so that Wireshark needs no options for any port or transport. */
struct bytes capture_to_pcapng(TALLOC_CTX *owner, const struct capture *capture);

/* Whether the file starts as those do. */
bool capture_file_is_ours(const char *path);

/* Reads back what capture_to_pcapng wrote, all but the addresses. The frames are views of the bytes. */
bool capture_from_pcapng(TALLOC_CTX *owner, struct bytes file, struct capture *capture,
                         struct problem *problem);

/* A row's capture as it is stored. It must be a plain file within the folder. */
bool capture_file_read(TALLOC_CTX *owner, const char *folder, const char *pcap, struct bytes *file,
                       struct problem *problem);
