#include "framework/prove/target_proof.h"

#include "framework/isup/isup_pco.h"
#include "framework/prove/default_timers.h"
#include "framework/prove/trials.h"

enum {
	TRICKLE_SIZE = 3,
};

/* The link and not a wire tap does this one, so its trials run together after the others. */
const struct variation link_variations[] = {
	{ "trickle", "TCP a few bytes at a time", .trickles = true },
	{ 0 },
};

struct case_plan {
	const struct pick *pick;
	struct case_proof *result;
	struct fault_list stated;
	/* In step with `stated`. */
	bool *applied;
	struct row_proof *rows;
};

struct target_proof {
	struct target_work first_visit;
	struct target_work later_visit;
	const struct kinds *kinds;
	struct case_proof *cases;
	struct trials *trials;
	struct case_plan *plans;
	size_t plan_count;
};

/* A missing or idle fault counts as one that was not caught, so that the totals show it too. */
static void add_unproved_fault(struct target_proof *proof, const struct case_plan *plan, const char *text)
{
	plan->result->faults++;
	case_proof_add_flaw(proof->cases, plan->result, text);
}

static void read_stated_faults(struct target_proof *proof, struct case_plan *plan)
{
	struct problem problem;

	if (!faults_parse(proof, plan->pick->definition->broken_by, &plan->stated, &problem)) {
		plan->stated.count = 0;
		add_unproved_fault(proof, plan, problem.text);
	} else if (plan->stated.count == 0) {
		add_unproved_fault(proof, plan, "the case states no fault");
	}
	plan->applied = NEW_ARRAY(proof, bool, plan->stated.count);
}

static void add_plan(struct target_proof *proof, const struct pick *pick, struct case_proof *result)
{
	struct case_plan *plan = PUSH(proof, proof->plans, proof->plan_count);

	plan->pick = pick;
	plan->result = result;
	plan->rows = NEW_ARRAY(proof, struct row_proof, pick->rows.count);
	for (size_t i = 0; i < pick->rows.count; i++)
		plan->rows[i] = (struct row_proof){ result, &pick->rows.items[i],
			                            .transcript = transcript_new(plan->rows) };
	if (proof->kinds->faults[SOURCE_STATED])
		read_stated_faults(proof, plan);
}

static bool is_among(const struct fault *fault, const struct fault *first, const struct fault *end)
{
	for (const struct fault *earlier = first; earlier < end; earlier++)
		if (text_equal(earlier->text, fault->text) && earlier->spared == fault->spared &&
		    earlier->silence_repeat == fault->silence_repeat &&
		    earlier->occurrence == fault->occurrence && earlier->edits.count == fault->edits.count)
			return true;
	return false;
}

static void add_stated_faults(struct target_proof *proof, const struct case_plan *plan, struct row_proof *row)
{
	for (size_t i = 0; row->passes && i < plan->stated.count; i++)
		trials_add_fault(proof->trials, row, &plan->stated.items[i], &plan->applied[i]);
}

static void add_derived_faults(struct target_proof *proof, struct row_proof *row)
{
	EACH(fault, row->derived.items, row->derived.count)
		if (proof->kinds->faults[fault->source] && !is_among(fault, row->derived.items, fault))
			trials_add_fault(proof->trials, row, fault, NULL);
}

static void add_variations_on_wire(struct target_proof *proof, struct row_proof *row)
{
	struct variation_list on_wire = { 0 };

	EACH(variation, proof->kinds->variations.items, proof->kinds->variations.count)
		if ((*variation)->deliver || ((*variation)->colour && row->result->definition->listens))
			*PUSH(row->transcript, on_wire.items, on_wire.count) = *variation;

	const struct combination_list combinations =
		variations_combine(row->transcript, on_wire, row->transcript);

	EACH(combination, combinations.items, combinations.count)
		trials_add_variations(proof->trials, row, *combination);
}

static void add_alone(struct target_proof *proof, struct row_proof *row, const struct variation *variation)
{
	if (row->passes && variation_legality(variation, row->transcript) != NOT_APPLICABLE)
		trials_add_variations(proof->trials, row,
		                      variation_alone(row->transcript, variation, row->transcript));
}

