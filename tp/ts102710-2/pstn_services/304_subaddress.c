#include "tp/steps/identities.h"
#include "tp/ts102710-2/service_steps/discarding.h"
#include "tp/ts102710-2/suite.h"

#define SUB "PICS 6.3.2/4"
#define IDENTITY "P-Asserted-Identity"

#define ISUB "73915824"
#define ISUB_AS_NSAP NSAP_IA5 "3733393135383234"
#define WHOLE_NSAP "47000580ffff000000321099991111222233334a"

/* The encodings of RFC 4715, with the NSAP address that each stands for. */
static const struct encoding_row {
	const char *name;
	const char *encoding;
	const char *isub;
	const char *nsap;
} encoding_rows[] = {
	{ "absent", NULL, ISUB, ISUB_AS_NSAP },
	{ "nsap-ia5", "nsap-ia5", ISUB, ISUB_AS_NSAP },
	{ "nsap-bcd", "nsap-bcd", ISUB, NSAP_BCD ISUB },
	{ "nsap", "nsap", WHOLE_NSAP, WHOLE_NSAP },
};

static const struct encoding_row unknown_encoding = { .encoding = "private-code", .isub = ISUB };

static struct term isub_in(const char *header, const char *isub, const char *encoding)
{
	return ALL(TEXT(format("%s.isub", header), isub),
	           encoding ? TEXT(format("%s.isub-encoding", header), encoding) : ANYTHING);
}

static struct term subaddress(const char *party, enum subaddress_type type, const char *information)
{
	return ALL(IS(format("atp.%s_subaddress.type", party), type),
	           TEXT(format("atp.%s_subaddress.information", party), information));
}

static struct call *isub_gives_iam(struct test *t, const char *header, const struct encoding_row *row,
                                   struct term iam)
{
	return call_from_sip(t, isub_in(header, row->isub, row->encoding), iam);
}

static void expect_no_subaddress(struct call *call)
{
	expect_kept_from_isup(call,
	                      ANY(PRESENT("atp.called_subaddress"), PRESENT("atp.calling_subaddress"),
	                          PRESENT("atp.connected_subaddress")),
	                      ISUB);
}

/* An exchange adds the connected number only if the IAM asks for it, which from-change may make it do. */
static struct call *answer_with_subaddress(struct test *t, enum subaddress_type type)
{
	struct call *call = preamble_iam_received(t, HAS("Supported", "from-change"));
	const struct term number = connected_party(party_new(call, NATURE_NATIONAL), PRESENTATION_ALLOWED);

	answer_from_isup(call, ANM,
	                 ALL(look_back(call, "IAM", ASKS_FOR_CONNECTED_LINE) ? number : ANYTHING,
	                     subaddress("connected", type, ISUB_AS_NSAP)),
	                 ANYTHING);
	return call;
}

static struct call *isub_gives_anm(struct test *t, const struct encoding_row *row, struct term anm)
{
	struct call *call = preamble_alerted(t, ASKS_FOR_CONNECTED_LINE);

	answer_gives(call,
	             ALL(asserted(call, party_new(call, NATURE_NATIONAL)),
	                 isub_in(IDENTITY, row->isub, row->encoding)),
	             ANM, anm);
	return call;
}

static void subaddress_gives_no_isub(struct test *t, const char *party, const char *header)
{
	struct call *call = call_from_isup(t, subaddress(party, SUBADDRESS_USER_SPECIFIED, ISUB_AS_NSAP));

	expect_invite(call, ABSENT(format("%s.isub", header)));
	expect_discarded(call, PCO_SIP, ISUB);
}

TP_ROWS(TP_304_001, encoding_rows,
        .title = "The isub of To becomes the called party's subaddress",
        .clause = "7.4.5.2",
        .selection = SUB,
        .broken_by = "remove atp.called_subaddress from IAM")
{
	isub_gives_iam(t, "To", row, subaddress("called", SUBADDRESS_NSAP, row->nsap));
}

TP(TP_304_002,
   .title = "An isub of To in an unknown encoding is left out",
   .clause = "7.4.5.2",
   .selection = SUB,
   .broken_by = "set atp.called_subaddress.information to 5031 in IAM")
{
	expect_no_subaddress(isub_gives_iam(t, "To", &unknown_encoding, ABSENT("atp.called_subaddress")));
}

