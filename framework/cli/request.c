#include "framework/cli/request.h"

#include "base/file.h"
#include "reports/store/results_json.h"

#define CHOOSES_ROWS (OPTION_WHERE | OPTION_EXCLUDE | OPTION_SHARD | OPTION_RERUN)

static json_t *choice_of(const struct invocation *invocation)
{
	return json_pack("{s:o, s:o, s:o, s:o, s:[I, I]}", "selectors", json_of_texts(invocation->operands),
	                 "exclude", json_of_texts(invocation->excluded), "where",
	                 json_of_text(invocation->where), "rerun", json_of_text(invocation->rerun), "shard",
	                 (json_int_t)invocation->shard, (json_int_t)invocation->shard_count);
}

void request_record(const struct invocation *invocation, struct results *results)
{
	json_t *gateway = json_pack(
		"{s:b, s:o, s:o, s:o, s:o}", "reference", invocation->given & OPTION_REFERENCE, "profile",
		json_of_text(invocation->profile), "pics", json_of_text(invocation->pics), "pixit",
		json_of_text(invocation->pixit), "set", json_of_texts(invocation->overrides));

	json_object_update_new(results->request,
	                       json_pack("{s:o, s:o, s:I, s:I, s:o}", "gateway", gateway, "choice",
	                                 choice_of(invocation), "repeat", (json_int_t)invocation->repeat,
	                                 "lanes", (json_int_t)invocation->lanes, "expect",
	                                 json_of_text(invocation->expect)));
}

static void recall_gateway(struct invocation *invocation, const json_t *gateway)
{
	const struct text_list given = invocation->overrides;
	const json_t *override = NULL;
	size_t index = 0;

	invocation->given |= json_is_true(json_object_get(gateway, "reference")) ? OPTION_REFERENCE : 0;
	invocation->profile = json_member_text(invocation, gateway, "profile", NULL);
	invocation->pics = json_member_text(invocation, gateway, "pics", NULL);
	invocation->pixit = json_member_text(invocation, gateway, "pixit", NULL);
	invocation->overrides = (struct text_list){ 0 };
	json_array_foreach(json_object_get(gateway, "set"), index, override)
		if (json_is_string(override))
			text_list_add(invocation, &invocation->overrides, json_string_value(override));
	EACH(later, given.items, given.count)
		text_list_add(invocation, &invocation->overrides, *later);
}

bool request_targets(struct invocation *invocation, const struct results *earlier, struct target_list *targets,
                     struct problem *problem)
{
	const bool recalled = earlier && !(invocation->given & NAMES_GATEWAY);

	if (earlier && !results_check_suites(earlier, problem))
		return false;
	if (recalled)
		recall_gateway(invocation, json_object_get(earlier->request, "gateway"));

	const bool reference = invocation->given & OPTION_REFERENCE;

	if (reference && !invocation->pics && !invocation->pixit)
		return targets_from_profiles(invocation, invocation->profile, invocation->overrides, targets,
		                             problem);
	if (reference || !invocation->pics || !invocation->pixit)
		return PROBLEM(problem, "run needs either --reference, or both --pics FILE and --pixit FILE");
	if (recalled && (!file_exists(invocation->pics) || !file_exists(invocation->pixit)))
		return PROBLEM(problem,
		               "that run had %s and %s, which are not to be found from here; name them with "
		               "--pics and --pixit",
		               invocation->pics, invocation->pixit);
	if (!targets_from_files(invocation, invocation->pics, invocation->pixit, invocation->overrides, targets,
	                        problem))
		return false;
	/* The results may be somebody else's. */
	return !recalled || targets->items[0].pixit->helper.mode != OPERATOR_COMMAND ||
	       PROBLEM(problem, "the PIXIT of those results runs a command, so name it yourself with --pics "
	                        "and --pixit");
}

static size_t recalled_count(const json_t *request, const char *key, size_t otherwise)
{
	const unsigned count = json_member_count(request, key);

	return count > 0 && count <= UINT16_MAX ? count : otherwise;
}

bool request_resume(struct invocation *invocation, const struct results *earlier, struct problem *problem)
{
	json_t *choice = choice_of(invocation);
	const bool same = json_equal(choice, json_object_get(earlier->request, "choice"));
	const size_t repeat = recalled_count(earlier->request, "repeat", 1);

	json_decref(choice);
	if ((!same && (invocation->operands.count || invocation->given & CHOOSES_ROWS)) ||
	    (invocation->given & OPTION_REPEAT && invocation->repeat != repeat))
		return PROBLEM(problem, "it was begun with another choice of rows; give the same selectors and "
		                        "options, or none");
	invocation->operands = invocation->excluded = (struct text_list){ 0 };
	invocation->where = NULL;
	invocation->repeat = repeat;
	if (!(invocation->given & OPTION_LANES))
		invocation->lanes = recalled_count(earlier->request, "lanes", invocation->lanes);
	if (text_equal(invocation->expect, json_member_text(invocation, earlier->request, "expect", NULL)))
		invocation->expect = NULL;
	return true;
}
