#include "tp/steps/identities.h"
#include "tp/ts102710-2/suite.h"

#define ERRATUM_OMITTED \
	"The purpose has a calling number with no digits, and the parameter values have none. Either passes."

#define NO_ASSERTED_IDENTITY ABSENT("P-Asserted-Identity")
#define ALLOWED_OR_RESTRICTED(field) ONE_OF(field, PRESENTATION_ALLOWED, PRESENTATION_RESTRICTED)
#define NO_ADDITIONAL_NUMBER LACKS("generic_number.qualifier", format("%d", ADDITIONAL_CALLING_NUMBER))

enum from_header {
	FROM_WITHOUT_NUMBER,
	/* The gateway is to send it as the additional calling number, or to leave it out */
	FROM_PASSED_ON,
	FROM_LEFT_OUT,
};

static struct term from_without_number(struct test *t)
{
	return TEXT("From.uri", format("sip:reception@%s", pixit_of(t)->sip.domain));
}

static struct term complete_and_by_network(void)
{
	return ALL(IS("calling.incomplete", NO), IS("calling.screening", SCREENING_NETWORK_PROVIDED));
}

static struct term provided_digits(const struct call *call)
{
	const struct pixit *pixit = pixit_of(test_of(call));
	const char *number = pixit->numbers.provided_caller;
	const char *national =
		pixit->numbers.tester_abroad ? NULL : text_after(number, pixit->numbers.country_code);
	const struct party callee = isup_side_party(call);

	if (!number)
		return ALL(ONE_OF("calling.nature", NATURE_NATIONAL, NATURE_INTERNATIONAL),
		           TEXT_IS_NOT("calling.digits", "", callee.digits, callee.global + 1));
	return ALL(IS("calling.nature", national ? NATURE_NATIONAL : NATURE_INTERNATIONAL),
	           TEXT("calling.digits", national ? national : number));
}

static struct term provided_number(const struct call *call, struct term presentation)
{
	return ALL(complete_and_by_network(), IS("calling.plan", PLAN_E164), provided_digits(call),
	           presentation);
}

static struct term no_digits(void)
{
	return IF_PRESENT("calling.digits", TEXT("calling.digits", ""));
}

static struct term number_not_available(void)
{
	return ALL(complete_and_by_network(), IS("calling.plan", NO_INDICATION),
	           IS("calling.nature", NO_INDICATION), IS("calling.presentation", PRESENTATION_NOT_AVAILABLE),
	           no_digits());
}

static void no_identity_gives(struct call *call, struct term iam)
{
	sip_invite(call, NO_ASSERTED_IDENTITY, from_without_number(test_of(call)));
	expect_call_set_up(call, iam);
}

/* `presentation` is that of the additional number. */
static void from_alone_gives(struct call *call, enum from_header from, struct term presentation,
                             struct term calling)
{
	const struct party shown = party_new(call, nature_variant(test_of(call)));

	sip_invite(call, NO_ASSERTED_IDENTITY, TEXT("From.uri", party_uri(call, shown)));
	expect_call_set_up(
		call, calling,
		IF_PRESENT("calling.digits", TEXT_IS_NOT("calling.digits", shown.digits, shown.global + 1)),
		from == FROM_PASSED_ON
			? additional_party(ADDITIONAL_CALLING_NUMBER, as_passed_on(call, shown), presentation)
			: NO_ADDITIONAL_NUMBER);
}

static void identity_gives(struct test *t, enum from_header from, const char *privacy,
                           enum presentation presentation)
{
	struct call *call = call_new(t);
	const struct party caller = party_new(call, nature_variant(t));
	const struct party shown = party_new(call, nature_variant(t));

	sip_invite(call, asserted(call, caller), privacy_header(privacy),
	           from == FROM_WITHOUT_NUMBER ? from_without_number(t)
	                                       : TEXT("From.uri", party_uri(call, shown)));
	expect_call_set_up(call, party_in("calling", as_passed_on(call, caller)), complete_and_by_network(),
	                   IS("calling.presentation", presentation),
	                   from == FROM_PASSED_ON
	                           ? additional_party(ADDITIONAL_CALLING_NUMBER, as_passed_on(call, shown),
	                                              SHOWN_AS(presentation))
	                           : ANYTHING,
	                   from == FROM_LEFT_OUT ? NO_ADDITIONAL_NUMBER : ANYTHING);
}

TP(TP_401_001,
   .title = "With no identity, the gateway supplies a calling number",
   .clause = "7.5.1",
   .selection = "NOT PICS 6.3.3/2 AND NOT PICS 6.3.3/4 AND " OIP,
   .erratum = ERRATUM_SAME_COUNTRY " The selection is printed as PICS 6.3.2/1 alone, with which the purpose "
              "contradicts TP_401_002 and TP_401_003.",
   .broken_by = "remove calling from IAM")
{
	struct call *call = call_new(t);

	no_identity_gives(call, provided_number(call, ALLOWED_OR_RESTRICTED("calling.presentation")));
}

