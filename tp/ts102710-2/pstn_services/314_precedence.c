#include "tp/ts102710-2/service_steps/active_call.h"
#include "tp/ts102710-2/suite.h"

#define MLPP "PICS 6.3.2/15"

#define NETWORK_IDENTITY "0490"

enum {
	SERVICE_DOMAIN = 0x5a3c71,
	FIRST_GLOBAL_FAILURE = 600,
};

TP(TP_314_001,
   .title = "A call's precedence is not passed on",
   .clause = "7.4.17",
   .selection = MLPP,
   .broken_by = "set Resource-Priority to q735.1 in INVITE")
{
	struct call *call = call_from_isup(t, IS("mlpp.level", PRECEDENCE_FLASH),
	                                   TEXT("mlpp.network_identity", NETWORK_IDENTITY),
	                                   IS("mlpp.service_domain", SERVICE_DOMAIN));

	expect_invite(call, ABSENT("Resource-Priority"));
	expect_never(call, PCO_SIP, PRESENT("Resource-Priority"));
	expect_discarded_octets(call, PCO_SIP, format(NETWORK_IDENTITY "%06x", SERVICE_DOMAIN));
	expect_call_from_isup_completes(call);
}

TP(TP_314_002,
   .title = "Pre-emption of a ringing call from ISUP gives a CANCEL with its cause",
   .clause = "7.4.17",
   .selection = MLPP,
   .broken_by = "remove Reason from CANCEL")
{
	struct call *call = preamble_alerted(t);

	isup_stimulus(call, REL, CAUSE(CAUSE_PREEMPTION_FOR_REUSE));
	expect_cancelled(call, REASON_Q850(CAUSE_PREEMPTION_FOR_REUSE));
	isup_expect(call, RLC);
}

TP(TP_314_003,
   .title = "Pre-emption of a ringing call from SIP gives a failure with its cause",
   .clause = "7.4.17",
   .selection = MLPP,
   .erratum = "Any 4xx or 5xx passes, as in the flow, though the parameter values print 480. The purpose "
              "prints cause 9 for the Reason header. The case expects the REL's cause 8, as the parameter "
              "values do.",
   .broken_by = "remove Reason from failure; set status to 603 in failure")
{
	struct call *call = preamble_ringing(t);

	isup_stimulus(call, REL, CAUSE(CAUSE_PREEMPTION));

	const struct message *failure = sip_expect_response(call, ANY_FAILURE, REASON_Q850(CAUSE_PREEMPTION));
	const long status = message_number(failure, "status");

	expect_also(failure, IS_NOT("status", status < FIRST_GLOBAL_FAILURE ? FIRST_GLOBAL_FAILURE : status));
	isup_expect(call, RLC);
}

TP(TP_314_004,
   .title = "Pre-emption of an answered call gives a BYE with its cause",
   .clause = "7.4.17",
   .selection = MLPP,
   .variants = EITHER_SIDE,
   .broken_by = "remove Reason from BYE")
{
	struct call *call = preamble_active(t);

	isup_stimulus(call, REL, CAUSE(CAUSE_PREEMPTION_FOR_REUSE));
	sip_expect_request(call, "BYE", REASON_Q850(CAUSE_PREEMPTION_FOR_REUSE));
	isup_expect(call, RLC);
}
