#include "framework/prove/trials.h"

#include "base/file.h"
#include "framework/core/executor.h"

enum {
	STALL_LIMIT = 6,
};

/* Variations that failed together. That is a flaw of its own only if none of them fails alone. */
struct joint_failure {
	struct case_proof *result;
	const char *flaw;
	bool explained;
};

struct trial {
	struct row_proof *row;
	struct injection injection;
	bool *applied;
	/* Where it tries one member of a combination that failed. */
	struct joint_failure *failure;
	unsigned stalls;
	struct injector *injector;
};

struct trial_list {
	struct trial *items;
	size_t count;
};

struct trials {
	struct job_observer observer;
	TALLOC_CTX *owner;
	const struct proof_options *options;
	struct trial_list waiting;
	/* In step with the executor's jobs. */
	struct trial_list running;
	struct joint_failure **failures;
	size_t failure_count;
	unsigned captures_kept;
	const char *condition;
};

static void add_trial(struct trials *trials, struct trial trial)
{
	trial.injection.transcript = trial.row->transcript;
	*PUSH(trials, trials->waiting.items, trials->waiting.count) = trial;
}

static const char *keep_capture(struct trials *trials, const struct test *t)
{
	struct problem problem;

	if (!trials->options->folder)
		return "";

	const char *path =
		text_format(trials, "%s/%s.%s.%s.%u.pcapng", trials->options->folder, t->definition->suite,
	                    t->definition->id, t->row->name, ++trials->captures_kept);

	return text_format(trials, " (%s)",
	                   file_write(path, capture_to_pcapng(trials, &t->capture), &problem) ? path
	                                                                                      : problem.text);
}

static const char *describe_flaw(struct trials *trials, const struct test *t, const char *what)
{
	return text_format(trials, "%s: %s%s gave %s%s%s%s", t->row->name, what, trials->condition,
	                   verdict_name(t->result.verdict), *t->result.reason ? ": " : "", t->result.reason,
	                   keep_capture(trials, t));
}

/* A stated fault need not apply to every row. Most derived ones come from the row itself, and must. */
static bool is_void(const struct trial *trial)
{
	return trial->injection.fault && (trial->applied || trial->injection.fault->may_not_apply) &&
	       !injector_acted(trial->injector);
}

static bool ended_as_due(const struct trial *trial, const struct test *t)
{
	if (trial->injection.fault)
		return injector_acted(trial->injector) && fault_explains(trial->injection.fault, t);
	return t->result.verdict == VERDICT_PASS ||
	       (t->result.verdict == VERDICT_INCONC && trial->injection.variations.may_be_inconclusive);
}

static void judge_fault(struct trials *trials, const struct trial *trial, const struct test *t)
{
	const struct fault *fault = trial->injection.fault;
	struct case_proof *result = trial->row->result;
	const bool acted = injector_acted(trial->injector);

	if (is_void(trial))
		return;
	if (trial->applied)
		*trial->applied = trial->row->met_a_stated_fault = true;
	result->faults++;
	if (ended_as_due(trial, t))
		result->caught++;
	else
		case_proof_add_flaw(trials->owner, result,
		                    describe_flaw(trials, t,
		                                  text_format(trials, "the fault \"%s\"%s", fault->text,
		                                              acted ? "" : " could not be made, and")));
}

/* Those that changed anything. The tap sees nothing of what the link or the gateway does. */
static struct variation_list variations_met(const struct trial *trial)
{
	const struct variation_list members = trial->injection.variations.members;
	struct variation_list met = { 0 };

	for (size_t i = 0; i < members.count; i++)
		if ((!members.items[i]->deliver && !members.items[i]->colour) ||
		    injector_varied(trial->injector, i))
			*PUSH(trial->injector, met.items, met.count) = members.items[i];
	return met;
}

static void split(struct trials *trials, const struct trial *trial, const struct test *t)
{
	const struct variation_list members = trial->injection.variations.members;
	struct joint_failure *failure = NEW(trials, struct joint_failure);
	struct text_list keys = { 0 };

	/* The row may have ended before some of them had their turn. */
	EACH(member, members.items, members.count) {
		text_list_add(failure, &keys, (*member)->key);
		add_trial(trials, (struct trial){ trial->row,
		                                  { .variations = variation_alone(failure, *member,
		                                                                  trial->row->transcript) },
		                                  .failure = failure });
	}
	failure->result = trial->row->result;
	failure->flaw = describe_flaw(
		trials, t, text_format(failure, "the variations %s together", text_join(failure, keys, ", ")));
	*PUSH(trials, trials->failures, trials->failure_count) = failure;
}

