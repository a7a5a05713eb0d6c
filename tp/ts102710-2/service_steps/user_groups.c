#include "tp/ts102710-2/service_steps/user_groups.h"

#include "tp/steps/from_isup.h"

struct call *call_in_group(struct test *t, enum closed_user_group_call access)
{
	return call_from_isup(t, IS("ofci.closed_user_group", access), INTERLOCK_CODE,
	                      IS("fci.isup_preference",
	                         access == CUG_WITHOUT_OUTGOING_ACCESS ? ISUP_REQUIRED : ISUP_PREFERRED));
}

void group_is_dropped(struct test *t)
{
	struct call *call = call_in_group(t, CUG_WITH_OUTGOING_ACCESS);

	expect_invite(call, ABSENT("cug_body"));
	expect_never(call, PCO_SIP, PRESENT("cug_body"));
	expect_discarded_octets(call, PCO_SIP, format(GROUP_NETWORK "%04x", GROUP_CODE));
	expect_call_from_isup_completes(call);
}

void group_call_is_refused(struct test *t)
{
	struct call *call = call_in_group(t, CUG_WITHOUT_OUTGOING_ACCESS);

	isup_expect(call, REL, CAUSE(CAUSE_FACILITY_REJECTED),
	            TEXT("cause.diagnostic", "03", "83", "0803", "080103"));
	expect_silence(call);
}
