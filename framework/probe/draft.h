/* What a probe leaves behind: the drafted PICS and PIXIT, the evidence for them, and a summary. */
#pragma once

#include "framework/probe/probe.h"

#define DRAFT_PICS "pics.json"
#define DRAFT_PIXIT "pixit.json"
#define DRAFT_EVIDENCE "probe.json"
#define DRAFT_CAPTURES "probe-captures"

struct draft {
	const char *folder;
	struct probe_outcome outcome;
	/* The lab's PIXIT, as it was read and as a value, with what it includes and with --set. */
	const struct pixit *given;
	json_t *given_settings;
	/* What the supplier claims, or NULL. */
	const struct pics *claims;
};

/* Fails if anything that a draft consists of is there already. */
bool draft_check_room(const char *folder, struct problem *problem);

bool draft_write(TALLOC_CTX *owner, const struct draft *draft, struct problem *problem);

/* On standard output. */
void draft_print(TALLOC_CTX *owner, const struct draft *draft);

/* The supplier's answer to the item, and whether the gateway behaves otherwise. */
enum truth draft_claim(const struct draft *draft, const struct answer *answer);
bool draft_answer_differs(const struct draft *draft, const struct answer *answer);
size_t draft_count_differences(const struct draft *draft);

/* The lab's own value, or NULL; and whether the draft has another. */
json_t *draft_given_value(const struct draft *draft, const char *key);
bool draft_reading_differs(const struct draft *draft, const struct reading *reading);

/* Within the folder; NULL if the evidence has none. */
const char *draft_capture_path(TALLOC_CTX *owner, const struct evidence *evidence);
