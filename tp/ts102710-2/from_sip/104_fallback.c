/* Sending of 18x: telling the caller that the bearer has fallen back to audio. */
#include "tp/ts102710-2/suite.h"

#define ERRATUM_OFFER \
	"The purpose does not print the INVITE. A medium used answers an offer of fallback, so the case " \
	"makes one, as TP_105_011 does."

static void acm_reports_bearer(struct test *t, enum transmission_medium medium, struct term acm, int status,
                               enum transfer_capability capability)
{
	struct call *call = preamble_iam_meets(t, offer_with_fallback(audio_capability(medium)),
	                                       IS("tmr", MEDIUM_64K_PREFERRED));

	isup_stimulus(call, ACM, IS("tmu", medium), acm);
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
	expect_call_set_up(call, ONE_OF("tmr", MEDIUM_SPEECH, MEDIUM_3_1_KHZ), a_law_service(row->capability));
	isup_stimulus(call, ACM, CALLEE_FREE);
	sip_expect_response(call, 180, progress_described(PROGRESS_SERVICE_CHANGED),
	                    IS("xml.bc.coding_standard", CODING_ITU),
	                    ONE_OF("xml.bc.transfer_capability", CAPABILITY_SPEECH, CAPABILITY_3_1_KHZ));
}

TP(TP_104_015,
   .title = "Speech as the medium used gives a speech bearer in the 180",
   .clause = "7.2.3.1.4",
   .selection = "PICS 6.2.1/5",
   .erratum = ERRATUM_OFFER,
   .broken_by = "remove xml.bc from 180; set xml.bc.transfer_capability to 16 in 180")
{
	acm_reports_bearer(t, MEDIUM_SPEECH, CALLEE_FREE, 180, CAPABILITY_SPEECH);
}

TP(TP_104_016,
   .title = "3.1 kHz audio as the medium used gives that bearer in the 180",
   .clause = "7.2.3.1.4",
   .selection = "PICS 6.2.1/5",
   .erratum = ERRATUM_OFFER,
   .broken_by = "remove xml.bc from 180; set xml.bc.transfer_capability to 0 in 180")
{
	acm_reports_bearer(t, MEDIUM_3_1_KHZ, CALLEE_FREE, 180, CAPABILITY_3_1_KHZ);
}

TP_ROWS(TP_104_017, medium_used_rows,
        .title = "Beside a medium used, it is the ACM's bearer capability that goes into the 180",
        .clause = "7.2.3.1.4.1",
        .selection = "PICS 6.2.1/5",
        .erratum = ERRATUM_OFFER,
        .broken_by = "remove xml.bc from 180; change xml.bc.transfer_capability in 180")
{
	acm_reports_bearer(t, row->medium, ALL(CALLEE_FREE, a_law_bearer(ATP, row->capability)), 180,
	                   row->capability);
}

TP_ROWS(TP_104_018, medium_used_rows,
        .title = "Beside a medium used, it is the ACM's bearer capability that goes into the 183",
        .clause = "7.2.3.1.4.1",
        .selection = "PICS 6.2.1/5",
        .erratum = ERRATUM_OFFER,
        .broken_by = "remove xml.bc from 183; change xml.bc.transfer_capability in 183")
{
	acm_reports_bearer(t, row->medium, ALL(NO_CALLEE_STATUS, a_law_bearer(ATP, row->capability)), 183,
	                   row->capability);
}
