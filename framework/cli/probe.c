#include "base/file.h"
#include "framework/cli/command.h"
#include "framework/core/stop.h"
#include "framework/probe/draft.h"

static bool choose_suite(struct invocation *invocation, const struct pics *claims,
                         struct probe_request *request, struct problem *problem)
{
	const struct proforma *named = invocation->suite ? proforma_find(invocation->suite) : NULL;

	if (invocation->suite && !named)
		return problem_unknown_name(problem, "suite", invocation->suite, proforma_suites(invocation));
	if (named && claims && named != claims->proforma)
		return PROBLEM(problem, "%s is for the suite %s", claims->path, claims->proforma->suite);
	request->proforma = claims ? claims->proforma : named;
	if (request->proforma && !questionnaire_for(request->proforma))
		return PROBLEM(problem, "the probe cannot answer the items of %s", request->proforma->suite);
	return !request->proforma || request->given->over_sip_i == (request->proforma->derives_from != NULL) ||
	       PROBLEM(problem, "%s: the suite %s needs the section %s", invocation->pixit,
	               request->proforma->suite,
	               request->given->over_sip_i ? "ss7 in place of sip_i" : "sip_i in place of ss7");
}

/* The probe changes its target's PIXIT, so the draft gets a copy of its own. */
static bool read_given(struct invocation *invocation, const struct target *target, struct draft *draft,
                       struct problem *problem)
{
	struct source_list sources = { 0 };

	draft->claims = target->pics;
	draft->given = pixit_read(invocation, invocation->pixit, invocation->overrides, problem);
	draft->given_settings =
		draft->given ? json_file_read(invocation, invocation->pixit, &sources, problem) : NULL;
	if (!draft->given_settings)
		return false;
	EACH(override, invocation->overrides.items, invocation->overrides.count)
		if (!settings_override(draft->given_settings, *override, problem))
			return false;
	return true;
}

static enum exit_status probe(struct invocation *invocation)
{
	struct problem problem = { "probe needs --pixit FILE and --out DIR, and takes no selector" };
	struct target_list targets = { 0 };
	struct draft draft = { .folder = invocation->out };
	struct probe_request request = { .lanes = invocation->lanes ? invocation->lanes : DEFAULT_LANES };

	if (!invocation->pixit || !invocation->out || invocation->operands.count ||
	    !targets_from_files(invocation, invocation->pics, invocation->pixit, invocation->overrides,
	                        &targets, &problem) ||
	    !read_given(invocation, targets.items, &draft, &problem))
		return complain_of_files(targets, &problem);
	request.target = targets.items;
	request.given = draft.given;
	if (!choose_suite(invocation, draft.claims, &request, &problem) ||
	    !draft_check_room(draft.folder, &problem) || !folder_create(draft.folder, &problem))
		return complain(EXIT_USAGE, &problem);
	print_warnings(targets);
	stop_on_signals();
	if (!probe_run(invocation, &request, &draft.outcome, &problem) ||
	    !draft_write(invocation, &draft, &problem))
		return complain(EXIT_TROUBLE, &problem);
	draft_print(invocation, &draft);
	return draft_count_differences(&draft) ? EXIT_NOT_PASSED : EXIT_ALL_PASSED;
}

const struct command probe_command = {
	.name = "probe",
	.operands = "--pixit FILE [--pics FILE] --out DIR [OPTION...]",
	.summary = "Draft a PICS and a PIXIT from what a gateway does",
	.options = OPTION_PIXIT | OPTION_PICS | OPTION_DRAFT_OUT | OPTION_SUITE | OPTION_SET | OPTION_LANES,
	.run = probe,
};
