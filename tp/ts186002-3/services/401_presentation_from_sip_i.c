/* CLIP on calls from SIP-I. */
#include "tp/ts186002-3/steps/numbers.h"
#include "tp/ts186002-3/suite.h"

static void unavailable_caller_gives(struct test *t, enum screening screening, struct term iam)
{
	identity_gives_iam(call_new(t),
	                   ALL(no_caller_in_headers(), ABSENT("calling"), IS("calling.screening", screening),
	                       IS("calling.presentation", PRESENTATION_NOT_AVAILABLE)),
	                   iam);
}

TP(TP401007,
   .title = "By agreement, a calling number is discarded",
   .clause = "6.1.3.6 and B.1",
   .selection = "PICS 6/8",
   .broken_by = "set calling.digits to 123 in IAM")
{
	struct call *call = call_new(t);

	expect_discarded(call, PCO_ISUP, sip_side_number(call));
	caller_gives_iam(call, ALLOWED, ABSENT("calling"));
}

TP(TP401008,
   .title = "By agreement, an additional calling number is discarded",
   .clause = "6.1.3.6 and B.1",
   .selection = "PICS 6/7",
   .erratum = "The parameter values speak of the calling number. The case follows the text, and judges the "
              "additional one alone.",
   .broken_by = "set generic_number.qualifier to 6 in IAM")
{
	struct call *call = call_new(t);
	const struct party additional = party_new(call, NATURE_NATIONAL);

	expect_discarded(call, PCO_ISUP, additional.digits);
	callers_give_iam(call, additional, ALLOWED, NO_ADDITIONAL(ADDITIONAL_CALLING_NUMBER));
}

TP(TP401009,
   .title = "A calling number that is not available is left out",
   .clause = "6.1.3.6 and B.1",
   .selection = "PICS 6/6",
   .broken_by = "set calling.digits to 123 in IAM")
{
	unavailable_caller_gives(t, SCREENING_NETWORK_PROVIDED, ABSENT("calling"));
}

TP(TP401010,
   .title = "The calling number goes on as it was carried",
   .clause = "6.1.3.6 and B.1",
   .selection =  KEEPS_CALLER,
   .erratum = ERRATUM_KEPT " " ERRATUM_FORM,
   .broken_by = "change calling.digits in IAM; change calling.screening in IAM")
{
	struct call *call = call_new(t);
	const struct term carried = screened_party("calling", in_final_form(t, "1/7", sip_side_party(call)),
	                                           ALLOWED, SCREENING_PASSED);

	identity_passes_to_isup(call, ANYTHING, carried);
}

TP(TP401011,
   .title = "The additional calling number goes on as it was carried",
   .clause = "6.1.3.6 and B.1",
   .selection =  KEEPS_BOTH_CALLERS,
   .erratum = ERRATUM_KEPT " " ERRATUM_FORM,
   .broken_by = "remove generic_number from IAM; set generic_number.screening to 0 in IAM")
{
	struct call *call = call_new(t);
	const struct party caller = sip_side_party(call);
	const struct party additional = in_final_form(t, "1/7", party_new(call, NATURE_NATIONAL));
	/* From has the same digits, but a number that was made from it would not be verified. */
	const struct term carried =
		generic_number(ADDITIONAL_CALLING_NUMBER, additional, ALLOWED, SCREENING_PASSED);

	identity_gives_iam(
		call,
		ALL(headers_for(call, caller, additional, ALLOWED), network_caller(caller, ALLOWED), carried),
		carried);
}

TP(TP401012,
   .title = "With no calling number, the additional one is left out too",
   .clause = "6.1.3.6 and B.1",
   .broken_by = "set generic_number.qualifier to 6 in IAM")
{
	struct call *call = call_new(t);
	const struct party additional = party_new(call, NATURE_NATIONAL);

	expect_discarded(call, PCO_ISUP, additional.digits);
	/* The headers are those that TP401021 demands of the sender of such an IAM. */
	identity_gives_iam(call,
	                   ALL(ABSENT("P-Asserted-Identity"), TEXT("From.uri", party_uri(call, additional)),
	                       ABSENT("calling"), additional_caller(additional, ALLOWED)),
	                   ALL(ABSENT("calling"), ABSENT("generic_number")));
}

TP(TP401013,
   .title = "An outgoing international exchange makes the calling number international",
   .clause = "6.1.3.6 and B.1",
   .selection = "PICS 1/7 AND " KEEPS_CALLER,
   .erratum = ERRATUM_KEPT,
   .broken_by = "set calling.nature to 3 in IAM")
{
	struct call *call = call_new(t);

	caller_gives_iam(call, ALLOWED, network_caller(as_international(sip_side_party(call)), ALLOWED));
}

