/* Groups 403 and 404: COLP and COLR. */
#include "tp/ts186002-3/steps/numbers.h"
#include "tp/ts186002-3/suite.h"

#define KEEPS_CONNECTED "NOT (PICS 1/8 AND PICS 7/3)"
#define KEEPS_BOTH_CONNECTED "NOT (PICS 1/8 AND (PICS 7/3 OR PICS 7/4))"
#define KEEPS_RESTRICTED KEEPS_CONNECTED " AND NOT PICS 7/1"
#define KEEPS_BOTH_RESTRICTED KEEPS_BOTH_CONNECTED " AND NOT PICS 7/1 AND NOT PICS 7/2"
#define CONNECTED_PARTS "connected atp.connected_subaddress"
#define NO_ADDITIONAL_CONNECTED NO_ADDITIONAL(ADDITIONAL_CONNECTED_NUMBER)

static enum isup_type answer_type(struct test *t)
{
	return variant_is(t, "ANM") ? ANM : CON;
}

static struct term verified(struct party party, enum presentation presentation)
{
	return screened_party("connected", party, presentation, SCREENING_PASSED);
}

static struct term additional_connected(struct party party, enum presentation presentation,
                                        enum screening screening)
{
	return generic_number(ADDITIONAL_CONNECTED_NUMBER, party, presentation, screening);
}

/* Not the number that was dialled, from which a gateway could make it up. */
static struct party other_party(struct call *call)
{
	return party_new(call, NATURE_NATIONAL);
}

static struct party unconverted_party(struct call *call)
{
	return in_final_form(test_of(call), "1/8", other_party(call));
}

/* The network's number, and a second one that the user gave. */
static struct term both_numbers(struct call *call, enum presentation presentation)
{
	return ALL(connected_party(unconverted_party(call), presentation),
	           additional_connected(unconverted_party(call), presentation, SCREENING_NOT_VERIFIED));
}

static struct call *asked_with(struct call *call, struct term invite)
{
	preamble_begin(test_of(call));
	sip_invite(call, WITH_IAM, invite, ASKS_FOR_CONNECTED_LINE);
	expect_call_set_up(call, ASKS_FOR_CONNECTED_LINE);
	preamble_end(test_of(call));
	return call;
}

static struct call *asked_of_a_callee_abroad(struct test *t)
{
	struct call *call = call_new(t);

	return asked_with(call, to_destination(call));
}

static struct call *asked_from_sip_i(struct test *t)
{
	return asked_with(call_new(t), ANYTHING);
}

static void answer_gives_200(struct call *call, struct term answer, struct term carried)
{
	const enum isup_type type = answer_type(test_of(call));

	answer_from_isup(call, type, answer, CARRIES(type), carried);
}

static void answer_passes_to_sip_i(struct call *call, struct term answer)
{
	answer_gives_200(call, answer, answer);
	expect_also(look_back(call, "200"), parts_as_sent(call, answer_type(test_of(call)), CONNECTED_PARTS));
}

static struct call *asked_from_isup(struct test *t)
{
	struct call *call =
		preamble_invited(t, ASKS_FOR_CONNECTED_LINE, pics_claims(t, "1/8") ? FROM_ABROAD : ANYTHING);

	preamble_begin(t);
	expect_also(look_back(call, "INVITE"), ASKS_FOR_CONNECTED_LINE);
	preamble_end(t);
	return call;
}

static void carried_answer_gives(struct call *call, struct term carried, struct term answer)
{
	struct test *t = test_of(call);

	if (answer_type(t) == ANM) {
		preamble_acm_for(call, 180, carries_acm_for(180));
		answer_gives(call, ALL(CARRIES(ANM), carried), ANM, answer);
	} else if (look_ahead(call, silence, "ACM")) {
		/* After an ACM of its own, a gateway must send the CON on as an ANM. */
		preamble_begin(t);
		isup_expect(call, ACM);
		take_further_progress(call);
		preamble_end(t);
		answer_gives(call, ALL(CARRIES(CON), carried), ANM, answer);
	} else {
		require_time_for(t, 3 * pixit_of(t)->timers.silence, Tiw2);
		answer_gives(call, ALL(CARRIES(CON), carried), CON, answer);
	}
}

static void answer_passes_to_isup(struct call *call, struct term answer)
{
	const enum isup_type type = answer_type(test_of(call));

	carried_answer_gives(call, answer, answer);

	const struct message *same_type = look_back(call, type == ANM ? "ANM" : "CON");

	if (same_type)
		expect_also(same_type, wholly_as_sent(call, type));
	else
		expect_also(look_back(call, "ANM"), parts_as_sent(call, type, CONNECTED_PARTS));
}

TP(TP403001,
   .title = "The request for the connected line goes on in the IAM",
   .clause = "B.2",
   .broken_by = "remove ofci from IAM")
{
	invite_gives_iam(call_new(t), ASKS_FOR_CONNECTED_LINE, ASKS_FOR_CONNECTED_LINE);
}

