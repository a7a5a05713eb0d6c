/*
 * The rules of the base standards, and how a monitor reports a breach of one. A monitor knows no case, socket
 * or clock, and treats both ends alike, so it can follow a capture as well as a running row.
 */
#pragma once

#include "base/clock.h"
#include "base/text.h"

/* The two ends of a SIP leg or of a trunk. */
enum end {
	END_A,
	END_B,
	END_COUNT,
};

#define OTHER_END(end) ((end) == END_A ? END_B : END_A)

/* A message, and the state in which its monitor was before it. Each monitor defines its own. */
struct sip_event;
struct isup_event;

/* A table of rules ends with a NULL name, and is listed in catalogue.c. */
struct rule {
	/* Such as sip.cancel-uri. A PIXIT waives it by this, so it never changes. */
	const char *name;
	/* Such as "RFC 3261 9.1". */
	const char *clause;
	/* One whole sentence. */
	const char *demand;
	/* Calls rule_broken for what it finds, and changes no state. */
	union {
		void (*sip)(const struct sip_event *event);
		void (*isup)(const struct isup_event *event);
	} check;
};

/* A message on its way, as whoever feeds a monitor knows it. */
struct passage {
	enum end sender;
	/* Its place in the capture, from 1; or 0. */
	size_t frame;
	usec_t time;
	/* As in sipmsg_name and isup_type_name. NULL if the message is too broken to have one. */
	const char *name;
	/* "SIP 180 response", "ISUP REL" */
	const char *title;
	struct breach_observer *observer;
};

/* It lives only while the observer is being told. */
struct rule_breach {
	const struct rule *rule;
	const struct passage *passage;
	/* As in codecs/fields.h. NULL if the message as a whole is at fault, as when it may not be sent at all.
	 */
	const char *field;
	/* What is wrong, to follow the title and a colon. It may hold any bytes of the message. */
	const char *text;
};

struct breach_observer {
	void (*breached)(struct breach_observer *observer, const struct rule_breach *breach);
};

/* One rule being applied to one message. A monitor has one in its event, and sets `rule` before each check. */
struct scrutiny {
	const struct rule *rule;
	const struct passage *passage;
};

void rule_broken(const struct scrutiny *scrutiny, const char *field, const char *text, ...) PRINTF_LIKE(3);
