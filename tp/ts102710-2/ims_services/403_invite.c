#include "tp/ts102710-2/service_steps/diverted_invite.h"
#include "tp/ts102710-2/suite.h"

/* Table 6.3.3-19 */
static const struct reason_row parameter_rows[] = {
	{ "VA_01", REDIRECTED_FOR_UNKNOWN_REASON, 404 },
	{ "VA_02", REDIRECTED_UNCONDITIONAL, 302 },
	{ "VA_03", REDIRECTED_ON_BUSY, 486 },
	{ "VA_04", REDIRECTED_ON_NO_REPLY, 408 },
	{ "VA_05", REDIRECTED_BY_IMMEDIATE_DEFLECTION, 480 },
	{ "VA_06", REDIRECTED_BY_DEFLECTION_IN_ALERTING, 487 },
	{ "VA_07", REDIRECTED_NOT_REACHABLE, 503 },
};

TP_ROWS(TP_403_041, nature_rows,
        .title = "The second last entry gives the redirecting number's nature",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_SAME_COUNTRY,
        .broken_by = "change redirecting.nature in IAM")
{
	entry_gives_nature(t, CAUSE_PARAMETER, DIVERTING, row->nature);
}

TP_ROWS(TP_403_042, nature_rows,
        .title = "The second last entry gives the redirecting number's digits",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_SAME_COUNTRY,
        .broken_by = "change redirecting.digits in IAM")
{
	entry_gives_digits(t, CAUSE_PARAMETER, DIVERTING, row->nature);
}

TP_ROWS(TP_403_043, history_privacy_rows,
        .title = "The second last entry's privacy gives the redirecting number's presentation",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .broken_by = "change redirecting.presentation in IAM")
{
	escaped_privacy_gives(t, CAUSE_PARAMETER, DIVERTING, row, presentation_of("redirecting", row));
}

TP_ROWS(TP_403_044, history_privacy_rows,
        .title = "The Privacy header gives the redirecting number's presentation",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_TWO_DIVERSIONS,
        .broken_by = "change redirecting.presentation in IAM")
{
	privacy_header_gives(t, CAUSE_PARAMETER, row, presentation_of("redirecting", row));
}

TP_ROWS(TP_403_045, history_privacy_rows,
        .title = "The privacy of the last two entries gives the redirecting indicator",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .broken_by = "change redirection.indicator in IAM")
{
	struct diverted_invite invite = diverted_invite(t, CAUSE_PARAMETER);

	invite.hops[DIVERTING].privacy = row->privacy;
	invite.hops[TARGET].privacy = row->privacy;
	history_gives_iam(&invite, NULL, indicator_for(row));
}

TP_ROWS(TP_403_046, history_privacy_rows,
        .title = "The Privacy header gives the redirecting indicator",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .broken_by = "change redirection.indicator in IAM")
{
	privacy_header_gives(t, CAUSE_PARAMETER, row, indicator_for(row));
}

TP_ROWS(TP_403_047, parameter_rows,
        .title = "The last entry's cause gives the redirecting reason",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .broken_by = "change redirection.reason in IAM")
{
	cause_gives_reason(t, CAUSE_PARAMETER, row);
}

TP_ROWS(TP_403_048, counter_rows,
        .title = "The last entry's index gives the redirection counter",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .broken_by = "change redirection.counter in IAM")
{
	index_gives_counter(t, CAUSE_PARAMETER, row->value);
}

TP_ROWS(TP_403_049, nature_rows,
        .title = "The first entry gives the original called number's nature",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_SAME_COUNTRY " " ERRATUM_TWO_DIVERSIONS,
        .broken_by = "change original_called.nature in IAM")
{
	entry_gives_nature(t, CAUSE_PARAMETER, FIRST, row->nature);
}

TP_ROWS(TP_403_050, nature_rows,
        .title = "The first entry gives the original called number's digits",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_SAME_COUNTRY " " ERRATUM_TWO_DIVERSIONS,
        .broken_by = "change original_called.digits in IAM")
{
	entry_gives_digits(t, CAUSE_PARAMETER, FIRST, row->nature);
}

TP_ROWS(TP_403_051, history_privacy_rows,
        .title = "The first entry's privacy gives the original called number's presentation",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_TWO_DIVERSIONS,
        .broken_by = "change original_called.presentation in IAM")
{
	escaped_privacy_gives(t, CAUSE_PARAMETER, FIRST, row, presentation_of("original_called", row));
}

TP_ROWS(TP_403_052, history_privacy_rows,
        .title = "The Privacy header gives the original called number's presentation",
        .clause = "7.5.4.3",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_TWO_DIVERSIONS,
        .broken_by = "change original_called.presentation in IAM")
{
	privacy_header_gives(t, CAUSE_PARAMETER, row, presentation_of("original_called", row));
}
