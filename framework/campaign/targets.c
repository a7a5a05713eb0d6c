#include "framework/campaign/targets.h"

#include "base/file.h"
#include "framework/campaign/reference.h"
#include "framework/core/executor.h"
#include "framework/core/neighbours.h"
#include "framework/monitors/catalogue.h"
#include "framework/peers/assembly.h"
#include "framework/peers/start_up.h"
#include "link/sockets/tls.h"

#include <string.h>

/* Only a PICS item has a slash before the equals sign. */
static bool is_for_pics(const char *override)
{
	return override[strcspn(override, "/=")] == '/' && strchr(override, '=');
}

static const char *item_of(TALLOC_CTX *owner, const char *override)
{
	return pics_item_id(owner, text_head(owner, override, strcspn(override, "=")));
}

/* Among several profiles, an item is for those that have it. */
static bool override_pics(struct target_list targets, const char *override, struct problem *problem)
{
	bool taken = false;

	EACH(target, targets.items, targets.count) {
		const char *item = item_of(target->pics, override);
		const bool is_last = target + 1 == targets.items + targets.count;

		if (!proforma_item_description(target->pics->proforma, item) && (taken || !is_last))
			continue;
		pics_forget(target->pics, item);
		if (!pics_answer(target->pics, item, strchr(override, '=') + 1, problem))
			return PROBLEM_IN(problem, "--set %s", override);
		taken = true;
	}
	return true;
}

static bool take_overrides(struct target_list targets, struct text_list overrides, struct problem *problem)
{
	EACH(target, targets.items, targets.count)
		target->overrides = overrides;
	EACH(override, overrides.items, overrides.count)
		if (is_for_pics(*override) && !override_pics(targets, *override, problem))
			return false;
	return true;
}

static void check_pixit(TALLOC_CTX *owner, const struct target *target, const char *path,
                        struct text_list *mistakes)
{
	const struct pixit *pixit = target->pixit;
	const bool has_tls = pixit->sip.transport == SIP_OVER_TLS || pixit->sip_i.transport == SIP_OVER_TLS;
	struct problem problem;

	EACH(name, pixit->waive.items, pixit->waive.count)
		if (!rule_find(*name, &problem))
			text_list_add(owner, mistakes, text_format(owner, "%s: waive: %s", path, problem.text));
	if (target->pics && pixit->over_sip_i != (target->pics->proforma->derives_from != NULL))
		text_list_add(
			owner, mistakes,
			text_format(owner, "%s: the suite %s needs the section %s", path,
		                    target->pics->proforma->suite,
		                    pixit->over_sip_i ? "ss7 in place of sip_i" : "sip_i in place of ss7"));
	/* So that a wrong file is found with the others, before anything is sent. */
	if (has_tls && !tls_new(owner, &pixit->tls, &problem))
		text_list_add(owner, mistakes, text_format(owner, "%s: %s", path, problem.text));
}

static void read_pixit(TALLOC_CTX *owner, struct target *target, const char *path, struct text_list *mistakes)
{
	struct text_list overrides = { 0 };

	EACH(override, target->overrides.items, target->overrides.count)
		if (!is_for_pics(*override))
			text_list_add(owner, &overrides, *override);
	target->pixit = pixit_read_all(owner, path, overrides, mistakes);
	if (target->pixit)
		check_pixit(owner, target, path, mistakes);
}

static bool has_no_mistakes(struct target *target, struct text_list mistakes, struct problem *problem)
{
	if (mistakes.count == 0)
		return true;
	target->more_mistakes = (struct text_list){ mistakes.items + 1, mistakes.count - 1 };
	return PROBLEM(problem, "%s", mistakes.items[0]);
}

static bool read_pixit_of_profile(TALLOC_CTX *owner, struct target *target, struct problem *problem)
{
	struct text_list mistakes = { 0 };

	read_pixit(owner, target, path_beside(owner, target->gateway_configuration, "pixit.json"), &mistakes);
	return has_no_mistakes(target, mistakes, problem);
}

bool targets_from_files(TALLOC_CTX *owner, const char *pics_path, const char *pixit_path,
                        struct text_list overrides, struct target_list *targets, struct problem *problem)
{
	struct target *target = PUSH(owner, targets->items, targets->count);
	struct text_list mistakes = { 0 };

	target->overrides = overrides;
	target->pics = pics_path ? pics_read(owner, pics_path, problem) : NULL;
	if (pics_path && !(target->pics && take_overrides(*targets, overrides, problem)))
		text_list_add(owner, &mistakes, text_copy(owner, problem->text));
	EACH(override, overrides.items, overrides.count)
		if (!pics_path && is_for_pics(*override))
			text_list_add(owner, &mistakes,
			              text_format(owner, "--set %s: there is no PICS to change", *override));
	if (pixit_path)
		read_pixit(owner, target, pixit_path, &mistakes);
	return has_no_mistakes(target, mistakes, problem);
}

static bool add_profile_names(TALLOC_CTX *owner, const char *path, struct text_list *names,
                              struct problem *problem)
{
	struct bytes file;

