/*
 * What the cases reveal about the PICS items. A verdict alone says too little: a gateway may have an option and
 * get it wrong, or pass a case for an option that it lacks. So a sign names what to look for in a case.
 */
#pragma once

#include "codecs/isup/values.h"
#include "codecs/sip/status.h"
#include "framework/probe/sight.h"

enum {
	SIGHTS_PER_ANSWER = 3,
};

/* An item is yes if one of its signs says so, and no if all that can say no do. */
struct sign {
	const char *item;
	/* As for logbook_entries. */
	const char *rows;
	/* Any one of each is enough, and yes comes first. */
	struct sight yes[SIGHTS_PER_ANSWER];
	struct sight no[SIGHTS_PER_ANSWER];
	/* Expressions over other answers that must hold: for the sign as a whole, for its yes, for its no. */
	const char *given;
	const char *yes_given;
	const char *no_given;
	/* A yes needs this too, in another row, to show that the stimulus was the cause. */
	const char *control_row;
	struct sight control;
	/* A yes also settles all else that the case's selection demands. */
	bool proves_selection;
	/* Its no needs no other sign, and no other needs it. */
	bool no_suffices;
	/* It keeps its meaning with ISUP inside SIP, though the case as a whole does not. */
	bool holds_on_sip_i;
};

/* An answer that follows from others, for an item that the signs leave open. */
struct deduction {
	const char *item;
	enum truth answer;
	const char *when;
	const char *why;
};

/* A setting of the PIXIT that a case shows: a timer that expires with one of the messages. */
struct timer_sign {
	const char *name;
	const char *row;
	const char *messages;
	/* May be NULL. */
	const char *given;
};

/* The tables end with an empty entry. */
struct questionnaire {
	const char *suite;
	/* The items for the two user parts, or NULL. */
	const char *isup_item;
	const char *bicc_item;
	const char *call_from_sip;
	const struct sign *signs;
	const struct deduction *deductions;
	const struct timer_sign *timers;
	/* The item for the mapping of the hop counter, or NULL. */
	const char *hop_counter_item;
};

#define IMS(id) "ts102710-2/TP_" id
#define CALL_FROM_ISUP IMS("201_001")

#define PRECONDITION_LINES "sdp.m1.des.local,sdp.m1.des.e2e"

#define AWAITS_PRECONDITIONS \
	.yes = { WITH("18x", PRECONDITION_LINES) }, \
	.no = { VALUE("IAM", "nci.continuity_check", CONTINUITY_NOT_REQUIRED), \
		VALUE("failure", "status", STATUS_BAD_EXTENSION) }
#define ANNOUNCES_COT \
	.yes = { OTHER_VALUE("IAM", "nci.continuity_check", CONTINUITY_NOT_REQUIRED) }, .no = { MISSED("IA" \
		                                                                                       "M") }
#define OFFERS_PRECONDITIONS \
	.yes = { WITH("INVITE", PRECONDITION_LINES) }, .no = { CAME("INVITE"), MISSED("INVITE") }
#define NUMBER_REFUSED \
	{ \
		.kind = SIGHT_VALUE, .messages = "failure", .fields = "status", \
		.value = STATUS_ADDRESS_INCOMPLETE, .in_preamble_too = true \
	}

/* For a sign whose field is there with the option, and not without it. */
#define FIELD_IN(names, fields) .yes = { WITH(names, fields) }, .no = { WITHOUT(names, fields) }
#define FIELD_NOT_IN(names, fields) .yes = { WITHOUT(names, fields) }, .no = { WITH(names, fields) }

/* The item describes a detail of an option that the gateway lacks, so it does not apply. */
#define PART_OF(item, whole) \
	{ \
		item, TRUTH_FALSE, "NOT (" whole ")", "it does not apply" \
	}

extern const struct questionnaire questionnaire_ts102710_2;
extern const struct questionnaire questionnaire_ts186002_3;
extern const struct questionnaire questionnaire_ts186002_2;
extern const struct questionnaire questionnaire_ts186009_2;
