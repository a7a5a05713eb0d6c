#include "framework/monitors/catalogue.h"

#include "framework/monitors/isup/rules.h"
#include "framework/monitors/sip/rules.h"

static const struct {
	const char *heading;
	const struct rule *rules;
} groups[] = {
	{ "SIP: message format", sip_format_rules },
	{ "SIP: headers", sip_header_rules },
	{ "SIP: URIs", sip_uri_rules },
	{ "SIP: identity, privacy, reason and history", sip_identity_rules },
	{ "SIP: transactions", sip_transaction_rules },
	{ "SIP: CANCEL and ACK", sip_cancel_and_ack_rules },
	{ "SIP: dialogs", sip_dialog_rules },
	{ "SIP: changing and ending a session", sip_session_rules },
	{ "SIP: reliable provisional responses", sip_reliability_rules },
	{ "SIP: session timers", sip_timer_rules },
	{ "SIP: preconditions", sip_precondition_rules },
	{ "SIP: events", sip_event_rules },
	{ "SIP: judged when the call is over", sip_closing_rules },
	{ "SDP: format", sdp_format_rules },
	{ "SDP: offers and answers in SIP", sdp_exchange_rules },
	{ "SDP: an answer against its offer", sdp_answer_rules },
	{ "SDP: changes to a session", sdp_change_rules },
	{ "SDP: preconditions", sdp_precondition_rules },
	{ "SIP to SIP-I: the plain SIP side", plain_side_rules },
	{ "SIP to SIP-I: the INVITE against its IAM", carried_iam_rules },
	{ "SIP to SIP-I: later messages against their ISUP", carried_call_rules },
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
