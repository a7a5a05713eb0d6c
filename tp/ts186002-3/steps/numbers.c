#include "tp/ts186002-3/steps/numbers.h"

#include "tp/steps/from_isup.h"
#include "tp/steps/from_sip.h"
#include "tp/ts186002-3/steps/calls.h"

#include <string.h>

const struct nature_row caller_nature_rows[] = { { "VA_01", NATURE_NATIONAL },
	                                         { "VA_02", NATURE_INTERNATIONAL } };

struct term isup_caller(const struct call *call, enum presentation presentation, enum screening screening)
{
	return screened_party("calling", isup_side_party(call), presentation, screening);
}

struct term network_caller(struct party party, enum presentation presentation)
{
	return screened_party("calling", party, presentation, SCREENING_NETWORK_PROVIDED);
}

struct term additional_caller(struct party party, enum presentation presentation)
{
	return additional_party(ADDITIONAL_CALLING_NUMBER, party, SHOWN_AS(presentation));
}

struct term generic_number(enum number_qualifier qualifier, struct party party, enum presentation presentation,
                           enum screening screening)
{
	return ELEMENT("generic_number", IS("generic_number.qualifier", qualifier),
	               screened_party("generic_number", party, presentation, screening),
	               IS("generic_number.incomplete", NO));
}

struct term subaddress_of(const char *party)
{
	return ALL(IS(format("atp.%s_subaddress.type", party), SUBADDRESS_NSAP),
	           TEXT(format("atp.%s_subaddress.information", party), NSAP_IA5 "34373131"));
}

static struct term shown_in_from(const struct call *call, struct party party)
{
	return TEXT("From.uri", party_uri(call, party));
}

struct term headers_for(const struct call *call, struct party asserted_party, struct party shown,
                        enum presentation presentation)
{
	if (presentation == ALLOWED)
		return ALL(asserted(call, asserted_party), shown_in_from(call, shown));
	return ALL(asserted(call, asserted_party), TEXT("From.uri", ANONYMOUS_URI), privacy_header("id"));
}

struct term no_caller_in_headers(void)
{
	return ALL(ABSENT("P-Asserted-Identity"), TEXT("From.uri", ANONYMOUS_URI));
}

struct party foreign_callee(struct call *call)
{
	const struct pixit *pixit = pixit_of(test_of(call));
	const char *number = call_take_number(call, pixit->numbers.foreign ? pixit->numbers.foreign
	                                                                   : pixit->numbers.isup_side);

	return as_international(
		(struct party){ .global = format("+%s%s", pixit->numbers.foreign_country_code, number) });
}

struct term to_destination(struct call *call)
{
	if (!pics_claims(test_of(call), "1/7"))
		return ANYTHING;

	const struct party callee = foreign_callee(call);

	return ALL(DIAL(callee.global), IS("called.nature", callee.nature),
	           CALLED(format("%s" END_OF_PULSING, callee.digits)));
}

struct party in_final_form(struct test *t, const char *item, struct party party)
{
	return pics_claims(t, item) ? as_international(party) : party;
}

void identity_gives_iam(struct call *call, struct term invite, struct term iam)
{
	invite_gives_iam(call, ALL(to_destination(call), invite), iam);
}

void identity_passes_to_isup(struct call *call, struct term headers, struct term identity)
{
	sip_invite(call, WITH_IAM, to_destination(call), headers, identity);
	expect_call_set_up(call, identity, parts_as_sent(call, IAM, "calling"));
	expect_ringing_and_answer_in_sip_i(call);
}

void caller_gives_iam(struct call *call, enum presentation presentation, struct term iam)
{
	const struct party caller = sip_side_party(call);

	identity_gives_iam(
		call,
		ALL(headers_for(call, caller, caller, presentation), network_caller(caller, presentation)),
		iam);
}

void callers_give_iam(struct call *call, struct party additional, enum presentation presentation,
                      struct term iam)
{
	const struct party caller = sip_side_party(call);

	identity_gives_iam(call,
	                   ALL(headers_for(call, caller, additional, presentation),
	                       network_caller(caller, presentation),
	                       additional_caller(additional, presentation)),
	                   iam);
}

static struct party written_as(struct party party, enum nature_of_address nature)
{
	return nature == NATURE_INTERNATIONAL ? as_international(party) : party;
}

void asserted_identity_wins(struct test *t, enum presentation presentation, enum nature_of_address nature)
{
	struct call *call = call_new(t);
	const struct party caller = sip_side_party(call);
	/* Another number, so that From cannot pass for the source. */
	const struct party shown = party_new(call, NATURE_NATIONAL);
	const struct term carried = variant_is(t, "none")
	                                    ? ABSENT("calling")
	                                    : network_caller(party_new(call, NATURE_NATIONAL), presentation);

	identity_gives_iam(call, ALL(headers_for(call, caller, shown, presentation), carried),
	                   network_caller(written_as(caller, nature), presentation));
}

void from_header_wins(struct test *t, enum presentation presentation, enum nature_of_address nature)
{
	struct call *call = call_new(t);
	const struct party caller = sip_side_party(call);
	const struct party shown = party_new(call, NATURE_NATIONAL);
	const struct term carried = variant_is(t, "none")
	                                    ? ANYTHING
	                                    : additional_caller(party_new(call, NATURE_NATIONAL), presentation);

	identity_gives_iam(call,
	                   ALL(headers_for(call, caller, shown, presentation), shown_in_from(call, shown),
	                       network_caller(caller, presentation), carried),
	                   ELEMENT("generic_number", IS("generic_number.qualifier", ADDITIONAL_CALLING_NUMBER),
	                           screened_party("generic_number", written_as(shown, nature), presentation,
	                                          SCREENING_NOT_VERIFIED)));
}

void callers_give_headers(struct test *t, const struct nature_row *row, enum presentation presentation,
                          bool with_additional, struct term privacy)
{
	struct call *call = call_new(t);
	const struct party caller = party_new(call, row->nature);
	const struct party additional = party_new(call, row->nature);
	const struct term alone = presentation == ALLOWED ? TEXT("From.number", caller.global)
	                                                  : TEXT("From.address", ANONYMOUS_URI);

	isup_send(call, IAM, network_caller(caller, presentation),
	          with_additional ? additional_caller(additional, ALLOWED) : ANYTHING);

	const struct message *invite =
		expect_invite(call, CARRIES(IAM), TEXT("P-Asserted-Identity.number", caller.global),
	                      with_additional ? TEXT("From.number", additional.global) : alone, privacy);
	const char *from = message_text(invite, "From");

	/* Nor may a display name or a parameter give the number away. */
	if (presentation == RESTRICTED && strstr(from, caller.digits))
		expect_also(invite, TEXT_IS_NOT("From", from));
	expect_ringing_and_answer_on_isup(call);
}

struct party with_prefix(struct test *t, struct party party)
{
	const char *prefix = pixit_of(t)->numbers.international_prefix;

	require(t, prefix, "the case needs numbers.international_prefix in the PIXIT");
	return (struct party){ party.global, NATURE_UNKNOWN, format("%s%s", prefix, party.digits) };
}

struct term national_number_in(struct call *call, const char *field, const char *number)
{
	const char *global = global_number(call, number);

	return TEXT(field, global, global + 1, number, format("0%s", number));
}
