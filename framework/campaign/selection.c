/* What a set-up's PICS selects in its whole suite, whatever the run picked. */
#include "framework/campaign/campaign.h"
#include "reports/coverage.h"
#include "reports/store/results_json.h"

static struct answers answers_in(TALLOC_CTX *owner, const json_t *setup)
{
	struct answers answers = { 0 };
	const json_t *entry = NULL;
	size_t index = 0;

	json_array_foreach(json_object_get(setup, "pics"), index, entry) {
		const char *answer = json_member_text(owner, entry, "answer", "");

		if (text_equal(answer, "yes") || text_equal(answer, "no"))
			text_list_add(owner, text_equal(answer, "yes") ? &answers.yes : &answers.no,
			              json_member_text(owner, entry, "item", ""));
	}
	return answers;
}

static void record_selection(TALLOC_CTX *scratch, json_t *setup)
{
	const char *suite = json_member_text(scratch, setup, "suite", "");
	const struct answers answers = answers_in(scratch, setup);
	const struct case_list cases = registry_cases();
	struct text_list ids[TRUTH_TRUE + 1] = { 0 };
	struct problem problem;

	if (!proforma_find(suite) || !json_is_array(json_object_get(setup, "pics")))
		return;
	EACH(definition, cases.items, cases.count) {
		if ((*definition)->origin || !text_equal((*definition)->suite, suite))
			continue;

		const struct expression *selection =
			expression_parse(scratch, case_selection(*definition), &problem);

		text_list_add(scratch,
		              &ids[selection ? expression_evaluate(selection, &answers) : TRUTH_UNKNOWN],
		              (*definition)->id);
	}
	json_object_set_new(setup, SELECTED_KEY, json_of_texts(ids[TRUTH_TRUE]));
	json_object_set_new(setup, UNDECIDED_KEY, json_of_texts(ids[TRUTH_UNKNOWN]));
}

void campaign_record_selections(struct results *results)
{
	json_t *setup = NULL;
	size_t index = 0;

	json_array_foreach(results->setups, index, setup) {
		TALLOC_CTX *scratch = memory_pool(NULL);

		if (!json_object_get(setup, SELECTED_KEY))
			record_selection(scratch, setup);
		talloc_free(scratch);
	}
}
