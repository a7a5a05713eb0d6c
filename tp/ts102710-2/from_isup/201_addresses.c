/* The Request-URI and To: the called number, portability and carrier selection. */
#include "tp/ts102710-2/suite.h"

static struct term phone_uri(const char *uri, const char *number)
{
	return ALL(TEXT(format("%s.number", uri), number), TEXT(format("%s.user", uri), "phone"));
}

/* One of the gateway's own country would also pass a gateway that goes by the digits, and not by the nature. */
static const char *international_number(struct call *call)
{
	const struct number_settings *numbers = &pixit_of(test_of(call))->numbers;

	if (numbers->sip_foreign)
		return format("+%s%s", numbers->foreign_country_code,
		              call_take_number(call, numbers->sip_foreign));
	note(test_of(call),
	     "the PIXIT has no numbers.sip_foreign, so the number is of the gateway's own country");
	return global_number(call, sip_side_number(call));
}

static void called_number_goes_into(struct test *t, const char *uri)
{
	struct call *call = call_new(t);
	const bool national = variant_is(t, "national");
	const char *number = national ? global_number(call, sip_side_number(call)) : international_number(call);

	isup_send(call, IAM, IS("called.nature", national ? NATURE_NATIONAL : NATURE_INTERNATIONAL),
	          CALLED(format("%s" END_OF_PULSING, national ? sip_side_number(call) : number + 1)));
	expect_invite(call, phone_uri(uri, number));
}

TP(TP_201_024,
   .title = "The called number becomes a global number in the Request-URI",
   .clause = "7.2.3.2.2.1",
   .variants = "national international",
   .broken_by = "change request_uri.number in INVITE; remove request_uri.user from INVITE")
{
	called_number_goes_into(t, "request_uri");
}

TP(TP_201_025,
   .title = "The called number becomes a global number in To",
   .clause = "7.2.3.2.2.1",
   .erratum = "The text speaks of the Request-URI, as TP_201_024 does. The name and the SIP values say To.",
   .variants = "national international",
   .broken_by = "change To.number in INVITE; remove To.user from INVITE")
{
	called_number_goes_into(t, "To");
}

static struct term ported_in(struct call *call, const char *uri, const char *routing_number)
{
	return ALL(TEXT(format("%s.number", uri), global_number(call, sip_side_number(call))),
	           TEXT(format("%s.rn", uri), global_number(call, routing_number)),
	           PRESENT(format("%s.npdi", uri)));
}

static void expect_ported_invite(struct call *call, const char *routing_number)
{
	expect_invite(call, ported_in(call, "request_uri", routing_number),
	              ported_in(call, "To", routing_number));
}

static const struct value_row directory_method_rows[] = {
	{ "national", NATURE_NATIONAL },
	{ "routing_national", NATURE_ROUTING_NATIONAL },
	{ "routing_network_specific", NATURE_ROUTING_NETWORK_SPECIFIC },
};

TP_ROWS(TP_201_039, directory_method_rows,
        .title = "A separate directory number is the user, and the called number its rn",
        .clause = "7.2.3.2.2A1.1",
        .selection = "PICS 6.2.2/1",
        .erratum = "The three natures of address are printed for the called directory number. They are those "
                   "of a routing number, so the case gives them to the called party number, which holds it.",
        .broken_by = "change request_uri.rn in INVITE; remove To.npdi from INVITE")
{
	struct call *call = call_new(t);
	const char *routing_number = pixit_number(call, sip_routing_number);

	isup_send(call, IAM, IS("called.nature", row->value),
	          CALLED(format("%s" END_OF_PULSING, routing_number)),
	          IS("called_directory.nature", NATURE_NATIONAL), IS("called_directory.plan", PLAN_E164),
	          TEXT("called_directory.digits", sip_side_number(call)));
	expect_ported_invite(call, routing_number);
}

static const struct value_row concatenated_method_rows[] = {
	{ "concatenated", NATURE_ROUTING_CONCATENATED },
	{ "national", NATURE_NATIONAL },
};

