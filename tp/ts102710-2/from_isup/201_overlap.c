#include "tp/steps/continuity.h"
#include "tp/steps/overlap.h"
#include "tp/ts102710-2/suite.h"

#define ERRATUM_EITHER_METHOD \
	"The selection names only the in-dialog method, 6.2.3/1, though the purpose is about several " \
	"INVITEs, 6.2.3/2. Both send a new INVITE after a 484, so either selects it."

/* A gateway may answer this 183 with an ACM only if it says more, so it says nothing. */
static void open_early_dialog(const struct dialling *dialling)
{
	if (!message_meets(dialling->first_invite, HAS("Supported", "100rel"))) {
		sip_respond(dialling->call, 183);
		return;
	}
	sip_respond(dialling->call, 183, RELIABLY, WITH_SDP);
	sip_expect_request(dialling->call, "PRACK");
}

static void refusal_and_digit_give_invite(struct dialling *dialling, struct term invite)
{
	refuse_as_incomplete(dialling, 484);
	expect_also(digit_gives_invite(dialling), same_call(dialling), invite);
}

static void digit_after_ringing_is_ignored(struct call *call)
{
	preamble_acm_for(call, 180);
	digit_is_ignored(call);
}

TP(TP_201_016,
   .title = "Further digits go in a new INVITE after a 484, and in INFO after a 183",
   .clause = "7.2.3.2.1a.2",
   .selection = "PICS 6.2.3/1",
   .variants = "A B",
   .ss7_only = true,
   .broken_by = "drop INFO; change session_info.digits in INFO; change request_uri.number in second INVITE")
{
	struct dialling dialling = preamble_overlap(t);

	if (variant_is(t, "A")) {
		refuse_as_incomplete(&dialling, 484);
		digit_gives_invite(&dialling);
	}
	open_early_dialog(&dialling);
	digit_gives_info(&dialling);
	if (variant_is(t, "B"))
		digit_gives_info(&dialling);
}

TP(TP_201_017,
   .title = "After each 484, the next digit gives an INVITE of the same call with all digits",
   .clause = "7.2.3.2.1a.3",
   .selection = "PICS 6.2.3/2",
   .ss7_only = true,
   .broken_by = "change request_uri.number in second INVITE; change Call-ID in second INVITE; drop ACK")
{
	struct dialling dialling = preamble_overlap(t);

	refusal_and_digit_give_invite(&dialling, ANYTHING);
	refusal_and_digit_give_invite(&dialling, ANYTHING);
}

TP(TP_201_019,
   .title = "With overlap by INFO, a SAM after the 180 is ignored",
   .clause = "7.2.3.2.1a.3",
   .selection = "PICS 6.2.3/1",
   .ss7_only = true,
   .broken_by = "add INVITE after sent third SAM; add REL after sent third SAM")
{
	struct dialling dialling = preamble_overlap(t);

	preamble_begin(t);
	refuse_as_incomplete(&dialling, 484);
	digit_gives_invite(&dialling);
	open_early_dialog(&dialling);
	digit_gives_info(&dialling);
	preamble_end(t);
	digit_after_ringing_is_ignored(dialling.call);
}

TP(TP_201_020,
   .title = "With overlap by INVITE, a SAM after the 180 is ignored",
   .clause = "7.2.3.2.1a.3",
   .selection = "PICS 6.2.3/2",
   .ss7_only = true,
   .broken_by = "add INVITE after sent third SAM; add REL after sent third SAM")
{
	struct dialling dialling = preamble_overlap(t);

	preamble_begin(t);
	refusal_and_digit_give_invite(&dialling, ANYTHING);
	refusal_and_digit_give_invite(&dialling, ANYTHING);
	preamble_end(t);
	digit_after_ringing_is_ignored(dialling.call);
}

TP(TP_201_021,
   .title = "Every overlap INVITE has preconditions while the COT is awaited",
   .clause = "7.2.3.2.1a.3",
   .selection = "(PICS 6.2.3/1 OR PICS 6.2.3/2) AND PICS 6.2.1/3",
   .ss7_only = true,
   .erratum = ERRATUM_EITHER_METHOD " " ERRATUM_REMOTE_STRENGTH,
   .variants = CONTINUITY_VARIANTS,
   .broken_by = "remove Supported from second INVITE; drop UPDATE")
{
	struct dialling dialling = start_overlap(t, continuity_announced(t), preconditions_offered());

	refusal_and_digit_give_invite(&dialling, preconditions_offered());
	refusal_and_digit_give_invite(&dialling, preconditions_offered());
	ask_for_confirmation(dialling.call, ANYTHING);
	continuity_gives_update(dialling.call, preconditions_confirmed());
	accept_update(dialling.call);
}

TP(TP_201_022,
   .title = "With no digit after a 484, Ti/w3 releases the call with cause 28",
   .clause = "7.2.3.2.1a.3",
   .selection = "PICS 6.2.3/1 OR PICS 6.2.3/2",
   .erratum = ERRATUM_EITHER_METHOD,
   .waits_for = TIMER(Tiw3),
   .ss7_only = true,
   .broken_by = "add REL after second ACK; delay REL; set cause.value to 31 in REL")
{
	struct dialling dialling = preamble_overlap(t);

	preamble_begin(t);
	refusal_and_digit_give_invite(&dialling, ANYTHING);
	preamble_end(t);
	wait_out_incomplete_number(&dialling, 484);
}
