#include "tp/steps/failures.h"
#include "tp/ts102710-2/suite.h"

static void failure_passes_progress(struct call *call, int status, enum progress_description description)
{
	refuse(call, status, callee_progress(description));
	isup_expect(call, REL, carried_progress(description));
}

TP_ROWS(TP_207_006, failure_rows,
        .title = "Progress indicator 1 in a failure goes into the REL",
        .clause = "7.2.3.2.12",
        .selection = "PICS 6.2.1/5",
        .broken_by = "remove atp from REL")
{
	failure_passes_progress(preamble_invited(t), row->status, PROGRESS_NOT_END_TO_END_ISDN);
}

TP_ROWS(TP_207_007, failure_rows,
        .title = "Progress indicator 2 in a failure goes into the REL",
        .clause = "7.2.3.2.12",
        .selection = "PICS 6.2.1/5",
        .broken_by = "remove atp from REL")
{
	failure_passes_progress(preamble_invited(t), row->status, PROGRESS_DESTINATION_NOT_ISDN);
}

TP_ROWS(TP_207_008, failure_rows,
        .title = "Progress indicator 4 in a failure goes into the REL",
        .clause = "7.2.3.2.12",
        .selection = "PICS 6.2.1/5",
        .broken_by = "remove atp from REL")
{
	failure_passes_progress(preamble_invited(t), row->status, PROGRESS_RETURNED_TO_ISDN);
}

TP_ROWS(TP_207_009, failure_rows,
        .title = "Progress indicator 5 in a failure goes into the REL",
        .clause = "7.2.3.2.12",
        .selection = "PICS 6.2.1/5",
        .variants = VOICE_VARIANTS,
        .broken_by = "remove atp from REL")
{
	failure_passes_progress(preamble_invited(t, fallback_iam(voice_capability(t))), row->status,
	                        PROGRESS_SERVICE_CHANGED);
}

TP_ROWS(TP_207_010, high_layer_rows,
        .title = "High layer compatibility in a failure goes into the REL",
        .clause = "7.2.3.2.12",
        .selection = "PICS 6.2.1/5",
        .broken_by = "change atp.hlc.characteristics in REL")
{
	struct call *call = preamble_invited(t);

	refuse(call, 480, high_layer(XML, row->value));
	isup_expect(call, REL, IS("atp.hlc.characteristics", row->value));
}

TP_ROWS(TP_207_011, answer_bearer_rows,
        .title = "The bearer capability in a failure goes into the REL",
        .clause = "7.2.3.2.12",
        .selection = "PICS 6.2.1/5",
        .erratum = ERRATUM_FALLBACK_IAM,
        .variants = VOICE_VARIANTS,
        .broken_by = "change atp.bc.transfer_capability in REL")
{
	struct call *call = preamble_invited(t, fallback_iam(voice_capability(t)));

	refuse(call, 480, a_law_bearer(XML, row->value));
	isup_expect(call, REL, IS("atp.bc.transfer_capability", row->value));
}

TP_ROWS(TP_207_012, failure_rows,
        .title = "The announcement that a failure names in Error-Info is played",
        .clause = "7.2.3.2.12",
        .selection = "PICS 6.2.1/20",
        .listens = true,
        .broken_by = "play silence")
{
	struct call *call = preamble_invited(t);

	refuse(call, row->status, HEADER("Error-Info", announcement(t)));
	expect_sound(call, SOUND_ANNOUNCEMENT);
}
