/* The findings of a campaign. */
#include "reports/findings/findings.h"
#include "reports/findings/hints.h"

/* The first symptoms alone, unless `all`. */
static struct findings *gather(TALLOC_CTX *owner, const struct results *results, bool all)
{
	struct findings *findings = findings_new(owner);

	EACH(result, results->cases, results->case_count) {
		EACH(row, result->rows, result->row_count) {
			if (row->verdict <= VERDICT_PASS)
				continue;

			const struct symptom_list symptoms = symptoms_of_row(findings, result, row);
			const char *label =
				text_format(findings, "%s/%s:%s", result->suite, result->id, row->name);

			EACH(symptom, symptoms.items, all ? symptoms.count : 1)
				findings_add(findings, (struct occurrence){ *symptom, label, result, row });
		}
	}
	return findings;
}

static void add_the_rest(struct findings *findings, struct finding_group *group)
{
	group->also = findings_new(findings);
	EACH(occurrence, group->occurrences, group->kept) {
		const struct symptom_list symptoms =
			symptoms_of_row(findings, occurrence->result, occurrence->row);
		struct occurrence other = *occurrence;

		EACH(symptom, symptoms.items + 1, symptoms.count - 1) {
			other.symptom = *symptom;
			findings_add(group->also, other);
		}
	}
	findings_close(group->also);
}

struct findings *findings_of_results(TALLOC_CTX *owner, const struct results *results)
{
	struct findings *findings = gather(owner, results, false);

	findings_join_rare(findings);
	findings_close(findings);
	EACH(group, findings->items, findings->count)
		add_the_rest(findings, group);
	hint_at_settings(findings, results);
	hint_at_routing(findings, results);
	hint_at_pics(findings, results);
	return findings;
}

struct findings *findings_of_all_symptoms(TALLOC_CTX *owner, const struct results *results)
{
	struct findings *findings = gather(owner, results, true);

	findings_close(findings);
	return findings;
}
