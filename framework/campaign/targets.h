/* The gateways that a command runs against: a lab's own, or profiles of the reference gateway. */
#pragma once

#include "framework/campaign/picks.h"
#include "framework/core/bench.h"
#include "framework/peers/recorder.h"
#include "pixit/pics/pics.h"

/* The role of a mapping table among the files of a set-up. */
#define TABLE_ROLE "table"

struct target {
	struct pics *pics;
	/* NULL where only the PICS is wanted, and for a profile until a case needs it. */
	struct pixit *pixit;
	/* These two are NULL for a lab's gateway. */
	const char *profile;
	const char *gateway_configuration;
	/* Settings of the reference gateway, as KEY=VALUE, in place of those of its configuration. */
	struct text_list gateway_settings;
	/* As --set gave them. */
	struct text_list overrides;
	/* Where its files have several mistakes, those after the one that was given as the problem. */
	struct text_list more_mistakes;
};

struct target_list {
	struct target *items;
	size_t count;
};

/* Either path may be NULL, and what it is for is then NULL too. An override is KEY=VALUE, where the key is a
 * PICS item or a PIXIT setting. */
bool targets_from_files(TALLOC_CTX *owner, const char *pics_path, const char *pixit_path,
                        struct text_list overrides, struct target_list *targets, struct problem *problem);

/* With a NULL profile, all of them in their order. */
bool targets_from_profiles(TALLOC_CTX *owner, const char *profile, struct text_list overrides,
                           struct target_list *targets, struct problem *problem);

/* Gives each pick the first target that selects it. Fails if a PICS lacks an item that decides. */
bool targets_assign(TALLOC_CTX *owner, struct target_list targets, struct pick_list picks,
                    struct problem *problem);

/* Embed this in whatever has work for a gateway. */
struct target_work {
	bool (*run)(struct target_work *work, const struct target *target, struct bench *bench,
	            struct problem *problem);
	/* If set, it gets the link's start. */
	struct recorder *recorder;
};

/* Starts the gateway if it is ours, brings a bench up against it, does the work, and takes it all down again.
 */
bool target_visit(const struct target *target, struct target_work *work, struct problem *problem);

/* The target for the record, as docs/results.md has it. The caller frees it. */
json_t *target_describe(const struct target *target);
