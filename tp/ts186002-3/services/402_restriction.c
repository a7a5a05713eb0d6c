/* CLIR. */
#include "tp/ts186002-3/steps/numbers.h"
#include "tp/ts186002-3/suite.h"

#define KEEPS_RESTRICTED KEEPS_CALLER " AND NOT PICS 6/4"
#define KEEPS_BOTH_RESTRICTED KEEPS_BOTH_CALLERS " AND NOT PICS 6/4 AND NOT PICS 6/5"

TP(TP402001,
   .title = "A restricted calling number from the network goes into the encapsulated IAM",
   .clause = "7.1.3 and B.1",
   .broken_by = "change calling.screening in INVITE; change calling.presentation in INVITE")
{
	struct call *call = call_new(t);

	iam_passes_to_sip_i(call, ALL(isup_caller(call, RESTRICTED, SCREENING_NETWORK_PROVIDED),
	                              ABSENT("generic_number"), ABSENT("atp.calling_subaddress")));
}

TP(TP402002,
   .title = "A restricted calling number from the network goes into the encapsulated IAM, with its subaddress",
   .clause = "7.1.3 and B.1",
   .broken_by = "remove atp from INVITE")
{
	struct call *call = call_new(t);

	iam_passes_to_sip_i(call, ALL(isup_caller(call, RESTRICTED, SCREENING_NETWORK_PROVIDED),
	                              subaddress_of("calling"), ABSENT("generic_number")));
}

TP(TP402003,
   .title = "A restricted calling number that the network has verified goes into the encapsulated IAM",
   .clause = "7.1.3 and B.1",
   .broken_by = "change calling.screening in INVITE; change calling.presentation in INVITE")
{
	struct call *call = call_new(t);

	iam_passes_to_sip_i(call, isup_caller(call, RESTRICTED, SCREENING_PASSED));
}

TP(TP402004,
   .title = "A restricted calling number that the network has verified goes into the encapsulated IAM, with "
            "its subaddress",
   .clause = "7.1.3 and B.1",
   .broken_by = "remove atp from INVITE")
{
	struct call *call = call_new(t);

	iam_passes_to_sip_i(call,
	                    ALL(isup_caller(call, RESTRICTED, SCREENING_PASSED), subaddress_of("calling")));
}

TP(TP402005,
   .title = "A restricted calling number with an additional one goes into the encapsulated IAM",
   .clause = "7.1.3 and B.1",
   .broken_by = "remove generic_number from INVITE")
{
	struct call *call = call_new(t);

	iam_passes_to_sip_i(call, ALL(isup_caller(call, RESTRICTED, SCREENING_NETWORK_PROVIDED),
	                              additional_caller(party_new(call, NATURE_NATIONAL), RESTRICTED)));
}

TP(TP402006,
   .title = "A restricted calling number with an additional one goes into the encapsulated IAM, with its "
            "subaddress",
   .clause = "7.1.3 and B.1",
   .broken_by = "remove atp from INVITE")
{
	struct call *call = call_new(t);

	iam_passes_to_sip_i(call, ALL(isup_caller(call, RESTRICTED, SCREENING_NETWORK_PROVIDED),
	                              additional_caller(party_new(call, NATURE_NATIONAL), RESTRICTED),
	                              subaddress_of("calling")));
}

TP(TP402007,
   .title = "By agreement, a restricted calling number is discarded",
   .clause = "6.1.3.6 and B.1",
   .selection = "PICS 6/4",
   .broken_by = "set calling.digits to 123 in IAM")
{
	struct call *call = call_new(t);

	expect_discarded(call, PCO_ISUP, sip_side_number(call));
	caller_gives_iam(call, RESTRICTED, ABSENT("calling"));
}

TP(TP402008,
   .title = "By agreement, a restricted additional calling number is discarded",
   .clause = "6.1.3.6 and B.1",
   .selection = "PICS 6/4 AND PICS 6/5",
   .broken_by = "set generic_number.qualifier to 6 in IAM")
{
	struct call *call = call_new(t);
	const struct party additional = party_new(call, NATURE_NATIONAL);

	expect_discarded(call, PCO_ISUP, sip_side_number(call));
	expect_discarded(call, PCO_ISUP, additional.digits);
	callers_give_iam(call, additional, RESTRICTED, ALL(ABSENT("calling"), ABSENT("generic_number")));
}

