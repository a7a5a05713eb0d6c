/* CLIP on calls from ISUP. */
#include "tp/ts186002-3/steps/numbers.h"
#include "tp/ts186002-3/suite.h"

TP(TP401001,
   .title = "A calling number from the network goes into the encapsulated IAM",
   .clause = "7.1.3 and B.1",
   .broken_by = "change calling.screening in INVITE; change calling.presentation in INVITE")
{
	struct call *call = call_new(t);

	iam_passes_to_sip_i(call, isup_caller(call, ALLOWED, SCREENING_NETWORK_PROVIDED));
}

TP(TP401002,
   .title = "A calling number from the network goes into the encapsulated IAM, with its subaddress",
   .clause = "7.1.3 and B.1",
   .broken_by = "remove atp from INVITE")
{
	struct call *call = call_new(t);

	iam_passes_to_sip_i(
		call, ALL(isup_caller(call, ALLOWED, SCREENING_NETWORK_PROVIDED), subaddress_of("calling")));
}

TP(TP401003,
   .title = "A calling number that the network has verified goes into the encapsulated IAM",
   .clause = "7.1.3 and B.1",
   .broken_by = "change calling.screening in INVITE; change calling.presentation in INVITE")
{
	struct call *call = call_new(t);

	iam_passes_to_sip_i(call, isup_caller(call, ALLOWED, SCREENING_PASSED));
}

TP(TP401004,
   .title = "A calling number that the network has verified goes into the encapsulated IAM, with its "
            "subaddress",
   .clause = "7.1.3 and B.1",
   .broken_by = "remove atp from INVITE")
{
	struct call *call = call_new(t);

	iam_passes_to_sip_i(call, ALL(isup_caller(call, ALLOWED, SCREENING_PASSED), subaddress_of("calling")));
}

TP(TP401005,
   .title = "A calling number with an additional one goes into the encapsulated IAM",
   .clause = "7.1.3 and B.1",
   .broken_by = "remove generic_number from INVITE")
{
	struct call *call = call_new(t);

	iam_passes_to_sip_i(call, ALL(isup_caller(call, ALLOWED, SCREENING_NETWORK_PROVIDED),
	                              additional_caller(party_new(call, NATURE_NATIONAL), ALLOWED)));
}

TP(TP401006,
   .title = "A calling number with an additional one goes into the encapsulated IAM, with its subaddress",
   .clause = "7.1.3 and B.1",
   .broken_by = "remove atp from INVITE")
{
	struct call *call = call_new(t);

	iam_passes_to_sip_i(call, ALL(isup_caller(call, ALLOWED, SCREENING_NETWORK_PROVIDED),
	                              additional_caller(party_new(call, NATURE_NATIONAL), ALLOWED),
	                              subaddress_of("calling")));
}

TP(TP401016,
   .title = "An incoming international exchange makes a home calling number national",
   .clause = "6.1.3.6 and B.1",
   .selection = "PICS 1/8",
   .broken_by = "set calling.nature to 4 in INVITE")
{
	struct call *call = call_new(t);
	const struct party caller = isup_side_party(call);

	iam_gives_invite(call, ALL(FROM_ABROAD, network_caller(as_international(caller), ALLOWED)),
	                 network_caller(caller, ALLOWED));
}

TP(TP401017,
   .title = "An incoming international exchange makes a home additional calling number national",
   .clause = "6.1.3.6 and B.1",
   .selection = "PICS 1/8",
   .erratum = "The screening indicator is printed as 00 on one side and as 11 on the other, and the text does "
              "not speak of it. It is not judged.",
   .broken_by = "set generic_number.nature to 4 in INVITE")
{
	struct call *call = call_new(t);
	const struct party additional = party_new(call, NATURE_NATIONAL);

	iam_gives_invite(call,
	                 ALL(FROM_ABROAD, network_caller(as_international(isup_side_party(call)), ALLOWED),
	                     additional_caller(as_international(additional), ALLOWED)),
	                 ELEMENT("generic_number", IS("generic_number.qualifier", ADDITIONAL_CALLING_NUMBER),
	                         party_in("generic_number", additional), SHOWN_AS(ALLOWED)));
}

TP(TP401020,
   .title = "With no calling number, From is anonymous and nothing is asserted",
   .clause = "7.1.3 and B.1",
   .broken_by = "set P-Asserted-Identity to <tel:+1> in INVITE; "
                "set From.address to sip:x@example.net in INVITE")
{
	iam_gives_invite(
		call_new(t), ABSENT("calling"),
		ALL(ABSENT("P-Asserted-Identity"), TEXT("From.address", ANONYMOUS_URI), ABSENT("Privacy")));
}

TP_ROWS(TP401021, caller_nature_rows,
        .title = "An additional calling number alone goes into From",
        .clause = "7.1.3 and B.1",
        .broken_by = "change From.number in INVITE")
{
	struct call *call = call_new(t);
	const struct party additional = party_new(call, row->nature);

	iam_gives_invite(
		call, ALL(ABSENT("calling"), additional_caller(additional, ALLOWED)),
		ALL(ABSENT("P-Asserted-Identity"), TEXT("From.number", additional.global), ABSENT("Privacy")));
}

TP_ROWS(TP401022, caller_nature_rows,
        .title = "A calling number alone goes into P-Asserted-Identity and From",
        .clause = "7.1.3 and B.1",
        .erratum = "From is to have the additional calling number, though the IAM has none, and the parameter "
                   "values print Privacy: id against the text. The case expects the calling number, and no id.",
        .broken_by = "remove P-Asserted-Identity from INVITE; set Privacy to id in INVITE")
{
	callers_give_headers(t, row, ALLOWED, false, LACKS("Privacy", "id"));
}

TP_ROWS(TP401023, caller_nature_rows,
        .title = "The calling number goes into P-Asserted-Identity, and the additional one into From",
        .clause = "7.1.3 and B.1",
        .broken_by = "change From.number in INVITE")
{
	callers_give_headers(t, row, ALLOWED, true, LACKS("Privacy", "id"));
}
