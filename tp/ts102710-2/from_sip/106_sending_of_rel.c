#include "tp/ts102710-2/suite.h"

#define ERRATUM_NO_18X \
	"The flow has no provisional response, though the purpose is about an early dialog. The case rings " \
	"first."
#define ERRATUM_CANCEL_FOR_BYE "The SIP parameter values say CANCEL; the purpose and the flow have BYE."

static void hang_up(struct test *t, struct term bye, struct term release)
{
	bye_gives_release(preamble_answered(t), bye, release);
}

static void give_up_while_ringing(struct test *t, const char *method, struct term request, struct term release)
{
	struct call *call = preamble_ringing(t);

	clearing_gives_release(call, method, request, release);
	sip_expect_response(call, 487);
}

static struct term interworked_cause(long cause)
{
	return ALL(CAUSE(cause), BEYOND_INTERWORKING);
}

/* Over SIP-I a call that rings may be ended by a CANCEL, which has no place for a location. */
static struct term early_location(const struct test *t)
{
	return pixit_of(t)->over_sip_i ? ANYTHING : BEYOND_INTERWORKING;
}

TP(TP_106_001,
   .title = "BYE with no Reason gives REL with cause 16",
   .clause = "7.2.3.1.7",
   .broken_by = "set cause.value to 31 in REL; set cause.location to 0 in REL; drop REL")
{
	hang_up(t, ANYTHING, interworked_cause(CAUSE_NORMAL_CLEARING));
}

TP(TP_106_002,
   .title = "BYE with a Reason gives REL with its cause",
   .clause = "7.2.3.1.7",
   .broken_by = "set cause.value to 16 in REL; set cause.location to 0 in REL")
{
	const long cause = pixit_of(t)->values.cause;

	hang_up(t, REASON_Q850(cause), interworked_cause(cause));
}

TP(TP_106_003,
   .title = "BYE in an early dialog, with no Reason, gives REL with cause 16",
   .clause = "7.2.3.1.7",
   .broken_by = "set cause.value to 31 in REL; drop 487")
{
	give_up_while_ringing(t, "BYE", ANYTHING, ALL(CAUSE(CAUSE_NORMAL_CLEARING), early_location(t)));
}

TP(TP_106_004,
   .title = "BYE in an early dialog, with a Reason, gives REL with its cause",
   .clause = "7.2.3.1.7",
   .broken_by = "set cause.value to 16 in REL; drop 487")
{
	const long cause = pixit_of(t)->values.cause;

	give_up_while_ringing(t, "BYE", REASON_Q850(cause), ALL(CAUSE(cause), early_location(t)));
}

TP(TP_106_005,
   .title = "CANCEL with no Reason gives REL with a normal cause",
   .clause = "7.2.3.1.7",
   .erratum = "The purpose has cause 16 and the parameter values have 31. The case accepts each and notes "
              "which it saw.",
   .broken_by = "set cause.value to 127 in REL")
{
	struct call *call = preamble_ringing(t);
	const struct message *release = clearing_gives_release(
		call, "CANCEL", ANYTHING,
		ALL(ONE_OF("cause.value", CAUSE_NORMAL_CLEARING, CAUSE_NORMAL_UNSPECIFIED), early_location(t)));

	note(t, "the cause is %ld", message_number(release, "cause.value"));
	sip_expect_response(call, 487);
}

TP(TP_106_006,
   .title = "CANCEL with a Reason gives REL with its cause",
   .clause = "7.2.3.1.7",
   .broken_by = "set cause.value to 31 in REL; drop 200/CANCEL")
{
	const long cause = pixit_of(t)->values.cause;

	give_up_while_ringing(t, "CANCEL", REASON_Q850(cause), ALL(CAUSE(cause), early_location(t)));
}

TP_ROWS(TP_106_007, high_layer_rows,
        .title = "XML high layer compatibility in a BYE goes into the REL",
        .clause = "7.2.3.1.7",
        .selection = "PICS 6.2.1/5",
        .broken_by = "remove atp from REL; change atp.hlc.characteristics in REL")
{
	hang_up(t, high_layer(XML, row->value), IS("atp.hlc.characteristics", row->value));
}

TP_ROWS(TP_106_008, high_layer_rows,
        .title = "XML high layer compatibility in an early BYE goes into the REL",
        .clause = "7.2.3.1.7",
        .selection = "PICS 6.2.1/5",
        .erratum = ERRATUM_NO_18X,
        .broken_by = "remove atp from REL; change atp.hlc.characteristics in REL")
{
	give_up_while_ringing(t, "BYE", high_layer(XML, row->value), IS("atp.hlc.characteristics", row->value));
}

TP_ROWS(TP_106_009, high_layer_rows,
        .title = "XML high layer compatibility in a CANCEL goes into the REL",
        .clause = "7.2.3.1.7",
        .selection = "PICS 6.2.1/5",
        .erratum = ERRATUM_NO_18X,
        .broken_by = "remove atp from REL; change atp.hlc.characteristics in REL")
{
	give_up_while_ringing(t, "CANCEL", high_layer(XML, row->value),
	                      IS("atp.hlc.characteristics", row->value));
}

TP_ROWS(TP_106_010, low_layer_rows,
        .title = "XML low layer compatibility in a BYE goes into the REL",
        .clause = "7.2.3.1.7",
        .selection = "PICS 6.2.1/5",
        .erratum = ERRATUM_CANCEL_FOR_BYE " " ERRATUM_UNRESTRICTED("6.1.1.6-2"),
        .broken_by = "remove atp from REL; change atp.llc.transfer_capability in REL")
{
	hang_up(t, low_layer(XML, row->value), IS("atp.llc.transfer_capability", row->value));
}

TP_ROWS(TP_106_011, low_layer_rows,
        .title = "XML low layer compatibility in an early BYE goes into the REL",
        .clause = "7.2.3.1.7",
        .selection = "PICS 6.2.1/5",
        .erratum = ERRATUM_CANCEL_FOR_BYE " " ERRATUM_NO_18X " " ERRATUM_UNRESTRICTED("6.1.1.6-2"),
        .broken_by = "remove atp from REL; change atp.llc.transfer_capability in REL")
{
	give_up_while_ringing(t, "BYE", low_layer(XML, row->value),
	                      IS("atp.llc.transfer_capability", row->value));
}

TP_ROWS(TP_106_012, low_layer_rows,
        .title = "XML low layer compatibility in a CANCEL goes into the REL",
        .clause = "7.2.3.1.7",
        .selection = "PICS 6.2.1/5",
        .erratum = ERRATUM_NO_18X " " ERRATUM_UNRESTRICTED("6.1.1.6-2"),
        .broken_by = "remove atp from REL; change atp.llc.transfer_capability in REL")
{
	give_up_while_ringing(t, "CANCEL", low_layer(XML, row->value),
	                      IS("atp.llc.transfer_capability", row->value));
}
