/* A REL on a call from ISUP. */
#include "tp/steps/failures.h"
#include "tp/ts186002-3/steps/endings.h"
#include "tp/ts186002-3/suite.h"

/* Table 8 */
static const struct status_row dialog_rows[] = {
	{ "VA_1", 180 }, { "VA_2", 181 }, { "VA_3", 182 }, { "VA_4", 183 }
};

TP(TP307001,
   .title = "A REL before the INVITE gives nothing on SIP",
   .clause = "7.7.1 1)",
   .waits_for = TIMER(Tiw1),
   .broken_by = "add INVITE after RLC; drop RLC")
{
	end_before_invite(t, REL);
}

TP(TP307002,
   .title = "A REL before any response is held, and goes in a BYE after the 200",
   .clause = "7.7.1 2)",
   .broken_by = "remove isup from BYE; change cause.value in BYE")
{
	end_is_held_for_answer(t, REL);
}

TP(TP307003,
   .title = "When a 200 crosses the CANCEL, the REL goes in a BYE",
   .clause = "7.7.1 2) and 3)",
   .broken_by = "remove isup from BYE; change cause.value in BYE")
{
	answer_crosses_cancel(t, REL);
}

TP(TP307004,
   .title = "A REL before any response is held, and gives a CANCEL after the 100",
   .clause = "7.7.1 2) and 3)",
   .broken_by = "add CANCEL after RLC; drop CANCEL")
{
	end_is_held_for_provisional(t, REL, 100);
}

TP(TP307005,
   .title = "A REL after the answer goes in a BYE",
   .clause = "7.7.1 4)",
   .broken_by = "remove isup from BYE; change cause.value in BYE")
{
	end_gives_bye(t, REL);
}

TP_ROWS(TP307006, dialog_rows,
        .title = "A REL in an early dialog gives a CANCEL",
        .clause = "7.7.1 3)",
        .erratum = "Table 8 is headed TP307106.",
        .broken_by = "drop CANCEL")
{
	end_cancels_early_dialog(t, REL, row->status);
}