TP(TP_401_002,
   .title = "With no identity, the gateway supplies a number that the network restricts",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = "PICS 6.3.3/4 AND " OIP,
   .erratum = ERRATUM_SAME_COUNTRY,
   .broken_by = "set calling.presentation to 1 in IAM")
{
	struct call *call = call_new(t);

	no_identity_gives(
		call, provided_number(call, IS("calling.presentation", PRESENTATION_RESTRICTED_BY_NETWORK)));
}

TP(TP_401_003,
   .title = "With no identity, the IAM has no calling digits",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = "PICS 6.3.3/2 AND " OIP,
   .erratum = ERRATUM_OMITTED,
   .broken_by = "set calling.digits to 123 in IAM")
{
	no_identity_gives(call_new(t), no_digits());
}

TP(TP_401_004,
   .title = "With no identity, the calling number is marked as not available",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = "PICS 6.3.3/2 AND PICS 6.3.3/3 AND " OIP,
   .broken_by = "remove calling from IAM; set calling.presentation to 1 in IAM")
{
	no_identity_gives(call_new(t), number_not_available());
}

TP(TP_401_005,
   .title = "A number in From alone goes beside one that the gateway supplies",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = "PICS 6.3.3/1 AND NOT PICS 6.3.3/4 AND " OIP,
   .variants = EITHER_NATURE,
   .erratum = "The selection lacks an AND, and the NOT PICS 6.3.3/4 without which the purpose contradicts "
              "TP_401_006. " ERRATUM_SAME_COUNTRY,
   .broken_by = "remove calling from IAM; remove generic_number from IAM")
{
	struct call *call = call_new(t);

	from_alone_gives(call, FROM_PASSED_ON, ALLOWED_OR_RESTRICTED("generic_number.presentation"),
	                 provided_number(call, ALLOWED_OR_RESTRICTED("calling.presentation")));
}

TP(TP_401_006,
   .title = "A number in From alone may be shown beside one that the network restricts",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = "PICS 6.3.3/1 AND PICS 6.3.3/4 AND " OIP,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_SAME_COUNTRY,
   .broken_by = "set calling.presentation to 1 in IAM; set generic_number.presentation to 1 in IAM")
{
	struct call *call = call_new(t);

	from_alone_gives(call, FROM_PASSED_ON, SHOWN_AS(PRESENTATION_ALLOWED),
	                 provided_number(call, IS("calling.presentation", PRESENTATION_RESTRICTED_BY_NETWORK)));
}

TP(TP_401_007,
   .title = "A number in From alone becomes the additional number, with no calling digits",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = "PICS 6.3.3/2 AND NOT PICS 6.3.3/5 AND " OIP,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_OMITTED " " ERRATUM_SAME_COUNTRY,
   .broken_by = "set calling.digits to 123 in IAM; remove generic_number from IAM")
{
	from_alone_gives(call_new(t), FROM_PASSED_ON, ALLOWED_OR_RESTRICTED("generic_number.presentation"),
	                 no_digits());
}

TP(TP_401_008,
   .title = "A number in From alone is left out, and the calling number is not available",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = "PICS 6.3.3/2 AND PICS 6.3.3/5 AND " OIP,
   .variants = EITHER_NATURE,
   .broken_by = "set generic_number.qualifier to 6 in IAM")
{
	from_alone_gives(call_new(t), FROM_LEFT_OUT, ANYTHING, number_not_available());
}

TP(TP_401_009,
   .title = "With no Privacy, the asserted identity becomes a calling number that is allowed",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = OIP,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_SAME_COUNTRY,
   .broken_by = "change calling.presentation in IAM")
{
	identity_gives(t, FROM_WITHOUT_NUMBER, NULL, PRESENTATION_ALLOWED);
}

TP(TP_401_010,
   .title = "With Privacy none, the asserted identity becomes a calling number that is allowed",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = OIP,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_SAME_COUNTRY,
   .broken_by = "change calling.presentation in IAM")
{
	identity_gives(t, FROM_WITHOUT_NUMBER, "none", PRESENTATION_ALLOWED);
}

TP(TP_401_011,
   .title = "With Privacy id, the asserted identity becomes a calling number that is restricted",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = OIP,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_SAME_COUNTRY,
   .broken_by = "change calling.presentation in IAM")
{
	identity_gives(t, FROM_WITHOUT_NUMBER, "id", PRESENTATION_RESTRICTED);
}

