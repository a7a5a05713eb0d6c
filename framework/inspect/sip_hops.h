/* The hops of one Call-ID: a capture at a proxy has several, and a monitor follows only two ends. */
#pragma once

#include "framework/inspect/following.h"
#include "framework/monitors/isup/monitor.h"
#include "framework/monitors/sip/monitor.h"

/* END_A sent its first request. */
struct hop {
	struct address ends[END_COUNT];
	unsigned nodes[END_COUNT];
	bool has_sent[END_COUNT];
	/* That of END_A. May be NULL. */
	const char *tag;
	struct sip_monitor *monitor;
	/* NULL until it has carried ISUP. */
	struct isup_monitor *carried;
};

struct sip_hops {
	struct hop *items;
	size_t count;
	/* Of the latest INVITE outside a dialog. */
	uint32_t invite_cseq;
	bool is_answered;
	/* The dialog's later messages may go another way than its first. */
	bool may_be_bypassed;
	/* A monitor cannot place a malformed message, and would then miss it. */
	bool has_malformed;
};

struct sip_arrival {
	const struct packet *packet;
	struct sip_reading reading;
	/* The reading's, or else as much as could be made out. */
	const struct sipmsg *message;
	/* Of its body. There may be none if it has no ISUP. */
	struct mime_parts parts;
	/* It is a request that belongs to no dialog or earlier transaction. */
	bool is_opening;
};

/* Adds one if need be. The result is valid until the next call. */
struct hop *hop_for(struct open_leg *leg, const struct sip_arrival *arrival, enum end *sender);
