#include "tp/ts102710-2/service_steps/discarding.h"
#include "tp/ts102710-2/service_steps/diverted_backward.h"
#include "tp/ts102710-2/service_steps/ringing.h"
#include "tp/ts102710-2/suite.h"

#define BY_REASON "PICS 6.3.5/2 AND " DIVERSION
#define ERRATUM_UNKNOWN_REASON \
	"For an unknown reason, the cited table's cause passes, and so does the one that PICS 6.3.5/2 " \
	"selects in TP_305_050 or TP_305_051."
#define ERRATUM_CAUSE_PLACE "The cause passes in either of the places that TP_305_050 prints for it."
#define ERRATUM_PRIVACY_PLACE \
	"The purpose has the Privacy header, and the parameter values an escaped one. Either passes."

/* Table 6.2.5-39 differs from table 6.2.5-38 in this alone. */
static int reason_header_cause(const struct reason_row *row)
{
	return row->reason == REDIRECTED_FOR_UNKNOWN_REASON ? 302 : row->cause;
}

/* By the table that the gateway says it follows. The PICS is asked only where they differ. */
static int claimed_cause(struct test *t, const struct reason_row *row)
{
	const int cause = reason_header_cause(row);

	return cause != row->cause && pics_claims(t, "6.3.5/2") ? cause : row->cause;
}

static struct term cause_is_either(int cause, int other)
{
	return ANY(ONE_OF(HISTORY("last.cause"), cause, other),
	           ONE_OF(HISTORY("second_last.reason"), cause, other));
}

static struct term entries_with_cause(int cause)
{
	return ALL(two_entries(), cause_is_either(cause, cause));
}

static struct term entries_with_any_cause(void)
{
	return ALL(two_entries(), ANY(PRESENT(HISTORY("last.cause")), PRESENT(HISTORY("second_last.reason"))));
}

static void target_is_mapped(struct call *call, enum isup_type type, struct term sent, struct term cause)
{
	later_number_gives_response(call, type, sent, ALL(two_entries(), cause));
}

static void restriction_is_mapped(struct call *call, enum isup_type type, const struct value_row *row)
{
	const struct term hidden = ANY(entry_privacy("last", true), HAS("Privacy", "history"));
	const struct term shown =
		ALL(entry_privacy("last", false), LACKS("Privacy", "history", "session", "header"));

	later_message_gives_response(
		call, type, IS("redirection_restriction", row->value),
		ALL(entries_with_any_cause(), row->value == PRESENTATION_RESTRICTED ? hidden : shown));
}

TP_ROWS(TP_305_049, nature_rows,
        .title = "The redirection number of an ACM becomes the 181's last entry",
        .clause = "7.4.6.3.3",
        .selection = DIVERSION,
        .erratum = "The purpose speaks of one entry, and the parameter values print two. Either passes, "
                   "with a note. " ERRATUM_TWO_FIRST_ROWS,
        .broken_by = "remove History-Info from 181")
{
	const struct message *forwarded =
		number_gives_181(t, ACM, row->nature, ANY(entries_with_any_cause(), one_entry()));

	note(t, "the History-Info has %s", message_meets(forwarded, one_entry()) ? "one entry" : "two entries");
}

TP_ROWS(TP_305_050, reason_rows,
        .title = "The reason in an ACM gives the 181's cause, by the table for cause parameters",
        .clause = "7.4.6.3.3",
        .selection = "NOT " BY_REASON,
        .broken_by = "remove History-Info from 181; change History-Info.last.number in 181")
{
	reason_gives_181(t, ACM, row->reason, entries_with_cause(row->cause));
}

TP_ROWS(TP_305_051, reason_rows,
        .title = "The reason in an ACM gives the 181's cause, by the table for Reason",
        .clause = "7.4.6.3.3",
        .selection = BY_REASON,
        .broken_by = "remove History-Info from 181; change History-Info.last.number in 181")
{
	reason_gives_181(t, ACM, row->reason, entries_with_cause(reason_header_cause(row)));
}

