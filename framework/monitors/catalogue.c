#include "framework/monitors/catalogue.h"

#include "framework/monitors/isup/rules.h"
#include "framework/monitors/sip/rules.h"

static const struct {
	const char *heading;
	const struct rule *rules;
} groups[] = {
	{ "SIP: message format", sip_format_rules },
	{ "ISUP and BICC: message format", isup_format_rules },
	{ "ISUP and BICC: coding of parameters", isup_coding_rules },
	{ "ISUP and BICC: calls", isup_call_rules },
	{ "ISUP and BICC: circuit supervision", isup_supervision_rules },
};

struct text_list rule_names(TALLOC_CTX *owner)
{
	struct text_list names = { 0 };

	EACH(group, groups, COUNT_OF(groups))
		for (const struct rule *rule = group->rules; rule->name; rule++)
			text_list_add(owner, &names, rule->name);
	return names;
}

const struct rule *rule_find(const char *name, struct problem *problem)
{
	EACH(group, groups, COUNT_OF(groups))
		for (const struct rule *rule = group->rules; rule->name; rule++)
			if (text_equal(rule->name, name))
				return rule;

	TALLOC_CTX *scratch = memory_scope(NULL);
	const char *shown = text_printable(scratch, text_format(scratch, "%.60s", name));

	problem_set(problem,
	            "there is no rule \"%s\"; the nearest is %s, and `mgcftest describe rules` lists all",
	            shown, text_nearest(shown, rule_names(scratch)));
	talloc_free(scratch);
	return NULL;
}

void rules_describe(struct buffer *out)
{
	buffer_printf(out,
	              "The monitors apply these rules to every message of every row. The PIXIT's `waive` takes "
	              "their names.\n");
	EACH(group, groups, COUNT_OF(groups)) {
		buffer_printf(out, "\n## %s\n\n| rule | clause | what it demands |\n|---|---|---|\n",
		              group->heading);
		for (const struct rule *rule = group->rules; rule->name; rule++)
			buffer_printf(out, "| `%s` | %s | %s |\n", rule->name, rule->clause, rule->demand);
	}
}