TP_ROWS(TP_201_040, concatenated_method_rows,
        .title = "A concatenated called number is split into rn and the user",
        .clause = "7.2.3.2.2A1.2",
        .selection = "PICS 6.2.2/2",
        .broken_by = "change request_uri.number in INVITE; remove To.rn from INVITE")
{
	struct call *call = call_new(t);
	const char *routing_number = pixit_number(call, sip_routing_number);

	isup_send(call, IAM, IS("called.nature", row->value),
	          CALLED(format("%s%s" END_OF_PULSING, routing_number, sip_side_number(call))));
	expect_ported_invite(call, routing_number);
}

static const struct value_row routing_method_rows[] = {
	{ "national", ROUTING_NUMBER_NATIONAL },
	{ "network_specific", ROUTING_NUMBER_NETWORK_SPECIFIC },
};

TP_ROWS(TP_201_041, routing_method_rows,
        .title = "A separate network routing number becomes rn",
        .clause = "7.2.3.2.2A1.3",
        .selection = "PICS 6.2.2/3",
        .erratum = "The ISUP values list a third nature of address, a plain national number. The text does "
                   "not, and the parameter has no such code.",
        .broken_by = "change To.rn in INVITE; remove request_uri.npdi from INVITE")
{
	struct call *call = call_new(t);
	const char *routing_number = pixit_number(call, sip_routing_number);

	isup_send(call, IAM, IS("routing_number.plan", PLAN_E164), IS("routing_number.nature", row->value),
	          TEXT("routing_number.digits", routing_number));
	expect_ported_invite(call, routing_number);
}

static struct term through_carrier(const struct test *t)
{
	return ALL(IS("tns.type", NETWORK_ID_NATIONAL), TEXT("tns.digits", pixit_of(t)->numbers.carrier_code));
}

TP(TP_201_042,
   .title = "Transit network selection becomes cic",
   .clause = "7.2.3.2.2B.1",
   .selection = "PICS 6.2.2/5 AND PICS 6.2.2/8",
   .broken_by = "remove request_uri.cic from INVITE")
{
	struct call *call = call_from_isup(t, through_carrier(t));
	const char *carrier = pixit_of(t)->numbers.carrier_code;

	/* RFC 4694 has a local and a global form. */
	expect_invite(call, TEXT("request_uri.cic", carrier, global_number(call, carrier)));
}

static const struct {
	const char *name;
	long selection;
	const char *indicator;
} dial_around_rows[] = {
	{ "SIP_dai_VA_01", NO_INDICATION, "no-ind" },
	{ "SIP_dai_VA_02", CARRIER_PRESUBSCRIBED, "presub" },
	{ "SIP_dai_VA_03", CARRIER_PRESUBSCRIBED_AND_DIALLED, "presub-da" },
	{ "SIP_dai_VA_04", CARRIER_PRESUBSCRIBED_DIALLING_UNKNOWN, "presub-daUnkwn" },
	{ "SIP_dai_VA_05", CARRIER_DIALLED_NOT_PRESUBSCRIBED, "da" },
	{ "SIP_dai_VA_06", CARRIER_DIALLED, "presubUnkwn-da" },
	{ "SIP_dai_VA_07", CARRIER_CHOSEN_BY_OPERATOR, "operator" },
};

TP_ROWS(TP_201_042A, dial_around_rows,
        .title = "Carrier selection information becomes dai",
        .clause = "7.2.3.2.2.8",
        .selection = "PICS 6.2.2/5 AND PICS 6.2.2/9",
        .erratum = "This is the second purpose that is numbered TP_201_042. Its table prints \"no ind\", "
                   "which a URI cannot hold; the case expects no-ind.",
        .broken_by = "change request_uri.dai in INVITE; remove request_uri.dai from INVITE")
{
	struct call *call = call_from_isup(t, through_carrier(t), IS("carrier_selection", row->selection));

	expect_invite(call, TEXT("request_uri.dai", row->indicator));
}
