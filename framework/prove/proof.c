/* The cases are dealt into parts, which workers prove side by side, since much of the time is spent waiting. */
#include "framework/prove/proof.h"

#include "framework/campaign/workers.h"
#include "framework/prove/target_proof.h"
#include "reports/store/results_json.h"

#include <stdlib.h>

enum {
	ROWS_PER_PART = 300,
	/* The trials of an exclusive row run one after the other, and so take as long as those of many rows. */
	EXCLUSIVE_ROW_WEIGHT = 40,
	PARTS_PER_CPU = 4,
};

/* Cases of one profile. */
struct part {
	const struct target *target;
	struct pick_list picks;
	/* The place of each among all the picks. */
	size_t *places;
	size_t place_count;
	/* In ordinary rows. */
	size_t rows;
};

struct proof {
	struct worker_task task;
	const struct proof_options *options;
	struct pick_list picks;
	/* In step with the picks. */
	struct case_proof *cases;
	size_t cases_done;
	size_t cases_to_do;
	struct part *parts;
	size_t part_count;
};

void case_proof_add_flaw(TALLOC_CTX *owner, struct case_proof *proof, const char *text)
{
	text_list_add(owner, &proof->flaws, text_printable(owner, text));
}

json_t *case_proof_json(const struct case_proof *proof)
{
	return json_pack("{s:s, s:s, s:I, s:I, s:I, s:I, s:o}", "suite", proof->definition->suite, "id",
	                 proof->definition->id, "faults", (json_int_t)proof->faults, "caught",
	                 (json_int_t)proof->caught, "variations", (json_int_t)proof->variations, "tolerated",
	                 (json_int_t)proof->tolerated, "flaws", json_of_texts(proof->flaws));
}

static bool prove_part(struct worker_task *task, size_t index, struct problem *problem)
{
	struct proof *proof = OWNER_OF(task, struct proof, task);
	const struct part *part = &proof->parts[index];
	struct case_proof *cases = NEW_ARRAY(proof, struct case_proof, part->picks.count);

	if (!part->picks.count)
		return true;
	for (size_t i = 0; i < part->picks.count; i++)
		cases[i].definition = part->picks.items[i].definition;
	if (!target_prove(part->target, part->picks, proof->options, cases, problem))
		return false;
	for (size_t i = 0; i < part->picks.count; i++)
		workers_tell(json_pack("{s:I, s:o}", "pick", (json_int_t)part->places[i], "proof",
		                       case_proof_json(&cases[i])));
	return true;
}

static size_t weight_of(const struct pick *pick)
{
	return pick->rows.count * (pick->definition->exclusive ? EXCLUSIVE_ROW_WEIGHT : 1);
}

static void add_to_part(struct proof *proof, struct part *part, const struct pick *pick)
{
	*PUSH(proof, part->picks.items, part->picks.count) = *pick;
	*PUSH(proof, part->places, part->place_count) = (size_t)(pick - proof->picks.items);
	part->rows += weight_of(pick);
}

/* The cases that wait for a timer stay together, so that only one part has to sit those waits out. */
static void deal_cases(struct proof *proof, const struct target *target)
{
	const size_t first = proof->part_count;
	size_t rows = 0;

	EACH(pick, proof->picks.items, proof->picks.count)
		rows += pick->target == target ? weight_of(pick) : 0;
	if (!rows)
		return;
	for (size_t dealt = 0; dealt < rows; dealt += ROWS_PER_PART)
		PUSH(proof, proof->parts, proof->part_count)->target = target;
	EACH(pick, proof->picks.items, proof->picks.count) {
		if (pick->target != target)
			continue;

		struct part *chosen = &proof->parts[first];
		const bool shares_a_wait = pick->definition->waits_for && !pick->definition->exclusive;

		for (size_t i = first; !shares_a_wait && i < proof->part_count; i++)
			chosen = proof->parts[i].rows < chosen->rows ? &proof->parts[i] : chosen;
		add_to_part(proof, chosen, pick);
	}
}

static int compare_sizes(const void *a, const void *b)
{
	const struct part *first = a;
	const struct part *second = b;

	return (first->rows < second->rows) - (first->rows > second->rows);
}

static size_t count_in(const json_t *object, const char *key)
{
	return (size_t)json_integer_value(json_object_get(object, key));
}

static void hear_of_case(struct worker_task *task, const json_t *message)
{
	struct proof *proof = OWNER_OF(task, struct proof, task);
	struct case_proof *result = &proof->cases[count_in(message, "pick")];
	const json_t *told = json_object_get(message, "proof");
	const json_t *flaws = json_object_get(told, "flaws");

	result->faults = count_in(told, "faults");
	result->caught = count_in(told, "caught");
	result->variations = count_in(told, "variations");
	result->tolerated = count_in(told, "tolerated");
	for (size_t i = 0; i < json_array_size(flaws); i++)
		text_list_add(proof->cases, &result->flaws,
		              text_copy(proof->cases, json_string_value(json_array_get(flaws, i))));
	if (proof->options->progress)
		proof->options->progress(++proof->cases_done, proof->cases_to_do);
}

struct case_proof *proof_run(TALLOC_CTX *owner, struct target_list targets, struct pick_list picks,
                             const struct proof_options *options, struct problem *problem)
{
	struct proof *proof = NEW(owner, struct proof);

	*proof = (struct proof){
		.task = { .work = prove_part, .hear = hear_of_case },
		.options = options,
		.picks = picks,
		.cases = NEW_ARRAY(owner, struct case_proof, picks.count),
	};
	for (size_t i = 0; i < picks.count; i++) {
		proof->cases[i].definition = picks.items[i].definition;
		proof->cases_to_do += picks.items[i].target != NULL;
	}
	EACH(target, targets.items, targets.count)
		deal_cases(proof, target);
	if (proof->part_count)
		qsort(proof->parts, proof->part_count, sizeof(*proof->parts), compare_sizes);
	return workers_run(&proof->task, proof->part_count, PARTS_PER_CPU * workers_cpu_count(), problem)
	               ? proof->cases
	               : NULL;
}
