#include "tp/steps/compatibility.h"
#include "tp/steps/continuity.h"
#include "tp/ts102710-2/suite.h"

TP(TP_211_001,
   .title = "A failed continuity check gives CANCEL with cause 41",
   .clause = "7.2.3.2.16",
   .selection = "PICS 6.2.1/3",
   .variants = CONTINUITY_VARIANTS,
   .ss7_only = true,
   .broken_by = "drop CANCEL; set Reason.cause to 31 in CANCEL")
{
	struct call *call = preamble_awaiting_continuity(t);

	isup_stimulus(call, COT, CONTINUITY(NO));
	expect_cancelled(call, REASON_Q850(CAUSE_TEMPORARY_FAILURE));
}

TP(TP_211_002,
   .title = "With no COT, T8 gives CANCEL",
   .clause = "7.2.3.2.16",
   .selection = "PICS 6.2.1/3",
   .variants = CONTINUITY_VARIANTS,
   .waits_for = TIMER(T8),
   .ss7_only = true,
   .broken_by = "add CANCEL after PRACK; delay CANCEL")
{
	struct call *call = preamble_awaiting_continuity(t);

	expect_expiry(call, T8);
	expect_cancelled(call);
}

TP(TP_211_003,
   .title = "An unknown message marked to release a ringing call gives REL and CANCEL",
   .clause = "7.2.3.2.16",
   .broken_by = "drop REL; set cause.value to 99 in REL; remove Reason from CANCEL")
{
	struct call *call = preamble_alerted(t);

	unknown_message_gives_release(call);
	expect_ended_with_reason(call, "CANCEL");
}

TP(TP_211_004,
   .title = "An unknown message marked to release an answered call gives REL and BYE",
   .clause = "7.2.3.2.16",
   .erratum = "The flow leaves out the ANM.",
   .broken_by = "drop REL; set cause.value to 99 in REL; remove Reason from BYE")
{
	struct call *call = preamble_connected(t);

	unknown_message_gives_release(call);
	expect_ended_with_reason(call, "BYE");
}

TP(TP_211_005,
   .title = "An unknown parameter marked to release a ringing call gives REL and CANCEL",
   .clause = "7.2.3.2.16",
   .broken_by = "drop REL; set cause.value to 97 in REL; remove Reason from CANCEL")
{
	struct call *call = preamble_alerted(t);

	unknown_parameter_gives_release(call);
	expect_ended_with_reason(call, "CANCEL");
}

TP(TP_211_006,
   .title = "An unknown parameter marked to release an answered call gives REL and BYE",
   .clause = "7.2.3.2.16",
   .broken_by = "drop REL; set cause.value to 97 in REL; remove Reason from BYE")
{
	struct call *call = preamble_connected(t);

	unknown_parameter_gives_release(call);
	expect_ended_with_reason(call, "BYE");
}
