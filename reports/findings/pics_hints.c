/* A wrong answer in the PICS selects cases for what the gateway does not have, and nearly all of them fail. */
#include "reports/findings/hints.h"
#include "reports/findings/wording.h"
#include "reports/store/results_json.h"

#include <string.h>

enum {
	/* A few cases ask only that something is absent, and pass on any gateway. */
	NEARLY_ALL_PERCENT = 75,
	WHOLE_PERCENT = 100,
	FEWEST_ROWS = 2,
};

struct share {
	size_t judged;
	size_t failed;
};

struct suspect {
	const char *suite;
	const char *item;
	/* Its entry in the PICS; may be NULL. */
	const json_t *answer;
	/* Of the cases that cite the item, and of the others of its suite. */
	struct share citing;
	struct share others;
	size_t failed_rows;
	/* Those whose cause is seen mostly in the cases that cite it. */
	size_t peculiar_rows;
};

struct survey {
	struct findings *findings;
	const struct results *results;
	/* For each case, how many of its rows failed in a way that a wrong answer can explain and no hint has.
	 */
	size_t *failed_rows;
	struct text_list *citations;
	struct suspect *suspects;
	size_t suspect_count;
};

static bool may_come_from_pics(const struct finding_group *group)
{
	const enum symptom_kind kind = group->occurrences->symptom.kind;

	return group->verdict != VERDICT_ERROR && kind != SYMPTOM_RULE && kind != SYMPTOM_SETTING;
}

static bool is_nearly_all(struct share share)
{
	return share.judged && share.failed * WHOLE_PERCENT >= share.judged * NEARLY_ALL_PERCENT;
}

static bool cites(const struct survey *survey, const struct case_result *result, const struct suspect *suspect)
{
	return text_equal(result->suite, suspect->suite) &&
	       text_list_has(survey->citations[result - survey->results->cases], suspect->item);
}

static const json_t *answer_to(const struct survey *survey, const struct case_result *result, const char *item)
{
	const json_t *answers = json_object_get(json_array_get(survey->results->setups, result->setup), "pics");

	for (size_t i = 0; i < json_array_size(answers); i++)
		if (text_equal(json_string_value(json_object_get(json_array_get(answers, i), "item")), item))
			return json_array_get(answers, i);
	return NULL;
}

static size_t count_citing(const struct survey *survey, const struct finding_group *group,
                           const struct suspect *suspect)
{
	size_t citing = 0;

	EACH(occurrence, group->occurrences, group->kept)
		citing += cites(survey, occurrence->result, suspect);
	return may_come_from_pics(group) ? citing : 0;
}

/* One cause may fail some rows, and stop the preamble of others. */
static size_t count_with_cause(const struct findings *findings, const char *key)
{
	size_t count = 0;

	EACH(group, findings->items, findings->count)
		count += text_equal(group->key, key) ? group->count : 0;
	return count;
}

static void add_suspect(struct survey *survey, const struct case_result *failed, const char *item)
{
	struct suspect suspect = { .suite = failed->suite, .item = item };

	EACH(known, survey->suspects, survey->suspect_count)
		if (text_equal(known->suite, suspect.suite) && text_equal(known->item, item))
			return;
	suspect.answer = answer_to(survey, failed, item);
	EACH(result, survey->results->cases, survey->results->case_count) {
		const size_t rows = survey->failed_rows[result - survey->results->cases];
		struct share *share = cites(survey, result, &suspect) ? &suspect.citing : &suspect.others;

		if (!text_equal(result->suite, suspect.suite))
			continue;
		share->judged += rows || case_worst_row(result)->verdict == VERDICT_PASS;
		share->failed += rows > 0;
		suspect.failed_rows += share == &suspect.citing ? rows : 0;
	}
	EACH(group, survey->findings->items, survey->findings->count) {
		const size_t citing = count_citing(survey, group, &suspect);

		suspect.peculiar_rows +=
			citing * 2 >= count_with_cause(survey->findings, group->key) ? citing : 0;
	}
	*PUSH(survey, survey->suspects, survey->suspect_count) = suspect;
}

static bool stands_out(const struct suspect *suspect)
{
	return suspect->failed_rows >= FEWEST_ROWS && suspect->peculiar_rows * 2 > suspect->failed_rows &&
	       is_nearly_all(suspect->citing) &&
	       (!is_nearly_all(suspect->others) || suspect->others.judged < suspect->citing.judged);
}

/* Cases cite an option of a service beside the service itself, and then the service is the one to ask about. */
static bool is_within_another(const struct survey *survey, const struct suspect *suspect)
{
	EACH(other, survey->suspects, survey->suspect_count) {
		bool within = stands_out(other) && other->citing.failed > suspect->citing.failed;

		if (!within)
			continue;
		EACH(result, survey->results->cases, survey->results->case_count)
			within &= !survey->failed_rows[result - survey->results->cases] ||
			          !cites(survey, result, suspect) || cites(survey, result, other);
		if (within)
			return true;
	}
	return false;
}

static void give_hint(const struct survey *survey, const struct suspect *suspect)
{
	struct findings *findings = survey->findings;
	const char *meaning = json_member_text(findings, suspect->answer, "description", "");
	const char *hint = text_format(
		findings,
		"PICS %s selects %s that ran, and %zu did not pass (%s). Check the answer \"%s\"%s%s.",
		suspect->item, words_counted(findings, suspect->citing.judged, "case"), suspect->citing.failed,
		words_counted(findings, suspect->failed_rows, "row"),
		json_member_text(findings, suspect->answer, "answer", "not recorded"),
		*meaning ? " to whether the gateway " : "", meaning);

	EACH(group, findings->items, findings->count) {
		const size_t citing = count_citing(survey, group, suspect);

		if (citing == group->count && !group->hints.count)
			group->summary =
				text_format(findings, "%.*s, only in cases that PICS %s selects.",
			                    (int)strlen(group->summary) - 1, group->summary, suspect->item);
		if (citing)
			hint_give(findings, group, hint);
	}
}

void hint_at_pics(struct findings *findings, const struct results *results)
{
	struct survey *survey = NEW(NULL, struct survey);

	*survey = (struct survey){ .findings = findings,
		                   .results = results,
		                   .failed_rows = NEW_ARRAY(survey, size_t, results->case_count),
		                   .citations = NEW_ARRAY(survey, struct text_list, results->case_count) };
	EACH(group, findings->items, findings->count)
		EACH(occurrence, group->occurrences,
		     may_come_from_pics(group) && !group->hints.count ? group->kept : 0)
			survey->failed_rows[occurrence->result - results->cases]++;
	for (size_t i = 0; i < results->case_count; i++)
		survey->citations[i] = text_split(survey, results->cases[i].selection, " ()");
	for (size_t i = 0; i < results->case_count; i++)
		EACH(word, survey->citations[i].items, survey->failed_rows[i] ? survey->citations[i].count : 0)
			if (strchr(*word, '/'))
				add_suspect(survey, &results->cases[i], *word);
	EACH(suspect, survey->suspects, survey->suspect_count)
		if (stands_out(suspect) && !is_within_another(survey, suspect))
			give_hint(survey, suspect);
	talloc_free(survey);
}
