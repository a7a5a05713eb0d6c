#include "framework/inspect/listing.h"

#include <stdlib.h>
#include <string.h>

enum {
	LISTED_FRAMES = 100,
};

static struct rule_finding *finding_for(struct rule_findings *findings, const struct seen_call *call,
                                        const struct seen_breach *breach)
{
	EACH(finding, findings->items, findings->count)
		if (finding->rule == breach->rule)
			return finding;

	struct rule_finding *finding = PUSH(findings, findings->items, findings->count);

	*finding = (struct rule_finding){ .rule = breach->rule,
		                          .example = *breach,
		                          .example_call = call->messages[0].order };
	finding->example.text = text_copy(findings, breach->text);
	return finding;
}

bool rule_findings_add(struct rule_findings *findings, const struct seen_call *call)
{
	const size_t known = findings->count;

	EACH(breach, call->breaches, call->breach_count) {
		struct rule_finding *finding = finding_for(findings, call, breach);

		finding->count++;
		finding->call_count += finding->latest_call != call->messages[0].order;
		finding->latest_call = call->messages[0].order;
		if (finding->frame_count < LISTED_FRAMES)
			*PUSH(findings, finding->frames, finding->frame_count) = breach->frame;
	}
	return findings->count > known;
}

static int compare_findings(const void *one, const void *other)
{
	const struct rule_finding *a = one;
	const struct rule_finding *b = other;

	if (a->count != b->count)
		return a->count > b->count ? -1 : 1;
	return strcmp(a->rule->name, b->rule->name);
}

void rule_findings_sort(struct rule_findings *findings)
{
	if (findings->count)
		qsort(findings->items, findings->count, sizeof(*findings->items), compare_findings);
}

const char *rule_finding_summary(TALLOC_CTX *owner, const struct rule_finding *finding)
{
	return text_format(owner, "The rule %s is broken %s, in %zu call%s.", finding->rule->name,
	                   finding->count == 1 ? "once" : text_format(owner, "%zu times", finding->count),
	                   finding->call_count, finding->call_count == 1 ? "" : "s");
}
