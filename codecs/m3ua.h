/* Just enough M3UA (RFC 4666) to vet and mend the frames of libosmo-sigtran's link, and to read a capture. */
#pragma once

#include "base/bytes.h"

enum {
	M3UA_HEADER_SIZE = 8,
	/* Frames and parameters are padded to whole words, and most parameters are lists of words. */
	M3UA_WORD_SIZE = 4,
	/* libosmo-sigtran aborts the process on frames a little longer than this. */
	M3UA_FRAME_LIMIT = 1400,
};

/* The class and the type. */
enum m3ua_kind {
	M3UA_ERR = 0x0000,
	M3UA_NTFY = 0x0001,
	M3UA_DATA = 0x0101,
	M3UA_DUNA = 0x0201,
	M3UA_DAVA = 0x0202,
	M3UA_DAUD = 0x0203,
	M3UA_SCON = 0x0204,
	M3UA_DUPU = 0x0205,
	M3UA_DRST = 0x0206,
	M3UA_ASP_UP = 0x0301,
	M3UA_ASP_DOWN = 0x0302,
	M3UA_BEAT = 0x0303,
	M3UA_ASP_UP_ACK = 0x0304,
	M3UA_ASP_DOWN_ACK = 0x0305,
	M3UA_ASP_ACTIVE = 0x0401,
	M3UA_ASP_INACTIVE = 0x0402,
	M3UA_ASP_ACTIVE_ACK = 0x0403,
	M3UA_ASP_INACTIVE_ACK = 0x0404,
};

enum m3ua_tag {
	M3UA_INFO_STRING = 0x0004,
	M3UA_ROUTING_CONTEXT = 0x0006,
	M3UA_DIAGNOSTIC = 0x0007,
	M3UA_HEARTBEAT_DATA = 0x0009,
	M3UA_TRAFFIC_MODE = 0x000b,
	M3UA_ERROR_CODE = 0x000c,
	M3UA_STATUS = 0x000d,
	M3UA_ASP_IDENTIFIER = 0x0011,
	M3UA_AFFECTED_POINT_CODES = 0x0012,
	M3UA_NETWORK_APPEARANCE = 0x0200,
	M3UA_USER_AND_CAUSE = 0x0204,
	M3UA_ROUTING_KEY = 0x0207,
	M3UA_DEREGISTRATION_RESULT = 0x0209,
	M3UA_SERVICE_INDICATORS = 0x020c,
	M3UA_PROTOCOL_DATA = 0x0210,
	M3UA_LAST_STANDARD_TAG = 0x0213,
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

/* The frame must have a whole header. */
enum m3ua_kind m3ua_kind_of(struct bytes frame);

/* Empty if the frame has none. */
struct bytes m3ua_parameter(struct bytes frame, enum m3ua_tag tag);

/* Takes the first word off a parameter's value. False if none is left. */
bool m3ua_take_word(struct bytes *rest, uint32_t *word);

/* The first word of a parameter. False if the frame has none. */
bool m3ua_read_word(struct bytes frame, enum m3ua_tag tag, uint32_t *word);

bool m3ua_lists_word(struct bytes frame, enum m3ua_tag tag, uint32_t wanted);

/* Whether an entry among the affected point codes, which may stand for a range, includes that point code. */
bool m3ua_entry_covers(uint32_t entry, uint32_t point_code);

/* False if the frame is of another kind. */
bool m3ua_read_data(struct bytes frame, struct ss7_transfer *transfer);

/* A frame with no parameters yet. It is whole after each addition, and an empty value adds nothing. */
struct buffer *m3ua_frame_new(TALLOC_CTX *owner, enum m3ua_kind kind);
void m3ua_add(struct buffer *frame, enum m3ua_tag tag, struct bytes value);
void m3ua_add_word(struct buffer *frame, enum m3ua_tag tag, uint32_t word);
void m3ua_add_copy(struct buffer *frame, enum m3ua_tag tag, struct bytes source_frame);

/* A routing context of 0 is left out. */
struct bytes m3ua_write_data(TALLOC_CTX *owner, const struct ss7_transfer *transfer, uint32_t routing_context);
