/* Just enough M3UA (RFC 4666) to vet a frame before libosmo-sigtran sees it, and to write one into a capture.
 */
#pragma once

#include "base/bytes.h"

enum {
	M3UA_HEADER_SIZE = 8,
	/* libosmo-sigtran aborts the process on frames a little longer than this. */
	M3UA_FRAME_LIMIT = 1400,
};

enum service_indicator {
	SERVICE_SCCP = 3,
	SERVICE_ISUP = 5,
	SERVICE_BICC = 13,
};

/* One user part message with its routing label. */
struct ss7_transfer {
	uint32_t opc;
	uint32_t dpc;
	uint8_t service;
	uint8_t network;
	uint8_t link_selection;
	struct bytes payload;
};

/* Rounded up to whole words. */
size_t m3ua_padded(size_t size);

/* Reads the length of a frame from its first M3UA_HEADER_SIZE bytes. */
bool m3ua_frame_size(struct bytes header, size_t *size, struct problem *problem);

bool m3ua_frame_check(struct bytes frame, struct problem *problem);

/* Each is false if the frame is of another kind. */
bool m3ua_read_data(struct bytes frame, struct ss7_transfer *transfer);
bool m3ua_read_error(struct bytes frame, uint32_t *code);

/* Updates `unavailable` by DUNA, DAVA or DRST for that point code, by data from it, or by a new start. */
void m3ua_read_availability(struct bytes frame, uint32_t point_code, bool *unavailable);

/* Takes a routing context of 0, which stands for none, off the end of a frame. Gives the new size. */
size_t m3ua_drop_empty_context(uint8_t *frame, size_t size);

extern const uint8_t m3ua_heartbeat[M3UA_HEADER_SIZE];

/* A routing context of 0 is left out. */
struct bytes m3ua_write_data(TALLOC_CTX *owner, const struct ss7_transfer *transfer, uint32_t routing_context);