TP(TP403002,
   .title = "A verified connected number comes out in the 200, with its subaddress",
   .clause = "B.2",
   .selection = KEEPS_CONNECTED,
   .variants = EITHER_ANSWER,
   .erratum = ERRATUM_KEPT " " ERRATUM_FORM,
   .broken_by = "remove atp from 200; change connected.screening in 200")
{
	struct call *call = asked_from_sip_i(t);

	answer_passes_to_sip_i(call,
	                       ALL(verified(unconverted_party(call), ALLOWED), subaddress_of("connected")));
}

TP(TP403003,
   .title = "A connected number and an additional one come out in the 200",
   .clause = "B.2",
   .selection = KEEPS_BOTH_CONNECTED,
   .variants = EITHER_ANSWER,
   .erratum = ERRATUM_KEPT " " ERRATUM_FORM,
   .broken_by = "remove generic_number from 200")
{
	struct call *call = asked_from_sip_i(t);

	answer_passes_to_sip_i(call, ALL(both_numbers(call, ALLOWED), ABSENT("atp.connected_subaddress")));
}

TP(TP403004,
   .title = "An outgoing international exchange makes a home connected number national",
   .clause = "B.2",
   .selection = "PICS 1/7",
   .variants = EITHER_ANSWER,
   .broken_by = "set connected.nature to 4 in 200")
{
	struct call *call = asked_of_a_callee_abroad(t);
	const struct party callee = other_party(call);

	answer_gives_200(call, verified(as_international(callee), ALLOWED), verified(callee, ALLOWED));
}

TP(TP403005,
   .title = "An outgoing international exchange makes a home additional connected number national",
   .clause = "B.2",
   .selection = "PICS 1/7",
   .variants = EITHER_ANSWER,
   .broken_by = "set generic_number.nature to 4 in 200")
{
	struct call *call = asked_of_a_callee_abroad(t);
	const struct party additional = party_new(call, NATURE_NATIONAL);

	answer_gives_200(call,
	                 ALL(connected_party(as_international(other_party(call)), ALLOWED),
	                     additional_connected(as_international(additional), ALLOWED, SCREENING_PASSED)),
	                 additional_connected(additional, ALLOWED, SCREENING_PASSED));
}

TP(TP403006,
   .title = "An international connected number gets a prefix, and an unknown nature",
   .clause = "B.2",
   .selection = "PICS 1/8 AND PICS 7/5 AND NOT PICS 7/3",
   .variants = EITHER_ANSWER,
   .erratum = ERRATUM_KEPT " The parameter values print a national number in the 200; the case follows the "
              "title, with an international one.",
   .broken_by = "set connected.nature to 4 in ANM; set connected.nature to 4 in CON")
{
	struct call *call = asked_from_isup(t);
	const struct party callee = party_new(call, NATURE_INTERNATIONAL);

	carried_answer_gives(call, connected_party(callee, ALLOWED),
	                     connected_party(with_prefix(t, callee), ALLOWED));
}

TP(TP403007,
   .title = "By agreement, a connected number is discarded",
   .clause = "B.2",
   .selection = "PICS 1/8 AND PICS 7/3",
   .variants = EITHER_ANSWER,
   .broken_by = "set connected.digits to 123 in ANM; set connected.digits to 123 in CON")
{
	struct call *call = asked_from_isup(t);
	const struct party callee = other_party(call);

	expect_discarded(call, PCO_ISUP, callee.digits);
	carried_answer_gives(call, connected_party(callee, ALLOWED), ABSENT("connected"));
}

TP(TP403008,
   .title = "By agreement, an additional connected number is discarded",
   .clause = "B.2",
   .selection = "PICS 1/8 AND PICS 7/4",
   .variants = EITHER_ANSWER,
   .broken_by = "set generic_number.qualifier to 5 in ANM; set generic_number.qualifier to 5 in CON")
{
	struct call *call = asked_from_isup(t);
	const struct party callee = other_party(call);

	expect_discarded(call, PCO_ISUP, callee.digits);
	carried_answer_gives(call, additional_connected(callee, ALLOWED, SCREENING_NOT_VERIFIED),
	                     ALL(ABSENT("connected"), NO_ADDITIONAL_CONNECTED));
}

TP(TP403009,
   .title = "An incoming international exchange makes the connected number international",
   .clause = "B.2",
   .selection = "PICS 1/8 AND NOT PICS 7/3",
   .variants = EITHER_ANSWER,
   .erratum = ERRATUM_KEPT " The number from ISUP is printed as international, but with no country code. It "
              "is national here, so that there is something to convert.",
   .broken_by = "set connected.nature to 3 in 200")
{
	struct call *call = asked_from_sip_i(t);
	const struct party callee = other_party(call);

	answer_gives_200(
		call,
		ALL(connected_party(callee, ALLOWED),
	            additional_connected(party_new(call, NATURE_NATIONAL), ALLOWED, SCREENING_NOT_VERIFIED)),
		connected_party(as_international(callee), ALLOWED));
}

