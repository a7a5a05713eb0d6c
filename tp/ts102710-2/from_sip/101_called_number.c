/* Sending of the IAM: the called number, number portability and carrier selection. */
#include "tp/steps/identities.h"
#include "tp/ts102710-2/suite.h"

#define ANY_PORTABILITY_METHOD_WITH_STATUS "(PICS 6.2.2/1 OR PICS 6.2.2/2 OR PICS 6.2.2/3) AND PICS 6.2.2/4"
#define ERRATUM_BRACKETS \
	"The selection is printed without brackets. The case reads PICS 6.2.2/4 as applying to all three " \
	"methods."

static struct term e164_not_internal(const char *parameter)
{
	return ALL(IS(format("%s.inn", parameter), INN_NOT_ALLOWED),
	           IS(format("%s.plan", parameter), PLAN_E164));
}

static const char *take_routing_number(struct call *call)
{
	const struct pixit *pixit = pixit_of(test_of(call));
	const char *number = call_take_number(
		call, pixit->numbers.routing_number ? pixit->numbers.routing_number : pixit->numbers.isup_side);

	require(test_of(call), !text_equal(number, isup_side_number(call)),
	        "the case needs a second number: set numbers.routing_number in the PIXIT");
	return number;
}

static void invite_with_parameters(struct call *call, const char *parameters)
{
	sip_invite(call, DIAL(format("%s;%s", global_number(call, isup_side_number(call)), parameters)),
	           retargeted(call));
}

/* Tries both orders of the parameters, and an rn that is no E.164 number. Gives the routing number. */
static const char *invite_ported(struct call *call)
{
	struct test *t = test_of(call);
	const char *routing = take_routing_number(call);

	require(t, !pixit_of(t)->numbers.tester_abroad,
	        "portability is national, and numbers.tester_abroad is set");
	if (variant_is(t, "local_rn"))
		invite_with_parameters(call,
		                       format("npdi;rn=%s;rn-context=%s", routing, global_number(call, "")));
	else
		invite_with_parameters(call, format(variant_is(t, "rn_first") ? "rn=%s;npdi" : "npdi;rn=%s",
		                                    global_number(call, routing)));
	return routing;
}

static const char *carrier_parameter(const struct call *call)
{
	return format("cic=%s", global_number(call, pixit_of(test_of(call))->numbers.carrier_code));
}

static const char *foreign_number(struct call *call)
{
	const struct number_settings *numbers = &pixit_of(test_of(call))->numbers;

	return format("+%s%s", numbers->foreign_country_code,
	              numbers->foreign ? call_take_number(call, numbers->foreign) : isup_side_number(call));
}

TP(TP_101_015,
   .title = "The called number is national in the next exchange's country and international elsewhere",
   .clause = "7.2.3.1.2",
   .variants = "national international",
   .broken_by = "change called.nature in IAM; change called.digits in IAM; set called.inn to 0 in IAM")
{
	const struct number_settings *numbers = &pixit_of(t)->numbers;
	struct call *call = call_new(t);
	const bool to_home = variant_is(t, "national") != numbers->tester_abroad;
	const struct party called =
		as_called(call, to_home ? isup_side_party(call).global : foreign_number(call));

	sip_invite(call, DIAL_GLOBAL(called.global), retargeted(call));
	isup_expect(call, IAM, IS("called.nature", called.nature), DIGITS("called.digits", called.digits),
	            e164_not_internal("called"));
}

TP(TP_101_016,
   .title = "The XML sending complete indication ends the called number with F",
   .clause = "7.2.3.1.2.1",
   .selection = "PICS 6.2.1/21",
   .broken_by = "change called.digits in IAM")
{
	struct call *call = call_new(t);

	sip_invite(call, PRESENT("xml.sending_complete"));
	isup_expect(call, IAM,
	            TEXT("called.digits",
	                 format("%s" END_OF_PULSING, as_called(call, isup_side_party(call).global).digits)));
}

TP(TP_101_035,
   .title = "A ported number goes as a routing number with a separate directory number",
   .clause = "7.2.3.1.2A.1.1",
   .selection = "PICS 6.2.2/1",
   .variants = "rn_first npdi_first local_rn",
   .erratum = "The text gives the called party number a routing number's nature but the dialled digits, and "
              "the directory number the digits of rn; TP_201_039 has them the other way round. One of the two "
              "would misroute the call, so the case expects rn in the called party number, unless the PIXIT "
              "sets values.rn_in_directory_number.",
   .broken_by = "remove called_directory from IAM; change called_directory.digits in IAM; "
                "set called.nature to 4 in IAM")
{
	struct call *call = call_new(t);
	const char *routing = invite_ported(call);
	const char *dialled = isup_side_number(call);
	const bool as_printed = pixit_of(t)->values.rn_in_directory_number;

	isup_expect(call, IAM,
	            ONE_OF("called.nature", NATURE_ROUTING_NATIONAL, NATURE_NATIONAL,
	                   NATURE_ROUTING_NETWORK_SPECIFIC),
	            e164_not_internal("called"), DIGITS("called.digits", as_printed ? dialled : routing),
	            IS("called_directory.nature", NATURE_NATIONAL), e164_not_internal("called_directory"),
	            DIGITS("called_directory.digits", as_printed ? routing : dialled));
}

TP(TP_101_036,
   .title = "A ported number goes as the routing number followed by the directory number",
   .clause = "7.2.3.1.2A.1.2",
   .selection = "PICS 6.2.2/2",
   .variants = "rn_first npdi_first local_rn",
   .broken_by = "change called.digits in IAM; set called.nature to 6 in IAM")
{
	struct call *call = call_new(t);
	const char *routing = invite_ported(call);

	isup_expect(call, IAM, ONE_OF("called.nature", NATURE_ROUTING_CONCATENATED, NATURE_NATIONAL),
	            e164_not_internal("called"),
	            DIGITS("called.digits", format("%s%s", routing, isup_side_number(call))));
}

