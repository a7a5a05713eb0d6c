/* Legal flows in which the gateway must itself take part, so that an option of the reference gateway plays
 * them.
 */
#include "framework/prove/variation.h"

static bool is_call_from_isup(const struct transcript *row)
{
	return tester_sent(row, "IAM") && gateway_sent(row, "INVITE");
}

/* A row whose own preamble leads to an ACM has only taken another route. Any other starts from a state with no
 * ACM, which is then never reached. Where the body has the INVITE, the ACM's absence may be its purpose. */
static enum legality early_acm(const struct transcript *row)
{
	if (!is_call_from_isup(row) || !gateway_sent_in_preamble(row, "INVITE") || tester_did(row, AWAITED_ACM))
		return NOT_APPLICABLE;
	/* The tone that a later ACM starts is a part of such a state. */
	if (tester_did(row, LISTENED_IN_PREAMBLE))
		return MUST_NOT_FAIL;
	return gateway_sent_in_preamble(row, "ACM") && !body_expects(row, "ACM") ? MUST_PASS : MUST_NOT_FAIL;
}

static enum legality if_call_from_isup(const struct transcript *row)
{
	return is_call_from_isup(row) ? MUST_PASS : NOT_APPLICABLE;
}

static enum legality met_preconditions(const struct transcript *row)
{
	return tester_did(row, FORBADE_PRECONDITIONS) ? NOT_APPLICABLE : if_call_from_isup(row);
}

/* A 183 with the answer must then come first. A gateway whose call has ended cancels on that, and the 200 can
 * no longer choose the bearer. */
static enum legality unmet_preconditions(const struct transcript *row)
{
	if (met_preconditions(row) == NOT_APPLICABLE)
		return NOT_APPLICABLE;
	return tester_did(row, RESPONDED_AFTER_ENDING) || tester_did(row, ALLOWED_FALLBACK) ? MUST_NOT_FAIL
	                                                                                    : MUST_PASS;
}

/* Only a purpose that starts with no early dialog can miss its state, and its body then has no 18x before. */
static enum legality progress_at_once(const struct transcript *row)
{
	if (!tester_sent(row, "INVITE") || !gateway_sent(row, "IAM") || tester_did(row, FORBADE_183))
		return NOT_APPLICABLE;
	return tester_sent(row, "ACM") ? MUST_PASS : MUST_NOT_FAIL;
}

/* Without a reliable answer, no new offer can be made in the early dialog. */
static enum legality unreliable(const struct transcript *row)
{
	if (!tester_sent(row, "PRACK") || tester_did(row, REQUIRED_RELIABILITY))
		return NOT_APPLICABLE;
	return tester_sent(row, "UPDATE") || gateway_sent(row, "UPDATE") ? MUST_NOT_FAIL : MUST_PASS;
}

const struct variation gateway_variations[] = {
	{ "early-acm", "an ACM before any response", .legality = early_acm,
	  .setting = "options.immediate_acm=true" },
	{ "183-at-once", "a 183 with the answer, before any backward message", .legality = progress_at_once,
	  .setting = "options.progress_at_once=true" },
	{ "reliable", "an INVITE that requires reliable responses", .legality = if_call_from_isup,
	  .setting = "options.require_reliability=true" },
	{ "unreliable", "18x that are reliable only where they must be", .legality = unreliable,
	  .setting = "options.avoid_reliability=true" },
	{ "preconditions-met", "an INVITE with preconditions that the gateway has met",
	  .legality = met_preconditions, .setting = "options.own_resources=ready" },
	{ "preconditions-unmet", "an INVITE with preconditions that an UPDATE confirms",
	  .legality = unmet_preconditions, .setting = "options.own_resources=reserving" },
	{ "timers", "nothing changed", .default_timers = true },
	{ 0 },
};
