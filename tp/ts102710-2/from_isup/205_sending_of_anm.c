#include "tp/ts102710-2/suite.h"

#define ERRATUM_CPG "The flow shows no CPG for the 183, and TP_204_023 demands one. It may come or not."

static void answer_gives_indicators(struct test *t, enum call_kind kind)
{
	struct call *call = preamble_early_acm(t, iam_of_kind(kind));

	preamble_begin(t);
	isup_tolerate(call, CPG);
	sip_respond(call, 183, EARLY_MEDIA("sendonly"), answer_for(kind));
	preamble_end(t);
	answer_gives(call, ANYTHING, ANM, backward_indicators(kind, NO_INDICATION));
}

static void answer_passes_progress(struct call *call, enum progress_description description)
{
	answer_gives(call, callee_progress(description), ANM, carried_progress(description));
}

TP(TP_205_001,
   .title = "A 200 after the ACM gives an ANM",
   .clause = "7.2.3.2.8",
   .broken_by = "drop ANM; drop ACK")
{
	answer_gives(preamble_alerted(t), ANYTHING, ANM);
}

TP(TP_205_002,
   .title = "The ANM's indicators on a voice call",
   .clause = "7.2.3.2.8",
   .selection = "NOT PICS 6.2.1/18",
   .erratum = ERRATUM_CPG,
   .variants = VOICE_VARIANTS,
   .waits_for = TIMER(Tiw1),
   .broken_by = "set bci.echo_control to 0 in ANM")
{
	answer_gives_indicators(t, voice_variant(t));
}

TP(TP_205_003,
   .title = "The ANM's indicators on a 64 kbit/s call",
   .clause = "7.2.3.2.8",
   .selection = "PICS 6.2.4/2 AND NOT PICS 6.2.1/18",
   .erratum = ERRATUM_CPG,
   .waits_for = TIMER(Tiw1),
   .broken_by = "set bci.echo_control to 1 in ANM")
{
	answer_gives_indicators(t, CALL_DIGITAL);
}

TP(TP_205_004,
   .title = "The ANM's indicators on a 64 kbit/s call that counts as ISDN",
   .clause = "7.2.3.2.8",
   .selection = "PICS 6.2.4/2 AND PICS 6.2.1/18",
   .erratum = ERRATUM_CPG,
   .waits_for = TIMER(Tiw1),
   .broken_by = "set bci.interworking to 1 in ANM")
{
	answer_gives_indicators(t, CALL_DIGITAL_AS_ISDN);
}

TP(TP_205_005,
   .title = "The ANM's indicators on a fax call",
   .clause = "7.2.3.2.8",
   .selection = "PICS 6.2.1/9",
   .erratum = ERRATUM_CPG,
   .waits_for = TIMER(Tiw1),
   .broken_by = "set bci.echo_control to 1 in ANM")
{
	answer_gives_indicators(t, CALL_FAX);
}

TP(TP_205_006,
   .title = "Progress indicator 1 in a 200 goes into the ANM's access transport",
   .clause = "7.2.3.2.9.2",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove atp from ANM")
{
	answer_passes_progress(preamble_alerted(t), PROGRESS_NOT_END_TO_END_ISDN);
}

TP(TP_205_007,
   .title = "Progress indicator 2 in a 200 goes into the ANM's access transport",
   .clause = "7.2.3.2.9.2",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove atp from ANM")
{
	answer_passes_progress(preamble_alerted(t), PROGRESS_DESTINATION_NOT_ISDN);
}

TP(TP_205_008,
   .title = "Progress indicator 4 in a 200 goes into the ANM's access transport",
   .clause = "7.2.3.2.9.2",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove atp from ANM")
{
	answer_passes_progress(preamble_alerted(t), PROGRESS_RETURNED_TO_ISDN);
}

TP(TP_205_009,
   .title = "Progress indicator 5 in a 200 goes into the ANM's access transport",
   .clause = "7.2.3.2.9.2",
   .selection = "PICS 6.2.1/5",
   .variants = VOICE_VARIANTS,
   .broken_by = "remove atp from ANM")
{
	answer_passes_progress(preamble_alerted(t, fallback_iam(voice_capability(t))),
	                       PROGRESS_SERVICE_CHANGED);
}

TP(TP_205_010,
   .title = "Progress indicator 7 in a 200 goes into the ANM's indicators alone",
   .clause = "7.2.3.2.9.2",
   .selection = "PICS 6.2.1/5",
   .broken_by = "set atp.pi.description to 7 in ANM; remove bci from ANM")
{
	struct call *call = preamble_alerted(t);

	answer_gives(call, callee_progress(PROGRESS_DESTINATION_ISDN), ANM, no_access_transport(t),
	             reaches_isdn_callee());
	expect_progress_7_not_carried(call);
}

TP_ROWS(TP_205_011, high_layer_rows,
        .title = "High layer compatibility in a 200 goes into the ANM",
        .clause = "7.2.3.2.9.2",
        .selection = "PICS 6.2.1/5",
        .broken_by = "change atp.hlc.characteristics in ANM")
{
	answer_gives(preamble_alerted(t), high_layer(XML, row->value), ANM,
	             IS("atp.hlc.characteristics", row->value));
}

TP_ROWS(TP_205_012, answer_bearer_rows,
        .title = "The bearer capability in a 200 goes into the ANM",
        .clause = "7.2.3.2.9.2",
        .selection = "PICS 6.2.1/5",
        .erratum = "It cites table 6.1.2.5-1, which has no bearers. The case uses table 6.1.2.5-2.",
        .variants = VOICE_VARIANTS,
        .broken_by = "change atp.bc.transfer_capability in ANM")
{
	struct call *call = preamble_alerted(t, fallback_iam(voice_capability(t)));

	answer_gives(call, a_law_bearer(XML, row->value), ANM, IS("atp.bc.transfer_capability", row->value));
}

TP_ROWS(TP_205_013, used_medium_rows,
        .title = "On a fallback call, the 200's bearer decides the ANM's medium used",
        .clause = "7.2.3.2.9.3",
        .selection = "PICS 6.2.1/5",
        .variants = VOICE_VARIANTS,
        .broken_by = "set tmu to 2 in ANM")
{
	answer_gives(preamble_alerted(t, fallback_iam(voice_capability(t))), answer_with_bearer(row), ANM,
	             medium_used(row));
}
