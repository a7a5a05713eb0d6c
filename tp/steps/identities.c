#include "tp/steps/identities.h"

#include "tp/steps/elements.h"
#include "tp/steps/from_isup.h"
#include "tp/steps/from_sip.h"

const struct presentation_row presentation_rows[] = { { "VA_01", PRESENTATION_RESTRICTED },
	                                              { "VA_02", PRESENTATION_ALLOWED } };

const struct privacy_row privacy_rows[] = {
	{ "Privacy_VA_01", "header", PRESENTATION_RESTRICTED },
	{ "Privacy_VA_02", "user", PRESENTATION_RESTRICTED },
	{ "Privacy_VA_03", "none", PRESENTATION_ALLOWED },
	{ "Privacy_VA_04", "id", PRESENTATION_RESTRICTED },
	{ "Privacy_VA_05", NULL, PRESENTATION_ALLOWED },
};

static struct party national_party(const struct call *call, const char *number)
{
	return (struct party){ global_number(call, number), NATURE_NATIONAL, number };
}

struct party sip_side_party(const struct call *call)
{
	return national_party(call, sip_side_number(call));
}

struct party isup_side_party(const struct call *call)
{
	return national_party(call, isup_side_number(call));
}

struct party party_new(struct call *call, enum nature_of_address nature)
{
	const struct pixit *pixit = pixit_of(test_of(call));
	const char *number = call_take_number(call, pixit->numbers.sip_side);

	if (nature == NATURE_NATIONAL)
		return national_party(call, number);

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

struct term number_in_either_form(const char *parameter, struct party party)
{
	const char *nature = format("%s.nature", parameter);
	const char *digits = format("%s.digits", parameter);

	return ANY(ALL(IS(nature, NATURE_NATIONAL), DIGITS(digits, party.digits)),
	           ALL(IS(nature, NATURE_INTERNATIONAL), DIGITS(digits, party.global + 1)));
}

struct term screened_party(const char *parameter, struct party party, enum presentation presentation,
                           enum screening screening)
{
	return ALL(party_in(parameter, party), IS(format("%s.presentation", parameter), presentation),
	           IS(format("%s.screening", parameter), screening));
}

struct term additional_party(enum number_qualifier qualifier, struct party party, struct term presentation)
{
	return ELEMENT("generic_number", IS("generic_number.qualifier", qualifier),
	               party_in("generic_number", party), IS("generic_number.incomplete", NO),
	               IS("generic_number.screening", SCREENING_NOT_VERIFIED), presentation);
}

const char *party_uri(const struct call *call, struct party party)
{
	return format("sip:%s@%s;user=phone", party.global, pixit_of(test_of(call))->sip.domain);
}

struct term asserted(const struct call *call, struct party party)
{
	return HEADER("P-Asserted-Identity", format("<%s>", sip_phone_uri(call, party.global)));
}

struct term privacy_header(const char *privacy)
{
	return privacy ? HEADER("Privacy", privacy) : ABSENT("Privacy");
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
	return screened_party("connected", party, presentation, SCREENING_NETWORK_PROVIDED);
}

struct party as_international(struct party party)
{
	return (struct party){ party.global, NATURE_INTERNATIONAL, party.global + 1 };
}

struct party as_passed_on(const struct call *call, struct party party)
{
	return pixit_of(test_of(call))->numbers.tester_abroad ? as_international(party) : party;
}

struct party as_called(const struct call *call, const char *global)
{
	const struct number_settings *numbers = &pixit_of(test_of(call))->numbers;
	const char *national = text_after(global + 1, numbers->tester_abroad ? numbers->foreign_country_code
	                                                                     : numbers->country_code);

	return national ? (struct party){ global, NATURE_NATIONAL, national }
	                : (struct party){ global, NATURE_INTERNATIONAL, global + 1 };
}
