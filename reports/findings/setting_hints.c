#include "reports/findings/hints.h"
#include "reports/findings/wording.h"

void hint_give(struct findings *findings, struct finding_group *group, const char *hint)
{
	if (!text_list_has(findings->hints, hint))
		text_list_add(findings, &findings->hints, hint);
	if (!text_list_has(group->hints, hint))
		text_list_add(findings, &group->hints, hint);
}

static void hint_at_timer(struct findings *findings, struct finding_group *group, const struct results *results)
{
	const struct occurrence *first = group->occurrences;
	const char *key = text_format(findings, "timers.%s", first->symptom.subject);
	const char *stated = results_setting(findings, results, first->result, key);
	const usec_t expiry = finding_steady_expiry(group);

	if (stated && expiry > 0)
		hint_give(findings, group,
		          text_format(findings,
		                      "%s expired after %s in every row that it failed (%zu), and the PIXIT "
		                      "has %s. If "
		                      "the gateway is meant to run with that value, set %s to %gs.",
		                      first->symptom.subject, duration_text(findings, expiry), group->count,
		                      stated, key, (double)expiry / SECOND));
	else if (stated && first->symptom.expiry < 0)
		hint_give(findings, group,
		          text_format(
				  findings,
				  "%s had not expired when the tester stopped waiting. Check that %s, which is "
				  "%s, is not shorter than the gateway's timer.",
				  first->symptom.subject, key, stated));
}

void hint_at_settings(struct findings *findings, const struct results *results)
{
	static const char *const scaled_by_factor[] = { "hop_counter", "Max-Forwards" };

	EACH(group, findings->items, findings->count) {
		const struct symptom *first = &group->occurrences->symptom;

		if (first->kind == SYMPTOM_TIMER)
			hint_at_timer(findings, group, results);
		else if (first->kind == SYMPTOM_WRONG_FIELD && !group->is_mixed &&
		         text_list_has(TEXT_LIST_OF(scaled_by_factor), first->subject))
			hint_give(findings, group,
			          "The expected hop counter and Max-Forwards follow from "
			          "values.hop_counter_factor. "
			          "Check that the PIXIT has the gateway's factor.");
	}
}
