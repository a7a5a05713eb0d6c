#include "tp/steps/identities.h"
#include "tp/ts102710-2/suite.h"

#define TIP "PICS 6.3.1/2 AND PICS 6.3.2/2"
#define FROM_CHANGE HAS("Supported", "from-change")
#define OTHER_OPTION HAS("Supported", "replaces")

static struct call *preamble_ringing_with(struct test *t, struct term ringing)
{
	preamble_begin(t);

	struct call *call = preamble_invited(t, ASKS_FOR_CONNECTED_LINE);

	expect_also(look_back(call, "INVITE"), FROM_CHANGE);
	preamble_acm_for(call, 180, ringing);
	preamble_end(t);
	return call;
}

/* The 200 starts TTIR1 if it or the 180 has the tag. Gives its identity, which is not the number dialled. */
static struct party send_answer(struct call *call, struct term answer)
{
	const struct party callee = party_new(call, NATURE_NATIONAL);

	sip_stimulus(call, 200, asserted(call, callee), answer);
	timer_started(call);
	/* A last report of progress is not what the purposes time. */
	isup_tolerate(call, CPG);
	return callee;
}

static struct call *answer_with(struct test *t, struct term ringing, struct term answer)
{
	struct call *call = preamble_ringing_with(t, ringing);

	send_answer(call, answer);
	return call;
}

static struct term connected_is(struct party party)
{
	return ANY(party_in("connected", party), party_in("connected", as_international(party)));
}

static void expect_answer_at_once(struct call *call)
{
	expect_no_wait_for(call, TTIR1);
	isup_expect(call, ANM);
	sip_expect_request(call, "ACK");
}

/* Both numbers are new, so an ANM that did not wait for the UPDATE cannot have them. */
static void update_gives_answer(struct call *call, const struct privacy_row *row)
{
	const struct party connected = party_new(call, NATURE_NATIONAL);
	const struct party shown = party_new(call, nature_variant(test_of(call)));

	sip_expect_request(call, "ACK");

	struct request *update = sip_send(call, "UPDATE", TEXT("From.uri", party_uri(call, shown)),
	                                  asserted(call, connected), privacy_header(row->privacy));

	expect_no_wait_for(call, TTIR1);
	isup_expect(call, ANM, connected_is(connected),
	            additional_party(ADDITIONAL_CONNECTED_NUMBER, as_passed_on(call, shown),
	                             SHOWN_AS(row->presentation)));
	sip_expect_response_to(update, 200);
}

static void additional_number_gives_update(struct test *t, enum presentation presentation, struct term privacy)
{
	struct call *call = call_new(t);
	const struct party dialled = party_new(call, NATURE_NATIONAL);
	const struct party connected = party_new(call, nature_variant(t));
	const struct party shown = party_new(call, nature_variant(t));

	preamble_begin(t);
	sip_invite(call, FROM_CHANGE, HEADER("P-Called-Party-ID", format("<%s>", party_uri(call, dialled))));
	expect_call_set_up(call, ASKS_FOR_CONNECTED_LINE);
	preamble_end(t);
	answer_from_isup(call, ANM,
	                 ALL(connected_party(connected, presentation),
	                     additional_party(ADDITIONAL_CONNECTED_NUMBER, shown, SHOWN_AS(presentation))),
	                 FROM_CHANGE, TEXT("P-Asserted-Identity.number", dialled.global));
	sip_expect_request(call, "UPDATE", TEXT("From.number", shown.global),
	                   TEXT("P-Asserted-Identity.number", connected.global), privacy);
}

TP(TP_402_001,
   .title = "A request for the connected number gives an INVITE that supports from-change",
   .clause = "7.5.2",
   .selection = TIP,
   .broken_by = "remove Supported from INVITE")
{
	expect_invite(call_from_isup(t, ASKS_FOR_CONNECTED_LINE), FROM_CHANGE);
}

TP(TP_402_002,
   .title = "After a 180 without from-change, the 200 gives the ANM at once",
   .clause = "7.5.2",
   .selection = TIP,
   .broken_by = "delay ANM")
{
	expect_answer_at_once(answer_with(t, OTHER_OPTION, ANYTHING));
}

TP(TP_402_003,
   .title = "A 200 without from-change gives the ANM at once",
   .clause = "7.5.2",
   .selection = TIP,
   .broken_by = "delay ANM")
{
	expect_answer_at_once(answer_with(t, ANYTHING, OTHER_OPTION));
}

TP_ROWS(TP_402_004, privacy_rows,
        .title = "After a 180 with from-change, the ANM waits for the UPDATE's numbers",
        .clause = "7.5.2",
        .selection = TIP,
        .variants = EITHER_NATURE,
        .erratum = ERRATUM_SAME_COUNTRY,
        .broken_by = "remove generic_number from ANM; change connected.digits in ANM")
{
	update_gives_answer(answer_with(t, FROM_CHANGE, ANYTHING), row);
}

TP_ROWS(TP_402_005, privacy_rows,
        .title = "After a 200 with from-change, the ANM waits for the UPDATE's numbers",
        .clause = "7.5.2",
        .selection = TIP,
        .variants = EITHER_NATURE,
        .erratum = ERRATUM_SAME_COUNTRY,
        .broken_by = "remove generic_number from ANM; change connected.digits in ANM")
{
	update_gives_answer(answer_with(t, ANYTHING, FROM_CHANGE), row);
}

TP(TP_402_006,
   .title = "With no UPDATE, TTIR1 gives the ANM",
   .clause = "7.5.2",
   .selection = TIP,
   .waits_for = TIMER(TTIR1),
   .broken_by = "add ANM after sent 200; delay ANM; remove connected from ANM")
{
	struct call *call = preamble_ringing_with(t, ANYTHING);
	const struct party callee = send_answer(call, FROM_CHANGE);

	sip_expect_request(call, "ACK");
	expect_expiry(call, TTIR1);
	isup_expect(call, ANM, connected_is(callee));
}

TP(TP_402_007,
   .title = "An INVITE that supports from-change asks for the connected number",
   .clause = "7.5.2",
   .selection = TIP,
   .broken_by = "set ofci.connected_line_request to 0 in IAM")
{
	call_from_sip(t, FROM_CHANGE, ASKS_FOR_CONNECTED_LINE);
}

TP(TP_402_008,
   .title = "An additional connected number that may be shown follows the 200 in an UPDATE",
   .clause = "7.5.2",
   .selection = TIP,
   .variants = EITHER_NATURE,
   .erratum = "The purpose does not say which message has the connected number. The case expects it in the "
              "UPDATE, as TP_402_009 prints.",
   .broken_by = "drop UPDATE; remove Supported from 200; set Privacy to header in UPDATE")
{
	additional_number_gives_update(t, PRESENTATION_ALLOWED, LACKS("Privacy", "header", "user"));
}

TP(TP_402_009,
   .title = "A restricted additional connected number follows the 200 in an UPDATE with privacy",
   .clause = "7.5.2",
   .selection = TIP,
   .variants = EITHER_NATURE,
   .broken_by = "drop UPDATE; remove Supported from 200; remove Privacy from UPDATE")
{
	additional_number_gives_update(t, PRESENTATION_RESTRICTED, HAS("Privacy", "header"));
}
