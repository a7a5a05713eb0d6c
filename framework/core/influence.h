/*
 * How a setting of the PIXIT bears on what a call shows. Where the setting may be why a check holds, or why it
 * does not, the row is `inconc` and names the setting.
 */
#pragma once

#include "framework/core/test.h"

struct call;
struct message;

/* In place of fields or messages: whatever the call shows. */
#define EVERYTHING "*"

struct influence {
	/* A sentence that names the setting. */
	const char *reason;
	/* Fields, and names of messages that may come or stay away, separated by spaces. May be NULL. */
	const char *scopes;
	/* In these messages, a check of those fields proves nothing if it holds, either. May be NULL. */
	const char *spoils_passes_in;
	/* For what no scope can say. `message` is NULL if none came. */
	bool (*explains)(struct call *call, const struct message *message, const struct difference *difference);
};

void influence_add(struct call *call, struct influence influence);

/*
 * The case has opened the call from that side in its own way, and not as the setting says that the gateway is
 * provisioned. The gateway may then keep the call from the other side.
 */
void influence_add_departure(struct call *call, enum pco from, const char *setting);

/* For a check of the body that has held on that message, or with NULL on all. The row goes on. */
void influences_review_pass(struct call *call, const struct message *message, const struct term *terms);

/* The reason of an influence that may have caused the finding, or NULL. `message` may be NULL. */
const char *influence_behind(struct call *call, const struct message *message, const struct finding *finding);
