/* Reset and hardware blocking on a call from ISUP. */
#include "tp/steps/circuit_groups.h"
#include "tp/steps/failures.h"
#include "tp/ts186002-3/steps/endings.h"
#include "tp/ts186002-3/suite.h"

#define ERRATUM_CSEQ "A BYE cannot have the CSeq of its INVITE. Each must be in the dialog of its own call."

/* Tables 15, 17 and 19; and tables 16, 18 and 20 */
static const struct status_row response_rows[] = { { "VA_1", 100 }, { "VA_2", 180 }, { "VA_3", 183 } };
static const struct status_row dialog_rows[] = { { "VA_1", 180 }, { "VA_2", 183 } };

static void end_reaches_each_call(struct test *t, enum isup_type end)
{
	const struct call_pair pair = with_range_above_one(preamble_pair(t, preamble_connected_in_sip_i));

	lose_group(&pair, end);
	EACH(call, pair.calls, COUNT_OF(pair.calls)) {
		expect_never_carried(*call, end);
		expect_bye_for(*call, end);
	}
}

TP(TP309001,
   .title = "RSC before the INVITE gives nothing on SIP",
   .clause = "7.7.1 1), 7.7.4 and 7.7.5",
   .waits_for = TIMER(Tiw1),
   .broken_by = "add INVITE after sent RSC")
{
	end_before_invite(t, RSC);
}

TP_ROWS(TP309002, response_rows,
        .title = "RSC before any response is held, and then gives a CANCEL",
        .clause = "7.7.1, 7.7.4 and 7.7.5",
        .broken_by = "add CANCEL after RLC")
{
	end_is_held_for_provisional(t, RSC, row->status);
}

TP(TP309003,
   .title = "RSC before any response gives a BYE with cause 31 after the 200",
   .clause = "7.7.1, 7.7.4 and 7.7.5",
   .broken_by = "remove isup from BYE; change cause.value in BYE")
{
	end_is_held_for_answer(t, RSC);
}

TP(TP309005,
   .title = "RSC after the answer gives a BYE with cause 31",
   .clause = "7.7.1, 7.7.4 and 7.7.5",
   .broken_by = "remove isup from BYE; change cause.value in BYE")
{
	end_gives_bye(t, RSC);
}

TP_ROWS(TP309006, dialog_rows,
        .title = "RSC in an early dialog gives a CANCEL",
        .clause = "7.7.1, 7.7.4 and 7.7.5",
        .broken_by = "drop CANCEL")
{
	end_cancels_early_dialog(t, RSC, row->status);
}

TP(TP309007,
   .title = "GRS before the INVITE gives nothing on SIP",
   .clause = "7.7.1 1), 7.7.4 and 7.7.5",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .waits_for = TIMER(Tiw1),
   .broken_by = "add INVITE after sent GRS")
{
	end_before_invite(t, GRS);
}

TP_ROWS(TP309008, response_rows,
        .title = "GRS before any response is held, and then gives a CANCEL",
        .clause = "7.7.1, 7.7.4 and 7.7.5",
        .exclusive = FOR_CIRCUIT_GROUPS,
        .broken_by = "add CANCEL after GRA")
{
	end_is_held_for_provisional(t, GRS, row->status);
}

TP(TP309009,
   .title = "GRS gives a CANCEL, and a BYE with cause 31 for a 200 that crosses it",
   .clause = "7.7.1 3), 7.7.4 and 7.7.5",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "remove isup from BYE; change cause.value in BYE")
{
	answer_crosses_cancel(t, GRS);
}

TP(TP309011,
   .title = "GRS after the answer gives a BYE with cause 31",
   .clause = "7.7.1, 7.7.4 and 7.7.5",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "remove isup from BYE; change cause.value in BYE")
{
	end_gives_bye(t, GRS);
}

TP_ROWS(TP309012, dialog_rows,
        .title = "GRS in an early dialog gives a CANCEL",
        .clause = "7.7.1, 7.7.4 and 7.7.5",
        .exclusive = FOR_CIRCUIT_GROUPS,
        .broken_by = "drop CANCEL")
{
	end_cancels_early_dialog(t, GRS, row->status);
}

TP(TP309013,
   .title = "GRS for two calls gives a BYE for each",
   .clause = "7.7.1, 7.7.4 and 7.7.5",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .erratum = ERRATUM_CSEQ,
   .broken_by = "remove isup from second BYE")
{
	end_reaches_each_call(t, GRS);
}

TP(TP309014,
   .title = "A hardware CGB before the INVITE gives nothing on SIP",
   .clause = "7.7.1 1) and 7.7.4",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .waits_for = TIMER(Tiw1),
   .erratum = "The identifier is printed as TP3090014.",
   .broken_by = "add INVITE after sent CGB")
{
	end_before_invite(t, CGB);
}

TP_ROWS(TP309015, response_rows,
        .title = "A hardware CGB before any response is held, and then gives a CANCEL",
        .clause = "7.7.1 and 7.7.4",
        .exclusive = FOR_CIRCUIT_GROUPS,
        .erratum = "The text holds the CGB until a 200, and the flow until the response of the table. The "
                   "case follows the flow.",
        .broken_by = "add CANCEL after CGBA")
{
	end_is_held_for_provisional(t, CGB, row->status);
}

TP(TP309016,
   .title = "A hardware CGB gives a CANCEL, and a BYE with cause 31 for a 200 that crosses it",
   .clause = "7.7.1 3) and 7.7.4",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "remove isup from BYE; change cause.value in BYE")
{
	answer_crosses_cancel(t, CGB);
}

TP(TP309017,
   .title = "A hardware CGB after the answer gives a BYE with cause 31",
   .clause = "7.7.1 and 7.7.4",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .broken_by = "remove isup from BYE; change cause.value in BYE")
{
	end_gives_bye(t, CGB);
}

TP_ROWS(TP309018, dialog_rows,
        .title = "A hardware CGB in an early dialog gives a CANCEL",
        .clause = "7.7.1 and 7.7.4",
        .exclusive = FOR_CIRCUIT_GROUPS,
        .broken_by = "drop CANCEL")
{
	end_cancels_early_dialog(t, CGB, row->status);
}

TP(TP309019,
   .title = "A hardware CGB for two calls gives a BYE for each",
   .clause = "7.7.1, 7.7.4 and 7.7.5",
   .exclusive = FOR_CIRCUIT_GROUPS,
   .erratum = ERRATUM_CSEQ,
   .broken_by = "remove isup from second BYE")
{
	end_reaches_each_call(t, CGB);
}