TP(TP_101_037,
   .title = "A ported number goes with a separate network routing number",
   .clause = "7.2.3.1.2A.1.3",
   .selection = "PICS 6.2.2/3",
   .variants = "rn_first npdi_first local_rn",
   .broken_by = "remove routing_number from IAM; change routing_number.digits in IAM")
{
	struct call *call = call_new(t);
	const char *routing = invite_ported(call);

	isup_expect(call, IAM, IS("called.nature", NATURE_NATIONAL), e164_not_internal("called"),
	            DIGITS("called.digits", isup_side_number(call)),
	            ONE_OF("routing_number.nature", ROUTING_NUMBER_NATIONAL, ROUTING_NUMBER_NETWORK_SPECIFIC),
	            IS("routing_number.plan", PLAN_E164), TEXT("routing_number.digits", routing));
}

TP(TP_101_038,
   .title = "npdi without rn is forwarded as queried and not ported",
   .clause = "7.2.3.1.2A.2",
   .selection = ANY_PORTABILITY_METHOD_WITH_STATUS,
   .erratum = ERRATUM_BRACKETS,
   .broken_by = "remove portability from IAM; set portability to 3 in IAM")
{
	struct call *call = call_new(t);

	invite_with_parameters(call, "npdi");
	isup_expect(call, IAM, IS("portability", PORTABILITY_NOT_PORTED));
}

TP(TP_101_039,
   .title = "npdi with rn is forwarded as queried and ported",
   .clause = "7.2.3.1.2A.2",
   .selection = ANY_PORTABILITY_METHOD_WITH_STATUS,
   .erratum = ERRATUM_BRACKETS,
   .broken_by = "remove portability from IAM; set portability to 2 in IAM")
{
	struct call *call = call_new(t);

	invite_with_parameters(call, format("rn=%s;npdi", global_number(call, take_routing_number(call))));
	isup_expect(call, IAM, IS("portability", PORTABILITY_PORTED));
}

TP(TP_101_040,
   .title = "rn without npdi is forwarded as not queried",
   .clause = "7.2.3.1.2A.2",
   .selection = ANY_PORTABILITY_METHOD_WITH_STATUS,
   .erratum = ERRATUM_BRACKETS,
   .broken_by = "remove portability from IAM; set portability to 3 in IAM")
{
	struct call *call = call_new(t);

	invite_with_parameters(call, format("rn=%s", global_number(call, take_routing_number(call))));
	isup_expect(call, IAM, IS("portability", PORTABILITY_NOT_QUERIED));
}

TP(TP_101_041,
   .title = "The cic parameter becomes transit network selection",
   .clause = "7.2.3.1.2B.1",
   .selection = "PICS 6.2.2/5 AND PICS 6.2.2/6 AND PICS 6.2.2/8",
   .broken_by = "remove tns from IAM; change tns.digits in IAM")
{
	const char *carrier = pixit_of(t)->numbers.carrier_code;
	struct call *call = call_new(t);

	invite_with_parameters(call, carrier_parameter(call));
	isup_expect(call, IAM,
	            TEXT("tns.digits", carrier, format("%s%s", pixit_of(t)->numbers.country_code, carrier)),
	            ANY(IS("tns.type", NETWORK_ID_NATIONAL),
	                ALL(IS("tns.type", NETWORK_ID_ITU),
	                    ONE_OF("tns.plan", NETWORK_PLAN_UNKNOWN, NETWORK_PLAN_DATA, NETWORK_PLAN_MOBILE))));
}

/* Table 6.1.1.1-10 */
static const struct {
	const char *name;
	const char *dai;
	long selection;
} dial_around_rows[] = {
	{ "VA_01", "no-ind", NO_INDICATION },
	{ "VA_02", "presub", CARRIER_PRESUBSCRIBED },
	{ "VA_03", "presub-da", CARRIER_PRESUBSCRIBED_AND_DIALLED },
	{ "VA_04", "presub-daUnkwn", CARRIER_PRESUBSCRIBED_DIALLING_UNKNOWN },
	{ "VA_05", "da", CARRIER_DIALLED_NOT_PRESUBSCRIBED },
	{ "VA_06", "CIC-chrgPty", NO_INDICATION },
	{ "VA_07", "altCIC-chrgPty", NO_INDICATION },
	{ "VA_08", "verbal-clgPty", CARRIER_DIALLED_NOT_PRESUBSCRIBED },
	{ "VA_09", "verbal-chrgPty", NO_INDICATION },
	{ "VA_10", "emergency", NO_INDICATION },
	{ "VA_11", "presubUnkwn-da", CARRIER_DIALLED },
	{ "VA_12", "operator", CARRIER_CHOSEN_BY_OPERATOR },
};

TP_ROWS(TP_101_042, dial_around_rows,
        .title = "The dai parameter becomes carrier selection information",
        .clause = "7.2.3.1.2B.2",
        .selection = "PICS 6.2.2/5 AND PICS 6.2.2/7 AND PICS 6.2.2/8 AND PICS 6.2.2/9",
        .erratum = "Table 6.1.1.1-10 prints its first value with a space, which a URI cannot hold. The case "
                   "sends no-ind.",
        .broken_by = "remove carrier_selection from IAM; change carrier_selection in IAM")
{
	struct call *call = call_new(t);

	invite_with_parameters(call, format("%s;dai=%s", carrier_parameter(call), row->dai));
	isup_expect(call, IAM, IS("carrier_selection", row->selection));
}
