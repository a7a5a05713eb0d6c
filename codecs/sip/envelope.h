/* The headers that place a SIP message in its transaction and dialog, read with sofia-sip's parser. */
#pragma once

#include "codecs/sip/sipmsg.h"

/* What is not in the message is NULL or 0. */
struct envelope {
	const char *call_id;
	const char *from_tag;
	const char *to_tag;
	const char *branch;
	const char *method;
	uint32_t cseq;
	const char *contact;
	uint32_t rseq;
	/* On failure, the header that is missing, repeated or malformed. */
	const char *faulty_header;
};

bool envelope_read(TALLOC_CTX *owner, const struct sipmsg *message, struct envelope *envelope,
                   struct problem *problem);