	if (!file_read_text(owner, path, &file, problem))
		return PROBLEM_IN(problem, "cannot find the reference gateway's profiles");

	const struct text_list lines = text_split(owner, bytes_to_text(owner, file), "\n");

	EACH(line, lines.items, lines.count)
		text_list_add(owner, names, *line);
	return true;
}

bool targets_from_profiles(TALLOC_CTX *owner, const char *profile, struct text_list overrides,
                           struct target_list *targets, struct problem *problem)
{
	const char *folder = path_of_data(owner, "profiles");
	struct text_list names = { 0 };

	if (!add_profile_names(owner, text_format(owner, "%s/order.txt", folder), &names, problem) ||
	    (profile &&
	     !add_profile_names(owner, text_format(owner, "%s/by-name.txt", folder), &names, problem)))
		return false;
	EACH(name, names.items, names.count) {
		if (profile && !text_equal(profile, *name))
			continue;

		struct target *target = PUSH(owner, targets->items, targets->count);

		target->profile = *name;
		target->gateway_configuration = text_format(owner, "%s/%s/gateway.json", folder, *name);
		target->pics = pics_read(owner, path_beside(owner, target->gateway_configuration, "pics.json"),
		                         problem);
		if (!target->pics)
			return false;
	}
	if (targets->count == 0)
		return PROBLEM(problem, "there is no profile \"%s\"; there are %s", profile ? profile : "",
		               text_join(owner, names, ", "));
	return take_overrides(*targets, overrides, problem);
}

static bool assign(TALLOC_CTX *owner, struct target_list targets, struct pick *pick, struct problem *problem)
{
	const struct test_case *definition = pick->definition;

	pick->why_not = "no PICS is for its suite";
	EACH(target, targets.items, targets.count) {
		if (!proforma_selects_in(target->pics->proforma, definition->suite))
			continue;
		if (!pics_selects(owner, target->pics, case_selection(definition), &pick->why_not, problem))
			return PROBLEM_IN(problem, "cannot tell whether %s is selected", definition->id);
		if (pick->why_not)
			continue;
		pick->target = target;
		return target->pixit || !target->profile || read_pixit_of_profile(owner, target, problem);
	}
	return true;
}

/* The items that the picks cite, so that they need not be found one run at a time. */
static void list_unanswered(TALLOC_CTX *owner, struct target *target, struct pick_list picks)
{
	const struct pics *pics = target->pics;
	struct text_list open = { 0 };
	struct problem unreadable;

	EACH(pick, picks.items, picks.count) {
		const struct expression *selection =
			proforma_selects_in(pics->proforma, pick->definition->suite)
				? expression_parse(owner, case_selection(pick->definition), &unreadable)
				: NULL;

		if (!selection || expression_evaluate(selection, &pics->answers) != TRUTH_UNKNOWN)
			continue;

		const struct text_list items = expression_deciding_items(owner, selection, &pics->answers);

		EACH(item, items.items, items.count)
			if (!text_list_has(open, *item))
				text_list_add(owner, &open, *item);
	}
	if (open.count > 1)
		text_list_add(owner, &target->more_mistakes,
		              text_format(owner, "%s: in all, these cases need answers for the items %s",
		                          pics->path, text_join(owner, open, ", ")));
}

bool targets_assign(TALLOC_CTX *owner, struct target_list targets, struct pick_list picks,
                    struct problem *problem)
{
	EACH(pick, picks.items, picks.count) {
		if (assign(owner, targets, pick, problem))
			continue;
		EACH(target, targets.items, targets.count)
			list_unanswered(owner, target, picks);
		return false;
	}
	return true;
}

static bool bring_up(struct bench *bench, struct recorder *recorder, struct problem *problem)
{
	if (!bench_connect(bench, problem))
		return false;
	if (recorder)
		recorder_follow_link(recorder, bench);

	const bool up = start_up(bench, problem);

	recorder_leave_link(bench);
	return up;
}

bool target_visit(const struct target *target, struct target_work *work, struct problem *problem)
{
	struct reference_gateway gateway = { .settings = target->gateway_settings };

	if (target->profile) {
		address_set_port(&target->pixit->sip.local, 0);
		address_set_port(&target->pixit->sip_i.local, 0);
	}

	struct bench *bench = bench_open(NULL, target->pixit, problem);

	if (!bench)
		return false;
	bench->pics = target->pics;

	const bool there = !target->profile || reference_start(&gateway, target->gateway_configuration, bench,
	                                                       target->pixit, problem);

	if (there && target->profile)
		neighbours_watch(bench, gateway.pid);

	const bool done = there && (target->profile || neighbours_watch_named(bench, problem)) &&
	                  bring_up(bench, work->recorder, problem) && work->run(work, target, bench, problem);

	talloc_free(bench);
	/* If the gateway crashed, that is the cause of whatever else went wrong. */
	return there && (!target->profile || reference_stop(&gateway, problem)) && done;
}
