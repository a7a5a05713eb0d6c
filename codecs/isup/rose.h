/* One component of the remote operations parameter (Q.763 3.48), in BER. */
#pragma once

#include "base/bytes.h"

enum {
	REMOTE_OPERATIONS_PROFILE = 0x11,
};

enum rose_kind {
	ROSE_INVOKE = 1,
	ROSE_RETURN_ERROR = 3,
};

struct rose_component {
	enum rose_kind kind;
	int8_t invoke_id;
	/* The operation or the error: a dotted object identifier, or a local value from 0 to 127. */
	const char *code;
	/* Whole, with its tag. */
	struct bytes argument;
};

/* In hex. NULL if the code is malformed. */
const char *rose_encode(TALLOC_CTX *owner, struct rose_component component);

/* Reads the first component of the hex, without its argument. False if it is malformed or of another kind. */
bool rose_decode(TALLOC_CTX *owner, const char *hex, struct rose_component *component);