TP(TP_305_052,
   .title = "A diversion in an ACM that may not be presented gives no 181",
   .clause = "7.4.6.3.3",
   .selection = DIVERSION,
   .erratum = ERRATUM_STILL_ANSWERABLE,
   .broken_by = "add 181 after sent ACM")
{
	diversion_is_kept_quiet(t, ACM);
}

TP_ROWS(TP_305_053, option_rows,
        .title = "The notification option of an ACM gives the last entry's privacy",
        .clause = "7.4.6.3.3",
        .selection = DIVERSION,
        .erratum = ERRATUM_NO_PRIVACY " " ERRATUM_CAUSE_PLACE,
        .broken_by = "remove History-Info from 181")
{
	option_gives_181(t, ACM, row, entries_with_any_cause());
}

TP_ROWS(TP_305_054, nature_rows,
        .title = "The redirection number of a CPG becomes the 181's last entry",
        .clause = "7.4.6.3.3",
        .selection = DIVERSION,
        .erratum = ERRATUM_TWO_FIRST_ROWS " " ERRATUM_CAUSE_PLACE,
        .broken_by = "remove History-Info from 181")
{
	number_gives_181(t, CPG, row->nature, entries_with_any_cause());
}

TP_ROWS(TP_305_055, reason_rows,
        .title = "The reason in a CPG gives the 181's cause, by the table for cause parameters",
        .clause = "7.4.6.3.3",
        .selection = "NOT " BY_REASON,
        .erratum = "The selection lacks the NOT of TP_305_050, without which it contradicts TP_305_056. "
                   ERRATUM_NUMBER_OF_CPG,
        .broken_by = "remove History-Info from 181; change History-Info.last.number in 181")
{
	reason_gives_181(t, CPG, row->reason, entries_with_cause(row->cause));
}

TP_ROWS(TP_305_056, reason_rows,
        .title = "The reason in a CPG gives the 181's cause, by the table for Reason",
        .clause = "7.4.6.3.3",
        .selection = BY_REASON,
        .broken_by = "remove History-Info from 181; change History-Info.last.number in 181")
{
	reason_gives_181(t, CPG, row->reason, entries_with_cause(reason_header_cause(row)));
}

TP(TP_305_057,
   .title = "A diversion in a CPG that may not be presented gives no 181",
   .clause = "7.4.6.3.3",
   .selection = DIVERSION,
   .erratum = ERRATUM_STILL_ANSWERABLE,
   .broken_by = "add 181 after sent CPG")
{
	diversion_is_kept_quiet(t, CPG);
}

TP_ROWS(TP_305_058, option_rows,
        .title = "The notification option of a CPG gives the last entry's privacy",
        .clause = "7.4.6.3.3",
        .selection = DIVERSION,
        .erratum = ERRATUM_NO_PRIVACY " " ERRATUM_CAUSE_PLACE,
        .broken_by = "remove History-Info from 181")
{
	option_gives_181(t, CPG, row, entries_with_any_cause());
}

TP_ROWS(TP_305_059, reason_rows,
        .title = "A CPG for alerting gives a 180 with its redirection number and reason",
        .clause = "7.4.6.3.3",
        .selection = DIVERSION,
        .variants = EITHER_NATURE,
        .erratum = "The cause also passes in the two places that TP_305_050 prints for it. "
                   ERRATUM_UNKNOWN_REASON,
        .broken_by = "remove History-Info from 180")
{
	const int claimed = claimed_cause(t, row);

	target_is_mapped(
		preamble_in_band(t, ASKS_FOR_HISTORY), CPG,
		ALL(IS("diversion.notification", DIVERSION_PRESENTED_WITH_NUMBER),
	            IS("diversion.reason", row->reason)),
		ANY(cause_is_either(row->cause, claimed), ONE_OF(HISTORY("last.reason"), row->cause, claimed)));
}

