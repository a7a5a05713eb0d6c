#include "tp/ts102710-2/service_steps/discarding.h"
#include "tp/ts102710-2/service_steps/diverted_iam.h"
#include "tp/ts102710-2/suite.h"

#define ERRATUM_REDIRECTION_NUMBER "The purpose prints Redirection number for Redirecting number."

/* Table 6.2.5-21 */
static const struct indicator_row {
	const char *name;
	enum redirecting_indicator indicator;
	enum presentation presentation;
	bool hidden;
} indicator_rows[] = {
	{ "VA_01", CALL_DIVERTED_ALL_RESTRICTED, PRESENTATION_ALLOWED, true },
	{ "VA_02", CALL_DIVERTED, PRESENTATION_ALLOWED, false },
	{ "VA_03", CALL_DIVERTED, PRESENTATION_RESTRICTED, true },
};

/* The cause of a diversion stands in the entry that it leaves, or in the one that it reaches. */
static struct term causes_for(long counter)
{
	struct term causes = ANYTHING;

	for (long entry = 1; entry < counter; entry++)
		causes = ALL(causes, ANY(IS(entry_field(entry, "reason"), 404),
		                         IS(entry_field(entry + 1, "cause"), 404)));
	return causes;
}

TP_ROWS(TP_305_028, nature_rows,
        .title = "The redirecting number becomes the second last entry",
        .clause = "7.4.6.2.3",
        .selection = DIVERSION,
        .broken_by = "remove History-Info from INVITE")
{
	redirecting_number_is_second_last(t, ESCAPED_REASON, row->nature);
}

TP_ROWS(TP_305_029, presentation_rows,
        .title = "The redirecting number's presentation gives the second last entry's privacy",
        .clause = "7.4.6.2.3",
        .selection = DIVERSION,
        .broken_by = "remove History-Info from INVITE")
{
	presentation_gives_privacy(t, ESCAPED_REASON, "redirecting.presentation", row->presentation,
	                           "second_last");
}

TP_ROWS(TP_305_030, indicator_rows,
        .title = "The redirecting indicator gives the second last entry's privacy",
        .clause = "7.4.6.2.3",
        .selection = DIVERSION,
        .erratum = ERRATUM_NONE,
        .broken_by = "remove History-Info from INVITE")
{
	diverted_iam_gives_invite(national_diversion(t, ESCAPED_REASON),
	                          ALL(IS("redirection.indicator", row->indicator),
	                              IS("redirecting.presentation", row->presentation)),
	                          entry_privacy("second_last", row->hidden));
}

TP_ROWS(TP_305_031, counter_rows,
        .title = "The redirection counter gives the entries and their indexes",
        .clause = "7.4.6.2.3",
        .selection = DIVERSION,
        .erratum = "The table prints cause parameters where the other purposes have an escaped Reason in the "
                   "entry before. Either passes.",
        .broken_by = "change History-Info.e2.index in INVITE")
{
	counter_gives_entries(t, ESCAPED_REASON, row->value, causes_for(row->value));
}

TP(TP_305_032,
   .title = "An unknown original reason gives cause 404 in the first entry",
   .clause = "7.4.6.2.3",
   .selection = DIVERSION,
   .erratum = ERRATUM_REDIRECTION_NUMBER,
   .broken_by = "set History-Info.e1.reason to 486 in INVITE")
{
	diverted_iam_gives_invite(national_diversion(t, ESCAPED_REASON),
	                          IS("redirection.original_reason", REDIRECTED_FOR_UNKNOWN_REASON),
	                          IS(HISTORY("e1.reason"), 404));
}

TP_ROWS(TP_305_033, reason_rows,
        .title = "The redirecting reason gives the second last entry's cause",
        .clause = "7.4.6.2.3",
        .selection = DIVERSION,
        .erratum = ERRATUM_REDIRECTION_NUMBER,
        .broken_by = "change History-Info.second_last.reason in INVITE")
{
	diverted_iam_gives_invite(national_diversion(t, ESCAPED_REASON), IS("redirection.reason", row->reason),
	                          IS(HISTORY("second_last.reason"), row->cause));
}

TP_ROWS(TP_305_034, nature_rows,
        .title = "The called number becomes the last entry",
        .clause = "7.4.6.2.3",
        .selection = DIVERSION,
        .broken_by = "remove History-Info from INVITE")
{
	called_number_is_last(t, ESCAPED_REASON, row->nature);
}

TP_ROWS(TP_305_035, nature_rows,
        .title = "The original called number becomes the first entry",
        .clause = "7.4.6.2.3",
        .selection = DIVERSION,
        .broken_by = "remove History-Info from INVITE")
{
	original_number_is_first(t, ESCAPED_REASON, row->nature);
}

TP_ROWS(TP_305_036, presentation_rows,
        .title = "The original called number's presentation gives the first entry's privacy",
        .clause = "7.4.6.2.3",
        .selection = DIVERSION,
        .erratum = ERRATUM_NONE,
        .broken_by = "remove History-Info from INVITE")
{
	presentation_gives_privacy(t, ESCAPED_REASON, "original_called.presentation", row->presentation, "e1");
}

TP_ROWS(TP_305_065, unmapped_reason_rows,
        .title = "Without the service, a diverted call gives no History-Info",
        .clause = "7.4.6.1",
        .selection = "NOT PICS 6.3.2/5",
        .broken_by = "set History-Info to <tel:+1555> in INVITE")
{
	const struct diverted_call diverted = national_diversion(t, ESCAPED_REASON);

	send_diverted_iam(diverted, IS("redirection.reason", row->value));
	expect_invite(diverted.call, ABSENT(HISTORY_INFO));
	expect_number_discarded(diverted.call, diverted.original);
	expect_number_discarded(diverted.call, diverted.redirecting);
	expect_call_from_isup_completes(diverted.call);
}
