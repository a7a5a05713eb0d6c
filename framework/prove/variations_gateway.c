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
	if (!is_call_from_isup(row) || !gateway_sent_in_preamble(row, "INVITE"))
		return NOT_APPLICABLE;
	return gateway_sent_in_preamble(row, "ACM") && !body_expects(row, "ACM") ? MUST_PASS : MUST_NOT_FAIL;
}

static enum legality if_call_from_isup(const struct transcript *row)
{
	return is_call_from_isup(row) ? MUST_PASS : NOT_APPLICABLE;
}

const struct variation gateway_variations[] = {
	{ "early-acm", "an ACM before any response", .legality = early_acm,
	  .setting = "options.immediate_acm=true" },
	{ "reliable", "an INVITE that requires reliable responses", .legality = if_call_from_isup,
	  .setting = "options.require_reliability=true" },
	{ "preconditions-met", "an INVITE with preconditions that the gateway has met",
	  .legality = if_call_from_isup, .setting = "options.own_resources=ready" },
	{ "preconditions-unmet", "an INVITE with preconditions that an UPDATE confirms",
	  .legality = if_call_from_isup, .setting = "options.own_resources=reserving" },
	{ "timers", "nothing changed", .default_timers = true },
	{ 0 },
};
