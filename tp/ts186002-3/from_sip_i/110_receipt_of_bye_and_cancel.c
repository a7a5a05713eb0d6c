/* BYE and CANCEL on a call from SIP-I. */
#include "tp/ts186002-3/suite.h"

static void withdrawal_gives_release(struct test *t, const char *method)
{
	struct call *call = preamble_ringing_in_sip_i(t);

	expect_silence(call);

	struct request *request = sip_send(call, method);

	isup_expect(call, REL, CAUSE(CAUSE_NORMAL_UNSPECIFIED), BEYOND_INTERWORKING);
	sip_expect_response_to(request, 200);
	sip_expect_response(call, 487);
}

TP(TP110001,
   .title = "A BYE gives the REL that it carries, and its 200 carries the RLC",
   .clause = "6.11.1",
   .broken_by = "change cause.value in REL; remove isup from 200/BYE")
{
	bye_with_release_gives(preamble_answered_in_sip_i(t),
	                       ALL(CAUSE(CAUSE_NORMAL_CLEARING), BEYOND_INTERWORKING));
}

TP(TP110002,
   .title = "A CANCEL gives a REL with cause 31",
   .clause = "6.11.1",
   .broken_by = "set cause.value to 16 in REL")
{
	withdrawal_gives_release(t, "CANCEL");
}

TP(TP110003,
   .title = "An early BYE with no ISUP gives a REL with cause 31",
   .clause = "6.11.1",
   .broken_by = "set cause.value to 16 in REL")
{
	withdrawal_gives_release(t, "BYE");
}