TP_ROWS(TP_305_060, reason_rows,
        .title = "A CPG for alerting gives a 180 with its redirection number and the ACM's reason",
        .clause = "7.4.6.3.3",
        .selection = DIVERSION,
        .variants = EITHER_NATURE,
        .erratum = "The cause also passes in the two places that TP_305_050 prints for it. "
                   ERRATUM_UNKNOWN_REASON,
        .broken_by = "remove History-Info from 180")
{
	const int claimed = claimed_cause(t, row);

	target_is_mapped(preamble_forwarded(t, row->reason), CPG, ANYTHING,
	                 ANY(cause_is_either(row->cause, claimed),
	                     ONE_OF(HISTORY("second_last.cause"), row->cause, claimed)));
}

TP_ROWS(TP_305_061, restriction_rows,
        .title = "The restriction in a CPG for alerting gives the 180's privacy",
        .clause = "7.4.6.3.3",
        .selection = DIVERSION,
        .erratum = ERRATUM_PRIVACY_PLACE " " ERRATUM_CAUSE_PLACE,
        .broken_by = "set History-Info.last.privacy to history in 180; "
                     "remove History-Info.last.privacy from 180")
{
	restriction_is_mapped(preamble_forwarded(t, REDIRECTED_UNCONDITIONAL), CPG, row);
}

TP_ROWS(TP_305_062, reason_rows,
        .title = "An ANM gives a 200 with its redirection number and reason",
        .clause = "7.4.6.3.3",
        .selection = DIVERSION,
        .variants = EITHER_NATURE,
        .erratum = ERRATUM_UNKNOWN_REASON " The flow prints a 183 for an ACM that gives a 180.",
        .broken_by = "remove History-Info from 200")
{
	struct call *call = preamble_before_diversion(t, ANM);

	target_is_mapped(call, ANM, diverting_for(call, row->reason),
	                 cause_is_either(row->cause, claimed_cause(t, row)));
}

TP_ROWS(TP_305_063, reason_rows,
        .title = "An ANM gives a 200 with its redirection number and the CPG's reason",
        .clause = "7.4.6.3.3",
        .selection = DIVERSION,
        .variants = EITHER_NATURE,
        .erratum = ERRATUM_UNKNOWN_REASON,
        .broken_by = "remove History-Info from 200; change History-Info.last.number in 200")
{
	struct call *call = preamble_in_band(t, ASKS_FOR_HISTORY);

	preamble_alerting(call, diverting_for(call, row->reason));
	target_is_mapped(call, ANM, ANYTHING, cause_is_either(reason_header_cause(row), claimed_cause(t, row)));
}

TP_ROWS(TP_305_064, restriction_rows,
        .title = "The restriction in an ANM gives the 200's privacy",
        .clause = "7.4.6.3.3",
        .selection = DIVERSION,
        .erratum = ERRATUM_PRIVACY_PLACE " The purpose prints a 180 for the 200. " ERRATUM_CAUSE_PLACE,
        .broken_by = "set History-Info.last.privacy to history in 200; "
                     "remove History-Info.last.privacy from 200")
{
	struct call *call = preamble_forwarded(t, REDIRECTED_UNCONDITIONAL);

	preamble_alerting(call, ANYTHING);
	restriction_is_mapped(call, ANM, row);
}

TP_ROWS(TP_305_066, unmapped_reason_rows,
        .title = "Without the service, a diversion in an ACM gives no History-Info",
        .clause = "7.4.6.3.3",
        .selection = "NOT PICS 6.3.2/5",
        .broken_by = "set History-Info to <tel:+1555> in 180")
{
	struct call *call = preamble_before_diversion(t, ACM);
	const struct party target = party_new(call, NATURE_NATIONAL);

	isup_stimulus(call, ACM, CALLEE_FREE, diverting_for(call, (enum redirecting_reason)row->value),
	              party_in("redirection_number", target));
	sip_expect_response(call, 180, ABSENT(HISTORY_INFO));
	expect_never(call, PCO_SIP, PRESENT(HISTORY("last.cause")));
	expect_number_discarded(call, target);
	expect_answerable(call);
}
