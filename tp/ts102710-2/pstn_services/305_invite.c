#include "tp/ts102710-2/service_steps/diverted_invite.h"
#include "tp/ts102710-2/suite.h"

TP_ROWS(TP_305_037, nature_rows,
        .title = "The diverting entry gives the redirecting number's nature",
        .clause = "7.4.6.3.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_SAME_COUNTRY,
        .broken_by = "change redirecting.nature in IAM")
{
	entry_gives_nature(t, ESCAPED_REASON, DIVERTING, row->nature);
}

TP_ROWS(TP_305_038, nature_rows,
        .title = "The diverting entry gives the redirecting number's digits",
        .clause = "7.4.6.3.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_SAME_COUNTRY,
        .broken_by = "change redirecting.digits in IAM")
{
	entry_gives_digits(t, ESCAPED_REASON, DIVERTING, row->nature);
}

TP_ROWS(TP_305_039, history_privacy_rows,
        .title = "The diverting entry's privacy gives the redirecting number's presentation",
        .clause = "7.4.6.3.2",
        .selection = DIVERSION,
        .broken_by = "change redirecting.presentation in IAM")
{
	escaped_privacy_gives(t, ESCAPED_REASON, DIVERTING, row, presentation_of("redirecting", row));
}

TP_ROWS(TP_305_040, history_privacy_rows,
        .title = "The Privacy header gives the redirecting number's presentation",
        .clause = "7.4.6.3.2",
        .selection = DIVERSION,
        .broken_by = "change redirecting.presentation in IAM")
{
	privacy_header_gives(t, ESCAPED_REASON, row, presentation_of("redirecting", row));
}

TP_ROWS(TP_305_041, history_privacy_rows,
        .title = "The diverting entry's privacy gives the redirecting indicator",
        .clause = "7.4.6.3.2",
        .selection = DIVERSION,
        .broken_by = "change redirection.indicator in IAM")
{
	escaped_privacy_gives(t, ESCAPED_REASON, DIVERTING, row, indicator_for(row));
}

TP_ROWS(TP_305_042, history_privacy_rows,
        .title = "The Privacy header gives the redirecting indicator",
        .clause = "7.4.6.3.2",
        .selection = DIVERSION,
        .broken_by = "change redirection.indicator in IAM")
{
	privacy_header_gives(t, ESCAPED_REASON, row, indicator_for(row));
}

TP_ROWS(TP_305_043, cause_rows,
        .title = "The diverting entry's cause gives the redirecting reason",
        .clause = "7.4.6.3.2",
        .selection = DIVERSION,
        .broken_by = "change redirection.reason in IAM")
{
	cause_gives_reason(t, ESCAPED_REASON, row);
}

TP_ROWS(TP_305_044, counter_rows,
        .title = "The last entry's index gives the redirection counter",
        .clause = "7.4.6.3.2",
        .selection = DIVERSION,
        .erratum = "The table has no escaped Reason, by which the other purposes mark a diversion. Every "
                   "entry but the last gets one, beside the printed cause parameters.",
        .broken_by = "change redirection.counter in IAM")
{
	index_gives_counter(t, ESCAPED_REASON, row->value);
}

TP_ROWS(TP_305_045, nature_rows,
        .title = "The first entry gives the original called number's nature",
        .clause = "7.4.6.3.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_SAME_COUNTRY,
        .broken_by = "change original_called.nature in IAM")
{
	entry_gives_nature(t, ESCAPED_REASON, FIRST, row->nature);
}

TP_ROWS(TP_305_046, nature_rows,
        .title = "The first entry gives the original called number's digits",
        .clause = "7.4.6.3.2",
        .selection = DIVERSION,
        .erratum = ERRATUM_SAME_COUNTRY,
        .broken_by = "change original_called.digits in IAM")
{
	entry_gives_digits(t, ESCAPED_REASON, FIRST, row->nature);
}

TP_ROWS(TP_305_047, history_privacy_rows,
        .title = "The first entry's privacy gives the original called number's presentation",
        .clause = "7.4.6.3.2",
        .selection = DIVERSION,
        .broken_by = "change original_called.presentation in IAM")
{
	escaped_privacy_gives(t, ESCAPED_REASON, FIRST, row, presentation_of("original_called", row));
}

TP_ROWS(TP_305_048, history_privacy_rows,
        .title = "The Privacy header gives the original called number's presentation",
        .clause = "7.4.6.3.2",
        .selection = DIVERSION,
        .broken_by = "change original_called.presentation in IAM")
{
	privacy_header_gives(t, ESCAPED_REASON, row, presentation_of("original_called", row));
}