TP(TP401014,
   .title = "An outgoing international exchange makes the additional calling number international",
   .clause = "6.1.3.6 and B.1",
   .selection = "PICS 1/7 AND " KEEPS_BOTH_CALLERS,
   .erratum = ERRATUM_KEPT,
   .broken_by = "set generic_number.nature to 3 in IAM")
{
	struct call *call = call_new(t);
	const struct party additional = party_new(call, NATURE_NATIONAL);

	callers_give_iam(call, additional, ALLOWED,
	                 ALL(network_caller(as_international(sip_side_party(call)), ALLOWED),
	                     additional_caller(as_international(additional), ALLOWED)));
}

TP(TP401015,
   .title = "An outgoing international exchange discards an incomplete calling number",
   .clause = "6.1.3.6 and B.1",
   .selection = "PICS 1/7 AND NOT PICS 1/9",
   .broken_by = "set calling.digits to 123 in IAM")
{
	struct call *call = call_new(t);

	expect_discarded(call, PCO_ISUP, sip_side_number(call));
	identity_gives_iam(call, ALL(no_caller_in_headers(), IS("calling.incomplete", YES)), ABSENT("calling"));
}

TP(TP401018,
   .title = "An international calling number gets a prefix, and an unknown nature",
   .clause = "6.1.3.6 and B.1",
   .selection = "PICS 1/7 AND " KEEPS_CALLER,
   .erratum = ERRATUM_KEPT " The prefix is a national option with no PICS item, so the case is `inconc` "
              "without numbers.international_prefix.",
   .broken_by = "set calling.nature to 4 in IAM; change calling.digits in IAM")
{
	struct call *call = call_new(t);
	const struct party caller = party_new(call, NATURE_INTERNATIONAL);

	identity_gives_iam(call,
	                   ALL(headers_for(call, caller, caller, ALLOWED), network_caller(caller, ALLOWED)),
	                   party_in("calling", with_prefix(t, caller)));
}

TP(TP401019,
   .title = "A calling number that is not available is marked as from the network",
   .clause = "6.1.3.6 and B.1",
   .selection = "NOT PICS 6/6 AND " KEEPS_CALLER,
   .erratum = ERRATUM_KEPT " The parameter values print address signals, which Q.763 leaves out of such a "
              "number. None are sent or judged.",
   .broken_by = "set calling.screening to 0 in IAM")
{
	/* With the right screening in the stimulus, a gateway that only copies it would pass. */
	break_rule_on_purpose(t, "isup.address-not-available");
	unavailable_caller_gives(t, SCREENING_NOT_VERIFIED,
	                         ALL(IS("calling.presentation", PRESENTATION_NOT_AVAILABLE),
	                             IS("calling.screening", SCREENING_NETWORK_PROVIDED)));
}

TP(TP401024,
   .title = "P-Asserted-Identity gives an international calling number where the IAM has none or another",
   .clause = "6.1.3.6 and B.1",
   .selection = "PICS 1/7 AND " KEEPS_CALLER,
   .variants = NONE_OR_OTHER,
   .erratum = ERRATUM_KEPT " " ERRATUM_INCOMPLETE,
   .broken_by = "change calling.digits in IAM; change calling.presentation in IAM")
{
	asserted_identity_wins(t, ALLOWED, NATURE_INTERNATIONAL);
}

TP(TP401025,
   .title = "P-Asserted-Identity gives a national calling number where the IAM has none or another",
   .clause = "6.1.3.6 and B.1",
   .selection = "NOT PICS 1/7 AND " KEEPS_CALLER,
   .variants = NONE_OR_OTHER,
   .erratum = ERRATUM_KEPT " " ERRATUM_INCOMPLETE,
   .broken_by = "change calling.digits in IAM; change calling.presentation in IAM")
{
	asserted_identity_wins(t, ALLOWED, NATURE_NATIONAL);
}

TP(TP401026,
   .title = "From gives an international additional calling number where the IAM has none or another",
   .clause = "6.1.3.6 and B.1",
   .selection = "PICS 1/7 AND " KEEPS_BOTH_CALLERS,
   .variants = NONE_OR_OTHER,
   .erratum = ERRATUM_KEPT " " ERRATUM_INCOMPLETE,
   .broken_by = "change generic_number.digits in IAM; change generic_number.presentation in IAM")
{
	from_header_wins(t, ALLOWED, NATURE_INTERNATIONAL);
}

TP(TP401027,
   .title = "From gives a national additional calling number where the IAM has none or another",
   .clause = "6.1.3.6 and B.1",
   .selection = "NOT PICS 1/7 AND " KEEPS_BOTH_CALLERS,
   .variants = NONE_OR_OTHER,
   .erratum = ERRATUM_KEPT " " ERRATUM_INCOMPLETE,
   .broken_by = "change generic_number.digits in IAM; change generic_number.presentation in IAM")
{
	from_header_wins(t, ALLOWED, NATURE_NATIONAL);
}
