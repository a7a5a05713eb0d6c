/* The m parameter of call completion (RFC 6910). */
#pragma once

#include "gateway/sip/agent.h"

enum completion_mode {
	MODE_NONE,
	MODE_BUSY,
	MODE_NO_REPLY,
};

/* From the Request-URI, or else from Call-Info. */
enum completion_mode completion_mode_of(const struct received *received);

/* ";m=BS" */
const char *completion_mode_parameter(enum completion_mode mode);
