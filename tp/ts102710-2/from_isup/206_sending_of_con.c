#include "tp/ts102710-2/suite.h"

static void answer_gives_indicators(struct test *t, enum call_kind kind)
{
	answer_gives(preamble_invited(t, iam_of_kind(kind)), answer_for(kind), CON,
	             backward_indicators(kind, NO_INDICATION));
}

static void answer_passes_progress(struct call *call, enum progress_description description)
{
	answer_gives(call, callee_progress(description), CON, carried_progress(description));
}

TP(TP_206_001,
   .title = "A 200 before any ACM gives a CON",
   .clause = "7.2.3.2.11",
   .broken_by = "drop CON; drop ACK; add ACM after sent 200")
{
	answer_gives(preamble_invited(t), ANYTHING, CON);
}

TP(TP_206_002,
   .title = "The CON's indicators on a voice call",
   .clause = "7.2.3.2.11.1",
   .selection = "NOT PICS 6.2.1/18",
   .variants = VOICE_VARIANTS,
   .broken_by = "set bci.echo_control to 0 in CON")
{
	answer_gives_indicators(t, voice_variant(t));
}

TP(TP_206_003,
   .title = "The CON's indicators on a 64 kbit/s call",
   .clause = "7.2.3.2.11.1",
   .selection = "PICS 6.2.4/2 AND NOT PICS 6.2.1/18",
   .broken_by = "set bci.echo_control to 1 in CON")
{
	answer_gives_indicators(t, CALL_DIGITAL);
}

TP(TP_206_004,
   .title = "The CON's indicators on a 64 kbit/s call that counts as ISDN",
   .clause = "7.2.3.2.11.1",
   .selection = "PICS 6.2.4/2 AND PICS 6.2.1/18",
   .broken_by = "set bci.interworking to 1 in CON")
{
	answer_gives_indicators(t, CALL_DIGITAL_AS_ISDN);
}

TP(TP_206_005,
   .title = "The CON's indicators on a fax call",
   .clause = "7.2.3.2.11.1",
   .broken_by = "set bci.echo_control to 1 in CON")
{
	answer_gives_indicators(t, CALL_FAX);
}

TP(TP_206_006,
   .title = "Progress indicator 1 in a 200 goes into the CON's access transport",
   .clause = "7.2.3.2.11.2",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove atp from CON")
{
	answer_passes_progress(preamble_invited(t), PROGRESS_NOT_END_TO_END_ISDN);
}

TP(TP_206_007,
   .title = "Progress indicator 2 in a 200 goes into the CON's access transport",
   .clause = "7.2.3.2.11.2",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove atp from CON")
{
	answer_passes_progress(preamble_invited(t), PROGRESS_DESTINATION_NOT_ISDN);
}

TP(TP_206_008,
   .title = "Progress indicator 4 in a 200 goes into the CON's access transport",
   .clause = "7.2.3.2.11.2",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove atp from CON")
{
	answer_passes_progress(preamble_invited(t), PROGRESS_RETURNED_TO_ISDN);
}

TP(TP_206_009,
   .title = "Progress indicator 5 in a 200 goes into the CON's access transport",
   .clause = "7.2.3.2.11.2",
   .selection = "PICS 6.2.1/5",
   .variants = VOICE_VARIANTS,
   .broken_by = "remove atp from CON")
{
	answer_passes_progress(preamble_invited(t, fallback_iam(voice_capability(t))),
	                       PROGRESS_SERVICE_CHANGED);
}

TP(TP_206_010,
   .title = "Progress indicator 7 in a 200 goes into the CON's indicators alone",
   .clause = "7.2.3.2.11.2",
   .selection = "PICS 6.2.1/5",
   .erratum = "The purpose has a non-ISDN access for progress indicator 7, where TP_203_025 and TP_205_010 "
              "have an ISDN access. The case expects ISDN, which is what the indicator means, unless the "
              "PIXIT sets values.con_from_isdn_access to false.",
   .broken_by = "set atp.pi.description to 7 in CON; set bci.interworking to 1 in CON; set bci.isdn_access to 0 in CON")
{
	struct call *call = preamble_invited(t);

	answer_gives(call, callee_progress(PROGRESS_DESTINATION_ISDN), CON, no_access_transport(t),
	             IS("bci.isup_all_the_way", YES),
	             IS("bci.isdn_access", pixit_of(t)->values.con_from_isdn_access),
	             IS("bci.interworking", NO));
	expect_progress_7_not_carried(call);
}

TP_ROWS(TP_206_011, high_layer_rows,
        .title = "High layer compatibility in a 200 goes into the CON",
        .clause = "7.2.3.2.11.2",
        .selection = "PICS 6.2.1/5",
        .broken_by = "change atp.hlc.characteristics in CON")
{
	answer_gives(preamble_invited(t), high_layer(XML, row->value), CON,
	             IS("atp.hlc.characteristics", row->value));
}

TP_ROWS(TP_206_012, answer_bearer_rows,
        .title = "The bearer capability in a 200 goes into the CON",
        .clause = "7.2.3.2.11.2",
        .selection = "PICS 6.2.1/5",
        .erratum = "It cites table 6.1.2.5-1, which has no bearers. The case uses table 6.1.2.5-2. " ERRATUM_FALLBACK_IAM,
        .variants = VOICE_VARIANTS,
        .broken_by = "change atp.bc.transfer_capability in CON")
{
	struct call *call = preamble_invited(t, fallback_iam(voice_capability(t)));

	answer_gives(call, a_law_bearer(XML, row->value), CON, IS("atp.bc.transfer_capability", row->value));
}

TP_ROWS(TP_206_013, used_medium_rows,
        .title = "On a fallback call, the 200's bearer decides the CON's medium used",
        .clause = "7.2.3.2.11",
        .selection = "PICS 6.2.1/5",
        .variants = VOICE_VARIANTS,
        .broken_by = "set tmu to 2 in CON")
{
	answer_gives(preamble_invited(t, fallback_iam(voice_capability(t))), answer_with_bearer(row), CON,
	             medium_used(row));
}

TP(TP_206_014,
   .title = "The announcement that a re-INVITE names in Call-Info is played",
   .clause = "7.2.3.2.11A",
   .selection = "PICS 6.2.1/19",
   .listens = true,
   .broken_by = "play tone; play silence; set status to 488 in 200")
{
	struct call *call = preamble_connected(t);

	sip_send(call, "INVITE", WITH_SDP, HEADER("Call-Info", announcement(t)));
	sip_expect_response(call, 200);
	expect_sound(call, SOUND_ANNOUNCEMENT);
}
