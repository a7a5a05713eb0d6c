/* What the core asks of the emulated peers. It knows no protocol; framework/peers/ supplies these. */
#pragma once

#include "framework/api/flow.h"

struct bench;
struct sent_message;

/* Each stage of the postamble gets one response time to bring the calls to rest. */
enum clearing_stage {
	/* From one side only, since crossing releases are a test of their own */
	STAGE_ONE_SIDE,
	STAGE_BOTH_SIDES,
	STAGE_RESET,
	STAGE_COUNT,
};

struct peers {
	/* Gives a new call its legs. */
	void (*join)(struct call *call);
	/* Does what the stage allows and has not been done yet. True if that was anything. */
	bool (*clear)(struct call *call, enum clearing_stage stage);
	/* What is not yet at rest, or NULL. */
	const char *(*unfinished)(const struct call *call);
	/* Decodes bytes as if the gateway had sent them, past any wire tap. */
	void (*deliver)(struct bench *bench, enum pco pco, struct bytes bytes);
	/* The fields of what the tester sent, if that has the name; else NULL. */
	struct field_list *(*sent_fields)(struct call *call, const struct sent_message *sent, const char *name);
	/* Before a message is held against a pattern and terms: gives `inconc` if the path hides the truth. */
	void (*vet)(const struct message *message, const char *pattern, const struct term *terms);
	bool (*are_connected)(const struct bench *bench);
	/* Why they are not, as a row's reason. */
	const char *(*outage)(struct bench *bench);
	/* Waits for a lost link to return, and makes it ready for cases. */
	bool (*start_up)(struct bench *bench, struct problem *problem);
	/*
	 * Before a missing message is held against the gateway: does not return if a connection has not opened,
	 * or has been silent and answers no probe. Called by the row itself.
	 */
	void (*require_links)(struct test *t);
};