TP_ROWS(TP_304_003, encoding_rows,
        .title = "The caller's isub becomes the calling party's subaddress",
        .clause = "7.4.5.2",
        .selection = SUB,
        .broken_by = "remove atp.calling_subaddress from IAM")
{
	isub_gives_iam(t, IDENTITY, row, subaddress("calling", SUBADDRESS_NSAP, row->nsap));
}

TP(TP_304_004,
   .title = "A caller's isub in an unknown encoding is left out",
   .clause = "7.4.5.2",
   .selection = SUB,
   .broken_by = "set atp.calling_subaddress.information to 5031 in IAM")
{
	expect_no_subaddress(isub_gives_iam(t, IDENTITY, &unknown_encoding, ABSENT("atp.calling_subaddress")));
}

TP(TP_304_005,
   .title = "The connected subaddress becomes the isub of the 200's identity",
   .clause = "7.4.5.2",
   .selection = SUB,
   .broken_by = "remove P-Asserted-Identity.isub from 200")
{
	struct call *call = answer_with_subaddress(t, SUBADDRESS_NSAP);
	const struct message *answer = look_back(call, "200");

	require(t, message_meets(answer, PRESENT(IDENTITY)) || look_back(call, "IAM", ASKS_FOR_CONNECTED_LINE),
	        "the gateway does not ask for the connected number, so the 200 has no identity to bear an "
	        "isub");
	expect_also(answer, isub_in(IDENTITY, ISUB, NULL));
}

TP(TP_304_006,
   .title = "A connected subaddress that is no NSAP address is left out",
   .clause = "7.4.5.2",
   .selection = SUB,
   .broken_by = "set P-Asserted-Identity.isub to 1 in 200")
{
	struct call *call = answer_with_subaddress(t, SUBADDRESS_USER_SPECIFIED);

	expect_also(look_back(call, "200"), ABSENT(IDENTITY ".isub"));
	expect_discarded(call, PCO_SIP, ISUB);
}

TP(TP_304_007,
   .title = "The called party's subaddress becomes the isub of To",
   .clause = "7.4.5.3",
   .selection = SUB,
   .broken_by = "remove To.isub from INVITE; remove To.isub-encoding from INVITE")
{
	expect_invite(call_from_isup(t, subaddress("called", SUBADDRESS_NSAP, ISUB_AS_NSAP)),
	              isub_in("To", ISUB, "nsap-ia5"));
}

TP(TP_304_008,
   .title = "A called party's subaddress that is no NSAP address is left out",
   .clause = "7.4.5.3",
   .selection = SUB,
   .broken_by = "set To.isub to 1 in INVITE")
{
	subaddress_gives_no_isub(t, "called", "To");
}

TP(TP_304_009,
   .title = "The calling party's subaddress becomes the isub of the asserted identity",
   .clause = "7.4.5.3",
   .selection = SUB,
   .broken_by = "remove P-Asserted-Identity.isub from INVITE")
{
	expect_invite(call_from_isup(t, subaddress("calling", SUBADDRESS_NSAP, ISUB_AS_NSAP)),
	              isub_in(IDENTITY, ISUB, "nsap-ia5"));
}

TP(TP_304_010,
   .title = "A calling party's subaddress that is no NSAP address is left out",
   .clause = "7.4.5.3",
   .selection = SUB,
   .erratum = "The selection is printed with a leading AND.",
   .broken_by = "set P-Asserted-Identity.isub to 1 in INVITE")
{
	subaddress_gives_no_isub(t, "calling", IDENTITY);
}

TP_ROWS(TP_304_011, encoding_rows,
        .title = "The isub of the 200's identity becomes the connected subaddress",
        .clause = "7.4.5.3",
        .selection = SUB,
        .broken_by = "remove atp.connected_subaddress from ANM")
{
	isub_gives_anm(t, row, subaddress("connected", SUBADDRESS_NSAP, row->nsap));
}

TP(TP_304_012,
   .title = "A callee's isub in an unknown encoding is left out",
   .clause = "7.4.5.3",
   .selection = SUB,
   .broken_by = "set atp.connected_subaddress.information to 5031 in ANM")
{
	expect_no_subaddress(isub_gives_anm(t, &unknown_encoding, ABSENT("atp.connected_subaddress")));
}
