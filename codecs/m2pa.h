/* M2PA frames (RFC 4165), and the MTP3 messages in them (ITU-T Q.704 clauses 2.2 and 14.2). */
#pragma once

#include "codecs/m3ua.h"

enum {
	M2PA_HEADER_SIZE = 16,
	M2PA_SEQUENCE_MASK = 0xffffff,
};

enum m2pa_status {
	/* In place of a status: the frame is user data */
	M2PA_NO_STATUS = 0,
	M2PA_ALIGNMENT = 1,
	M2PA_PROVING_NORMAL = 2,
	M2PA_PROVING_EMERGENCY = 3,
	M2PA_READY = 4,
	M2PA_PROCESSOR_OUTAGE = 5,
	M2PA_PROCESSOR_RECOVERED = 6,
	M2PA_BUSY = 7,
	M2PA_BUSY_ENDED = 8,
	M2PA_OUT_OF_SERVICE = 9,
};

struct m2pa_frame {
	uint32_t backward_sequence;
	uint32_t forward_sequence;
	enum m2pa_status status;
	/* From the service information octet on; empty in a mere acknowledgement. */
	struct bytes message;
};

/* Reads the first frame of `bytes`. Its size is 0 if it is not all there yet. */
bool m2pa_read(struct bytes bytes, struct m2pa_frame *frame, size_t *size, struct problem *problem);
struct bytes m2pa_write(TALLOC_CTX *owner, const struct m2pa_frame *frame);

/* Point codes have 14 or 24 bits. False if the message is shorter than its label. */
bool mtp3_read(struct bytes message, unsigned point_code_bits, struct ss7_transfer *transfer);
struct bytes mtp3_write(TALLOC_CTX *owner, const struct ss7_transfer *transfer, unsigned point_code_bits);
