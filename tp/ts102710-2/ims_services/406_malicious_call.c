#include "tp/steps/identities.h"
#include "tp/ts102710-2/suite.h"

#define MCID "PICS 6.3.1/2 AND PICS 6.3.2/3"
#define ERRATUM_EARLY_DIALOG \
	"The flow has the INFO after a 100 alone, which makes no dialog. A 183 comes first."
#define ERRATUM_GATEWAY_MAKES_DIALOG \
	"The flow has the INFO after a 100 alone, which makes no dialog. The gateway may make one with a 183."

/* Tables 6.3.6-1, -2, -5 and -6 */
static const struct value_row flag_rows[] = { { "VA_01", NO }, { "VA_02", YES } };

static void request_gives_idr(struct call *call, long requested)
{
	struct request *info = sip_send(call, "INFO", IS("mcid.requested", requested), IS("mcid.holding", YES));

	isup_expect(call, IDR, IS("mcid_request.requested", requested));
	sip_expect_response_to(info, 200);
}

static struct call *preamble_asked_by_sip(struct call *call)
{
	preamble_begin(test_of(call));
	request_gives_idr(call, YES);
	preamble_end(test_of(call));
	return call;
}

static void irs_gives_info(struct call *call, long included, struct term identity, struct term expected)
{
	isup_stimulus(call, IRS, IS("mcid_response.included", included), identity);
	sip_expect_request(call, "INFO", IS("mcid.included", included), expected);
}

static void idr_gives_info(struct call *call, long requested)
{
	isup_stimulus(call, IDR, IS("mcid_request.requested", requested), IS("mcid_request.holding", YES));
	sip_expect_request(call, "INFO", IS("mcid.requested", requested), IS("mcid.holding", YES));
}

static struct call *preamble_asked_by_isup(struct test *t)
{
	struct call *call = preamble_iam_received(t, SUPPORTS_100REL);

	preamble_begin(t);
	idr_gives_info(call, YES);
	preamble_end(t);
	return call;
}

static void response_gives_irs(struct call *call, long included, struct term identity, struct term expected)
{
	expect_silence(call);

	struct request *info =
		sip_send(call, "INFO", IS("mcid.included", included), IS("mcid.hold_provided", NO), identity);

	isup_expect(call, IRS, IS("mcid_response.included", included), expected);
	sip_expect_response_to(info, 200);
}

/* `element` is mcid.caller or mcid.additional. */
static struct term restricted_by(const char *element, const struct presentation_row *row)
{
	return IS(format("%s_restricted", element), row->presentation == PRESENTATION_RESTRICTED);
}

static struct term number_and_nature(const char *parameter, struct party party,
                                     const struct presentation_row *row)
{
	return ALL(IS(format("%s.nature", parameter), party.nature),
	           TEXT(format("%s.digits", parameter), party.digits),
	           IS(format("%s.presentation", parameter), row->presentation));
}

/* For the calling number beside an additional one, so that the two cannot be taken for each other. */
static enum presentation unlike(const struct presentation_row *row)
{
	return row->presentation == PRESENTATION_ALLOWED ? PRESENTATION_RESTRICTED : PRESENTATION_ALLOWED;
}

static struct term caller_in_irs(struct call *call, enum presentation presentation)
{
	return screened_party("calling", party_new(call, NATURE_NATIONAL), presentation,
	                      SCREENING_NETWORK_PROVIDED);
}

static struct term caller_in_info(struct call *call, enum presentation presentation)
{
	return ALL(TEXT("mcid.caller", party_uri(call, party_new(call, NATURE_NATIONAL))),
	           IS("mcid.caller_restricted", presentation == PRESENTATION_RESTRICTED));
}

TP_ROWS(TP_406_001, flag_rows,
        .title = "A request for identification in an INFO gives an IDR",
        .clause = "7.5.9.1",
        .selection = MCID,
        .erratum = ERRATUM_EARLY_DIALOG,
        .broken_by = "drop IDR; change mcid_request.requested in IDR")
{
	struct call *call = preamble_provisional(t, 183);

	expect_silence(call);
	request_gives_idr(call, row->value);
}

TP_ROWS(TP_406_002, flag_rows,
        .title = "An IRS gives an INFO with its response",
        .clause = "7.5.9.1",
        .selection = MCID,
        .erratum = ERRATUM_EARLY_DIALOG,
        .broken_by = "drop INFO; change mcid.included in INFO")
{
	struct call *call = preamble_asked_by_sip(preamble_provisional(t, 183));

	irs_gives_info(call, row->value, row->value ? caller_in_irs(call, PRESENTATION_ALLOWED) : ANYTHING,
	               ANYTHING);
}

