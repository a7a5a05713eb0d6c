#include "tp/ts102710-2/suite.h"

static void request_identification(struct call *call)
{
	isup_tolerate(call, IRS);
	isup_tolerate(call, CFN);
	isup_stimulus(call, IDR, IS("mcid_request.requested", YES), IS("mci.discard_message", YES));
	expect_silence(call);
	expect_no_more(call, "INFO");
}

TP(TP_303_001,
   .title = "An identification request before the ACM does not disturb the call",
   .clause = "7.4.4",
   .selection = "NOT PICS 6.3.2/3",
   .broken_by = "add REL after sent IDR; add 500 after sent IDR; drop 180")
{
	struct call *call = preamble_iam_received(t);

	request_identification(call);
	expect_call_from_sip_completes(call);
}

TP(TP_303_002,
   .title = "An identification request after the ACM does not disturb the call",
   .clause = "7.4.4",
   .selection = "NOT PICS 6.3.2/3",
   .broken_by = "add REL after sent IDR; add INFO after sent IDR; drop 200")
{
	struct call *call = preamble_ringing(t);

	request_identification(call);
	expect_answerable(call);
}