static void judge_variations(struct trials *trials, const struct trial *trial, const struct test *t)
{
	const struct combination *variations = &trial->injection.variations;
	const struct variation *first = variations->members.items[0];
	struct case_proof *result = trial->row->result;

	if (ended_as_due(trial, t)) {
		const size_t met = variations_met(trial).count;

		result->variations += met;
		result->tolerated += met;
	} else if (variations->members.count > 1) {
		split(trials, trial, t);
	} else {
		result->variations++;
		if (trial->failure)
			trial->failure->explained = true;
		case_proof_add_flaw(trials->owner, result,
		                    describe_flaw(trials, t,
		                                  text_format(trials, "the variation \"%s\" (%s)", first->name,
		                                              first->key)));
	}
}

static void judge_untouched(struct trials *trials, const struct trial *trial, const struct test *t)
{
	trial->row->passes = t->result.verdict == VERDICT_PASS;
	if (trial->row->passes)
		return;
	trial->row->result->variations++;
	case_proof_add_flaw(trials->owner, trial->row->result,
	                    describe_flaw(trials, t, "the gateway as it is"));
}

static void repeat(struct trials *trials, struct trial trial)
{
	trial.stalls++;
	if (trial.injection.derived) {
		*trial.injection.derived = (struct fault_list){ 0 };
		transcript_clear(trial.row->transcript);
	}
	add_trial(trials, trial);
}

static void on_trial_ended(struct job_observer *observer, const struct job *job, const struct test *t)
{
	struct trials *trials = OWNER_OF(observer, struct trials, observer);
	const struct trial *trial = &trials->running.items[job->index];

	/* Waits grow with a stall, and the gateway's timers do not, so what went wrong across one shows
	 * nothing. */
	if (!ended_as_due(trial, t) && !(is_void(trial) && t->result.verdict == VERDICT_PASS) &&
	    bench_stalled_so_far(t->bench) > t->stalled_before && trial->stalls < STALL_LIMIT)
		repeat(trials, *trial);
	else if (trial->injection.fault)
		judge_fault(trials, trial, t);
	else if (trial->injection.derived)
		judge_untouched(trials, trial, t);
	else
		judge_variations(trials, trial, t);
}

struct trials *trials_new(TALLOC_CTX *owner, const struct proof_options *options)
{
	struct trials *trials = NEW(owner, struct trials);

	trials->observer.ended = on_trial_ended;
	trials->owner = owner;
	trials->options = options;
	trials->condition = "";
	return trials;
}

void trials_set_condition(struct trials *trials, const char *condition)
{
	trials->condition = condition;
}

void trials_add_untouched(struct trials *trials, struct row_proof *row)
{
	add_trial(trials, (struct trial){ .row = row, .injection = { .derived = &row->derived } });
}

void trials_add_fault(struct trials *trials, struct row_proof *row, const struct fault *fault, bool *applied)
{
	add_trial(trials, (struct trial){ .row = row, .injection = { .fault = fault }, .applied = applied });
}

void trials_add_variations(struct trials *trials, struct row_proof *row, struct combination variations)
{
	add_trial(trials, (struct trial){ .row = row, .injection = { .variations = variations } });
}

bool trials_are_waiting(const struct trials *trials)
{
	return trials->waiting.count;
}

static bool run_batch(struct trials *trials, struct bench *bench, struct problem *problem)
{
	TALLOC_CTX *batch = memory_scope(trials);
	struct job_list jobs = { 0 };

	trials->running = trials->waiting;
	trials->waiting = (struct trial_list){ 0 };
	EACH(trial, trials->running.items, trials->running.count) {
		trial->injector = injector_new(batch, trial->injection);
		*PUSH(batch, jobs.items, jobs.count) =
			(struct job){ trial->row->result->definition, trial->row->row,
			              injector_tap(trial->injector),
			              .index = (size_t)(trial - trials->running.items) };
	}

	const bool finished = executor_run(bench, jobs, trials->options->lanes, &trials->observer, problem);

	talloc_free(trials->running.items);
	talloc_free(batch);
	return finished;
}

bool trials_run(struct trials *trials, struct bench *bench, struct problem *problem)
{
	while (trials->waiting.count)
		if (!run_batch(trials, bench, problem))
			return false;
	EACH(failure, trials->failures, trials->failure_count) {
		if ((*failure)->explained)
			continue;
		(*failure)->result->variations++;
		case_proof_add_flaw(trials->owner, (*failure)->result, (*failure)->flaw);
	}
	trials->failure_count = 0;
	return true;
}
