#include "tp/steps/identities.h"
#include "tp/ts102710-2/service_steps/discarding.h"
#include "tp/ts102710-2/suite.h"

#define COLP "(PICS 6.3.1/1 OR PICS 6.3.1/2) AND PICS 6.3.2/2"
#define ERRATUM_COMPLETE "The connected number has no indicator for an incomplete number, so none is checked."

static const struct nature_row connected_natures[] = { { "national", NATURE_NATIONAL },
	                                               { "international", NATURE_INTERNATIONAL } };

static enum isup_type answer_variant(struct test *t)
{
	return variant_is(t, "ANM") ? ANM : CON;
}

static void connected_number_gives_identity(struct test *t, enum nature_of_address nature,
                                            enum presentation presentation, struct term privacy)
{
	struct call *call = call_from_sip(t, ANYTHING, ASKS_FOR_CONNECTED_LINE);
	const struct party callee = party_new(call, nature);

	answer_from_isup(call, answer_variant(t), connected_party(callee, presentation),
	                 TEXT("P-Asserted-Identity.number", callee.global), privacy);
}

static struct term connected_as(struct party callee, const struct privacy_row *row)
{
	return ALL(party_in("connected", callee), IS("connected.presentation", row->presentation));
}

static void identity_in_200_gives_number(struct test *t, const struct privacy_row *row, enum isup_type type)
{
	struct call *call = preamble_invited(t, ASKS_FOR_CONNECTED_LINE);
	const struct party callee = party_new(call, nature_variant(t));

	answer_as(call, type, ALL(asserted(call, callee), privacy_header(row->privacy)),
	          connected_as(as_passed_on(call, callee), row));
}

TP(TP_302_001,
   .title = "A gateway that does not ask for the connected number does not pass one on",
   .clause = "7.4.2",
   .selection = "NOT PICS 6.3.4/1 AND " COLP,
   .variants = EITHER_ANSWER,
   .broken_by = "set ofci.connected_line_request to 1 in IAM; set P-Asserted-Identity to <tel:+1555> in 200")
{
	struct call *call = call_from_sip(
		t, ANYTHING, IF_PRESENT("ofci.connected_line_request", IS("ofci.connected_line_request", NO)));
	const struct party callee = party_new(call, NATURE_NATIONAL);

	answer_from_isup(call, answer_variant(t), connected_party(callee, PRESENTATION_ALLOWED),
	                 ABSENT("P-Asserted-Identity"));
	expect_number_discarded(call, callee);
}

TP_ROWS(TP_302_002, connected_natures,
        .title = "A connected number that may be shown becomes the 200's asserted identity",
        .clause = "7.4.2.1.2",
        .selection = "PICS 6.3.4/1 AND " COLP,
        .variants = EITHER_ANSWER,
        .erratum = "The parameter values say that the IAM does not ask for the number. The purpose says that "
                   "it does.",
        .broken_by = "remove ofci from IAM; remove P-Asserted-Identity from 200; set Privacy to id in 200")
{
	connected_number_gives_identity(t, row->nature, PRESENTATION_ALLOWED, LACKS("Privacy", "id"));
}

TP_ROWS(TP_302_003, connected_natures,
        .title = "A restricted connected number becomes an asserted identity with privacy",
        .clause = "7.4.2.1.2",
        .selection = "PICS 6.3.4/1 AND " COLP,
        .variants = EITHER_ANSWER,
        .broken_by = "remove ofci from IAM; remove P-Asserted-Identity from 200; remove Privacy from 200")
{
	connected_number_gives_identity(t, row->nature, PRESENTATION_RESTRICTED, HAS("Privacy", "id"));
}

TP(TP_302_004,
   .title = "With no request and no asserted identity, the answer has no connected number",
   .clause = "7.4.2.2",
   .selection = COLP,
   .variants = EITHER_ANSWER,
   .broken_by = "set connected.digits to 123 in ANM; set connected.digits to 123 in CON")
{
	answer_as(preamble_invited(t, IS("ofci.connected_line_request", NO)), answer_variant(t), ANYTHING,
	          ABSENT("connected"));
}

TP(TP_302_004A,
   .title = "An asserted identity that was not asked for stays out of the answer",
   .clause = "7.4.2.2",
   .selection = COLP,
   .variants = EITHER_ANSWER,
   .broken_by = "set connected.digits to 123 in ANM; set connected.digits to 123 in CON")
{
	struct call *call = preamble_invited(t, IS("ofci.connected_line_request", NO));
	const struct party callee = party_new(call, NATURE_NATIONAL);

	if (answer_variant(t) == ANM)
		preamble_acm_for(call, 180, asserted(call, callee));
	answer_gives(call, asserted(call, callee), answer_variant(t), ABSENT("connected"));
	expect_kept_from_isup(call, ANY(PRESENT("connected"), HAS("generic_number.digits", callee.digits)),
	                      callee.digits);
}

TP(TP_302_004B,
   .title = "A request that no asserted identity meets is answered with a number that is not available",
   .clause = "7.4.2.2",
   .selection = COLP,
   .variants = EITHER_ANSWER,
   .broken_by = "remove connected from ANM; remove connected from CON")
{
	answer_as(preamble_invited(t, ASKS_FOR_CONNECTED_LINE), answer_variant(t), ANYTHING,
	          IS("connected.nature", NO_INDICATION), IS("connected.plan", NO_INDICATION),
	          IS("connected.presentation", PRESENTATION_NOT_AVAILABLE),
	          IS("connected.screening", SCREENING_NETWORK_PROVIDED),
	          IF_PRESENT("connected.digits", TEXT("connected.digits", "")));
}

TP_ROWS(TP_302_005, privacy_rows,
        .title = "The identity asserted in a 180 becomes the ANM's connected number",
        .clause = "7.4.2.2",
        .selection = COLP,
        .variants = EITHER_NATURE,
        .erratum = ERRATUM_SAME_COUNTRY " " ERRATUM_COMPLETE,
        .broken_by = "remove connected from ANM; change connected.presentation in ANM")
{
	struct call *call = preamble_invited(t, ASKS_FOR_CONNECTED_LINE);
	const struct party callee = party_new(call, nature_variant(t));

	preamble_acm_for(call, 180, asserted(call, callee), privacy_header(row->privacy));
	answer_gives(call, ANYTHING, ANM, connected_as(as_passed_on(call, callee), row));
}

TP_ROWS(TP_302_006, privacy_rows,
        .title = "The identity asserted in a 200 becomes the ANM's connected number",
        .clause = "7.4.2.2",
        .selection = COLP,
        .variants = EITHER_NATURE,
        .erratum = ERRATUM_SAME_COUNTRY " " ERRATUM_COMPLETE,
        .broken_by = "remove connected from ANM; change connected.presentation in ANM")
{
	identity_in_200_gives_number(t, row, ANM);
}

TP_ROWS(TP_302_007, privacy_rows,
        .title = "The identity asserted in a 200 becomes the CON's connected number",
        .clause = "7.4.2.2",
        .selection = COLP,
        .variants = EITHER_NATURE,
        .erratum = ERRATUM_SAME_COUNTRY " The flow prints an ANM where the purpose has a CON. "
                   ERRATUM_COMPLETE,
        .broken_by = "remove connected from CON; change connected.presentation in CON")
{
	identity_in_200_gives_number(t, row, CON);
}
