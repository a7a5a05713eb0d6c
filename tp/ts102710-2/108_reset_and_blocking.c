#include "tp/ts102710-2/steps/circuit_groups.h"
#include "tp/ts102710-2/suite.h"

#define ERRATUM_NO_MESSAGE \
	"The purpose first says that no SIP message is sent, and then names the 480 that is. The case " \
	"follows the second sentence."
#define ERRATUM_ANY_FAILURE " The flow shows any failure response; the case asks for the 480 of the text."
#define ERRATUM_GGB "The flow's GGB and GGBA are CGB and CGBA."

static void group_loss_refuses_both(struct test *t, struct call *(*preamble)(struct test *t),
                                    enum isup_type type)
{
	const struct call_pair pair = preamble_pair(t, preamble);

	lose_group(&pair, type);
	sip_expect_response(pair.calls[0], 480);
	sip_expect_response(pair.calls[1], 480);
}

static void group_loss_ends_both(struct test *t, enum isup_type type)
{
	const struct call_pair pair = preamble_pair(t, preamble_answered);

	lose_group(&pair, type);
	sip_expect_request(pair.calls[0], "BYE");
	sip_expect_request(pair.calls[1], "BYE");
}

TP(TP_108_001,
   .title = "RSC before any dialog gives 480 or a repeat attempt",
   .clause = "7.2.3.1.9",
   .erratum = "The purpose first says that no SIP message is sent, and then allows a 480. The case takes the "
              "first for the repeat attempt alone.",
   .broken_by = "set status to 503 in 480; drop RLC")
{
	struct call *call = preamble_no_dialog(t);

	isup_send(call, RSC);
	isup_expect(call, RLC);
	if (next_to_speak(call) == PCO_SIP) {
		sip_expect_response(call, 480);
		return;
	}
	expect_call_set_up(call);
	expect_silence(call);
	note(t, "the gateway makes a repeat attempt");
}

TP(TP_108_002,
   .title = "GRS before any dialog gives 480 for each call",
   .clause = "7.2.3.1.9",
   .exclusive = true,
   .erratum = ERRATUM_NO_MESSAGE ERRATUM_ANY_FAILURE,
   .broken_by = "drop second 480; set status to 503 in 480")
{
	group_loss_refuses_both(t, preamble_no_dialog, GRS);
}

TP(TP_108_003,
   .title = "Hardware blocking before any dialog gives 480 for each call",
   .clause = "7.2.3.1.9",
   .exclusive = true,
   .erratum = ERRATUM_NO_MESSAGE ERRATUM_ANY_FAILURE " " ERRATUM_GGB,
   .broken_by = "set status to 503 in second 480; set supervision to 0 in CGBA")
{
	group_loss_refuses_both(t, preamble_no_dialog, CGB);
}

TP(TP_108_004,
   .title = "RSC in an early dialog gives 480",
   .clause = "7.2.3.1.9",
   .broken_by = "set status to 503 in 480; drop RLC")
{
	struct call *call = preamble_ringing(t);

	isup_stimulus(call, RSC);
	sip_expect_response(call, 480);
	isup_expect(call, RLC);
}

TP(TP_108_005,
   .title = "GRS in early dialogs gives 480 for each call",
   .clause = "7.2.3.1.9",
   .exclusive = true,
   .broken_by = "set status to 503 in second 480; change group.range in GRA")
{
	group_loss_refuses_both(t, preamble_ringing, GRS);
}

TP(TP_108_006,
   .title = "Hardware blocking in early dialogs gives 480 for each call",
   .clause = "7.2.3.1.9",
   .exclusive = true,
   .erratum = ERRATUM_GGB,
   .broken_by = "set status to 503 in second 480; set supervision to 0 in CGBA")
{
	group_loss_refuses_both(t, preamble_ringing, CGB);
}

TP(TP_108_007,
   .title = "RSC after the answer gives BYE",
   .clause = "7.2.3.1.9",
   .broken_by = "drop BYE; drop RLC")
{
	struct call *call = preamble_answered(t);

	isup_stimulus(call, RSC);
	sip_expect_request(call, "BYE");
	isup_expect(call, RLC);
}

TP(TP_108_008,
   .title = "GRS after the answer gives BYE for each call",
   .clause = "7.2.3.1.9",
   .exclusive = true,
   .broken_by = "drop second BYE")
{
	group_loss_ends_both(t, GRS);
}

TP(TP_108_009,
   .title = "Hardware blocking after the answer gives BYE for each call",
   .clause = "7.2.3.1.9",
   .exclusive = true,
   .erratum = ERRATUM_GGB,
   .broken_by = "drop second BYE")
{
	group_loss_ends_both(t, CGB);
}
