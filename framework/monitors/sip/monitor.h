/* Follows the SIP messages between two ends, and applies the SIP rules to each. */
#pragma once

#include "codecs/body/content.h"
#include "codecs/sip/envelope.h"
#include "framework/monitors/rule.h"

/* A message, read as far as it goes. The monitor keeps no pointer into it. */
struct sip_reading {
	struct bytes bytes;
	/* From sipmsg_parse; NULL if that failed. */
	const struct sipmsg *message;
	/* From envelope_read, even if that failed. */
	const struct envelope *envelope;
	/* From sipmsg_bounded_body and content_read; NULL if one of them failed. */
	const struct content *content;
	/* The problem of the first of those steps that failed. */
	const char *defect;
};

/* What lies between the two ends. */
struct sip_path_traits {
	/* TCP or TLS where the messages are seen. */
	bool is_stream;
	/* Messages may be lost or overtaken: there is UDP or a proxy on the way. */
	bool is_lossy;
	/* Every message is seen, from the first. Otherwise a call whose start is missing breaks no rule. */
	bool is_seen_whole;
};

struct sip_monitor *sip_monitor_new(TALLOC_CTX *owner, struct sip_path_traits traits);

/* Retransmissions may be shown or left out. */
void sip_monitor_see(struct sip_monitor *monitor, const struct passage *passage,
                     const struct sip_reading *reading);
