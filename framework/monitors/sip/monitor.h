/* Follows the SIP messages between two ends, and applies the SIP rules to each. */
#pragma once

#include "framework/monitors/rule.h"
#include "framework/monitors/sip/reading.h"

/* Which side of a gateway between SIP and SIP-I the two ends are on. */
enum interworking_side {
	SIDE_NEITHER,
	SIDE_PLAIN,
	SIDE_SIP_I,
};

/* What lies between the two ends. */
struct sip_path_traits {
	/* All is seen on TCP or TLS. Otherwise any message may be lost, and come late as a repeat. */
	bool is_stream;
	/* A proxy may lose or reorder messages too. The monitor also tells one by its Via or Record-Route. */
	bool has_proxy;
	/* Every message is seen, from the first. Otherwise a call whose start is missing breaks no rule. */
	bool is_seen_whole;
	enum interworking_side side;
	/* Of the gateway's country. SIDE_SIP_I needs it. */
	const char *country_code;
};

struct sip_monitor *sip_monitor_new(TALLOC_CTX *owner, struct sip_path_traits traits);

/* It must be shown retransmissions too. It keeps no pointer into the reading. */
void sip_monitor_see(struct sip_monitor *monitor, const struct passage *passage,
                     const struct sip_reading *reading);

/* For SIDE_SIP_I: a message that was sent to the gateway on its plain side, and that it may pass on. */
void sip_monitor_see_source(struct sip_monitor *monitor, const struct sip_reading *reading);

/*
 * Reports the messages that never came, each as a breach by the end that owed it, at the frame that asked for
 * it. Of `end`, only the time at which the watching ended and the observer count.
 */
void sip_monitor_close(const struct sip_monitor *monitor, const struct passage *end);