TP_ROWS(TP_406_003, presentation_rows,
        .title = "The calling number of an IRS becomes the INFO's originating party",
        .clause = "7.5.9.1.3",
        .selection = MCID,
        .variants = EITHER_NATURE,
        .broken_by = "remove mcid.caller from INFO; change mcid.caller_restricted in INFO")
{
	struct call *call = preamble_asked_by_sip(preamble_alerted(t));
	const struct party caller = party_new(call, nature_variant(t));

	irs_gives_info(call, YES,
	               screened_party("calling", caller, row->presentation,
	                              caller.nature == NATURE_NATIONAL ? SCREENING_NETWORK_PROVIDED
	                                                               : SCREENING_PASSED),
	               ALL(TEXT("mcid.caller.number", caller.global), restricted_by("mcid.caller", row)));
}

static enum screening screening_variant(struct test *t)
{
	if (variant_is(t, "verified"))
		return SCREENING_PASSED;
	return variant_is(t, "by-network") ? SCREENING_NETWORK_PROVIDED : SCREENING_NOT_VERIFIED;
}

TP_ROWS(TP_406_004, presentation_rows,
        .title = "The additional calling number of an IRS becomes the INFO's generic number",
        .clause = "7.5.9.1.4",
        .selection = MCID,
        .variants = EITHER_NATURE " verified by-network",
        .broken_by = "remove mcid.additional from INFO; change mcid.additional_restricted in INFO")
{
	struct call *call = preamble_asked_by_sip(preamble_alerted(t));
	const struct party shown = party_new(call, nature_variant(t));

	irs_gives_info(
		call, YES,
		ALL(caller_in_irs(call, unlike(row)),
	            additional_party(ADDITIONAL_CALLING_NUMBER, shown, SHOWN_AS(row->presentation)),
	            IS("generic_number.screening", screening_variant(t))),
		ALL(TEXT("mcid.additional.number", shown.global), restricted_by("mcid.additional", row)));
}

TP_ROWS(TP_406_005, flag_rows,
        .title = "An IDR gives an INFO with its request",
        .clause = "7.5.9.2.2",
        .selection = MCID,
        .erratum = ERRATUM_GATEWAY_MAKES_DIALOG,
        .broken_by = "drop INFO; change mcid.requested in INFO")
{
	idr_gives_info(preamble_iam_received(t, SUPPORTS_100REL), row->value);
}

TP_ROWS(TP_406_006, flag_rows,
        .title = "A response in an INFO gives an IRS",
        .clause = "7.5.9.2.3",
        .selection = MCID,
        .erratum = ERRATUM_GATEWAY_MAKES_DIALOG,
        .broken_by = "drop IRS; change mcid_response.included in IRS")
{
	struct call *call = preamble_asked_by_isup(t);

	response_gives_irs(call, row->value, row->value ? caller_in_info(call, PRESENTATION_ALLOWED) : ANYTHING,
	                   ANYTHING);
}

TP_ROWS(TP_406_007, presentation_rows,
        .title = "The originating party of an INFO becomes the IRS's calling number",
        .clause = "7.5.9.2.3",
        .selection = MCID,
        .variants = EITHER_NATURE,
        .erratum = ERRATUM_GATEWAY_MAKES_DIALOG,
        .broken_by = "remove calling from IRS; change calling.presentation in IRS")
{
	struct call *call = preamble_asked_by_isup(t);
	const struct party caller = party_new(call, nature_variant(t));

	response_gives_irs(call, YES,
	                   ALL(TEXT("mcid.caller", party_uri(call, caller)), restricted_by("mcid.caller", row)),
	                   number_and_nature("calling", caller, row));
}

TP_ROWS(TP_406_008, presentation_rows,
        .title = "The generic number of an INFO becomes the IRS's additional calling number",
        .clause = "7.5.9.2.3",
        .selection = MCID,
        .variants = EITHER_NATURE,
        .erratum = ERRATUM_GATEWAY_MAKES_DIALOG,
        .broken_by = "remove generic_number from IRS; change generic_number.presentation in IRS")
{
	struct call *call = preamble_asked_by_isup(t);
	const struct party shown = party_new(call, nature_variant(t));

	response_gives_irs(call, YES,
	                   ALL(caller_in_info(call, unlike(row)),
	                       TEXT("mcid.additional", party_uri(call, shown)),
	                       restricted_by("mcid.additional", row)),
	                   ELEMENT("generic_number", IS("generic_number.qualifier", ADDITIONAL_CALLING_NUMBER),
	                           number_and_nature("generic_number", shown, row)));
}
