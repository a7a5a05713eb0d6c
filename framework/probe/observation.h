/* Running rows of the cases, and keeping what the gateway did in each, whatever the verdict. */
#pragma once

#include "codecs/fields.h"
#include "framework/core/executor.h"

struct seen_message {
	const char *name;
	const struct field_list *fields;
	size_t frame;
	/* From the start of the timer that the case watches; negative if it came earlier. */
	usec_t delay;
	bool is_timed;
	/* It came after the body had begun. */
	bool in_body;
	/* SIP-I carried no such message, so its fields say nothing. */
	bool stands_in;
};

struct observation {
	struct job job;
	/* "TP_101_033:few_hops" */
	const char *label;
	/* `skipped` until the row has run. */
	enum verdict verdict;
	const char *reason;
	/* The message or sound that the case missed, or NULL. */
	const char *awaited;
	bool starts_on_isup;
	/* The national numbers of its first call. */
	const char *isup_side_number;
	const char *sip_side_number;
	/* The INVITE or IAM with which the tester opened that call, or NULL. */
	const struct field_list *opening;
	/* From the gateway, up to the postamble. */
	struct seen_message *messages;
	size_t message_count;
	usec_t duration;
	usec_t stalled;
	/* Another row may have got in its way. */
	bool disturbed;
	struct bytes pcapng;
};

struct observation_list {
	struct observation **items;
	size_t count;
};

struct logbook {
	struct observation_list all;
	/* Where no call gets through, a refusal or a silence says nothing about an option. */
	bool no_calls_from_sip;
	bool no_calls_from_isup;
	/* May be NULL. */
	void (*progress)(const struct logbook *logbook, const struct observation *ended);
};

/*
 * The observations of SUITE/ID for its first row, SUITE/ID:ROW, or SUITE/ID:* for all rows. Those that are new
 * are yet to run. Empty if there is no such row.
 */
struct observation_list logbook_entries(struct logbook *logbook, const char *rows);

/* The case that has them, or NULL. */
const struct test_case *case_of_rows(const char *rows);

/* The first of them, or NULL. */
struct observation *logbook_entry(struct logbook *logbook, const char *row);

/* Runs those that have not run. */
bool logbook_run(struct logbook *logbook, struct bench *bench, size_t lanes, struct problem *problem);

/* Has it run once more. */
void observation_forget(struct observation *observation);

/* Why nothing can be concluded from it, or NULL. */
const char *observation_flaw(const struct logbook *logbook, const struct observation *observation);

/* The first message with one of the names, which are separated by commas; or NULL. */
const struct seen_message *observation_find(const struct observation *observation, const char *names);
bool seen_message_is(const struct seen_message *message, const char *names);
