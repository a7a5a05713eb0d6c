#include "tp/ts102710-2/service_steps/completion.h"

#include "tp/steps/from_sip.h"
#include "tp/steps/identities.h"

const struct completion_service on_busy = { "BS", CCBS_REQUEST };
const struct completion_service on_no_reply = { "NR", CCNR_REQUEST };

struct completion_service service_variant(struct test *t)
{
	return variant_is(t, on_busy.mode) ? on_busy : on_no_reply;
}

void expect_no_completion_offered(struct call *call)
{
	expect_never(call, PCO_SIP, ANY(HAS("Call-Info.purpose", "call-completion"), PRESENT("Call-Info.m")));
}

struct term completion_info(const struct call *call, const char *national, struct completion_service service)
{
	const struct party party = { .global = global_number(call, national) };

	return HEADER("Call-Info",
	              format("<%s>;purpose=call-completion;m=%s", party_uri(call, party), service.mode));
}

struct term completion_info_for(const struct call *call, const char *national, struct term mode)
{
	return ELEMENT("Call-Info", TEXT("Call-Info.purpose", "call-completion"), mode,
	               TEXT("Call-Info.number", global_number(call, national), national));
}
