/* A SIP message, read as far as it goes. */
#pragma once

#include "codecs/body/content.h"
#include "codecs/sip/envelope.h"

struct sip_reading {
	struct bytes bytes;
	/* It came on TCP or TLS. The caller sets this. */
	bool is_on_stream;
	/* NULL if the bytes are no start line and headers. */
	struct sipmsg *message;
	/* Whole only if it has no faulty header. */
	struct envelope envelope;
	/* Content-Length fits the body. */
	bool is_bounded;
	/* NULL if this or an earlier step failed. */
	struct content *content;
	/* What was wrong at the first step that failed. */
	struct problem defect;
};

/* The result points to `bytes`, and `owner` owns the rest. */
struct sip_reading sip_reading_of(TALLOC_CTX *owner, struct bytes bytes);