TP(TP403010,
   .title = "A connected number that was not asked for does not disturb the call",
   .clause = "B.2",
   .variants = EITHER_ANSWER,
   .erratum = "The parameter values show the number in the 200. The text asks only that the call is set up, "
              "and an exchange may discard it.",
   .broken_by = "drop 200")
{
	struct call *call = preamble_seized(t);

	answer_gives_200(call, both_numbers(call, ALLOWED), ANYTHING);
	expect_cleared_from_sip_i(call);
}

TP(TP403012,
   .title = "The connected number in a 200 goes on unchanged, with its subaddress",
   .clause = "B.2",
   .selection = "PICS 1/7 AND " KEEPS_CONNECTED,
   .variants = EITHER_ANSWER,
   .erratum = ERRATUM_KEPT " " ERRATUM_FORM,
   .broken_by = "remove atp from ANM")
{
	struct call *call = asked_from_isup(t);

	answer_passes_to_isup(
		call, ALL(connected_party(unconverted_party(call), ALLOWED), subaddress_of("connected")));
}

TP(TP403013,
   .title = "Both connected numbers in a 200 go on unchanged, with the subaddress",
   .clause = "B.2",
   .selection = KEEPS_BOTH_CONNECTED,
   .variants = EITHER_ANSWER,
   .erratum = ERRATUM_KEPT " " ERRATUM_FORM,
   .broken_by = "remove generic_number from ANM; remove generic_number from CON")
{
	struct call *call = asked_from_isup(t);

	answer_passes_to_isup(call, ALL(both_numbers(call, ALLOWED), subaddress_of("connected")));
}

TP(TP404001,
   .title = "A restricted connected number comes out in the 200 as restricted",
   .clause = "B.2",
   .selection = KEEPS_RESTRICTED,
   .variants = EITHER_ANSWER,
   .erratum = ERRATUM_KEPT " " ERRATUM_FORM,
   .broken_by = "set connected.presentation to 0 in 200")
{
	struct call *call = asked_from_sip_i(t);

	answer_passes_to_sip_i(call, verified(unconverted_party(call), RESTRICTED));
}

TP(TP404002,
   .title = "A restricted connected number and a restricted additional one come out in the 200",
   .clause = "B.2",
   .selection = KEEPS_BOTH_RESTRICTED,
   .variants = EITHER_ANSWER,
   .erratum = ERRATUM_KEPT " " ERRATUM_FORM,
   .broken_by = "set generic_number.presentation to 0 in 200")
{
	struct call *call = asked_from_sip_i(t);

	answer_passes_to_sip_i(call, both_numbers(call, RESTRICTED));
}

TP(TP404003,
   .title = "A restricted connected number comes out in the 200, with its subaddress",
   .clause = "B.2",
   .selection = KEEPS_RESTRICTED,
   .variants = EITHER_ANSWER,
   .erratum = ERRATUM_KEPT " " ERRATUM_FORM,
   .broken_by = "remove atp from 200")
{
	struct call *call = asked_from_sip_i(t);

	answer_passes_to_sip_i(call,
	                       ALL(verified(unconverted_party(call), RESTRICTED), subaddress_of("connected")));
}

TP(TP404004,
   .title = "By agreement, a restricted connected number is discarded",
   .clause = "B.2",
   .selection = "PICS 7/1",
   .variants = EITHER_ANSWER,
   .broken_by = "set connected.digits to 123 in 200")
{
	struct call *call = asked_from_sip_i(t);
	const struct party callee = other_party(call);

	expect_discarded(call, PCO_SIP, callee.digits);
	answer_gives_200(call, connected_party(callee, RESTRICTED), ABSENT("connected"));
}

TP(TP404005,
   .title = "By agreement, a restricted additional connected number is discarded",
   .clause = "B.2",
   .selection = "PICS 7/2",
   .variants = EITHER_ANSWER,
   .broken_by = "set generic_number.qualifier to 5 in 200")
{
	struct call *call = asked_from_sip_i(t);
	const struct party callee = other_party(call);

	expect_discarded(call, PCO_SIP, callee.digits);
	answer_gives_200(call,
	                 ALL(connected_party(other_party(call), ALLOWED),
	                     additional_connected(callee, RESTRICTED, SCREENING_NETWORK_PROVIDED)),
	                 NO_ADDITIONAL_CONNECTED);
}

TP(TP404007,
   .title = "Both restricted connected numbers in a 200 go on unchanged, with the subaddress",
   .clause = "B.2",
   .selection = KEEPS_BOTH_RESTRICTED,
   .variants = EITHER_ANSWER,
   .erratum = ERRATUM_KEPT " " ERRATUM_FORM,
   .broken_by = "set connected.presentation to 0 in ANM; set connected.presentation to 0 in CON")
{
	struct call *call = asked_from_isup(t);

	answer_passes_to_isup(call, ALL(both_numbers(call, RESTRICTED), subaddress_of("connected")));
}
