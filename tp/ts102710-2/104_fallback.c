/* Sending of 18x: telling the caller that the bearer has fallen back to audio. */
#include "tp/ts102710-2/suite.h"

/* The medium used is an answer to an offer of fallback, so the call starts with one. */
static void acm_reports_bearer(struct test *t, enum transfer_capability capability, struct term acm, int status)
{
	struct call *call = preamble_iam_received(t, offer_with_fallback(capability));

	isup_stimulus(call, ACM, acm);
	sip_expect_response(call, status, xml_bearer_is(capability));
}

TP_ROWS(TP_104_014, audio_rows,
        .title = "A gateway that falls back itself says so in the 180",
        .clause = "7.2.3.1.4",
        .selection = "PICS 6.2.1/5",
        .broken_by = "set tmr to 6 in IAM; remove xml.pi from 180; set xml.bc.transfer_capability to 17 in 180")
{
	struct call *call = call_new(t);

	sip_invite(call, dial_without_fallback(call), offer_with_fallback(row->capability));
	expect_call_set_up(call, ONE_OF("tmr", MEDIUM_SPEECH, MEDIUM_3_1_KHZ),
	                   IS("usi.transfer_capability", row->capability));
	isup_stimulus(call, ACM, CALLEE_FREE);
	sip_expect_response(call, 180, progress_described(PROGRESS_SERVICE_CHANGED),
	                    IS("xml.bc.coding_standard", CODING_ITU),
	                    ONE_OF("xml.bc.transfer_capability", CAPABILITY_SPEECH, CAPABILITY_3_1_KHZ));
}

TP(TP_104_015,
   .title = "Speech as the medium used gives a speech bearer in the 180",
   .clause = "7.2.3.1.4",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove xml.bc from 180; set xml.bc.transfer_capability to 16 in 180")
{
	acm_reports_bearer(t, CAPABILITY_SPEECH, ALL(CALLEE_FREE, IS("tmu", MEDIUM_SPEECH)), 180);
}

TP(TP_104_016,
   .title = "3.1 kHz audio as the medium used gives that bearer in the 180",
   .clause = "7.2.3.1.4",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove xml.bc from 180; set xml.bc.transfer_capability to 0 in 180")
{
	acm_reports_bearer(t, CAPABILITY_3_1_KHZ, ALL(CALLEE_FREE, IS("tmu", MEDIUM_3_1_KHZ)), 180);
}

TP_ROWS(TP_104_017, medium_used_rows,
        .title = "Beside a medium used, it is the ACM's bearer capability that goes into the 180",
        .clause = "7.2.3.1.4.1",
        .selection = "PICS 6.2.1/5",
        .broken_by = "remove xml.bc from 180; change xml.bc.transfer_capability in 180")
{
	acm_reports_bearer(t, row->capability, ALL(CALLEE_FREE, medium_used_with_bearer(row)), 180);
}

TP_ROWS(TP_104_018, medium_used_rows,
        .title = "Beside a medium used, it is the ACM's bearer capability that goes into the 183",
        .clause = "7.2.3.1.4.1",
        .selection = "PICS 6.2.1/5",
        .broken_by = "remove xml.bc from 183; change xml.bc.transfer_capability in 183")
{
	acm_reports_bearer(t, row->capability, ALL(NO_CALLEE_STATUS, medium_used_with_bearer(row)), 183);
}