/* How the link reads does not depend on a row's values, so one row stands for its case. */
static bool run_trickled(struct target_proof *proof, struct bench *bench, struct problem *problem)
{
	EACH(variation, proof->kinds->variations.items, proof->kinds->variations.count)
		EACH(plan, proof->plans, proof->plan_count)
			if ((*variation)->trickles && !bench->pixit->over_sip_i)
				add_alone(proof, plan->rows, *variation);
	ss7_link_limit_reads(isup_pco_link(bench->isup), TRICKLE_SIZE);
	return trials_run(proof->trials, bench, problem);
}

static bool run_first_visit(struct target_work *work, const struct target *target, struct bench *bench,
                            struct problem *problem)
{
	struct target_proof *proof = OWNER_OF(work, struct target_proof, first_visit);

	(void)target;
	EACH(plan, proof->plans, proof->plan_count)
		EACH(row, plan->rows, plan->pick->rows.count)
			trials_add_untouched(proof->trials, row);
	if (!trials_run(proof->trials, bench, problem))
		return false;
	EACH(plan, proof->plans, proof->plan_count) {
		EACH(row, plan->rows, plan->pick->rows.count) {
			if (!row->passes)
				continue;
			add_stated_faults(proof, plan, row);
			add_derived_faults(proof, row);
			add_variations_on_wire(proof, row);
		}
	}
	return trials_run(proof->trials, bench, problem) && run_trickled(proof, bench, problem);
}

static bool run_later_visit(struct target_work *work, const struct target *target, struct bench *bench,
                            struct problem *problem)
{
	(void)target;
	return trials_run(OWNER_OF(work, struct target_proof, later_visit)->trials, bench, problem);
}

/* The gateway is started once more, with that setting or with the default timers. */
static bool run_apart(struct target_proof *proof, const struct target *target,
                      const struct variation *variation, struct problem *problem)
{
	struct target varied = *target;

	EACH(plan, proof->plans, proof->plan_count) {
		EACH(row, plan->rows, plan->pick->rows.count) {
			add_alone(proof, row, variation);
			if (variation->default_timers)
				add_stated_faults(proof, plan, row);
		}
	}
	if (!trials_are_waiting(proof->trials))
		return true;
	if (variation->setting)
		text_list_add(proof, &varied.gateway_settings, variation->setting);
	else if (!target_scale_default_timers(proof, &varied, problem))
		return false;
	trials_set_condition(proof->trials, variation->default_timers ? " at the default timers" : "");
	return target_visit(&varied, &proof->later_visit, problem);
}

static void find_idle_faults(struct target_proof *proof, const struct case_plan *plan)
{
	bool all_rows_ran = plan->pick->rows.count == case_row_count(plan->pick->definition);

	EACH(row, plan->rows, plan->pick->rows.count) {
		all_rows_ran = all_rows_ran && row->passes;
		if (row->passes && !row->met_a_stated_fault && plan->stated.count)
			add_unproved_fault(
				proof, plan,
				text_format(proof, "%s: no stated fault applies to this row", row->row->name));
	}
	/* With only some of the rows, a fault may be for one of the others. */
	for (size_t i = 0; all_rows_ran && i < plan->stated.count; i++)
		if (!plan->applied[i])
			add_unproved_fault(proof, plan,
			                   text_format(proof, "the fault \"%s\" applies to no row",
			                               plan->stated.items[i].text));
}

bool target_prove(const struct target *target, struct pick_list picks, const struct proof_options *options,
                  struct case_proof *cases, struct problem *problem)
{
	struct target_proof *proof = NEW(cases, struct target_proof);

	*proof = (struct target_proof){
		.first_visit.run = run_first_visit,
		.later_visit.run = run_later_visit,
		.kinds = &options->kinds,
		.cases = cases,
		.trials = trials_new(cases, options),
	};
	for (size_t i = 0; i < picks.count; i++)
		add_plan(proof, &picks.items[i], &cases[i]);

	bool reached = target_visit(target, &proof->first_visit, problem);

	EACH(variation, options->kinds.variations.items, options->kinds.variations.count)
		if (reached && ((*variation)->setting || (*variation)->default_timers))
			reached = run_apart(proof, target, *variation, problem);
	EACH(plan, proof->plans, proof->plan_count)
		find_idle_faults(proof, plan);
	talloc_free(proof->trials);
	talloc_free(proof);
	return reached;
}
