#include "tp/ts102710-2/steps/identities.h"

#include "tp/ts102710-2/steps/elements.h"
#include "tp/ts102710-2/steps/from_isup.h"
#include "tp/ts102710-2/steps/from_sip.h"

struct party party_new(struct call *call, enum nature_of_address nature)
{
	const struct pixit *pixit = pixit_of(test_of(call));
	const char *number = call_take_number(call, pixit->numbers.sip_side);

	if (nature == NATURE_NATIONAL)
		return (struct party){ global_number(call, number), nature, number };
	require(test_of(call), pixit->numbers.foreign_country_code,
	        "the case needs numbers.foreign_country_code in the PIXIT");

	const char *global = format("+%s%s", pixit->numbers.foreign_country_code, number);

	return (struct party){ global, nature, global + 1 };
}

enum nature_of_address nature_variant(struct test *t)
{
	return variant_is(t, "national") ? NATURE_NATIONAL : NATURE_INTERNATIONAL;
}

struct term party_in(const char *parameter, struct party party)
{
	return ALL(IS(format("%s.nature", parameter), party.nature),
	           IS(format("%s.plan", parameter), PLAN_E164),
	           TEXT(format("%s.digits", parameter), party.digits));
}

const char *party_uri(const struct call *call, struct party party)
{
	return format("sip:%s@%s;user=phone", party.global, pixit_of(test_of(call))->sip.domain);
}

struct term asserted(const struct call *call, struct party party)
{
	return HEADER("P-Asserted-Identity", format("<%s>", party_uri(call, party)));
}

struct term privacy_header(const char *privacy)
{
	return privacy ? HEADER("Privacy", privacy) : ANYTHING;
}

void answer_as_at(struct source_line where, struct call *call, enum isup_type type, struct term response,
                  struct term expected)
{
	if (type == ANM)
		preamble_acm_for(call, 180);
	answer_gives_at(where, call, response, type, expected);
}

void answer_from_isup_at(struct source_line where, struct call *call, enum isup_type type, struct term answer,
                         struct term expected)
{
	if (type == ANM)
		preamble_progress(call, 180, CALLEE_FREE);
	isup_stimulus(call, type, answer);
	sip_expect_response_at(where, sip_latest(call, "INVITE"), 200, expected);
}

struct term connected_party(struct party party, enum presentation presentation)
{
	return ALL(party_in("connected", party), IS("connected.presentation", presentation),
	           IS("connected.screening", SCREENING_NETWORK_PROVIDED));
}
