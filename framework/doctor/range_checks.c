/* Whether the gateway routes each range of numbers that the PIXIT names. */
#include "framework/case.h"
#include "framework/core/call.h"
#include "framework/core/influence.h"
#include "framework/doctor/checks.h"

#include <ctype.h>

struct range {
	const char *name;
	const char *settings;
	/* NULL if the PIXIT has no such range. */
	const char *pattern;
	/* NULL for national numbers. */
	const char *country;
	void (*try_number)(struct test *t, enum direction direction, struct callee callee);
};

struct range_step {
	struct step step;
	const struct range *range;
	enum direction direction;
	char digit;
	/* The call did not come out, and a setting explains that. */
	bool is_excused;
};

/* A number that cannot be written as the gateway is provisioned only makes its rows `inconc`. */
static void expect_routed(struct call *call, enum direction direction)
{
	struct difference missing = { "message", "the call", "none" };
	const char *departure =
		influence_behind(call, NULL, &(struct finding){ .differences = { &missing, 1 } });

	if (!departure)
		plain_call_expect_out(call, direction);
	else if (!plain_call_comes_out(call, direction))
		note(call->test, QUIRK_NOTE "some rows will be `inconc`: %s", departure);
}

static void is_routed(struct test *t, enum direction direction, struct callee callee)
{
	expect_routed(plain_call_begin(t, direction, callee, ANYTHING), direction);
}

/* Either may be what is wrong, and the case says which. */
static void is_too_short(struct test *t, enum direction direction, struct callee callee)
{
	struct call *call = plain_call_begin(t, direction, callee, ANYTHING);

	/* A gateway that takes further digits in INFO requests opens an early dialog, and waits for them. */
	if (look_ahead(call, response, "*") && look_back(call, "183") && !look_ahead(call, silence, "IAM")) {
		t->observations++;
		return;
	}
	if (plain_call_comes_out(call, direction) || !look_back(call, "484"))
		note(t, QUIRK_NOTE
		     "numbers.incomplete does not get the 484 that is due to a number that is too short");
}

/* The pattern with that digit for every x. */
static const char *filled(struct test *t, const char *pattern, char digit)
{
	char *number = text_copy(t, pattern);

	for (char *place = number; *place; place++)
		if (!isdigit((unsigned char)*place))
			*place = digit;
	return number;
}

/* The call may come out with the subscriber's number in place of the routing number. */
static struct call *call_ported(struct test *t, enum direction direction, const char *routing_number,
                                const char *subscriber, struct term terms)
{
	struct call *call = plain_call_begin(t, direction, (struct callee){ .pattern = routing_number }, terms);

	text_list_add(call, &call->numbers, subscriber);
	return call;
}

static void routes_ported_subscriber(struct test *t, enum direction direction, struct callee callee)
{
	const char *country = pixit_of(t)->numbers.country_code;
	const char *subscriber = filled(t, pixit_of(t)->numbers.isup_side, '0');
	const struct term ported =
		DIAL(format("+%s%s;npdi;rn=+%s%s", country, subscriber, country, callee.pattern));

	expect_routed(call_ported(t, direction, callee.pattern, subscriber, ported), direction);
}

/* The routing number stands alone or before the subscriber's, as the gateway's method has it. */
static void leads_to_ported_subscriber(struct test *t, enum direction direction, struct callee callee)
{
	const char *subscriber = filled(t, pixit_of(t)->numbers.sip_side, '0');
	struct call *alone = call_ported(t, direction, callee.pattern, subscriber,
	                                 ALL(IS("called_directory.nature", NATURE_NATIONAL),
	                                     IS("called_directory.plan", PLAN_E164),
	                                     TEXT("called_directory.digits", subscriber)));

	if (plain_call_comes_out(alone, direction))
		return;
	/* The next INVITE with that number is not this call's. */
	alone->numbers.count--;
	expect_routed(
		call_ported(t, direction, format("%s%s", callee.pattern, subscriber), subscriber, ANYTHING),
		direction);
}

static void try_range(struct test *t, struct step *step)
{
	struct range_step *trial = OWNER_OF(step, struct range_step, step);
	const struct range *range = trial->range;

	range->try_number(t, trial->direction,
	                  (struct callee){ filled(t, range->pattern, trial->digit), range->country });
	trial->is_excused = reach_of(t, trial->direction) == REACH_NONE && range->try_number != is_too_short;
}

/* Each digit is tried in every place that has an x. */
static void check_range(struct examination *examination, enum direction direction, const struct range *range)
{
	const char *digits = number_pattern_capacity(range->pattern) > 1 ? DECIMAL_DIGITS : "0";
	const size_t failures = examination->failures;
	const size_t warnings = examination->warned.count;
	struct range_step trial = { { range->name, range->settings, try_range }, range, direction, '0', false };
	bool all_done = true;

	/* A call on a foreign circuit ends its step, but is no failure of the range. */
	for (; *digits && examination->failures == failures; digits++) {
		trial.digit = *digits;
		all_done &= examination_try(examination, &trial.step);
		if (trial.is_excused ||
		    (range->try_number == is_too_short && examination->warned.count > warnings))
			return;
	}
	if (all_done)
		examination_print("ok", "%s", range->name);
}

#define ROUTED(key) \
	{ \
		"The numbers of numbers." #key " are routed", "numbers." #key, numbers->key, NULL, is_routed \
	}

void check_ranges(struct examination *examination, enum direction direction, bool with_usual)
{
	const struct number_settings *numbers = &examination->bench->pixit->numbers;
	const char *isup_side = with_usual ? numbers->isup_side : NULL;
	const struct range from_sip[] = {
		{ "The ISUP-side lane numbers are routed", "numbers.isup_side", isup_side, NULL, is_routed },
		{ "The foreign country is routed", "numbers.foreign_country_code and numbers.foreign",
		  numbers->foreign ? numbers->foreign : isup_side, numbers->foreign_country_code, is_routed },
		ROUTED(no_fallback),
		ROUTED(no_user_groups),
		{ "The numbers of numbers.routing_number are routed", "numbers.routing_number",
		  with_usual ? numbers->routing_number : NULL, NULL, routes_ported_subscriber },
		{ "The numbers of numbers.incomplete are too short", "numbers.incomplete", numbers->incomplete,
		  NULL, is_too_short },
	};
	const struct range from_isup[] = {
		{ "The numbers of numbers.sip_foreign are routed",
		  "numbers.sip_foreign and numbers.foreign_country_code", numbers->sip_foreign,
		  numbers->foreign_country_code, is_routed },
		ROUTED(known_length),
		ROUTED(longest),
		ROUTED(open_length),
		ROUTED(overlap),
		ROUTED(pstn_transit),
		{ "The numbers of numbers.sip_routing_number are routed", "numbers.sip_routing_number",
		  with_usual ? numbers->sip_routing_number : NULL, NULL, leads_to_ported_subscriber },
		{ "The SIP-side lane numbers are routed", "numbers.sip_side",
		  with_usual ? numbers->sip_side : NULL, NULL, is_routed },
	};
	const struct range *ranges = direction == FROM_SIP ? from_sip : from_isup;
	const size_t count = direction == FROM_SIP ? COUNT_OF(from_sip) : COUNT_OF(from_isup);

	EACH(range, ranges, count)
		if (range->pattern)
			check_range(examination, direction, range);
}
