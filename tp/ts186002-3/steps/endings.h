/* The ISUP side ends a call from ISUP, by REL, RSC, GRS or a hardware CGB, at each stage of its INVITE. */
#pragma once

#include "framework/case.h"

void end_before_invite(struct test *t, enum isup_type end);

/* The end comes before any response. The CANCEL must wait for that one, and the BYE for a 200. */
void end_is_held_for_provisional(struct test *t, enum isup_type end, int status);
void end_is_held_for_answer(struct test *t, enum isup_type end);

/* The end comes after the 100, and a 200 crosses the CANCEL. */
void answer_crosses_cancel(struct test *t, enum isup_type end);

void end_cancels_early_dialog(struct test *t, enum isup_type end, int status);
void end_gives_bye(struct test *t, enum isup_type end);

/* The BYE with the REL that was received, or for another end with one for cause 31. */
void expect_bye_for(struct call *call, enum isup_type end);