TP(TP402009,
   .title = "A restricted calling number goes on as it was carried",
   .clause = "6.1.3.6 and B.1",
   .selection =  KEEPS_RESTRICTED,
   .erratum = ERRATUM_KEPT " " ERRATUM_FORM,
   .broken_by = "set calling.presentation to 0 in IAM")
{
	struct call *call = call_new(t);
	const struct party caller = in_final_form(t, "1/7", sip_side_party(call));
	const struct term carried = screened_party("calling", caller, RESTRICTED, SCREENING_PASSED);

	identity_passes_to_isup(call, headers_for(call, caller, caller, RESTRICTED), carried);
}

TP(TP402010,
   .title = "A restricted additional calling number goes on as it was carried",
   .clause = "6.1.3.6 and B.1",
   .selection =  KEEPS_BOTH_RESTRICTED,
   .erratum = ERRATUM_KEPT " " ERRATUM_FORM,
   .broken_by = "set generic_number.presentation to 0 in IAM")
{
	struct call *call = call_new(t);
	const struct party additional = in_final_form(t, "1/7", party_new(call, NATURE_NATIONAL));

	callers_give_iam(call, additional, RESTRICTED, additional_caller(additional, RESTRICTED));
}

TP_ROWS(TP402011, caller_nature_rows,
        .title = "A restricted calling number alone is asserted, with an anonymous From and Privacy",
        .clause = "7.1.3 and B.1",
        .erratum = "P-Asserted-Identity is to have the additional calling number, though the IAM has none. "
                   "The case expects the calling number.",
        .broken_by = "remove Privacy from INVITE; set From.address to tel:+1 in INVITE")
{
	callers_give_headers(t, row, RESTRICTED, false, HAS("Privacy", "id"));
}

TP_ROWS(TP402012, caller_nature_rows,
        .title = "A restricted calling number is asserted with Privacy, and the additional one goes into From",
        .clause = "7.1.3 and B.1",
        .erratum = "The table is headed TP401012. The additional number is one that may be presented.",
        .broken_by = "remove Privacy from INVITE; change From.number in INVITE")
{
	callers_give_headers(t, row, RESTRICTED, true, HAS("Privacy", "id"));
}

TP(TP402013,
   .title = "P-Asserted-Identity with Privacy gives an international calling number where the IAM has none or "
            "another",
   .clause = "6.1.3.6 and B.1",
   .selection = "PICS 1/7 AND " KEEPS_RESTRICTED,
   .variants = NONE_OR_OTHER,
   .erratum = ERRATUM_KEPT " " ERRATUM_INCOMPLETE,
   .broken_by = "change calling.digits in IAM; change calling.presentation in IAM")
{
	asserted_identity_wins(t, RESTRICTED, NATURE_INTERNATIONAL);
}

TP(TP402014,
   .title = "P-Asserted-Identity with Privacy gives a national calling number where the IAM has none or "
            "another",
   .clause = "6.1.3.6 and B.1",
   .selection = "NOT PICS 1/7 AND " KEEPS_RESTRICTED,
   .variants = NONE_OR_OTHER,
   .erratum = ERRATUM_KEPT " " ERRATUM_INCOMPLETE,
   .broken_by = "change calling.digits in IAM; change calling.presentation in IAM")
{
	asserted_identity_wins(t, RESTRICTED, NATURE_NATIONAL);
}

TP(TP402015,
   .title = "From with Privacy gives an international additional calling number where the IAM has none or "
            "another",
   .clause = "6.1.3.6 and B.1",
   .selection = "PICS 1/7 AND " KEEPS_BOTH_RESTRICTED,
   .variants = NONE_OR_OTHER,
   .erratum = ERRATUM_KEPT " " ERRATUM_INCOMPLETE,
   .broken_by = "change generic_number.digits in IAM; change generic_number.presentation in IAM")
{
	from_header_wins(t, RESTRICTED, NATURE_INTERNATIONAL);
}

TP(TP402016,
   .title = "From with Privacy gives a national additional calling number where the IAM has none or another",
   .clause = "6.1.3.6 and B.1",
   .selection = "NOT PICS 1/7 AND " KEEPS_BOTH_RESTRICTED,
   .variants = NONE_OR_OTHER,
   .erratum = ERRATUM_KEPT " " ERRATUM_INCOMPLETE,
   .broken_by = "change generic_number.digits in IAM; change generic_number.presentation in IAM")
{
	from_header_wins(t, RESTRICTED, NATURE_NATIONAL);
}
