/* Sorts the frames of a capture into calls, and shows each message to the monitors. */
#pragma once

#include "codecs/packets/packets.h"
#include "framework/monitors/rule.h"

enum leg_protocol {
	LEG_SIP,
	LEG_SIP_I,
	LEG_ISUP,
	LEG_BICC,
};

enum {
	/* The two sides of a gateway */
	LEG_LIMIT = 2,
	NODE_LIMIT = 12,
};

/* All texts here are printable. */
struct seen_message {
	size_t frame;
	/* Its place among all messages, since a frame may hold several. */
	size_t order;
	usec_t time;
	enum leg_protocol protocol;
	/* As in sipmsg_name and isup_type_name. */
	const char *name;
	/* The name, with a response's phrase, the ISUP that it carries or its cause. */
	const char *label;
	/* Nodes of its leg; once the call is finished, of the call. */
	unsigned from;
	unsigned to;
	bool is_cut;
	bool is_repeat;
	bool is_offending;
	uint32_t digest;
	/* Empty unless the observer wants them. */
	struct bytes bytes;
};

struct seen_breach {
	const struct rule *rule;
	size_t frame;
	/* That of the message in which it was found, or 0. */
	size_t order;
	/* "SIP BYE: it has no To tag" */
	const char *text;
};

/* One Call-ID, or one seizure of a circuit. A number that it lacks is NULL. */
struct seen_leg {
	enum leg_protocol protocol;
	const char *identity;
	const char *called;
	const char *calling;
};

struct seen_call {
	/* Otherwise it is such as a registration, or the blocking of a circuit. */
	bool is_call;
	bool is_start_missing;
	bool has_unknown_variant;
	const struct seen_leg *legs[LEG_LIMIT];
	size_t leg_count;
	/* From left to right. The one between two legs has a name in each. */
	struct {
		const char *name;
		const char *other_name;
	} nodes[LEG_LIMIT * NODE_LIMIT];
	unsigned node_count;
	/* Both in the order of their frames. There is at least one message. */
	struct seen_message *messages;
	size_t message_count;
	struct seen_breach *breaches;
	size_t breach_count;
	/* Whole sentences on what the capture lacks. */
	struct text_list notes;
};

struct unread_kind {
	const char *what;
	size_t count;
	size_t first_frame;
};

struct inspection_totals {
	size_t frames;
	size_t messages;
	size_t calls;
	size_t paired_calls;
	size_t other_exchanges;
	struct unread_kind *unread;
	size_t unread_count;
};

struct call_observer {
	/* Mostly in the order of their starts. The call is freed afterwards. */
	void (*finished)(struct call_observer *observer, const struct seen_call *call);
	bool wants_bytes;
};

struct inspection *inspection_new(TALLOC_CTX *owner, struct call_observer *observer);
void inspection_see(struct inspection *inspection, unsigned link_type, struct packet packet,
                    struct bytes frame);

/* Finishes the calls that are still open. */
const struct inspection_totals *inspection_finish(struct inspection *inspection);

/* "SIP-I" */
const char *leg_protocol_name(enum leg_protocol protocol);
