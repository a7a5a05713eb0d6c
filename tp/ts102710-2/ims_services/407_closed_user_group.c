#include "tp/ts102710-2/service_steps/user_groups.h"
#include "tp/ts102710-2/suite.h"

#define CUG "PICS 6.3.1/2 AND PICS 6.3.2/23"
#define ERRATUM_ROUTE \
	"No PICS item says that the ISUP network lacks closed user groups. The case dials " \
	"numbers.no_user_groups."
#define ERRATUM_IMS_HAS_GROUPS \
	"The selection lacks the NOT PICS 6.3.10/1 without which the purpose contradicts TP_407_008."

/* ETSI's schema gives the network indicator one octet, and ISUP two. No source says which of the two it is. */
#define NETWORK_FIRST_OCTET "04"
#define NETWORK_LAST_OCTET "90"

/* Tables 6.3.7-1 and -2. The XML's two bits are those of the indicator. */
static const struct value_row indicator_rows[] = {
	{ "VA_01", NOT_A_CUG_CALL },
	{ "VA_02", CUG_SPARE },
	{ "VA_03", CUG_WITH_OUTGOING_ACCESS },
	{ "VA_04", CUG_WITHOUT_OUTGOING_ACCESS },
};

static bool sends_one_octet(const struct test *t)
{
	return pixit_of(t)->xml.cug_network_octets == 1;
}

static struct term group_in_xml(const struct test *t, long indicator)
{
	return ALL(TEXT("cug_body.network", sends_one_octet(t) ? NETWORK_FIRST_OCTET : GROUP_NETWORK),
	           IS("cug_body.code", GROUP_CODE), IS("cug_body.indicator", indicator));
}

static struct term group_in_isup(const struct test *t)
{
	if (!sends_one_octet(t))
		return INTERLOCK_CODE;
	return ALL(TEXT("cug.network_identity", NETWORK_FIRST_OCTET "00", "00" NETWORK_FIRST_OCTET),
	           IS("cug.code", GROUP_CODE));
}

static struct term ordinary_call(void)
{
	return IF_PRESENT("ofci", IS("ofci.closed_user_group", NOT_A_CUG_CALL));
}

static struct call *invite_where_groups_end(struct test *t, enum closed_user_group_call access)
{
	struct call *call = call_new(t);

	sip_invite(call, DIAL(global_number(call, pixit_number(call, no_user_groups))),
	           group_in_xml(t, access));
	return call;
}

static void expect_ordinary_call(struct call *call)
{
	expect_call_set_up(call, ABSENT("cug.code"), ordinary_call());
}

static void iam_gives_group(struct test *t, enum closed_user_group_call access)
{
	const struct message *invite =
		expect_invite(call_in_group(t, access), IS("cug_body.indicator", access),
	                      TEXT("cug_body.network", GROUP_NETWORK, NETWORK_FIRST_OCTET, NETWORK_LAST_OCTET),
	                      IS("cug_body.code", GROUP_CODE));

	if (message_meets(invite, TEXT("cug_body.network", NETWORK_FIRST_OCTET, NETWORK_LAST_OCTET)))
		note(t, "the network indicator is %s, which is one octet of the IAM's " GROUP_NETWORK,
		     message_text(invite, "cug_body.network"));
}

TP(TP_407_001,
   .title = "The group in an INVITE becomes the IAM's interlock code",
   .clause = "7.5.10.1",
   .selection = CUG,
   .broken_by = "remove cug from IAM; change cug.code in IAM")
{
	call_from_sip(t, group_in_xml(t, CUG_WITH_OUTGOING_ACCESS),
	              ALL(group_in_isup(t), IS("ofci.closed_user_group", CUG_WITH_OUTGOING_ACCESS)));
}

TP_ROWS(TP_407_002, indicator_rows,
        .title = "The kind of group call in an INVITE becomes the IAM's indicator",
        .clause = "7.5.10.1",
        .selection = CUG,
        .erratum = "An IAM that is no group call need have no interlock code, and in row VA_01 no optional "
                   "forward call indicators, which means the same.",
        .broken_by = "change ofci.closed_user_group in IAM")
{
	const struct term indicator = IS("ofci.closed_user_group", row->value);

	if (row->value >= CUG_WITH_OUTGOING_ACCESS)
		call_from_sip(t, group_in_xml(t, row->value), ALL(indicator, group_in_isup(t)));
	else
		call_from_sip(t, group_in_xml(t, row->value),
		              row->value == NOT_A_CUG_CALL ? ordinary_call() : indicator);
}

TP(TP_407_003,
   .title = "A call that may not leave its group is forbidden where ISUP has no groups",
   .clause = "7.5.10.1",
   .selection = CUG,
   .erratum = ERRATUM_ROUTE,
   .broken_by = "change status in 403; add IAM after sent INVITE")
{
	struct call *call = invite_where_groups_end(t, CUG_WITHOUT_OUTGOING_ACCESS);

	sip_expect_response(call, 403);
	expect_silence(call);
}

TP(TP_407_004,
   .title = "A group call with outgoing access is an ordinary one where ISUP has no groups",
   .clause = "7.5.10.1",
   .selection = CUG,
   .erratum = ERRATUM_ROUTE,
   .broken_by = "set cug.code to 1 in IAM; drop IAM")
{
	expect_ordinary_call(invite_where_groups_end(t, CUG_WITH_OUTGOING_ACCESS));
}

TP(TP_407_005,
   .title = "A call that is no group call stays so where ISUP has no groups",
   .clause = "7.5.10.1",
   .selection = CUG,
   .erratum = ERRATUM_ROUTE,
   .broken_by = "set cug.code to 1 in IAM; drop IAM")
{
	expect_ordinary_call(invite_where_groups_end(t, NOT_A_CUG_CALL));
}

TP(TP_407_006,
   .title = "The interlock code of an IAM becomes the INVITE's group",
   .clause = "7.5.10.2",
   .selection = CUG " AND NOT PICS 6.3.10/1",
   .erratum = ERRATUM_IMS_HAS_GROUPS,
   .broken_by = "remove cug_body from INVITE; change cug_body.code in INVITE")
{
	iam_gives_group(t, CUG_WITH_OUTGOING_ACCESS);
}

TP_ROWS(TP_407_007, indicator_rows,
        .title = "The indicator of an IAM becomes the INVITE's kind of group call",
        .clause = "7.5.10.2",
        .selection = CUG " AND NOT PICS 6.3.10/1",
        .erratum = ERRATUM_IMS_HAS_GROUPS,
        .broken_by = "change cug_body.indicator in INVITE")
{
	iam_gives_group(t, (enum closed_user_group_call)row->value);
}

TP(TP_407_008,
   .title = "A call that may not leave its group is released where the IMS has no groups",
   .clause = "7.5.10.2",
   .selection = CUG " AND PICS 6.3.10/1",
   .erratum = ERRATUM_DIAGNOSTIC,
   .broken_by = "drop REL; add INVITE after sent IAM; change cause.diagnostic in REL")
{
	group_call_is_refused(t);
}

TP(TP_407_009,
   .title = "A group call with outgoing access is an ordinary one where the IMS has no groups",
   .clause = "7.5.10.2",
   .selection = CUG " AND PICS 6.3.10/1",
   .erratum = ERRATUM_ANSWERED,
   .broken_by = OFFERS_GROUP)
{
	group_is_dropped(t);
}
