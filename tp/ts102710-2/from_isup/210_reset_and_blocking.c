#include "tp/steps/circuit_groups.h"
#include "tp/ts102710-2/suite.h"

static void loss_gives_cancel(struct test *t, enum isup_type type, int provisional)
{
	struct call *call = preamble_provisional(t, provisional);

	lose_circuit(call, type);
	expect_ended_with_reason(call, "CANCEL");
}

static void loss_gives_bye(struct test *t, enum isup_type type)
{
	struct call *call = preamble_connected(t);

	lose_circuit(call, type);
	expect_ended_with_reason(call, "BYE");
}

static struct call *preamble_plainly_connected(struct test *t)
{
	return preamble_connected(t);
}

static void loss_ends_both_calls(struct test *t, enum isup_type type)
{
	const struct call_pair pair = preamble_pair(t, preamble_plainly_connected);

	lose_group(&pair, type);
	EACH(call, pair.calls, COUNT_OF(pair.calls))
		expect_ended_with_reason(*call, "BYE");
}

TP(TP_210_001,
   .title = "RSC before any dialog gives CANCEL with a Reason",
   .clause = "7.2.3.2.15",
   .ss7_only = true,
   .broken_by = "remove Reason from CANCEL; drop ACK")
{
	loss_gives_cancel(t, RSC, 100);
}

TP(TP_210_002,
   .title = "RSC after a 180 gives CANCEL with a Reason",
   .clause = "7.2.3.2.15",
   .ss7_only = true,
   .broken_by = "remove Reason from CANCEL; drop ACK")
{
	loss_gives_cancel(t, RSC, 180);
}

TP(TP_210_003,
   .title = "RSC after a 181 gives CANCEL with a Reason",
   .clause = "7.2.3.2.15",
   .ss7_only = true,
   .broken_by = "remove Reason from CANCEL; drop ACK")
{
	loss_gives_cancel(t, RSC, 181);
}

TP(TP_210_004,
   .title = "RSC after a 183 gives CANCEL with a Reason",
   .clause = "7.2.3.2.15",
   .ss7_only = true,
   .broken_by = "remove Reason from CANCEL; drop ACK")
{
	loss_gives_cancel(t, RSC, 183);
}

TP(TP_210_005,
   .title = "RSC after the answer gives BYE with a Reason",
   .clause = "7.2.3.2.15",
   .ss7_only = true,
   .broken_by = "remove Reason from BYE")
{
	loss_gives_bye(t, RSC);
}

TP(TP_210_006,
   .title = "GRS before any dialog gives CANCEL with a Reason",
   .clause = "7.2.3.2.15",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "remove Reason from CANCEL")
{
	loss_gives_cancel(t, GRS, 100);
}

TP(TP_210_007,
   .title = "GRS after a 180 gives CANCEL with a Reason",
   .clause = "7.2.3.2.15",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "remove Reason from CANCEL")
{
	loss_gives_cancel(t, GRS, 180);
}

TP(TP_210_008,
   .title = "GRS after a 181 gives CANCEL with a Reason",
   .clause = "7.2.3.2.15",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "remove Reason from CANCEL")
{
	loss_gives_cancel(t, GRS, 181);
}

TP(TP_210_009,
   .title = "GRS after a 183 gives CANCEL with a Reason",
   .clause = "7.2.3.2.15",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "remove Reason from CANCEL")
{
	loss_gives_cancel(t, GRS, 183);
}

TP(TP_210_010,
   .title = "GRS after the answer gives BYE with a Reason",
   .clause = "7.2.3.2.15",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "remove Reason from BYE")
{
	loss_gives_bye(t, GRS);
}

TP(TP_210_011,
   .title = "GRS ends each of two answered calls",
   .clause = "7.2.3.2.15",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "drop second BYE; remove Reason from BYE")
{
	loss_ends_both_calls(t, GRS);
}

TP(TP_210_012,
   .title = "CGB for a hardware failure before any dialog gives CANCEL with a Reason",
   .clause = "7.2.3.2.15",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "remove Reason from CANCEL")
{
	loss_gives_cancel(t, CGB, 100);
}

TP(TP_210_013,
   .title = "CGB for a hardware failure after a 180 gives CANCEL with a Reason",
   .clause = "7.2.3.2.15",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "remove Reason from CANCEL")
{
	loss_gives_cancel(t, CGB, 180);
}

TP(TP_210_014,
   .title = "CGB for a hardware failure after a 181 gives CANCEL with a Reason",
   .clause = "7.2.3.2.15",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "remove Reason from CANCEL")
{
	loss_gives_cancel(t, CGB, 181);
}

TP(TP_210_015,
   .title = "CGB for a hardware failure after a 183 gives CANCEL with a Reason",
   .clause = "7.2.3.2.15",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "remove Reason from CANCEL")
{
	loss_gives_cancel(t, CGB, 183);
}

TP(TP_210_016,
   .title = "CGB for a hardware failure after the answer gives BYE with a Reason",
   .clause = "7.2.3.2.15",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "remove Reason from BYE")
{
	loss_gives_bye(t, CGB);
}

TP(TP_210_017,
   .title = "CGB for a hardware failure ends each of two answered calls",
   .clause = "7.2.3.2.15",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "drop second BYE; remove Reason from BYE")
{
	loss_ends_both_calls(t, CGB);
}
