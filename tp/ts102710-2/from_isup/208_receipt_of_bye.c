#include "tp/ts102710-2/suite.h"

static void bye_passes_progress(struct call *call, enum progress_description description)
{
	bye_gives_release(call, callee_progress(description), carried_progress(description));
}

TP(TP_208_001,
   .title = "A BYE with no Reason gives REL for normal clearing",
   .clause = "7.2.3.2.13",
   .broken_by = "drop REL; set cause.value to 31 in REL; drop 200/BYE")
{
	bye_gives_release(preamble_connected(t), ANYTHING,
	                  ALL(CAUSE(CAUSE_NORMAL_CLEARING), BEYOND_INTERWORKING));
}

TP(TP_208_002,
   .title = "The cause in a BYE's Reason header becomes that of the REL",
   .clause = "7.2.3.2.13",
   .broken_by = "set cause.value to 16 in REL")
{
	const long cause = pixit_of(t)->values.cause;

	bye_gives_release(preamble_connected(t), REASON_Q850(cause), CAUSE(cause));
}

TP(TP_208_003,
   .title = "Progress indicator 1 in a BYE goes into the REL",
   .clause = "7.2.3.2.13",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove atp from REL")
{
	bye_passes_progress(preamble_connected(t), PROGRESS_NOT_END_TO_END_ISDN);
}

TP(TP_208_004,
   .title = "Progress indicator 2 in a BYE goes into the REL",
   .clause = "7.2.3.2.13",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove atp from REL")
{
	bye_passes_progress(preamble_connected(t), PROGRESS_DESTINATION_NOT_ISDN);
}

TP(TP_208_005,
   .title = "Progress indicator 4 in a BYE goes into the REL",
   .clause = "7.2.3.2.13",
   .selection = "PICS 6.2.1/5",
   .broken_by = "remove atp from REL")
{
	bye_passes_progress(preamble_connected(t), PROGRESS_RETURNED_TO_ISDN);
}

TP(TP_208_006,
   .title = "Progress indicator 5 in a BYE goes into the REL",
   .clause = "7.2.3.2.13",
   .selection = "PICS 6.2.1/5",
   .variants = VOICE_VARIANTS,
   .broken_by = "remove atp from REL")
{
	bye_passes_progress(preamble_connected(t, fallback_iam(voice_capability(t))), PROGRESS_SERVICE_CHANGED);
}

TP_ROWS(TP_208_007, high_layer_rows,
        .title = "High layer compatibility in a BYE goes into the REL",
        .clause = "7.2.3.2.13",
        .selection = "PICS 6.2.1/5",
        .broken_by = "change atp.hlc.characteristics in REL")
{
	bye_gives_release(preamble_connected(t), high_layer(XML, row->value),
	                  IS("atp.hlc.characteristics", row->value));
}

TP_ROWS(TP_208_008, answer_bearer_rows,
        .title = "The bearer capability in a BYE goes into the REL",
        .clause = "7.2.3.2.13",
        .selection = "PICS 6.2.1/5",
        .erratum = ERRATUM_FALLBACK_IAM,
        .variants = VOICE_VARIANTS,
        .broken_by = "change atp.bc.transfer_capability in REL")
{
	bye_gives_release(preamble_connected(t, fallback_iam(voice_capability(t))),
	                  a_law_bearer(XML, row->value), IS("atp.bc.transfer_capability", row->value));
}
