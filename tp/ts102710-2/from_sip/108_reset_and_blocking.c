#include "tp/steps/circuit_groups.h"
#include "tp/ts102710-2/suite.h"

#define ERRATUM_THREE_READINGS \
	"The purpose says that no SIP message is sent, and then that 480 is; its flow shows any failure " \
	"response. The case accepts each, the first as a repeat attempt, and notes what is not a 480."
#define ERRATUM_GGB "The flow's GGB and GGBA are CGB and CGBA."

/* A repeat attempt or a refusal with those terms, and then not the other. */
static void expect_repetition_or_refusal(struct call *call, struct term refusal)
{
	if (next_to_speak(call) != PCO_SIP) {
		expect_call_set_up(call);
		note(test_of(call), "the gateway makes a repeat attempt");
		expect_no_more(call, "failure");
		return;
	}

	const long status = message_number(sip_expect_response(call, ANY_FAILURE, refusal), "status");

	if (status != 480)
		note(test_of(call), "the gateway refuses with %ld", status);
	expect_no_more(call, "IAM");
}

static void group_loss_before_dialogs(struct test *t, enum isup_type type)
{
	const struct call_pair pair = preamble_pair(t, preamble_no_dialog);

	lose_group(&pair, type);
	EACH(call, pair.calls, COUNT_OF(pair.calls))
		expect_repetition_or_refusal(*call, ANYTHING);
}

static void group_loss_refuses_both(struct test *t, enum isup_type type)
{
	const struct call_pair pair = preamble_pair(t, preamble_ringing);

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
   .ss7_only = true,
   .erratum = "The purpose first says that no SIP message is sent, and then allows a 480. The case takes the "
              "first for the repeat attempt alone.",
   .broken_by = "set status to 503 in 480; drop RLC; add IAM after 480")
{
	struct call *call = preamble_no_dialog(t);

	isup_send(call, RSC);
	isup_expect(call, RLC);
	expect_repetition_or_refusal(call, IS("status", 480));
}

TP(TP_108_002,
   .title = "GRS before any dialog gives 480 for each call",
   .clause = "7.2.3.1.9",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .erratum = ERRATUM_THREE_READINGS,
   .broken_by = "drop second 480; set status to 302 in 480")
{
	group_loss_before_dialogs(t, GRS);
}

TP(TP_108_003,
   .title = "Hardware blocking before any dialog gives 480 for each call",
   .clause = "7.2.3.1.9",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .erratum = ERRATUM_THREE_READINGS " " ERRATUM_GGB,
   .broken_by = "set status to 302 in second 480; set supervision to 0 in CGBA")
{
	group_loss_before_dialogs(t, CGB);
}

TP(TP_108_004,
   .title = "RSC in an early dialog gives 480",
   .clause = "7.2.3.1.9",
   .ss7_only = true,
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
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "set status to 503 in second 480; change group.range in GRA")
{
	group_loss_refuses_both(t, GRS);
}

TP(TP_108_006,
   .title = "Hardware blocking in early dialogs gives 480 for each call",
   .clause = "7.2.3.1.9",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .erratum = ERRATUM_GGB,
   .broken_by = "set status to 503 in second 480; set supervision to 0 in CGBA")
{
	group_loss_refuses_both(t, CGB);
}

TP(TP_108_007,
   .title = "RSC after the answer gives BYE",
   .clause = "7.2.3.1.9",
   .ss7_only = true,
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
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "drop second BYE")
{
	group_loss_ends_both(t, GRS);
}

TP(TP_108_009,
   .title = "Hardware blocking after the answer gives BYE for each call",
   .clause = "7.2.3.1.9",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .erratum = ERRATUM_GGB,
   .broken_by = "drop second BYE")
{
	group_loss_ends_both(t, CGB);
}
