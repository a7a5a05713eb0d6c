#include "tp/ts102710-2/service_steps/diverted_iam.h"
#include "tp/ts102710-2/suite.h"

/* Table 6.3.3-8 */
static const struct value_row indicator_rows[] = { { "VA_01", CALL_DIVERTED_ALL_RESTRICTED },
	                                           { "VA_02", CALL_DIVERTED } };

/* Only the first and the last cause are known from the IAM. */
static struct term causes_for(long counter)
{
	struct term causes = ANYTHING;

	for (long entry = 3; entry <= counter; entry++)
		causes = ALL(causes, IS(entry_field(entry, "cause"), 404));
	return causes;
}

static int cause_of_deflection(const struct reason_row *row)
{
	if (row->reason == REDIRECTED_BY_DEFLECTION_IN_ALERTING)
		return 487;
	return row->reason == REDIRECTED_BY_IMMEDIATE_DEFLECTION ? 480 : row->cause;
}

TP_ROWS(TP_403_032, nature_rows,
        .title = "The redirecting number becomes the second last entry",
        .clause = "7.5.4.2.2",
        .selection = IMS_DIVERSION,
        .broken_by = "remove History-Info from INVITE")
{
	redirecting_number_is_second_last(t, CAUSE_PARAMETER, row->nature);
}

TP_ROWS(TP_403_033, presentation_rows,
        .title = "The redirecting number's presentation gives the second last entry's privacy",
        .clause = "7.5.4.2.2",
        .selection = IMS_DIVERSION,
        .erratum = "The purpose cites table 6.2.5-7 for table 6.3.3-7.",
        .broken_by = "remove History-Info from INVITE")
{
	presentation_gives_privacy(t, CAUSE_PARAMETER, "redirecting.presentation", row->presentation,
	                           "second_last");
}

TP_ROWS(TP_403_034, indicator_rows,
        .title = "The redirecting indicator gives the second last entry's privacy",
        .clause = "7.5.4.2.2",
        .selection = IMS_DIVERSION,
        .erratum = "The purpose cites table 6.2.5-21 for table 6.3.3-8. " ERRATUM_NONE,
        .broken_by = "remove History-Info from INVITE")
{
	diverted_iam_gives_invite(national_diversion(t, CAUSE_PARAMETER),
	                          IS("redirection.indicator", row->value),
	                          entry_privacy("second_last", row->value == CALL_DIVERTED_ALL_RESTRICTED));
}

TP_ROWS(TP_403_035, counter_rows,
        .title = "The redirection counter gives the entries, their indexes and their causes",
        .clause = "7.5.4.2.2",
        .selection = IMS_DIVERSION,
        .broken_by = "change History-Info.e2.index in INVITE")
{
	counter_gives_entries(t, CAUSE_PARAMETER, row->value, causes_for(row->value));
}

TP(TP_403_036,
   .title = "An unknown original reason gives cause 404 in the second entry",
   .clause = "7.5.4.2.2",
   .selection = IMS_DIVERSION,
   .broken_by = "set History-Info.e2.cause to 486 in INVITE")
{
	diverted_iam_gives_invite(national_diversion(t, CAUSE_PARAMETER),
	                          IS("redirection.original_reason", REDIRECTED_FOR_UNKNOWN_REASON),
	                          IS(HISTORY("e2.cause"), 404));
}

TP_ROWS(TP_403_037, reason_rows,
        .title = "The redirecting reason gives the last entry's cause",
        .clause = "7.5.4.2.2",
        .selection = IMS_DIVERSION,
        .erratum = "The purpose prints Redirection number for Redirecting number. Table 6.3.3-11 repeats the "
                   "table for escaped Reasons, with its heading and its 302 for both deflections. The 487 and "
                   "480 that this group's other tables give them pass too.",
        .broken_by = "change History-Info.last.cause in INVITE")
{
	diverted_iam_gives_invite(national_diversion(t, CAUSE_PARAMETER), IS("redirection.reason", row->reason),
	                          ONE_OF(HISTORY("last.cause"), row->cause, cause_of_deflection(row)));
}

TP_ROWS(TP_403_038, nature_rows,
        .title = "The called number becomes the last entry",
        .clause = "7.5.4.2.2",
        .selection = IMS_DIVERSION,
        .broken_by = "remove History-Info from INVITE")
{
	called_number_is_last(t, CAUSE_PARAMETER, row->nature);
}

TP_ROWS(TP_403_039, nature_rows,
        .title = "The original called number becomes the first entry",
        .clause = "7.5.4.2.2",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_TWO_DIVERSIONS,
        .broken_by = "remove History-Info from INVITE")
{
	original_number_is_first(t, CAUSE_PARAMETER, row->nature);
}

TP_ROWS(TP_403_040, presentation_rows,
        .title = "The original called number's presentation gives the first entry's privacy",
        .clause = "7.5.4.2.2",
        .selection = IMS_DIVERSION,
        .erratum = ERRATUM_TWO_DIVERSIONS " " ERRATUM_NONE,
        .broken_by = "remove History-Info from INVITE")
{
	presentation_gives_privacy(t, CAUSE_PARAMETER, "original_called.presentation", row->presentation, "e1");
}
