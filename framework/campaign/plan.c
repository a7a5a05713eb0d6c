#include "base/version.h"
#include "framework/campaign/campaign.h"
#include "framework/campaign/row_values.h"

static void plan_case(struct results *results, const struct pick *pick, size_t setup)
{
	const struct test_case *definition = pick->definition;
	const struct test_case *origin = definition->origin;
	struct row_result *rows = NEW_ARRAY(results, struct row_result, pick->rows.count);

	for (size_t i = 0; i < pick->rows.count; i++)
		rows[i] = (struct row_result){
			.name = pick->rows.items[i].name,
			.verdict = pick->target ? VERDICT_ERROR : VERDICT_SKIPPED,
			.reason = pick->why_not,
			.values = pick->target ? row_values(results, definition, &pick->rows.items[i]) : NULL
		};
	*PUSH(results, results->cases, results->case_count) = (struct case_result){
		.suite = definition->suite,
		.id = definition->id,
		.title = definition->title,
		.standard = case_standard(definition),
		.clause = definition->clause,
		.selection = case_selection(definition),
		.erratum = definition->erratum,
		.derived_from = origin ? text_format(results, "%s/%s", origin->suite, origin->id) : NULL,
		.profile = pick->target ? pick->target->profile : NULL,
		.setup = setup,
		.rows = rows,
		.row_count = pick->rows.count,
		.rows_in_all = case_row_count(definition),
	};
}

static void state_waivers(struct results *results, struct text_list waived)
{
	if (waived.count)
		results_add_caveat(results,
		                   text_format(results,
		                               "The PIXIT waives these rules, so a breach of them is only "
		                               "a note: %s.",
		                               text_join(results, waived, ", ")));
}

static void state_observed_pics(struct results *results, const struct pics *pics, struct pick_list picks)
{
	struct text_list open = { 0 };
	struct problem never;
	size_t undecided = 0;

	results_add_caveat(results,
	                   "The PICS is observed: mgcftest probe drafted it from what the gateway did, "
	                   "and it is no statement of the supplier.");
	EACH(pick, picks.items, picks.count) {
		if (!pick->why_not || !text_after(pick->why_not, UNDECIDED))
			continue;

		const struct text_list items = expression_deciding_items(
			results, expression_parse(results, case_selection(pick->definition), &never),
			&pics->answers);

		undecided++;
		EACH(item, items.items, items.count)
			if (!text_list_has(open, *item))
				text_list_add(results, &open, *item);
	}
	if (undecided)
		results_add_caveat(results,
		                   text_format(results,
		                               "%zu %s undecided and did not run, since the observed PICS has "
		                               "no answer for these items: %s.",
		                               undecided, undecided == 1 ? "case is" : "cases are",
		                               text_join(results, open, ", ")));
}

void campaign_plan(struct results *results, struct target_list targets, struct pick_list picks)
{
	size_t *setups = NEW_ARRAY(results, size_t, targets.count);

	results->version = MGCFTEST_VERSION;
	results->started = clock_wall();
	for (size_t i = 0; i < targets.count; i++) {
		setups[i] = json_array_size(results->setups);
		if (!targets.items[i].pixit)
			continue;
		json_array_append_new(results->setups, target_describe(&targets.items[i]));
		state_waivers(results, targets.items[i].pixit->waive);
		if (targets.items[i].pics->is_observed)
			state_observed_pics(results, targets.items[i].pics, picks);
	}
	EACH(pick, picks.items, picks.count)
		plan_case(results, pick, pick->target ? setups[pick->target - targets.items] : 0);
	campaign_record_selections(results);
	results_mark_not_run(results, VERDICT_ERROR, UNFINISHED);
}

/* The checksums, in the order of the files. */
static const char *tables_of(TALLOC_CTX *owner, const json_t *setup)
{
	const json_t *files = json_object_get(setup, "files");
	struct text_list checksums = { 0 };

	for (size_t i = 0; i < json_array_size(files); i++) {
		const json_t *file = json_array_get(files, i);
		const char *checksum = json_string_value(json_object_get(file, "sha256"));

		if (checksum && text_equal(json_string_value(json_object_get(file, "role")), TABLE_ROLE))
			text_list_add(owner, &checksums, checksum);
	}
	return text_join(owner, checksums, " ");
}

static bool is_set_up_alike(const json_t *recorded, const struct target *target)
{
	TALLOC_CTX *scratch = memory_scope(NULL);
	json_t *now = target_describe(target);
	const bool alike = json_equal(json_object_get(now, "pics"), json_object_get(recorded, "pics")) &&
	                   json_equal(json_object_get(now, "pixit"), json_object_get(recorded, "pixit")) &&
	                   text_equal(tables_of(scratch, now), tables_of(scratch, recorded));

	talloc_free(scratch);
	json_decref(now);
	return alike;
}

bool campaign_check_resumable(const struct results *results, struct pick_list picks, struct problem *problem)
{
	const struct target *checked = NULL;
	size_t picked = 0;

	if (!text_equal(results->version, MGCFTEST_VERSION))
		return PROBLEM(problem, "it was begun by mgcftest %s", results->version);
	EACH(pick, picks.items, picks.count) {
		const struct case_result *result =
			results_find(results, pick->definition->suite, pick->definition->id);

		if (!pick->target ||
		    (pick->target != checked &&
		     !is_set_up_alike(json_array_get(results->setups, result->setup), pick->target)))
			return PROBLEM(problem, "its PICS or its PIXIT has changed since");
		checked = pick->target;
		picked += pick->rows.count;
	}

	const struct tally tally = results_tally(results, ALL_CASES);

	return picked == tally_total(tally.rows) - tally.rows[VERDICT_SKIPPED] ||
	       PROBLEM(problem, "it has rows that this program does not know; give the same --load as before");
}