TP(TP_401_012,
   .title = "With Privacy user, the asserted identity becomes a calling number that is restricted",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = OIP,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_SAME_COUNTRY,
   .broken_by = "change calling.presentation in IAM")
{
	identity_gives(t, FROM_WITHOUT_NUMBER, "user", PRESENTATION_RESTRICTED);
}

TP(TP_401_013,
   .title = "With Privacy header, the asserted identity becomes a calling number that is restricted",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = OIP,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_SAME_COUNTRY,
   .broken_by = "change calling.presentation in IAM")
{
	identity_gives(t, FROM_WITHOUT_NUMBER, "header", PRESENTATION_RESTRICTED);
}

TP(TP_401_014,
   .title = "With no Privacy, the calling number and the additional one from From are allowed",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = "NOT PICS 6.3.3/6 AND " OIP,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_SAME_COUNTRY,
   .broken_by = "change calling.presentation in IAM; change generic_number.presentation in IAM")
{
	identity_gives(t, FROM_PASSED_ON, NULL, PRESENTATION_ALLOWED);
}

TP(TP_401_015,
   .title = "With Privacy none, the calling number and the additional one from From are allowed",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = "NOT PICS 6.3.3/6 AND " OIP,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_SAME_COUNTRY,
   .broken_by = "change calling.presentation in IAM; change generic_number.presentation in IAM")
{
	identity_gives(t, FROM_PASSED_ON, "none", PRESENTATION_ALLOWED);
}

TP(TP_401_016,
   .title = "With Privacy id, the calling number and the additional one from From are restricted",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = "NOT PICS 6.3.3/6 AND " OIP,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_SAME_COUNTRY,
   .broken_by = "change calling.presentation in IAM; change generic_number.presentation in IAM")
{
	identity_gives(t, FROM_PASSED_ON, "id", PRESENTATION_RESTRICTED);
}

TP(TP_401_017,
   .title = "With Privacy user, the calling number and the additional one from From are restricted",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = "NOT PICS 6.3.3/6 AND " OIP,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_SAME_COUNTRY,
   .broken_by = "change calling.presentation in IAM; change generic_number.presentation in IAM")
{
	identity_gives(t, FROM_PASSED_ON, "user", PRESENTATION_RESTRICTED);
}

TP(TP_401_018,
   .title = "With Privacy header, the calling number and the additional one from From are restricted",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = "NOT PICS 6.3.3/6 AND " OIP,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_SAME_COUNTRY,
   .broken_by = "change calling.presentation in IAM; change generic_number.presentation in IAM")
{
	identity_gives(t, FROM_PASSED_ON, "header", PRESENTATION_RESTRICTED);
}

TP(TP_401_019,
   .title = "With no Privacy, the calling number is allowed and the number in From is left out",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = "PICS 6.3.3/6 AND " OIP,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_SAME_COUNTRY,
   .broken_by = "change calling.presentation in IAM; set generic_number.qualifier to 6 in IAM")
{
	identity_gives(t, FROM_LEFT_OUT, NULL, PRESENTATION_ALLOWED);
}

TP(TP_401_020,
   .title = "With Privacy none, the calling number is allowed and the number in From is left out",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = "PICS 6.3.3/6 AND " OIP,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_SAME_COUNTRY,
   .broken_by = "change calling.presentation in IAM; set generic_number.qualifier to 6 in IAM")
{
	identity_gives(t, FROM_LEFT_OUT, "none", PRESENTATION_ALLOWED);
}

TP(TP_401_021,
   .title = "With Privacy id, the calling number is restricted and the number in From is left out",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = "PICS 6.3.3/6 AND " OIP,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_SAME_COUNTRY,
   .broken_by = "change calling.presentation in IAM; set generic_number.qualifier to 6 in IAM")
{
	identity_gives(t, FROM_LEFT_OUT, "id", PRESENTATION_RESTRICTED);
}

TP(TP_401_022,
   .title = "With Privacy user, the calling number is restricted and the number in From is left out",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = "PICS 6.3.3/6 AND " OIP,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_SAME_COUNTRY,
   .broken_by = "change calling.presentation in IAM; set generic_number.qualifier to 6 in IAM")
{
	identity_gives(t, FROM_LEFT_OUT, "user", PRESENTATION_RESTRICTED);
}

TP(TP_401_023,
   .title = "With Privacy header, the calling number is restricted and the number in From is left out",
   .clause = "7.5.1, 7.2.3.1.2.6",
   .selection = "PICS 6.3.3/6 AND " OIP,
   .variants = EITHER_NATURE,
   .erratum = ERRATUM_SAME_COUNTRY,
   .broken_by = "change calling.presentation in IAM; set generic_number.qualifier to 6 in IAM")
{
	identity_gives(t, FROM_LEFT_OUT, "header", PRESENTATION_RESTRICTED);
}
