#include "tp/steps/continuity.h"
#include "tp/ts102710-2/suite.h"

#define SECOND_BRANCH "second-branch"

static const struct value_row dialog_rows[] = { { "one_dialog", 1 }, { "two_dialogs", 2 } };

TP_ROWS(TP_202_001, dialog_rows,
        .title = "The COT gives an UPDATE in each early dialog",
        .clause = "7.2.3.2.3",
        .selection = "PICS 6.2.1/3",
        .variants = CONTINUITY_VARIANTS,
        .ss7_only = true,
        .broken_by = "drop UPDATE; drop second UPDATE; set sdp.m1.curr.local to none in UPDATE")
{
	struct call *call = preamble_awaiting_continuity(t);
	const struct term met = gateway_is_ready(call);

	preamble_begin(t);
	if (row->value > 1)
		ask_for_confirmation(call, FROM_BRANCH(SECOND_BRANCH));
	preamble_end(t);

	const char *first_tag = message_text(continuity_gives_update(call, met), "To.tag");
	const struct message *second =
		row->value > 1 ? look_ahead(call, silence, "UPDATE", TEXT_IS_NOT("To.tag", first_tag)) : NULL;

	/* The latest request is answered first, and so is judged before that. */
	if (second)
		expect_also(second, met);
	accept_update(call);
	if (row->value > 1) {
		sip_expect_request(call, "UPDATE", WHEN(TEXT_IS_NOT("To.tag", first_tag)), met);
		accept_update(call);
	}
}
